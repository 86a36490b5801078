"""Problems that are often easier than a given one, and whose answers are good starts for it."""

from collections.abc import Iterator

from nx_kleiman.engine.solver import Context
from nx_kleiman.model.problem import NO_EDGES, Problem

END_GUESSES = 200


def variants(problem: Problem, context: Context) -> Iterator[Problem]:
    """Yield a digraph without its directions, or a path with guesses for its free ends.

    Only with both ends fixed does a vertex of degree 2 force its edges. In a rigid graph, such
    as a honeycomb, that refutes a bad guess at once, and all but settles a good one.
    """
    graph, random = problem.graph, context.random
    if problem.directed:
        edges = graph.undirected(context.meter)
        yield problem._replace(edges=edges, directed=False, required=NO_EDGES)
    elif problem.path and None in (problem.source, problem.target):
        degrees = [graph.degree(v) for v in range(problem.size)]
        lowest = sorted(degrees)[2]
        likely = [v for v, degree in enumerate(degrees) if degree <= lowest]
        for _ in range(END_GUESSES if lowest <= 2 else 0):
            source, target = (
                likely[random.below(len(likely))] if end is None else end
                for end in (problem.source, problem.target)
            )
            if source != target:
                yield problem._replace(source=source, target=target)
