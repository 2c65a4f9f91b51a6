# Extracted from notebooks/03_complexity.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Split a regular bipartite multigraph of even degree into two halves."""

import numpy as np

from opi1sumu.chapter2.front import Integers
from opi1sumu.compiling import kernel


@kernel
def join_links(links: Integers, last_slot: int, leader: Integers) -> None:
    """Set `leader[p]` to 2q if link p runs the same way as link q, or to 2q + 1."""
    # Where path p ends, `far` is its other end and `tip` is 2p (tail) or 2p + 1 (head).
    far, tip = np.zeros(last_slot + 1, np.uint32), np.empty(last_slot + 1, np.uint32)
    for p in range(len(links)):
        tail, head = a, b = links[p, 0], links[p, 1]
        leader[p] = 2 * len(links)  # no leader yet: a spare entry that never turns
        if a == b:
            continue
        if far[a]:
            tail, far[a] = far[a], 0
            leader[tip[a] >> 1] = 2 * p + 1 - (tip[a] & 1)
        if far[b]:
            head, far[b] = far[b], 0
            leader[tip[b] >> 1] = 2 * p + (tip[b] & 1)
        if tail != b:
            far[tail], tip[tail] = head, 2 * p
            far[head], tip[head] = tail, 2 * p + 1


@kernel
def direct_links(links: Integers, leader: Integers, halves: Integers) -> None:
    """Deal out each link's edges, replacing its leader by 1 if it turns, else 0."""
    leader[len(links)] = 0
    for p in range(len(links) - 1, -1, -1):
        turned = (leader[leader[p] >> 1] ^ leader[p]) & 1
        leader[p] = turned
        halves[0, p], halves[1, p] = links[p, turned], links[p, turned ^ 1]


def halve(rows: Integers) -> tuple[Integers, Integers]:
    """Split a regular graph of even degree into two regular halves, in O(edges)."""
    links = rows.reshape(-1, 2)
    leader = np.empty(len(links) + 1, np.uint32)
    halves = np.empty((2, len(links)), np.uint32)
    join_links(links, len(rows), leader)
    direct_links(links, leader, halves)
    return halves[0].reshape(len(rows), -1), halves[1].reshape(len(rows), -1)
