"""The commands and their flags."""

from argparse import ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from typing import Any

from nx_kleiman import __version__
from nx_kleiman.formats.catalogue import FORMATS, HEADERS
from nx_kleiman.model.rules.constraints import MINIMIZED

EXAMPLES = {
    "cycle": ["roads.csv", "graph.hcp.gz --time-limit 60 --json", "graph.col --plot cycle.png"],
    "path": ["roads.csv --source Ayr --target Perth", "tasks.txt --directed"],
    "tsp": ["places.csv --plot tour.png", "pr1002.tsp --time-limit 10 --tour best.tour"],
    "walk": ["streets.graphml --stops stops.csv --output route.gpx --plot route.html"],
    "longest": ["graph.col --cycle", "trails.csv --weight km --source Ayr --time-limit 10"],
    "verify": ["graph.col graph.proof"],
    "filter": ["graphs.g6 --keep non-hamiltonian --jobs 4 > kept.g6"],
    "demo": [""],
}
TABLES = """\
A table has a header like one of these, and commas, semicolons, tabs or spaces:

  edges            places on the earth    places in a plane    distances
  from,to,km       name,lat,lon           name,x,y             ,Ayr,Oban
  Ayr,Oban,200     Ayr,55.46,-4.63        mill,0,0             Ayr,0,200
  Oban,Perth,150   Oban,56.41,-5.47       ford,3,4.5           Oban,200,0
"""
RULES = """\
--columns may name a table's columns for the rules after, group, prize, earliest, latest and
service, as in --columns earliest=Opens,latest=Closes. Times may be clock times, such as 9:30.
"""
STATUSES = "exit status: 0 found, 1 proved none, 2 bad input or usage, 3 gave up"


def seconds(word: str) -> float:
    """Parse a time limit."""
    if not float(word) >= 0:
        raise ArgumentTypeError(f"must be 0 or more seconds, not {word}")
    return float(word)


def count(word: str) -> int:
    """Parse a count."""
    if int(word) < 1:
        raise ArgumentTypeError(f"must be 1 or more, not {word}")
    return int(word)


def with_examples(*commands: str) -> dict[str, Any]:
    """Return the parser's options that end its help with these commands' examples."""
    lines = [f"  nx-kleiman {name} {rest}".rstrip() for name in commands for rest in EXAMPLES[name]]
    epilog = "\n".join(["examples:", *lines, "", STATUSES])
    return {"epilog": epilog, "formatter_class": RawDescriptionHelpFormatter, "allow_abbrev": False}


def build_parser() -> ArgumentParser:
    """Return the parser of all the commands."""
    parser = ArgumentParser(
        "nx-kleiman",
        description="Hamiltonian cycles, paths and travelling-salesman tours.",
        **with_examples(*EXAMPLES),
    )
    parser.add_argument("--version", action="version", version=f"nx-kleiman {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def add(name: str, module: str, purpose: str) -> ArgumentParser:
        command = commands.add_parser(
            name, help=purpose, description=purpose, **with_examples(name)
        )
        command.set_defaults(module=module)
        return command

    for name in "cycle", "path":
        command = add(name, "one_file", f"find a {name} through every node")
        add_question(command, has_target=name == "path")
        command.add_argument(
            "--proof",
            metavar="OUT",
            help="write a proof for `verify`; or DIMACS, if it ends in .cnf",
        )
    add_tour(add("tsp", "one_file", "find a short tour through every node"))
    walk = add(
        "walk", "one_file", "find a short round of stops in a network; it may pass a node again"
    )
    walk.add_argument(
        "--stops", metavar="FILE", help="node names, or places; by default every node"
    )
    walk.add_argument("--stop", action="append", default=[], metavar="NODE", help="one more stop")
    walk.add_argument("--every-edge", action="store_true", help="pass every street")
    walk.add_argument(
        "--either-way", action="store_true", help="with it, in one direction or the other"
    )
    walk.add_argument("--no-u-turns", action="store_true", help="turn round only at a dead end")
    walk.add_argument(
        "--snap",
        choices=["corner", "street"],
        default="corner",
        help="where a place joins the network; default: corner",
    )
    add_tour(walk)
    longest = add("longest", "longest", "find the longest path that passes no node twice")
    longest.add_argument("--cycle", action="store_true", help="find the longest cycle instead")
    add_question(longest, has_target=True)
    verify = add("verify", "verify", "check a proof: exit status 0 if it holds, and 1 if not")
    verify.add_argument("file", metavar="FILE", help="the graph")
    verify.add_argument("proof", metavar="PROOF", help="what --proof wrote")
    verify.set_defaults(directed=None, stops=None)
    add_reading(verify)
    add_filter(add("filter", "filter", "pass on the graph6 lines that have a cycle, or have none"))
    add("demo", "demo", "solve a few graphs; needs no file")
    return parser


def add_tour(command: ArgumentParser) -> None:
    """Add the flags of `tsp` and `walk`."""
    add_question(command, has_target=True)
    command.add_argument("--open", action="store_true", help="do not return to the start")
    command.add_argument(
        "--gap",
        type=float,
        metavar="G",
        help="go on until proved within G of the optimum: 0.01 is 1%%, 0 is optimal",
    )
    command.add_argument("--maximize", action="store_true", help="find the heaviest tour")
    command.add_argument("--initial", metavar="TOUR", help="a .tour file to start from")
    command.add_argument("--workers", type=count, default=1, metavar="N", help="threads to use")
    command.add_argument(
        "--output", metavar="OUT.csv", help="write the route (.csv, .xlsx, .geojson or .gpx)"
    )
    add = command.add_argument_group("rules", RULES).add_argument
    add(
        "--before",
        nargs=2,
        action="append",
        default=[],
        metavar=("A", "B"),
        help="visit A before B",
    )
    add("--budget", type=float, metavar="B", help="collect the most prize within this weight")
    add("--allow-skipping", action="store_true", help="serve as many stops as the rules allow")
    add(
        "--minimize",
        choices=MINIMIZED,
        default="weight",
        help="finish: end as early as can be; duration: be away as briefly; default: weight",
    )
    add("--speed", type=float, metavar="KMH", help="turns distances into minutes of travel")
    command.set_defaults(is_weighted=True)


def add_search(command: ArgumentParser) -> None:
    """Add the file, the time limit and the seed."""
    command.add_argument("file", metavar="FILE", help="may be gzipped; - is standard input")
    command.add_argument("--time-limit", type=seconds, metavar="S", help="seconds for a graph")
    command.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")


def add_question(command: ArgumentParser, has_target: bool) -> None:
    """Add the flags of every command that solves one file."""
    add_search(command)
    add = command.add_argument
    add("--source", metavar="N", help="the first node, named as in the file")
    command.set_defaults(
        target=None,
        directed=None,
        initial=None,
        output=None,
        stops=None,
        proof=None,
        is_weighted=False,
    )
    if has_target:
        add("--target", metavar="N", help="the last node of a path")
    add("--json", action="store_true", help="print one JSON object")
    add("--tour", metavar="OUT", help="write the answer as a TSPLIB .tour file")
    add(
        "--plot",
        metavar="OUT.png",
        help="draw the answer (.png, .svg or .pdf); a route also on a map (.html)",
    )
    add_reading(command)


def add_reading(command: ArgumentParser) -> None:
    """Add the flags that say how to read the file."""
    group = command.add_argument_group("reading the file", TABLES)
    add = group.add_argument
    add(
        "--columns",
        metavar="ROLE=COLUMN,...",
        help="such as name=A,lat=B,lon=C; or x, y; or from, to, weight",
    )
    add("--weight", metavar="NAME", help="the column or attribute with the weights")
    add("--metric", metavar="M", help="for places: euclidean, haversine, manhattan or TSPLIB's")
    add("--missing", metavar="V", help="the value that means no edge, such as 0 or -1; or none")
    add("--header", choices=HEADERS, help="what a table's first line holds")
    add("--encoding", metavar="E", help="such as cp1251; by default UTF-8 or UTF-16")
    add("--quiet", action="store_true", help="do not say what was read, and show no progress")
    add("--format", choices=list(FORMATS), metavar="F", help=f"one of: {' '.join(FORMATS)}")
    add("--decimal", choices=["point", "comma"], help="the decimal mark in a table")
    direction = group.add_mutually_exclusive_group().add_argument
    direction("--directed", action="store_const", const=True, help="read edges as arcs")
    direction(
        "--undirected", dest="directed", action="store_const", const=False, help="and arcs as edges"
    )


def add_filter(command: ArgumentParser) -> None:
    """Add the flags of `filter`."""
    add_search(command)
    kinds = ["hamiltonian", "non-hamiltonian"]
    command.add_argument("--keep", choices=kinds, default=kinds[0], help=f"default: {kinds[0]}")
    command.add_argument("--path", action="store_true", help="ask for a path, not a cycle")
    command.add_argument("--count", action="store_true", help="print only the totals")
    command.add_argument("--jobs", type=count, default=1, metavar="N", help="processes to use")
