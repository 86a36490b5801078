"""The holes of an Excellon drill file."""

import re

from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.places.records import Place, read_place_records
from nx_kleiman.formats.text import Text, quoted

HOLE = re.compile(r"(?:X(?P<X>[-+]?[\d.]+))?\s*(?:Y(?P<Y>[-+]?[\d.]+))?")
# Repeats, offsets, slots and routes all have coordinates; the rest are relative steps and text.
NOT_A_PLAIN_HOLE = re.compile(r".*[XY][-+.\d]|G91|ICI(,ON)?$|R\d|G0[0-3]|M02\S|M9[78]")
HARMLESS = re.compile(r"[;(]|M47|M[03]0|G93(?:[XY][-+]?[0.]+)*$")  # remarks, the end, no offset


def keeps_leading_zeros(text: Text) -> bool:
    """Return whether numbers without a point keep their leading zeros, and drop the trailing ones.

    That is LZ, the default. Many programs write the other way without a word, and it shows.
    """
    if stated := re.search(r",([LT])Z", text.content[:5000]):
        return stated[1] == "L"
    holes = (HOLE.fullmatch(line) for _, line in text.lines() if line[0] in "XY")
    words = {word.lstrip("+-") for hole in holes if hole for word in hole.groups() if word}
    whole = [word for word in words if "." not in word and word.strip("0")]
    if any(word[0] == "0" for word in whole) or not any(word[-1] == "0" for word in whole):
        return True
    if len(set(map(len, whole))) > 1:
        cause = "neither LZ nor TZ is stated"
        text.warn(None, f"{cause}, and numbers end in 0, so they are read as with TZ")
    return False


def read_excellon(text: Text, options: ReadOptions) -> FileContent:
    """Read the holes. A coordinate that a line leaves out stays as it was."""
    head, has_leading_zeros = text.content[:5000], keeps_leading_zeros(text)
    stated = re.search(r"(?:METRIC|INCH),(?:[LT]Z,)?(0+)\.(0+)", head)
    unit = re.search("(?m)^(METRIC|M71|INCH|M72)", head) or re.search("METRIC", head)
    is_metric = unit is not None and unit[0] in ("METRIC", "M71")
    integer_digits, decimals = (3, 3) if is_metric else (2, 4)
    if stated:
        integer_digits, decimals = len(stated[1]), len(stated[2])
    elif stated := re.search(r"FORMAT=\{?(\d):(\d)", head):
        integer_digits, decimals = int(stated[1]), int(stated[2])

    def coordinate(line: int, word: str) -> float:
        if "." in word:
            return text.number(line, word, "a coordinate")
        places = len(word.lstrip("+-")) - integer_digits if has_leading_zeros else decimals
        return text.integer(line, word.lstrip("+"), "a coordinate") / 10.0**places

    places: list[Place] = []
    at, tool = {"X": 0.0, "Y": 0.0}, ""
    for number, line in text.lines():
        if hole := HOLE.fullmatch(line):
            at |= {
                axis: coordinate(number, word) for axis, word in hole.groupdict().items() if word
            }
            places.append(({"tool": tool}, at["Y"], at["X"]))
        elif (line[0] in "XY" or NOT_A_PLAIN_HOLE.match(line)) and not HARMLESS.match(line):
            cause = f"only Excellon's plain holes are read, and not {quoted(line)}"
            raise text.error(number, f"{cause}; export the file with each hole on its own line")
        elif line in ("M71", "M72") and places and (line == "M71") != is_metric:
            raise text.error(number, "the unit changes between Excellon holes")
        elif chosen := re.match(r"T\d+", line):
            tool = chosen[0]
    if len(tools := {properties["tool"] for properties, _, _ in places}) > 1:
        text.warn(
            None, f"the holes of all {len(tools)} tools of this Excellon file are read as one set"
        )
    options.metric = options.metric or "euclidean"
    return read_place_records(text, options, places, 0, "Excellon holes", on_earth=False)
