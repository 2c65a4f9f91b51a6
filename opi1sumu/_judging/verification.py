"""`verify`: check a schedule's claims, by its certificate or by solving again."""

import logging
import reprlib
import time
from typing import SupportsFloat

from opi1sumu._core.arguments import DEFAULT_SECONDS, checked_seconds
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.sentences import profit
from opi1sumu._errors import CheckError
from opi1sumu._judging.claims import check_certificate, check_facts
from opi1sumu._judging.optimum import certified, verdict_on


def verify(schedule: Schedule, *, time_limit: SupportsFloat = DEFAULT_SECONDS) -> None:
    """Check that a schedule is valid, and that all its claims are true.

    It claims to be optimal unless its `bound` is below its `value`. That is checked
    by the certificate or, for "total_tardiness" and "late_weight", by solving again
    within `time_limit` seconds. The logger "opi1sumu" is told which.

    Raises:
        CheckError: Names the first clash, false claim or unconfirmed optimum.
    """
    if not isinstance(schedule, Schedule):
        raise TypeError(f"schedule must be a Schedule, not {reprlib.repr(schedule)}")
    verdict = judged(schedule, checked_seconds(time_limit))
    level = logging.INFO if schedule.bound == schedule.value else logging.WARNING
    logging.getLogger("opi1sumu").log(level, "%s", " ".join(verdict))


def judged(schedule: Schedule, seconds: float = DEFAULT_SECONDS) -> list[str]:
    """Do the work of `verify`, and return the verdict and its grounds."""
    stop = time.monotonic() + seconds
    check_facts(schedule)
    try:
        check_certificate(schedule)
    except CheckError as flaw:
        # A better schedule, if there is one, is why no certificate could hold.
        try:
            certified(schedule)
        except CheckError as shortfall:
            shortfall.add_note(str(flaw))
            raise shortfall from None
        raise
    return [*verdict_on(schedule, stop), *profit(schedule)]
