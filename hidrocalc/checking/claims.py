"""What a student reported for one key, and how close a value must be to match it."""

from dataclasses import dataclass

import numpy as np

from ..analysis.experiment import Result, is_error
from ..analysis.groups import Array
from ..analysis.quantities import quantity

ROUNDING_CAP = 0.1
PERCENT_POINT = 1.0
_SLACK = 1 + 1e-9  # a value exactly half a digit away is a fair rounding


@dataclass(frozen=True, eq=False)
class Claim:
    key: str
    value: Array  # on every row of its group, for a group result
    rounding: Array
    doubt: Array
    cells: Array  # the rows that get a verdict
    per_group: bool
    is_percent: bool
    is_class: bool
    tolerance: float

    def _gap(self, value: Array) -> Array:
        # Errors are often written without their sign, or with the other convention's.
        return np.abs(np.abs(self.value) - np.abs(value) if is_error(self.key) else self.value - value)

    def is_close(self, value: Array) -> Array:
        allowance = np.minimum(self.rounding / 2, ROUNDING_CAP * np.abs(value))
        return self._gap(value) <= _SLACK * np.fmax(self.tolerance * np.abs(value), allowance)

    def matches(self, value: Array) -> Array:
        if self.is_class:
            return self.value == value
        return self.is_close(value) | (self.is_percent and self._gap(value) <= PERCENT_POINT)

    def rounds_from(self, value: Array) -> Array:
        return self._gap(value) <= _SLACK * self.rounding / 2


def claims_in(result: Result, tolerance: float) -> list[Claim]:
    """In step order. A column that served as a reading on a row claims nothing there."""
    experiment, run, groups = result.experiment, result.run, result.groups
    found = []
    for key in (key for step in run.steps for key in step.keys if key in result.readings.reported):
        value, rounding, doubt = result.readings.reported[key]
        cells = np.isfinite(value) | (doubt != "")
        for declared in experiment.inputs:
            if declared.public == key and not declared.key.endswith("_hg"):
                cells = cells & ~run.uses(declared.key)
        per_group = key in experiment.group_keys and key not in experiment.row_keys
        pick = np.arange(len(result))
        if per_group:
            written = np.zeros(len(groups), dtype=int) - 1
            written[groups.index[cells][::-1]] = np.flatnonzero(cells)[::-1]
            pick = np.where(groups.spread(written) < 0, pick, groups.spread(written))
            cells = groups.spread(written >= 0)
        if cells.any():
            found.append(
                Claim(
                    key=key,
                    value=np.where(cells, value[pick], np.nan),
                    rounding=rounding[pick],
                    doubt=doubt[pick],
                    cells=cells & (groups.position == 0) if per_group else cells,
                    per_group=per_group,
                    is_percent=quantity(key, experiment.id).dimension == "percent",
                    is_class=key in experiment.classes,
                    tolerance=tolerance,
                )
            )
    return found
