"""Values written above or beside a table: `D (mm);17`, `D;17;mm` or `T = 22 °C`."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ..analysis.experiment import Experiment
from . import keys
from .grid import Grid
from .headers import Meaning, split_unit, things_named
from .numbers import is_number, parse_number
from .references import choose_by_label
from .settings import is_extra_setting
from .units import parse_unit
from .words import fold, tokens, vocabulary

Understand = Callable[[str], Meaning]
Test = Callable[[Experiment, Understand, str, str], bool]  # of a name and its value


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
    # An unknown name with a unit is a constant too: left in the grid, it would pass for a row of the table.
    return (key not in keys.LABELS if key else bool(split_unit(name)[1])) and is_number(value)


def _is_unread(experiment: Experiment, understand: Understand, name: str, value: str) -> bool:
    number, key = parse_number(value), understand(name).key
    if key:
        return bool(number and keys.inputs_for(experiment, key) and not keys.is_word(experiment, key))
    return bool(number and number.unit and is_number(value))


def _clauses(cell: str) -> Iterator[str]:
    for part in re.split(r";|(?:,|\s+y|\s+and)\s+(?=[^\W\d][^=]*=)", cell[:500]):
        first, *others = re.split(r"\s+(?=[^\W\d]\w*\s*=)", part)
        if others and not re.search(r"=|:\s*\d", first):  # no value yet: these words begin the first name
            first = f"{first} {others.pop(0)}"
        yield from (first, *others)


def _inline(cell: str, understand: Understand) -> Iterator[tuple[str, str]]:
    for clause in _clauses(cell):
        name, sign, value = (each.strip() for each in clause.rpartition("=" if "=" in clause else ":"))
        if sign and name:
            # A title may end in a symbol, "Tubo de cobre D = 17 mm", unless it speaks of something else.
            symbol = name.split()[-1]
            is_titled = not understand(name).key and understand(symbol).key and not things_named(tokens(name))
            yield symbol if is_titled else name, value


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
    return _lift(experiment, grid, understand, _is_constant)


def unread_constants(experiment: Experiment, grid: Grid, understand: Understand, header_line: int) -> list[Constant]:
    """Measurements left above the first header, of unknown name or with an unreadable value: the user must see them."""
    count = sum(line < header_line for line in grid.lines)
    above = Grid(grid.name, grid.rows[:count], grid.lines[:count])
    return _lift(experiment, above, understand, _is_unread)[1]


def _lift(experiment: Experiment, grid: Grid, understand: Understand, test: Test) -> tuple[Grid, list[Constant]]:
    accepts = partial(test, experiment, understand)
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
            written = list(_inline(cell, understand))
            pairs = [pair for pair in written if accepts(*pair)]
            if pairs:  # the cell goes whole, so what else it holds must not go unseen
                pairs = [pair for pair in written if pair in pairs or _is_unread(experiment, understand, *pair)]
            size, name = 0, cell.rstrip("=: ")
            heads_numbers = below and is_number(below[column])
            if not pairs and not heads_numbers and (column not in under_header or cell != name or "(" in name):
                value, size = _beside(row[column + 1 : column + 6])
                heads_table = any(map(is_number, below[column + 1 : column + 2])) and understand(value).key
                if size and not heads_table and accepts(name, value):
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
