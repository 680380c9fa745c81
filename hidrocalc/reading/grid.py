"""A sheet as text cells."""

import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from . import limits


class Grid(NamedTuple):
    """Rows that hold something, all of one width, with their row numbers in the user's file."""

    name: str
    rows: list[list[str]]
    lines: list[int]


_INVISIBLE = dict.fromkeys([*range(9), *range(14, 28), 0x7F, 0xFEFF, 0xFFFE, 0xFFFF, 0x200B, 0x200E, 0x200F, 0xAD])
_PLAINER = _INVISIBLE | {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # and full-width letters and digits


def tidy(cell: str) -> str:
    """On one line, without control characters, which Word and Excel files cannot hold."""
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    text = unicodedata.normalize("NFC", cell.encode("utf-8", "replace").decode())
    return " ".join(text.translate(_PLAINER).split())


def make_grid(name: str, numbered_rows: Iterable[tuple[int, Sequence[str]]]) -> Grid:
    found: list[dict[int, str]] = []
    lines: list[int] = []
    used: set[int] = set()
    for line, row in numbered_rows:
        cells = {column: text for column, cell in enumerate(row) if cell and (text := tidy(cell))}
        if cells:
            found.append(cells)
            lines.append(line)
            used.update(cells)
            limits.check_shape(len(found), len(used), limits.SHEET_ROWS)
    columns = sorted(used)
    return Grid(name, [[cells.get(column, "") for column in columns] for cells in found], lines)
