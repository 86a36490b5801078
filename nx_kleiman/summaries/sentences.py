"""A result in one sentence."""

import json
from collections.abc import Sequence
from decimal import ROUND_UP, Context, Decimal

from nx_kleiman.results import Node, PathCover, Tour, Walk, Witness
from nx_kleiman.summaries.times import Schedule

MAX_NAMED, MAX_NAME_LENGTH = 5, 40
MAX_TELLING_GAP = 25  # percent; a weaker bound says more about itself than about the route


def counted(count: int, noun: str) -> str:
    """Return a count with its noun, such as "3 nodes"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def printable(text: str) -> str:
    """Return the text with line ends and a terminal's control codes written out."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def word_for(node: Node) -> str:
    """Return a node's name, in quotes if it would not read as one word."""
    name = str(node)
    if name and name.isprintable() and " " not in name and '"' not in name:
        return name
    return printable(json.dumps(name, ensure_ascii=False))


def some_names(nodes: Sequence[Node]) -> str:
    """Return the first few names, and how many more there are."""
    names = [word_for(node) for node in nodes[:MAX_NAMED]]
    names = [n if len(n) <= MAX_NAME_LENGTH else n[: MAX_NAME_LENGTH - 1] + "…" for n in names]
    more = f" and {len(nodes) - MAX_NAMED:,} more" if len(nodes) > MAX_NAMED else ""
    return ", ".join(names) + more


def remark_on(value: float, bound: float | None) -> str:
    """Return what a bound proves, rounded up so that it stays true; nothing if that is little."""
    if bound is None:
        return ""
    if min(value, bound) <= 0:  # a percentage would mean nothing
        is_near = 100 * abs(value - bound) <= MAX_TELLING_GAP * abs(value)
        return f", with the bound {bound:.10g}" if is_near else ""
    percent = Context(2, ROUND_UP).divide(100 * Decimal(abs(value - bound)), Decimal(bound))
    if percent > MAX_TELLING_GAP:
        return ""
    return f", at most {percent:f}% {'above' if value >= bound else 'below'} the optimum"


def kind_of(tour: Tour) -> str:
    """Return what an answer is, such as "tour through 6 nodes"."""
    order = tour.stops if isinstance(tour, Walk) else tour.nodes
    is_closed = len(order) > 1 and order[0] == order[-1]
    if not isinstance(tour, Walk):
        closed = "cycle" if tour.skipped is None else "tour"
        return (
            f"{closed if is_closed else 'path'} through {counted(len(order) - is_closed, 'node')}"
        )
    # An end may be no stop, and several stops may share a node.
    node_of = dict(zip(tour.stops, tour.places or tour.stops, strict=True))
    served = tour.served or []
    count, kind = len({node_of[stop] for stop in served}), "round" if is_closed else "walk"
    if count <= 1 and tour.edges:
        return f"{kind} along {counted(len(tour.edges), 'edge')}"
    stops = "stops" if count == len(served) else counted(len(served), "stop")
    return f"{kind} with {stops} at {counted(count, 'node')}"


def proof_of(tour: Tour, schedule: Schedule | None) -> str:
    """Return what is proved of an answer."""
    if tour.optimal:
        return "it is optimal"
    objective, bound = tour.objective or 0, tour.bound
    if tour.minimized == "finish" and tour.prize is None and schedule and bound is not None:
        # A percentage of the time of day would depend on when midnight is.
        is_in_seconds = not isinstance(schedule.first, int | float)
        length = schedule.number(schedule.last) - schedule.number(schedule.first)
        bound = length - (objective - bound) / (60 if is_in_seconds else 1)
        objective = length
    return f"not proved optimal{remark_on(objective, bound)}"


def tour_in_words(tour: Tour, total: str | None = None, has_clock: bool = False) -> str:
    """Return a tour's or a walk's sentence.

    `total` stands for the weight, with its unit. `has_clock` is as for a `Schedule`.
    """
    if total is None:
        total = f"weight {tour.weight if isinstance(tour.weight, int) else f'{tour.weight:.6g}'}"
    amounts = [total] * bool(total) + ([] if tour.prize is None else [f"prize {tour.prize:.10g}"])
    parts = [f"Found a {kind_of(tour)}", *[f"of {' and '.join(amounts)}"] * bool(amounts)]
    schedule = Schedule(tour, has_clock) if tour.times else None
    clauses = [", ".join([*parts, schedule.say_day()] if schedule else parts)]
    if tour.skipped:
        clauses.append(f"{len(tour.skipped):,} left out: {some_names(tour.skipped)}")
    return "; ".join([*clauses, proof_of(tour, schedule)]) + "."


def witness_in_words(witness: Witness) -> str:
    """Return a witness's sentence."""
    about = f", about {some_names(witness.nodes)}" if witness.nodes else ""
    return f"A witness of the kind {witness.kind!r}{about}."


def cover_in_words(cover: PathCover) -> str:
    """Return a path cover's sentence."""
    nodes = counted(sum(map(len, cover.paths)), "node")
    proof = "that is optimal" if cover.optimal else f"at least {cover.bound:,} are needed"
    return f"Covered {nodes} with {counted(len(cover.paths), 'path')}; {proof}."
