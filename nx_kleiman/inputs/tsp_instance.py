"""A travelling-salesman problem as a file gives it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nx_kleiman.inputs.points import Points
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Node


@dataclass(frozen=True, eq=False, repr=False)
class TspInstance:
    """What `read_tsp` returns, for `solve_tsp`.

    Attributes
    ----------
    name : str
    nodes : list
        The file's own numbers or names.
    problem : Points, a square matrix in the order of `nodes`, or a networkx graph
    fixed_edges : tuple of pairs
        Edges that the tour must use.
    positions : Points or None
        Where to draw the nodes, if the file says.
    directed : bool
        The fixed edges are arcs, even if the weights are symmetric.
    weight_name : str or None
        The column or attribute that gave a graph its weights.
    details : mapping or None
        For each place of a table, its row by heading.
    constraints : Constraints or None
        The rules that the file states. `solve_tsp` obeys them unasked.
    source, target : node or None
        The ends that the file states. With a target, the answer is an open path.
    """

    name: str
    nodes: list[Node]
    problem: Any
    fixed_edges: tuple[tuple[Node, Node], ...] = ()
    positions: Points | None = None
    directed: bool = False
    weight_name: str | None = None
    details: Mapping[Node, dict[str, str]] | None = None
    constraints: Constraints | None = None
    source: Node | None = None
    target: Node | None = None

    def __repr__(self) -> str:
        rules = f", with {' and '.join(self.constraints.stated())}" if self.constraints else ""
        return f"<TspInstance {self.name!r:.60} of {len(self):,} nodes{rules}>"

    def __len__(self) -> int:
        return len(self.nodes)
