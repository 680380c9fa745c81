"""A table as the user wrote it."""

from dataclasses import dataclass

Row = tuple[str, ...]


@dataclass(frozen=True)
class Table:
    header: Row = ()
    rows: tuple[Row, ...] = ()
    constants: tuple[tuple[str, str], ...] = ()  # name and value, from above or beside the table
    lines: tuple[int, ...] = ()  # each row's number in its file; empty counts from 1
    name: str = ""  # the sheet, and which of its tables
    transposed: bool = False

    def line(self, row: int) -> int:
        return self.lines[row] if self.lines else row + 1

    @property
    def is_blank(self) -> bool:
        return not any(map(any, self.rows))
