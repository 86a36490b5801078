"""The fewest paths that hold every node."""

import numpy as np

from nx_kleiman.argument_types import Graph, NodeT, Seed
from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.results import PathCover
from nx_kleiman.solvers.path_covers.search import best_cover


def path_cover(
    G: Graph[NodeT],
    *,
    time_limit: float | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
) -> PathCover[NodeT]:
    """Find the fewest disjoint paths that hold every node.

    Unless the graph is Hamiltonian, that is also the fewest edges to add for a Hamiltonian cycle.

    Parameters
    ----------
    G : networkx or igraph graph
        Directed or not. Weights are ignored.
    time_limit : float, optional
        Seconds to use, unless the cover is proved the best before. The graph is read and covered
        greedily at any limit. Without one, the search does a fixed amount of work.
    seed : int, random state or None
    progress : callable, optional
        Gets a `Progress` up to ten times a second, whose `weight` is the number of paths.

    Returns
    -------
    PathCover

    Raises
    ------
    NetworkXPointlessConcept
        If the graph has no nodes.

    Notes
    -----
    Without a time limit, the cover is optimal for a forest, a DAG, and components of up to 60
    nodes. A matching gives the bound and the first paths, and Algorithm G or D joins those.

    Examples
    --------
    >>> cover = nk.path_cover(nx.star_graph(4))
    >>> len(cover.paths), cover.optimal
    (3, True)
    """
    context = Context(time_limit, progress, seed)
    view = view_of(G, context.meter)
    cover = best_cover(problem_on(view)._replace(edges=view.read()), context)
    paths = sorted(cover.paths(np.arange(view.size)), key=len, reverse=True)
    if sorted(v for path in paths for v in path) != list(range(view.size)) or not view.has_all(
        as_ints(cover.successor)
    ):
        raise RuntimeError("a cover failed its check: the graph changed, or this is a bug")
    labelled = [[view.labels[v] for v in path] for path in paths]
    return PathCover(labelled, cover.bound(), len(paths) == cover.bound(), context.budget.seconds())
