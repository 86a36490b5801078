"""Proofs of "none" for the snarks of 30 nodes, beside CP-SAT; and `filter` on one core and two."""

import argparse
import subprocess
import sys
from statistics import mean

import networkx as nx

import nx_kleiman as nk
from benchmarks.common import cp_sat, data_folder, print_table, timed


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


def filtering(path):
    command = [sys.executable, "-m", "nx_kleiman", "filter", path, "--keep", "non-hamiltonian"]
    times = []
    for jobs in "12":
        seconds, process = timed(subprocess.run, [*command, "--jobs", jobs], capture_output=True)
        assert process.stdout.split() == path.read_bytes().split()
        times.append(seconds)
        yield jobs, f"{seconds:.1f} s", f"{times[0] / seconds:.2f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=10, help="CP-SAT takes every so many graphs")
    snarks = data_folder() / "snarks/snarks30.g6"
    print_table(["Solver", "Graphs", "Mean", "Ratio"], proofs(snarks, parser.parse_args().every))
    print_table(["`filter --jobs`", "Time", "Speed-up"], filtering(snarks))
