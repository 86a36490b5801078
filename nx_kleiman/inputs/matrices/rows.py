"""Square tables: lists of rows, arrays, DataFrames and condensed vectors."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from nx_kleiman.engine.work import HASH_LOOKUP
from nx_kleiman.errors import warn
from nx_kleiman.inputs.numbers import WeightChecker, is_row
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import LARGEST_EXACT, Floats, blocks_of_rows
from nx_kleiman.results import Node


@dataclass
class Rows:
    """A square table whose cells are not yet read."""

    rows: Any
    names: list[Node] | None = None  # a DataFrame's own

    def __len__(self) -> int:
        return len(self.rows)

    def is_numeric(self) -> bool:
        """Return whether the table is a plain array of numbers."""
        return type(self.rows) is np.ndarray and self.rows.dtype.kind in "biuf"

    def cell(self, i: int, j: int, checker: WeightChecker) -> float:
        """Return one checked entry."""
        return checker.one(self.rows[i][j], place_in_row(i), j)

    def cells(self, checker: WeightChecker, meter: Meter) -> Floats:
        """Return a copy with NaN for each blank. The diagonal is blank, whatever stood there."""
        matrix = np.empty((len(self), len(self)))
        for i in self.copy_plain_rows(matrix, meter):
            row = self.rows[i]
            is_numeric = isinstance(row, np.ndarray) and row.dtype.kind in "biufm"
            values = row.copy() if is_numeric else list(row)
            values[i] = 0
            matrix[i] = checker.row(values, place_in_row(i))
            meter.spend(len(self) * (1 if is_numeric else HASH_LOOKUP))
        np.fill_diagonal(matrix, math.nan)
        return matrix

    def copy_plain_rows(self, matrix: Floats, meter: Meter) -> Iterator[int]:
        """Copy an array of numbers in blocks. Yield the rows that must be checked one by one."""
        if not self.is_numeric():
            yield from range(len(self))
            return
        for block in blocks_of_rows(len(self), len(self), meter):
            cells = matrix[block]
            cells[:] = self.rows[block]
            is_large = (np.abs(cells) >= LARGEST_EXACT) & (cells != math.inf)
            yield from (block.start + np.flatnonzero(is_large.any(axis=1))).tolist()


def place_in_row(i: int) -> Any:
    return f"the weight in row {i}, column {{}}".format


def is_data_frame(table: Any) -> bool:
    """Return whether this is a pandas data frame, without importing pandas."""
    return hasattr(table, "columns") and hasattr(table, "iloc")


def rows_of(table: Any) -> Rows:
    """Return the rows of a square table."""
    if type(table) is np.ndarray and table.ndim == 2 and table.shape[0] == table.shape[1]:
        return Rows(table)  # at once, since it is the form that is solved in loops
    if hasattr(table, "dims") and hasattr(table, "to_pandas"):  # xarray, whose axes have labels
        table = table.to_pandas()
    if is_data_frame(table):
        return rows_of_frame(table)
    if hasattr(table, "__array__") and not np.ma.isMaskedArray(table):
        table = np.asarray(table)
    if getattr(table, "ndim", 2) == 0:
        raise ValueError("the matrix must be square, not a single number")
    if is_row(table) and len(table) and not any(hasattr(row, "__len__") for row in table[:3]):
        return rows_of_vector(table)
    check_square(table)
    if isinstance(table, np.ndarray):
        return Rows(table)
    for mark in "unit", "units", "index":  # of astropy's, pint's and pandas' rows
        marks: list[Any] = [getattr(row, mark, None) for row in table]
        marks = [each for each in marks if each is not None and not callable(each)]
        if any(not np.array_equal(each, marks[0]) for each in marks):
            raise ValueError(f"the rows differ in their {mark}; make them one table first")
    return Rows([row.to_numpy() if hasattr(row, "iloc") else row for row in table])


def check_square(rows: Any) -> None:
    for i, row in enumerate(rows):
        if not is_row(row) or len(row) != len(rows):
            found = f"has {len(row)} entries" if is_row(row) else "is not a list of numbers"
            hint = "; coordinates go in Points" if is_row(row) and len(row) in (2, 3) else ""
            raise ValueError(f"the matrix is not square: row {i} of {len(rows)} {found}{hint}")


def rows_of_vector(vector: Any) -> Rows:
    """Return the upper triangle, row by row, as scipy's `pdist` gives it."""
    size = (1 + math.isqrt(1 + 8 * len(vector))) // 2
    if size * (size - 1) // 2 != len(vector):
        cause = f"a condensed vector has n(n - 1)/2 entries, which {len(vector)} is not"
        raise ValueError(f"the matrix is not square, and {cause}")
    values = vector if isinstance(vector, np.ndarray) else np.array(vector, dtype=object)
    matrix = (np.ma if np.ma.isMaskedArray(values) else np).zeros((size, size), values.dtype)
    start = 0
    for i in range(size - 1):
        matrix[i, i + 1 :] = matrix[i + 1 :, i] = values[start : start + size - 1 - i]
        start += size - 1 - i
    return Rows(matrix)


def rows_of_frame(frame: Any) -> Rows:
    """Return a DataFrame's rows, with its columns matched to them by name."""
    # Columns of several types would share one, in which large integers might be rounded.
    cells = frame.to_numpy(dtype=object if len(set(frame.dtypes)) > 1 else None)
    check_square(cells)
    beside, above = frame.index.tolist(), frame.columns.tolist()
    positions = list(range(len(beside)))
    # A table that was read from text has its columns' labels as text.
    for row_keys, column_keys in (beside, above), ([*map(str, beside)], [*map(str, above)]):
        if row_keys == column_keys:
            return Rows(cells, beside)
        if set(row_keys) == set(column_keys) and len(set(row_keys)) == len(row_keys):
            column_of = {key: j for j, key in enumerate(column_keys)}
            return Rows(cells[:, [column_of[key] for key in row_keys]], beside)
    if positions not in (beside, above):
        odd = next((label for label in above if label not in beside), above[0])
        warn(f"the column {odd!r} does not name one row, so the columns are taken in their order")
    return Rows(cells, above if beside == positions else beside)
