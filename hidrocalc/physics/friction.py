"""Darcy friction factors and pipe head loss. Forms and ranges follow the documentation of `fluids` 1.3."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import wrightomega

from . import Real

SMOOTH_WALL_LIMIT = 5
ROUGH_WALL_LIMIT = 70


def laminar(Re: Real) -> Real:
    return 64 / Re


def colebrook(Re: Real, rel_roughness: Real) -> Real:
    """Solve 1/√f = −2 log10(ε/3.7D + 2.51/(Re √f)) exactly, through the Wright omega function.

    >>> round(float(colebrook(1e5, 1e-4)), 8)
    0.01851387
    """
    slope = 2 / np.log(10)
    viscous = 2.51 * slope / Re
    # Taking the logarithm of omega avoids subtracting two large numbers in rough pipes.
    inverse_root = -slope * np.log(viscous * wrightomega(rel_roughness / 3.7 / viscous - np.log(viscous)))
    return np.where(inverse_root > 0, 1 / inverse_root**2, np.nan)


def colebrook_side(f: Real, Re: Real, rel_roughness: Real) -> Real:
    """The right-hand side of Colebrook's equation, equal to 1/√f."""
    return -2 * np.log10(rel_roughness / 3.7 + 2.51 / (Re * np.sqrt(f)))


def colebrook_iterated(Re: Real, rel_roughness: Real) -> Real:
    """`colebrook` within 1e-8 above Re = 2000, as the nested substitutions that a spreadsheet cell can hold."""
    inverse_root = 6.0
    for _ in range(12):
        inverse_root = -2 * np.log10(rel_roughness / 3.7 + 2.51 * inverse_root / Re)
    return 1 / inverse_root**2


def swamee_jain(Re: Real, rel_roughness: Real) -> Real:
    return 0.25 / np.log10(rel_roughness / 3.7 + 5.74 / Re**0.9) ** 2


def haaland(Re: Real, rel_roughness: Real) -> Real:
    return 1 / (1.8 * np.log10((rel_roughness / 3.7) ** 1.11 + 6.9 / Re)) ** 2


def blasius(Re: Real, rel_roughness: Real) -> Real:
    """Smooth pipes only: the roughness is taken to match the other correlations, and ignored."""
    return 0.3164 / Re**0.25


def barr(Re: Real, rel_roughness: Real) -> Real:
    viscous = 4.518 * np.log10(Re / 7) / (Re * (1 + Re**0.52 * rel_roughness**0.7 / 29))
    return 1 / (2 * np.log10(rel_roughness / 3.7 + viscous)) ** 2


def moody(Re: Real, rel_roughness: Real) -> Real:
    return 0.0055 * (1 + np.cbrt(20000 * rel_roughness + 1e6 / Re))


class Correlation(NamedTuple):
    factor: Callable[[Real, Real], Real]
    min_Re: float
    max_Re: float
    max_roughness: float


# Colebrook and Barr state no range; they get that of the Moody chart.
CORRELATIONS = {
    "colebrook": Correlation(colebrook, 4e3, 1e8, 0.05),
    "swamee_jain": Correlation(swamee_jain, 5e3, 1e8, 0.05),
    "haaland": Correlation(haaland, 4e3, 1e8, 0.05),
    "blasius": Correlation(blasius, 3e3, 2e5, 0.05),
    "barr": Correlation(barr, 4e3, 1e8, 0.05),
    "moody": Correlation(moody, 4e3, 1e8, 0.01),
}


def roughness_from_colebrook(f: Real, Re: Real, D: Real) -> Real:
    """The roughness that gives f; negative where f lies under the smooth-pipe law."""
    return 3.7 * D * (10 ** (-0.5 / np.sqrt(f)) - 2.51 / (Re * np.sqrt(f)))


def roughness_reynolds(Re: Real, rel_roughness: Real, f: Real) -> Real:
    return Re * rel_roughness * np.sqrt(f / 8)


def darcy_loss(f: Real, L: Real, D: Real, v: Real, g: Real) -> Real:
    return f * (L / D) * (v**2 / (2 * g))


def darcy_factor(g: Real, D: Real, dh: Real, L: Real, v: Real) -> Real:
    return 2 * g * D * dh / (L * v**2)


def hazen_williams(v: Real, D: Real, dh: Real, L: Real) -> Real:
    """The coefficient C of a full circular pipe, whose hydraulic radius is D/4."""
    return v / (0.85 * (D / 4) ** 0.63 * (dh / L) ** 0.54)


def poiseuille_slope(nu: Real, L: Real, g: Real, D: Real) -> Real:
    """Head lost per unit flow in laminar flow, in s/m²."""
    return 128 * nu * L / (np.pi * g * D**4)


def flow_at_reynolds(D: Real, nu: Real, Re: Real) -> Real:
    return np.pi * D * nu * Re / 4
