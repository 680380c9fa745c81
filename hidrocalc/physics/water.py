"""Liquid water at 1 atm: IAPWS-95 density and IAPWS 2008 viscosity, through `chemicals`."""

from functools import cache, lru_cache

import numpy as np
from chemicals.iapws import iapws95_rho
from chemicals.viscosity import mu_IAPWS

from . import Real

KELVIN = 273.15
ATMOSPHERE = 101325.0
LIQUID_RANGE = (0.0, 99.9)


@lru_cache(maxsize=4096)
def _properties(T: float) -> tuple[float, float]:
    # The margin leaves room for a derivative at either end of the range.
    if not LIQUID_RANGE[0] - 0.05 <= T <= LIQUID_RANGE[1] + 0.05:
        return np.nan, np.nan
    rho = iapws95_rho(T + KELVIN, ATMOSPHERE)
    return rho, mu_IAPWS(T + KELVIN, rho)


def _look_up(T: Real, which: int) -> Real:
    if np.size(T) > 1 and np.all(T[0] == T):  # one temperature for the whole table, as is usual
        return np.full(len(T), _properties(float(T[0]))[which])
    distinct, position = np.unique(T, return_inverse=True)
    return np.array([_properties(t)[which] for t in distinct.tolist()])[position]


def water_density(T: Real) -> Real:
    """Density in kg/m³ at T in °C.

    >>> round(float(water_density(20.0)), 2)
    998.21
    """
    return _look_up(T, 0)


def water_viscosity(T: Real) -> Real:
    """Dynamic viscosity in Pa·s at T in °C.

    >>> round(float(water_viscosity(20.0)), 7)
    0.0010016
    """
    return _look_up(T, 1)


@cache
def _coefficients(which: int) -> list[float]:
    T = np.linspace(*LIQUID_RANGE, 60)
    return np.polyfit(T / 100, np.log(_look_up(T, which)), 10).tolist()


def _polynomial(T: Real, which: int) -> Real:
    total, *rest = _coefficients(which)
    for coefficient in rest:
        total = total * T / 100 + coefficient
    return np.exp(total)


def density_polynomial(T: Real) -> Real:
    """`water_density` within 1e-6, in a form that a spreadsheet cell can hold."""
    return _polynomial(T, 0)


def viscosity_polynomial(T: Real) -> Real:
    """`water_viscosity` within 1e-6, in a form that a spreadsheet cell can hold."""
    return _polynomial(T, 1)
