"""Weights as whole numbers, so that they add up exactly."""

import math
from decimal import Decimal
from fractions import Fraction

from opi1sumu._core.arguments import Weights


def whole_weights(weights: Weights) -> tuple[list[int], Fraction]:
    """Return whole numbers with no common factor, and the unit that they count."""
    whole, scale = weights.tolist(), 1
    if weights.dtype.kind == "f":
        # 0.1 is meant as a tenth, not as the nearest binary fraction.
        ratios = {w: Decimal(repr(w)).as_integer_ratio() for w in set(whole)}
        scale = math.lcm(*{below for _, below in ratios.values()})
        scaled = {w: above * (scale // below) for w, (above, below) in ratios.items()}
        whole = [scaled[weight] for weight in whole]
    factor = math.gcd(*whole) or 1
    return [weight // factor for weight in whole], Fraction(factor, scale)


def exact_sum(weights: Weights) -> Fraction:
    """Add weights with no rounding."""
    whole, unit = whole_weights(weights)
    return sum(whole) * unit


def as_value(exact: Fraction, weights: Weights) -> int | float:
    """Return an integer for whole weights, and else the nearest float."""
    return float(exact) if weights.dtype.kind == "f" else int(exact)
