# Extracted from notebooks/01_algorithm.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""The job-slot graph, and its padding to a regular multigraph."""

from opi1sumu.chapter1.slots import Slots

Graph = dict[int, list[int]]
"""`graph[job]` lists the job's slots, once for each edge."""


def job_slot_graph(slots: Slots) -> Graph:
    """Return the graph with an edge for each job in each slot."""
    graph: Graph = {job: [] for job in sorted(set().union(*slots))}
    for slot, jobs in enumerate(slots):
        for job in jobs:
            graph[job].append(slot)
    return graph


def pad(graph: Graph, slots: Slots, m: int) -> Graph:
    """Add dummy jobs −1, −2, … until every job and slot has m edges."""
    free_places = []
    for slot in range(1, len(slots)):
        for _ in range(m - len(slots[slot])):
            free_places.append(slot)
    dummies = range(len(free_places) // m)
    return graph | {-1 - x: free_places[x * m : (x + 1) * m] for x in dummies}
