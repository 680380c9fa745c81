"""The one reader: a case as readings in SI, with notes on how it was understood."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..analysis.evaluation import inputs_used
from ..analysis.experiment import Result
from ..analysis.inputs import Origin
from ..analysis.messages import Amount, InputError, Message, Note, Term, note
from ..analysis.readings import Readings
from ..analysis.reduction import reduce_readings
from . import keys, limits, reported
from .case import Case
from .columns import Column, read_columns
from .gaugings import gauge
from .lines import Lines, read_lines
from .parameters import Parameters, conflicting_constants, resolve, tolerances
from .rows import merge_rows
from .settings import Settings, is_extra_setting, parse_settings
from .summary_rows import row_kinds


@dataclass(frozen=True)
class Sheet:
    """How a case's table was understood, before any row is computed."""

    columns: list[Column]
    rows: list[int]  # the table rows that hold readings
    kinds: list[str]
    settings: Settings
    used: set[str]  # the inputs that the calculation will read
    troubles: list[Column]  # columns that it needs and cannot read

    def role(self, case: Case, column: Column) -> str:
        """ "label", "reading" or "result"; or why the column is left out."""
        if column.problem and not (column.problem == "no_unit" and self._is_result(case, column)):
            return column.problem
        if column.key in keys.LABELS:
            return "label"
        if keys.is_word(case.experiment, column.key) and column.key not in case.experiment.classes:
            return "reading"
        if not self.used.isdisjoint(column.values):
            return "reading"
        return "result" if self._is_result(case, column) else "not_needed"

    def _is_result(self, case: Case, column: Column) -> bool:
        return column.key in keys.result_keys(case.experiment) and column not in self.troubles


def case_settings(case: Case) -> Settings:
    in_sheet = {name: value for name, value in case.table.constants if is_extra_setting(case.experiment, name)}
    return parse_settings(case.experiment, in_sheet | case.settings, case.decimal)


@np.errstate(all="ignore")
def understand_sheet(case: Case) -> Sheet:
    experiment, rig, settings = case.experiment, case.rig, case_settings(case)
    limits.check_shape(len(case.table.rows), len(case.table.header))
    kinds = row_kinds(case.table.rows)
    rows = [row for row, kind in enumerate(kinds) if kind == "reading"]
    columns = read_columns(case, [case.table.rows[row] for row in rows])

    def takers(column: Column) -> set[str]:
        inputs = [each.key for each in keys.inputs_for(experiment, column.key)]
        return set(inputs).intersection(column.values) or set(inputs[:1])

    faulty = [each for each in columns if each.key and each.problem != "empty"]
    faulty = [each for each in faulty if each.problem or (each.origin == Origin.CONSTANT and each.faults)]
    sound = [each for each in columns if not each.problem and each not in faulty]
    chosen = {key for values in settings.values.values() for key in values}
    available = chosen | {key for each in (*sound, *faulty) for key in takers(each)}
    available |= {each.key for each in experiment.inputs if each.default is not None or each.hidden}
    if rig:
        available |= {value.key for value in rig.values_for(experiment)}
    if experiment.by_tap:
        available |= {"x", "D", "slot", "pool"}
    _, used = inputs_used(experiment.steps(frozenset(available)), available)
    used |= available & {"Re_laminar", "Re_turbulent", "L1", "L2", "dp_query"}

    def is_covered(column: Column) -> bool:
        same = {
            column.key,
            *(
                rival.removesuffix("_read")
                for each in keys.inputs_for(experiment, column.key)[:1]
                for rival in each.rivals
            ),
        }
        twins = [each for each in sound if each.key in same and each.origin >= column.origin]
        twins = [
            each
            for each in twins
            if (each.meaning.number, each.meaning.group) == (column.meaning.number, column.meaning.group)
        ]
        return bool(twins) or (column.origin == Origin.CONSTANT and takers(column) <= chosen)

    troubles = [each for each in faulty if takers(each) & used and not is_covered(each)]
    return Sheet(columns, rows, kinds, settings, used, troubles)


def _sheet_notes(case: Case, sheet: Sheet, lines: Lines, parameters: Parameters) -> Iterator[Note]:
    roles = {column: sheet.role(case, column) for column in sheet.columns}
    read = [column for column, role in roles.items() if role in ("reading", "result")]

    def listed(id: str, items: Sequence[object]) -> list[Note]:
        return note(id, items=list(items)) if items else []

    def detail(id: str, column: Column, **values: object) -> Message:
        return Message(f"detail.{id}", column=column.header, **values)

    yield from listed(
        "thousands_separator", [detail("cell", each, text=each.thousands) for each in read if each.thousands]
    )
    constants = [each for each in read if each.origin == Origin.CONSTANT and roles[each] == "reading"]
    conflicts = lines.conflicts | conflicting_constants(constants)
    yield from listed(
        "conflicting_columns", [Message("detail.conflict", column=a, other=b) for a, b in conflicts.items()]
    )
    for key in sorted(sheet.used & {"V", "m"}):
        # The amount may be net already, so nothing is subtracted unasked.
        if f"{key}_start" in parameters.given and f"{key}_end" not in parameters.given:
            terms = {"start": Term(f"{key}_start"), "amount": Term(key), "end": Term(f"{key}_end")}
            yield from note("conflicting_columns.unpaired", **terms)
    yield from listed(
        "assumed_unit", [detail("unit", each, unit=each.assumed_unit) for each in read if each.assumed_unit]
    )
    yield from listed(
        "header_scale", [detail("scale", each, factor=10.0**each.exponent) for each in read if each.exponent]
    )
    clocks = [detail("clock", each, text=each.clock[0], time=Amount("t", each.clock[1])) for each in read if each.clock]
    yield from listed("stopwatch_time", clocks)
    taken = [each for each in constants if each.header not in conflicts]
    yield from listed("constants_used", [detail("constant", each, text=each.cells[0]) for each in taken])
    unused = [
        (each, role) for each, role in roles.items() if role not in ("reading", "result", "label", "empty", "ignored")
    ]
    yield from listed("unused_columns", [detail("unused", each, why=Message(f"role.{role}")) for each, role in unused])
    for origin, variant in ((Origin.SET, "setting"), (Origin.CONSTANT, "constant")):
        yield from listed(
            f"overruled.{variant}", [Term(key) for key, lost in parameters.overruled.items() if lost == origin]
        )
    yield from listed(
        "summary_rows", [case.table.line(row) for row, kind in enumerate(sheet.kinds) if kind in ("mean", "summary")]
    )
    if case.table.transposed:
        yield from note("transposed")


def _skipped(case: Case, sheet: Sheet, lines: Lines) -> tuple[Message, ...]:
    cells = {(int(lines.source[line]), column): reason for line, (column, reason) in sorted(lines.faults.items())}
    return tuple(
        Message(
            "skip.cell",
            line=case.table.line(sheet.rows[row]),
            column=column.header,
            text=column.cells[row],
            reason=reason,
        )
        for (row, column), reason in cells.items()
    )


@np.errstate(all="ignore")
def read_case(case: Case, sheet: Sheet | None = None) -> Readings:
    experiment, sheet = case.experiment, sheet or understand_sheet(case)
    if not sheet.rows:
        raise InputError("no_rows")
    for column in sheet.troubles:
        if column.problem:
            raise column.error(experiment)
        raise InputError("setting_impossible", name=column.header, text=column.cells[0], reason=column.faults[0])
    lines = read_lines(experiment, sheet.columns, len(sheet.rows), sheet.used)
    constants = [each for each in sheet.columns if each.origin == Origin.CONSTANT]
    for column in constants:
        if column.key == "group" and not lines.labels["group"].any():
            lines.labels["group"][:] = column.cells[0]
    skipped = _skipped(case, sheet, lines)
    if len(lines.faults) == len(lines.source):
        raise InputError("no_usable_rows", reasons=list(skipped))
    rows = merge_rows(experiment, lines)
    all_taps = lines.labels["tap"] if lines.labels["tap"].any() else rows.labels["tap"]
    parameters = resolve(case, rows, sheet.settings, constants, all_taps)
    gaugings = gauge(experiment, lines, rows, parameters.given)
    table_row = np.array(sheet.rows)[lines.source[rows.lines[rows.of_line.first]]]
    mean_rows = [row for row, kind in enumerate(sheet.kinds) if kind == "mean"]
    return Readings(
        given=parameters.given,
        origin=parameters.origin,
        labels={key: rows.labels[key] for key in ("group", "run", "tap")},
        line=np.array([case.table.line(row) for row in table_row.tolist()]),
        excluded=rows.labels["excluded"],
        gaugings=gaugings,
        tolerances=tolerances(case, sheet.settings, parameters.given, lines.digit),
        reported=reported.gather(case, rows, table_row, constants, mean_rows),
        fittings=sheet.settings.fittings,
        headers={each.header: each.key for each in sheet.columns if each.origin == Origin.COLUMN},
        skipped=skipped,
        notes=tuple(_sheet_notes(case, sheet, lines, parameters)),
    )


def solve(case: Case, sheet: Sheet | None = None) -> Result:
    return reduce_readings(case.experiment, read_case(case, sheet))
