"""One call: from the caller's graph and options to a checked `Result`."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from nx_kleiman.budget import OutOfTime
from nx_kleiman.graphs.adapters import view_of
from nx_kleiman.graphs.question import Question, Verdict
from nx_kleiman.graphs.sampling import sample_if_dense
from nx_kleiman.graphs.view import Pair, View
from nx_kleiman.hamiltonian.portfolio import Portfolio
from nx_kleiman.hamiltonian.race import finish
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.search import STARTS, UNLIMITED, Watcher, attempt_length
from nx_kleiman.options import check_ends
from nx_kleiman.results import Node, Result, Status, Witness

FINDERS = {
    "algorithm_g": "Algorithm G",
    "algorithm_d": "Algorithm D",
    "contraction": "Following the forced edges",
    "dp": "The dynamic programme",
    "sat": "The SAT solver",
    "split": "Splitting at a small cut",
    "topological_order": "Topological sorting",
    "inspection": "Inspection",
}


class Request:
    """What the caller asks of which graph, checked and in vertex numbers."""

    def __init__(
        self,
        graph: Any,
        meter: Meter,
        path: bool = False,
        source: Node | None = None,
        target: Node | None = None,
        required_edges: Iterable[Any] = (),
    ) -> None:
        self.view: View = view_of(graph, meter)
        self.path = path
        self.source = self.view.optional_vertex(source)
        self.target = self.view.optional_vertex(target)
        self.required: list[Pair] = self.view.required_pairs(required_edges)
        check_ends(self.view.size, path, self.source, self.target)
        if path and self.view.size == 1 and self.required:
            raise ValueError("a path cannot use a loop")

    def question(self, graph: Any = None) -> Question:
        """The question on the whole graph, or on a sample of its edges."""
        graph = self.view.read() if graph is None else graph
        directed = self.view.directed
        return Question(graph, directed, self.path, self.source, self.target, self.required)

    def inspect(self) -> Verdict | None:
        """Settle the graphs too small for the solvers, where loops and parallel edges count."""
        view = self.view
        if view.size == 1:
            if self.path or view.has_edge(0, 0):
                return Verdict("inspection", as_ints([0]))
            return Verdict("inspection", None, Witness("degree", (0,)), "node {0} has no loop")
        if view.size == 2 and not (self.path or view.directed):
            if view.count_edges(0, 1) >= 2:
                return Verdict("inspection", as_ints([1, 0] if self.source else [0, 1]))
            cause = "node {0} has fewer than two edges to the other"
            return Verdict("inspection", None, Witness("degree", (0,)), cause)
        return None

    def nodes(self, order: Ints) -> list[Node]:
        """Check an answer against the caller's graph, and give it in the caller's labels."""
        if self.source not in (None, order[0]) or self.target not in (None, order[len(order) - 1]):
            raise RuntimeError("an answer has the wrong ends; this is a bug")
        self.view.check(order, not self.path, self.required)
        nodes = self.view.numbering.named(order)
        if not self.path:
            nodes.append(nodes[0])
        return nodes


def answer(
    request: Request, portfolio: Portfolio, start: Any, watcher: Watcher | None = None
) -> Result:
    """Run the solvers on a request."""
    search, budget = portfolio.search, portfolio.meter.budget
    order = None
    if not isinstance(start, str):
        if not isinstance(start, Iterable):
            raise TypeError(f"start must be a name or a list of nodes, not {start!r}")
        order = request.view.order_of(start, "start")
    elif start in STARTS:
        search.start = start
    else:
        raise ValueError(f"start must be a list of nodes or one of {list(STARTS)}, not {start!r}")
    if not portfolio.exact and search.max_iterations == UNLIMITED and budget.time_limit > UNLIMITED:
        search.max_iterations = 200_000 + attempt_length(request.view.size)
    try:
        verdict = request.inspect()
        budget.start()
        if not verdict and order is None and start == "greedy" and watcher is None:
            verdict = try_sample(request, portfolio)
        verdict = verdict or finish(portfolio.decide(request.question(), order, watcher))
        gave_up = "every solver reached its limit of memory" if portfolio.exact else ""
        gave_up = gave_up or f"the search found none in {search.iterations:,} iterations"
    except OutOfTime:
        verdict, gave_up = None, f"the time limit of {budget.time_limit:g} s was reached"
    budget.stop()
    return describe(request, portfolio, verdict, gave_up)


def try_sample(request: Request, portfolio: Portfolio) -> Verdict | None:
    """Search a few edges of a dense graph. A failure there proves nothing."""
    search = portfolio.search
    sample = portfolio.uses_search and sample_if_dense(request.view, request.required, search.random)
    if not sample:
        return None
    limit = search.max_iterations
    search.max_iterations = min(limit, 200 + sample.size // 10)
    verdict = finish(replace(portfolio, exact=()).decide(request.question(sample)))
    search.max_iterations = limit
    return verdict if verdict and verdict.order is not None else None


def describe(
    request: Request, portfolio: Portfolio, verdict: Verdict | None, gave_up: str
) -> Result:
    wanted = "Hamiltonian path" if request.path else "Hamiltonian cycle"
    if request.path and (request.source is not None or request.target is not None):
        wanted += " with the given ends"
    if request.required:
        wanted += " through the required edges"
    status: Status
    nodes = witness = None
    if verdict is None:
        status, reason = "unknown", f"Gave up: {gave_up}. There may or may not be a {wanted}."
    elif verdict.order is not None:
        status, reason = "found", f"{FINDERS[verdict.solver]} found a {wanted}."
        nodes = request.nodes(verdict.order)
    else:
        witness = verdict.witness and labelled(verdict.witness, request.view.labels)
        cause = verdict.cause.format(*map(repr, witness.nodes[:3] if witness else ()))
        status, reason = "none", f"There is no {wanted}: {cause}."
    solver = verdict.solver if verdict else None
    seconds = portfolio.meter.budget.seconds()
    return Result(status, nodes, solver, reason, witness, portfolio.search.iterations, seconds)


def labelled(witness: Witness, labels: list[Node]) -> Witness:
    nodes = tuple(labels[v] for v in witness.nodes)
    return Witness(witness.kind, nodes, tuple((labels[u], labels[v]) for u, v in witness.edges))
