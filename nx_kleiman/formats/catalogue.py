"""The one list of file formats. It imports no reader, so that `--help` stays quick."""

from typing import NamedTuple


class Format(NamedTuple):
    """A file format and its reader."""

    title: str
    reader: str  # module.function within this folder; it takes a `Text` and `ReadOptions`
    suffixes: tuple[str, ...] = ()


FORMATS = {
    "tsplib": Format(
        "TSPLIB", "tsplib.reader.read_tsplib", (".hcp", ".tsp", ".atsp", ".sop", ".gtsp", ".oplib")
    ),
    "dimacs": Format("DIMACS", "graphs.dimacs.read_dimacs", (".col", ".clq", ".dimacs", ".gr")),
    "graph6": Format("graph6", "graphs.graph6.read_graph6", (".g6", ".s6", ".d6")),
    "sparse6": Format("sparse6", "graphs.graph6.read_graph6"),
    "digraph6": Format("digraph6", "graphs.graph6.read_graph6"),
    "graphml": Format("GraphML", "graphs.documents.read_graphml", (".graphml",)),
    "gml": Format("GML", "graphs.documents.read_gml", (".gml",)),
    "gexf": Format("GEXF", "graphs.documents.read_gexf", (".gexf",)),
    "pajek": Format("Pajek", "graphs.pajek.read_pajek", (".paj",)),
    "mtx": Format("Matrix Market", "graphs.matrix_market.read_matrix_market"),
    "metis": Format("METIS", "graphs.metis.read_metis", (".metis", ".chaco")),
    "adjlist": Format("adjacency lists", "graphs.lists.read_lists", (".adjlist",)),
    "edgelist": Format("networkx's edge list", "graphs.edge_attributes.read_edge_attributes"),
    "json": Format("JSON", "json_files.reader.read_json", (".json", ".jsonl")),
    "geojson": Format("GeoJSON", "json_files.reader.read_json", (".geojson",)),
    "gpx": Format("GPX", "places.xml_places.read_gpx", (".gpx",)),
    "kml": Format("KML", "places.xml_places.read_kml", (".kml",)),
    "excellon": Format("Excellon", "places.excellon.read_excellon", (".drl", ".xln")),
    "tsptw": Format("a matrix with windows", "windows.matrix.read_matrix_with_windows"),
    "solomon": Format("Solomon's table", "windows.solomon.read_solomon"),
    "xlsx": Format("a workbook", "tables.workbook.read_workbook"),
    "csv": Format("a table", "tables.reader.read_table"),
    "edges": Format("a table", "tables.reader.read_table", (".edges", ".edgelist")),
    "places": Format("a table", "tables.reader.read_table"),
    "matrix": Format("a table", "tables.reader.read_table"),
}
SUFFIXES = {suffix: name for name, format in FORMATS.items() for suffix in format.suffixes}
HEADERS = ("names", "counts", "none")
RULE_ROLES = ("after", "group", "prize", "earliest", "latest", "service")
COLUMN_ROLES = ("name", "lat", "lon", "x", "y", "z", "from", "to", "weight", *RULE_ROLES)
