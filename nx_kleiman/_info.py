"""The backend's metadata. networkx loads this while it starts, so it imports nothing."""


def get_info() -> dict[str, object]:
    return {
        "backend_name": "kleiman",
        "project": "nx-kleiman",
        "package": "nx_kleiman",
        "short_summary": "Hamiltonian paths and near-optimal travelling-salesman tours.",
        "functions": {
            "traveling_salesman_problem": {
                "additional_docs": "Breeds tours from a Lin-Kernighan search, on digraphs too. "
                "With ``cycle=False`` it optimises the open walk itself.",
                "additional_parameters": {
                    "time_limit : float, optional": "Seconds to use.",
                    "seed : int, random state or None": "0 by default.",
                    "source : node, optional": "The first node.",
                    "target : node, optional": "The last node of an open walk.",
                    "progress : callable, optional": "Gets a report up to ten times a second.",
                    "maximize : bool, optional": "Ask for the heaviest order of the nodes.",
                    "initial, init_cycle : list, optional": "An order of the nodes to start from.",
                    "workers : int, optional": "The threads that search.",
                    "gap : float, optional": "Go on until proved within this of the optimum.",
                },
            },
            **{
                name: {"additional_docs": "Runs its own search from ``init_cycle``."}
                for name in ("simulated_annealing_tsp", "threshold_accepting_tsp")
            },
            **{
                name: {
                    "additional_docs": "Runs its own search. Unless its lower bound proves this "
                    "algorithm's guarantee, networkx's own runs."
                }
                for name in ("christofides", "asadpour_atsp")
            },
            "hamiltonian_path": {
                "additional_docs": "Takes any digraph, and raises ``NetworkXNoPath`` if it has "
                "no Hamiltonian path. In a strong tournament the path closes into a cycle.",
            },
        },
    }
