"""The command `demo`."""

import random
from argparse import Namespace

import networkx as nx

import nx_kleiman as nk
from nx_kleiman.cli.report import Exit, summary
from nx_kleiman.formats.routes.units import Unit
from nx_kleiman.kernel.random import COMPILED
from nx_kleiman.summaries.sentences import word_for

NODES_SHOWN = 21


def show(title: str, answer: nk.Result | nk.Tour) -> None:
    """Print an answer under its title."""
    print(f"\n{title}\n  {summary(answer, Unit())}", flush=True)
    if answer.nodes:
        more = ["..."] if len(answer.nodes) > NODES_SHOWN else []
        print(" ", *map(word_for, answer.nodes[:NODES_SHOWN]), *more, flush=True)


def run(options: Namespace) -> Exit:
    print(f"nx-kleiman {nk.__version__}, {'compiled' if COMPILED else 'uncompiled'}")
    size, cities = (100_000, 1_000) if COMPILED else (1_000, 20)
    show("Hamilton's puzzle: the dodecahedron", nk.solve(nx.dodecahedral_graph()))
    show("The Petersen graph", nk.solve(nx.petersen_graph()))
    show("A path in it, from node 0", nk.solve(nx.petersen_graph(), path=True, source=0))
    show("A 9 x 9 grid", nk.solve(nx.grid_2d_graph(9, 9)))
    show(f"A random 3-out graph of {size:,} nodes", nk.solve(nk.k_out_graph(size, 3, seed=1)))
    digraph = nk.k_in_k_out_digraph(size // 10, 2, seed=1)
    show(f"A random 2-in-2-out digraph of {len(digraph):,} nodes", nk.solve(digraph))
    rng = random.Random(1)
    points = nk.Points([(rng.random(), rng.random()) for _ in range(cities)])
    show(f"{cities:,} random points in a square", nk.solve_tsp(points))
    return Exit.FOUND
