"""Rows of equal width under their headings."""

from collections.abc import Callable
from dataclasses import dataclass, field

from nx_kleiman.formats.tables.sheet import Cells, Row, Sheet
from nx_kleiman.formats.text import FileFormatError, as_flag

SAMPLE_ROWS = 50


@dataclass
class Table:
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
        return [(row.line, row.cells[i]) for row in self.rows for i in columns]

    def sample(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.rows[:SAMPLE_ROWS] if row.cells[column]]

    def mostly(self, column: int, test: Callable[[str], bool]) -> bool:
        sample = self.sample(column)
        return 2 * sum(map(test, sample)) > len(sample)

    def title(self, column: int) -> str:
        return self.headings[column] or f"column {column + 1}"

    def origin(self, *columns: int) -> str:
        """Such as "from lat and lon", or "from columns 1 and 2"."""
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
        """What names this column in a flag."""
        heading = self.headings[column]
        is_usable = heading and self.headings.count(heading) == 1 and not set(heading) & set(",=\n")
        return heading if is_usable else str(column + 1)

    def flag_for(self, roles: dict[str, int]) -> str:
        return as_flag(
            "--columns", ",".join(f"{role}={self.handle(i)}" for role, i in roles.items())
        )

    def error(self, cause: str) -> FileFormatError:
        return self.sheet.text.error(self.sheet.rows[0].line, cause)

    def warn(self, cause: str) -> None:
        self.sheet.text.warn(None, cause)
