"""Backtracking as a solver."""

from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.kernel.arrays import as_ints, as_list
from nx_kleiman.kleiman.forcing.contraction import CONTRACTED
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rewiring import starting_at
from nx_kleiman.solvers.cycles.small.backtracking import MAX_BRANCHES, MAX_VERTICES, Backtracking
from nx_kleiman.solvers.cycles.small.verdicts import FOUND, NONE


class SmallSearch(Solver):
    """A backtracking solver for small graphs.

    It has one short try. A graph that outlasts that is one for the cleverer solvers.
    """

    name = "backtracking"
    handles = CONTRACTED

    def supports(self, problem: Problem) -> bool:
        return 3 <= problem.size <= MAX_VERTICES and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        search = Backtracking()
        search.begin(problem.size)
        for u in range(problem.size):
            for v in problem.graph.row(u):
                search.add_edge(u, v)
        verdict = NONE
        if all(search.take(u, v) for u, v in problem.required_pairs()):
            verdict = search.decide(MAX_BRANCHES)
            context.meter.spend(problem.size * (MAX_BRANCHES - search.branches_left))
        if verdict == FOUND:
            paths, ends = Paths(problem.size, False), as_list(search.edges())
            paths.try_edges(as_ints(ends[::2]), as_ints(ends[1::2]))
            order = starting_at(paths.chained(), 0, 1)
            if problem.is_split and order[1] != 1:  # a digraph's cycle goes from way in to way out
                order = starting_at(order, 0, -1)
            outcome.improve(found(order, self.name, "Backtracking"))
        elif verdict == NONE:
            outcome.improve(
                ruled_out(self.name, "a search through every choice of edges found none")
            )
        yield None
