"""Rows of equal width under their headings."""

from collections.abc import Callable
from dataclasses import dataclass, field

from nx_kleiman.formats.tables.sheet import Cells, Row, Sheet
from nx_kleiman.formats.text import FileFormatError, as_flag

SAMPLE_ROWS = 50


@dataclass
class Table:
    """A sheet with its headings."""

    sheet: Sheet
    headings: list[str]  # blank where there is no header
    rows: list[Row]
    doubts: list[str] = field(default_factory=list)  # to be raised if their guess is taken

    @property
    def width(self) -> int:
        return len(self.headings)

    @property
    def has_header(self) -> bool:
        return any(self.headings)

    def cells(self, *columns: int) -> Cells:
        """Return the cells below the headings."""
        return [(row.line, row.cells[i]) for row in self.rows for i in columns]

    def sample(self, column: int) -> list[str]:
        """Return some of a column's cells."""
        return [row.cells[column] for row in self.rows[:SAMPLE_ROWS] if row.cells[column]]

    def mostly(self, column: int, test: Callable[[str], bool]) -> bool:
        """Return whether most of a column's sample passes the test."""
        sample = self.sample(column)
        return 2 * sum(map(test, sample)) > len(sample)

    def may_be_connected(self, *ends: int) -> bool:
        """Return whether the rows, as edges, are enough to join the nodes in these columns."""
        return len({cell for _, cell in self.cells(*ends)}) <= len(self.rows) + 1

    def title(self, column: int) -> str:
        """Return a column's name, for a message."""
        return self.headings[column] or f"column {column + 1}"

    def origin(self, *columns: int) -> str:
        """Return text such as "from lat and lon", or "from columns 1 and 2"."""
        columns = tuple(dict.fromkeys(columns))
        if self.has_header or len(columns) == 1:
            titles = " and ".join(map(self.title, columns))
            return (
                f"from the columns {titles}"
                if titles.lower().startswith("from")
                else f"from {titles}"
            )
        return "from columns " + " and ".join(str(i + 1) for i in columns)

    def handle(self, column: int) -> str:
        """Return what names this column in a flag."""
        heading = self.headings[column]
        is_usable = heading and self.headings.count(heading) == 1 and not set(heading) & set(",=\n")
        return heading if is_usable else str(column + 1)

    def flag_for(self, roles: dict[str, int]) -> str:
        """Return the ``--columns`` flag that states these roles."""
        return as_flag(
            "--columns", ",".join(f"{role}={self.handle(i)}" for role, i in roles.items())
        )

    def error(self, cause: str) -> FileFormatError:
        """Return an error about the table."""
        return self.sheet.text.error(self.sheet.rows[0].line, cause)

    def warn(self, cause: str) -> None:
        """Warn about the table."""
        self.sheet.text.warn(None, cause)
