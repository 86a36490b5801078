"""What networkx dispatches to. It loads the solvers only when one is called."""

from collections.abc import Callable
from numbers import Real
from typing import Any

from networkx import NetworkXError

import nx_kleiman as nk

OWN_KEYWORDS = {
    "source",
    "target",
    "time_limit",
    "seed",
    "progress",
    "maximize",
    "initial",
    "workers",
    "init_cycle",
}
NETWORKX_KEYWORDS = {"G", "weight", "nodes", "cycle", "method"}


def forget_conversion(graph: Any) -> None:
    """networkx caches the "converted" graph, here the graph itself, and warns at the next call."""
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("kleiman", None)
    if not cache.get("backends"):
        cache.pop("backends", None)


def with_last_resorts(G: Any, weight: Any) -> Callable[[Any, Any, Any], Any] | None:
    """networkx takes weights that we refuse or leave out, such as inf, and uses them if it must.

    This weighs each of those as more than any walk without them. None if there are none.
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


class Interface:
    """The object that networkx dispatches to.

    networkx finds functions here by bare name, so it has only those that it implements.
    """

    @staticmethod
    def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
        return graph

    @staticmethod
    def convert_to_nx(result: Any, **_: Any) -> Any:
        return result

    @staticmethod
    def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        """True, or the reason why not."""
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
        except (ValueError, NetworkXError):
            if (tamed := with_last_resorts(G, weight)) is None:
                raise
        return nk.traveling_salesman_problem(G, tamed, nodes, *args, **kwargs)

    @staticmethod
    def hamiltonian_path(G: Any) -> list[Any]:
        """Serve `nx.tournament.hamiltonian_path`."""
        from nx_kleiman.cycles.tournament import tournament_path

        forget_conversion(G)
        return (tournament_path(G) or nk.hamiltonian_path(G)) if len(G) else []


interface = Interface()
