"""A user's script, which `make lint` gives to mypy. Each `type: ignore` must be needed."""

import random
from typing import Any, assert_type

import igraph
import networkx as nx
import numpy as np
from scipy.sparse import csr_array

import nx_kleiman as nk


def use(G: "nx.Graph[str]", D: "nx.MultiDiGraph[int]", g: igraph.Graph) -> None:
    assert_type(nk.hamiltonian_cycle(G, seed=random.Random()), list[str])
    assert_type(nk.hamiltonian_path(D, 0, seed=np.random.default_rng()), list[int])
    assert_type(nk.solve(G).nodes, list[str] | None)
    assert_type(nk.solve_tsp(G, weight=lambda u, v, data: 1).nodes, list[str])
    assert_type(nk.solve_walk(G, turn_cost=nk.no_u_turns(G)).nodes, list[str])
    assert_type(nk.longest_path(G).nodes, list[str])
    assert_type(nk.path_cover(G).paths, list[list[str]])
    assert_type(next(nk.all_hamiltonian_cycles(G)), list[str])
    assert_type(next(nk.solve_many([G])), nk.Result[str])
    assert next(nk.solve_many([G], using=nk.solve_tsp)).optimal
    assert_type(next(nk.solve_many([G], using=nk.is_hamiltonian)), bool)
    assert_type(nk.hamiltonian_cycle(g), list[Any])
    assert_type(nk.solve_tsp(nk.Points(np.eye(3), "hamming", labels="abc")).nodes, list[Any])
    for table in np.eye(3), [[0]], {(0, 1): 2}, csr_array(np.eye(3)), nk.Matrix([[0]]):
        nk.solve_tsp(table, constraints=nk.Constraints(windows={0: ("8:00", None)}))
    nk.solve(G, method="klieman")  # type: ignore[arg-type]
    nk.Points([(0, 0)], "euclidian")  # type: ignore[arg-type]
    nk.Constraints(minimize="time")  # type: ignore[arg-type]
    nk.solve("graph.txt")  # type: ignore[arg-type]
