"""Which solver runs when."""

from dataclasses import dataclass, replace
from functools import partial

from nx_kleiman.exact.dp import find_plan, solve_by_dp
from nx_kleiman.exact.witnesses import find_witness
from nx_kleiman.graphs.question import Instance, Question, Solver, Verdict
from nx_kleiman.hamiltonian.race import Race
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.contraction import Contraction
from nx_kleiman.kleiman.search import Search, Watcher, algorithm_name
from nx_kleiman.results import Witness

EXACT_SOLVERS = ("witness", "dp", "sat", "split")
DEEPEST_SPLIT = 40
FIRST_SHARE, LATER_SHARE = 2, 0.2  # of the search: a graph that needs a restart is seldom easy
LEADING_SHARE = 100  # for a solver that is all but sure to finish soon
AFFORDABLE_COST = 200_000  # steps a vertex, for the dynamic programme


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
        verdict = yield from self.racers(whole, instance, search).run()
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

    def racers(self, question: Question, instance: Instance, search: Solver) -> Race:
        """Easy graphs are done before the exact solvers start, and so lose no speed."""
        race, arcs = Race(self.meter), instance.graph.arcs
        late = 0.0
        if self.uses_search:
            name = algorithm_name(instance)
            race.enter(name, search, FIRST_SHARE)
            self.search.on_restart = partial(race.set_share, name, LATER_SHARE)
            late = (20_000 + (10 if self.depth else 100) * arcs) / LATER_SHARE
        if "witness" in self.exact:
            race.enter("witness", find_witness(question, self.meter), LEADING_SHARE, late / 10)
        if "dp" in self.exact:
            race.enter("dp", self.by_dp(instance, race), 1, late + 10 * arcs)
        if "split" in self.exact and self.depth < DEEPEST_SPLIT:
            delay = 200_000 if self.depth else 5_000_000
            race.enter("split", self.by_splitting(instance, race), 1, late + delay)
        if "sat" in self.exact:
            race.enter("sat", self.by_sat(instance), 2, late + 1_000_000 + 100 * arcs)
        return race

    def by_dp(self, instance: Instance, race: Race) -> Solver:
        plan = yield from find_plan(instance, self.search.random, self.meter)
        if plan is None:
            return None
        if plan.cost < AFFORDABLE_COST * instance.graph.size:
            race.set_share("dp", LEADING_SHARE)
        return (yield from solve_by_dp(instance, plan, self.meter))

    def by_sat(self, instance: Instance) -> Solver:
        from nx_kleiman.exact.sat import solve_by_sat  # with numpy and CaDiCaL, only when needed

        return (yield from solve_by_sat(instance, self.meter))

    def by_splitting(self, instance: Instance, race: Race) -> Solver:
        from nx_kleiman.exact.split import Split, find_cut

        cut = yield from find_cut(instance, self.search.random, self.meter)
        if cut is None:
            return None
        # The parts are likely to be easier, so the solvers on the whole give way.
        race.set_share("split", LEADING_SHARE if len(cut.ports) == 2 else 10)
        search = Search(self.search.random, self.meter)
        on_parts = replace(self, search=search, exact=EXACT_SOLVERS, depth=self.depth + 1)
        return (yield from Split(instance, cut, on_parts.decide, self.meter).solve())
