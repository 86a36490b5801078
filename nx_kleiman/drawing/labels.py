"""Labels that keep clear of each other and of the dots."""

import textwrap
from typing import Any

import numpy as np

from nx_kleiman.errors import warn
from nx_kleiman.model.weights import Floats

SIDES = [(1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1)]
DISTANCES = [
    5,
    16,
    30,
    48,
    70,
    100,
    135,
]  # in points; beyond the first, a thin line leads to the dot
WIDTH, MAX_LINES = 22, 4
MAX_STEPS = 4_000


def drawable(words: str) -> str:
    """Return the text with ? for each letter that the fonts lack."""
    from matplotlib import rcParams
    from matplotlib.font_manager import FontProperties, findfont, get_font

    fonts = [
        get_font(findfont(FontProperties(family=[family]))) for family in rcParams["font.family"]
    ]
    return "".join(
        letter if letter == "\n" or any(font.get_char_index(ord(letter)) for font in fonts) else "?"
        for letter in words
    )


def warn_of_missing_letters(texts: list[str]) -> None:
    """Warn once if the fonts lack letters of these texts."""
    if lacking := [text for text in texts if text.isprintable() and drawable(text) != text]:
        warn(
            f"the picture's font cannot write {lacking[0]!r}, so it has ? there; "
            "add a font that can to matplotlib's font.family"
        )


def add_labels(ax: Any, places: Floats, texts: list[str], steps: Floats) -> None:
    """Put each label at the nearest free spot, if possible off the route and facing outwards."""
    ax.figure.draw_without_rendering()  # which settles the size and the scale of the axes
    pixels, a_point = ax.transData.transform(places), ax.figure.dpi / 72
    taken = np.hstack([pixels - 3 * a_point, pixels + 3 * a_point])
    ends = ax.transData.transform(steps[:MAX_STEPS].reshape(-1, 2)).reshape(-1, 2, 2)
    on_route = np.linspace(ends[:, 0], ends[:, 1], 2 + 4_000 // (1 + len(ends))).reshape(-1, 2)
    on_route = np.hstack([on_route, on_route + 1])
    frame = ax.get_window_extent().extents
    for place, pixel, text in zip(places, pixels, texts, strict=True):
        words = drawable(textwrap.fill(text, WIDTH, max_lines=MAX_LINES, placeholder="…"))
        probe = ax.text(*place, words, fontsize=9, parse_math=False)
        size = probe.get_window_extent().size + 2 * a_point
        probe.remove()
        outwards = pixel - pixels.mean(axis=0)
        sides = np.array(sorted(SIDES, key=lambda side: -np.dot(side, outwards) / np.hypot(*side)))
        offsets = np.vstack([sides * distance for distance in DISTANCES])
        centres = pixel + offsets * a_point + np.sign(offsets) * size / 2
        boxes = np.hstack([centres - size / 2, centres + size / 2])
        covered = (
            shared_areas(boxes, taken).sum(axis=1)
            + size.prod()
            - shared_areas(boxes, frame[None])[:, 0]
        )
        hides_route = shared_areas(boxes, on_route).any(axis=1)
        best = int(
            (1_000 * covered.round() + np.abs(offsets).max(axis=1) + 15 * hides_route).argmin()
        )
        taken = np.vstack([taken, boxes[best]])
        put(ax, words, place, offsets[best], has_line=best >= len(SIDES))


def shared_areas(boxes: Floats, others: Floats) -> Floats:
    """Return the area that each box shares with each of the others."""
    lower = np.maximum(boxes[:, None, :2], others[:, :2])
    upper = np.minimum(boxes[:, None, 2:], others[:, 2:])
    areas: Floats = (upper - lower).clip(min=0).prod(axis=2)
    return areas


def put(ax: Any, words: str, place: Floats, offset: Floats, has_line: bool) -> None:
    """Draw one label at an offset from its dot."""
    from matplotlib.patheffects import withStroke

    x, y = offset
    label = ax.annotate(
        words,
        place,
        offset,
        textcoords="offset points",
        ha="left" if x > 0 else "right" if x < 0 else "center",
        va="bottom" if y > 0 else "top" if y < 0 else "center",
        fontsize=9,
        parse_math=False,
        path_effects=[withStroke(linewidth=2.5, foreground="white")],
        arrowprops={"arrowstyle": "-", "linewidth": 0.5, "shrinkA": 0} if has_line else None,
        zorder=5,
    )
    label.set_in_layout(False)
