"""Programs and stored files of each release keep working. That release wrote the fixtures."""

import inspect
import json
import pickle
from pathlib import Path

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.cli.report import Exit
from tests.promises.record import TOURS, content_of, describe, flags, record, run

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text())


def assert_holds(now, then):
    """What was there is still there; dictionaries may have gained keys."""
    if isinstance(then, dict):
        for key in then:
            assert_holds(now[key], then[key])
    else:
        assert now == then


def assert_accepts(function, now, released):
    by_name = {each["name"]: each for each in now}
    for place, old in enumerate(released):
        assert old == by_name[old["name"]], function
        assert old["kind"] == "KEYWORD_ONLY" or now[place] == old, function
    added = [each for each in now if each not in released]
    assert all("default" in each or each["kind"].startswith("VAR_") for each in added), function


def test_names_arguments_and_defaults(release):
    interface = recorded(release, "interface")
    del interface["solve_many"]  # it passes its options on, so the next test calls it
    for name, old in interface.items():
        thing = getattr(nk, name)
        assert name in nk.__all__
        new = describe(name)
        assert_accepts(name, new["parameters"], old["parameters"])
        if inspect.isclass(thing):
            assert set(old["bases"]) <= {base.__name__ for base in thing.__mro__}
            assert all(hasattr(thing, member) for member in old["members"])
            for method, parameters in old["methods"].items():
                assert_accepts(method, new["methods"][method], parameters)


def test_solve_many_takes_every_keyword(release):
    graphs, *others = recorded(release, "interface")["solve_many"]["parameters"]
    options = {each["name"]: eval(each["default"]) for each in others}
    (result,) = nk.solve_many(**{graphs["name"]: [nx.cycle_graph(3)]}, **options)
    assert result.status == "found"


def test_the_values_of_solved_by(release):
    ring, chain = nx.cycle_graph(5), nx.path_graph(5, nx.DiGraph)
    results = {
        "algorithm_g": nk.solve(nk.k_out_graph(200, 3, seed=0)),
        "algorithm_d": nk.solve(nk.k_in_k_out_digraph(200, 3, seed=0)),
        "contraction": nk.solve(ring),
        "topological_order": nk.solve(chain, path=True),
        "inspection": nk.solve(nx.empty_graph(1)),
        "witness": nk.solve(nx.grid_2d_graph(9, 9)),
        "dp": nk.solve(nx.generalized_petersen_graph(41, 2)),
    }
    assert [result.solved_by for result in results.values()] == list(results)


def test_flags(release):
    now = flags()
    for command, released in recorded(release, "flags").items():
        for flag, old in released.items():
            new = now[command][flag]
            assert set(old["choices"]) <= set(new["choices"]), flag
            assert (new["default"], new["takes_value"]) == (old["default"], old["takes_value"])


def test_exit_statuses_that_need_a_signal_or_a_bug(release):
    assert (Exit.BUG, Exit.INTERRUPTED, Exit.CLOSED_PIPE) == (70, 130, 141)


def test_output_and_exit_statuses(release):
    commands = recorded(release, "commands")
    for line, old in commands["runs"].items():
        new = run(line, commands["files"])
        assert (new["status"], len(new["lines"])) == (old["status"], len(old["lines"])), line
        if "--json" in line:
            now, then = json.loads(new["lines"][0]), json.loads(old["lines"][0])
            for free in {"seconds", "reason", "iterations"} & then.keys():
                assert type(now.pop(free)) is type(then.pop(free))
            assert_holds(now, then)
        else:
            has_summary = (
                not line.startswith("filter") or "--count" in line
            )  # whose wording is free
            assert new["lines"][has_summary:] == old["lines"][has_summary:], line


def test_pickles_load_whole(release):
    for name, content in recorded(release, "pickles").items():
        loaded = pickle.loads((release / f"{name}.pickle").read_bytes())
        assert_holds(content_of(loaded), content)
        assert type(loaded) is getattr(nk, content["class"], type(loaded))
        assert_holds(content_of(pickle.loads(pickle.dumps(loaded))), content)


def test_tour_files_are_read_and_written_alike(release, tmp_path):
    for name, numbers in recorded(release, "tours").items():
        assert nk.read_tour(release / name) == numbers
        nk.write_tour(tmp_path / name, TOURS[name])
        if name.endswith(".tour"):
            assert (tmp_path / name).read_bytes() == (release / name).read_bytes()


def test_proof_files_still_hold(release):
    files = recorded(release, "commands")["files"]
    proofs = recorded(release, "proofs") if (release / "proofs.json").exists() else {}
    assert proofs or release.name == "0.1.0"  # which wrote none
    for name, graph in proofs.items():
        with_proof = files | {name: (release / name).read_text()}
        assert run(f"verify {graph} {name}", with_proof)["status"] == 0
        assert run(f"verify tutte.txt {name}", with_proof)["status"] == 1


def test_the_next_release_can_be_recorded(release, tmp_path):
    record(tmp_path / "next")
    assert recorded(release, "interface").keys() <= recorded(tmp_path / "next", "interface").keys()
