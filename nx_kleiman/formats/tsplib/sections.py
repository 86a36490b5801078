"""The keywords and sections of a TSPLIB file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from nx_kleiman.formats.text import Text, quoted

KEYWORDS = {
    "NAME",
    "TYPE",
    "COMMENT",
    "DIMENSION",
    "CAPACITY",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "EDGE_DATA_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
    "GTSP_SETS",
    "COST_LIMIT",
}
SECTIONS = {
    "NODE_COORD_SECTION",
    "EDGE_DATA_SECTION",
    "FIXED_EDGES_SECTION",
    "DISPLAY_DATA_SECTION",
    "TOUR_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DEMAND_SECTION",
    "DEPOT_SECTION",
    "GTSP_SET_SECTION",
    "NODE_SCORE_SECTION",
}
# As published files spell them.
SPELLINGS = {
    "DIMENTION": "DIMENSION",
    "DIMENSIONS": "DIMENSION",
    "NODE_COORDS_SECTION": "NODE_COORD_SECTION",
    "EDGE_DATA_SELECTION": "EDGE_DATA_SECTION",
    "FIXED_EDGES": "FIXED_EDGES_SECTION",
}
ENDINGS = {"EOF", "END", "END_OF_FILE"}
HEADING = re.compile(r"([A-Za-z_]+)\s*[:=]?\s*(.*)")


def looks_like_tsplib(lines: list[str]) -> bool:
    """Return whether the lines have TSPLIB's keywords."""
    headings = (match for line in lines if (match := HEADING.fullmatch(line)))
    words = [(match[1].upper(), ":" in match[0]) for match in headings]
    return any(
        (has_colon and word in KEYWORDS) or word in SECTIONS or word in SPELLINGS
        for word, has_colon in words
    )


@dataclass
class Section:
    """A section: its heading's line, and its numbered lines of data."""

    start: int
    lines: list[tuple[int, str]] = field(default_factory=list)

    @property
    def end(self) -> int:
        return self.lines[-1][0] if self.lines else self.start

    def words(self) -> Iterator[tuple[int, str]]:
        """Yield each word with its line number."""
        return ((number, word) for number, line in self.lines for word in line.split())


class Sections:
    """A TSPLIB file, split into keywords and sections."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.values: dict[str, tuple[int, str]] = {}
        self.sections: dict[str, Section] = {}
        current = None
        lines = text.lines()
        for number, line in lines:
            heading = HEADING.fullmatch(line) if line[0].isalpha() else None
            word = heading[1].upper() if heading else ""
            if word in ENDINGS and ":" not in line:
                has_legend = "GTSP_SETS" in self.values  # some files of GTSPLIB end in one
                for number, _ in () if has_legend else lines:
                    raise text.error(number, "there is more after EOF")
                break
            elif line.startswith(("#", "%", "//")):
                continue
            elif heading and word not in ("INF", "NAN"):
                current = self.take_heading(number, SPELLINGS.get(word, word), heading)
            elif current is None and text.suffix == ".sop" and not self.values:  # as in SOPLIB
                self.values = {"TYPE": (number, "SOP"), "DIMENSION": (number, line)}
                current = self.sections["EDGE_WEIGHT_SECTION"] = Section(number)
            elif current is None:
                raise text.error(number, f"expected a keyword, not {quoted(line)}")
            else:
                current.lines.append((number, line))

    def take_heading(self, number: int, word: str, heading: re.Match[str]) -> Section | None:
        if word in self.sections or (word in self.values and word != "COMMENT"):
            raise self.text.error(number, f"{word} comes a second time")
        if word in SECTIONS:
            self.sections[word] = Section(number, [(number, heading[2])] if heading[2] else [])
            return self.sections[word]
        if word not in KEYWORDS and (":" not in heading[0] or self.sections):
            raise self.text.error(number, f"expected a keyword or data, not {quoted(heading[0])}")
        self.values[word] = number, heading[2]
        return None

    def choice(self, keyword: str, choices: list[str], default: str | None = None) -> str:
        """Return the first word of a keyword's value, which must be one of the choices."""
        if keyword not in self.values and default is not None:
            return default
        number, value = self.value(keyword)
        spellings = {choice.replace("_", ""): choice for choice in choices}
        word = [*value.upper().split(), ""][0]
        word = spellings.get(re.sub(r"[_-]", "", word), word)
        if word not in choices:
            cause = f"{keyword} must be one of {', '.join(choices)}, not {quoted(value)}"
            raise self.text.error(number, cause)
        return word

    def value(self, keyword: str) -> tuple[int, str]:
        """Return a keyword's line and value."""
        if keyword not in self.values:
            first = min((section.start for section in self.sections.values()), default=None)
            raise self.text.error(first or self.text.last_line(), f"{keyword} is missing")
        return self.values[keyword]

    def section(self, name: str) -> Section:
        """Return a section that must be there."""
        if name not in self.sections:
            raise self.text.error(self.text.last_line(), f"the file ends without a {name}")
        return self.sections[name]

    def node_lists(self, name: str, count: int) -> list[list[tuple[int, int]]]:
        """Return a section's lists of (line, node), each of which ends with -1."""
        section = self.section(name)
        lists: list[list[tuple[int, int]]] = [[]]
        for number, word in section.words():
            if word == "-1":
                lists.append([])
            else:
                lists[-1].append((number, self.text.node(number, word, count)))
        if lists.pop() or not lists:
            raise self.text.error(section.end, f"{name} does not end with -1; is it cut off?")
        return lists
