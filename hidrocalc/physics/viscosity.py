"""The falling-ball viscometer, and how viscosity varies with temperature (T in °C)."""

import numpy as np

from . import Real
from .water import KELVIN

KELVIN_20 = 20 + KELVIN
STOKES_MAX_RE = 1.0
FAXEN_MAX_RATIO = 0.2


def sphere_volume(D: Real) -> Real:
    return np.pi * D**3 / 6


def stokes_viscosity(rho_s: Real, rho_f: Real, g: Real, D: Real, v: Real) -> Real:
    return (rho_s - rho_f) * g * D**2 / (18 * v)


def faxen_corrected(mu: Real, wall_ratio: Real) -> Real:
    """Viscosity without the drag of the tube's wall; `wall_ratio` is the ball's diameter over the tube's."""
    return mu * (1 - 2.104 * wall_ratio + 2.09 * wall_ratio**3 - 0.95 * wall_ratio**5)


def glycerine_viscosity(T: Real) -> Real:
    """Pure glycerine from 0 to 100 °C, in Pa·s (Cheng 2008).

    >>> round(float(glycerine_viscosity(20.0)), 3)
    1.414
    """
    return 12.1 * np.exp((T - 1233) * T / (9900 + 70 * T))


def inverse_temperature(T: Real) -> Real:
    return 1 / (T + KELVIN)


def andrade_from_20(mu_20: Real, B: Real, T: Real) -> Real:
    """Viscosity at T of a liquid that follows ln μ = A + B/T."""
    return mu_20 * np.exp(B * (inverse_temperature(T) - 1 / KELVIN_20))


def andrade_to_20(mu: Real, B: Real, T: Real) -> Real:
    return mu * np.exp(B * (1 / KELVIN_20 - inverse_temperature(T)))
