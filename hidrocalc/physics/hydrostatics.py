"""A plane rectangle b × a on a quadrant balance, tilted alpha degrees from the vertical.

h is the depth of its lower edge, and h_g the distance from the pivot to that edge.
"""

import numpy as np

from . import Real


def cosine(alpha: Real) -> Real:
    return np.cos(np.radians(alpha))


def wetted_length(h: Real, alpha: Real) -> Real:
    return h / cosine(alpha)


def partial_force(rho: Real, g: Real, h: Real, b: Real, alpha: Real) -> Real:
    return rho * g * (h / 2) * b * wetted_length(h, alpha)


def partial_arm(h_g: Real, h: Real, alpha: Real) -> Real:
    return h_g - h / (3 * cosine(alpha))


def centroid_depth(h: Real, a: Real, alpha: Real) -> Real:
    return h - a / 2 * cosine(alpha)


def full_force(rho: Real, g: Real, h_c: Real, a: Real, b: Real) -> Real:
    return rho * g * h_c * a * b


def full_arm(h_g: Real, a: Real, alpha: Real, h_c: Real) -> Real:
    return h_g - a / 2 + a**2 * cosine(alpha) / (12 * h_c)


def pressure_centre_depth(h: Real, h_g: Real, y: Real, alpha: Real) -> Real:
    return h - (h_g - y) * cosine(alpha)
