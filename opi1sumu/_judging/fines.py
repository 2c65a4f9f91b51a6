"""The total fine, with which a contest answer starts."""

import re

from opi1sumu._core.text import counted
from opi1sumu._judging.question import invalid

FINE = re.compile(r"-?[0-9]{1,40}")
LEAD = re.compile(r"^(total )?(answer|fine|penalty|ответ|штраф)[\s:=]*", re.IGNORECASE)


def stated_fine(line: str) -> int | None:
    """Return the fine that a line such as "10" or "Fine: 10" states."""
    claim = LEAD.sub("", line).removesuffix(".")
    return int(claim) if FINE.fullmatch(claim) else None


def check_fine(claim: int, place: str, fine: int, late: int) -> None:
    """Raise `CheckError` unless the claim is the total fine for the late jobs."""
    if claim != fine * late:
        cost = f"{counted(late, 'job')} late, which costs {fine * late}"
        raise invalid(place, f"the fine is given as {claim}, but the slots make {cost}")
