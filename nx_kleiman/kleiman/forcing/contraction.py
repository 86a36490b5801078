"""The paper's contraction, as a reduction."""

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.forcing.two_vertices import TwoVertices
from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.problem import Problem, pairs_of
from nx_kleiman.model.reductions import Kind, Reduction
from nx_kleiman.results import Witness

# All that is left of any problem without weights, once it is reduced and contracted.
CONTRACTED = frozenset({Feature.MISSING_EDGES, Feature.REQUIRED_EDGES})


class Contraction(Reduction):
    """The reduction that shrinks each path of forced edges to one required edge.

    Every cycle uses those edges, so this is exact. Where they contradict each other or make a whole
    cycle, `settled` says so and nothing is left.
    """

    keeps = CONTRACTED | {Feature.TOUCHING_REQUIRED_EDGES}
    kind = Kind.EXACT

    def __init__(self, problem: Problem, meter: Meter, forcing: bool = True) -> None:
        super().__init__(problem)
        self.two_vertices = TwoVertices(problem, meter, forcing)
        self.settled: Outcome | None = None
        paths = self.two_vertices.paths
        if not self.two_vertices.is_possible:
            edges = tuple(pairs_of(self.two_vertices.forced_edges()))
            self.settled = ruled_out(
                "contraction", "", Witness("contraction", (paths.stuck,), edges)
            )
        elif self.two_vertices.is_spanning:
            self.settled = found(paths.chained(), "contraction", "Following the forced edges")
        else:
            self.simpler = self.two_vertices.contracted()

    def lower_order(self, order: Ints) -> Ints:
        return self.two_vertices.restrict(order)

    def lift_order(self, order: Ints) -> Ints:
        return self.two_vertices.expand(order)
