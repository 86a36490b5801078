"""Which solver runs when."""

from dataclasses import dataclass, replace

from nx_kleiman.exact.dp import solve_by_dp
from nx_kleiman.exact.witnesses import find_witness
from nx_kleiman.graphs.question import Instance, Question, Solver, Verdict
from nx_kleiman.hamiltonian.race import Racer, race
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.contraction import Contraction
from nx_kleiman.kleiman.search import Search, Watcher
from nx_kleiman.results import Witness

EXACT_SOLVERS = ("witness", "dp", "sat", "split")
DEEPEST_SPLIT = 40


@dataclass(slots=True)
class Portfolio:
    """Algorithm G or D, then a growing share of work for each exact solver."""

    search: Search
    meter: Meter
    uses_search: bool = True
    exact: tuple[str, ...] = EXACT_SOLVERS
    depth: int = 0  # of splits

    def decide(
        self, question: Question, start: Ints | None = None, watcher: Watcher | None = None
    ) -> Solver:
        """The verdict, with its order in the question's own vertices."""
        whole = question
        if question.directed and question.path and "witness" in self.exact:
            from nx_kleiman.exact.condensation import follow_components

            narrowed = follow_components(question, self.meter)
            if isinstance(narrowed, Verdict):
                return narrowed
            question = narrowed
        contraction = Contraction(
            question.instance(self.meter), self.meter, self.search.rules.contraction
        )
        if not contraction.is_possible:
            return (yield from self.explain_contradiction(whole, question, contraction))
        if contraction.paths.is_spanning():
            return Verdict("contraction", question.answer(contraction.paths.chained(False)))
        instance = contraction.contracted()

        def watch(move: str, order: Ints) -> object:
            return watcher and watcher(move, question.answer(contraction.expand(order)))

        if start is not None:
            start = contraction.restrict(question.instance_order(start))
        search = self.search.solve(instance, start, watch if watcher else None)
        verdict = yield from race(self.racers(whole, instance, search), self.meter)
        if verdict is not None and verdict.order is not None:
            verdict.order = question.answer(contraction.expand(verdict.order))
        return verdict

    def explain_contradiction(
        self, whole: Question, question: Question, contraction: Contraction
    ) -> Solver:
        """Prefer a plainer witness to the list of forced edges."""
        if "witness" in self.exact and (verdict := (yield from find_witness(whole, self.meter))):
            return verdict
        if question is not whole:
            cause = "the arcs that pass the strong components in turn force a contradiction"
            return Verdict("contraction", None, cause=cause)
        stuck = question.own_vertex(contraction.paths.stuck)
        edges = question.own_edges(contraction.forced_edges())
        witness = Witness("contraction", () if stuck is None else (stuck,), edges)
        place = "the ends of the path" if stuck is None else "node {0}"
        cause = f"the edges that it would have to use leave no way to complete it at {place}"
        return Verdict("contraction", None, witness, cause)

    def racers(self, question: Question, instance: Instance, search: Solver) -> list[Racer]:
        """Easy graphs are done before the exact solvers start, and so lose no speed."""
        racers = []
        late = 0
        if self.uses_search:
            racers.append(Racer("algorithm_d" if instance.directed else "algorithm_g", search, 0.25))
            late = 4 * (20_000 + 100 * instance.graph.arcs)
        if "witness" in self.exact:
            racers.append(Racer("witness", find_witness(question, self.meter), 100, late - 1))
        if "dp" in self.exact:
            solver = solve_by_dp(instance, self.search.random, self.meter)
            racers.append(Racer("dp", solver, 1, late + 100 * instance.graph.arcs))
        late += 1_000_000 + 100 * instance.graph.arcs
        if "sat" in self.exact:
            racers.append(Racer("sat", self.by_sat(instance), 2, late))
        if "split" in self.exact and self.depth < DEEPEST_SPLIT:
            racers.append(Racer("split", self.by_splitting(instance, racers), 1, late + 5_000_000))
        return racers

    def by_sat(self, instance: Instance) -> Solver:
        from nx_kleiman.exact.sat import solve_by_sat  # with numpy and CaDiCaL, only when needed

        return (yield from solve_by_sat(instance, self.meter))

    def by_splitting(self, instance: Instance, racers: list[Racer]) -> Solver:
        from nx_kleiman.exact.split import Split, find_cut

        cut = yield from find_cut(instance, self.search.random, self.meter)
        if cut is None:
            return None
        # The parts are likely to be easier, so the solvers on the whole give way.
        for racer in racers:
            if racer.name == "split":
                racer.share = 100 if len(cut.ports) == 2 else 10
        search = Search(self.search.random, self.meter)
        on_parts = replace(self, search=search, exact=EXACT_SOLVERS, depth=self.depth + 1)
        return (yield from Split(instance, cut, on_parts.decide, self.meter).solve())
