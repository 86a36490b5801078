"""What networkx dispatches to. It loads the solvers only when one is called."""

import math
from collections.abc import Callable
from inspect import currentframe, signature
from numbers import Real
from traceback import walk_stack
from typing import Any

import networkx as nx

import nx_kleiman as nk
from nx_kleiman.errors import warn

OWN_KEYWORDS = {
    "source",
    "target",
    "time_limit",
    "seed",
    "progress",
    "maximize",
    "initial",
    "workers",
    "gap",
    "init_cycle",
}
KNOBS = "temp", "threshold", "move", "max_iterations", "N_inner", "alpha", "tree"
NETWORKX_KEYWORDS = {"G", "weight", "nodes", "cycle", "method"}


def forget_conversion(graph: Any) -> None:
    """Drop networkx's cached conversion of a graph.

    networkx caches the "converted" graph, here the graph itself, and warns at the next call.
    """
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("kleiman", None)
    if not cache.get("backends"):
        cache.pop("backends", None)


def with_last_resorts(G: Any, weight: Any) -> Callable[[Any, Any, Any], Any] | None:
    """Return a weight function that makes weights such as inf very dear, or None if there are none.

    networkx uses such edges if it must, whereas we would refuse them or leave them out.
    """
    from nx_kleiman.model.weights import LARGEST_WEIGHT

    def values(u: Any, v: Any, data: Any) -> list[Any]:
        if callable(weight):
            return [weight(u, v, data)]
        return [each.get(weight, 1) for each in (data.values() if G.is_multigraph() else [data])]

    every = [value for u in G for v, data in G[u].items() for value in values(u, v, data)]
    if not all(value is None or isinstance(value, Real) for value in every):
        return None
    every = [value for value in every if value is not None]
    usual = [float(abs(value)) for value in every if abs(value) <= LARGEST_WEIGHT]
    if len(usual) == len(every):
        return None
    dear = min(1 + len(G) * sum(usual), LARGEST_WEIGHT)

    def tamed(u: Any, v: Any, data: Any) -> Any:
        shown = [value for value in values(u, v, data) if value is not None]
        return min((value if value <= LARGEST_WEIGHT else dear for value in shown), default=None)

    return tamed


def networkx_own(name: str) -> Any:
    """Return networkx's own function, without its dispatching."""
    return getattr(nx.approximation, name).orig_func


def arguments_of(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
    """Return a call's arguments by name, with networkx's defaults."""
    bound = signature(networkx_own(name)).bind(*args, **kwargs)
    bound.apply_defaults()
    return bound.arguments


def knobs_set(name: str, arguments: dict[str, Any]) -> list[str]:
    """Return the arguments that tune networkx's own algorithm, and are not at their defaults."""
    parameters = signature(networkx_own(name)).parameters
    return [
        knob for knob in KNOBS if knob in arguments and arguments[knob] != parameters[knob].default
    ]


def is_method_of_declined_call() -> bool:
    """Return whether networkx's own `traveling_salesman_problem` is running in this thread.

    It calls its `method`, which is dispatched afresh, and only the stack shows by whom.
    """
    code = networkx_own("traveling_salesman_problem").__code__
    return any(frame.f_code is code for frame, _ in walk_stack(currentframe()))


def guarantee_of(name: str, size: int) -> float:
    """Return the factor of the optimum that an algorithm promises to stay within."""
    if name == "asadpour_atsp":  # as in the paper of Asadpour and others
        return 2 + 8 * math.log(size) / math.log(math.log(max(size, 16)))
    return 1.5 if name == "christofides" else math.inf


def our_cycle(
    name: str, G: Any, weight: Any, source: Any = None, **others: Any
) -> list[Any] | None:
    """Return a tour that keeps the algorithm's promise, or None to leave the call to networkx.

    So networkx answers for its own special cases, and raises its own errors.
    """
    is_complete = all(len(row) - (v in row) == len(G) - 1 for v, row in G.adj.items())
    if len(G) < 3 or G.is_multigraph() or not is_complete or others.get("tree") is not None:
        return None
    initial = others.get("init_cycle")
    try:
        if initial == "greedy":
            initial = networkx_own("greedy_tsp")(G, weight, source)
        if initial is not None:
            if len(initial) != len(G) + 1 or source not in (None, initial[0]):
                return None
            source = initial[0]
        seed = others.get("seed", 0)
        tour = nk.solve_tsp(G, weight=weight, seed=seed, source=source, initial=initial)
    except (LookupError, TypeError, ValueError, nx.NetworkXException):
        return None
    factor = guarantee_of(name, len(G))
    is_proved = tour.optimal or (tour.bound is not None and tour.weight <= factor * tour.bound)
    return tour.nodes if is_proved or factor == math.inf else None


def serving(name: str) -> Any:
    """Return our version of one of networkx's algorithms for a complete graph."""

    def serve(*args: Any, **kwargs: Any) -> Any:
        arguments = arguments_of(name, args, kwargs)
        forget_conversion(arguments["G"])
        if not isinstance(arguments.get("init_cycle", ""), str):
            arguments["init_cycle"] = list(arguments["init_cycle"])
        if (cycle := our_cycle(name, **arguments)) is None:
            return networkx_own(name)(**arguments)
        if knobs := knobs_set(name, arguments):
            warn(f"{', '.join(knobs)}: not used, since the kleiman backend has a search of its own")
        return cycle

    return staticmethod(serve)


class Interface:
    """The object that networkx dispatches to.

    networkx finds functions here by bare name, so it has only those that it implements.
    """

    asadpour_atsp = serving("asadpour_atsp")
    christofides = serving("christofides")
    simulated_annealing_tsp = serving("simulated_annealing_tsp")
    threshold_accepting_tsp = serving("threshold_accepting_tsp")

    @staticmethod
    def should_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        """Return True, or why a call that does not name this backend should stay networkx's."""
        if name in ("traveling_salesman_problem", "hamiltonian_path"):
            return True
        if is_method_of_declined_call():
            return "the caller chose this as the method of networkx's own call"
        knobs = knobs_set(name, arguments_of(name, args, kwargs))
        return f"the caller has set {knobs}" if knobs else True

    @staticmethod
    def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
        return graph

    @staticmethod
    def convert_to_nx(result: Any, **_: Any) -> Any:
        return result

    @staticmethod
    def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        """Return True, or the reason why the backend declines the call."""
        method = args[4] if len(args) > 4 else kwargs.get("method")
        if name != "traveling_salesman_problem" or isinstance(method, str):
            return True
        if method is not None and method is not nk.kleiman_tsp:
            return "the caller chose another method"
        if others := kwargs.keys() - OWN_KEYWORDS - NETWORKX_KEYWORDS:
            return f"{sorted(others)} are keywords for networkx to pass to its method"
        return True

    @staticmethod
    def traveling_salesman_problem(
        G: Any, weight: Any = "weight", nodes: Any = None, *args: Any, **kwargs: Any
    ) -> list[Any]:
        """Serve networkx's function of this name."""
        forget_conversion(G)
        # networkx's own name for a start; its "greedy" is our default.
        if not isinstance(init_cycle := kwargs.pop("init_cycle", "greedy"), str):
            if kwargs.get("initial") is not None:
                raise TypeError("initial and init_cycle are two names for one start; give one")
            kwargs["initial"] = init_cycle
        elif init_cycle != "greedy":
            raise ValueError(f"init_cycle must be 'greedy' or a list of nodes, not {init_cycle!r}")
        if kwargs.get("initial") is not None:
            kwargs["initial"] = list(kwargs["initial"])
        nodes = None if nodes is None else list(nodes)
        try:
            return nk.traveling_salesman_problem(G, weight, nodes, *args, **kwargs)
        except (ValueError, nx.NetworkXError):
            if (tamed := with_last_resorts(G, weight)) is None:
                raise
        return nk.traveling_salesman_problem(G, tamed, nodes, *args, **kwargs)

    @staticmethod
    def hamiltonian_path(G: Any) -> list[Any]:
        """Serve `nx.tournament.hamiltonian_path`."""
        from nx_kleiman.solvers.cycles.tournament import tournament_path

        forget_conversion(G)
        return (tournament_path(G) or nk.hamiltonian_path(G)) if len(G) else []


interface = Interface()
