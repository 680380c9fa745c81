"""Differential-head flow meters."""

import numpy as np

from . import Real


def pitot_velocity(g: Real, dh: Real) -> Real:
    return np.sqrt(2 * g * dh)


def throat_velocity(g: Real, dh: Real, D2: Real, D1: Real) -> Real:
    """Ideal velocity at the throat D2 of a Venturi, orifice or nozzle in a pipe of bore D1."""
    return np.sqrt(2 * g * dh / (1 - (D2 / D1) ** 4))


def power_law(alpha: Real, dp: Real, beta: Real) -> Real:
    return alpha * dp**beta
