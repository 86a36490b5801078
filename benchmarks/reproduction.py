"""The paper's claims, measured. Everything is seeded; only the times change from run to run."""

import math
import random
from dataclasses import replace
from statistics import median

import networkx as nx
import numpy as np
from matplotlib.figure import Figure
from scipy.stats import binomtest

import nx_kleiman as nk
from benchmarks.common import PICTURES, print_table
from testbed.families import FAMILIES, two_cycles_digraph

PAPER = nk.Rules(look_ahead=False, restarts=False)
PAPER_FAMILIES = {name: family for name, family in FAMILIES.items() if name != "cubic"}
GRAPHS_BY_SIZE = {100: 50, 1_000: 20, 10_000: 10, 100_000: 3}
TRIALS = 200_000
MAX_ITERATIONS = 10_000_000  # of a run on a hard graph


def as_in_paper(G, seed, rules=PAPER, **options):
    return nk.run_kleiman(G, rules=rules, start="random", seed=seed, **options)


def by_default(G, seed):
    return nk.solve(G, seed=seed)


def probabilities():
    rng, nodes = random.Random(0), range(10_000)
    is_admissible = nk.PseudoCycle(nx.empty_graph(nodes), nodes).is_admissible

    def two_of_six(a, b, b2, c, c2, d, d2):
        """Two edges at a; one more at the b of each; and two at H(a), which both share."""
        pairs = (b, c), (b2, c2), (b, d), (b2, d), (b, d2), (b2, d2)
        return sum(is_admissible((a, *pair)) for pair in pairs) >= 2

    for theorem, claim, count, event in (
        ("A", 1 / 2, 3, lambda *three: is_admissible(three)),
        ("D", 1 / 3, 4, lambda *four: is_admissible(four[:2], four[2:])),
        ("E", 13 / 16, 7, two_of_six),
    ):
        hits = sum(event(*rng.sample(nodes, count)) for _ in range(TRIALS))
        low, high = binomtest(hits, TRIALS).proportion_ci(0.99, "wilson")
        yield theorem, f"{claim:.4f}", f"{hits / TRIALS:.4f}", f"{low:.4f} to {high:.4f}"


def hamiltonian_graphs(family, size, count):
    graphs = (family(size, seed) for seed in range(count))
    return (G for G in graphs if nk.is_hamiltonian(G))


def found(results):
    return [result for result in results if result.status == "found"]


def median_of(results, name):
    return (
        median(getattr(result, name) for result in found(results)) if found(results) else math.nan
    )


def n_log_n(size):
    return size * math.log(size)


def cells(results, size):
    share = median_of(results, "iterations") / n_log_n(size)
    return f"{len(found(results))} of {len(results)}", f"{share:.2g}" if found(results) else ""


def success_rates(runs):
    """Fills `runs` with the paper's and the default results, by family and size."""
    for name, family in PAPER_FAMILIES.items():
        for size, count in GRAPHS_BY_SIZE.items():
            graphs = enumerate(hamiltonian_graphs(family, size, count))
            pairs = [(as_in_paper(G, seed), by_default(G, seed)) for seed, G in graphs]
            paper, default = runs[name, size] = list(zip(*pairs, strict=True))
            times = [f"{1e3 * median_of(results, 'seconds'):,.1f}" for results in (paper, default)]
            yield name, f"{size:,}", *cells(paper, size), times[0], *cells(default, size), times[1]


def curve(runs, name, setting, measure):
    """A median of no iterations counts as one, which has a logarithm."""
    return [median_of(runs[name, size][setting], measure) or 1 for size in GRAPHS_BY_SIZE]


def exponent(values):
    return f"{np.polyfit(np.log(list(GRAPHS_BY_SIZE)), np.log(values), 1)[0]:.2f}"


BOUNDS = {
    "iterations": ("4 n ln n", [4 * n_log_n(n) for n in GRAPHS_BY_SIZE]),
    "seconds": ("slope of n^1.5 ln⁴ n", [2e-9 * n**1.5 * math.log(n) ** 4 for n in GRAPHS_BY_SIZE]),
}


def growth(runs):
    yield "The paper's bounds", *(exponent(bound) for _, bound in BOUNDS.values()), "", ""
    for name in PAPER_FAMILIES:
        yield name, *(exponent(curve(runs, name, s, measure)) for s in (0, 1) for measure in BOUNDS)


def plot_growth(runs):
    figure = Figure(figsize=(9, 4), layout="constrained")
    for ax, (measure, (label, bound)) in zip(figure.subplots(1, 2), BOUNDS.items(), strict=True):
        ax.loglog(list(GRAPHS_BY_SIZE), bound, "k:", label=label)
        for i, name in enumerate(PAPER_FAMILIES):
            ax.loglog(list(GRAPHS_BY_SIZE), curve(runs, name, 0, measure), f"C{i}o-", label=name)
            ax.loglog(list(GRAPHS_BY_SIZE), curve(runs, name, 1, measure), f"C{i}.--")
        ax.set(xlabel="nodes", ylabel=f"median {measure}")
        ax.legend(fontsize=8)
    figure.suptitle("The paper's settings (solid) and the defaults (dashed)")
    figure.savefig(PICTURES / "growth.png", dpi=100)


def parts(size=1_000):
    graphs = [list(hamiltonian_graphs(family, size, 20)) for family in PAPER_FAMILIES.values()]
    settings = {"The paper's": PAPER}
    for part in "rotations", "POTDTCs", "DIFF", "contraction":
        settings[f"without {part}"] = replace(PAPER, **{part.lower(): False})
    settings["with the look-ahead"] = replace(PAPER, look_ahead=True)
    for title, rules in settings.items():
        results = ([as_in_paper(G, seed, rules) for seed, G in enumerate(own)] for own in graphs)
        yield title, *("; ".join(filter(None, cells(own, size))) for own in results)


def de_bruijn_digraph(size):
    return nx.DiGraph((v, (2 * v + bit) % size) for v in range(size) for bit in (0, 1))


HARD_FAMILIES = {
    "GP(n, 2), n ≡ 3 mod 6": [nx.generalized_petersen_graph(n, 2) for n in range(9, 64, 6)],
    "de Bruijn digraph": [de_bruijn_digraph(2**k) for k in range(4, 10)],
    "two random cycles, directed": [two_cycles_digraph(2**k) for k in range(4, 10)],
}


def hard_graphs(ax):
    for name, graphs in HARD_FAMILIES.items():
        points = []
        for G in graphs:
            budget = round(12 * len(G) ** 2 * n_log_n(len(G)))
            limit = min(budget, MAX_ITERATIONS)
            results = [as_in_paper(G, seed, max_iterations=limit) for seed in range(5)]
            middle, default = median(result.iterations for result in results), by_default(G, 0)
            points.append((len(G), middle))
            iterations = f"{'over ' * (middle >= limit)}{middle:,}"
            time = f"{1e3 * default.seconds:.1f} ms, {default.solved_by}"
            yield name, len(G), f"{len(found(results))} of 5", iterations, f"{budget:.1e}", time
            if not found(results):
                break
        ax.loglog(*zip(*points, strict=True), "o-", label=name)


def plot_hard_graphs():
    figure = Figure(figsize=(6, 4), layout="constrained")
    ax, sizes = figure.add_subplot(), np.array([16, 512])
    header = ["Family", "Nodes", "Solved", "Median iterations", "12 n³ ln n", "The default"]
    print_table(header, hard_graphs(ax))
    ax.loglog(sizes, 12 * sizes**3 * np.log(sizes), "k:", label="12 n³ ln n")
    ax.axhline(MAX_ITERATIONS, color="grey", linewidth=0.8, label="where runs are stopped")
    ax.set(xlabel="nodes", ylabel="median iterations, up to the limit of a run")
    ax.minorticks_off()
    ax.set_xticks(ticks := [16, 32, 64, 128, 256, 512], map(str, ticks))
    ax.legend(fontsize=8, loc="upper left")
    figure.savefig(PICTURES / "hard.png", dpi=100)


if __name__ == "__main__":
    print_table(["Theorem", "Claim", "Measured", "99% interval"], probabilities())
    runs, columns = {}, ["solved", "iterations / n ln n", "ms"]
    both = [f"{setting}: {column}" for setting in ("Paper", "Default") for column in columns]
    print_table(["Family", "Nodes", *both], success_rates(runs))
    both = [f"{setting}: {column}" for setting in ("Paper", "Default") for column in BOUNDS]
    print_table(["Exponent of n", *both], growth(runs))
    plot_growth(runs)
    print_table(["Rules", *PAPER_FAMILIES], parts())
    plot_hard_graphs()
