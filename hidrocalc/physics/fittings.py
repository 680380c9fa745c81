"""Loss coefficients on the smaller bore's velocity: Rennels and Hudson's forms, as documented by `fluids` 1.3.

They are written out here so that the worked steps can print them; the tests hold them to `fluids`.
"""

from . import Real


def sudden_expansion(bore_ratio: Real) -> Real:
    """Borda-Carnot; `bore_ratio` is the smaller bore over the larger."""
    return (1 - bore_ratio**2) ** 2


def jet_ratio(bore_ratio: Real) -> Real:
    """Velocity in the vena contracta of a sharp contraction over that in the smaller pipe."""
    return 1 + 0.622 * (1 - 0.215 * bore_ratio**2 - 0.785 * bore_ratio**5)


def sudden_contraction(bore_ratio: Real, jet_ratio: Real) -> Real:
    return 0.0696 * (1 - bore_ratio**5) * jet_ratio**2 + (jet_ratio - 1) ** 2


def bend(f: Real, r_D: Real) -> Real:
    """A 90° bend of radius r/D, without the friction along its arc, which the measured K also leaves out."""
    return 0.70711 * (0.1 + 2.4 * f) + 10.217 * f / r_D**2
