"""An order that needs no weights."""

from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.objectives.objective import LEAST_WEIGHT
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import ClosingPath, CycleChain


def required_paths(problem: Problem) -> Paths | None:
    """Return the paths of required edges, or None if no cycle can hold them all."""
    ends, paths = as_list(problem.required), Paths(problem.size, problem.directed)
    fitting = paths.try_edges(as_ints(ends[::2]), as_ints(ends[1::2]))
    return paths if fitting == len(ends) // 2 <= problem.size else None


def plain_order(problem: Problem) -> Ints | None:
    """Return the vertices as they come, but for the ends and the required edges; rules aside."""
    if problem.places is not None:
        last = [problem.target] if problem.target not in (None, problem.source) else []
        first = [] if problem.source is None else [problem.source]
        return as_ints([*first, *(v for v in range(problem.size) if v not in first + last), *last])
    problem = problem._replace(rules=None, objective=LEAST_WEIGHT, network=None)
    chain = CycleChain(problem)
    if problem.path:
        chain.append(ClosingPath(problem, Meter()))
    paths = required_paths(chain.simpler)
    return None if paths is None else chain.lift_order(paths.chained())
