"""One header for each column, from the rows above the numbers: names, merged titles and units."""

from collections import Counter
from collections.abc import Sequence

from .constants import Understand
from .headers import SUBLABEL, split_unit
from .units import parse_unit
from .words import plain


def _is_unit_row(row: Sequence[str], above: Sequence[str], understand: Understand) -> bool:
    cells = [cell for cell in row if cell]
    units = sum(parse_unit(cell) is not None or cell[0] in "([" for cell in cells)
    named_above = sum(map(bool, above)) > 1 or any(understand(cell).key for cell in above if cell)
    return (
        named_above
        and units * 2 >= len(cells)
        and not any(split_unit(cell)[1] and cell[0] not in "([" for cell in cells)
    )


def _with_unit(name: str, unit: str) -> str:
    unit = unit[1:-1].strip() if unit[:1] in ("(", "[") and unit[-1] in ")]" else unit
    own, other = parse_unit(split_unit(name)[1] or "?"), parse_unit(unit) if unit else None
    adds_nothing = own and other and (own == other or other.dimension == "none")
    return f"{name} ({unit})" if unit and not adds_nothing else name


def _spans(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """A merged cell holds its text on the left only."""
    spread, title = [], ""
    for above, below in zip(upper, lower):
        title = above or (title if below else "")
        spread.append(title)
    return spread


def _joined(upper: Sequence[str], lower: Sequence[str], understand: Understand) -> list[str]:
    titles = _spans(upper, lower)
    seen = Counter(plain(cell) for _, cell in set(zip(titles, lower)) if cell)
    side_by_side = {title for title, cell in zip(titles, lower) if title and cell and seen[plain(cell)] > 1}
    header = []
    for title, cell in zip(titles, lower):
        name, unit = split_unit(title)
        own_name, own_unit = split_unit(cell)
        labelled = _with_unit(own_name, own_unit or unit) if unit else cell
        siblings = [each for other, each in zip(titles, lower) if other == title]
        if not title or not cell:
            header.append(title or cell)
        elif cell.isdigit():
            header.append(_with_unit(f"{name}{SUBLABEL}{cell}", unit))
        elif title in side_by_side and not understand(title).unit:
            header.append(f"{name}: {labelled}")
        elif understand(title).key and len(siblings) > 1 and not any(understand(each).key for each in siblings):
            header.append(f"{own_name}: {_with_unit(name, own_unit or unit)}")
        elif unit and not all(understand(each).key for each in siblings):
            header.append(_with_unit(f"{name}{SUBLABEL}{own_name}", own_unit or unit))
        else:
            header.append(labelled)
    return header


def combine(rows: Sequence[Sequence[str]], understand: Understand) -> list[str]:
    """`rows` are the text rows just above the numbers, top first."""
    *above, last = rows
    if above and _is_unit_row(last, above[-1], understand):
        *above, names = above
        last = [_with_unit(name, unit) for name, unit in zip(_spans(names, last), last)]
    if not above:
        return list(last)
    upper = above[-1]
    first_column = next((column for column, cell in enumerate(last) if cell), 0)
    is_title = not any(upper[first_column + 1 :]) and not split_unit(upper[first_column])[1]
    return list(last) if is_title else _joined(upper, last, understand)
