"""What the caller asks, in vertex numbers, and the way back to a checked `Result`."""

from collections.abc import Iterable
from typing import Any

from nx_kleiman.budget import Budget
from nx_kleiman.graphs.adjacency import Adjacency
from nx_kleiman.graphs.nodes import Nodes
from nx_kleiman.graphs.question import Question, Verdict
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.results import Node, Result, Witness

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
    def __init__(
        self,
        nodes: Nodes,
        path: bool = False,
        source: Node | None = None,
        target: Node | None = None,
        required_edges: Iterable[Any] = (),
    ) -> None:
        self.nodes = nodes
        self.path = bool(path)
        self.source = nodes.optional_vertex(source)
        self.target = nodes.optional_vertex(target)
        self.required = nodes.required_pairs(required_edges)
        if self.target is not None and not path:
            raise ValueError("a cycle has no target; ask for a path")
        if self.target is not None and self.target == self.source and nodes.size > 1:
            raise ValueError("a path's source and target must differ; ask for a cycle")
        if path and nodes.size == 1 and self.required:
            raise ValueError("a path cannot use a loop")

    def question(self, graph: Adjacency) -> Question:
        directed = self.nodes.directed
        return Question(graph, directed, self.path, self.source, self.target, self.required)

    def checked_nodes(self, order: Ints) -> list[Node]:
        """Check an answer against the caller's graph, and give it in the caller's labels."""
        if self.source not in (None, order[0]) or self.target not in (None, order[len(order) - 1]):
            raise RuntimeError("an answer has the wrong ends; this is a bug")
        self.nodes.check(order, not self.path, self.required)
        nodes = self.nodes.numbering.named(order)
        if not self.path:
            nodes.append(nodes[0])
        return nodes

    def wanted(self) -> str:
        wanted = "Hamiltonian path" if self.path else "Hamiltonian cycle"
        if self.path and (self.source is not None or self.target is not None):
            wanted += " with the given ends"
        return wanted + " through the required edges" * bool(self.required)

    def result(self, verdict: Verdict, iterations: int, budget: Budget) -> Result:
        if verdict.order is not None:
            nodes = self.checked_nodes(verdict.order)
            reason = f"{FINDERS[verdict.solver]} found a {self.wanted()}."
            return Result(
                "found", nodes, verdict.solver, reason, None, iterations, budget.seconds()
            )
        witness = verdict.witness and labelled(verdict.witness, self.nodes.labels)
        cause = verdict.cause.format(*map(repr, witness.nodes[:3] if witness else ()))
        reason = f"There is no {self.wanted()}: {cause}."
        return Result("none", None, verdict.solver, reason, witness, iterations, budget.seconds())

    def unknown(self, cause: str, iterations: int, budget: Budget) -> Result:
        return gave_up(f"{cause}. There may or may not be a {self.wanted()}", budget, iterations)


def gave_up(cause: str, budget: Budget, iterations: int = 0) -> Result:
    return Result("unknown", None, None, f"Gave up: {cause}.", None, iterations, budget.seconds())


def labelled(witness: Witness, labels: list[Node]) -> Witness:
    nodes = tuple(labels[v] for v in witness.nodes)
    return Witness(witness.kind, nodes, tuple((labels[u], labels[v]) for u, v in witness.edges))
