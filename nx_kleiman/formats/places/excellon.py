"""The holes of an Excellon drill file."""

import re

from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.places.records import Place, read_place_records
from nx_kleiman.formats.text import Text, quoted

HOLE = re.compile(r"(?:X(?P<X>[-+]?[\d.]+))?\s*(?:Y(?P<Y>[-+]?[\d.]+))?")
NOT_PLAIN_HOLES = re.compile(
    r"G91|ICI(,ON)?$|R\d|G0[0-3]|.*G85"
)  # relative steps, repeats and slots


def read_excellon(text: Text, options: ReadOptions) -> FileContent:
    """Read the holes. A coordinate that a line leaves out stays as it was."""
    head = text.content[:5000]
    stated = re.search(r"(?:METRIC|INCH),(?:[LT]Z,)?(0+)\.(0+)", head)
    integer_digits, decimals = (3, 3) if re.search("METRIC|M71", head) else (2, 4)
    if stated:
        integer_digits, decimals = len(stated[1]), len(stated[2])
    elif stated := re.search(r"FORMAT=\{?(\d):(\d)", head):
        integer_digits, decimals = int(stated[1]), int(stated[2])

    def coordinate(line: int, word: str) -> float:
        if "." in word:
            return text.number(line, word, "a coordinate")
        # LZ keeps the leading zeros, and so leaves out the trailing ones.
        places = len(word.lstrip("+-")) - integer_digits if ",LZ" in head else decimals
        return text.integer(line, word.lstrip("+"), "a coordinate") / 10.0**places

    places: list[Place] = []
    at, tool = {"X": 0.0, "Y": 0.0}, ""
    for number, line in text.lines():
        if NOT_PLAIN_HOLES.match(line):
            raise text.error(
                number, f"only Excellon's plain holes are read, and not {quoted(line)}"
            )
        if chosen := re.match(r"T\d+", line):
            tool = chosen[0]
        elif line[0] in "XY":
            if not (hole := HOLE.fullmatch(line)):
                raise text.error(number, f"expected an Excellon hole, not {quoted(line)}")
            at |= {
                axis: coordinate(number, word) for axis, word in hole.groupdict().items() if word
            }
            places.append(({"tool": tool}, at["Y"], at["X"]))
    if len(tools := {properties["tool"] for properties, _, _ in places}) > 1:
        text.warn(
            None, f"the holes of all {len(tools)} tools of this Excellon file are read as one set"
        )
    options.metric = options.metric or "euclidean"
    return read_place_records(text, options, places, 0, "Excellon holes", on_earth=False)
