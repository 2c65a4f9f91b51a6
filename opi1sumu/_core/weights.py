"""Weights as whole numbers, so that they add up exactly."""

import math
from decimal import Context, Decimal
from fractions import Fraction
from itertools import repeat

import numpy as np

from opi1sumu._core.arguments import Weights

_FLOAT_DIGITS = 17


def whole_weights(weights: Weights) -> tuple[list[int], Fraction]:
    """Return whole numbers with no common factor, and the unit that they count."""
    if weights.dtype.kind != "f":
        factor = int(np.gcd.reduce(weights)) or 1
        return (weights // factor).tolist(), Fraction(factor)
    distinct, places = np.unique(weights, return_inverse=True)
    whole, unit = _without_point(distinct.tolist())
    factor = math.gcd(*whole) or 1
    return (np.array(whole, object)[places] // factor).tolist(), factor * unit


def total_weight(weights: Weights) -> int | float:
    """Return the exact sum, rounded only if the weights are floats."""
    if weights.dtype.kind == "f":
        whole, unit = whole_weights(weights)
        return float(sum(whole) * unit)
    return int(sum(weights.tolist()))


def as_value(exact: Fraction, weights: Weights) -> int | float:
    """Return an integer for whole weights, and else the nearest float."""
    return float(exact) if weights.dtype.kind == "f" else int(exact)


def as_bound(exact: Fraction, weights: Weights) -> int | float:
    """Return what `as_value` does, but rounded down, so that a bound stays true."""
    nearest = as_value(exact, weights)
    # Like a weight, a bound counts as the decimal that is printed for it.
    return math.nextafter(nearest, 0) if Fraction(str(nearest)) > exact else nearest


def _without_point(rising: list[float]) -> tuple[list[int], Fraction]:
    """Move the decimal point of all weights past the last digit of the lightest."""
    lightest = next((weight for weight in rising if weight > 0), 1.0)
    shift = _FLOAT_DIGITS - 1 - Decimal(repr(lightest)).adjusted()
    # 0.1 is meant as a tenth, not as the nearest binary fraction.
    meant = map(Decimal, map(repr, rising))
    shifted = map(Context(_FLOAT_DIGITS).scaleb, meant, repeat(Decimal(shift)))
    return list(map(int, shifted)), Fraction(10) ** -shift
