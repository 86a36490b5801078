"""What networkx dispatches to. It loads the solvers only when one is called."""

from typing import Any

import nx_kleiman as nk

OWN_KEYWORDS = {"source", "target", "time_limit", "seed", "progress"}
NETWORKX_KEYWORDS = {"G", "weight", "nodes", "cycle", "method"}


def forget_conversion(graph: Any) -> None:
    """networkx caches the "converted" graph, here the graph itself, and warns at the next call."""
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("kleiman", None)
    if not cache.get("backends"):
        cache.pop("backends", None)


class Interface:
    """networkx finds functions here by bare name, so it has only those that it implements."""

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
    def traveling_salesman_problem(G: Any, *args: Any, **kwargs: Any) -> list[Any]:
        forget_conversion(G)
        return nk.traveling_salesman_problem(G, *args, **kwargs)

    @staticmethod
    def hamiltonian_path(G: Any) -> list[Any]:
        from nx_kleiman.cycles.tournament import tournament_path

        forget_conversion(G)
        return (tournament_path(G) or nk.hamiltonian_path(G)) if len(G) else []


interface = Interface()
