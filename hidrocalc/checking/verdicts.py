"""A verdict for each value that a student reported: correct, carried, slip, wrong or unchecked."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..analysis.experiment import Result
from ..analysis.groups import Array
from ..analysis.inputs import Origin
from ..analysis.messages import Amount, Message, Term
from .causes import Cause, find_causes, implied_input
from .claims import Claim, claims_in
from .replay import Path, replay, to_figures, true_path

VERDICTS = ("correct", "carried", "slip", "wrong", "unchecked")
MISTAKES = ("slip", "wrong")
# What the student may rightly have used where the sheet says nothing and we fell back on a default.
_UNSTATED = {"T": (5.0, 35.0), "eps": (0.0, 0.3e-3)}


@dataclass(frozen=True)
class Cell:
    key: str
    row: int  # from 0; for a group result, the group's first row
    per_group: bool
    reported: float
    expected: float
    verdict: str
    message: Message
    causes: tuple[str, ...] = ()
    carried_from: str = ""


def counts(cells: Iterable[Cell]) -> dict[str, int]:
    tally = Counter(cell.verdict for cell in cells)
    return {verdict: tally[verdict] for verdict in VERDICTS}


class _Checker:
    """Takes the claims in step order, keeping one path through the student's sound values and one through all."""

    def __init__(self, result: Result, claims: list[Claim]) -> None:
        self.result, self.claims = result, claims
        self.equivalents = result.experiment.equivalents
        keys = [claim.key for claim in claims]
        self.needed = result.run.sources_of(
            [*keys, *(other for key in keys for other in self.equivalents.get(key, ()))]
        )
        self.sound = self.own = true_path(result)
        self.sound_pins: dict[str, Array] = {}
        self.own_pins: dict[str, Array] = {}
        self.faulty: dict[str, Array] = {}  # first causes only, not the values that carry them
        self.cells: dict[tuple[str, int], Cell] = {}
        self.pending: dict[Claim, Array] = {}

    def catch_up(self) -> None:
        """Pins wait until a value fails to match ours, so that a right sheet costs no replay."""
        self.sound = replay(self.result, self.sound, self.needed, self.sound_pins) if self.sound_pins else self.sound
        self.own = replay(self.result, self.own, self.needed, self.own_pins) if self.own_pins else self.own
        self.sound_pins, self.own_pins = {}, {}

    def cell(self, claim: Claim, row: int, verdict: str, message: Message) -> Cell:
        reported, expected = float(claim.value[row]), float(self.result[claim.key][row])
        return Cell(claim.key, row, claim.per_group, reported, expected, verdict, message)

    def excuses(self, claim: Claim) -> Iterator[tuple[Array, str, Message]]:
        """Every reason, in order, why a value is not a mistake of its own."""
        result, key = self.result, claim.key
        yield claim.matches(result[key]), "correct", Message("verdict.correct")
        for doubt in ("unreadable", "no_unit"):
            yield claim.doubt == doubt, "unchecked", Message(f"verdict.unchecked.{doubt}")
        self.catch_up()
        yield claim.matches(self.sound.computed[key]), "correct", Message("verdict.correct.rounded")
        for other in self.equivalents.get(key, ()):
            either = claim.matches(result[other]) | claim.matches(self.sound.computed[other])
            yield either, "correct", Message("verdict.correct.equivalent", result=Term(other))
        if claim.is_percent:
            yield claim.is_close(result[key] / 100), "correct", Message("verdict.correct.fraction")
        sources = result.run.sources_of([key])
        rounded = replay(result, self.sound, sources, rounded=to_figures).computed[key]
        yield claim.matches(rounded), "correct", Message("verdict.correct.rounded")
        yield np.isnan(result[key]), "unchecked", Message("verdict.unchecked.no_value")
        if sources.intersection(result.experiment.subjective) - self.own.pins.keys():
            yield claim.cells, "unchecked", Message("verdict.unchecked.by_eye")
        yield from self.carried(claim, sources)
        for name, limits in _UNSTATED.items():
            unstated = result.run.uses(name) & (result.readings.origin_of(name) == Origin.DEFAULT)
            if name in sources and unstated.any():
                tried = ({name: np.where(unstated, limit, result[name])} for limit in limits)
                low, high = (replay(result, self.sound, sources, inputs=each).computed[key] for each in tried)
                between = (claim.value - low) * (claim.value - high) <= 0
                yield between, "unchecked", Message("verdict.unchecked.unstated", input=Term(name))

    def carried(self, claim: Claim, sources: set[str]) -> Iterator[tuple[Array, str, Message]]:
        earlier = {key: rows for key, rows in self.faulty.items() if key in sources and rows.any()}

        def follows(path: Path) -> Array:
            keys = (claim.key, *self.equivalents.get(claim.key, ()))
            return np.logical_or.reduce([claim.matches(path.computed[key]) for key in keys])

        def message(key: str) -> Message:
            return Message("verdict.carried", source=Term(key))

        groups = self.result.groups
        through_all = follows(self.own)
        for reach in (lambda rows: rows, lambda rows: groups.spread(groups.sum(rows) > 0), lambda rows: rows.any()):
            for key, rows in earlier.items():
                yield through_all & reach(rows), "carried", message(key)
        for key in earlier:
            alone = replay(self.result, self.sound, self.needed, {key: self.own.pins[key]})
            yield follows(alone), "carried", message(key)

    def judge(self, claim: Claim) -> None:
        left, sound = claim.cells.copy(), np.zeros(len(self.result), dtype=bool)
        for rows, verdict, message in self.excuses(claim):
            for row in np.flatnonzero(rows & left).tolist():
                source = message.values["source"].key if verdict == "carried" else ""
                self.cells[claim.key, row] = replace(self.cell(claim, row, verdict, message), carried_from=source)
                sound[row] = verdict != "carried"
            left &= ~rows
            if not left.any():
                break
        if left.any():
            self.pending[claim] = left
        first = self.result.groups.spread(self.result.groups.first) if claim.per_group else slice(None)
        self.faulty[claim.key] = left[first]
        if not claim.is_class:
            usable = np.where(claim.doubt == "", claim.value, np.nan)
            if claim.is_percent:  # its sign may have been dropped
                usable = np.copysign(usable, self.own.computed[claim.key])
            self.own_pins[claim.key], self.sound_pins[claim.key] = usable, np.where(sound[first], usable, np.nan)

    def explain(self) -> None:
        self.catch_up()
        tainted = any(
            rows.any() and key in self.result.run.sources_of([claim.key]) - {claim.key}
            for key, rows in self.faulty.items()
            for claim in self.pending
        )
        causes = find_causes(self.result, self.pending, (self.own, self.sound) if tainted else (self.sound,))
        for claim, rows in self.pending.items():
            unexplained = np.array([(claim.key, row) not in causes for row in range(len(rows))]) & rows
            hint = implied_input(self.result, claim, unexplained, self.own) if unexplained.any() else None
            for row in np.flatnonzero(rows).tolist():
                found = causes.get((claim.key, row), [])
                message = _slip_message(claim.key, found[0]) if found else self.wrong_message(claim, row, hint)
                cell = self.cell(claim, row, "slip" if found else "wrong", message)
                self.cells[claim.key, row] = replace(cell, causes=tuple(dict.fromkeys(each.code for each in found)))

    def wrong_message(self, claim: Claim, row: int, hint: Message | None) -> Message:
        origin, sources = self.result.readings.origin, self.result.run.sources_of([claim.key], row)
        assumed = [
            Amount(key, self.result[key][row])
            for key in origin
            if key in sources and origin[key][row] == Origin.ASSUMED
        ]
        return hint or Message("verdict.wrong.assumed" if assumed else "verdict.wrong", values=assumed)


def _slip_message(key: str, cause: Cause) -> Message:
    what = Message(".".join(filter(None, ("slip", cause.code, cause.variant))), factor=cause.factor)
    return what if cause.key == key else Message("verdict.slip_earlier", step=Term(cause.key), slip=what)


@np.errstate(all="ignore")
def check(result: Result, tolerance: float) -> list[Cell]:
    """Row results in reading order, then group results."""
    claims = claims_in(result, tolerance)
    checker = _Checker(result, claims)
    for claim in claims:
        checker.judge(claim)
    if checker.pending:
        checker.explain()
    order = {claim.key: position for position, claim in enumerate(claims)}
    return sorted(checker.cells.values(), key=lambda cell: (cell.per_group, cell.row, order[cell.key]))
