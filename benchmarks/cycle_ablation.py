"""What each solver and special start for cycles is worth: the time of each family without it."""

import argparse

import nx_kleiman as nk
from benchmarks.ablation import no_answer, no_steps, without_each
from benchmarks.common import print_table
from benchmarks.cycle_families import FAMILIES, seconds_for, settle
from nx_kleiman.solvers.cycles import portfolio, search, strong_components
from testbed.families import gadget_graph

# Each part: where it is, and what stands in for it.
PARTS = {
    "Algorithms G and D": (portfolio.KleimanSearch, "steps", no_steps),
    "the patched cover as a start": (portfolio, "patched_cover", no_answer),
    "a sample of a dense graph": (search, "try_sample", no_answer),
    "two-way arcs alone": (search, "try_undirected", no_answer),
    "strong components": (strong_components, "follow_components", lambda problem, _: problem),
    "`cycle_cover`": (portfolio.CoverSearch, "steps", no_steps),
    "its starts from easier problems": (portfolio, "variants", no_steps),
    "`two_regular`": (portfolio.TwoRegular, "steps", no_steps),
    "`witness`": (portfolio.Witnesses, "steps", no_steps),
    "`backtracking`": (portfolio.SmallSearch, "steps", no_steps),
    "`dp`": (portfolio.Treewidth, "steps", no_steps),
    "`split`": (portfolio.Splitting, "steps", no_steps),
    "`sat`": (portfolio.Sat, "steps", no_steps),
    "`sat` with faces": (portfolio.PlanarSat, "steps", no_steps),
}


def ratios_of(family, time_limit):
    graphs = FAMILIES[family]()
    usual, others = without_each(PARTS, lambda: seconds_for(settle, graphs, family, time_limit))
    ratios = {part: seconds / usual for part, seconds in others.items()}
    print(f"{family}, {usual:.2f} s:", {part: round(ratio, 2) for part, ratio in ratios.items()})
    return ratios


def rows(ratios):
    for part in PARTS:
        ranked = sorted((own[part], family) for family, own in ratios.items() if part in own)
        if ranked:
            yield part, *(f"{family}: {ratio:.2g}" for ratio, family in (ranked[-1], ranked[0]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=list(FAMILIES))
    parser.add_argument("--time-limit", type=float, default=2)
    options = parser.parse_args()
    nk.solve(gadget_graph(40, 0))  # the imports are not timed
    ratios = {family: ratios_of(family, options.time_limit) for family in options.families}
    print_table(["Without", "Greatest ratio", "Least ratio"], rows(ratios))
