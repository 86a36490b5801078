"""Solomon's table: for each customer its number, x, y, demand, window and time of service."""

import math
import re
from itertools import islice

import numpy as np

from nx_kleiman.argument_types import MetricName
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.formats.windows.instance import check_one_vehicle, with_windows
from nx_kleiman.inputs.points import METRICS, Points, first_out_of_range
from nx_kleiman.inputs.tsp_instance import TspInstance

HEADER = re.compile(
    r"(?i)CUST[^,;]*XCOORD[^,;]*YCOORD[^,;]*DEMAND[^,;]*READY[^,;]*DUE[^,;]*SERVICE"
)
FLEET = re.compile(r"(?i)NUMBER\s+CAPACITY\s+(\S+)\s+(\S+)")
ROW = re.compile(r"\d{1,9}(\s+-?\d+(\.\d*)?){6}")
END_MARK = [999, 0, 0, 0, 0, 0, 0]


def looks_like_solomon(lines: list[str]) -> bool:
    """Return whether the lines have the table's header, or are a depot and its customers."""
    if any(map(HEADER.match, lines[:12])):
        return True
    if len(lines) < 3 or not all(map(ROW.fullmatch, lines)):
        return False
    rows = np.array([line.split() for line in lines], dtype=float)
    number, _, _, demand, ready, due, service = rows[: -1 if rows[-1, 0] == 999 else None].T
    is_depot_first = number[0] <= 1 and demand[0] == service[0] == 0 and due[0] == due.max() > 0
    # A matrix of seven nodes may look the same, but it has zeros on its diagonal.
    is_matrix = len(rows) in (6, 7) and not rows.diagonal(7 - len(rows)).any()
    is_numbered = (np.diff(number) == 1).all()
    return bool(is_depot_first and is_numbered and (ready <= due).all() and not is_matrix)


def read_solomon(text: Text, options: ReadOptions) -> FileContent:
    """Read the customers of one vehicle. The first is the depot."""
    start = next((n for n, line in islice(text.lines(), 12) if HEADER.match(line[:200])), 0)
    rows: dict[int, list[float]] = {}
    for number, line in text.lines():
        if number <= start or line.startswith(("#", "!!")):
            continue
        if len(words := line.split()) != len(END_MARK):
            raise text.error(number, f"expected a customer's seven numbers, not {quoted(line)}")
        row = [text.number(number, word, "each entry") for word in words]
        if (
            row != END_MARK
            and rows.setdefault(text.integer(number, words[0], "a node"), row) is not row
        ):
            raise text.error(number, f"node {words[0]} comes a second time")
    if not rows:
        raise text.error(text.last_line(), "there is a header, but no data")
    vehicles, capacity = 1.0, math.inf
    if fleet := FLEET.search(text.content[:2_000]):
        line_of_fleet = text.line_at(fleet.end())
        vehicles, capacity = (
            text.number(line_of_fleet, word, "a fleet's size") for word in fleet.groups()
        )
    check_one_vehicle(text, vehicles, capacity, sum(row[3] for row in rows.values()))
    metric: MetricName = options.metric or "euclidean"
    places = {node: row[1:3] for node, row in rows.items()}
    if METRICS[metric] not in (None, 2):
        raise text.error(None, f"the metric {metric} needs {METRICS[metric]} coordinates")
    if first_out_of_range(np.array(list(places.values()), dtype=float), metric) is not None:
        raise text.error(None, "a coordinate is out of range")
    points = Points(places, metric)
    instance = TspInstance(text.name, points.nodes, points, (), points)
    windows = {node: (row[4], row[5]) for node, row in rows.items()}
    service = {node: row[6] for node, row in rows.items()}
    instance = with_windows(text, instance, points.nodes[0], windows, service)
    return FileContent(instance, "from Solomon's table")
