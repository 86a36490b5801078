"""A question for `solve`, as flat arrays that are quick to send."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, cast

from nx_kleiman.api.answers import labelled
from nx_kleiman.api.cycles import solve
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.graphs.numbered import NumberedGraph
from nx_kleiman.inputs.nodes import with_names
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import integer_seed
from nx_kleiman.results import Node, Result
from nx_kleiman.solvers.cycles.search import start_order

Job = tuple[NumberedGraph, dict[str, Any]]  # with the options of `solve`, in vertices


def numbered_job(graph: Any, options: dict[str, Any]) -> tuple[Job, Callable[[Result], Result]]:
    """Return a graph as a job on vertices, and a function that labels the job's result.

    Labels stay in this process: they may be large, or unlike their copies.
    """
    view, numbered = view_of(graph, Meter()), dict(options)
    for end in "source", "target":
        numbered[end] = view.optional_vertex(options.get(end))
    numbered["required_edges"] = [
        view.required_edge(edge) for edge in options.get("required_edges", ())
    ]
    if (order := start_order(view, options.get("start", "greedy"))) is not None:
        numbered["start"] = order
    numbered["seed"] = integer_seed(options.get("seed", 0))
    # A key is a label too.
    keys = {key: i for i, (_, _, key) in enumerate(numbered["required_edges"]) if key is not None}
    numbered["required_edges"] = [
        edge._replace(key=keys.get(edge.key)) for edge in numbered["required_edges"]
    ]
    return (NumberedGraph.of(view), numbered), partial(relabelled, labels=view.labels)


def solve_job(job: Job) -> Result:
    """Solve one job in a worker."""
    return solve(cast(Any, job[0]), **job[1])  # a kind of graph that only workers see


def relabelled(result: Result, labels: list[Node]) -> Result:
    """Return a result on vertices in the caller's labels."""
    witness = result.witness and labelled(result.witness, labels)
    nodes = result.nodes and [labels[v] for v in result.nodes]
    return replace(result, nodes=nodes, witness=witness, reason=with_names(result.reason, witness))


def size_of_job(job: Job) -> int:
    """Return the job's size, by which chunks are cut."""
    return len(job[0].first) - 1
