"""One line that says what was read, so that no guess is silent."""

import numpy as np

from nx_kleiman.formats.options import FileContent, Graph
from nx_kleiman.inputs.matrices.matrix import Matrix
from nx_kleiman.inputs.points import Points
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.summaries.sentences import counted

UNITS = {"haversine": "in kilometres", "euclidean": "in a plane"}


def description_of(reading: FileContent, for_tsp: bool) -> str:
    """Return one line that says how a file was read."""
    content = reading.content
    problem = content.problem if isinstance(content, TspInstance) else content
    if isinstance(problem, Points):
        unit = UNITS.get(str(problem.metric), f"by the metric {problem.metric}")
        line = f"{counted(len(problem), 'place')} {reading.origin}, {unit}"
    elif isinstance(problem, np.ndarray | Matrix):
        line = f"{matrix_description(problem)}, {reading.origin}"
    else:
        line = f"{graph_description(problem, reading.weight_name, for_tsp)}, {reading.origin}"
    rules = content.constraints if isinstance(content, TspInstance) else None
    if rules is not None and rules.windows:
        line += f", with {counted(len(rules.windows), 'window')}"
    fixed = content.fixed_edges if isinstance(content, TspInstance) else ()
    return f"{line}, with {counted(len(fixed), 'fixed edge')}" if fixed else line


def matrix_description(matrix: Matrix | np.ndarray) -> str:
    """Return words such as "symmetric distances between 5 nodes"."""
    if isinstance(matrix, Matrix):
        return f"distances between {counted(len(matrix), 'node')}"
    kind = "symmetric" if (matrix == matrix.T).all() else "asymmetric"
    line = f"{kind} distances between {counted(len(matrix), 'node')}"
    absent = int(np.isinf(matrix).sum() - np.isinf(matrix.diagonal()).sum())
    return f"{line}, {counted(absent, 'cell')} without an edge" if absent else line


def graph_description(graph: Graph, weight_name: str | None, for_tsp: bool) -> str:
    """Return words such as "5 nodes, 7 undirected edges, unweighted"."""
    edges = counted(graph.size(), "directed edge" if graph.is_directed() else "undirected edge")
    if not any("weight" in data for *_, data in graph.edges(data=True)):
        weights = "unweighted"
    elif not for_tsp:
        weights = "weights not used"
    else:
        weights = "weighted" if weight_name is None else f"weighted by {weight_name}"
    return f"{counted(len(graph), 'node')}, {edges}, {weights}"
