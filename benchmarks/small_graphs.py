"""The command `filter` beside nauty's testers, as whole processes. It needs Debian's nauty."""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.common import data_folder, print_table, timed

FILTER = [sys.executable, "-m", "nx_kleiman", "filter", "--keep", "non-hamiltonian"]


def output_of(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def row_of(title, path, peer):
    """Both print the graphs that they find no cycle in."""
    ours, theirs = zip(
        *[(timed(output_of, *FILTER, path), timed(output_of, peer, path)) for _ in range(3)],
        strict=True,
    )
    (took, kept), (peer_took, peer_kept) = min(ours), min(theirs)
    assert set(kept.split()) <= set(peer_kept.split())
    counts = f"{len(kept.split()):,}", f"{len(peer_kept.split()):,}"
    return (
        title,
        f"{took:.2f} s",
        f"{peer_took:.2f} s ({peer[6:]})",
        f"{took / peer_took:.2f}",
        *counts,
    )


def rows(folder):
    (folder / "9.g6").write_bytes(output_of("nauty-geng", "-c", "9"))
    yield row_of("connected, 9 nodes", folder / "9.g6", "nauty-hamheuristic")
    yield row_of("snarks, 30 nodes", data_folder() / "snarks/snarks30.g6", "nauty-cubhamg")
    (folder / "18.g6").write_bytes(output_of("nauty-geng", "-c", "-d3", "-D3", "18"))
    yield row_of("connected cubic, 18 nodes", folder / "18.g6", "nauty-cubhamg")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        print_table(
            ["Graphs", "filter", "nauty", "Ratio", "No cycle", "By nauty"], rows(Path(name))
        )
