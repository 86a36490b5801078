"""When a walk under rules serves its stops."""

from nx_kleiman.kernel.arrays import Ints, as_list
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.problem import Problem

MAX_STEPS_CHECKED = 3_000_000  # in all the trials of single stops


def served_early(problem: Problem, walk: Ints, visits: list[int]) -> list[int]:
    """Return the visits with each stop served when first passed, unless that breaks a rule."""
    assert problem.rules is not None and problem.stops is not None
    stops = set(as_list(problem.stops))
    first_passed: dict[int, int] = {}
    groups = problem.rules.group_of[walk].tolist()
    for i, v in enumerate(as_list(walk)):
        if v in stops and i:
            first_passed.setdefault(groups[i], i)
    has_free_end = problem.path and problem.target is None
    movable = visits[1:] if has_free_end else visits[1:-1]
    earlier = {i: first_passed[groups[i]] for i in movable if first_passed[groups[i]] < i}
    objective = evaluate(problem, walk, visits).objective

    def moved(changes: dict[int, int]) -> list[int] | None:
        trial = sorted(changes.get(i, i) for i in visits)
        is_as_good = evaluate(problem, walk[: trial[-1] + 1], trial).objective <= objective
        return trial if is_as_good else None

    if all_moved := moved(earlier):
        return all_moved
    for i in list(earlier)[: MAX_STEPS_CHECKED // len(walk)]:
        visits = moved({i: earlier[i]}) or visits
    return visits
