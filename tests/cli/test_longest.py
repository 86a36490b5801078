"""The command `longest`."""

import json
from pathlib import Path

import networkx as nx
import pytest

import nx_kleiman as nk

TRAILS = "from,to,km\na,b,1\nb,c,1\nc,a,1\nc,d,1\nd,e,1\nb,f,9\n"


def test_edges_are_counted_unless_a_weight_is_named(run):
    Path("trails.csv").write_text(TRAILS)
    status, out, err = run("longest trails.csv --source e")
    assert status == 0 and "weights not used" in err
    assert "of 5 edges; it is optimal" in out and out.endswith("\ne d c a b f\n")
    for flag in "--weight km", "--columns from=from,to=to,weight=km":
        _, out, err = run(f"longest trails.csv {flag} --source c --target f")
        assert "weighted by km" in err and "of 11 km" in out and out.endswith("\nc a b f\n")


def test_a_cycle_with_its_files(run):
    nx.write_edgelist(nx.petersen_graph(), "petersen.edges")
    status, out, _ = run("longest petersen.edges --cycle --json --plot out.svg --tour out.tour")
    answer = json.loads(out)
    assert (status, answer["weight"], answer["bound"], answer["optimal"]) == (0, 9, 9, True)
    assert nx.is_path(nx.petersen_graph(), nodes := list(map(int, answer["nodes"])))
    assert len(set(nodes)) == 9 and len(set(nk.read_tour("out.tour"))) == 9
    assert "9 of 10 nodes" in Path("out.svg").read_text()


@pytest.mark.parametrize("flags", ["--cycle", "--directed --source 1 --target 2"])
def test_none(flags, run):
    status, out, _ = run(f"longest star.txt --format edges {flags} --json --plot out.png")
    assert (status, json.loads(out)["status"]) == (1, "none")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("wheel.hcp --cycle --source 1", "no --source"),
        ("wheel.hcp --source 1 --target 1", "must differ"),
        ("points.tsp", "nx-kleiman tsp"),
    ],
)
def test_bad_usage(line, cause, run):
    status, out, err = run(f"longest {line}")
    assert (status, out) == (2, "") and cause in err
