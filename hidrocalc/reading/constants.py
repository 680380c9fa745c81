"""Values written above or beside a table: `D (mm);17`, `D;17;mm` or `T = 22 °C`."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..analysis.experiment import Experiment
from . import keys
from .grid import Grid
from .headers import Meaning
from .numbers import is_number
from .references import choose_by_label
from .settings import is_extra_setting
from .units import parse_unit
from .words import fold, vocabulary

Understand = Callable[[str], Meaning]


class Constant(NamedTuple):
    line: int
    name: str
    value: str


def _is_constant(experiment: Experiment, understand: Understand, name: str, value: str) -> bool:
    if is_extra_setting(experiment, name):
        return bool(value)
    key = understand(name).key
    declared = experiment.find_input(key)
    if declared and declared.is_word:
        return bool(choose_by_label(declared, value))
    if key == "group":
        named = value and not is_number(value) and not understand(value).unit
        return bool(named) and fold(name) not in vocabulary()["team_words"]
    return bool(key) and key not in keys.LABELS and is_number(value)


def _inline(cell: str) -> Iterator[tuple[str, str]]:
    for part in re.split(r";|,\s+(?=[^\W\d][^=]*=)|\s+(?=[^\W\d]\w*\s*=)", cell[:500]):
        name, sign, value = part.rpartition("=" if "=" in part else ":")
        if sign and name.strip():
            yield name.strip(), value.strip()


def _beside(cells: list[str]) -> tuple[str, int]:
    """The value that follows a name, and how many cells it takes; nothing if a row of numbers follows."""
    first, second, third = [*cells, "", "", ""][:3]
    if first == "=":
        value, size = _beside(cells[1:])
        return value, size + 1
    if is_number(first):
        if is_number(second) or (not second and is_number(third)):
            return "", 0
        unit = second.strip("()[]")
        return (f"{first} {unit}", 2) if unit and parse_unit(unit) and not is_number(third) else (first, 1)
    if first and parse_unit(first) and is_number(second):
        return ("", 0) if is_number(third) else (f"{second} {first.strip('()[]')}", 2)
    return (first, 1) if first and not second and not third else ("", 0)


def lift_constants(experiment: Experiment, grid: Grid, understand: Understand) -> tuple[Grid, list[Constant]]:
    """The grid without its constants, and those constants."""
    found: list[Constant] = []
    rows, lines = [], []
    under_header: dict[int, str] = {}  # the text above, by column
    for index, (line, original) in enumerate(zip(grid.lines, grid.rows)):
        row, below = list(original), grid.rows[index + 1] if index + 1 < len(grid.rows) else []
        if index and line > grid.lines[index - 1] + 1:
            under_header = {}
        for column, cell in enumerate(original):
            if not row[column] or not (cell[0].isalpha() or not cell.isascii()):
                continue
            if understand(under_header.get(column, "")).key in keys.LABELS and any(map(is_number, row)):
                continue  # a pipe may well be labelled "D = 17 mm"
            pairs = [pair for pair in _inline(cell) if _is_constant(experiment, understand, *pair)]
            size, name = 0, cell.rstrip("=: ")
            heads_numbers = below and is_number(below[column])
            if not pairs and not heads_numbers and (column not in under_header or cell != name or "(" in name):
                value, size = _beside(row[column + 1 : column + 6])
                heads_table = any(map(is_number, below[column + 1 : column + 2])) and understand(value).key
                if size and not heads_table and _is_constant(experiment, understand, name, value):
                    pairs = [(name, value)]
            if pairs:
                found += [Constant(line, *pair) for pair in pairs]
                row[column : column + size + 1] = [""] * (size + 1)
        filled = {column for column, cell in enumerate(row) if cell}
        if len(filled) > 1 and not any(is_number(row[column]) for column in filled):
            under_header = {column: row[column] for column in filled} | {
                at: text for at, text in under_header.items() if understand(text).key
            }
        if filled:
            rows.append(row)
            lines.append(line)
    return Grid(grid.name, rows, lines), found
