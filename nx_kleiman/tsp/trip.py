"""A travelling-salesman question as one closed tour: an open path is closed by a helper city."""

import numpy as np

from nx_kleiman.graphs.question import as_asked
from nx_kleiman.hamiltonian.request import Request
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.tsp.cities import Cities, Floats
from nx_kleiman.tsp.fragments import Fragments


class Trip:
    def __init__(self, cities: Cities, request: Request) -> None:
        self.cities = cities
        self.request = request
        self.size = cities.size + request.path
        # A required arc has a direction, even among symmetric weights.
        self.is_symmetric = cities.is_symmetric and not (cities.nodes.directed and request.required)
        ends = (
            [(cities.size, request.source), (request.target, cities.size)] if request.path else []
        )
        self.fixed_edges = [(u, v) for u, v in ends if u is not None and v is not None]
        self.has_free_end = len(self.fixed_edges) < len(ends)
        self.fixed_edges += request.required
        self.fixed = self.fragments()
        for u, v in request.required:
            if u != v and np.isinf(cities.weights([u], [v])[0]):
                edge = cities.nodes.labels[u], cities.nodes.labels[v]
                raise ValueError(f"the required edge {edge!r} has no finite weight")

    def fragments(self) -> Fragments:
        """The fixed edges, as far as one tour can hold them."""
        fragments = Fragments(self.size, not self.is_symmetric)
        for u, v in self.fixed_edges:
            fragments.link(u, v)
        return fragments

    def fixed_edges_fit(self) -> bool:
        return self.fixed.links == len(self.fixed_edges)

    def answer(self, order: Ints) -> Ints:
        return as_asked(order, self.request.path, self.request.source, self.request.target)

    def weights(self, order: Ints) -> Floats:
        return self.cities.weights(order_array := np.asarray(order), np.roll(order_array, -1))

    def uses_only_lightest(self, order: Ints) -> bool:
        heavier = np.count_nonzero(self.weights(order) != self.cities.lightest)
        return bool(heavier == (2 if self.request.path and self.cities.lightest else 0))

    def cap_weights(self, weight: float) -> None:
        """Cap the weights above any that a tour of this weight can hold."""
        lightest = min(self.cities.lightest, 0)
        self.cities.distances.ceiling = 2 * (weight - lightest * self.size) - lightest + 1e-290
