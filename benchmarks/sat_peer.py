"""`solve` beside a plain SAT program: a variable for each edge, and cuts for subcycles."""

import argparse

import networkx as nx

import nx_kleiman as nk
from benchmarks.common import print_table, timed
from benchmarks.cycle_families import FAMILIES, seconds_for, settle
from testbed.families import gadget_graph
from testbed.plain_sat import by_edges


def plain(G, path, time_limit):
    """A path gets one more node, and each node of a digraph becomes a path of three."""
    if path:
        G = G.copy()
        G.add_edges_from([arc for v in G for arc in ((v, "helper"), ("helper", v))])
    if G.is_directed():
        inner = [((v, i), (v, i + 1)) for v in G for i in (0, 1)]
        G = nx.Graph([*inner, *(((u, 2), (v, 0)) for u, v in G.edges)])
    return by_edges(G, time_limit) is not None


def family_rows(names, time_limit):
    for name in names:
        graphs = FAMILIES[name]()
        ours, peer = (seconds_for(solve, graphs, name, time_limit) for solve in (settle, plain))
        yield name, len(graphs), f"{ours:.2f} s", f"{peer:.2f} s", f"{ours / peer:.2f}"


def gadget_rows(count, graphs, time_limit):
    for seed in range(100, 100 + graphs):
        result = nk.solve(G := gadget_graph(count, seed), time_limit=time_limit)
        seconds, _ = timed(by_edges, G, time_limit)
        yield seed, result.status, f"{result.seconds:.2f} s", f"{seconds:.2f} s"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=list(FAMILIES))
    parser.add_argument("--time-limit", type=float, default=3)
    parser.add_argument("--gadgets", type=int, help="only graphs of so many gadgets, one by one")
    parser.add_argument("--graphs", type=int, default=10)
    options = parser.parse_args()
    nk.solve(gadget_graph(40, 0))  # the imports are not timed
    if options.gadgets:
        rows = gadget_rows(options.gadgets, options.graphs, options.time_limit)
        print_table(["Seed", "Status", "nx-kleiman", "Plain"], rows)
    else:
        rows = family_rows(options.families, options.time_limit)
        print_table(["Family", "Graphs", "nx-kleiman", "Plain", "Ratio"], rows)
