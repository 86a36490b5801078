"""The matrices in a JSON document, such as a routing service's reply."""

import math
from collections.abc import Iterator
from typing import Any

from nx_kleiman.formats.tables.sheet import flattened
from nx_kleiman.inputs.vocabulary import is_weight_name, rule_named_by, words_of

DEEPEST = 6
Rows = list[list[Any]]


def lists_in(value: Any, key: str = "", depth: int = 0) -> Iterator[tuple[str, list[Any]]]:
    """Yield each list with its key, through any wrapping objects and lists of one item."""
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], dict):
        value = value[0]
    if isinstance(value, list):
        yield key, value
    elif isinstance(value, dict) and depth < DEEPEST:
        for inner_key, inner in value.items():
            yield from lists_in(inner, inner_key, depth + 1)


def names_a_matrix(key: str) -> bool:
    """Return whether a JSON key is a usual name for a matrix."""
    words = words_of(key.removesuffix("s"))
    is_a_rule = "window" in words or rule_named_by(key) is not None  # as is service_times
    return "matrix" in words or (is_weight_name(key.removesuffix("s")) and not is_a_rule)


def matrices_in(data: Any) -> dict[str, Rows]:
    """Return each square table of weights by its name, which is that of its key or of its field."""
    matrices: dict[str, Rows] = {}
    for key, items in lists_in(data):
        rows = square_rows(key, items) or indexed_rows(items)
        if rows and any(isinstance(cell, dict) for cell in rows[0]):
            matrices |= by_field(rows)
        elif rows and names_a_matrix(key):
            matrices[key] = rows
    return matrices


def square_rows(key: str, items: list[Any]) -> Rows | None:
    """Return the rows of a list of lists, each of which may be wrapped, or of a flat matrix."""
    side = math.isqrt(len(items))
    if side > 1 and side * side == len(items) and not isinstance(items[0], list | dict):
        is_plural = key.endswith("s") or "matrix" in words_of(key)
        return [items[i : i + side] for i in range(0, len(items), side)] if is_plural else None
    rows = []
    for item in items:
        found = [row for _, row in lists_in(item) if len(row) == len(items)]
        if len(found) != 1:
            return None
        rows += found
    return rows if len(rows) > 1 else None


def index_keys(records: list[Any]) -> tuple[str | None, str | None]:
    """Return the keys under which records give their origin's index and their destination's."""
    keys = {tuple(words_of(key)): key for record in records for key in record}
    return keys.get(("origin", "index")), keys.get(("destination", "index"))


def indexed_rows(items: list[Any]) -> Rows | None:
    """Return the rows of a list that has a record for each pair of origin and destination index."""
    side = math.isqrt(len(items))
    if side < 2 or side * side != len(items) or not all(isinstance(item, dict) for item in items):
        return None
    origin, destination = index_keys(items)
    pairs = [(item.get(origin, 0), item.get(destination, 0)) for item in items]  # 0 may be left out
    if not all(type(index) is int for pair in pairs for index in pair):
        return None
    cell_at = dict(zip(pairs, items, strict=True))
    rows = [[cell_at.get((i, j)) for j in range(side)] for i in range(side)]
    return None if any(None in row for row in rows) else rows


def by_field(rows: Rows) -> dict[str, Rows]:
    """Return a matrix for each field of the cells that is named like a weight."""
    cells = [[flattened(cell) if isinstance(cell, dict) else {} for cell in row] for row in rows]
    fields = {field: None for row in cells[:2] for cell in row for field in cell}
    return {
        field.removesuffix(".value"): [[weight_in(cell, field) for cell in row] for row in cells]
        for field in fields
        if is_weight_name(field) and not field.endswith(".text")
    }


def weight_in(cell: dict[str, Any], field: str) -> Any:
    """Return a cell's weight, or None for no edge. Google leaves out a distance of 0."""
    if cell.get("condition") == "ROUTE_NOT_FOUND" or cell.get("status.code"):
        return None
    has_route = cell.get("condition") == "ROUTE_EXISTS" or "duration" in cell
    return cell.get(field, 0 if field == "distanceMeters" and has_route else None)


def names_for(data: Any, size: int) -> list[str] | None:
    """Return the first list of so many different names. A service's sources are only streets."""
    for key, items in lists_in(data):
        if len(items) == size and key not in ("sources", "destinations", "targets"):
            names = [item.get("name") if isinstance(item, dict) else item for item in items]
            if all(isinstance(name, str) and name for name in names) and len(set(names)) == size:
                return list(map(str, names))
    return None
