"""An .xlsx workbook, which openpyxl parses."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.parsing import parsed_by_library
from nx_kleiman.formats.tables.reader import read_sheet
from nx_kleiman.formats.tables.sheet import sheet_of_values
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.inputs import limits

NEEDS_OPENPYXL = 'a workbook needs openpyxl: install it, or nx-kleiman with the extra "xlsx"'
MAX_ROWS = 2**20  # as in Excel
FREE_CELLS = 1_000_000
UNCOMPUTED_FORMULA = re.compile(rb"</f>(<v\s*/>|<v></v>)?</c>")


def read_workbook(text: Text, options: ReadOptions) -> FileContent:
    """Read a sheet of an Excel workbook."""
    unpacked = check_archive(text)
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise text.error(None, NEEDS_OPENPYXL) from None
    text.unit = "row"
    with parsed_by_library(text, "as a workbook"):
        book = load_workbook(
            io.BytesIO(text.data), read_only=True, data_only=True, keep_links=False
        )
        shown = [page for page in book.worksheets if page.sheet_state == "visible"]
        filled = [page for page in shown if next(rows_of(text, page, unpacked), None)]
        if not filled:
            raise text.error(None, "the workbook has no data")
        # The open sheet comes first, but it may be a cover with a few words on it.
        filled.sort(key=lambda page: page is not book.active)
        for page in filled:
            sheet = sheet_of_values(text, rows_of(text, page, unpacked), options.decimal)
            if len(sheet.rows) > 1 and len(sheet.rows[0].cells) > 1:
                break
    if len(filled) > 1:
        advice = "for another, save the workbook with that one open"
        text.warn(None, f"only the sheet {quoted(page.title)} of {len(filled)} is read; {advice}")
    reading = read_sheet(sheet, options)
    return replace(reading, origin=f"{reading.origin} on the sheet {quoted(page.title)}")


def check_archive(text: Text) -> int:
    """Return a workbook's unpacked size, or refuse it if it is unsafe to parse.

    zipfile unpacks no more than a member declares, so the declared sizes can be trusted.
    """
    with (
        parsed_by_library(text, "as a workbook"),
        zipfile.ZipFile(io.BytesIO(text.data)) as archive,
    ):
        if "xl/workbook.xml" not in archive.namelist():
            raise text.error(None, "this is a ZIP archive but no .xlsx workbook; unpack it first")
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > min(limits.max_unpacked(len(text.data)), limits.MAX_BYTES):
            raise text.error(None, f"it unpacks to {unpacked:,} bytes, too many for its size")
        for member in archive.infolist():
            content = archive.read(member).replace(b"\0", b"")  # which also lays UTF-16 bare
            if b"<!ENTITY" in content:
                raise text.error(None, "XML entities are not read")
            if UNCOMPUTED_FORMULA.search(content) and b't="str"' not in content:
                cause = "some formulas have no value yet; open and save it in a spreadsheet program"
                raise text.error(None, cause)
    return unpacked


def rows_of(text: Text, page: Any, unpacked: int) -> Iterator[tuple[int, Sequence[Any]]]:
    """Yield the rows that hold something. One far cell can stand for billions of blank ones."""
    page.reset_dimensions()
    cells = 0
    for number, values in enumerate(page.iter_rows(values_only=True), 1):
        cells += len(values)
        if number > MAX_ROWS or cells > FREE_CELLS + unpacked:
            raise text.error(number, "the sheet is far larger than the data in it")
        if any(value is not None for value in values):
            yield number, values
