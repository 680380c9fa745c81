"""Running a list of steps over all rows at once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from .fits import Fit, Fitted
from .groups import Array, Values
from .steps import Slip, Statistic, Step, Way

AnyStep: TypeAlias = Step | Fit | Statistic


class Given(dict):
    """Inputs by key. One that nobody gave is empty on every row."""

    def __missing__(self, key: str) -> Array:
        return np.full(len(self["groups"].index), np.nan)


@dataclass(frozen=True, eq=False)
class Evaluation:
    steps: Sequence[AnyStep]
    given: Given
    values: Given
    taken: dict[str, dict[Way, Array]]
    fits: dict[str, Fitted]  # under each parameter's key

    @cached_property
    def step_of(self) -> dict[str, AnyStep]:
        return {key: step for step in self.steps for key in step.keys}

    @cached_property
    def _read(self) -> dict[str, Array]:
        read: dict[str, Array] = {}
        for ways in self.taken.values():
            for way, rows in ways.items():
                for arg in way.reads:
                    read[arg] = read[arg] | rows if arg in read else rows
        return read

    def uses(self, key: str) -> Array:
        """The rows whose results rest on the given value of `key`."""
        if key in self.taken:
            rows = next((rows for way, rows in self.taken[key].items() if way.formula is None), None)
        else:
            rows = self._read.get(key)
        given = self.given[key] != "" if self.given[key].dtype == object else np.isfinite(self.given[key])
        return given & False if rows is None else given & rows

    def way_at(self, key: str, row: int) -> Way | None:
        return next((way for way, rows in self.taken.get(key, {}).items() if rows[row]), None)

    def sources_of(self, keys: Iterable[str], row: int | None = None) -> set[str]:
        """The keys, and all that they are computed from: on one row, or by any way."""
        found = set(keys)
        for step in reversed(self.steps):
            if found.isdisjoint(step.keys):
                continue
            if row is not None and isinstance(step, Step):
                way = self.way_at(step.key, row)
                found.update(way.reads if way else ())
            else:
                found.update(step.needs)
        return found

    def nudged(self, key: str, shift: Array, fits_follow: bool) -> Values:
        """The keys that change when `key` moves a little. Every row keeps its way, so no regime flips."""
        values, given = Given(self.values), Given(self.given)
        values[key], given[key] = values[key] + shift, given[key] + shift
        changed = {key}
        for step in self.steps:
            if changed.isdisjoint(step.needs) or key in step.keys:
                continue
            if isinstance(step, Step) and self.taken[step.key] and not step.labels:
                values[step.key] = step.compute(values, given, self.taken[step.key])
            elif isinstance(step, Fit) and fits_follow:
                values.update(self.fits[step.keys[0]].moved(values))
            else:
                continue
            changed.update(step.keys)
        return {name: values[name] for name in changed}


def compute(step: AnyStep, values: Values, given: Values, mistake: Slip | None = None) -> Mapping[str, Array]:
    """One step afresh: ways are chosen and fits solved again."""
    if isinstance(step, Step):
        return {step.key: step.compute(values, given, step.choose(values, given), mistake)}
    return step.solve(values).parameters() if isinstance(step, Fit) else {step.key: step.compute(values)}


@np.errstate(all="ignore")
def evaluate(steps: Sequence[AnyStep], inputs: Values) -> Evaluation:
    given, values = Given(inputs), Given(inputs)
    taken, fits = {}, {}
    for step in steps:
        if isinstance(step, Step):
            taken[step.key] = step.choose(values, given)
            values[step.key] = step.compute(values, given, taken[step.key])
        elif isinstance(step, Fit):
            fitted = step.solve(values)
            fits.update(dict.fromkeys(step.keys, fitted))
            values.update(fitted.parameters())
        else:
            values[step.key] = step.compute(values)
    return Evaluation(steps, given, values, taken, fits)


def inputs_used(steps: Sequence[AnyStep], available: Iterable[str]) -> tuple[set[str], set[str]]:
    """Before any number is known: the keys that could be computed, and the given ones that would serve."""
    given = set(available)
    known, used = set(given), set()
    computed = {key for step in steps for key in step.keys}
    for step in steps:
        if not isinstance(step, Step):
            known.update(step.keys)
            continue
        for way in step.ways:
            args = {*step.keys} if way.formula is None else set(way.args)
            if args <= (given if way.formula is None else known):
                known.update(step.keys)
                used.update(args if way.formula is None else args - computed)
                if not (way.when or way.test):
                    break
    return known, used & given
