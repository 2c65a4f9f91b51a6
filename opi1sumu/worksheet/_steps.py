"""The steps by name. Each yields one text, and then a picture if it has one."""

from collections.abc import Callable, Iterator

from opi1sumu.worksheet import _lemmas, _machines, _proof, _slots
from opi1sumu.worksheet._working import Working

STEPS: dict[str, Callable[[Working], Iterator[object]]] = {
    "instance": _slots.instance,
    "order": _slots.order,
    "windows": _slots.windows,
    "spills": _slots.spills,
    "moves": _slots.moves,
    "stop": _slots.stop,
    "slots": _slots.assignment,
    "heights": _proof.placed,
    "runs": _lemmas.runs,
    "crossings": _lemmas.crossings,
    "front": _proof.front,
    "sweep": _lemmas.sweep,
    "forced": _proof.forced,
    "demand": _proof.demand,
    "certificate": _proof.certificate,
    "graph": _machines.graph,
    "padding": _machines.padding,
    "matchings": _machines.matchings,
    "schedule": _machines.schedule,
    "timetable": _machines.timetable,
    "answer": _machines.answer,
}
