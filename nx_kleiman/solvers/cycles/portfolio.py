"""Which solver for cycles runs when."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from nx_kleiman.engine import shares
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.solver import Context, Work, finish
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kleiman.forcing.contraction import Contraction
from nx_kleiman.kleiman.search.solver import (
    KleimanSearch,
    Watcher,
    attempt_length,
    quick_iterations,
)
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Chain, CycleChain, as_undirected_cycle
from nx_kleiman.solvers.cycles.connectivity import min_degree
from nx_kleiman.solvers.cycles.covers.solver import CoverSearch, TwoRegular, patched_cover
from nx_kleiman.solvers.cycles.covers.variants import variants
from nx_kleiman.solvers.cycles.sat.solver import PlanarSat, Sat
from nx_kleiman.solvers.cycles.small.solver import SmallSearch
from nx_kleiman.solvers.cycles.split.solver import Splitting
from nx_kleiman.solvers.cycles.treewidth.solver import Treewidth
from nx_kleiman.solvers.cycles.witnesses import Witnesses, WitnessSearch

EXACT_SOLVERS = (Witnesses.name, SmallSearch.name, Treewidth.name, Splitting.name, Sat.name)
DEEPEST_SPLIT = 40
MIN_FOR_COVERS = 100  # vertices; the exact solvers are quicker on fewer
HEAD_START = 20_000  # steps; easy graphs are done before the exact solvers begin, and lose no speed
HEAD_START_PER_ARC = 100  # many times what the greedy start takes
PART_HEAD_START_PER_ARC = 10  # a part of a split graph is already known not to be easy
WITNESS_EARLINESS = 10  # witnesses take linear time, so they wait for only a tenth of that
DP_DELAY_PER_ARC = 10  # about what the witnesses take
SAT_DELAY, SAT_DELAY_PER_ARC = 1_000_000, 100  # a small narrow graph is done before CaDiCaL loads
SPLIT_DELAY = 5_000_000  # looking for a cut loads scipy
PART_SPLIT_DELAY = 200_000  # scipy is loaded, and one cut suggests more


@dataclass(slots=True)
class Portfolio:
    """The solvers for cycles: Algorithm G or D, then a growing share for each exact solver."""

    context: Context
    search: KleimanSearch
    uses_search: bool = True
    exact: tuple[str, ...] = EXACT_SOLVERS
    depth: int = 0  # of splits

    def decide(
        self, problem: Problem, start: Ints | None = None, watcher: Watcher | None = None
    ) -> Work[Outcome]:
        """Reduce the problem, race the solvers on what is left, and lift their outcome back."""
        meter, original = self.context.meter, problem
        if not problem.path and Witnesses.name in self.exact:
            # This is the usual "none" among small graphs, and it needs no reduction.
            if min_degree(problem.graph) < (1 if problem.directed else 2):
                return WitnessSearch(problem, meter).by_degree() or Outcome()
        elif problem.directed and Witnesses.name in self.exact:
            from nx_kleiman.solvers.cycles.strong_components import follow_components  # needs numpy

            narrowed = follow_components(problem, meter)
            if isinstance(narrowed, Outcome):
                return narrowed
            problem = narrowed
        chain = as_undirected_cycle(problem, meter)
        contraction = Contraction(chain.simpler, meter, self.search.rules.contraction)
        outcome = contraction.settled
        if outcome is None:
            chain.append(contraction)
            self.search.improve_start = patched_cover
            self.search.first_order = None if start is None else chain.lower_order(start)
            if watcher is not None:
                self.search.watcher = lambda move, order: watcher(move, chain.lift_order(order))
            outcome = Outcome()
            yield from race(self.entries(original, chain), outcome, self.context)
        elif outcome.is_ruled_out:
            return (yield from self.explain_contradiction(original, chain, outcome))
        return chain.lift(outcome)

    def explain_contradiction(
        self, original: Problem, chain: CycleChain, forced: Outcome
    ) -> Work[Outcome]:
        """Prefer a plainer witness to the list of forced edges."""
        if Witnesses.name in self.exact:
            plainer = Outcome()
            for _ in Witnesses().steps(original, plainer, self.context):
                yield
            if plainer.is_settled:
                return plainer
        if chain.original is not original:
            cause = "the arcs that pass the strong components in turn force a contradiction"
            return ruled_out(forced.solver, cause)
        assert forced.witness is not None
        witness = Chain(original, *chain.links).lift_witness(forced.witness)
        position = "node {0}" if witness.nodes else "the ends of the path"
        cause = f"the edges that it would have to use leave no way to complete it at {position}"
        return ruled_out(forced.solver, cause, witness)

    def entries(self, original: Problem, chain: CycleChain) -> Iterator[Entry]:
        """Yield the solvers of the race, each with its share."""
        contracted = chain.simpler
        arcs, late = contracted.graph.arcs, 0.0
        if self.uses_search:
            yield Entry(self.search, contracted, shares.FIRST_ATTEMPT_SHARE)
            an_arc = PART_HEAD_START_PER_ARC if self.depth else HEAD_START_PER_ARC
            late = (HEAD_START + an_arc * arcs) / shares.LATER_ATTEMPT_SHARE
        if self.uses_search and self.exact and not self.depth and contracted.size >= MIN_FOR_COVERS:
            # For an undirected cycle, the patched cover that starts Algorithm G does as well.
            if original.directed or original.path:
                covers = CoverSearch(partial(self.circuits, chain))
                yield Entry(covers, contracted, shares.COVER_SHARE, late)
            yield Entry(TwoRegular(), contracted, shares.LEADING_SHARE)
        if Witnesses.name in self.exact:
            # A witness is for a person to check, so it speaks of the problem as it was given.
            yield Entry(Witnesses(), original, shares.LEADING_SHARE, late / WITNESS_EARLINESS)
        if SmallSearch.name in self.exact:
            yield Entry(SmallSearch(), contracted, shares.USUAL_SHARE, late)
        if Treewidth.name in self.exact:
            delay = DP_DELAY_PER_ARC * arcs
            yield Entry(Treewidth(), contracted, shares.USUAL_SHARE, late + delay)
        if Splitting.name in self.exact and self.depth < DEEPEST_SPLIT:
            delay = PART_SPLIT_DELAY if self.depth else SPLIT_DELAY
            yield Entry(Splitting(self.decide_part), contracted, shares.USUAL_SHARE, late + delay)
        if Sat.name in self.exact:
            delay = SAT_DELAY + SAT_DELAY_PER_ARC * arcs
            yield Entry(Sat(), contracted, shares.SAT_SHARE, late + delay)
            if original.directed and not original.path and contracted.size >= MIN_FOR_COVERS:
                yield Entry(PlanarSat(chain.lower_order), original, shares.SAT_SHARE, late + delay)

    def circuits(self, chain: CycleChain) -> Work[list[Ints]]:
        """Return starts for the search among covers: answers to easier, related problems."""
        problem = chain.original
        for variant in variants(problem, self.context):
            patience = attempt_length if problem.directed else quick_iterations
            search = KleimanSearch(max_iterations=patience(problem.size))
            with self.context.budget.without_reports():
                order = finish(Portfolio(self.context, search, exact=()).decide(variant)).order
            yield
            if order is not None:
                backwards = [as_ints(as_list(order)[::-1])] if problem.directed else []
                return [chain.lower_order(each) for each in [order, *backwards]]
        return []

    def decide_part(self, part: Problem) -> Work[Outcome]:
        """Settle one part of a split graph with a race of its own."""
        on_part = Portfolio(self.context, KleimanSearch(), self.uses_search, depth=self.depth + 1)
        return on_part.decide(part)
