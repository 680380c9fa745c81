"""Charts of head loss in pipes and fittings."""

import numpy as np

from ...analysis.experiment import Result
from ...locales import Language
from ...physics import fittings
from .drawing import CURVE_POINTS, Drawing, against_reference
from .plot import Plot


def loss_flow(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "loss_flow", "Q", "dh", zero="y").points().fit("n").theory("h_theory").plot]


def f_reynolds(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "f_reynolds", "Re", "f_exp").points().theory("f_theory").plot]


def c_reynolds(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "c_reynolds", "Re", "C_exp").points().theory("C_theory").plot]


def f_c(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "f_c", "C_exp", "f_exp").points().theory("f_theory", x="C_theory").plot]


def loss_velocity(result: Result, say: Language) -> list[Plot]:
    plot = (
        Drawing(result, say, "loss_velocity", "v", "dh", log="xy")
        .points()
        .fit("n_laminar")
        .fit("n_turbulent")
        .theory("h_theory")
        .plot
    )
    per_reynolds = result["v"][0] / result["Re"][0]
    plot.add("shade", "", [result[key][0] * per_reynolds for key in ("Re_laminar", "Re_turbulent")], plot.span("y"))
    plot.remark(say("chart.transition_key"))
    return [plot]


def loss_parity(result: Result, say: Language) -> list[Plot]:
    measured = "h_exp" if result.has("h_exp") else "dh"
    return [Drawing(result, say, "loss_parity", "h_theory", measured, zero="xy").points().diagonal().plot]


def proposed_equation(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "proposed_equation", "Re", "f_exp", log="xy").points().fit("b").plot]


def k_reynolds(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "k_reynolds", "Re", "K_exp", zero="y").points().plot]


def minor_loss(result: Result, say: Language) -> list[Plot]:
    return [Drawing(result, say, "minor_loss", "hv", "h_minor", zero="xy").points().fit("K_fit").plot]


def k_literature(result: Result, say: Language) -> list[Plot]:
    positive = bool(np.all(result["K_compared_mean"] > 0))
    return [against_reference(result, say, "k_literature", "K_compared_mean", "K_ref_mean", log=positive)]


def k_bends(result: Result, say: Language) -> list[Plot]:
    drawing = Drawing(result, say, "k_bends", "r_D", "K_exp", zero="xy").points()
    bends = np.isfinite(result["r_D"] + result["K_exp"])
    if bends.any():
        r_D = np.linspace(min(1, result["r_D"][bends].min()), 1.2 * result["r_D"][bends].max(), CURVE_POINTS)
        drawing.curve("dashed", say("chart.literature"), r_D, fittings.bend(result["f_theory"][bends].mean(), r_D))
        drawing.plot.remark(f"{say('chart.dashed_literature')} {say('method.bend')}.")
    return [drawing.plot]
