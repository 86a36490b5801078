"""Euler tours."""

from nx_kleiman.model.weights import Indices


def euler_tour(
    tails: Indices, heads: Indices, directed: bool, start: int
) -> list[tuple[int, bool]]:
    """Return the edges that the start reaches, in turn, and whether each is passed backwards.

    This is Hierholzer's method.
    """
    leaving: dict[int, list[tuple[int, bool, int]]] = {}
    for edge, (u, v) in enumerate(zip(tails.tolist(), heads.tolist(), strict=True)):
        leaving.setdefault(u, []).append((edge, False, v))
        if not directed:
            leaving.setdefault(v, []).append((edge, True, u))
    is_used, stack, backwards = [False] * len(tails), [(-1, False, start)], []
    # The stack is a trail from the start. Where that is stuck, its last edge goes to the tour.
    while stack:
        if not (ways := leaving.get(stack[-1][2])):
            backwards.append(stack.pop()[:2])
        elif not is_used[(way := ways.pop())[0]]:
            is_used[way[0]] = True
            stack.append(way)
    return backwards[-2::-1]
