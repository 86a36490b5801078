"""Other packages' tours. Each takes a matrix, and gives the seconds and an open order from 0."""

import elkai
import fast_tsp
import networkx as nx
import numpy as np

from benchmarks.common import timed


def by_fast_tsp(matrix, seconds, seed):
    """It takes no seed, so each seed is just another run."""
    if matrix.max() > 65_535:  # the most that it takes
        matrix = np.rint(matrix * (65_535 / matrix.max())).astype(np.int64)
    return timed(fast_tsp.find_tour, matrix, seconds, max_threads=1)


def by_lkh(matrix, seconds, seed):
    """elkai's own classes take no time limit. LKH's limit leaves out its reading and its ascent."""
    kind = "TSP" if (matrix == matrix.T).all() else "ATSP"
    lines = [f"TYPE : {kind}", f"DIMENSION : {len(matrix)}", "EDGE_WEIGHT_TYPE : EXPLICIT"]
    lines += ["EDGE_WEIGHT_FORMAT : FULL_MATRIX", "EDGE_WEIGHT_SECTION"]
    lines += [" ".join(map(str, row)) for row in matrix.tolist()]
    settings = f"RUNS = 1\nSEED = {seed + 1}\nTIME_LIMIT = {seconds}\nMAX_TRIALS = 1000000\n"
    settings += "INITIAL_PERIOD = 100\nPROBLEM_FILE = :stdin:\n"
    took, order = timed(elkai._elkai.solve_problem, settings, "\n".join([*lines, ""]))
    return took, [v - 1 for v in order]


def by_networkx(matrix, seconds, seed):
    """Its answer is a walk, which may pass a city twice."""
    G = nx.complete_graph(len(matrix))
    nx.set_edge_attributes(G, {edge: int(matrix[edge]) for edge in G.edges}, "weight")
    took, walk = timed(nx.approximation.traveling_salesman_problem, G)
    return took, walk[:-1]


PEERS = {"fast-tsp": by_fast_tsp, "LKH": by_lkh, "networkx": by_networkx}
