"""An order that needs no weights."""

from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Chain, ClosingPath


def required_paths(problem: Problem) -> Paths | None:
    """Return the paths of required edges, or None if no cycle can hold them all."""
    ends, paths = as_list(problem.required), Paths(problem.size, problem.directed)
    fitting = paths.try_edges(as_ints(ends[::2]), as_ints(ends[1::2]))
    return paths if fitting == len(ends) // 2 <= problem.size else None


def plain_order(problem: Problem) -> Ints | None:
    """Return the vertices as they come, but for the ends and the required edges."""
    if problem.stops is not None:
        others = [v for v in as_list(problem.stops) if v not in (problem.source, problem.target)]
        ends = problem.source, problem.target if problem.path else problem.source
        return as_ints([v for v in (ends[0], *others, ends[1]) if v is not None])
    chain = Chain(problem)
    if problem.path:
        chain.append(ClosingPath(problem, Meter()))
    paths = required_paths(chain.simpler)
    return None if paths is None else chain.lift_order(paths.chained())
