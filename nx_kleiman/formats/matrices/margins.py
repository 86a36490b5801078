"""What stands around a matrix: its names on any side, further labels, remarks and totals."""

from nx_kleiman.formats.matrices.layout import is_distance
from nx_kleiman.formats.tables.amounts import is_amount
from nx_kleiman.formats.tables.sheet import Row, Sheet, is_number
from nx_kleiman.formats.text import quoted
from nx_kleiman.inputs.vocabulary import folded, words_of

SUMMARY_WORDS = {"total", "totals", "sum", "sums", "average", "avg", "mean", "min", "max", "all"}
SUMMARY_WORDS |= {"summe", "gesamt", "totaal", "totale", "suma", "somme", "итого", "всего", "σ"}
MAX_LABEL_COLUMNS = 4  # on each side
MIN_NAMES = 3


def name_column(header: list[str], body: list[Row]) -> int | None:
    """Return the column in which most cells are also headings, if there is one."""
    headings, width = set(map(folded, header)) - {""}, len(header)
    candidates = [j for j in range(width) if min(j, width - 1 - j) < MAX_LABEL_COLUMNS]
    for j in sorted(candidates, key=lambda j: is_number(body[0].cells[j])):
        names = {folded(row.cells[j]) for row in body}
        is_numeric = all(map(is_number, names))
        are_headings = len(names & headings) >= max(MIN_NAMES, len(body) / 2)
        if are_headings and len(names) == len(body) and (j == 0 or not is_numeric):
            return j
    return None


def is_summary(name: str) -> bool:
    """Return whether a row's or a column's name is one such as "total"."""
    return bool(SUMMARY_WORDS.intersection(words_of(name)))


def trim_margins(sheet: Sheet) -> None:
    """Drop the titles, notes and totals around a matrix.

    If the rows are a matrix with names, leave just the names, above and first, and distances.
    """
    width = len(sheet.rows[-1].cells)
    if len(sheet.rows) <= MIN_NAMES or not MIN_NAMES < width <= 2 * len(sheet.rows):
        return
    header, *body = sheet.rows
    if any(len(row.cells) != width for row in body) or len(header.cells) > width:
        return
    blanks = [""] * (width - len(header.cells))
    names_are_last = not is_distance(body[0].cells[-1]) and is_distance(body[0].cells[0])
    headings = header.cells + blanks if names_are_last else blanks + header.cells
    if is_amount(headings[0]) or (own := name_column(headings, body)) is None:
        return
    column_of = {folded(heading): j for j, heading in enumerate(headings) if j != own}

    def is_a_place(row: Row) -> bool:
        """A place that is called Total has its own column, and is 0 from itself."""
        j = column_of.get(folded(row.cells[own]))
        if not is_summary(row.cells[own]):
            return bool(row.cells[own]) or j is not None
        is_last = row is body[-1] and j is not None and j >= width - 2
        return j is not None and not (is_last and row.cells[j][:1] != "0")

    places = [row for row in body if is_a_place(row)]
    names = {folded(row.cells[own]) for row in places}
    others = [j for j in range(width) if j != own and folded(headings[j]) not in names]
    texts = [j for j in others if not any(is_amount(row.cells[j]) for row in places)]
    first_named = min((column_of[name] for name in names if name in column_of), default=0)
    labels = [j for j in others if j < first_named and len(others) + len(names) == width - 1]
    dropped = {own, *texts, *labels, *(j for j in others if is_summary(headings[j]))}
    left_out = [row.cells[own] for row in body if not is_a_place(row)]
    left_out += [headings[j] for j in sorted(dropped - {own, *labels})]
    if left_out:
        titles = ", ".join(map(quoted, dict.fromkeys(left_out)))
        sheet.text.warn(header.line, f"{titles} names no place, so its cells are left out")
    kept = [own, *(j for j in range(width) if j not in dropped)]
    rows = [Row(header.line, headings), *places]
    sheet.rows = [Row(row.line, [row.cells[j] for j in kept]) for row in rows]
