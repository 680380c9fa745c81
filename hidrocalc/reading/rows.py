"""Lines as result rows: the lines of one run are merged, and merged-cell geometry is filled down."""

from typing import NamedTuple

import numpy as np

from ..analysis.experiment import Experiment
from ..analysis.groups import Array, Groups
from ..analysis.readings import Reported
from .lines import Lines, fill_down


class Rows(NamedTuple):
    lines: Array  # the lines that were kept
    of_line: Groups  # and the row of each
    labels: dict[str, Array]
    values: dict[str, Array]
    reported: dict[str, Reported]


def _single(values: Array) -> Array:
    """One value a line: the mean of its repeats."""
    if values.ndim == 1 or values.shape[1] == 1:
        return values.reshape(-1)
    return np.nansum(values, axis=1) / np.isfinite(values).sum(axis=1)


def _first_word(rows: Groups, words: Array) -> Array:
    merged = np.full(len(rows), "", dtype=object)
    present = np.flatnonzero(words != "")[::-1]
    merged[rows.index[present]] = words[present]
    return merged


def _number_runs(experiment: Experiment, labels: dict[str, Array]) -> Array:
    """Lines with no run label count up within their group; in a circuit, a run ends when a tap comes again."""
    position = Groups(labels["tap" if experiment.by_tap else "group"].tolist()).position
    return np.where(labels["run"] == "", (position + 1).astype(str).astype(object), labels["run"])


def _filled_shared(experiment: Experiment, values: dict[str, Array], labels: dict[str, Array]) -> list[str]:
    """Fills shared inputs down in place, and gives those that are geometry."""
    key = experiment.groups_by
    if key in values and not labels["group"].any():
        values[key] = fill_down(values[key])
        labels["group"] = np.array([f"{each:.4g}°" if np.isfinite(each) else "" for each in values[key]], dtype=object)
    by_group, by_tap = (Groups(labels[name].tolist()).index for name in ("group", "tap"))
    shared = [key for key in values if (declared := experiment.find_input(key)) and declared.shared]
    for key in shared:
        of_the_tap = experiment.by_tap and key in ("x", "D", "z", "element", "r", "K_ref")
        values[key] = fill_down(values[key], by_tap if of_the_tap else by_group)
    if experiment.by_tap and "D" in values:
        values["D"] = fill_down(values["D"], Groups(labels["run"].tolist()).index)
    return [key for key in shared if key not in ("T", "rho", "mu", "nu")]


def merge_rows(experiment: Experiment, lines: Lines) -> Rows:
    labels = dict(lines.labels)
    values = {key: _single(each) for key, each in lines.values.items()}
    if experiment.by_tap and not labels["tap"].any():
        labels["tap"] = (Groups(labels["run"].tolist()).position + 1).astype(str).astype(object)
    unlabelled = labels["run"] == ""
    geometry = _filled_shared(experiment, values, labels)
    labels["run"] = _number_runs(experiment, labels)
    kept = np.ones(len(lines.source), dtype=bool)
    kept[list(lines.faults)] = False
    order = np.flatnonzero(kept)
    if experiment.by_tap:
        order = order[np.argsort(Groups(labels["run"].tolist()).index[order], kind="stable")]
    # Runs numbered alike on two different pipes are not repeats of each other.
    identity = [labels["group"], labels["run"], labels["tap"], *(values[key].astype(str) for key in geometry)]
    alone = np.ones_like(kept) if not experiment.merges_runs else unlabelled & (not experiment.by_tap)
    rows = Groups(zip(*(each[order].tolist() for each in (*identity, np.where(alone, np.arange(len(kept)), -1)))))
    merged_labels = {key: each[order][rows.first] for key, each in labels.items()}
    merged_labels["excluded"] = rows.sum(labels["excluded"][order]) > 0
    return Rows(
        order,
        rows,
        merged_labels,
        {key: _first_word(rows, v[order]) if v.dtype == object else rows.mean(v[order]) for key, v in values.items()},
        {
            key: Reported(
                rows.mean(own.value[order]), rows.mean(own.rounding[order]), _first_word(rows, own.doubt[order])
            )
            for key, own in lines.reported.items()
        },
    )
