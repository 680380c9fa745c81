"""Changes that a user makes to a case's table, other than typing in it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..analysis.messages import InputError
from . import limits
from .case import Case
from .headers import distinct, understand_all
from .loading import Loaded, load
from .table import Table
from .text_files import read_text

_SAME_THING = {"K_sum": "fittings", "fittings": "K_sum", "eps": "material", "material": "eps"}


def with_setting(case: Case, name: str, text: str) -> Case:
    """Blank text removes the setting."""
    replaced = {_SAME_THING[name]: ""} if text and name in _SAME_THING else {}
    return replace(
        case, settings={key: value for key, value in (case.settings | replaced | {name: text}).items() if value}
    )


def with_columns(table: Table, header: Iterable[str]) -> Table:
    """Columns that keep their header keep their cells."""
    names = tuple(dict.fromkeys(header))
    rows = (dict(zip(table.header, row)) for row in table.rows)
    return replace(table, header=names, rows=tuple(tuple(row.get(name, "") for name in names) for row in rows))


def transposed(table: Table) -> Table:
    header, *rows = zip(table.header, *(row for row in table.rows if any(row)))
    limits.check_shape(len(rows), len(header))
    return replace(table, header=distinct(header), rows=tuple(rows), lines=(), transposed=False)


def pasted(base: Case, text: str) -> Loaded:
    """Cells pasted without a header go under the columns of the present table."""
    limits.check_size(text.encode())
    if not text.strip():
        raise InputError("no_table")
    grid, own = read_text(text), base.table.header
    loaded = load(base, text.encode())
    table = loaded.case.table
    if not all(name.startswith("Col. ") for name in table.header) or not grid.rows:
        return loaded
    # A first column of labels may have been left out.
    labelled = understand_all(base.experiment, own, {})[0].key in ("group", "run") if own else False
    header = next((each for each in (own, own[labelled:]) if len(each) == len(table.header)), table.header)
    return loaded._replace(case=replace(loaded.case, table=replace(table, header=header)))


def with_exclusions(case: Case, rows: Iterable[tuple[int, str]], header: str) -> Case:
    """Marks these rows, each a line and its group or tap, and no others. `header` names a new column of marks."""
    meanings = understand_all(case.experiment, case.table.header, case.columns)
    by_tap = case.experiment.by_tap
    facets = {
        str(each.number) if by_tap and each.number and each.key in ("h", "p") else each.group for each in meanings
    }
    marks: dict[int, str] = {}
    for line, label in rows:
        own = [facet for facet in facets if facet and (label == facet or label.startswith(f"{facet} "))]
        marks[line] = marks.get(line, "") + (f"[{max(own, key=len)}]" if own else "x")
    kept = [name for name, meaning in zip(case.table.header, meanings) if meaning.key != "excluded"]
    return replace(case, table=_with_marks(with_columns(case.table, kept), marks, header))


def _with_marks(table: Table, marks: Mapping[int, str], header: str) -> Table:
    if not marks:
        return table
    rows = tuple((*row, marks.get(table.line(index), "")) for index, row in enumerate(table.rows))
    return replace(table, header=(*table.header, header), rows=rows)
