"""Tell a file's format from its content, and from its name where the content has no mark."""

import re
from itertools import islice

from nx_kleiman.formats.catalogue import SUFFIXES
from nx_kleiman.formats.graphs.dimacs import looks_like_dimacs
from nx_kleiman.formats.graphs.edge_attributes import looks_like_edge_attributes
from nx_kleiman.formats.graphs.graph6 import kind_of_lines
from nx_kleiman.formats.graphs.lists import looks_like_lists
from nx_kleiman.formats.graphs.metis import looks_like_metis
from nx_kleiman.formats.text import Text, fault
from nx_kleiman.formats.tsplib.sections import looks_like_tsplib
from nx_kleiman.formats.windows.matrix import looks_like_matrix_with_windows
from nx_kleiman.formats.windows.solomon import looks_like_solomon

AS_TABLE, AS_GRAPH = "save it as CSV or .xlsx", "convert it to GraphML or an edge list"
AS_PLACES, UNPACK = "convert it to GeoJSON or CSV", "unpack it first"
IN_PYTHON = "load it in Python, and pass it to solve or solve_tsp"
# Well-known formats that are not read: how each begins, its name, and what to do instead.
FOREIGN_BYTES = (
    (rb"\xd0\xcf\x11\xe0", "an .xls workbook, or one with a password", AS_TABLE),
    (rb"PK\x03\x04.{26}mimetypeapplication/vnd.oasis", "an OpenDocument (.ods) file", AS_TABLE),
    (rb"PK\x03\x04.{26}[^.]{1,99}\.kml", "a KMZ archive", "unpack the KML in it"),
    (rb"PK\x03\x04.{26}[^.]{1,99}\.npy", "a numpy .npz archive", IN_PYTHON),
    (rb"\x00\x00\x27\x0a", "a shapefile", AS_PLACES),
    (rb"SQLite format 3\x00", "a GeoPackage or SQLite database", AS_PLACES),
    (rb"\x00\x00\x00.\x0a\x09OSMHeader", "OpenStreetMap PBF", "save a GraphML file with osmnx"),
    (rb"PAR1\x15", "Parquet", AS_TABLE),
    (rb"ARROW1\x00", "Arrow or Feather", AS_TABLE),
    (rb"\x93NUMPY", "a numpy .npy array", IN_PYTHON),
    (rb"\x80[\x02-\x05]", "a Python pickle", IN_PYTHON),
    (rb"MATLAB \d\.\d MAT", "a MATLAB file", IN_PYTHON),
    (rb"\x89HDF", "HDF5", IN_PYTHON),
    (rb"%PDF-", "a PDF", AS_TABLE),
    (rb"BZh\d1AY", "a bzip2 archive", UNPACK),
    (rb"\xfd7zXZ", "an xz archive", UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (rb".{257}ustar", "a tar archive", UNPACK),
)
FOREIGN_TEXT = (
    (
        r"(?i)(/\*.*?\*/\s*)?(strict\s+)?(di)?graph\b\s*(\"[^\"]*\"|\w+)?\s*\{",
        "Graphviz DOT",
        AS_GRAPH,
    ),
    (r"(graph|flowchart) (TD|TB|LR|RL|BT)\b", "a Mermaid diagram", AS_GRAPH),
    (r"LEDA\.GRAPH", "LEDA", AS_GRAPH),
    (r"(?i)dl[ ,]+n\s*=", "UCINET DL", AS_GRAPH),
    (r"(?i)nodedef>", "GDF", AS_GRAPH),
    (r"\(tlp\s", "Tulip", AS_GRAPH),
    (r"33D32945", "SteinLib STP", AS_GRAPH),
    (r"G04 |%(FSLA|TF\.|MO(MM|IN))", "a Gerber image", "use the board's Excellon drill file"),
    (r"(---|%YAML)\s", "YAML", "convert it to JSON"),
)
FOREIGN_SUFFIXES = {".dot": "Graphviz DOT", ".gv": "Graphviz DOT", ".lgl": "LGL", ".tgf": "TGF"}
XML_ROOTS = {"graphml", "gexf", "gpx", "kml"}
FOREIGN_ROOTS = {
    "osm": ("OpenStreetMap XML", "save a GraphML file with osmnx"),
    "html": ("HTML", AS_TABLE),
    "workbook": ("an XML spreadsheet", AS_TABLE),
    "gxl": ("GXL", AS_GRAPH),
    "graph": ("XGMML", AS_GRAPH),
    "travellingsalesmanprobleminstance": ("TSPLIB's XML", "use the .tsp file"),
}


def foreign(name: str, title: str, advice: str) -> ValueError:
    """Return the error for a format that is known, but not read."""
    return fault(name, None, f"this is {title}, which is not read; {advice}")


def is_workbook(name: str, data: bytes | bytearray) -> bool:
    """Return whether this is a workbook, and refuse the other formats that are not text."""
    for start, title, advice in FOREIGN_BYTES:
        if re.match(start, data[:300], re.DOTALL):
            raise foreign(name, title, advice)
    return data.startswith(b"PK\x03\x04")


def xml_format(text: Text) -> str:
    """Return the format of an XML file, by its root element."""
    prologue = re.sub(r"(?s)<!--.*?(-->|\Z)", "", text.content[:20_000])
    root = re.search(r"<(?:\w+:)?(\w+)", prologue)
    name = root[1].lower() if root else ""
    if name in FOREIGN_ROOTS:
        raise foreign(text.name, *FOREIGN_ROOTS[name])
    return name if name in XML_ROOTS else "graphml"


def detect(text: Text) -> str:
    """Return the name of the text's format."""
    lines = [line[:200] for _, line in islice(text.lines(), 50)]
    start = " ".join(line for line in lines if not line.startswith(("#", "% ", "//")))
    if re.match(
        r"<(\?xml|!--|!DOCTYPE|(graphml|gexf|gpx|kml|osm|html)\b)", lines[0], re.IGNORECASE
    ):
        return xml_format(text)
    if re.match(r'\{\s*"|\[\s*(\{\s*"|\[)', start):
        return "json"
    if re.match(r"((Creator|Version)\s.*)?graph\s*\[", start):
        return "gml"
    for pattern, title, advice in FOREIGN_TEXT:
        if re.match(pattern, start):
            raise foreign(text.name, title, advice)
    if "M48" in lines[:20] or sum(bool(re.fullmatch(r"X[-+\d.]+Y[-+\d.]+", s)) for s in lines) > 2:
        return "excellon"
    if lines[0].lower().startswith("%%matrixmarket"):
        return "mtx"
    if re.match(r"(?i)(%\S*\s+)*\*(network|vertices)\s", start):
        return "pajek"
    if text.suffix in FOREIGN_SUFFIXES:
        raise foreign(text.name, FOREIGN_SUFFIXES[text.suffix], AS_GRAPH)
    return plain_format(text, lines)


def plain_format(text: Text, lines: list[str]) -> str:
    """Return the format of a file that is just lines of words."""
    if looks_like_dimacs(text):
        return "dimacs"
    if looks_like_edge_attributes(text):
        return "edgelist"
    if text.suffix in (".csv", ".tsv") and not any("_SECTION" in line for line in lines):
        return "tsptw" if looks_like_matrix_with_windows(text) else "csv"
    if looks_like_tsplib(lines[:20]) or text.suffix == ".sop":
        return "tsplib"
    if looks_like_solomon(lines):
        return "solomon"
    if kind := kind_of_lines([line for _, line in islice(text.lines(), 20)]):
        return kind
    if looks_like_metis(text):
        return "metis"
    if looks_like_lists(text):
        return "adjlist"
    return "tsptw" if looks_like_matrix_with_windows(text) else SUFFIXES.get(text.suffix, "csv")
