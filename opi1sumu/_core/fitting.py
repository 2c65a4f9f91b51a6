"""Fit a power law to measurements."""

from collections.abc import Mapping

import numpy as np


def fitted_exponent(counts: Mapping[int, float]) -> float:
    """Return the least-squares slope of log(count) against log(size)."""
    if len(counts) < 2 or min(counts.values()) <= 0:
        raise ValueError(f"counts must hold two or more positive values, not {counts}")
    sizes, values = np.log(list(counts)), np.log(list(counts.values()))
    return float(np.polyfit(sizes, values, 1)[0])
