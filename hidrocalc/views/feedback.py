"""The checker's verdicts as marked tables and sentences."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..analysis.experiment import Result
from ..checking.classroom import CheckedFile, common_slips, identical_readings
from ..checking.verdicts import MISTAKES, VERDICTS, Cell, counts
from ..locales import Language
from .labels import class_name, group_name
from .tables import Heading, TextTable, from_columns, group_labels, heading, row_labels
from .worked import WorkedStep, worked_step

MARKS = {"correct": "✓", "carried": "→", "slip": "!", "wrong": "✗", "unchecked": "?"}


class Finding(NamedTuple):
    """One mistake, made on one row or on several."""

    verdict: str
    sentences: list[str]
    step: WorkedStep | None


def _value(result: Result, key: str, value: float, say: Language, unit: bool = True) -> str:
    if key in result.experiment.classes:
        return class_name(result, key, value, say)
    return say.amount(key, value) if unit else say.number(value / say.quantity(key).size)


def place(result: Result, cell: Cell, say: Language) -> str:
    if cell.per_group:
        return group_name(result, cell.row, say) or say("verdict.all_rows")
    return say("verdict.row", row=cell.row + 1)


def sentence(result: Result, cell: Cell, say: Language) -> str:
    if cell.verdict in ("correct", "unchecked"):
        return f"{place(result, cell, say)}, {say.symbol(cell.key)}: {say.say(cell.message)}"
    values = {
        name: _value(result, cell.key, value, say)
        for name, value in (("reported", cell.reported), ("expected", cell.expected))
    }
    where = say("verdict.comparison", where=place(result, cell, say), symbol=say.symbol(cell.key), **values)
    return f"{where} {say.say(cell.message)}"


def legend(cells: Sequence[Cell], say: Language) -> str:
    return " · ".join(
        f"{MARKS[verdict]} {say(f'verdict_name.{verdict}')}: {count}" for verdict, count in counts(cells).items()
    )


def marked_tables(
    result: Result, cells: Sequence[Cell], say: Language, limit: int | None = None
) -> Iterator[TextTable]:
    for per_group, title, labels in ((False, "marked", row_labels), (True, "marked_groups", group_labels)):
        found = {(cell.key, cell.row): cell for cell in cells if cell.per_group == per_group}
        rows = sorted({row for _, row in found})[:limit]

        def text(cell: Cell | None) -> str:
            return f"{MARKS[cell.verdict]} {_value(result, cell.key, cell.reported, say, unit=False)}" if cell else ""

        columns = [
            (heading(key, say), [text(found.get((key, row))) for row in rows])
            for key in dict.fromkeys(key for key, _ in found)
        ]
        if columns:
            yield from_columns(say(f"check.{title}"), labels(result, rows, say), columns)


def findings(result: Result, cells: Sequence[Cell], say: Language) -> list[Finding]:
    """Mistakes first, each once with the rows that repeat it; then what could not be checked, and equivalents."""
    alike: dict[tuple[str, str, str], list[Cell]] = defaultdict(list)
    for cell in cells:
        if cell.verdict in (*MISTAKES, "unchecked") or cell.message.id == "verdict.correct.equivalent":
            alike[cell.verdict, cell.key, say.say(cell.message)].append(cell)
    found = []
    for (verdict, key, _), (first, *others) in alike.items():
        sentences, rows = [sentence(result, first, say)], {first.row, *(each.row for each in others)}
        if others:
            places = [place(result, each, say) if each.per_group else each.row + 1 for each in others]
            sentences.append(say("check.also", rows=places))
        carriers = [each.key for each in cells if each.carried_from == key and (each.per_group or each.row in rows)]
        if carriers:
            sentences.append(say("check.carries", results=[say.symbol(each) for each in dict.fromkeys(carriers)]))
        shown = verdict in MISTAKES and np.isfinite(first.expected)
        found.append(Finding(verdict, sentences, worked_step(result, key, first.row, say) if shown else None))
    return sorted(found, key=lambda each: each.verdict not in MISTAKES)


def value_rows(file: CheckedFile, say: Language) -> Iterator[tuple[str | float, ...]]:
    """File, place, result, reported, expected, verdict and explanation of each value."""
    result = file.result
    if result is None:
        return
    for cell in file.cells:
        values = (
            class_name(result, cell.key, value, say)
            if cell.key in result.experiment.classes
            else float(f"{value / say.quantity(cell.key).size:.6g}")
            for value in (cell.reported, cell.expected)
        )
        verdict = f"{MARKS[cell.verdict]} {say(f'verdict_name.{cell.verdict}')}"
        yield file.name, place(result, cell, say), heading(cell.key, say).title, *values, verdict, say.say(cell.message)


def first_mistake(file: CheckedFile, say: Language) -> str:
    if file.result is None:
        return say.say(file.error.message) if file.error else ""
    if file.mistakes:
        return sentence(file.result, file.mistakes[0], say)
    return say("check.no_mistakes" if file.cells else "check.nothing")


def data_warnings(file: CheckedFile, say: Language) -> str:
    codes = dict.fromkeys(note.code for note in (file.result.notes if file.result else ()) if note.level == "warning")
    return "; ".join(say(f"code.{code}") for code in codes)


def class_table(files: Sequence[CheckedFile], say: Language) -> TextTable:
    headings = [
        Heading(say("check.file")),
        *(Heading(MARKS[verdict], say(f"verdict_name.{verdict}")) for verdict in VERDICTS),
        Heading(say("check.first_mistake")),
        Heading(say("check.data_notes")),
    ]
    rows = [
        (
            file.name,
            *(str(count) if file.result else "" for count in counts(file.cells).values()),
            first_mistake(file, say),
            data_warnings(file, say),
        )
        for file in files
    ]
    return TextTable(say("check.files"), headings, rows, 0)


def class_patterns(files: Sequence[CheckedFile], say: Language) -> Iterator[TextTable]:
    if slips := [(say(f"cause.{cause}"), str(count)) for cause, count in common_slips(files)]:
        yield TextTable(say("check.common_slips"), [Heading(say("check.slip")), Heading(say("check.files"))], slips)
    if twins := [(", ".join(names),) for names in identical_readings(files)]:
        yield TextTable(say("check.identical"), [Heading(say("check.files"))], twins)
