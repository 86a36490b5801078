"""Hamiltonian cycles, paths and travelling-salesman tours for networkx and igraph.

networkx imports this file while it starts, so every public name is loaded on first use.
"""

import os
from importlib import import_module

__version__ = "0.4.0"
__path__.append(os.path.join(__path__[0], "old_pickles"))

_MODULES = {
    "api.counting": "all_hamiltonian_cycles all_hamiltonian_paths "
    "count_hamiltonian_cycles count_hamiltonian_paths "
    "random_hamiltonian_cycles random_hamiltonian_paths",
    "api.covers": "path_cover",
    "api.cycles": "directed_hamiltonian_cycle hamiltonian_cycle hamiltonian_path "
    "is_hamiltonian solve",
    "api.edge_ids": "edge_ids",
    "api.longest": "longest_cycle longest_path",
    "api.paper.experiments": "Move run_kleiman",
    "api.paper.pseudo_cycle": "PseudoCycle",
    "api.paper.theorems": "admissible_steps meets_necessary_condition",
    "api.proofs": "verify",
    "api.tours": "kleiman_tsp solve_tsp",
    "api.walks": "solve_walk traveling_salesman_problem",
    "batches.many": "solve_many",
    "drawing.map": "write_map",
    "drawing.picture": "draw",
    "errors": "InputWarning InvalidProof NoHamiltonianCycle NoHamiltonianPath "
    "SearchLimitReached TourInterrupted",
    "formats.files": "read_graph read_tsp",
    "streets.connectivity": "no_u_turns",
    "streets.splitting": "split_streets",
    "formats.routes.stops": "read_stops",
    "formats.routes.writers": "write_route",
    "formats.tsplib.tours": "read_tour write_tour",
    "generators": "boll_graph frieze_digraph k_in_k_out_digraph k_out_graph",
    "model.rules.constraints": "Constraints",
    "inputs.matrices.matrix": "Matrix",
    "inputs.points": "Points",
    "inputs.tsp_instance": "TspInstance",
    "inputs.walks.stops": "Stops",
    "kleiman.rules": "Rules",
    "results": "PathCover Progress Repair Result Tour Walk Witness",
}
_MODULE_OF = {name: module for module, names in _MODULES.items() for name in names.split()}
__all__ = sorted(_MODULE_OF)

TYPE_CHECKING = False  # as typing's, which is slow to import
if TYPE_CHECKING:
    from nx_kleiman.api.counting import all_hamiltonian_cycles as all_hamiltonian_cycles
    from nx_kleiman.api.counting import all_hamiltonian_paths as all_hamiltonian_paths
    from nx_kleiman.api.counting import count_hamiltonian_cycles as count_hamiltonian_cycles
    from nx_kleiman.api.counting import count_hamiltonian_paths as count_hamiltonian_paths
    from nx_kleiman.api.counting import random_hamiltonian_cycles as random_hamiltonian_cycles
    from nx_kleiman.api.counting import random_hamiltonian_paths as random_hamiltonian_paths
    from nx_kleiman.api.covers import path_cover as path_cover
    from nx_kleiman.api.cycles import (
        directed_hamiltonian_cycle as directed_hamiltonian_cycle,
    )
    from nx_kleiman.api.cycles import hamiltonian_cycle as hamiltonian_cycle
    from nx_kleiman.api.cycles import hamiltonian_path as hamiltonian_path
    from nx_kleiman.api.cycles import is_hamiltonian as is_hamiltonian
    from nx_kleiman.api.cycles import solve as solve
    from nx_kleiman.api.edge_ids import edge_ids as edge_ids
    from nx_kleiman.api.longest import longest_cycle as longest_cycle
    from nx_kleiman.api.longest import longest_path as longest_path
    from nx_kleiman.api.paper.experiments import Move as Move
    from nx_kleiman.api.paper.experiments import run_kleiman as run_kleiman
    from nx_kleiman.api.paper.pseudo_cycle import PseudoCycle as PseudoCycle
    from nx_kleiman.api.paper.theorems import admissible_steps as admissible_steps
    from nx_kleiman.api.paper.theorems import meets_necessary_condition as meets_necessary_condition
    from nx_kleiman.api.proofs import verify as verify
    from nx_kleiman.api.tours import kleiman_tsp as kleiman_tsp
    from nx_kleiman.api.tours import solve_tsp as solve_tsp
    from nx_kleiman.api.walks import solve_walk as solve_walk
    from nx_kleiman.api.walks import traveling_salesman_problem as traveling_salesman_problem
    from nx_kleiman.batches.many import solve_many as solve_many
    from nx_kleiman.drawing.map import write_map as write_map
    from nx_kleiman.drawing.picture import draw as draw
    from nx_kleiman.errors import InputWarning as InputWarning
    from nx_kleiman.errors import InvalidProof as InvalidProof
    from nx_kleiman.errors import NoHamiltonianCycle as NoHamiltonianCycle
    from nx_kleiman.errors import NoHamiltonianPath as NoHamiltonianPath
    from nx_kleiman.errors import SearchLimitReached as SearchLimitReached
    from nx_kleiman.errors import TourInterrupted as TourInterrupted
    from nx_kleiman.formats.files import read_graph as read_graph
    from nx_kleiman.formats.files import read_tsp as read_tsp
    from nx_kleiman.formats.routes.stops import read_stops as read_stops
    from nx_kleiman.formats.routes.writers import write_route as write_route
    from nx_kleiman.formats.tsplib.tours import read_tour as read_tour
    from nx_kleiman.formats.tsplib.tours import write_tour as write_tour
    from nx_kleiman.generators import boll_graph as boll_graph
    from nx_kleiman.generators import frieze_digraph as frieze_digraph
    from nx_kleiman.generators import k_in_k_out_digraph as k_in_k_out_digraph
    from nx_kleiman.generators import k_out_graph as k_out_graph
    from nx_kleiman.inputs.matrices.matrix import Matrix as Matrix
    from nx_kleiman.inputs.points import Points as Points
    from nx_kleiman.inputs.tsp_instance import TspInstance as TspInstance
    from nx_kleiman.inputs.walks.stops import Stops as Stops
    from nx_kleiman.kleiman.rules import Rules as Rules
    from nx_kleiman.model.rules.constraints import Constraints as Constraints
    from nx_kleiman.results import PathCover as PathCover
    from nx_kleiman.results import Progress as Progress
    from nx_kleiman.results import Repair as Repair
    from nx_kleiman.results import Result as Result
    from nx_kleiman.results import Tour as Tour
    from nx_kleiman.results import Walk as Walk
    from nx_kleiman.results import Witness as Witness
    from nx_kleiman.streets.connectivity import no_u_turns as no_u_turns
    from nx_kleiman.streets.splitting import split_streets as split_streets
else:

    def __getattr__(name):
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
        globals()[name] = value
        return value

    def __dir__():
        return [*__all__, "__version__"]
