"""Draw the excess of tours against the time of the call, for us and the peers."""

import argparse
from statistics import mean

import matplotlib.pyplot as plt

from benchmarks.common import PICTURES, print_table
from benchmarks.instances import instances
from benchmarks.tsp import MIDDLE, OURS, Runner, on_instance

LIMITS = 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 3, 10, 60
# LKH prepares for seconds, whatever its limit.
LIMITS_OF = {OURS: LIMITS, "fast-tsp": LIMITS, "LKH": (1, 10, 60)}
SMALLEST_SHOWN = 0.001  # per cent


def curve(run, solver):
    """For each limit, the mean time and the mean excess on every third instance."""
    chosen = sorted(instances("waterloo", MIDDLE), key=lambda each: each.size)[1::3]
    for limit in LIMITS_OF[solver]:
        seeds = range(3 if limit <= 1 and solver != "LKH" else 1)
        records = [run(on_instance, each, limit, solver, seed) for each in chosen for seed in seeds]
        yield tuple(mean(record[key] for record in records) for key in ("seconds", "excess"))


def draw(curves):
    figure, axes = plt.subplots(figsize=(7, 4.2), layout="constrained")
    for (solver, points), marker in zip(curves.items(), "os^", strict=True):
        seconds, excess = zip(*points, strict=True)
        axes.loglog(
            seconds, [max(each, SMALLEST_SHOWN) for each in excess], marker=marker, label=solver
        )
    axes.set(xlabel="Time of the call", ylabel="Excess over the best known tour")
    axes.set_xticks([0.01, 0.1, 1, 10, 60], ["10 ms", "0.1 s", "1 s", "10 s", "60 s"])
    axes.set_yticks([0.001, 0.01, 0.1, 1, 10], ["≤ 0.001%", "0.01%", "0.1%", "1%", "10%"])
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(PICTURES / "excess-by-time.png", dpi=110)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fresh", action="store_true", help="forget earlier runs")
    parser.set_defaults(seeds=3)
    runner = Runner(parser.parse_args())
    curves = {solver: list(curve(runner, solver)) for solver in LIMITS_OF}
    rows = ((name, f"{s:.3f}", f"{e:.4f}%") for name, points in curves.items() for s, e in points)
    print_table(["Solver", "Seconds", "Excess"], rows)
    draw(curves)
