"""Lines, dots and arrows, whose sizes shrink as the nodes grow in number."""

import math
from typing import Any

import numpy as np

from nx_kleiman.formats.routes.units import Unit
from nx_kleiman.model.weights import Floats

ROUTE, WITNESS, START, EDGE, NODE = "#0b62a4", "#d1341f", "#f2a30f", "#7d8790", "#23292e"
MAX_ARROWS = 60


class Canvas:
    """A matplotlib axes, with the marks that pictures are made of.

    On a map of the whole earth, `period` is its width: what leaves one side enters the other.
    """

    def __init__(self, ax: Any, count: int, period: float = math.inf) -> None:
        self.ax, self.period = ax, period
        self.scale = min(1.0, max(0.12, 8 / math.sqrt(count)))

    def steps_of(self, lines: list[Floats]) -> Floats:
        """Return the segments of some lines.

        As pairs of points. One that is shorter the other way round the earth becomes two.
        """
        steps = np.concatenate(
            [np.empty((0, 2, 2)), *(np.stack([line[:-1], line[1:]], axis=1) for line in lines)]
        )
        across = steps[:, 1, 0] - steps[:, 0, 0]
        wraps = np.abs(across) > self.period / 2
        shift = np.sign(across[wraps]) * self.period
        leaving, entering = steps[wraps], steps[wraps]
        leaving[:, 1, 0] -= shift
        entering[:, 0, 0] += shift
        return np.concatenate([steps[~wraps], leaving, entering])

    def lines(self, steps: Any, color: str, width: float, **style: Any) -> None:
        """Draw segments."""
        from matplotlib.collections import LineCollection

        lines = LineCollection(list(steps), color=color, linewidth=width, **style)
        self.ax.add_collection(lines, autolim=False)

    def dots(self, places: Floats, color: str, diameter: float, **style: Any) -> None:
        """Draw a dot at each place."""
        self.ax.scatter(*places.T, s=diameter**2, c=color, linewidths=0, zorder=3, **style)

    def arrows(self, steps: Floats) -> None:
        """Draw arrowheads.

        On each step or, if there are many, on the longest of each stretch.
        """
        lengths = np.linalg.norm(steps[:, 1] - steps[:, 0], axis=1)
        is_few = len(steps) <= MAX_ARROWS
        stretch = (
            np.arange(len(steps)) if is_few else (lengths.cumsum() * 30 // (lengths.sum() or 1))
        )
        for each in np.unique(stretch):
            longest = np.where(stretch == each, lengths, -1).argmax()
            if lengths[longest] > lengths.sum() / (100 if is_few else 1_000):
                tail, head = steps[longest]
                style = {
                    "arrowstyle": "-|>",
                    "color": ROUTE,
                    "mutation_scale": 16,
                    "shrinkA": 0,
                    "shrinkB": 0,
                }
                self.ax.annotate(
                    "",
                    0.4 * tail + 0.6 * head,
                    0.45 * tail + 0.55 * head,
                    arrowprops=style,
                    zorder=2,
                )

    def scale_bar(self, width: float) -> None:
        """Draw a scale bar for a picture that is about so many kilometres wide."""
        from mpl_toolkits.axes_grid1.anchored_artists import AnchoredSizeBar

        power = 10 ** math.floor(math.log10(width / 5))
        length = max(step * power for step in (1, 2, 5) if step * power <= width / 4.9)
        words = Unit("km").say(length) if length >= 1 else Unit("m").say(1_000 * length)
        bar = AnchoredSizeBar(
            self.ax.transData,
            length,
            words,
            "upper left",
            frameon=False,
            sep=3,
            pad=0,
            bbox_to_anchor=(0, 0),
            bbox_transform=self.ax.transAxes,
        )
        self.ax.add_artist(bar)
