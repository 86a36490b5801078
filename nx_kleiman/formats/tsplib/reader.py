"""The graph or the weights in the sections of a TSPLIB file."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.formats.graphs.builder import GraphBuilder
from nx_kleiman.formats.matrices.distances import check_size
from nx_kleiman.formats.options import FileContent, Graph, ReadOptions
from nx_kleiman.formats.text import Text
from nx_kleiman.formats.tsplib.rules import KINDS_WITH_WINDOWS, with_rules
from nx_kleiman.formats.tsplib.sections import Section, Sections
from nx_kleiman.inputs.points import METRICS, Points, first_out_of_range, known_metric
from nx_kleiman.inputs.problem_input import weights_of
from nx_kleiman.inputs.tsp_instance import TspInstance

WEIGHT_TYPES = ["EXPLICIT", *(metric for metric in METRICS if metric.isupper())]
# In a symmetric matrix, one triangle by columns is the other by rows.
# Each layout: whether its rows fill the upper triangle, and whether they hold the diagonal.
TRIANGLES = {
    "UPPER_ROW": (True, False),
    "LOWER_ROW": (False, False),
    "UPPER_DIAG_ROW": (True, True),
    "LOWER_DIAG_ROW": (False, True),
    "UPPER_COL": (False, False),
    "LOWER_COL": (True, False),
    "UPPER_DIAG_COL": (False, True),
    "LOWER_DIAG_COL": (True, True),
}
KINDS = ["HCP", "TSP", "ATSP", "SOP", "GTSP", "AGTSP", "OP", *KINDS_WITH_WINDOWS]
Edge = tuple[int, int, int]  # its line and its ends


def read_tsplib(text: Text, options: ReadOptions) -> FileContent:
    """Read a TSPLIB file."""
    file = Sections(text)
    fill_in_keywords(file, options)
    has_weights = "EDGE_WEIGHT_TYPE" in file.values
    kind = file.choice("TYPE", KINDS, "TSP" if has_weights else "HCP")
    size = text.node_count(*file.value("DIMENSION"))
    fixed = list(edge_list(file, "FIXED_EDGES_SECTION", size))
    if kind == "HCP":
        return FileContent(graph_of(file, size, fixed, GraphBuilder(text, options)))
    problem = problem_of(file, size, options.metric)
    if isinstance(problem, np.ndarray) and options.missing is not None:
        problem[problem == text.mark_of_no_edge(options.missing)] = np.inf
    positions = problem if isinstance(problem, Points) else None
    if positions is None and "DISPLAY_DATA_SECTION" in file.sections:
        positions = points_of(text, file.section("DISPLAY_DATA_SECTION"), size, "EUC_2D")
    nodes = problem.nodes if isinstance(problem, Points) else list(range(1, size + 1))
    instance = TspInstance(name_of(file), nodes, problem, (), positions)
    if "EDGE_DATA_SECTION" in file.sections:
        problem = graph_of(file, size, fixed, GraphBuilder(text, options, kind == "ATSP"))
        weigh_edges(problem, instance)
    pairs = tuple((u, v) for _, u, v in fixed)
    directed = kind == "ATSP" if options.directed is None else options.directed
    instance = TspInstance(instance.name, instance.nodes, problem, pairs, positions, directed)
    return FileContent(with_rules(instance, file, kind))


def fill_in_keywords(file: Sections, options: ReadOptions) -> None:
    """Give a loosely written file the keywords that its sections imply."""
    if section := file.sections.get("NODE_COORD_SECTION"):
        if section.lines and section.lines[-1][1] == "-1":
            section.lines.pop()
        file.values.setdefault("DIMENSION", (section.start, str(len(section.lines))))
        has_other_data = (
            "EDGE_DATA_SECTION" in file.sections or "EDGE_WEIGHT_SECTION" in file.sections
        )
        if "EDGE_WEIGHT_TYPE" not in file.values and not has_other_data:
            file.values["EDGE_WEIGHT_TYPE"] = section.start, "EUC_2D"
            if options.metric is None:
                cause = "EDGE_WEIGHT_TYPE is missing, so distances are rounded as by EUC_2D"
                file.text.warn(section.start, f"{cause}; for unrounded ones say --metric euclidean")
    if section := file.sections.get("EDGE_WEIGHT_SECTION"):
        file.values.setdefault("EDGE_WEIGHT_TYPE", (section.start, "EXPLICIT"))
        if file.values.get("TYPE", (0, ""))[1].upper() == "SOP" and "DIMENSION" in file.values:
            file.values.setdefault("EDGE_WEIGHT_FORMAT", (section.start, "FULL_MATRIX"))
            if section.lines[1:] and section.lines[0][1] == file.values["DIMENSION"][1]:
                del section.lines[0]  # the matrix follows a repeat of its size
        is_complete = "EDGE_WEIGHT_FORMAT" in file.values and "DIMENSION" in file.values
        side = 0 if is_complete else len(section.lines)
        if side and all(len(line.split()) == side for _, line in section.lines):
            file.values.setdefault("DIMENSION", (section.start, str(side)))
            file.values.setdefault("EDGE_WEIGHT_FORMAT", (section.start, "FULL_MATRIX"))


def name_of(file: Sections) -> str:
    """Return the instance's name."""
    return file.values.get("NAME", (0, file.text.name))[1]


def edge_list(file: Sections, name: str, size: int) -> Iterator[Edge]:
    """Yield the edges of a section that lists pairs of nodes, if the file has it."""
    if name not in file.sections:
        return
    ends, *others = file.node_lists(name, size)
    for other in filter(None, others):
        raise file.text.error(other[0][0], f"there is more after the -1 that ends {name}")
    if len(ends) % 2:
        odd = (line for line, count in Counter(line for line, _ in ends).items() if count % 2)
        raise file.text.error(next(odd), "an edge needs two nodes")
    yield from ((line, u, v) for (line, u), (_, v) in zip(ends[::2], ends[1::2], strict=True))


def adjacency_list(file: Sections, size: int) -> Iterator[Edge]:
    """Yield the edges of a section in which each list is a node and its neighbours."""
    *rows, last = file.node_lists("EDGE_DATA_SECTION", size)
    if last:
        raise file.text.error(last[-1][0], "the adjacency lists need a last -1; are they cut off?")
    yield from ((line, row[0][1], v) for row in rows for line, v in row[1:])


def graph_of(file: Sections, size: int, fixed: list[Edge], builder: GraphBuilder) -> Graph:
    """Return the graph of the edge data, with the fixed edges as its attribute."""
    file.section("EDGE_DATA_SECTION")
    builder.graph.add_nodes_from(range(1, size + 1))
    if file.choice("EDGE_DATA_FORMAT", ["EDGE_LIST", "ADJ_LIST"], "EDGE_LIST") == "ADJ_LIST":
        edges = adjacency_list(file, size)
    else:
        edges = chain(file.listed_plainly(size), edge_list(file, "EDGE_DATA_SECTION", size))
    for edge in edges:
        builder.add(*edge)
    for line, u, v in fixed:
        if u == v or not builder.graph.has_edge(u, v):
            raise file.text.error(line, f"the fixed edge {u} {v} is not an edge of the graph")
    builder.graph.graph.update(name=name_of(file), fixed_edges=[edge[1:] for edge in fixed])
    return builder.graph


def weigh_edges(graph: Graph, complete: TspInstance) -> None:
    """Give each edge the weight that it has in the complete instance."""
    tails, heads = np.array(graph.edges, dtype=int).reshape(-1, 2).T - 1
    weights = weights_of(complete)[1].between(tails, heads).tolist()
    for (_, _, data), weight in zip(graph.edges(data=True), weights, strict=True):
        data["weight"] = weight


def problem_of(file: Sections, size: int, metric: str | None) -> Points | NDArray[np.float64]:
    """Return the file's points, or its matrix in full."""
    rule = file.choice("EDGE_WEIGHT_TYPE", WEIGHT_TYPES)
    if rule != "EXPLICIT":
        return points_of(file.text, file.section("NODE_COORD_SECTION"), size, metric or rule)
    check_size(file.text, file.value("DIMENSION")[0], size)
    layout = file.choice("EDGE_WEIGHT_FORMAT", ["FULL_MATRIX", *TRIANGLES])
    section = file.section("EDGE_WEIGHT_SECTION")
    if layout == "FULL_MATRIX":
        return numbers_of(file.text, section, size * size).reshape(size, size)
    upper, diagonal = TRIANGLES[layout]
    values = numbers_of(file.text, section, size * (size + 1 if diagonal else size - 1) // 2)
    lower = np.tri(size, k=0 if diagonal else -1, dtype=bool)
    triangle = lower.T if upper else lower
    matrix = np.zeros((size, size))
    matrix[triangle] = values
    matrix.T[triangle] = values
    return matrix


def numbers_of(text: Text, section: Section, count: int) -> NDArray[np.float64]:
    """Return a section's numbers, which must be exactly so many."""
    values: list[float] = []
    for number, line in section.lines:
        values += [text.number(number, word, "a weight") for word in line.split()]
        if len(values) > count:
            raise text.error(number, f"there are more than the {count:,} weights declared")
    if len(values) < count:
        raise text.error(section.end, f"the weights end after {len(values):,} of {count:,}")
    return np.array(values, dtype=float)


def points_of(text: Text, section: Section, size: int, metric: str) -> Points:
    """Return a section's coordinates. Its nodes may count from 1 or 0, or have no numbers."""
    points: dict[int, list[float]] = {}
    width = METRICS[metric]
    rows = [(number, line.split()) for number, line in section.lines]
    if all(len(words) == 2 for _, words in rows):  # the nodes' numbers are left out
        rows = [(number, [str(i), *words]) for i, (number, words) in enumerate(rows, 1)]
    counts_from_0 = [words[0] for _, words in rows] == list(map(str, range(size)))
    for number, (word, *words) in rows:
        node = int(word) if counts_from_0 else text.node(number, word, size)
        width = width or len(words) or 2
        if len(words) != width:
            raise text.error(number, f"node {node} needs {width} coordinates")
        if node in points:
            raise text.error(number, f"node {node} comes a second time")
        points[node] = [text.number(number, word, "a coordinate") for word in words]
    if len(points) < size:
        raise text.error(section.end, f"the coordinates end after {len(points)} of {size} nodes")
    if (
        size
        and (outside := first_out_of_range(np.array([*points.values()], float), metric)) is not None
    ):
        cause = f"a coordinate of node {[*points][outside]} is too large"
        raise text.error(section.lines[outside][0], cause)
    return Points(dict(sorted(points.items())), known_metric(metric))
