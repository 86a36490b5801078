"""The command line."""

import json
import os
import re
import shlex
import signal
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk
from nx_kleiman.cli.arguments import EXAMPLES, TABLES, build_parser
from testbed.families import hard_graph
from tests.formats.samples import GRAPHS, WHEEL
from tests.oracles import assert_answer, exists
from tests.processes import python

COMMAND = [sys.executable, "-m", "nx_kleiman"]
on_unix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and a pseudo-terminal")


def graph6(graphs):
    return "".join(nx.to_graph6_bytes(G, header=False).decode() for G in graphs)


def test_a_summary_then_the_nodes(run):
    status, out, err = run("cycle wheel.hcp --source 3 --tour out.tour")
    summary, line = out.splitlines()
    assert status == 0 and "found a Hamiltonian cycle" in summary
    assert err == "wheel.hcp: 6 nodes, 10 undirected edges, unweighted, as TSPLIB\n"
    assert_answer(WHEEL, nodes := [int(word) for word in line.split()], source=3)
    assert nk.read_tour("out.tour") == nodes


def test_json(run):
    status, out, _ = run("path wheel.col --source 2 --target 4 --json")
    assert status == 0 and list(json.loads(out)) == [*(f.name for f in fields(nk.Result)), "read"]
    assert_answer(WHEEL, json.loads(out)["nodes"], path=True, source=2, target=4)
    tour = json.loads(run("tsp places.csv --open --source Köln --json")[1])
    assert list(tour) == [*(f.name for f in fields(nk.Tour)), "read"]
    assert (tour["nodes"], tour["weight"]) == (["Köln", "São Brás", "Ayr", "Oban"], 10.5)


@pytest.mark.parametrize("command", ["cycle", "path", "tsp"])
def test_none_and_gave_up(command, run):
    status, out, _ = run(f"{command} star.txt --format edges --json --tour out.tour")
    assert status == 1 and json.loads(out)["witness"]["kind"] == "degree"
    nx.write_edgelist(nx.convert_node_labels_to_integers(hard_graph()), "hard.edges")
    status, out, _ = run(f"{command} hard.edges --time-limit 0")
    assert status == 3 and out.startswith("Gave up") and not Path("out.tour").exists()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("cycle absent.hcp", "absent.hcp: No such file"),
        ("cycle .", ".: "),
        ("cycle points.tsp", "nx-kleiman tsp"),
        ("cycle wheel.hcp --format dimacs", "wheel.hcp, line 1: expected"),
        ("cycle wheel.hcp --source 9", "no node '9'"),
        ("tsp places.csv --source OBAN", "did you mean 'Oban'?"),
        ("tsp places.csv --columns lat=y", "one whole pair"),
        ("tsp places.csv --columns x=x,y=why", "no column is named why; there are name, x, y"),
        ("tsp places.csv --encoding rot13", "is not known"),
        ("path wheel.hcp --source 1 --target 1", "must differ"),
        ("tsp places.csv --target Ayr", "--open"),
        ("cycle wheel.hcp --tour wheel.hcp", "different files"),
        ("cycle wheel.hcp --tour absent/out.tour", "cannot write"),
        ("cycle wheel.hcp --plot out.doc", ".png"),
        ("filter wheel.hcp", "line 1: this is neither"),
    ],
)
def test_bad_input_gets_one_line(line, cause, run):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1) and cause in err


def test_a_bug_does_not_read_as_none(run, monkeypatch):
    monkeypatch.setattr(nk, "solve", lambda *_, **__: 1 / 0)
    assert run("cycle wheel.hcp")[0] == 70


def test_names_cannot_control_the_terminal(run):
    Path("odd.csv").write_text('source,target\n"a b","\x1b[2J"\n"\x1b[2J","x\ny"\n')
    assert run("path odd.csv")[1].splitlines()[1] in (
        '"a b" "\\u001b[2J" "x\\ny"',
        '"x\\ny" "\\u001b[2J" "a b"',
    )


@pytest.mark.parametrize(
    "line", ["cycle wheel.hcp", "cycle star.txt", "tsp table.csv", "tsp points.tsp"]
)
def test_plot(line, run):
    run(f"{line} --plot out.png")
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")


def test_the_examples_in_the_help_are_valid():
    for name, examples in EXAMPLES.items():
        for example in examples:
            assert f"nx-kleiman {name} {example}".strip() in build_parser().format_help()
            assert build_parser().parse_args([name, *example.split(">")[0].split()]).command == name


def test_what_was_read_is_said_once(run):
    account = "places.csv: 4 places from x and y, in a plane"
    assert run("tsp places.csv")[2] == account + "\n" and run("tsp places.csv --quiet")[2] == ""
    _, out, err = run("tsp places.csv --json")
    assert (json.loads(out)["read"], err) == (account, "")


def test_a_warning_is_one_line_and_is_not_kept_quiet(run):
    Path("case.csv").write_text("from,to\nAyr,Oban\nOBAN,Ayr\n")
    err = run("path case.csv --quiet")[2]
    assert err.startswith("nx-kleiman: warning: case.csv: 'Oban' and") and err.count("\n") == 1


def test_the_tables_in_the_help_can_be_read(run):
    lines = TABLES.splitlines()[3:]
    for i in range(4):
        Path("shown.csv").write_text("".join(line.split()[i] + "\n" for line in lines))
        assert run("tsp shown.csv --open --quiet")[::2] == (0, "")


@on_unix
@pytest.mark.parametrize("target", ["/dev/stdout >>", "/dev/fd/7 7>>", "log >>"])
def test_a_tour_written_to_an_open_file_adds_to_it(target, run):
    Path("log").write_text("earlier\n")
    subprocess.run(
        f"{shlex.join(COMMAND)} cycle wheel.hcp --tour {target} log", shell=True, check=True
    )
    assert re.fullmatch(r"(?s)earlier\n.*TOUR_SECTION.*EOF\n", Path("log").read_text())


@on_unix
@pytest.mark.parametrize("redirection", ["2>&-", "2</dev/null"])
@pytest.mark.parametrize(("file", "status", "lines"), [("wheel.hcp", 0, 2), ("absent", 2, 0)])
def test_a_standard_error_that_is_gone_changes_nothing(redirection, file, status, lines, run):
    command = f"{shlex.join(COMMAND)} cycle {file} {redirection}"
    process = subprocess.run(command, shell=True, capture_output=True, text=True)
    assert (process.returncode, process.stdout.count("\n")) == (status, lines)


def test_demo(run):
    status, out, _ = run("demo")
    assert status == 0 and out.count("found a Hamiltonian") == 4 and "Found a tour" in out


def test_standard_input():
    process = python("-m", "nx_kleiman", "cycle", "-", "--json", input=GRAPHS["wheel.hcp"])
    assert_answer(WHEEL, json.loads(process.stdout)["nodes"])


@pytest.mark.parametrize("jobs", [1, 2])
def test_filter(jobs, run):
    atlas = nx.graph_atlas_g()[1:]
    for keep in True, False:
        kind = "hamiltonian" if keep else "non-hamiltonian"
        arguments = "-m", "nx_kleiman", "filter", "-", "--keep", kind, "--jobs", jobs
        process = python(*arguments, input=">>graph6<<" + graph6(atlas))
        assert process.stdout == graph6(G for G in atlas if exists(G) == keep)
        assert (process.returncode, process.stderr) == (0, "")


@pytest.mark.parametrize("path", [False, True])
def test_filter_agrees_with_solve_on_graphs_and_digraphs_of_every_size(path, run):
    lines, found = [], []
    for seed in range(260):
        size, directed = 1 + seed // 4, seed % 2 == 1
        G = nx.gnp_random_graph(size, (1 + np.log(size)) / size, seed, directed)
        bits = "".join(str(int(G.has_edge(u, v))) for u in G for v in G) + "00000"
        body = "".join(chr(63 + int(bits[i : i + 6], 2)) for i in range(0, size * size, 6))
        lines.append(
            f"&{chr(63 + size)}{body}\n"
            if directed and size < 63
            else graph6([G := G.to_undirected()])
        )
        if nk.solve(G, path=path).status == "found":
            found.append(lines[-1])
    Path("in.g6").write_text("".join(lines))
    flag = " --path" * path
    assert run(f"filter in.g6{flag}") == (0, "".join(found), "") and 40 < len(found) < 220
    assert f": {len(found)} with a Hamiltonian" in run(f"filter in.g6 --count{flag}")[1]


def test_filter_reports_a_graph_left_unknown(run):
    Path("in.g6").write_text(graph6([nx.cycle_graph(4), hard_graph(), nx.cycle_graph(5)]))
    status, out, err = run("filter in.g6 --time-limit 0.2")
    assert (status, out) == (3, graph6(map(nx.cycle_graph, (4, 5)))) and "line 2: gave up" in err


@on_unix
@pytest.mark.parametrize(
    "line", ["path long.txt --quiet", "filter many.g6", "filter many.g6 --jobs 2"]
)
def test_a_closed_pipe_is_quiet(line, run):
    nx.write_edgelist(nx.path_graph(50_000), "long.txt", data=False)
    Path("many.g6").write_text(graph6([nx.cycle_graph(30)]) * 20_000)
    with subprocess.Popen(
        [*COMMAND, *line.split()], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.read(1)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@on_unix
def test_a_terminal_shows_progress_and_ctrl_c_prints_the_best_tour(run):
    import pty
    import termios

    np.savetxt(
        "many.csv",
        np.random.default_rng(0).random((500, 2)),
        delimiter=",",
        header="x,y",
        comments="",
    )
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with subprocess.Popen(
        [*COMMAND, "tsp", "many.csv", "--time-limit", "100", "--json"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        while b"best so far" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        tour = json.load(process.stdout)
    os.close(screen)
    assert process.returncode == 130 and sorted(tour["nodes"][1:]) == list(range(500))
