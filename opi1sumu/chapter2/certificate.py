# Extracted from notebooks/02_existence.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""A proof, short enough to check by hand, that no schedule does better."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from opi1sumu.chapter2.front import forced_work


# Certificate, and find_certificate: the first t with F(t) > mt for the k + 1 latest.
@dataclass(frozen=True)
class Certificate:
    """Why no `jobs` jobs can all be on time.

    Even those with the latest deadlines must do `forced` operations by `slot`, and
    the machines have room for only `capacity`.
    """

    jobs: int
    slot: int
    forced: int
    capacity: int

    def __str__(self) -> str:
        return _in_words(self)


def find_certificate(deadlines: ArrayLike, m: int, k: int) -> Certificate | None:
    """Prove that no k + 1 of the jobs fit. With just k jobs, no proof is needed."""
    n, latest = np.size(deadlines), deadlines
    if k == n:
        return None
    if k + 1 != n:  # keep only the k + 1 latest
        latest = np.partition(deadlines, -(k + 1))[-(k + 1) :]
    forced = forced_work(latest, m, k)
    t = np.arange(k + 1, dtype=np.int64)
    too_much = forced > m * t
    if not too_much.any():
        raise ValueError(f"k = {k} is not the optimum: {k + 1} jobs fit")
    slot = int(too_much.argmax())  # the first such t
    return Certificate(k + 1, slot, int(forced[slot]), m * slot)


def _in_words(proof: Certificate) -> str:
    who = f"{proof.jobs:,} jobs with the latest deadlines"
    if proof.jobs == 1:
        who = "job with the latest deadline"
    work = "1 operation" if proof.forced == 1 else f"{proof.forced:,} operations"
    when = f"by slot {proof.slot:,}" if proof.slot else "before slot 1"
    return (
        f"No schedule does better: the {who} must do {work} {when}, "
        f"where there is room for {proof.capacity:,}."
    )
