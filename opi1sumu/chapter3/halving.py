# Extracted from notebooks/03b_fast_solver.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Split a regular bipartite multigraph of even degree into two halves."""

import numpy as np

from opi1sumu.chapter2.front import Integers
from opi1sumu.compiling import kernel


@kernel
def glue_paths(links: Integers, far: Integers, tip: Integers, leader: Integers) -> None:
    """Add the links one by one, and note the leader of each path that they extend."""
    # Where path p ends, `far` is its other end and `tip` is 2p (tail) or 2p + 1 (head).
    nobody = 2 * len(links)
    for slot in range(len(far)):
        far[slot], tip[slot] = slot, nobody
    for p in range(len(links)):
        a, b = links[p, 0], links[p, 1]
        leader[p] = nobody
        if a == b:
            continue
        tail, head, at_a, at_b = far[a], far[b], tip[a], tip[b]
        leader[at_a >> 1] = 2 * p + 1 - (at_a & 1)
        leader[at_b >> 1] = 2 * p + (at_b & 1)
        far[a], far[b], tip[a], tip[b] = a, b, nobody, nobody
        if tail != b:
            far[tail], tip[tail] = head, 2 * p
            far[head], tip[head] = tail, 2 * p + 1


def join_links(links: Integers, last_slot: int, leader: Integers) -> None:
    """Set `leader[p]` to 2q if link p runs the same way as link q, or to 2q + 1.

    The spare number q = len(links) stands for no link: no leader, or an empty path.
    """
    far, tip = np.empty(last_slot + 1, np.uint32), np.empty(last_slot + 1, np.uint32)
    glue_paths(links, far, tip, leader)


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
