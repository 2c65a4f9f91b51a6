"""What a schedule achieves, and what shows that, in plain sentences."""

from decimal import Decimal
from typing import assert_never

from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.objectives import record_of
from opi1sumu._core.text import counted
from opi1sumu.chapter2.certificate import Certificate


def amount(value: int | float) -> str:
    """Return a weight or an objective's value, with every digit that it has."""
    exact = Decimal(str(value))
    if isinstance(value, int):
        # No sum of whole weights is this long, so a bound is never rounded up.
        return f"{value:,}" if exact.adjusted() < 27 else f"{exact:.3e}"
    if exact and not -7 < exact.adjusted() < 20:
        return str(value)
    return f"{exact.normalize():,f}"


def headline(schedule: ScheduleFields) -> str:
    """Give the objective's value, and say how many jobs are on time."""
    return " ".join(headline_sentences(schedule))


def headline_sentences(schedule: ScheduleFields) -> list[str]:
    """Return the headline a sentence at a time, for where a line is short."""
    jobs, late = len(schedule.deadlines), schedule.late_count
    count = (
        f"{jobs - late:,} of {counted(jobs, 'job')} on time, {late:,} late, "
        f"on {counted(schedule.machines, 'machine')}."
    )
    template = record_of(schedule.objective).headline
    if template is None:
        return [count]
    value = amount(schedule.value)
    unit = "slot" if abs(schedule.value) == 1 else "slots"
    lead = template.format(value=value, slots=f"{value} {unit}")
    if schedule.bound == schedule.value:
        return [lead, count]
    doubt = f"Not proved optimal: the best is at least {amount(schedule.bound)}."
    return [lead, doubt, count]


def profit(schedule: ScheduleFields) -> list[str]:
    """Say what the on-time jobs weigh, in one sentence; in none without weights."""
    if schedule.weights is None:
        return []
    from opi1sumu._core.weights import total_weight  # It loads `fractions`.

    kept = total_weight(schedule.weights[schedule.on_time])
    return [f"The on-time jobs weigh {amount(kept)} in all."]


def proof(schedule: ScheduleFields) -> str | None:
    """Spell out the certificate, if the schedule has one."""
    certificate = schedule.certificate
    if certificate is None:
        return None
    match schedule.objective:
        case "late_count":
            return str(certificate)
        case "max_lateness":
            return _lateness_proof(certificate, schedule.value)
        case "late_weight" | "total_tardiness":
            return None  # a certificate proves nothing about these
        case _:
            assert_never(schedule.objective)


def _lateness_proof(certificate: Certificate, value: int | float) -> str:
    slot = certificate.slot
    when = f"by slot {slot:,}" if slot else "before slot 1"
    return (
        "No schedule does better: for a largest lateness of "
        f"{amount(value - 1)}, {counted(certificate.forced, 'operation')} "
        f"must be done {when}, where there is room for {certificate.capacity:,}."
    )
