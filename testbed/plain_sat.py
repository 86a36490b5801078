"""A plain SAT program for Hamiltonian cycles: a variable for each edge, and cuts for subcycles."""

import math
import time
from itertools import combinations

import networkx as nx
from pysat.card import CardEnc
from pysat.solvers import Cadical195


def by_edges(G, time_limit=math.inf):
    """Whether an undirected graph has a Hamiltonian cycle; None at the limit."""
    deadline, edges, top = time.perf_counter() + time_limit, list(G.edges), G.number_of_edges()
    variable = {arc: i for i, edge in enumerate(edges, 1) for arc in (edge, edge[::-1])}

    def at_least_two(literals):
        return combinations(literals, max(0, len(literals) - 1))

    with Cadical195() as solver:
        for v in G:
            own = [variable[v, w] for w in G[v]]
            if len(own) <= 8:
                solver.append_formula(at_least_two(own))
                solver.append_formula(combinations([-edge for edge in own], 3))
            else:
                solver.append_formula((counter := CardEnc.equals(own, 2, top)).clauses)
                top = counter.nv
            if time.perf_counter() > deadline:
                return None
        while time.perf_counter() < deadline:
            solver.conf_budget(5_000)
            if (answer := solver.solve_limited()) is False:
                return False
            if answer:
                used = (edge for edge, on in zip(edges, solver.get_model(), strict=False) if on > 0)
                cycles = list(nx.connected_components(nx.Graph(used)))
                if len(cycles) == 1:
                    return True
                for cycle in cycles:
                    leaving = [variable[u, v] for u in cycle for v in G[u] if v not in cycle]
                    solver.append_formula(
                        at_least_two(leaving) if len(leaving) < 200 else [leaving]
                    )
    return None
