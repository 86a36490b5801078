"""A cycle lies within one block, and a path goes from block to block along their tree."""

from collections.abc import Iterator

import numpy as np

from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.connectivity import DepthFirst
from nx_kleiman.solvers.longest.partial_paths import PartialPath, PathsByStart, better, lone, offer
from nx_kleiman.solvers.longest.pieces import Pieces
from nx_kleiman.solvers.longest.subgraph import Subgraph


class Blocks:
    """The blocks of the graph without its directions. Each hangs from its `top` vertex."""

    def __init__(self, whole: Subgraph, size: int, root: int, meter: Meter) -> None:
        search = DepthFirst(whole.graph(size, meter, whole.directed), meter, root)
        entered, self.top = np.asarray(search.entered), np.asarray(search.parent)
        is_downwards = entered[whole.tails] < entered[whole.heads]
        of_arcs = np.asarray(search.blocks())[np.where(is_downwards, whole.heads, whole.tails)]
        self.arcs, self.starts = whole.sorted_by(of_arcs, size)
        self.sizes = np.diff(self.starts)  # in arcs; 0 where a vertex names no block
        named = np.flatnonzero(self.sizes)
        # Each comes after all that hang from it, and of those with one top the largest comes last.
        self.upwards = named[np.lexsort((self.sizes[named], -entered[self.top[named]]))]

    def part(self, block: int) -> Subgraph:
        """Return the subgraph of a block."""
        return self.arcs[self.starts[block] : self.starts[block + 1]]


class CycleInBlocks:
    """The longest cycle of a graph, as the best of its blocks' cycles."""

    def __init__(self, whole: Subgraph, problem: Problem, meter: Meter) -> None:
        self.meter = meter
        if whole.directed:
            component = np.asarray(DepthFirst(whole.graph(problem.size, meter), meter).component)
            whole = whole[component[whole.tails] == component[whole.heads]]
        self.blocks = blocks = Blocks(whole, problem.size, 0, meter)
        with_cycles = np.flatnonzero(blocks.sizes > (0 if whole.directed else 2))
        owners = np.repeat(np.arange(problem.size), blocks.sizes)
        gains = np.bincount(owners, np.minimum(blocks.arcs.costs, 0), problem.size)[with_cycles]
        min_costs = gains if whole.directed else gains / 2
        self.promising_first = sorted(zip(min_costs.tolist(), with_cycles.tolist(), strict=True))

    def best(self, pieces: Pieces) -> PartialPath | None:
        """Return the best cycle so far, with its bound."""
        best = None
        for min_cost, block in self.promising_first:
            if best is not None and min_cost >= best.cost:
                break
            best = better(best, pieces.cycle(block, self.blocks.part(block), best))
        return best


class PathThroughBlocks:
    """The longest path, as a chain of paths through blocks.

    For an undirected graph. It has no target unless it has a source.

    Going up the tree, `down` holds for each vertex the best path from it into the blocks below it
    that have been passed. A path from the source is such a path from the root. A path with free
    ends has one block that is passed last of those it uses, and goes down from both its ends there.
    """

    def __init__(self, whole: Subgraph, problem: Problem, meter: Meter) -> None:
        self.problem, self.meter = problem, meter
        root = problem.source
        if root is None:  # in the largest block, which then needs only one search
            blocks = Blocks(whole, problem.size, 0, meter)
            root = int(blocks.sizes.argmax())
        self.blocks = Blocks(whole, problem.size, root, meter)
        last_vertices = range(problem.size) if problem.target is None else [problem.target]
        self.lone_ends = {v: lone(v) for v in last_vertices}

    def upwards(self) -> Iterator[tuple[int, int, bool]]:
        """Return each block, its top, and whether a later block can go on from there."""
        order, top = self.blocks.upwards, self.blocks.top
        has_sequel = (top[top[order]] >= 0) | (top[order] == np.r_[top[order[1:]], -1])
        return zip(order.tolist(), top[order].tolist(), has_sequel.tolist(), strict=True)

    def best(self, pieces: Pieces) -> PartialPath | None:
        """Return the best path so far, with its bound."""
        source, blocks = self.problem.source, self.blocks
        down: PathsByStart = dict(self.lone_ends)
        best: PartialPath | None = lone(0)
        costs = blocks.arcs.costs.tolist()
        for block, top, has_sequel in self.upwards():
            self.meter.spend(PYTHON_RECORD)
            if blocks.starts[block + 1] - blocks.starts[block] > 2:
                part = blocks.part(block)
                ends = {v: down[v] for v in part.vertices if v in down}
                if source is None:
                    best = better(best, pieces.path(("across", block), part, ends, ends, best))
                if source is not None or has_sequel:
                    ends.pop(top, None)
                    offer(down, top, pieces.path(("down", block), part, {top: lone(top)}, ends))
            elif block in down:  # a bridge, which goes by its lower end
                cost = costs[blocks.starts[block]]
                if source is None:
                    best = better(best, down[block].after_front(down[top], cost))
                offer(down, top, down[block].after_vertex(top, cost))
        return best if source is None else down.get(source)
