"""The keywords and sections of a TSPLIB file."""

import re
from collections.abc import Iterator
from copy import copy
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
    "VEHICLES",
    "SALESMEN",
    "SERVICE_TIME",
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
    "TIME_WINDOW_SECTION",
    "SERVICE_TIME_SECTION",
}
# As published files spell them.
SPELLINGS = {
    "DIMENTION": "DIMENSION",
    "DIMENSIONS": "DIMENSION",
    "NODE_COORDS_SECTION": "NODE_COORD_SECTION",
    "EDGE_DATA_SELECTION": "EDGE_DATA_SECTION",
    "TIME_WINDOWS_SECTION": "TIME_WINDOW_SECTION",
    "FIXED_EDGES": "FIXED_EDGES_SECTION",
}
ENDINGS = {"EOF", "END", "END_OF_FILE"}
PAIR = re.compile(r" *([0-9]{1,9})[ \t]+([0-9]{1,9}) *")
PLAIN_EDGES = re.compile(
    r"\nEDGE_DATA_SECTION *((?:\n *[0-9]{1,9}[ \t]+[0-9]{1,9} *(?=\n)){1000,}+)"
)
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
        self.plain_edges = plain_edges = PLAIN_EDGES.search(text.content)
        rest = copy(text)
        if plain_edges and re.search("(?i)adj", text.content):
            self.plain_edges = None
        elif plain_edges:  # they are too many to keep line by line; blank lines stand in for them
            start, stop = plain_edges.span(1)
            blanks = "\n" * text.content.count("\n", start, stop)
            rest.content = text.content[:start] + blanks + text.content[stop:]
        lines = rest.lines()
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

    def listed_plainly(self, count: int) -> Iterator[tuple[int, int, int]]:
        """Yield the line and the ends of each edge in a long list with one on each line."""
        if self.plain_edges:
            start, stop = self.plain_edges.span(1)
            nodes, pairs = list(range(count + 1)), PAIR.finditer(self.text.content, start, stop)
            for line, pair in enumerate(pairs, self.text.line_at(start) + 1):
                u, v = int(pair[1]), int(pair[2])
                if not (0 < u <= count and 0 < v <= count):
                    self.text.node(line, pair[2 if 0 < u <= count else 1], count)
                yield line, nodes[u], nodes[v]

    def take_heading(self, number: int, word: str, heading: re.Match[str]) -> Section | None:
        """Note a keyword's value, or begin a section and return it."""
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
