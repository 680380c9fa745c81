"""The tables in a file, the one that best fits the experiment first."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..analysis.evaluation import inputs_used
from ..analysis.experiment import Experiment
from ..analysis.messages import InputError
from . import keys, limits
from .blocks import Block, find_blocks
from .constants import Constant, lift_constants, unread_constants
from .grid import Grid
from .headers import Meaning, corrected, distinct, understand, understand_all
from .table import Table
from .words import fold

MAX_TABLES = 60


class _Layout:
    def __init__(self, experiment: Experiment, corrections: Mapping[str, str]) -> None:
        self.experiment, self.corrections = experiment, corrections

    def understand(self, header: str) -> Meaning:
        return understand(self.experiment, corrected(header, self.corrections))

    def keys_of(self, table: Table) -> list[str]:
        return [each.key for each in understand_all(self.experiment, table.header, self.corrections) if each.key]

    def fit(self, table: Table) -> int:
        """How many of the measured quantities the table gives. Shared values and a fixed volume may come later."""
        experiment = self.experiment
        found = [*self.keys_of(table), *(self.understand(name).key for name, _ in table.constants)]
        given = {each.key for key in found for each in keys.inputs_for(experiment, key)[:1]}
        given |= {each.key for each in experiment.inputs if each.shared and each.key != "dh_zero"} | {"V"}
        known, _ = inputs_used(experiment.steps(frozenset(given)), given)
        return len(known.intersection(experiment.measured))

    def table(self, block: Block, constants: Sequence[Constant], name: str) -> Table:
        header, rows = list(block.header), [row for _, row in block.body]
        lines = tuple(line for line, _ in block.body)
        if block.sections and all(self.understand(each).key != "group" for each in header):
            header, rows = ["group", *header], [[block.sections.get(line, ""), *row] for line, row in block.body]
        kept = [column for column, cells in enumerate(zip(*rows)) if any(cells) or self.understand(header[column]).key]
        # Of two values for one name, the nearest above the table holds.
        ordered = [each for each in reversed(constants) if each.line > lines[0]]
        ordered += [each for each in constants if each.line <= lines[0]]
        values = {each.name: each.value for each in ordered}
        return Table(
            distinct([header[column] for column in kept]),
            tuple(tuple(row[column] for column in kept) for row in rows),
            tuple((name, values[name]) for name in dict.fromkeys(each.name for each in constants)),
            lines,
            name,
        )

    def holds_constants(self, block: Block) -> bool:
        """A header over a single row of geometry is a list of constants."""
        found = [self.understand(name).key for name, cell in zip(block.header, block.body[0][1]) if cell]
        declared = [self.experiment.find_input(key) for key in found if key]
        return len(block.body) == 1 and bool(declared) and all(each and each.shared for each in declared)

    def joined(self, tables: Sequence[Table], titles: Sequence[str]) -> Table | None:
        """Tables of one shape, a group each; or tables that each give a part of the same runs."""
        alike = [(table, title) for table, title in zip(tables, titles) if self.fit(table)]
        shapes = {tuple(map(fold, table.header)) for table, _ in alike}
        whole = any(self.fit(table) == len(self.experiment.measured) for table, _ in alike)
        same_runs = not whole and all("run" in self.keys_of(table) for table, _ in alike)
        if len(alike) < 2 or not (len(shapes) == 1 or same_runs):
            return None
        common = [pair for pair in alike[0][0].constants if all(pair in table.constants for table, _ in alike)]
        label = "run" if self.experiment.by_tap else "group"
        titled = not same_runs and any(title for _, title in alike[1:]) and label not in self.keys_of(alike[0][0])
        records = []
        for number, (table, title) in enumerate(alike, 1):
            own = {name: value for name, value in table.constants if (name, value) not in common}
            named = any(self.understand(name).key == label for name in own)
            own |= (
                {label: title or str(number)}
                if (titled or own) and not named and label not in self.keys_of(table)
                else {}
            )
            header = ["run" if same_runs and self.understand(each).key == "run" else each for each in table.header]
            header = list(alike[0][0].header) if len(shapes) == 1 else header
            records += [own | dict(zip(header, row)) for row in table.rows]
        names = tuple(dict.fromkeys(name for record in records for name in record))
        rows = tuple(tuple(record.get(name, "") for name in names) for record in records)
        return Table(names, rows, tuple(common), tuple(line for table, _ in alike for line in table.lines))

    def tables(self, grid: Grid, constants: list[Constant]) -> list[Table]:
        blocks = find_blocks(grid, self.understand)
        headed = (block for block in blocks if any(self.understand(name).key for name in block.header))
        unread = unread_constants(self.experiment, grid, self.understand, next((b.header_line for b in headed), 0))
        constants = [*constants, *unread]
        lists = [block for block in blocks[:MAX_TABLES] if len(blocks) > 1 and self.holds_constants(block)]
        for block in lists:
            line, row = block.body[0]
            named = [(name, cell) for name, cell in zip(block.header, row) if cell and self.understand(name).key]
            constants = sorted([*constants, *(Constant(line, *pair) for pair in named)], key=lambda each: each.line)
        blocks = [block for block in blocks if not any(block is each for each in lists)]
        if len(blocks) > MAX_TABLES:
            raise InputError("too_many_tables", limit=MAX_TABLES)
        tables = [self.table(block, constants, grid.name) for block in blocks]
        if len(tables) < 2:
            return tables
        whole = self.joined(tables, [block.title for block in blocks])
        parts = [replace(table, name=f"{grid.name} #{number}".strip()) for number, table in enumerate(tables, 1)]
        return [replace(whole, name=grid.name), *parts] if whole else parts

    def score(self, tables: Sequence[Table]) -> tuple[int, int]:
        return max(((self.fit(table), len(set(self.keys_of(table)))) for table in tables), default=(-1, 0))

    def sheet(self, grid: Grid) -> Iterator[Table]:
        grid, constants = lift_constants(self.experiment, grid, self.understand)
        tables = self.tables(grid, constants)
        if len(grid.rows) <= limits.COLUMNS and self.score(tables)[0] < len(self.experiment.measured):
            turned = self.turned(grid, constants)
            tables = turned if self.score(turned) > max(self.score(tables), (0, 1)) else tables
        if not tables and len(constants) > 1:
            names, values = zip(*((each.name, each.value) for each in constants))
            tables = [Table(distinct(names), (values,), name=grid.name)]
        yield from tables

    def turned(self, grid: Grid, constants: list[Constant]) -> list[Table]:
        """Runs as columns. Titles are dropped first, or they would become headers."""
        columns = [list(cells) for cells in zip(*(row for row in grid.rows if sum(map(bool, row)) > 1))]
        numbered = [(line, cells) for line, cells in enumerate(columns, 1) if any(cells)]
        turned = Grid(grid.name, [cells for _, cells in numbered], [line for line, _ in numbered])
        above = [each._replace(line=0) for each in constants]
        return [replace(table, transposed=True) for table in self.tables(turned, above)]


def find_tables(experiment: Experiment, grids: Sequence[Grid], corrections: Mapping[str, str]) -> list[Table]:
    layout = _Layout(experiment, corrections)
    tables = [table for grid in grids for table in layout.sheet(grid)]
    if not tables:
        raise InputError("no_table")
    complete = len(experiment.measured)

    def rank(table: Table) -> tuple[int, ...]:
        # Among tables that fit, the first wins: readings come before the results worked out from them.
        fit = layout.fit(table)
        return (-fit,) if fit == complete else (-fit, -len(layout.keys_of(table)), -len(table.rows))

    for table in tables:
        limits.check_shape(len(table.rows), len(table.header))
    return sorted(tables, key=rank)


def rivals_of(experiment: Experiment, tables: Sequence[Table], corrections: Mapping[str, str]) -> list[str]:
    """The other tables that would fit as well as the first, and are not already a part of it."""
    layout, chosen = _Layout(experiment, corrections), tables[0]
    others = [each for each in tables[1:] if not each.name.startswith(f"{chosen.name} #".lstrip())]
    return [each.name for each in others if layout.fit(each) == len(experiment.measured)]


def pick_table(tables: Sequence[Table], sheet: str) -> Table:
    for name_of in (lambda table: table.name, lambda table: table.name.rpartition(" #")[0]):
        for table in tables:
            if fold(name_of(table)) == fold(sheet):
                return table
    raise InputError("unknown_sheet", name=sheet, sheets=[table.name for table in tables if table.name])
