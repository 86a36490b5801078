"""The formula for a cycle in a planar digraph, with a variable for each face."""

from collections.abc import Iterator
from typing import Any

import networkx as nx

from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.sat.formula import Clause
from nx_kleiman.solvers.cycles.sat.order import OrderedFormula


class FaceFormula(OrderedFormula):
    """The cycle covers that part the faces into those on their right and those on their left.

    A Hamiltonian cycle is one closed curve, so it does that: it uses an arc just if the face on
    the arc's right is on the curve's right, and the other face is not. The covers that are left out
    have cycles that turn the wrong way round, and those are the ones that no patch can join.
    """

    def __init__(self, problem: Problem, embedding: Any, meter: Meter) -> None:
        super().__init__(problem, [], meter)
        self.embedding = embedding
        self.accepts_any_cycle = not len(problem.required)

    def clauses(self) -> Iterator[Clause]:
        yield from super().clauses()
        face_right_of: dict[tuple[int, int], int] = {}
        for u, v in self.embedding.edges:
            if (u, v) not in face_right_of:
                self.variables += 1
                around = nx.utils.pairwise(self.embedding.traverse_face(u, v), cyclic=True)
                face_right_of.update(dict.fromkeys(around, self.variables))
        for (u, v), right in face_right_of.items():
            left = face_right_of[v, u]
            if arc := self.arc(u, v):
                yield from ([-arc, right], [-arc, -left], [arc, -right, left])
            else:
                yield [-right, left]
