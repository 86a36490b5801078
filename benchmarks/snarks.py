"""Proofs of "none": the snarks of 30 nodes beside CP-SAT, and certificates with their checks."""

import argparse
from statistics import mean

import networkx as nx

import nx_kleiman as nk
from benchmarks.common import cp_sat, data_folder, print_table, timed
from testbed.families import coxeter_graph


def proofs(path, every):
    ours, theirs = [], []
    for i, line in enumerate(path.read_bytes().splitlines()):
        G = nx.from_graph6_bytes(line)
        seconds, is_hamiltonian = timed(nk.is_hamiltonian, G)
        assert not is_hamiltonian
        ours.append(seconds)
        if i % every == 0:
            seconds, is_hamiltonian = timed(cp_sat, G)
            assert is_hamiltonian is False
            theirs.append(seconds)
    same = mean(ours[::every])
    yield "nx-kleiman", f"{len(ours):,}", f"{1e3 * mean(ours):.2f} ms", ""
    yield "nx-kleiman", f"{len(theirs):,}", f"{1e3 * same:.2f} ms", f"1/{mean(theirs) / same:.0f}"
    yield "CP-SAT", f"{len(theirs):,}", f"{1e3 * mean(theirs):.2f} ms", "1"


def certificates(path):
    lines = path.read_bytes().splitlines()
    snarks = [nx.from_graph6_bytes(line) for line in lines[:: len(lines) // 1_000][:1_000]]
    for name, graphs in [
        ("Tutte", [nx.tutte_graph()]),
        ("Coxeter", [coxeter_graph()]),
        ("generalised Petersen (23, 2)", [nx.generalized_petersen_graph(23, 2)]),
        ("1,000 snarks", snarks),
    ]:
        solving, checking = [], []
        for G in graphs:
            seconds, result = timed(nk.solve, G, certify=True)
            assert result.status == "none"
            solving.append(seconds)
            checking.append(timed(nk.verify, G, result)[0])
        yield name, f"{mean(solving):.3f} s", f"{mean(checking):.3f} s"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=10, help="CP-SAT takes every so many graphs")
    snarks = data_folder() / "snarks/snarks30.g6"
    print_table(["Solver", "Graphs", "Mean", "Ratio"], proofs(snarks, parser.parse_args().every))
    print_table(["Graph", "Certified in", "Checked in"], certificates(snarks))
