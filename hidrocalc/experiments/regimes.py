"""Laminar and turbulent flow in a fine tube."""

from ..analysis.evaluation import AnyStep
from ..analysis.experiment import Experiment
from ..analysis.fits import fit, mean
from ..analysis.least_squares import LINE, LOG_POWER, THROUGH_ORIGIN
from ..analysis.steps import slip, step, way
from ..physics import friction
from . import notes, pipe
from .common import error_step, radius_slips, viscosity_slips
from .friction import HAZEN_WILLIAMS_STEPS, MEASURED_STEPS

_SLOPE_SLIPS = [
    slip("manual_misprint.poiseuille", lambda laminar_ratio, D: laminar_ratio / D),
    *radius_slips("laminar_ratio", 4),
    *viscosity_slips("laminar_ratio"),
]
STEPS: tuple[AnyStep, ...] = (
    *MEASURED_STEPS,
    error_step("error_pct", "dh", "h_theory"),
    *HAZEN_WILLIAMS_STEPS,
    fit("k_laminar n_laminar", LOG_POWER, "dh", "v", test=pipe.is_laminar),
    fit("k_turbulent n_turbulent", LOG_POWER, "dh", "v", test=pipe.is_turbulent),
    step("poiseuille_x", way(friction.poiseuille_slope, nu="Q")),
    fit("nu_laminar", THROUGH_ORIGIN, "dh", "poiseuille_x", test=pipe.is_laminar),
    fit("dh_offset dh_slope", LINE, "dh", "Q", test=pipe.is_laminar, optional=True),
    step("Q_limit", way(friction.flow_at_reynolds, Re="Re_laminar", slips=radius_slips("Q_limit"))),
    mean("Q_laminar_max", "Q_limit"),
    step("laminar_ratio", way(friction.poiseuille_slope, slips=_SLOPE_SLIPS)),
    mean("laminar_slope", "laminar_ratio"),
    mean("error_mean_pct", "error_pct"),
)

REGIMES = Experiment(
    id="regimes",
    inputs=pipe.PIPE_INPUTS,
    steps=lambda keys: STEPS,
    measured=("Q", "dh"),
    required=("D", "L"),
    tables={
        "losses": ("Q", "Re", "regime", "dh", "h_theory", "error_pct"),
        "darcy": ("v", "dp", "f_exp", "f_theory", "wall"),
        "hazen_williams": ("C_exp", "C_theory", "C_error_pct"),
    },
    summaries={
        "summary": ("n_laminar", "n_turbulent", "nu_laminar", "Q_laminar_max", "laminar_slope", "error_mean_pct")
    },
    headline=("n_laminar", "n_turbulent", "nu_laminar", "error_mean_pct", "Q_laminar_max", "f_exp"),
    charts=("loss_velocity", "loss_parity", "moody"),
    notes=(*notes.PIPE_NOTES, notes.offset("dh_offset")),
    forms={**pipe.PIPE_FORMS, "label": (("run",),)},
    parameters=("D", "L", "T", "correlation"),
)
