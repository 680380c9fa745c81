"""The runs of numbers in a grid, each with its header and its title."""

from dataclasses import dataclass, field

from . import header_rows, keys
from .constants import Understand
from .grid import Grid
from .numbers import is_number
from .words import is_empty

Line = tuple[int, list[str]]


@dataclass
class Block:
    header: list[str]
    title: str = ""
    header_line: int = 0
    body: list[Line] = field(default_factory=list)
    sections: dict[int, str] = field(default_factory=dict)  # a name on a row of its own, by the line after it


def _names_in(row: list[str], understand: Understand) -> int:
    """How many cells name a quantity. Labels are not counted: `pipe` is as likely a cell as a header."""
    named = (understand(cell).key for cell in row if cell and not cell[0].isdigit())
    return sum(bool(key) and key not in keys.LABELS for key in named)


def _holds_readings(row: list[str], understand: Understand, in_table: bool) -> bool:
    if in_table and is_number(next(filter(None, row))):
        return True
    numbers = [cell for cell in row if is_number(cell)]
    # Numbered taps or repeats, 1, 2, 3..., can head columns.
    counts_up = len(numbers) > 1 and numbers == [str(count) for count in range(1, len(numbers) + 1)]
    return bool(numbers) and not (counts_up and not in_table and not is_number(row[0]))


def _lone_text(row: list[str]) -> str:
    cells = [cell for cell in row if cell]
    return cells[0] if len(cells) == 1 else ""


def _header_end(pending: list[Line], current: Block | None, understand: Understand) -> int | None:
    """Which of the text rows before some numbers is the last of a new header, if any."""
    wide = [index for index, (_, row) in enumerate(pending) if not _lone_text(row)]
    named = [index for index, (_, row) in enumerate(pending) if _names_in(row, understand)]
    # What came before may have been only a stray number, such as the team's.
    if current is None or (len(current.body) < 3 and not _names_in(current.header, understand)):
        return (wide or named)[-1] if wide or named else None
    apart = pending[0][0] > current.body[-1][0] + 1
    is_header = any(_names_in(row, understand) > 1 for _, row in pending) or apart or (wide and wide[0] > 0)
    return wide[-1] if wide and is_header else None


def _new_block(pending: list[Line], end: int, understand: Understand) -> Block:
    start = end
    while start > max(end - 2, 0) and pending[start - 1][0] >= pending[start][0] - (2 if start == end else 1):
        start -= 1
    header = header_rows.combine([row for _, row in pending[start : end + 1]], understand)
    title = next(filter(None, (_lone_text(row) for _, row in reversed(pending[:end]))), "")
    return Block(header, title, pending[end][0])


def find_blocks(grid: Grid, understand: Understand) -> list[Block]:
    blocks: list[Block] = []
    pending: list[Line] = []
    for line, row in zip(grid.lines, grid.rows):
        current = blocks[-1] if blocks else None
        if not _holds_readings(row, understand, bool(current and not pending and any(current.header))):
            pending.append((line, row))
            continue
        end = _header_end(pending, current, understand) if pending else None
        if end is not None:
            current, pending = _new_block(pending, end, understand), pending[end + 1 :]
            blocks.append(current)
        elif current is None:
            current, pending = Block([""] * len(row)), []
            blocks.append(current)
        for text_line, text in pending:
            if _lone_text(text) and (current.sections or not current.body):
                current.sections[line] = _lone_text(text)
            else:
                current.body.append((text_line, text))
        current.body.append((line, row))
        pending = []
    # Text right under the last numbers is a row that went wrong; anything further down is a remark.
    for line, row in pending if blocks else ():
        if line == blocks[-1].body[-1][0] + 1 and not _lone_text(row) and not all(map(is_empty, row)):
            blocks[-1].body.append((line, row))
    return blocks
