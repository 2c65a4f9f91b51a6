"""The book's pictures. Each function returns an object that a notebook displays.

Jobs are lettered A, B, C, … in input order and keep one colour everywhere.
"""

from opi1sumu._core.labels import letters
from opi1sumu.draw._explorer import explorer
from opi1sumu.draw._front import demand, fronts, labels_erased, sweep
from opi1sumu.draw._graphs import graph, halves, kuhn, left_over, links, matchings
from opi1sumu.draw._growth import growth, per_operation, scaling
from opi1sumu.draw._lemmas import capping, crossings, failed_search, handover
from opi1sumu.draw._picture import Picture, Steps
from opi1sumu.draw._ranks import blocks, load_exchange, rank_lemma
from opi1sumu.draw._relatives import balance, compared, decided, inequalities, states
from opi1sumu.draw._slots import loads, slots, spills
from opi1sumu.draw._timetables import gantt, instance, tightened, windows

__all__ = [
    "Picture",
    "Steps",
    "balance",
    "blocks",
    "capping",
    "compared",
    "crossings",
    "decided",
    "demand",
    "explorer",
    "failed_search",
    "fronts",
    "gantt",
    "graph",
    "growth",
    "halves",
    "handover",
    "inequalities",
    "instance",
    "kuhn",
    "labels_erased",
    "left_over",
    "letters",
    "links",
    "load_exchange",
    "loads",
    "matchings",
    "per_operation",
    "rank_lemma",
    "scaling",
    "slots",
    "spills",
    "states",
    "sweep",
    "tightened",
    "windows",
]
