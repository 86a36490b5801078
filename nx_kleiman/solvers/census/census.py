"""What the sources of answers share, and their race."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.solver import Context, Solver, Steps, finish
from nx_kleiman.engine.work import PYTHON_CALL, PYTHON_RECORD
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kleiman.forcing.contraction import Contraction
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import WithoutOrder, as_undirected_cycle, reversed_order
from nx_kleiman.solvers.cycles.portfolio import Portfolio
from nx_kleiman.solvers.cycles.search import inspect

COMPLETE = as_ints([])  # what a source yields once it has yielded every answer
TURN = 100_000  # steps
RULE_CHECK = 10_000  # steps: numpy's calls, for both directions


class Census:
    """A problem with at least one answer but for its rules, and that answer, the `first`.

    Two orders are one answer if they differ only in an undirected graph's direction.
    """

    def __init__(self, problem: Problem, first: Outcome, context: Context) -> None:
        assert first.order is not None
        self.problem, self.context, self.meter = problem, context, context.meter
        self.first, self.first_solver, self.first_work = first.order, first.solver, self.meter.work
        self.relaxation = WithoutOrder(problem)
        self.plain = self.relaxation.simpler
        self.is_forced = first.solver == "inspection"  # and so the first order is the only one
        if not self.is_forced:
            self.chain = as_undirected_cycle(self.plain, self.meter)
            contraction = Contraction(self.chain.simpler, self.meter)
            self.is_forced = contraction.settled is not None
            self.chain.append(contraction)

    def admitted(self, order: Ints) -> Ints | None:
        """Return an answer to the plain problem in a direction that keeps the rules, or None."""
        if self.problem.rules is None:
            return order
        self.meter.spend(RULE_CHECK + PYTHON_CALL * len(order))
        order = self.relaxation.lift_order(order)
        return None if evaluate(self.problem, order).violation else order

    def lifted(self, cycle: Ints) -> Ints | None:
        """Return a cycle of the contracted problem as an answer, or None if it breaks a rule."""
        self.meter.spend(10 * PYTHON_RECORD + self.problem.size)
        return self.admitted(self.chain.lift_order(cycle))

    def pairs_before(self) -> list[list[int]]:
        """Return the pairs of the rule `before`."""
        if self.problem.rules is None:
            return []
        from nx_kleiman.model.rules.precedence import Precedence  # which loads numpy

        rule = self.problem.rules.get(Precedence)
        return [] if rule is None else list(rule.pairs.tolist())

    def required_both_ways(self) -> set[tuple[int, int]]:
        """Return each required edge in both directions."""
        return {pair for u, v in self.problem.required_pairs() for pair in ((u, v), (v, u))}

    def fixed_indices(self) -> list[tuple[int, int]]:
        """Return vertices with the indices that they must have. A cycle has a first vertex."""
        problem = self.problem
        ends = (
            (problem.source if problem.path else self.first[0], 0),
            (problem.target, problem.size - 1),
        )
        fixed = [(v, index) for v, index in ends if v is not None]
        if problem.rules is not None:
            from nx_kleiman.model.rules.positions import Positions  # which loads numpy

            rule = problem.rules.get(Positions)
            fixed += [] if rule is None else rule.by_stop().items()
        return list(dict.fromkeys(fixed))

    def has_clash(self) -> bool:
        """Return whether two vertices must have one index, or one vertex two."""
        fixed = self.fixed_indices()
        return len({v for v, _ in fixed}) < len(fixed) or len({i for _, i in fixed}) < len(fixed)


def none_found() -> Outcome:
    """Return the "none" of a census that came to its end without an answer."""
    return ruled_out("census", "an exact search ruled out every possibility")


def key_of(order: Ints, problem: Problem) -> bytes:
    """Return the same for two orders just if they are one answer."""
    if problem.directed:
        return bytes(order)
    return min(bytes(order), bytes(reversed_order(order, problem)))


def first_outcome(view: View, problem: Problem, context: Context) -> tuple[Problem, Outcome]:
    """Return the problem with its edges, and what the solvers make of it without its rules."""
    if outcome := inspect(view, WithoutOrder(problem).simpler):
        return problem, outcome
    problem = problem._replace(edges=view.read())
    plain = WithoutOrder(problem).simpler
    return problem, finish(Portfolio(context, KleimanSearch()).decide(plain))


class Source(NamedTuple):
    """Work that yields what it finds, and between turns None or, as a float, a new share.

    It starts so many steps late.
    """

    name: str
    findings: Iterator[Any]
    share: float = 1
    delay: float = 0


@dataclass
class Collector(Solver):
    """A source as a solver, which leaves its findings in a queue."""

    source: Source
    queue: deque[tuple[str, Any]]
    handles = WithoutOrder.keeps

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        for finding in self.source.findings:
            is_share = isinstance(finding, float)
            self.queue.append((self.name, None if is_share else finding))
            yield finding if is_share else None

    def __post_init__(self) -> None:
        self.name = self.source.name


def raced(census: Census, sources: Iterable[Source]) -> Iterator[tuple[str, Any]]:
    """Yield after each turn whose it was, and what it found. It ends when all sources do."""
    queue = deque[tuple[str, Any]]()
    entries = (
        Entry(Collector(source, queue), census.problem, source.share, source.delay)
        for source in sorted(sources, key=lambda source: source.delay)
    )
    for _ in race(entries, Outcome(), census.context):
        yield queue.popleft()
