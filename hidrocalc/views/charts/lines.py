"""Piezometric and energy lines, and readings in their order."""

import numpy as np

from ...analysis.experiment import Result
from ...analysis.groups import Array
from ...experiments.piezometric import tap_numbers
from ...locales import Language
from ..labels import element_name, row_label
from .drawing import MAX_POINTS, MAX_SERIES, Drawing
from .plot import Axis, Plot


def _add_lines(plot: Plot, result: Result, name: str, taps: list[tuple[str, str, int]]) -> None:
    """Each tap is the keys of its position and its head, and their row."""
    read = [(x, h, row) for x, h, row in taps if np.isfinite(result[x][row] + result[h][row])]
    points = [(result[x][row], result[h][row], result.u(h)[row], result["hv"][row]) for x, h, row in read]
    x, head, u, velocity_head = np.reshape(points, (-1, 4)).T
    plot.add("points", name, x, head, uy=u, cells=read)
    plot.add("line", name, x, head, cells=read)
    plot.add("dashed", name, x, head + velocity_head)


def piezometric_lines(result: Result, say: Language) -> list[Plot]:
    plot, taps = Drawing(result, say, "piezometric_lines", "x", "Z").plot, tap_numbers(result.readings.given)
    for row in range(min(len(result), MAX_SERIES)):
        name = row_label(result, row, say).partition(" · ")[2]
        _add_lines(plot, result, name, [(f"x{tap}", f"Z{tap}", row) for tap in taps])
    plot.remarks += [
        say("chart.lines_key"),
        say("chart.bars"),
        *([say("chart.thinned")] if len(result) > MAX_SERIES else []),
    ]
    return [plot]


def energy_lines(result: Result, say: Language) -> list[Plot]:
    drawing = Drawing(result, say, "energy_lines", "x", "h")
    plot = drawing.plot
    plot.y.title = "h, E (m)"
    for _, name, rows in drawing.series("run"):
        rows = rows[np.argsort(result["x"][rows], kind="stable")]
        _add_lines(plot, result, name, [("x", "h", row) for row in rows.tolist()])
    low, high = plot.span("y")
    low -= 0.3 * (high - low)  # room for the elements' names
    for row in result.summary_rows:
        ends = result["x_before"][row], result["x"][row]
        plot.add("shade", "", ends, (low, high))
        plot.add("text", "", np.mean(ends), low, text=" " + element_name(result, row, say), align="up")
    plot.y.domain = (low, high)
    plot.remark(say("chart.lines_key"))
    return [plot]


def _in_order(result: Result, say: Language, chart: str, key: str) -> Drawing:
    drawing = Drawing(result, say, chart, "count", key)
    drawing.plot.x = Axis(say("chart.order"), whole=True)
    return drawing


def _add_trend(drawing: Drawing, name: str, values: Array, u: Array | None, r2: float) -> None:
    order, say = np.arange(1.0, len(values) + 1), drawing.say
    drawing.plot.add(
        "points",
        name,
        order[:MAX_POINTS],
        drawing.scaled(drawing.y, values)[:MAX_POINTS],
        uy=None if u is None else u[:MAX_POINTS],
    )
    if np.isfinite(r2):
        slope, intercept = np.polyfit(order, values, 1)
        drawing.curve("line", name, order[[0, -1]], intercept + slope * order[[0, -1]])
        line = f"{say.number(slope)}·n {'−' if intercept < 0 else '+'} {say.number(abs(intercept))}"
        drawing.plot.equations.append(f"{name}: {line}; R² = {say.number(r2)}")
        drawing.plot.remark(say("chart.trend_key"))


def gaugings(result: Result, say: Language) -> list[Plot]:
    drawing, single = _in_order(result, say, "gaugings", "Q"), result.readings.gaugings
    for group, name, rows in drawing.series():
        own = result.groups.index[single.row] == group
        _add_trend(drawing, name, (result["Q"][single.row] * single.share)[own], None, result["r2_Q"][rows[0]])
    return [drawing.plot]


def loss_order(result: Result, say: Language) -> list[Plot]:
    drawing = _in_order(result, say, "loss_order", "h")
    for group, _, _ in drawing.series():
        rows = result.groups.members[group]
        for key in ("h_exp", "h_theory"):
            name = f"{result.groups.labels[group]} {say.symbol(key)}".strip()
            _add_trend(drawing, name, result[key][rows], result.u(key)[rows], result[f"r2_{key}"][rows[0]])
    return [drawing.plot]
