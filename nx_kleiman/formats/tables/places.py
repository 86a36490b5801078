"""A table with a place in each row."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from nx_kleiman.argument_types import MetricName
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.places.coordinates import angle_in, two_in
from nx_kleiman.formats.tables.columns import (
    WORDS,
    Roles,
    heading_words,
    is_angle,
    is_measure,
    plainly_named,
    requested_columns,
)
from nx_kleiman.formats.tables.sheet import Cells, is_number, labels_of
from nx_kleiman.formats.tables.table import Table
from nx_kleiman.formats.text import quoted
from nx_kleiman.inputs.points import METRICS, Points, first_out_of_range
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.inputs.vocabulary import told_apart
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node

NORTH, EAST = "(north)", "(east)"  # for formats without columns; no property is likely to have them
OWN_HEADINGS = {NORTH: "north", EAST: "east"}


def details_of(headings: list[str], cells: list[str]) -> dict[str, str]:
    """Return a row's other cells, by heading."""
    return dict(zip(told_apart(headings), cells, strict=True))


@dataclass
class Details(Mapping[Node, dict[str, str]]):
    """Each place's row by heading, made only when it is asked for."""

    headings: list[str]
    rows: dict[Node, list[str]]

    def __getitem__(self, node: Node) -> dict[str, str]:
        return details_of(self.headings, self.rows[node])

    def __iter__(self) -> Iterator[Node]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


def read_places(table: Table, roles: Roles, options: ReadOptions) -> FileContent:
    """Read a table of places."""
    text = table.sheet.text
    are_degrees = "lat" in roles or table.mostly(roles["x"], is_angle)
    metric: MetricName = options.metric or ("haversine" if are_degrees else "euclidean")
    if "lat" in roles:
        axes = ["lat", "lon"]
    elif metric == "haversine":
        axes = ["y", "x"]
    else:
        axes = [axis for axis in "xyz"[: METRICS[metric]] if axis in roles]
    if METRICS[metric] not in (None, len(axes)):
        raise table.error(f"the metric {metric} needs {METRICS[metric]} coordinates")
    rules = requested_columns(table, options.rule_columns)
    name = roles.get("name", name_column(table, roles, rules))
    if {"total", "sum"} & {table.rows[-1].cells[i].lower() for i in (0, name or 0)}:
        raise text.error(table.rows[-1].line, "this row looks like a total, not a place; remove it")
    points = coordinates_of(table, roles, axes)
    if (outside := first_out_of_range(points, metric)) is not None:
        raise text.error(table.rows[outside].line, out_of_range(table, roles, points, metric))
    if options.metric is None and not are_degrees:
        warn_of_degrees(table, roles, points)
    if name is None:
        nodes: list[Node] = list(range(len(points)))
        kept = list(range(len(points)))
    else:
        nodes, kept = distinct_places(table, name, points, list(rules.values()))
    places = Points(dict(zip(nodes, points[kept], strict=True)), metric)
    headings = [OWN_HEADINGS.get(table.title(i), table.title(i)) for i in range(table.width)]
    details = Details(
        headings, {node: table.rows[i].cells for node, i in zip(nodes, kept, strict=True)}
    )
    origin = table.origin(*(roles[axis] for axis in axes))
    return FileContent(TspInstance(text.name, nodes, places, (), places, details=details), origin)


def name_column(table: Table, roles: Roles, rules: Roles) -> int | None:
    """Return the column of names: by its heading, such as name or stop_name, or the first."""
    others = [i for i in range(table.width) if i not in (roles | rules).values()]
    if (plainly := plainly_named(table.headings).get("name")) in others:
        return plainly
    others = [i for i in others if not is_measure(table, i)]
    if not table.has_header and len(others) > 1:  # text names better than a number does
        return min(others, key=lambda i: table.mostly(i, is_number))
    axis = next(role for role in ("lat", "x") if role in roles)
    if plainly_named(table.headings).get(axis) != roles[axis]:
        stem = set(heading_words(table.headings[roles[axis]])) - WORDS[axis]
        named = [i for i in others if {"name", "title"} & set(heading_words(table.headings[i]))]
        named.sort(key=lambda i: not stem <= set(heading_words(table.headings[i])))
        others = named or others
    return others[0] if others else None


def cells_of_axis(table: Table, roles: Roles, axis: str) -> Cells:
    """Return one coordinate's cells, or its half of each where a cell holds both."""
    sharing = [role for role in roles if role != "name" and roles[role] == roles[axis]]
    cells = table.cells(roles[axis])
    if len(sharing) != 2:
        return cells
    halves = []
    for line, cell in cells:
        if (both := two_in(cell)) is None:
            raise table.sheet.text.error(line, f"expected two coordinates, not {quoted(cell)}")
        halves.append((line, both[sharing.index(axis)]))
    return halves


def coordinates_of(table: Table, roles: Roles, axes: list[str]) -> Floats:
    """Return a row of numbers for each place. Degrees may have minutes and compass letters."""
    cells = [(axis, *cell) for axis in axes for cell in cells_of_axis(table, roles, axis)]
    values, plain = np.empty(len(cells)), []
    for i, (axis, line, cell) in enumerate(cells):
        if is_number(cell) or (angle := angle_in(cell)) is None:
            plain.append(i)
            continue
        if angle.axis not in (None, {"y": "lat", "x": "lon"}.get(axis, axis)):
            raise table.sheet.text.error(
                line, f"{quoted(cell)} has the other axis's compass letter"
            )
        values[i] = angle.degrees
    values[plain] = table.sheet.numbers([cells[i][1:] for i in plain], "a coordinate")
    return values.reshape(len(axes), -1).T


def out_of_range(table: Table, roles: Roles, points: Floats, metric: str) -> str:
    """Return the cause for a coordinate that is out of range, with the likeliest remedy."""
    cause = "a coordinate is out of range"
    if "lat" in roles and first_out_of_range(points[:, ::-1], metric) is None:
        turned = {"lat": "lon", "lon": "lat"}
        swapped = {turned[role]: i for role, i in roles.items() if role in turned}
        return f"{cause}; if the two are swapped, say {table.flag_for(swapped)}"
    return (
        f"{cause}; if these are not degrees, say --metric euclidean"
        if metric == "haversine"
        else cause
    )


def warn_of_degrees(table: Table, roles: Roles, points: Floats) -> None:
    """Warn where coordinates that are read in a plane are fractions that could be degrees."""
    largest = np.abs(points).max(axis=0)
    if len(largest) != 2 or not 1 < largest.max() <= 360 or (points == np.rint(points)).all():
        return
    x, y = roles["x"], roles["y"]
    readings = [{"lat": x, "lon": y}] if largest[0] <= 90 else []
    readings += [{"lon": x, "lat": y}] if largest[1] <= 90 else []
    if readings and not table.has_header:
        advice = " or ".join(map(table.flag_for, readings))
        table.warn(f"the coordinates are read as a plane; for latitude and longitude say {advice}")
    # Headings such as x and y are believed unless the points lie close together, far from 0.
    is_compact = np.ptp(points, axis=0) < np.abs(points).min(axis=0)
    if table.has_header and is_compact[1] and largest[1] <= 90:
        table.warn("x and y are read as a plane; if they are degrees, say --metric haversine")
    elif table.has_header and is_compact[0] and largest[0] <= 90 and is_compact[1]:
        table.warn(f"x and y are read as a plane; for degrees say {table.flag_for(readings[0])}")


def distinct_places(
    table: Table, column: int, points: Floats, rule_columns: list[int]
) -> tuple[list[Node], list[int]]:
    """Return the stops' names and their rows. Different stops of one name get a number each.

    A row that repeats a name and its place is dropped. With rules, it must repeat the whole row,
    or be the last and return to the first with the same rules.
    """
    text, cells, rows = table.sheet.text, table.cells(column), table.rows
    if len({name for _, name in cells} - {""}) == len(cells):
        return labels_of(text, cells), list(range(len(cells)))
    places = [
        (name or f"unnamed {i + 1}", points[i].tobytes()) for i, (_, name) in enumerate(cells)
    ]
    returns = places[0] == places[-1] and all(
        rows[0].cells[i] == rows[-1].cells[i] for i in rule_columns
    )
    first_row: dict[object, int] = {}
    for i, place in enumerate(places[:-1] if returns and len(rows) > 1 else places):
        first_row.setdefault((*place, *rows[i].cells) if rule_columns else place, i)
    kept = list(first_row.values())
    if repeats := sorted(set(range(len(rows) - returns)) - set(kept)):
        cause = f"{len(repeats):,} of the rows repeat a place, which counts once"
        text.warn(rows[repeats[0]].line, cause)
    uses = Counter(name for name, _ in dict.fromkeys(places))
    if shared := [name for name in uses if uses[name] > 1]:
        cause = f"several places are named {quoted(shared[0])}, so they get numbers"
        text.warn(None, cause + other_names(table))
    names = told_apart([places[i][0] for i in kept])
    return labels_of(text, list(zip((rows[i].line for i in kept), names, strict=True))), kept


def other_names(table: Table) -> str:
    """Return advice that names a column of distinct names, or "" if there is none."""
    for i in range(table.width):
        cells = {row.cells[i] for row in table.rows} - {""}
        if len(cells) == len(table.rows) and not any(
            is_number(c) and not c.isdigit() for c in cells
        ):
            return f"; for other names say {table.flag_for({'name': i})}"
    return ""
