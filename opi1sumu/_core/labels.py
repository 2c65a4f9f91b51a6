"""What pictures and the worksheet's sentences call a job, a number and a slot."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from string import ascii_uppercase

from matplotlib.font_manager import findfont, get_font

from opi1sumu._core.arguments import NO_DEADLINE
from opi1sumu._core.text import printable

_LABELS: ContextVar[tuple[Sequence[str], Sequence[str]]] = ContextVar(
    "labels", default=(ascii_uppercase, ())
)


@contextmanager
def relabelled(labels: Sequence[str], names: Sequence[str]) -> Iterator[None]:
    """Give the jobs these labels in place of A, B, …, and any names beside them."""
    token = _LABELS.set((labels, names))
    try:
        yield
    finally:
        _LABELS.reset(token)


def in_font(text: str) -> bool:
    """Say whether the pictures' font has every character of a text."""
    font = get_font(findfont("DejaVu Sans"))
    return all(font.get_char_index(ord(char)) for char in text)


def letter(job: int) -> str:
    """Return a job's label: A, B, …, and x1, x2, … for dummy jobs."""
    if job < 0:
        return f"x{-job}"
    labels, _ = _LABELS.get()
    return labels[job] if job < len(labels) else str(job + 1)


def row_label(job: int) -> str:
    """Return a job's label, after its name if it has one that can be drawn."""
    _, names = _LABELS.get()
    name = printable(names[job], 24).strip() if names else ""
    return f"{name} · {letter(job)}" if name and in_font(name) else letter(job)


def letters(jobs: Iterable[int]) -> str:
    """Spell out job numbers as the pictures do: [7, 6] is "H G"."""
    return " ".join(map(letter, jobs))


def number(value: int) -> str:
    """Write a deadline or a slot of any size in a few characters."""
    if value == NO_DEADLINE:
        return "∞"
    text = f"{value:,}" if abs(value) < 10**12 else f"{Decimal(int(value)):.2e}"
    return text.replace("-", "−")


def span(first: int, last: int) -> str:
    """Return "slot 4", "slots 2–4" or "slots −1 to 1"."""
    if first == last:
        return f"slot {number(last)}"
    return f"slots {number(first)}{' to ' if first < 0 else '–'}{number(last)}"
