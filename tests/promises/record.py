"""Record what a release promises: ``python tests/promises/record.py FOLDER``.

Run it once for each release, with that release installed. The tests replay every folder.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import pickle
import re
import sys
import tempfile
from pathlib import Path

import networkx as nx

import nx_kleiman as nk
from nx_kleiman.cli import main
from nx_kleiman.cli.arguments import build_parser

# For a function that takes **options: the function that gets them, and the names that it sets.
OPTIONS = {
    "hamiltonian_cycle": ("solve", {"G", "path"}),
    "directed_hamiltonian_cycle": ("solve", {"G", "path"}),
    "hamiltonian_path": ("solve", {"G", "path"}),
    "is_hamiltonian": ("solve", {"G"}),
    "solve_many": ("solve", {"G"}),
    "kleiman_tsp": ("solve_tsp", {"problem"}),
}
FILES = {
    "line.csv": "from,to,km\nAyr,Oban,200\nOban,Perth,150\nPerth,St Andrews,55\n",
    "ring.txt": "1 2\n2 3\n3 1\n",
    "star.col": "p edge 4 3\ne 1 2\ne 1 3\ne 1 4\n",
    "places.csv": "name;x;y\nmill;0;0\nford;3,5;0\ninn;9;0\n",
    "two.csv": "from,to,km,minutes\na,b,1,20\nb,c,2,30\n",
    "calls.csv": "node,opens,closes\nAyr,0,\nPerth,,400\nOban,500,\n",
    "graphs.g6": "C~\nIheA@GUAo\nDhc\n",
    "tutte.txt": "".join(f"{u} {v}\n" for u, v in nx.tutte_graph().edges),
    "petersen.txt": "".join(f"{u} {v}\n" for u, v in nx.petersen_graph().edges),
}
# Each has just one right answer, since no seed's choice among several is promised.
COMMANDS = [
    "cycle ring.txt --directed --source 2 --seed 3 --format edges",
    "cycle ring.txt --directed --json",
    "cycle star.col",
    "cycle star.col --json",
    "cycle tutte.txt --time-limit 0",
    "cycle tutte.txt --time-limit 0 --json",
    "cycle absent.txt",
    "cycle ring.txt --no-such-flag",
    "path line.csv --source Ayr --undirected",
    "path line.csv --target Ayr --json",
    "tsp line.csv",
    "tsp line.csv --json",
    "tsp places.csv --open --source mill --target inn --decimal comma",
    "tsp two.csv --open --source a --weight minutes --json",
    "walk line.csv --stop Ayr --stop Perth",
    "walk line.csv --open --source Ayr --json",
    "walk line.csv --stops calls.csv --columns earliest=opens,latest=closes --json",
    "walk line.csv --every-edge --no-u-turns --open --source Ayr --json",
    "tsp places.csv --decimal comma --before inn ford --json",
    "longest line.csv --source Ayr --weight km --json",
    "longest line.csv --cycle",
    "filter graphs.g6",
    "filter graphs.g6 --path --count",
    "filter graphs.g6 --keep non-hamiltonian --jobs 1 --seed 1 --time-limit 60",
]
# Each proof file, and the command that writes it.
PROOFS = {
    "found.proof": "path line.csv --source Ayr",
    "witness.proof": "cycle star.col",
    "refutation.proof": "cycle petersen.txt",
}
TOURS = {
    "from_one.tour": [1, 3, 2, 1],
    "from_zero.tour": [2, 0, 1],
    "names.tour": ["Köln", "a\nEOF", (0, 1)],
    "packed.tour.gz": [2, 1, 3],
}


def source_of(default):
    """A function's repr holds its address, which differs from run to run."""
    return f"nk.{default.__name__}" if inspect.isfunction(default) else repr(default)


def parameters_of(function):
    return [
        {"name": each.name, "kind": each.kind.name}
        | ({} if each.default is each.empty else {"default": source_of(each.default)})
        for each in inspect.signature(function).parameters.values()
    ]


def keywords_behind_options(name):
    receiver, taken = OPTIONS[name]
    taken = taken | {each["name"] for each in parameters_of(getattr(nk, name))}
    passed_on = [each for each in parameters_of(getattr(nk, receiver)) if each["name"] not in taken]
    return [each | {"kind": "KEYWORD_ONLY"} for each in passed_on]


def describe(name):
    thing = getattr(nk, name)
    try:
        parameters = parameters_of(thing)
    except ValueError:  # an error or a warning with Python's own constructor has no signature
        parameters = []
    if parameters and parameters[-1]["kind"] == "VAR_KEYWORD":
        parameters[-1:] = keywords_behind_options(name)
    if not inspect.isclass(thing):
        return {"parameters": parameters}
    own = {key: value for key, value in vars(thing).items() if not key.startswith("_")}
    return {
        "parameters": parameters,
        "bases": [base.__name__ for base in thing.__mro__[1:] if base.__name__[0] != "_"],
        "members": sorted(own),
        "methods": {key: parameters_of(own[key]) for key in own if inspect.isfunction(own[key])},
    }


def flags():
    """For each command, each flag's default, its choices and whether it takes a value."""
    commands = build_parser()._subparsers._group_actions[0].choices
    return {
        name: {
            flag: {
                "default": command.get_default(action.dest),
                "choices": list(action.choices or ()),
                "takes_value": action.nargs != 0,
            }
            for action in command._actions
            for flag in action.option_strings
        }
        for name, command in commands.items()
    }


def run(line, files):
    """The exit status and the lines of standard output."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, text in files.items():
            Path(name).write_text(text, encoding="utf-8")
        with contextlib.redirect_stdout(io.StringIO()) as output:
            try:
                status = main(line.split())
            except SystemExit as end:
                status = end.code
    return {"status": int(status), "lines": output.getvalue().splitlines()}


def raised_by(function, *arguments, **options):
    try:
        function(*arguments, **options)
    except Exception as error:
        return error
    raise AssertionError(f"{function.__name__} raised nothing")


def stored_objects():
    """One of everything that a call returns, raises or hands to a callback."""
    moves, G = [], nx.dodecahedral_graph()
    nk.run_kleiman(G, start="random", on_move=moves.append)
    tour = nk.solve_tsp(points := nk.Points({"a": (0, 0), "b": (3, 0), "c": (3, 4.5)}))
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("places.csv").write_text(FILES["places.csv"])
        instance, bad_file = nk.read_tsp("places.csv"), raised_by(nk.read_tour, "places.csv")
        Path("calls.txt").write_text("3\n1\n")
        stops = nk.read_stops("calls.txt", G)
        Path("day.csv").write_text("node,opens,closes\n3,8:00,\n1,9:30,2 pm\n")
        day = nk.read_stops("day.csv", G, columns="earliest=opens,latest=closes")
    constraints = nk.Constraints(
        before=[(3, 1)],
        groups=[(1, 2)],
        prizes={3: 2.5},
        budget=9,
        windows={3: (4, None)},
        service={3: 1},
        duration=2,
    )
    return {
        "constraints": constraints,
        "day": day,
        "day_constraints": day.constraints,
        "timed_walk": nk.solve_walk(nx.path_graph(4), [0], constraints=constraints),
        "found": nk.solve(G),
        "certified": nk.solve(nx.petersen_graph(), certify=True),
        "walk": nk.solve_walk(nx.path_graph(4), [0, 2]),
        "longest": nk.longest_path(nx.path_graph(4), 0),
        "stops": stops,
        "matrix": nk.Matrix([[0, 1], [2, 0]], labels="ab"),
        "invalid_proof": raised_by(nk.verify, G, [0, 1, 0]),
        "none": nk.solve(nx.grid_2d_graph(3, 3)),
        "unknown": nk.solve(nx.tutte_graph(), time_limit=0),
        "tour": tour,
        "progress": nk.Progress("sat", 0.5, 3, 1.5),
        "move": moves[1],
        "rules": nk.Rules(diff=False),
        "points": points,
        "instance": instance,
        "pseudo_cycle": nk.PseudoCycle(nx.cycle_graph(4), [0, 2, 1, 3]),
        "no_cycle": raised_by(nk.hamiltonian_cycle, nx.star_graph(3)),
        "no_path": raised_by(nk.hamiltonian_path, nx.star_graph(3)),
        "gave_up": raised_by(nk.hamiltonian_cycle, nx.tutte_graph(), time_limit=0),
        "interrupted": nk.TourInterrupted(tour),
        "bad_file": bad_file,
        "bad_weight": raised_by(nk.solve_tsp, [[0, "far"], [1, 0]]),
    }


def content_of(value):
    """All that a stored object holds, as JSON."""
    if isinstance(value, nk.PseudoCycle):
        held = {"order": value.order, "pseudo_arcs": list(value.pseudo_arcs)}
    elif isinstance(value, nk.Points):
        held = vars(value) | {"coordinates": value.coordinates.tolist()}
    elif isinstance(value, nk.Matrix):
        held = {"nodes": value.nodes, "weight": nk.solve_tsp(value).weight}
    elif isinstance(value, nk.Stops):
        held = {str(i): stop for i, stop in enumerate(value)} | {"rules": value.constraints}
    elif dataclasses.is_dataclass(value):
        held = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    elif isinstance(value, BaseException):
        held = vars(value) or {"message": str(value)}
    else:
        return repr(value)
    return {"class": type(value).__name__} | {key: content_of(held[key]) for key in held}


def record(folder):
    folder.mkdir()
    objects = stored_objects()
    for name, value in objects.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value))
    for name, nodes in TOURS.items():
        nk.write_tour(folder / name, nodes)
    for name, line in PROOFS.items():
        run(f"{line} --proof {(folder / name).resolve()}", FILES)
    records = {
        "interface": {name: describe(name) for name in nk.__all__},
        "flags": flags(),
        "commands": {"files": FILES, "runs": {line: run(line, FILES) for line in COMMANDS}},
        "pickles": {name: content_of(value) for name, value in objects.items()},
        "proofs": {name: line.split()[1] for name, line in PROOFS.items()},
        "tours": {name: nk.read_tour(folder / name) for name in TOURS},
    }
    for name, content in records.items():
        text = json.dumps(content, indent=1)
        # One line for each innermost list or object.
        text = re.sub(r"[\[{]\n[^\[\]{}]*[\]}]", lambda inner: re.sub(r"\n *", " ", inner[0]), text)
        (folder / f"{name}.json").write_text(text + "\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
