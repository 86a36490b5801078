"""The one list of file formats. It imports no reader, so that `--help` stays quick."""

from typing import NamedTuple


class Format(NamedTuple):
    reader: str  # a function of a `Text` and `Wishes`, as module.function within this folder
    suffixes: tuple[str, ...] = ()


FORMATS = {
    "tsplib": Format("tsplib.reader.read_tsplib", (".hcp", ".tsp", ".atsp")),
    "dimacs": Format("dimacs.read_dimacs", (".col", ".clq", ".dimacs", ".gr")),
    "graph6": Format("graph6.read_graph6", (".g6", ".s6")),
    "sparse6": Format("graph6.read_graph6"),
    "graphml": Format("documents.read_document", (".graphml",)),
    "gml": Format("documents.read_document", (".gml",)),
    "json": Format("documents.read_document", (".json",)),
    "csv": Format("tables.reader.read_table"),
    "edges": Format("tables.reader.read_table", (".edges", ".edgelist")),
    "places": Format("tables.reader.read_table"),
    "matrix": Format("tables.reader.read_table"),
}
SUFFIXES = {suffix: name for name, format in FORMATS.items() for suffix in format.suffixes}
