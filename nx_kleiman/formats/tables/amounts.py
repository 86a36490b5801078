"""Amounts as people write them: ``12 km``, ``€4.50``, ``1 h 30 min`` or ``0:45``."""

import re
from fractions import Fraction

from nx_kleiman.formats.tables.sheet import Cells, Sheet, TypedNumber, is_number
from nx_kleiman.formats.text import quoted

# For each unit: what it measures, its size, and its spellings.
UNITS = {
    "metres": ("length", Fraction(1), "m meter meters metre metres"),
    "km": ("length", Fraction(1000), "km kms kilometer kilometers kilometre kilometres"),
    "miles": ("length", Fraction("1609.344"), "mi mile miles"),
    "feet": ("length", Fraction("0.3048"), "ft foot feet"),
    "seconds": ("time", Fraction(1), "s sec secs second seconds"),
    "minutes": ("time", Fraction(60), "min mins minute minutes"),
    "hours": ("time", Fraction(3600), "h hr hrs hour hours std"),
    "days": ("time", Fraction(86400), "day days"),
    "euros": ("euros", Fraction(1), "€ eur"),
    "dollars": ("dollars", Fraction(1), "$ usd"),
    "pounds": ("pounds", Fraction(1), "£ gbp"),
}
UNIT_SPELT = {word: unit for unit, (_, _, words) in UNITS.items() for word in words.split()}
CLOCK = re.compile(r"(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
TERM = re.compile(r"([-+]?[\d.,]+(?:[ \u00a0\u202f]\d{3}[\d.,]*)*)\s?([a-z€$£]+)\.?,?\s*")
Terms = list[tuple[str, str]]  # numbers with their units, which add up


def terms_in(cell: str) -> Terms | None:
    """Split an amount into numbers with units. Return None for anything else, a bare number too."""
    cell = cell.lower() if len(cell) < 40 else ""
    if clock := CLOCK.fullmatch(cell):
        parts = zip(clock.groups(), ("hours", "minutes", "seconds"), strict=True)
        return [(TypedNumber(n.replace(",", ".")), unit) for n, unit in parts if n]
    if cell[:1] in UNIT_SPELT and not cell[0].isalpha():
        cell = cell[1:].strip() + cell[0]
    found = TERM.findall(cell)
    if not found or TERM.sub("", cell):
        return None
    if not all(word in UNIT_SPELT and is_number(number) for number, word in found):
        return None
    is_compound = len(found) > 1  # as in 1h 30m, where m is no metre
    return [
        (n, "minutes" if is_compound and word == "m" else UNIT_SPELT[word]) for n, word in found
    ]


def is_amount(cell: str) -> bool:
    """Return whether a cell is a number, with or without a unit."""
    return is_number(cell) or terms_in(cell) is not None


def amounts(sheet: Sheet, cells: Cells, what: str) -> tuple[list[float], str | None]:
    """Return the cells as numbers in the smallest of their units, and that unit if there is one."""
    with_units = {
        cell: terms for _, cell in cells if not is_number(cell) and (terms := terms_in(cell))
    }
    if not with_units:
        return sheet.numbers(cells, what), None
    units = {unit for terms in with_units.values() for _, unit in terms}
    if "metres" in units and units & {"hours", "minutes"}:  # 45m beside 2h
        units = units - {"metres"} | {"minutes"}
        for terms in with_units.values():
            terms[:] = [(number, unit.replace("metres", "minutes")) for number, unit in terms]
    smallest = min(sorted(units), key=lambda unit: UNITS[unit][1])
    terms_of_cells = [with_units.get(cell, [(cell, smallest)]) for _, cell in cells]
    for (line, cell), terms in zip(cells, terms_of_cells, strict=True):
        if any(UNITS[unit][0] != UNITS[smallest][0] for _, unit in terms):
            raise sheet.text.error(line, f"{quoted(cell)} cannot be compared with {smallest}")
        if len(units) > 1 and cell not in with_units and cell.strip("0.,"):
            raise sheet.text.error(
                line, f"{quoted(cell)} lacks a unit, and the others have several"
            )
    flat = [
        (cell[0], n) for cell, terms in zip(cells, terms_of_cells, strict=True) for n, _ in terms
    ]
    numbers = iter(sheet.numbers(flat, what))
    factor = {unit: float(UNITS[unit][1] / UNITS[smallest][1]) for unit in units}
    totals = (sum(next(numbers) * factor[unit] for _, unit in terms) for terms in terms_of_cells)
    return [round(total, 9) for total in totals], smallest
