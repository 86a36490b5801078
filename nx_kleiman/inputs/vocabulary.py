"""The words by which people name their columns and attributes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

# The most telling come first.
WEIGHT_WORDS = (
    *("weight", "distance", "dist", "length", "cost", "km", "kilometres", "kilometers", "miles"),
    *("metres", "meters", "time", "duration", "minutes", "seconds"),
)
LATITUDE_WORDS = {"lat", "latitude", "latitud", "latitudine", "breite", "breitengrad", "широта"}
LONGITUDE_WORDS = {
    *("lon", "lng", "long", "longitude", "longitud", "longitudine"),
    *("länge", "längengrad", "долгота"),
}
TIME_WORDS = {
    *("time", "date", "window", "tw", "slot", "shift", "year", "day"),
    *("hour", "hours", "minute", "minutes", "min", "mins", "seconds", "sec"),
}
RULE_WORDS = {
    "after": {"after", "predecessor", "predecessors"},
    "group": {"group"},
    "prize": {"prize", "score", "reward", "profit"},
    "earliest": {"earliest", "early", "opens", "open", "opening", "ready", "release"},
    "latest": {"latest", "late", "closes", "close", "closing", "due", "deadline"},
    "service": {"service", "dwell"},
}
UNIT_WORDS = {"km": "km", "kilometres": "km", "kilometers": "km", "metres": "m", "meters": "m"}
UNIT_WORDS |= {"miles": "miles", "minutes": "min", "seconds": "s", "hours": "h"}
SECONDS_IN = {"s": 1, "sec": 1, "secs": 1, "min": 60, "mins": 60, "h": 3600}
BETWEEN_WORDS = re.compile(r"[\W_]+|(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[A-Z][a-z]|[0-9])")


def words_of(name: str) -> list[str]:
    """Return the words of `stop_lat`, `CapitalLatitude` or `city2`, in lower case."""
    return [word.lower() for word in BETWEEN_WORDS.split(name[:200]) if word]


def weight_rank(name: str) -> int:
    """Return how surely this names a weight; 0 is surest."""
    words = words_of(name)
    return next((i for i, word in enumerate(WEIGHT_WORDS) if word in words), len(WEIGHT_WORDS))


def is_weight_name(name: str) -> bool:
    """Return whether this is a usual name for a weight."""
    return weight_rank(name) < len(WEIGHT_WORDS)


def unit_named_by(name: str) -> str | None:
    """Return the unit that a column's or an attribute's name spells out, as `length_km` does."""
    units = [UNIT_WORDS[word] for word in words_of(name) if word in UNIT_WORDS]
    return units[0] if len(units) == 1 and "per" not in words_of(name) else None


def seconds_in_unit_of(name: object) -> float | None:
    """Return the seconds in the unit of time that a name tells. osmnx's `travel_time` has 1."""
    if not isinstance(name, str):
        return None
    unit = "s" if name == "travel_time" else unit_named_by(name) or ["", *words_of(name)][-1]
    return SECONDS_IN.get(unit)


def rule_named_by(heading: str) -> str | None:
    """Return the rule that a heading begins with, words for time aside, as `tw_early` does."""
    words = [word for word in words_of(heading) if word not in TIME_WORDS]
    return next((rule for rule, own in RULE_WORDS.items() if own.intersection(words[:1])), None)


def bare(name: str) -> str:
    """Return the same for names that also differ in accents, or in punctuation between words."""
    letters = (
        c for c in unicodedata.normalize("NFKD", folded(name)) if not unicodedata.combining(c)
    )
    return re.sub(r"(?<!\d)[ .,;_-](?!\d)|[.,;]$|(?<=\w)['’](?=\w)", "", "".join(letters)) or name


def folded(name: str) -> str:
    """Return the same for names that differ only in case, spacing or how accents are stored."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def told_apart(names: list[str]) -> Iterator[str]:
    """Yield the names, with a number after each that has come before: Salem, Salem (2)."""
    taken, uses = set(names), Counter[str]()
    for name in names:
        uses[name] += 1
        while uses[name] > 1 and f"{name} ({uses[name]})" in taken:
            uses[name] += 1
        yield name if uses[name] == 1 else f"{name} ({uses[name]})"
