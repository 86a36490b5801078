"""One small file of each kind."""

import io
import json

import networkx as nx
import openpyxl

WHEEL = nx.convert_node_labels_to_integers(nx.wheel_graph(6), 1)
EDGES = "".join(f"{u} {v}\n" for u, v in WHEEL.edges)
HCP = (
    "NAME : wheel\nTYPE : HCP\nDIMENSION : 6\nEDGE_DATA_FORMAT : {}\nEDGE_DATA_SECTION\n{}-1\nEOF\n"
)
GRAPHS = {
    "wheel.hcp": HCP.format("EDGE_LIST", EDGES),
    "lists.hcp": HCP.format(
        "ADJ_LIST", "".join(f"{line} -1\n" for line in nx.generate_adjlist(WHEEL))
    ),
    "wheel.col": "c a wheel\np edge 6 10\n" + "".join(f"e {u} {v}\n" for u, v in WHEEL.edges),
    "wheel.txt": "# a wheel\n" + EDGES,
    "written.edgelist": "\n".join(nx.generate_edgelist(WHEEL)) + "\n",
    "wheel.csv": "source,target\n" + EDGES.replace(" ", ","),
    "wheel.tsv": "from\tto\n" + EDGES.replace(" ", "\t"),
    "wheel.g6": nx.to_graph6_bytes(WHEEL).decode(),
    "wheel.s6": nx.to_sparse6_bytes(WHEEL, header=False).decode(),
    "wheel.graphml": "\n".join(nx.generate_graphml(WHEEL)) + "\n",
    "wheel.gml": "\n".join(nx.generate_gml(WHEEL)) + "\n",
    "wheel.json": json.dumps(nx.node_link_data(WHEEL), indent=1) + "\n",
    "wheel.gexf": "\n".join(nx.generate_gexf(WHEEL)) + "\n",
    "wheel.net": "*Vertices 6\n*Arcs\n*Edges\n" + EDGES,
    "wheel.mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n% a wheel\n6 6 10\n" + EDGES,
    "wheel.graph": "6 10\n" + "".join(" ".join(map(str, WHEEL[v])) + "\n" for v in WHEEL),
    "wheel.adjlist": "".join(" ".join(map(str, [v, *WHEEL[v]])) + "\n" for v in WHEEL),
    "colons.txt": "".join(f"{v}: {', '.join(map(str, WHEEL[v]))}\n" for v in WHEEL),
    "dashes.txt": EDGES.replace(" ", " -- "),
    "counted.txt": "6\n10\n" + EDGES,
}
# The corners of a rectangle of 3 by 4.5, or of 3 by 4 in TSPLIB.
TOURS = {
    "places.csv": "name,x,y\nAyr,0,0\nKöln,3,4.5\nOban,3,0\nSão Brás,0,4.5\n",
    "roads.csv": "from,to,km\nAyr,Oban,3\nOban,Köln,4.5\nKöln,São Brás,3\nSão Brás,Ayr,4.5\n",
    "table.csv": (
        ",Ayr,Köln,Oban,São Brás\nAyr,0,5.4,3,4.5\nKöln,5.4,0,4.5,3\n"
        "Oban,3,4.5,0,5.4\nSão Brás,4.5,3,5.4,0\n"
    ),
    "bare.csv": "0,5.4,3,4.5\n5.4,0,4.5,3\n3,4.5,0,5.4\n4.5,3,5.4,0\n",
}
# Three places, 220.702 km round.
CORNERS = {"Mill": (60.0, 10.0), "Ford": (60.0, 11.0), "Inn": (60.7, 10.5)}


def each_corner(pattern, between=""):
    return between.join(pattern.format(name, *place) for name, place in CORNERS.items())


FEATURE = (
    '{{"type":"Feature","properties":{{"name":"{0}"}},'
    '"geometry":{{"type":"Point","coordinates":[{2},{1}]}}}}'
)
PLACEMARK = (
    "<Placemark><name>{0}</name><Point><coordinates>{2},{1},0</coordinates></Point></Placemark>\n"
)
WAYPOINT = '<wpt lat="{1}" lon="{2}"><ele>3</ele><name>{0}</name></wpt>\n'
MAPS = {
    "stops.geojson": '{"type":"FeatureCollection","features":['
    + each_corner(FEATURE, ",\n")
    + "]}",
    "stops.gpx": '<gpx xmlns="http://www.topografix.com/GPX/1/1">\n'
    + each_corner(WAYPOINT)
    + "</gpx>",
    "stops.kml": "<kml><Document>\n" + each_corner(PLACEMARK) + "</Document></kml>",
    "stops.json": "[" + each_corner('{{"name": "{}", "lat": {}, "lng": {}}}', ",\n") + "]",
    "degrees.csv": "name,north,east\n" + each_corner("{},{}° N,{}° E\n"),
    "one_cell.csv": "name,WKT\n" + each_corner("{0},POINT ({2} {1})\n"),
}
OTHERS = {
    "arcs.d6": "&BP_\n",
    "triangle.txt": "a 0\nb 10 0\nc 15 35 0\nd 20 25 30 0\n",
    "nested.json": '{"a": {"b": 3, "c": 4}, "b": {"c": 5}}',
    "dense.mtx": "%%MatrixMarket matrix array real symmetric\n3 3\n0\n3\n4\n0\n5\n0\n",
    "arrows.txt": "a -> b: 3\nb -> c: 4\nc -> a: 5\n",
}


def workbook(*sheets):
    book = openpyxl.Workbook()
    for i, rows in enumerate(sheets):
        page = book.create_sheet() if i else book.active
        for row in rows:
            page.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


CORNER_ROWS = [("name", "lat", "lon"), *((name, *place) for name, place in CORNERS.items())]
TSPLIB = {
    "points.tsp": (
        "NAME: box\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n"
        "FIXED_EDGES_SECTION\n1 3\n-1\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 3 0\n4 0 4\nEOF\n"
    ),
    "matrix.atsp": (
        "NAME: box\nTYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
        "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
        "0 5 3 9\n5 0 4 3\n3 4 0 5\n4 3 5 0\nEOF\n"
    ),
}
CUSTOMERS = "0 0 0 0 0 40 0\n1 3 0 4 8 13 1\n2 3 4 4 0 8 1\n3 0 4 4 13 40 1\n"
TIMES_AND_WINDOWS = "0 3 5 4\n3 0 4 5\n5 4 0 3\n4 5 3 0\n0 40\n8 13\n0 8\n13 40\n"
WINDOWS = {
    "matrix.txt": f"4\n{TIMES_AND_WINDOWS}# Sum of service times: 0\n",
    "uncounted.csv": TIMES_AND_WINDOWS.replace(" ", ","),
    "solomon.txt": (
        "BOX\n\nVEHICLE\nNUMBER     CAPACITY\n  1   200\n\nCUSTOMER\n"
        f"CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME\n\n{CUSTOMERS}"
    ),
    "customers.txt": CUSTOMERS + "999 0 0 0 0 0 0\n",
    "lkh.tsptw": (
        "TYPE : TSPTW\nDIMENSION : 4\nSERVICE_TIME : 1\nEDGE_WEIGHT_TYPE : EUC_2D\n"
        "NODE_COORD_SECTION\n1 3 0\n2 0 0\n3 3 4\n4 0 4\n"
        "TIME_WINDOW_SECTION\n1 8 13\n2 0 40\n3 0 8\n4 13 40\nDEPOT_SECTION\n2\n-1\nEOF\n"
    ),
}
TOUR = "NAME : box\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n3\n2\n4\n-1\nEOF\n"
