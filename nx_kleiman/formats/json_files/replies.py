"""What stands beside a JSON matrix, and whether a tour can be made of that matrix alone."""

import math
from collections.abc import Iterator
from typing import Any

from nx_kleiman.formats.json_files.matrices import (
    DEEPEST,
    Rows,
    index_keys,
    lists_in,
    names_a_matrix,
)
from nx_kleiman.formats.tables.sheet import flattened
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.inputs.vocabulary import RULE_WORDS, is_weight_name, words_of

ORIGINS, DESTINATIONS = {"source", "origin"}, {"destination", "target"}
POSITION_WORDS = {"location", "coordinate", "lat", "latitude", "lon", "lng", "longitude", "x", "y"}
SAME_PLACE = 1e-3  # degrees; a service may move a place to another street as a destination
PROBLEM_WORDS = {
    *("window", "tw", "job", "shipment", "vehicle", "depot", "start", "end", "demand", "capacity"),
    *("capacitie", "pickup", "precedence", "constraint", "budget", "penalty", "penaltie"),
}.union(*RULE_WORDS.values())
ABOUT_THE_REPLY = {"metadata", "info", "copyright"}
KINDS_OF_WEIGHT = {
    "times": {"time", "duration", "minute", "second", "hour"},
    "distances": {"distance", "dist", "length", "km", "meter", "metre", "mile"},
}
NEEDS_A_SQUARE = "a tour needs the weights between all pairs of one list of places"


def singular_words(key: str) -> set[str]:
    """Return a key's words without a plural s."""
    return {word.removesuffix("s") for word in words_of(key)}


def position_of(place: Any) -> list[Any]:
    """Return what tells where a place is: its coordinates, or else all of it."""
    if not isinstance(place, dict):
        return place if isinstance(place, list) else [place]
    fields = sorted(flattened(place).items())
    values = [value for key, value in fields if singular_words(key) & POSITION_WORDS]
    return [each for value in values for each in (value if isinstance(value, list) else [value])]


def are_alike(one: Any, other: Any) -> bool:
    """Return whether two JSON values name the same places, up to rounding."""
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(are_alike, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return abs(one - other) < SAME_PLACE
    return bool(one == other)


def listed_ends(data: Any) -> Iterator[tuple[list[Any], list[Any]]]:
    """Yield the origins and the destinations, from two lists or from the indices in records."""
    lists = [(singular_words(key), items) for key, items in lists_in(data)]
    origins, destinations = (
        [items for words, items in lists if words & own and not words & other]
        for own, other in ((ORIGINS, DESTINATIONS), (DESTINATIONS, ORIGINS))
    )
    if origins and destinations:
        # Valhalla wraps each list in another.
        one, other = (
            own[0] if len(own) == 1 and isinstance(own[0], list) else own
            for own in (origins[0], destinations[0])
        )
        yield list(map(position_of, one)), list(map(position_of, other))
    for _, items in lists:
        if items and all(isinstance(item, dict) for item in items):
            ends = index_keys(items[:9])
            if any(ends):  # an index of 0 may be left out
                one, other = (sorted({str(item.get(key, 0)) for item in items}) for key in ends)
                yield one, other


def check_square(text: Text, data: Any) -> None:
    """Refuse a reply whose origins are not its destinations, or whose matrix is oblong."""
    for origins, destinations in listed_ends(data):
        if not are_alike(origins, destinations):
            cause = f"its {len(origins)} origins are not its {len(destinations)} destinations"
            raise text.error(None, f"{cause}; {NEEDS_A_SQUARE}")
    for key, items in lists_in(data):
        rows: list[Any] = [
            item.get("elements") if isinstance(item, dict) else item for item in items
        ]
        if not rows or not all(isinstance(row, list) and row for row in rows):
            continue
        if isinstance(rows[0][0], dict):
            holds_weights = any(map(is_weight_name, rows[0][0]))
        else:
            holds_weights = names_a_matrix(key) and str not in map(type, rows[0])
        if holds_weights and len(set(map(len, rows))) == 1 and len(rows[0]) != len(rows):
            cause = f"the matrix has {len(rows)} rows and {len(rows[0])} columns"
            raise text.error(None, f"{cause}; {NEEDS_A_SQUARE}")


def warn_of_diagonal(text: Text, rows: Rows) -> None:
    """Warn where no place is 0 from itself, and no large number marks the diagonal either."""
    diagonal = [row[i] if isinstance(row[i], int | float) else 0 for i, row in enumerate(rows)]
    if 0 < min(diagonal) < max(diagonal) < math.inf:
        cause = "no place is 0 from itself"
        text.warn(None, f"{cause}; the rows and the columns are read as the same places")


def kind_of_weight(name: str) -> str | None:
    """Return "times" or "distances", if a key or the caller's word says which."""
    words = singular_words(name)
    return next((kind for kind, own in KINDS_OF_WEIGHT.items() if words & own), None)


def keys_of_rules(value: Any, depth: int = 0) -> Iterator[str]:
    """Yield the keys that name a rule, an end or a fleet, but for the defaults."""
    if isinstance(value, list) and depth < DEEPEST:
        for item in value[:50]:
            yield from keys_of_rules(item, depth + 1) if isinstance(item, dict) else ()
    elif isinstance(value, dict) and depth < DEEPEST:
        for key, inner in value.items():
            words = singular_words(key)
            is_default = not inner or inner == [0] or (inner == 1 and "vehicle" in words)
            if words & PROBLEM_WORDS and not is_default:
                yield key
            elif not words & ABOUT_THE_REPLY:
                yield from keys_of_rules(inner, depth + 1)


def warn_of_unread_keys(text: Text, beside: Any, read: str) -> None:
    """Warn of what would change the answer, if it were read."""
    if keys := [key for key in dict.fromkeys(keys_of_rules(beside)) if key != read]:
        unused = ", ".join(map(quoted, keys[:6]))
        text.warn(
            None, f"only {quoted(read)} is read, and not {unused}; the answer may break those"
        )
