"""What each column of a table holds, from its heading and its values together."""

import re

from nx_kleiman.formats.options import ReadOptions
from nx_kleiman.formats.places.coordinates import angle_in, is_coordinate, two_in
from nx_kleiman.formats.tables.amounts import is_amount
from nx_kleiman.formats.tables.sheet import INTEGER, is_number
from nx_kleiman.formats.tables.table import Table
from nx_kleiman.formats.text import as_flag
from nx_kleiman.inputs.vocabulary import (
    LATITUDE_WORDS,
    LONGITUDE_WORDS,
    TIME_WORDS,
    is_weight_name,
    rule_named_by,
    words_of,
)

Roles = dict[str, int]  # a column for each of `COLUMN_ROLES` that the table has

# Headings that need no look at the values, the surest first.
PLAIN_NAMES = {
    "from": "source from src start origin tail u node1 fromnode fromnodeid sourceid fromid",
    "to": "target to dst dest end destination head v node2 tonode tonodeid targetid toid",
    "weight": "weight distance dist cost length w km miles time duration",
    "x": "x easting xcoord xcoordinate",
    "y": "y northing ycoord ycoordinate",
    "z": "z zcoord zcoordinate",
    "lat": "latitude lat",
    "lon": "longitude lon lng long",
    "name": "name label city place location town stop node id",
}
# Words that make a pair of two headings which are otherwise alike, as in city_a and city_b.
WORDS = {
    "lat": LATITUDE_WORDS,
    "lon": LONGITUDE_WORDS,
    "x": {"x", "easting", "east"},
    "y": {"y", "northing", "north"},
    "from": {"from", "source", "src", "start", "origin", "orig", "tail", "von", "u", "a", "1"},
    "to": {"to", "target", "dst", "dest", "destination", "end", "head", "nach", "v", "b", "2"},
}
COORDINATES = ("lat", "lon"), ("x", "y")
ID_WORDS = {"id", "no", "nr", "index", "key", "row", "number", "fid"}
MAX_COLUMNS = 200


def plain(heading: str) -> str:
    """Return a column's name without its unit, case or punctuation."""
    return re.sub(r"[\W_]", "", re.split(r"[(\[]", heading)[0].lower())


def plainly_named(headings: list[str]) -> Roles:
    """Return the columns whose headings state their roles."""
    headings = [plain(heading) for heading in headings[:MAX_COLUMNS]]
    roles = {}
    for role, names in PLAIN_NAMES.items():
        if found := [headings.index(name) for name in names.split() if name in headings]:
            roles[role] = found[0]
    return roles


def heading_words(heading: str) -> list[str]:
    """Split a heading into words.

    Also splits a last "lat" or "lon" off a word, as in the US census's INTPTLAT.
    """
    return words_of(
        re.sub(r"(?i)(?<=[a-z])(lat|lon|long|lng|latitude|longitude)$", r"_\1", heading)
    )


def paired(headings: list[str], one: str, other: str) -> list[Roles]:
    """Return the pairs of headings that differ just in a word for each role."""
    rests: dict[str, dict[tuple[str, ...], int]] = {one: {}, other: {}}
    for i, heading in enumerate(headings[:MAX_COLUMNS]):
        words = heading_words(heading)
        for role in one, other:
            if WORDS[role].intersection(words):
                rests[role].setdefault(tuple(word for word in words if word not in WORDS[role]), i)
    pairs = [
        {one: i, other: rests[other][rest]}
        for rest, i in rests[one].items()
        if rest in rests[other]
    ]
    # One latitude and one longitude belong together, whatever else their headings say.
    if not pairs and one == "lat" and len(rests[one]) == len(rests[other]) == 1:
        pairs = [{role: next(iter(rests[role].values())) for role in (one, other)}]
    return [pair for pair in pairs if pair[one] != pair[other]]


def coordinate_pairs(headings: list[str]) -> list[Roles]:
    """Return the pairs of columns that may be coordinates.

    By the headings alone. Plain names hide the others, and degrees hide x and y.
    """
    named = plainly_named(headings)
    for one, other in COORDINATES:
        if one in named and other in named:
            axes = (one, other, "z") if one == "x" else (one, other)
            return [{role: named[role] for role in axes if role in named}]
    return paired(headings, "lat", "lon") or paired(headings, "x", "y")


def end_pairs(headings: list[str]) -> list[Roles]:
    """Return the pairs of columns whose headings name an edge's ends."""
    named = plainly_named(headings)
    if "from" in named and "to" in named:
        return [{"from": named["from"], "to": named["to"]}]
    not_ends = TIME_WORDS.union(*(WORDS[role] for pair in COORDINATES for role in pair))
    every_heading = [heading_words(heading) for heading in headings[:MAX_COLUMNS]]
    pairs = []
    for pair in paired(headings, "from", "to"):
        words = every_heading[pair["from"]]
        third = [{"a": "c", "1": "3"}.get(word, word) for word in words]
        # Site A, Site B, Site C is a series of names, as above a matrix.
        is_series = third != words and (third in every_heading or len(words) == 1)
        if not (is_series or not_ends.intersection(words)):
            pairs.append(pair)
    return pairs


def coordinate_columns(table: Table) -> list[Roles]:
    """Return each pair of columns that may be coordinates.

    They are found by their headings, by compass letters, or as two numbers in one column.
    """
    if pairs := coordinate_pairs(table.headings):
        is_plain = pairs[0].items() <= plainly_named(table.headings).items()
        # A bad value under a plain heading is an error, and no reason to look further.
        pairs = [
            p for p in pairs if is_plain or all(table.mostly(i, is_coordinate) for i in p.values())
        ]
    if pairs:
        return pairs
    columns = range(min(table.width, MAX_COLUMNS))
    by_letters = {
        angle.axis: i
        for i in columns
        if (angle := angle_in(table.rows[0].cells[i])) and angle.axis and table.mostly(i, is_angle)
    }
    if len(by_letters) == 2:
        return [by_letters]
    return [in_one_cell(table, i) for i in columns if table.mostly(i, holds_two_coordinates)]


def is_angle(cell: str) -> bool:
    """Return whether a cell is surely an angle.

    With more than a letter, since E12 is more likely the name of a road.
    """
    return angle_in(cell) is not None and not cell.isalnum()


def holds_two_coordinates(cell: str) -> bool:
    """Return whether one cell holds both coordinates.

    Integers, as in (0, 1), are more likely the name of a grid's node.
    """
    return not is_number(cell) and bool(re.search(r"[.°]|POINT", cell)) and two_in(cell) is not None


def in_one_cell(table: Table, i: int) -> Roles:
    """Return the roles of a column with two coordinates in a cell, in the cell's order."""
    cell, words = table.rows[0].cells[i], heading_words(table.headings[i])
    halves = [half for own in table.sample(i) for half in two_in(own) or ()]
    are_too_large = any(re.match(r"-?\d{4}", half) for half in halves)  # for degrees
    first = angle_in((two_in(cell) or ("",))[0])
    stated = [role for word in words for role in ("lat", "lon", "x", "y") if word in WORDS[role]]
    if are_too_large or stated[:1] == ["x"] or "xy" in words:
        return {"x": i, "y": i}
    if cell.upper().startswith("POINT") or stated[:1] == ["lon"] or (first and first.axis == "lon"):
        return {"lon": i, "lat": i}
    if not (stated or (first and first.axis)):
        other = table.flag_for({"lon": i, "lat": i})
        table.doubts.append(f"{table.title(i)} is read as latitude, longitude; if not, say {other}")
    return {"lat": i, "lon": i}


def shared_values(table: Table, i: int, j: int) -> float:
    """Return what part of two columns' values they share, as the ends of edges do."""
    if any(
        re.fullmatch(r"-?\d*[.,]\d*[1-9]\d*|\d+:\d\d.*", cell)
        for k in (i, j)
        for cell in table.sample(k)
    ):
        return 0  # fractions and times of day name no nodes
    one, other = ({row.cells[k].casefold() for row in table.rows} - {""} for k in (i, j))
    differ = any(row.cells[i] != row.cells[j] for row in table.rows)
    return len(one & other) / min(len(one), len(other)) if one and other and differ else 0


def is_row_number(table: Table, i: int) -> bool:
    """Return whether a column only numbers the rows."""
    words = words_of(table.headings[i])
    is_so_named = not words or bool(ID_WORDS.intersection(words))
    return is_so_named and len({row.cells[i] for row in table.rows}) == len(table.rows)


def is_measure(table: Table, i: int) -> bool:
    """Return whether a column holds a rule, a weight, or numbers that cannot be names."""
    is_weight = is_weight_name(table.headings[i]) and table.mostly(i, is_amount)
    if is_weight or rule_named_by(table.headings[i]):
        return True
    if ID_WORDS.intersection(words_of(table.headings[i])) or not table.mostly(i, is_number):
        return False
    if not all(INTEGER.fullmatch(cell) or cell.isdigit() for cell in table.sample(i)):
        return True
    # A row that is repeated whole, such as the depot's, repeats its name too.
    return len({row.cells[i] for row in table.rows}) < len({tuple(row.cells) for row in table.rows})


def are_intervals(table: Table, pair: Roles) -> bool:
    """Return whether two columns hold integers, in each row the smaller first, as windows do."""
    cells = [(row.cells[pair["from"]], row.cells[pair["to"]]) for row in table.rows]
    return all(
        INTEGER.fullmatch(first) and INTEGER.fullmatch(last) and float(first) <= float(last)
        for first, last in cells
        if first and last
    )


def one_of(table: Table, choices: list[Roles], what: str) -> Roles:
    """Return the only choice of columns, or raise an error that advises each."""
    if len(choices) > 1:
        advice = " or ".join(table.flag_for(choice) for choice in choices[:3])
        raise table.error(f"several columns may hold {what}; say {advice}")
    return choices[0]


def named_columns(table: Table, kind: str | None, options: ReadOptions) -> Roles | None:
    """Return the coordinates or the ends, where the table names or shows them."""
    places = [] if kind == "edges" else coordinate_columns(table)
    are_places = kind == "places" or (
        places and (options.rule_columns or "name" in options.columns)
    )
    ends = [] if are_places else end_pairs(table.headings)
    are_plain = bool(ends) and ends[0].items() <= plainly_named(table.headings).items()
    linking = [pair for pair in ends if shared_values(table, pair["from"], pair["to"])]
    if linking and places:
        # Edges carry a pair of coordinates for each end. With just one pair, rows may be places.
        is_edge_name = plain(table.headings[linking[0]["from"]]) not in ("start", "origin")
        may_be_windows = not is_edge_name or (
            are_intervals(table, linking[0]) and "weight" not in plainly_named(table.headings)
        )
        as_edges = len(places) > 1 or not options.for_tsp or not may_be_windows
        if len(places) == 1:
            taken, other = ("edges", places[0]) if as_edges else ("places", linking[0])
            table.doubts.append(
                f"the rows are read as {taken}; if not, say {table.flag_for(other)}"
            )
        return linking[0] if as_edges else places[0]
    if places:
        return one_of(table, places, "the coordinates")
    if linking or are_plain:
        return (linking or ends)[0]
    return (
        ends[0] if ends and not all(table.mostly(i, is_number) for i in ends[0].values()) else None
    )


def requested_columns(table: Table, requested: dict[str, str]) -> Roles:
    """Return the column for each role, which is named by its heading or its number from 1."""
    roles = {}
    for role, request in requested.items():
        found = [i for i, heading in enumerate(table.headings) if heading == request]
        found += [
            i for i, heading in enumerate(table.headings) if heading.lower() == request.lower()
        ]
        found += [i for i in range(table.width) if str(i + 1) == request]
        if not found:
            known = ", ".join(map(table.title, range(min(table.width, 20))))
            raise table.error(f"no column is named {as_flag('', request)}; there are {known}")
        roles[role] = found[0]
    return roles
