"""Numbers as text, with a decimal point; `Language` puts in the user's mark."""

import math

_SUPERSCRIPT = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
PLAIN_EXPONENTS = range(-3, 6)
MOST_FIGURES = 9


def _exponent(value: float, figures: int) -> int:
    return int(f"{value:.{figures - 1}e}".partition("e")[2])


def _fixed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{max(decimals, 0)}f}".replace("-", "−")


def superscript(exponent: int) -> str:
    return str(exponent).translate(_SUPERSCRIPT)


def power_of_ten(exponent: int) -> str:
    return f"10{superscript(exponent)}"


def mantissa_and_exponent(value: float, figures: int) -> tuple[str, int]:
    exponent = _exponent(value, figures)
    if exponent in PLAIN_EXPONENTS:
        text, exponent = _fixed(value, max(figures - 1 - exponent, 0)), 0
    else:
        text = f"{value:.{figures - 1}e}".partition("e")[0].replace("-", "−")
    return (text.rstrip("0").rstrip(".") if "." in text else text), exponent


def significant(value: float, figures: int = 4) -> str:
    text, exponent = mantissa_and_exponent(value, figures)
    return f"{text}×{power_of_ten(exponent)}" if exponent else text


def count_written(value: float, least: int) -> int:
    """The figures of a value that ends within a few, as a typed one does; `least` for any other."""
    counts = range(least, MOST_FIGURES + 1)
    return next((count for count in counts if math.isclose(float(f"{value:.{count}g}"), value, rel_tol=1e-13)), least)


def count_to_subtract(first: float, second: float, kept: int) -> int:
    """The figures two values need for their difference to keep about `kept`."""
    if not math.isfinite(first - second) or math.isclose(first, second, rel_tol=10.0**-MOST_FIGURES):
        return kept
    lost = int(math.log10(max(abs(first), abs(second)) / abs(first - second)))
    return min(kept + max(lost, 0), MOST_FIGURES)


def matched(value: float, u: float) -> tuple[str, str, int]:
    """Value, uncertainty and their common exponent: u to two figures, and the value to the same place."""
    exponent = _exponent(max(abs(value), u), 2)
    exponent = 0 if exponent in PLAIN_EXPONENTS else exponent
    decimals = 1 - _exponent(u, 2) + exponent
    return _fixed(value / 10.0**exponent, decimals), _fixed(u / 10.0**exponent, decimals), exponent


def has_uncertainty(value: float, u: float) -> bool:
    """Less than this is the noise of differencing, as when a bore cancels out."""
    return math.isfinite(u) and u > 1e-7 * abs(value) and u > 1e-200


def with_uncertainty(value: float, u: float) -> str:
    if not has_uncertainty(value, u):
        return significant(value)
    text, u_text, exponent = matched(value, u)
    return f"({text} ± {u_text})×{power_of_ten(exponent)}" if exponent else f"{text} ± {u_text}"
