"""Charts of flow meters and their calibration."""

import numpy as np

from ...analysis.experiment import Result
from ...experiments.calibration import METHODS
from ...locales import Language
from .drawing import Drawing
from .plot import Plot


def discharge_line(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "discharge_line", "Q_theory", "Q", zero="xy").points().fit("Cd_fit").plot]


def flow_parity(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "flow_parity", "Q_calc", "Q").points().diagonal().plot]


def flow_error(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "flow_error", "Q_calc", "error_pct").points().zero_line().plot]


def cd_reynolds(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "cd_reynolds", "Re", "Cd").points().plot]


def _power_laws(drawing: Drawing, method: str) -> None:
    """The curve Q = α dp^β of a method that has no band of its own, on plain or logarithmic axes."""
    result, say = drawing.result, drawing.say
    drawing.plot.equations.clear()
    for _, name, rows in drawing.series():
        rows = rows[np.isfinite(result[f"Q_{method}"][rows])]
        if not len(rows):
            continue
        first = rows[0]
        beta = 0.5 if method == "cd" else result[f"beta_{method}"][first]
        alpha = result[f"Q_{method}"][first] / result["dp"][first] ** beta
        dp = drawing.grid(result["dp"][rows])
        on_axes = np.log if drawing.x == "ln_dp" else np.asarray
        drawing.curve("line", name, on_axes(dp), on_axes(alpha * dp**beta))
        drawing.write(name, f"Q = {say.number(alpha)}·Δp^{say.number(beta)}", result[f"r2_{method}"][first])


def _calibration(result: Result, say: Language, chart: str, x: str, y: str, method: str) -> Plot:
    drawing = Drawing(result, say, chart, x, y).points()
    logarithmic = x == "ln_dp"
    if method == "power":
        drawing.fit("beta_power", *((np.exp, np.log) if logarithmic else ()))
    elif method == "log":
        drawing.fit("beta_log", *(() if logarithmic else (np.log, np.exp)))
    drawing.plot.traces = [trace for trace in drawing.plot.traces if trace.kind != "line"]
    _power_laws(drawing, method)
    for _, name, rows in drawing.series() if method == "visual" and logarithmic else ():
        ends = [np.log([result[f"eye_{key}{end}"][rows[0]] for end in (1, 2)]) for key in ("dp", "Q")]
        drawing.curve("line", name, *ends)
        for number, (at_x, at_y) in enumerate(zip(*ends), 1):
            drawing.plot.add("text", "", at_x, at_y, text=f"{number}  ", align="right")
        drawing.plot.remark(say("chart.eye_key"))
    return _named(drawing.plot, method, say)


def _named(plot: Plot, method: str, say: Language) -> Plot:
    plot.title = f"{plot.title} · {say(f'chart.method_{method}')}"
    return plot


def _methods(result: Result) -> list[str]:
    return [method for method in METHODS if result.has(f"Q_{method}")]


def calibration_curves(result: Result, say: Language) -> list[Plot]:
    return [_calibration(result, say, "calibration_curves", "dp", "Q", method) for method in _methods(result)]


def log_calibration(result: Result, say: Language, method: str) -> Plot:
    return _calibration(result, say, "calibration_log", "ln_dp", "ln_Q", method)


def calibration_log(result: Result, say: Language) -> list[Plot]:
    return [log_calibration(result, say, method) for method in _methods(result)]


def calibration_parity(result: Result, say: Language) -> list[Plot]:
    return [
        _named(Drawing(result, say, "calibration_parity", f"Q_{method}", "Q").points().diagonal().plot, method, say)
        for method in METHODS
    ]


def calibration_error(result: Result, say: Language) -> list[Plot]:
    drawings = {
        method: Drawing(result, say, "calibration_error", f"Q_{method}", f"error_{method}_pct") for method in METHODS
    }
    return [_named(drawing.points().zero_line().plot, method, say) for method, drawing in drawings.items()]
