# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   opi1sumu:
#     modules:
#       article: The article's algorithm from end to end.
#       brute_force: Solve tiny instances by trying everything.
#       checker: Find a clash in a timetable, knowing only the rules of the problem.
#       graph: The job-slot graph, and its padding to a regular multigraph.
#       matching: Split a regular bipartite multigraph into perfect matchings.
#       slots: Fill the time slots from the latest deadline, spilling where they overflow.
#     package: chapter1
#     summary: 'Chapter 1: the article''s algorithm, a checker and a brute-force search.'
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 1. The algorithm
#
# $O \mid p_{ij} = 1 \mid \sum U_i$
#
# The open shop with unit times and the fewest late jobs

# %% slideshow={"slide_type": "skip"} tags=["remove-cell"]
# Stop with advice if the package is missing.
from importlib.util import find_spec

if find_spec("opi1sumu") is None:
    raise ModuleNotFoundError(
        "This notebook needs the package opi1sumu. The front page of the book's site "
        "offers it in opi1sumu-book.zip, with the commands. In the package's folder, "
        'run pip install ".[notebooks]", and then open the book with: opi1sumu lab'
    )

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# The imports.
from collections.abc import Iterator, Sequence, Sized
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from IPython.display import display
from numpy.typing import ArrayLike

from opi1sumu import draw, solve
from opi1sumu.experiments import check_solver, on_the_bicycles, require_bicycles

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# The book's example, which is fixed. For another instance, use worksheet.ipynb.
M = 3
DEADLINES = [2, 3, 4, 4, 6, 6, 6, 7]  # hours until the owners of A, B, …, H return
require_bicycles(DEADLINES, M)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The result
#
# Each of $n$ jobs needs one hour on each of $m$ machines, and has a deadline. The algorithm gets as many jobs as possible done on time. Here six of eight are, and no schedule does better. The chart shows the same work by machine and by job.

# %% tags=["remove-input"]
draw.gantt(solve(DEADLINES, M, method="article").slots, DEADLINES)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Synopsis
#
# Each of $n$ jobs needs one *slot* of time on each of $m$ machines, and job $j$ is due by slot $d_j$. A slot is *full* with $m$ jobs or more, and *overflows* with more than $m$. Slot 0 stands for "too early".
#
# 1. [Cap](#Far-deadlines-cost-nothing): lower each deadline above $n + m - 1$ to that value. Call the latest one $T$.
# 2. [For each job](#Step-1:-fill-the-slots) $j$, from the latest deadline to the earliest, with ties in any order:
#    - [Stop](#Stop-at-the-first-failure) if $d_j < m$: go to line 3.
#    - [Place](#A-slot-overflows) $j$ in each slot of its *window*, $d_j - m + 1, \dots, d_j$.
#    - [For each of these slots](#Adding-one-job) that overflows, from right to left:
#      - [The target](#The-spill) is the nearest earlier slot that is not full, or else slot 0.
#      - [Spill](#The-spill-in-code): move there any one job of this slot that the target lacks.
#      - [If the target is 0](#Stop-at-the-first-failure): undo every spill since $j$ came, remove $j$, and go to line 3.
# 3. [Make a graph](#Step-3:-choose-the-machines): the $k$ jobs in the slots are on time. Join each to its $m$ slots.
# 4. [Pad](#Padding-with-dummy-jobs): add $T - k$ dummy jobs. Join them to the slots 1 to $T$, until every job and slot has $m$ edges. Two edges may join the same pair.
# 5. [For each machine](#Matchings-become-machines):
#    - [Match](#Kuhn's-algorithm): choose an edge for each job, dummies too, with no slot chosen twice.
#    - [Run](#Matchings-become-machines) each real job on this machine in its chosen slot. Delete the chosen edges.
# 6. [The other jobs](#Step-4:-the-late-jobs-go-last) are late. Run them one after another at the end, each for $m$ slots.

# %% [markdown] slideshow={"slide_type": "notes"}
# Lines 1 and 2 settle **when** each job runs, in steps 1 and 2 below. Lines 3 to 5 settle **on which machine**, in step 3. Line 6 is step 4. [Chapter 2](02_existence.ipynb) proves that the result is optimal, [chapter 3](03_complexity.ipynb) counts its steps, and [chapter 3b](03b_fast_solver.ipynb) makes it fast. You need to know what a bipartite graph is, and some Python.
#
# We follow the first half of the article [Opi1sumu](https://neerc.ifmo.ru/wiki/index.php?title=Opi1sumu) on ITMO University's wiki Викиконспекты, which is in Russian. It cites P. Brucker, *Scheduling Algorithms*, 5th edition, Springer, p. 179. If you have the article open, [the tables near the end](#The-article,-claim-by-claim) match its words, claims and symbols to ours.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["live-only"]
# Choose *Run → Run All Cells* to get steppers with buttons. A cell that shows just one grey line is folded, and a click opens it. You may edit any function of the algorithm, and then run its cell and those below it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The problem
#
# *Article: the box «Задача».*
#
# - Each of $n$ **jobs** needs one unit of time on each of $m$ **machines**, in any order. One such visit is an **operation**, and a job may wait between two of them.
# - Time is cut into **slots** $1, 2, 3, \dots$, where slot $t$ is the interval $(t-1, t]$.
# - In one slot, a job is on at most one machine, and a machine holds at most one job.
# - Job $j$ is **on time** if its last slot is at most its **deadline**, a whole number $d_j$, and **late** otherwise.
#
# **Goal:** a schedule of all jobs with the fewest late ones.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A set of jobs **fits** if some schedule has all of them on time. We write $k$ for the size of the largest set that fits.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The three fields
#
# Scheduling theory names a problem as *machines | jobs | objective*.
#
# $$O \mid p_{ij} = 1 \mid \textstyle\sum U_i$$
#
# | Field | Meaning |
# |:--|:--|
# | $O$ | An open shop: every job visits every machine, in an order that we choose |
# | $p_{ij} = 1$ | Every operation takes one unit of time |
# | $\sum U_i$ | Minimise the number of late jobs: $U_i$ is 1 if job $i$ is late, and 0 if not |
#
# The name, like the article, calls a job $i$. We call a job $j$, and keep $i$ for machines.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The running example
#
# A bicycle shop has three stands: brakes, gears and wheels. Eight bicycles, A to H, each need an hour on every stand. How many can be ready when their owners return?

# %% [markdown] slideshow={"slide_type": "fragment"}
# The owners return after 2, 3, 4, 4, 6, 6, 6 and 7 hours.

# %% [markdown] slideshow={"slide_type": "notes"}
# The code calls this list `DEADLINES`, and the number of stands `M`. It numbers the jobs from 0, so A is job 0. This example is fixed, and goes through every chapter. For any other, use the [worksheet](worksheet.ipynb).

# %% [markdown] slideshow={"slide_type": "slide"}
# ## First, a checker
#
# A **timetable** has a row for each job and a column for each machine, and each entry is a slot. It is valid when every slot is at least 1, and no row or column repeats a slot.
#
# The checker `find_clash` takes a timetable and the jobs' names, and says which rule is broken first. It only judges the algorithm's answers, so you may skip its code.

# %% slideshow={"slide_type": "skip"} tags=["export:checker", "plumbing"]
# The checker: find_clash.
def first_repeat(rows: ArrayLike) -> tuple[int, int] | None:
    """Return the first row that holds some value twice, and that value."""
    ordered = np.sort(rows, axis=1)
    repeats = ordered[:, 1:] == ordered[:, :-1]
    if not repeats.any():
        return None
    row = np.flatnonzero(repeats.any(axis=1))[0]
    column = np.flatnonzero(repeats[row])[0]
    return int(row), int(ordered[row, column])


def find_clash(timetable: ArrayLike, names: Sequence[str]) -> str | None:
    """Describe the first broken rule of a timetable, or return None if it is valid."""
    table = np.asarray(timetable)
    if table.min(initial=1) < 1:
        job, machine = np.argwhere(table < 1)[0]
        return f"job {names[job]} is on machine {machine + 1} before slot 1"
    if repeat := first_repeat(table):
        job, slot = repeat
        return f"job {names[job]} is on two machines in slot {slot}"
    if repeat := first_repeat(table.T):
        machine, slot = repeat
        a, b = (names[job] for job in np.flatnonzero(table[:, machine] == slot)[:2])
        return f"jobs {a} and {b} are both on machine {machine + 1} in slot {slot}"
    return None


# %% slideshow={"slide_type": "fragment"}
print(find_clash([[1, 2], [2, 1]], "AB"))
print(find_clash([[1, 1], [2, 3]], "AB"))
print(find_clash([[1, 2], [3, 2]], "AB"))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Then, brute force
#
# In slot 1, let each machine take any job that still needs it, or stand idle. Go on to slot 2, and so on. Try every choice.
#
# That is how `fits_by_search` decides whether a set of jobs fits. `best_by_search` tries it on every set, the largest first, and so finds $k$. Like the checker, the search knows only the rules, so it is a fair judge of the algorithm.

# %% slideshow={"slide_type": "skip"} tags=["export:brute_force", "plumbing"]
# The search: fits_by_search and best_by_search.
# It gives up on a branch only when a job needs more machines than it has slots left.
Unfinished = tuple[tuple[int, tuple[int, ...]], ...]
"""For each unfinished job: the slots it has left, and the machines it still needs."""


def after_one_slot(jobs: Unfinished, m: int) -> Iterator[Unfinished]:
    """Yield what is left after each use of the next slot that dooms no job."""
    choices = [
        [*(job for job, (_, needs) in enumerate(jobs) if machine in needs), None]
        for machine in range(m)
    ]
    cannot_wait = {job for job, (left, needs) in enumerate(jobs) if len(needs) >= left}
    for job_on in product(*choices):
        busy = [job for job in job_on if job is not None]
        if cannot_wait.issubset(busy) and len(busy) == len(set(busy)):
            rest = [
                (left - 1, tuple(i for i in needs if job_on[i] != job))
                for job, (left, needs) in enumerate(jobs)
            ]
            yield tuple(sorted((left, needs) for left, needs in rest if needs))


@lru_cache(maxsize=1 << 20)
def can_finish(jobs: Unfinished, m: int) -> bool:
    """Say whether some sequence of choices ends all these jobs on time."""
    if any(len(needs) > left for left, needs in jobs):
        return False
    return not jobs or any(can_finish(rest, m) for rest in after_one_slot(jobs, m))


def fits_by_search(deadlines: Sequence[int], m: int) -> bool:
    """Say whether all the jobs can be on time."""
    return can_finish(tuple((d, tuple(range(m))) for d in sorted(deadlines)), m)


def best_by_search(deadlines: Sequence[int], m: int) -> int:
    """Return the size of the largest set of jobs that fits."""
    for k in range(len(deadlines), 0, -1):
        for chosen in combinations(deadlines, k):
            if fits_by_search(chosen, m):
                return k
    return 0


# %% slideshow={"slide_type": "fragment"}
best_by_search(DEADLINES, M)

# %% [markdown] slideshow={"slide_type": "notes"}
# So six bicycles can be ready, and no seven can. The search takes exponential time, so the algorithm has to reach this answer directly.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 1: fill the slots
#
# *Article: «Описание алгоритма», the definition and the paragraph after it.*
#
# Forget the machines for now, and ask only which jobs run in each slot. A **slot assignment** gives each job $m$ different slots, from 1 up to its deadline, and gives each slot at most $m$ jobs.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Every on-time schedule gives a slot assignment. The surprise, in step 3, is that every slot assignment gives an on-time schedule.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The article takes the jobs from the **latest deadline** to the earliest. It puts each job in its **window**, the $m$ slots $d_j - m + 1, \dots, d_j$. In code, `latest_first` gives that order and `window` those slots.

# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** It has slots from 0 to $d_n$, by which it means the latest deadline ([note 5](#Note-5:-one-order)). It also gives every job a window. But if $d_j < m$, the window starts before slot 1. We call such a job late without placing it ([note 3](#Note-3:-deadlines-below-m)).

# %% slideshow={"slide_type": "skip"} tags=["export:slots"]
Slots = list[set[int]]
"""`slots[t]` holds the jobs that run in slot t. Slot 0 stands for "too early"."""


def empty_slots(last: int) -> Slots:
    """Return the slots from 0 to `last`, with no job in them."""
    return [set() for _ in range(last + 1)]


def latest_first(deadlines: Sequence[int]) -> list[int]:
    """Return the jobs in order of falling deadlines."""
    return sorted(range(len(deadlines)), key=lambda job: deadlines[job])[::-1]


def window(deadline: int, m: int) -> range:
    """Return the m slots up to a deadline, from right to left."""
    return range(deadline, deadline - m, -1)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The bicycles in their windows

# %% tags=["remove-input", "figure:windows"]
draw.windows(DEADLINES, M)


# %% [markdown] slideshow={"slide_type": "notes"}
# The thick marks are the deadlines. Two things are plain already. Bicycle A needs three hours and has two, so it is late whatever we do: its hatched hour would fall before the shop opens. And the others cannot all run at the last moment: five of them want slot 4, and there are three stands.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A slot overflows
#
# A slot with $m$ or more jobs is **full**, and one with more than $m$ **overflows**. H, G and F go in without trouble. E is one too many for slots 5 and 6. The dashed line is each slot's capacity. The pink slot 0 stands for "too early", and has no room.

# %% tags=["remove-input"]
# Place the four latest jobs, and spill nothing.
def four_placed():
    slots = empty_slots(max(DEADLINES))
    for job in latest_first(DEADLINES)[:4]:
        for slot in window(DEADLINES[job], M):
            slots[slot].add(job)
    return slots


with on_the_bicycles():
    display(draw.slots(four_placed(), M, "H, G, F and E in their windows"))


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The spill
#
# Move one job from the overflowing slot to the nearest earlier slot that is not full. That slot is the **target**. Any job will do that the target does not hold already. We take the earliest letter.

# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** Its target is the nearest earlier slot that has *not overflowed*, «ещё не переполнился». That may be a slot with exactly $m$ jobs, which would overflow in its turn. We go straight to one that is *not full* ([note 4](#Note-4:-spill-to-a-slot-that-is-not-full)).

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Such a job exists.** The overflowing slot holds at least $m + 1$ jobs and the target at most $m - 1$. By the pigeonhole principle, the target lacks one of them.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Nothing breaks.** The job still has $m$ different slots. One of them moved earlier, so the job still meets its deadline.

# %% [markdown] slideshow={"slide_type": "fragment"}
# If all earlier slots are full, the job drops into **slot 0**, which has no room at all. That is how the algorithm learns that it has taken one job too many.

# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** By its definition, slot 0 holds $m$ jobs like any other. That would give every job an hour that does not exist, so our slot 0 overflows with its first job ([note 1](#Note-1:-slot-0-has-no-room)).

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The spill in code
#
# `slots[t]` is the set of jobs in slot $t$, and a `Spill` records one move. In the picture, the spill from slot 6 passes the full slots 5 and 4.

# %% slideshow={"slide_type": "skip"} tags=["export:slots"]
class Spill(NamedTuple):
    """One job's move from an overflowing slot to an earlier one."""

    job: int
    source: int
    target: int


# %% tags=["export:slots"]
def nearest_room(slots: Sequence[Sized], slot: int, m: int) -> int:
    """Return the last slot up to `slot` that is not full, or else 0."""
    while slot > 0 and len(slots[slot]) >= m:
        slot -= 1
    return slot


def spill(slots: Slots, source: int, target: int) -> Spill:
    """Move to `target` a job of `source` that it does not hold yet."""
    job = min(slots[source] - slots[target])
    slots[source].remove(job)
    slots[target].add(job)
    return Spill(job, source, target)


# %% slideshow={"slide_type": "skip"} tags=["remove-input"]
# One spill from slot 6.
with on_the_bicycles():
    eased = four_placed()
    move = spill(eased, 6, nearest_room(eased, 6, M))
    print(move)
    title = f"{draw.letters([move.job])} leaves slot 6, and lands in slot {move.target}"
    display(draw.slots(eased, M, title))


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Adding one job
#
# Place the job, then relieve its window from right to left.

# %% tags=["export:slots"]
def add_job(slots: Slots, job: int, deadline: int, m: int) -> list[Spill]:
    """Add a job due at m or later; stop if a spill reaches slot 0."""
    for slot in window(deadline, m):
        slots[slot].add(job)
    spills, target = [], deadline
    for slot in window(deadline, m):
        if len(slots[slot]) > m:
            # Full slots stay full, so the scan need not start again.
            target = nearest_room(slots, min(target, slot), m)
            spills.append(spill(slots, slot, target))
            if target == 0:
                break
    return spills


# %% [markdown] slideshow={"slide_type": "notes"}
# No slot overflowed before the job came. So each slot of the window has at most one job too many, and one spill relieves that slot. A target other than slot 0 was not full, so the spill does not make it overflow.
#
# A slot loses a job only when it has more than $m$, so a full slot stays full. The slots that one search for room has passed are thus still full at the next search. So the next search starts at the last target or at the overflowing slot, whichever is earlier.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The spills, one at a time

# %% tags=["remove-input", "figure:spills"]
# Add the jobs until one fails, and draw each move.
with on_the_bicycles():
    filling, history = empty_slots(max(DEADLINES)), {}
    for job in latest_first(DEADLINES):
        history[job] = add_job(filling, job, DEADLINES[job], M)
        if filling[0]:
            break
    steps = draw.spills(history, DEADLINES, M)
    display(replace(steps, key_frames=[3, 4, 5, -3, -2, -1]))

# %% [markdown] slideshow={"slide_type": "notes"}
# The piles fill from the right. There are 14 frames, and a still page shows six of them. In frame 6 slot 3 holds E already, so the next letter, F, moves.
#
# Now watch B. Before B comes, only one place is free in slots 1 to 3, and it is in slot 1. B is placed in all three of these slots. That fills slot 1, and makes slots 2 and 3 overflow. The spill from slot 3 finds slots 2 and 1 full, so it drops into slot 0. Step 2 explains the undoing in the last frame.
#
# [Chapter 2](02_existence.ipynb) proves that this is never bad luck. A spill reaches slot 0 exactly when no schedule has all the jobs so far on time.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 2: find k
#
# *Article: the sentence that defines $k$. It does not say how to compute it.*
#
# **Exchange lemma.** If some $r$ jobs fit, then the $r$ jobs with the latest deadlines fit. Ties may be broken in any fixed way.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* Take an on-time schedule of just these $r$ jobs. Suppose that it has a job $a$ from outside the latest $r$. The schedule has only $r$ jobs, so it lacks some job $b$ of the latest $r$. As $b$ is among the latest and $a$ is not, $d_b \ge d_a$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Drop $a$, and give $b$ the slots and machines of $a$. All jobs need the same work, so this is a valid schedule. Job $b$ ends by $d_a \le d_b$, so it is on time.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Each such exchange brings in one more of the latest $r$ jobs. Repeat until all are in. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### One exchange
#
# B, G and H fit, but the three latest are F, G and H (a tie goes to the later letter). So take $a$ = B and $b$ = F. Each box names its machine, and no other job has to move.

# %% tags=["remove-input", "figure:exchange"]
# F takes the slots and the machines of B.
B, F, G, H = 1, 5, 6, 7
three = {B: [1, 2, 3], G: [2, 4, 5], H: [3, 7, 4]}
clash = find_clash(list(three.values()), "BGH")
assert clash is None, f"The checker refuses the timetable {three}: {clash}"
draw.handover(three, DEADLINES, a=B, b=F)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Stop at the first failure
#
# Suppose that the latest $r$ jobs fit and the latest $r + 1$ do not. By the lemma, no $r + 1$ jobs fit. Nor does a larger set, since any part of it would fit too. Hence $k = r$.
#
# A job **fails** if it has $d < m$, or if one of its spills reaches slot 0. So start from `empty_slots`, stop at the first job that fails, and `take_back` that job.

# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** It does not say when to stop, or what becomes of a job that does not fit. The last spill may have pushed another job into slot 0, so we undo the spills ([note 2](#Note-2:-the-failed-job-must-be-taken-back)).

# %% slideshow={"slide_type": "skip"} tags=["export:slots"]
def take_back(slots: Slots, job: int, spills: Sequence[Spill]) -> None:
    """Undo `add_job`."""
    for moved, source, target in reversed(spills):
        slots[target].remove(moved)
        slots[source].add(moved)
    for jobs in slots:
        jobs.discard(job)


# %% tags=["export:slots"]
def fill_slots(deadlines: Sequence[int], m: int) -> Slots:
    """Return a slot assignment for as many jobs as can be on time."""
    slots = empty_slots(max([0, *deadlines]))
    for job in latest_first(deadlines):
        if deadlines[job] < m:
            break
        spills = add_job(slots, job, deadlines[job], m)
        if slots[0]:
            take_back(slots, job, spills)
            break
    return slots


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Six jobs have their slots
#
# B failed and was taken back. A, with an even earlier deadline, was never tried.

# %% tags=["remove-input", "figure:slots"]
# Fill the slots, and compare k with brute force.
with on_the_bicycles():
    slots = fill_slots(DEADLINES, M)
    kept, best = len(set().union(*slots)), best_by_search(DEADLINES, M)
    assert kept == best, f"the slots hold {kept} jobs, and brute force finds {best}"
    display(draw.slots(slots, M, f"The slot assignment, with k = {kept}"))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Far deadlines cost nothing
#
# There is a slot for every hour up to the last deadline, and that may be $10^9$.
#
# **Cap lemma.** Lowering every deadline above $n + m - 1$ to that value does not change which sets of jobs have a slot assignment.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* Take a slot assignment, and suppose that job $j$ uses a slot after $n + m - 1$. Then $j$ uses at most $m - 1$ of the first $n + m - 1$ slots.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The other jobs have at most $(n - 1)m$ operations. So at most $n - 1$ slots are full without holding $j$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# These two kinds make at most $n + m - 2$ slots. So one of the first $n + m - 1$ is not full and does not hold $j$. Move the far operation of $j$ there. The operation moves earlier, so we still have a slot assignment. Each move leaves one operation fewer beyond the cap, so in the end none is left. Conversely, slots that meet the lowered deadlines meet the old ones. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### One move under the cap
#
# Leave the bicycles for a moment, and take $n = 4$ jobs on $m = 3$ machines. This is the worst case for D: $n - 1$ slots are full, and $m - 1$ hold D already. One is still left.

# %% tags=["remove-input", "figure:cap"]
# D moves from slot 9 to the one slot under the cap that can take it.
others, far = {0, 1, 2}, {3}
draw.capping([set(), others, others, others, far, far, set(), set(), set(), far], m=3)


# %% [markdown] slideshow={"slide_type": "notes"}
# So the algorithm may begin by lowering the far deadlines. The article has no such step, but its bounds need one, as [chapter 3](03_complexity.ipynb#The-number-of-slots) shows.

# %% slideshow={"slide_type": "skip"} tags=["export:slots"]
def cap_deadlines(deadlines: Sequence[int], m: int) -> list[int]:
    """Lower far deadlines to n + m − 1; the same sets of jobs still fit."""
    return [min(d, len(deadlines) + m - 1) for d in deadlines]


# %% slideshow={"slide_type": "skip"}
cap_deadlines([2, 2, 10**9], 2)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 3: choose the machines
#
# *Article: from «Построим двудольный граф».*
#
# Join job $j$ to slot $t$ if $j$ runs in $t$. Each edge is an operation in need of a machine.

# %% slideshow={"slide_type": "skip"} tags=["export:graph"]
Graph = dict[int, list[int]]
"""`graph[job]` lists the job's slots, once for each edge."""


def job_slot_graph(slots: Slots) -> Graph:
    """Return the graph with an edge for each job in each slot."""
    graph: Graph = {job: [] for job in sorted(set().union(*slots))}
    for slot, jobs in enumerate(slots):
        for job in jobs:
            graph[job].append(slot)
    return graph


# %% tags=["remove-input"]
# The graph of the bicycles' slots.
with on_the_bicycles():
    display(draw.graph(job_slot_graph(fill_slots(DEADLINES, M)), "The job–slot graph"))


# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** It gives all $n$ jobs a vertex, and later says that each has $m$ edges. The late ones have none, so we keep only the $k$ that are on time.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A machine is a matching
#
# One machine sees each job once and holds at most one job in a slot. So its edges share no ends: they form a **matching**. We must split the edges into $m$ matchings.

# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** It calls a matching $M$, while the `M` in our code is the number of machines. It also asks for a *cover* by as few matchings as possible. That is the same task. A matching has only one edge of each job, so a cover needs at least $m$ matchings. If just $m$ matchings cover a job's $m$ edges, no edge is in two of them.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A graph is **$m$-regular** if every vertex has $m$ edges. A matching is **perfect** if it touches every vertex.
#
# **König's theorem.** The edges of an $m$-regular bipartite graph split into $m$ perfect matchings. This holds even with **parallel edges**, which join the same two vertices.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Our jobs have $m$ edges each, but some slots have fewer. So we pad the graph.

# %% [markdown] slideshow={"slide_type": "notes"}
# The article uses this theorem as a known fact, with $d$ for the degree. That $d$ is our $m$, and no deadline. [Chapter 2](02_existence.ipynb#Regular-graphs-meet-Hall's-condition) proves the theorem. The idea is that a regular bipartite graph has a perfect matching, and that taking it out leaves a regular graph again.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Padding with dummy jobs
#
# Let $T$ be the last deadline after the cap, the article's $d_{max}$. Slots 1 to $T$ have $mT$ places, and the $k$ jobs take $mk$ of them, so $k \le T$. Deal out the $mT - mk$ free places, $m$ at a time, to $T - k$ **dummy jobs**.

# %% slideshow={"slide_type": "skip"} tags=["export:graph"]
def pad(graph: Graph, slots: Slots, m: int) -> Graph:
    """Add dummy jobs −1, −2, … until every job and slot has m edges."""
    free_places = []
    for slot in range(1, len(slots)):
        for _ in range(m - len(slots[slot])):
            free_places.append(slot)
    dummies = range(len(free_places) // m)
    return graph | {-1 - x: free_places[x * m : (x + 1) * m] for x in dummies}


# %% tags=["remove-input", "figure:padded_graph"]
# The same graph, padded.
def irregular(graph, last, m):
    """Name a slot or a job that has the wrong number of edges, if there is one."""
    for slot in range(last + 1):
        degree = sum(edges.count(slot) for edges in graph.values())
        wanted = m if slot > 0 else 0
        if degree != wanted:
            return f"slot {slot} has degree {degree}, not {wanted}"
    for job, edges in graph.items():
        if len(edges) != m:
            return f"job {draw.letters([job])} has degree {len(edges)}, not {m}"
    return None


def padded_bicycles():
    slots = fill_slots(DEADLINES, M)
    return pad(job_slot_graph(slots), slots, M)


with on_the_bicycles():
    regular = padded_bicycles()
    fault = irregular(regular, max(DEADLINES), M)
    assert fault is None, fault
    display(draw.graph(regular, "Padded: every vertex has 3 edges"))

# %% [markdown] slideshow={"slide_type": "notes"}
# A dummy job on a machine means that the machine is idle. The code numbers the dummies −1, −2, …, and the pictures call them x1, x2, … Here x1 is joined to slot 7 twice, because two machines are idle then. A graph with such parallel edges is a **multigraph**.

# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** It adds edges between any vertices that have fewer than $m$, and does not say that one pair may have to be joined twice ([note 6](#Note-6:-padding-needs-parallel-edges)). It also leaves open how to find the matchings. We use Kuhn's algorithm, which it suggests in its last section.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Kuhn's algorithm
#
# Match the jobs one by one. The new job asks for one of its slots. If that slot is taken, its holder asks for another, and so on, until someone finds a free slot.
#
# Such a chain is an **augmenting path**. Each job on it moves to the slot it asked for, and the matching grows by one.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **A path always exists**, if the graph has a perfect matching $P$. Let every job ask for its slot in $P$. We show that the chain never returns to a job.
#
# The chain comes to a job only through the slot that this job holds. $P$ gives that slot to just one job, so the chain can come from only that job. If a job came twice, so would the job before it, and so on back to the new job. But the new job holds no slot, so the chain cannot come back to it.
#
# The jobs run out, so the chain ends. It can end only at a free slot.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The search for a path

# %% slideshow={"slide_type": "skip"} tags=["export:matching"]
Matching = dict[int, int]
"""`matching[slot]` is the job that holds the slot."""

# Pairs (job, slot): each slot is held by the next job, and the last one is free.
Path = list[tuple[int, int]]


# %% tags=["export:matching"]
def augmenting_path(graph: Graph, matching: Matching, start: int) -> Path:
    """Search depth first from an unmatched job, in O(edges) steps."""
    seen, asks_for = set(), {}
    stack = [(start, iter(graph[start]))]
    while stack:
        job, untried = stack[-1]
        slot = next(untried, None)
        if slot is None:
            stack.pop()
        elif slot not in seen:
            seen.add(slot)
            asks_for[job] = slot
            if slot not in matching:
                return [(mover, asks_for[mover]) for mover, _ in stack]
            stack.append((matching[slot], iter(graph[matching[slot]])))
    fault = f"the graph has no perfect matching: job {start} is left over"
    raise ValueError(fault)


# %% [markdown] slideshow={"slide_type": "notes"}
# We do not know $P$, so we search. The stack holds the chain so far: each job, with the slots that it has not tried yet. A job that has tried all its slots leaves the stack, and the job before it tries its next slot. No slot is tried twice, since a second visit could reach nothing new. If the stack runs empty, there is no path.
#
# Recursion would be shorter. But a path can be as long as the graph, and Python stops a recursion at about a thousand calls.

# %% slideshow={"slide_type": "skip"} tags=["export:matching"]
def perfect_matching(graph: Graph) -> Matching:
    """Match every job, by Kuhn's algorithm."""
    matching: Matching = {}
    for start in graph:
        for job, slot in augmenting_path(graph, matching, start):
            matching[slot] = job
    return matching


# %% [markdown] slideshow={"slide_type": "slide"}
# ### One matching, path by path
#
# Blue edges are matched. Red dashes show who asks for which slot. Each job tries its slots in rising order.

# %% tags=["remove-input"]
# Build the first matching, and draw each path.
with on_the_bicycles():
    regular, matching, paths = padded_bicycles(), {}, []
    for start in regular:
        paths.append(augmenting_path(regular, matching, start))
        matching |= {slot: job for job, slot in paths[-1]}
    assert matching == perfect_matching(regular), "these paths give another matching"
    display(draw.kuhn(regular, paths))


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Matchings become machines
#
# Take a perfect matching out, and what is left is regular again. Do this $m$ times.

# %% slideshow={"slide_type": "skip"} tags=["export:matching"]
def split_into_matchings(graph: Graph, m: int) -> list[Matching]:
    """Split an m-regular bipartite multigraph into m perfect matchings."""
    remaining = {job: list(slots) for job, slots in graph.items()}
    matchings = []
    for _ in range(m):
        matchings.append(perfect_matching(remaining))
        for slot, job in matchings[-1].items():
            remaining[job].remove(slot)
    return matchings


# %% tags=["remove-input", "figure:matchings"]
# Take the three matchings out, one after another.
with on_the_bicycles():
    regular = padded_bicycles()
    display(draw.matchings(regular, split_into_matchings(regular, M)))

# %% [markdown] slideshow={"slide_type": "notes"}
# Every job is in every matching, so it visits every machine. A real job does so in its $m$ different slots, so it is never on two machines at once. The slot assignment has become a schedule.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 4: the late jobs go last
#
# *Article: the last paragraph of «Описание алгоритма».*
#
# A late job costs the same however late it is. Run them one after another at the end. Until now, their rows of the timetable are empty.

# %% slideshow={"slide_type": "skip"} tags=["export:article"]
Timetable = list[list[int]]
"""`timetable[j][i]` is the slot of job j on machine i."""


def timetable_of(matchings: Sequence[Matching], n: int) -> Timetable:
    """Let matching i be machine i. The rows of the late jobs stay empty."""
    timetable: Timetable = [[] for _ in range(n)]
    for matching in matchings:
        for slot, job in matching.items():
            if job >= 0:
                timetable[job].append(slot)
    return timetable


# %% tags=["export:article"]
def append_late_jobs(timetable: Timetable, m: int) -> None:
    """Give each job without slots the next m slots after all the others."""
    end = max((max(row) for row in timetable if row), default=0)
    for row in timetable:
        if not row:
            row.extend(range(end + 1, end + m + 1))
            end += m


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The four steps together
#
# - **When:** `cap_deadlines` lowers the far deadlines, and `fill_slots` does steps 1 and 2.
# - **Where:** `job_slot_graph`, `pad` and `split_into_matchings` are step 3, and `timetable_of` makes each matching a machine.
# - **The rest:** `append_late_jobs` is step 4.

# %% tags=["export:article"]
def solve_by_article(deadlines: Sequence[int], m: int) -> Timetable:
    """Return a timetable for all the jobs with the fewest late ones."""
    slots = fill_slots(cap_deadlines(deadlines, m), m)
    regular = pad(job_slot_graph(slots), slots, m)
    matchings = split_into_matchings(regular, m)
    timetable = timetable_of(matchings, len(deadlines))
    append_late_jobs(timetable, m)
    return timetable


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The schedule

# %% tags=["remove-input", "figure:gantt"]
# Solve the bicycles, and have the checker look at the timetable.
with on_the_bicycles():
    timetable = solve_by_article(DEADLINES, M)
    assert all(len(row) == M for row in timetable), f"a row is not whole: {timetable}"
    clash = find_clash(timetable, "ABCDEFGH")
    assert clash is None, clash
    display(draw.gantt(timetable, DEADLINES))

# %% [markdown] slideshow={"slide_type": "notes"}
# The top rows show each machine's day, and the rows below show the same operations by job. C to H all end by their deadline marks. The hatched work of A and B comes after. These functions are the very ones that `opi1sumu.solve(..., method="article")` runs.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Does it agree with brute force?
#
# A **solver** is a function from the deadlines and $m$ to a timetable. `check_solver` runs one on every instance with up to 3 machines, 4 jobs and deadline 5, with the jobs in every order. It tests three claims, with the package's checker and brute force.

# %%
check_solver(solve_by_article)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why step 3 needs each part
#
# *This goes beyond the article.* We take one part out at a time, and `check_solver` finds the smallest instance that goes wrong.
#
# **No matchings.** Let machine $i$ take each job's $i$-th slot. Two jobs with the same slots then clash. A matching prevents just that.

# %% slideshow={"slide_type": "skip"}
def no_matchings(deadlines, m):
    graph = job_slot_graph(fill_slots(deadlines, m))
    timetable = [graph.get(job, []) for job in range(len(deadlines))]
    append_late_jobs(timetable, m)
    return timetable


# %% tags=["remove-input"]
check_solver(no_matchings).findings["valid"]


# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# where_it_sticks: replay step 3 on the instance for which a solver had no answer.
def where_it_sticks(report, pad, match):
    """Draw the matchings that `match` takes, if it then leaves a job over."""
    found = report.findings["answers"]
    if not found:
        return
    m = found.machines
    try:
        slots = fill_slots(cap_deadlines(found.deadlines, m), m)
        graph = pad(job_slot_graph(slots), slots, m)
    except Exception:  # the fault comes before the matchings, and the report names it
        return
    remaining, taken = {job: list(edges) for job, edges in graph.items()}, []
    for _ in range(m):
        matching, left_over = match_in_turn(remaining, match)
        taken.append(matching)
        if left_over is not None:
            title = f"m = {m}, d = ({', '.join(map(str, found.deadlines))})"
            if fault := irregular(graph, len(slots) - 1, m):
                title += f". Not regular: {fault}"
            display(draw.left_over(graph, taken, left_over, title))
            return
        for slot, job in matching.items():
            if slot not in remaining.get(job, []):
                return  # no matching at all, so there is nothing to draw
            remaining[job].remove(slot)


def match_in_turn(graph, match):
    """Give `match` one job more each time. Return its matching, and who is left."""
    matching, so_far = {}, {}
    for job in graph:
        so_far[job] = graph[job]
        try:
            larger = match(so_far)
        except (ValueError, LookupError, StopIteration):
            return matching, job
        if len(larger) < len(so_far):
            return matching, job
        matching = larger
    return matching, None


# %% [markdown] slideshow={"slide_type": "slide"}
# ### No padding
#
# Without dummy jobs, a matching of all the jobs need not cover every slot. With $m = 3$ and $d = (3, 3)$, there are two jobs for three slots. The first two matchings, in blue, both miss slot 3. The last machine would then need both jobs in slot 3. With padding, each matching covers each slot, so no slot falls behind.

# %% slideshow={"slide_type": "skip"}
def no_padding(deadlines, m):
    graph = job_slot_graph(fill_slots(deadlines, m))
    timetable = timetable_of(split_into_matchings(graph, m), len(deadlines))
    append_late_jobs(timetable, m)
    return timetable


# %% tags=["remove-input", "figure:no_padding"]
# Find the counterexample, and draw its matchings.
report = check_solver(no_padding)
where_it_sticks(report, lambda graph, slots, m: graph, perfect_matching)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Greedy matchings
#
# Keep the padding, but let each job take its first free slot, and never move. In the second matching, x1 can use only slots 1 and 2, by its red edges. A and B have taken both. Kuhn's algorithm would ask one of them to move to slot 3.

# %% slideshow={"slide_type": "skip"}
def greedy_matching(graph):
    matching = {}
    for job in graph:
        free = [slot for slot in graph[job] if slot not in matching]
        matching[free[0]] = job
    return matching


def greedy(deadlines, m):
    slots = fill_slots(cap_deadlines(deadlines, m), m)
    remaining, matchings = pad(job_slot_graph(slots), slots, m), []
    for _ in range(m):
        matchings.append(greedy_matching(remaining))
        for slot, job in matchings[-1].items():
            remaining[job].remove(slot)
    timetable = timetable_of(matchings, len(deadlines))
    append_late_jobs(timetable, m)
    return timetable


# %% tags=["remove-input"]
where_it_sticks(check_solver(greedy), pad, greedy_matching)


# %% [markdown] slideshow={"slide_type": "skip"} tags=["live-only"]
# ### Your turn
#
# Edit any function above, such as `nearest_room`, `take_back` or `pad`. Then choose *Run → Run All Cells*. The cell below tests your version. Or write a solver of your own in place of `my_solver`: it returns a list in which `timetable[j][i]` is job $j$'s slot on machine $i$.
#
# A wrong timetable is drawn beside a best one. A clash has a thick red frame, and the late jobs are hatched. If your code raises an error, you get its line, and any matchings that got stuck.
#
# The pictures further up follow your edit too, so they may no longer match the text. Only the stepper of the spills keeps the usual windows, even if you edit `window`.

# %% slideshow={"slide_type": "skip"} tags=["live-only"]
def my_solver(deadlines, m):
    return solve_by_article(deadlines, m)


my_report = check_solver(my_solver)
display(my_report)
where_it_sticks(my_report, pad, perfect_matching)


# %% [markdown] slideshow={"slide_type": "skip"}
# ### Your own instance
#
# The [worksheet](worksheet.ipynb) works all of these steps for the deadlines and machines that you give it. For large instances and for files, see the [appendix](appendix_solver.ipynb).

# %% [markdown] slideshow={"slide_type": "skip"}
# ## The article, claim by claim
#
# The rows cover «Задача» and «Описание алгоритма», in the article's order. [Chapter 2](02_existence.ipynb#The-article,-claim-by-claim) and [chapter 3](03_complexity.ipynb#The-article,-claim-by-claim) go on from there. We *follow* what we take as it stands, *make exact* what a program cannot take so, *prove* what the article only states, and *sharpen* what can be said more strongly.
#
# ### The words
#
# | Here | In the article | | Here | In the article |
# |:--|:--|:--|:--|:--|
# | job | работа | | to overflow | переполниться |
# | machine | станок, машина | | to spill | перекинуть |
# | deadline | дедлайн | | front | фронт |
# | schedule | расписание | | bipartite graph | двудольный граф |
# | slot | тайм-слот | | matching | паросочетание |
# | operation, unit of work | единица работы | | dummy job | фиктивная вершина |
#
# ### The problem and the slots
#
# | In the article | In our notation | Where | We |
# |:--|:--|:--|:--|
# | «Дано $m$ одинаковых станков» | Each of $n$ jobs needs one slot on each of $m$ machines. Its job $i$ is our $j$ | [The problem](#The-problem) | follow it |
# | «как можно больше работ» | The most jobs on time, so the least $\sum U_i$ | [The three fields](#The-three-fields) | follow it |
# | «Обозначим за тайм-слот $t$» | Slot $t$ is a set of at most $m$ jobs, `slots[t]` | [Step 1](#Step-1:-fill-the-slots) | follow it |
# | «от $0$ до $d_n$» | The slots are 0 to $T$, the latest deadline. Slot 0 has no room | [Note 1](#Note-1:-slot-0-has-no-room), [note 5](#Note-5:-one-order) | make it exact |
# | «как можно позже» | Each job starts out in its window, and can be no later | [Step 1](#Step-1:-fill-the-slots), [chapter 2](02_existence.ipynb#Lemma-2:-nothing-can-be-later) | follow it |
# | «в порядке невозрастания дедлайнов» | The latest deadline goes first | [Step 1](#Step-1:-fill-the-slots) | follow it |
# | «от $d_i - m + 1$ по $d_i$» | The window is the $m$ slots up to $d_j$. A job with $d_j < m$ is late | [Step 1](#Step-1:-fill-the-slots), [note 3](#Note-3:-deadlines-below-m) | make it exact |
# | «тайм-слот переполнился, если» | A slot overflows when it has more than $m$ jobs | [A slot overflows](#A-slot-overflows) | follow it |
# | «самый правый левее него» | A spill goes to the nearest earlier slot that is *not full* | [The spill](#The-spill), [note 4](#Note-4:-spill-to-a-slot-that-is-not-full) | make it exact |
# | «по принципу Дирихле» | By the pigeonhole principle, the target lacks some job of the source | [The spill](#The-spill) | follow it |
#
# ### The graph and the schedule
#
# | In the article | In our notation | Where | We |
# |:--|:--|:--|:--|
# | «Сведем задачу» | To choose the machines is to split a graph into $m$ matchings | [A machine is a matching](#A-machine-is-a-matching) | follow it |
# | «Определим $k$» | $k$ is the most jobs that fit. We find it by stopping at the first failure | [Step 2](#Step-2:-find-k), [note 2](#Note-2:-the-failed-job-must-be-taken-back) | make it exact |
# | «Построим двудольный граф» | An edge joins $j$ to $t$ if job $j$ is in slot $t$ | [Step 3](#Step-3:-choose-the-machines) | follow it |
# | «будет $n$ вершин, в правой — $d_{max}$» | There are $k$ jobs, not $n$, and $T$ slots. Its $d_{max}$ is our $T$ | [Step 3](#Step-3:-choose-the-machines) | make it exact |
# | «какое-то паросочетание $M$» | A matching is the work of one machine. Its $M$ is our `matching` | [A machine is a matching](#A-machine-is-a-matching) | follow it |
# | «множество мощности $m$» | $m$ matchings that hold every edge are a schedule of the $k$ jobs | [Matchings become machines](#Matchings-become-machines) | follow it |
# | «Достроим граф до регулярного» | A job has $m$ edges and a slot at most $m$. We pad until all have $m$ | [Padding](#Padding-with-dummy-jobs) | follow it |
# | «не больше вершин, чем в правой» | $k \le T$ | [Padding](#Padding-with-dummy-jobs) | follow it |
# | «фиктивных вершин» | Add $T - k$ dummy jobs | [Padding](#Padding-with-dummy-jobs) | follow it |
# | «будем добавлять ребра» | The dummies take the free places. Edges may be parallel | [Padding](#Padding-with-dummy-jobs), [note 6](#Note-6:-padding-needs-parallel-edges) | make it exact |
# | «граф степени $d$ можно покрыть» | König's theorem. Its degree $d$ is our $m$ | [A machine is a matching](#A-machine-is-a-matching), [chapter 2](02_existence.ipynb#Regular-graphs-meet-Hall's-condition) | prove it |
# | «остальные работы уже нельзя успеть» | The $k$ latest jobs fit, and no $k + 1$ jobs do | [Step 2](#Step-2:-find-k), [chapter 2](02_existence.ipynb#From-the-theorem-to-the-optimum) | prove it |
# | «выполнять их по очереди» | The late jobs run one after another at the end | [Step 4](#Step-4:-the-late-jobs-go-last) | follow it |
#
# The checker, the search, the exchange lemma, the cap lemma and the wrong solvers are not in the article.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the article is loose
#
# The article is a short set of lecture notes, and its idea is right. In six places a program has to be more exact.
#
# 1. Slot 0 must have **no room**.
# 2. $k$ has to be computed, and the job that fails has to be **taken back**.
# 3. A job with $d < m$ is **always late**.
# 4. A spill goes to a slot that is **not full**.
# 5. The latest deadline is **$d_n$ in one section and $d_1$ in the next**.
# 6. Padding needs a **multigraph**.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Note 1: slot 0 has no room
#
# The article's algorithm reports failure when slot 0 "overflows". If slot 0 held $m$ jobs like the others, it would be a free extra hour, as if every deadline were one later. Then two jobs due at 1 would fit on one machine:

# %%
def count_jobs(slots):
    return len(set().union(*slots))


print("with room in slot 0:", count_jobs(fill_slots([1 + 1, 1 + 1], 1)))
print("with none:          ", count_jobs(fill_slots([1, 1], 1)))
print("brute force:        ", best_by_search([1, 1], 1))

# %% [markdown] slideshow={"slide_type": "skip"}
# ### Note 2: the failed job must be taken back
#
# The article defines $k$ and goes on as if it were known. Step 2 finds it, and must clean up after the job that fails. It is not enough to remove that job. With $m = 2$ and $d = (3, 2, 2)$, the jobs go in the order A, C, B, and adding B pushes A into slot 0:

# %% slideshow={"slide_type": "skip"}
dirty = empty_slots(3)
for job, deadline in [(0, 3), (2, 2), (1, 2)]:
    add_job(dirty, job, deadline, 2)

clean = fill_slots([3, 2, 2], 2)
print("left as it is:", [draw.letters(sorted(jobs)) for jobs in dirty])
print("taken back:   ", [draw.letters(sorted(jobs)) for jobs in clean])

# %% [markdown] slideshow={"slide_type": "skip"}
# ### Note 3: deadlines below m
#
# The window of a job with $d < m$ reaches slot 0 or below, and in Python a negative index would quietly wrap round to the far end. Such a job is late even when it is alone, so `fill_slots` stops before it.

# %% slideshow={"slide_type": "skip"}
print("window of d = 1, m = 3:", list(window(1, 3)))
print("fits alone:", fits_by_search([1], 3))

# %% [markdown] slideshow={"slide_type": "skip"}
# ### Note 4: spill to a slot that is not full
#
# The article asks for a slot that has not *overflowed*. An exactly full slot has not, and a spill into it only moves the trouble. Here $m = 1$, and all deadlines are 3:

# %% slideshow={"slide_type": "skip"}
for rule, target in [("not overflowed", 2), ("not full", 1)]:
    crowded = [set(), set(), {1}, {0, 2}]
    spill(crowded, 3, target)
    print(f"{rule:>14}: sizes {[len(jobs) for jobs in crowded]}")

# %% [markdown] slideshow={"slide_type": "skip"}
# The article's wording works if the new overflow is spilled in its turn. That cascade ends in the slot that our rule goes to directly.

# %% [markdown] slideshow={"slide_type": "skip"}
# ### Note 5: one order
#
# The article numbers the jobs in two opposite orders. Its slots run up to $d_n$ in «Описание алгоритма», and down from $d_1$ in the proof. Both mean the latest deadline, which it also calls $d_{max}$ and we call $T$. When this book sorts the jobs, it always has $d_1 \le \dots \le d_n$.
#
# On which job to *take* first, the article is clear and we follow it: the latest. So do not read $d_1$ as "start with the earliest". The order does not change whether a given set fits. But it decides which sets are tried. With the earliest job first, the first failure can come too soon:

# %% slideshow={"slide_type": "skip"}
rising = [2, 2, 3, 3, 3]
slots_so_far, added = empty_slots(3), 0
while not slots_so_far[0]:
    add_job(slots_so_far, added, rising[added], 2)
    added += 1

print("earliest first:", added - 1, "jobs before the first failure")
print("latest first:  ", count_jobs(fill_slots(rising, 2)))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Note 6: padding needs parallel edges
#
# The bicycles' x1 was joined to slot 7 twice. A small case that forces this is $m = 2$, $d = (3, 3)$. Both jobs take slots 2 and 3, so slot 1 lacks two edges. The one dummy job lacks two edges as well, and no other slot has room for them. So x1 is joined to slot 1 twice.

# %% tags=["remove-input"]
# Two jobs due at 3, on two machines.
two_jobs = fill_slots([3, 3], 2)
draw.graph(pad(job_slot_graph(two_jobs), two_jobs, 2), "m = 2, d = (3, 3), padded")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lessons
#
# - **Split the question.** Decide *when* first and *where* second. König's theorem says that *where* always has an answer.
# - **Start from an extreme.** With every job as late as it can be, the only repair ever needed is a move to the left.
# - **Exchange.** Jobs differ only in their deadlines, so the best $k$ are the latest $k$.
# - **Write the checker first.** It cannot inherit the algorithm's mistakes. With brute force, it keeps the clever code honest.
#
# Next, [chapter 2](02_existence.ipynb) proves that a spill into slot 0 means that no schedule exists.

# %% [markdown] slideshow={"slide_type": "skip"}
# ## Exercises
#
# To practise for an exam, start with exercise 5, which is the whole algorithm by hand.
#
# **1.** All $n$ jobs have the same deadline $d$. Find $k$ in terms of $n$, $m$ and $d$.
#
# <details><summary>Solution</summary>
#
# If $d < m$, then $k = 0$. Otherwise $k = \min(n, d)$. One machine can serve at most $d$ jobs by the deadline. And $d$ jobs do fit. Count the jobs and the machines from 0, and put job $j$ on machine $i$ in slot $1 + (i + j) \bmod d$. Along a row or a column, $i + j$ takes at most $d$ consecutive values, so no slot repeats.
#
# Like every solution, this one ends in a program that runs as it stands. These programs test the installed package, so they do not see your edits.
#
# ```python
# from itertools import product
#
# from opi1sumu.chapter1.brute_force import best_by_search
#
# for n, m, d in product(range(1, 5), range(1, 4), range(6)):
#     assert best_by_search([d] * n, m) == (min(n, d) if d >= m else 0)
# ```
#
# </details>
#
# **2.** Without deadlines, all jobs can end by slot $\max(n, m)$. Why not cap the deadlines there, in place of $n + m - 1$? Find three jobs on two machines that this cap would harm.
#
# <details><summary>Solution</summary>
#
# Take $d = (2, 2, 9)$, which that cap would lower to $(2, 2, 3)$. The first two jobs fill slots 1 and 2, so the third needs slots 3 and 4, and $4 = n + m - 1$.
#
# ```python
# from opi1sumu.chapter1.brute_force import fits_by_search
#
# assert fits_by_search([2, 2, 9], 2) and fits_by_search([2, 2, 4], 2)
# assert not fits_by_search([2, 2, 3], 2)
# ```
#
# </details>
#
# **3.** `append_late_jobs` spends $Lm$ slots on $L \ge 1$ late jobs. Do it in $\max(L, m)$ slots, and show that fewer will not do if they start after all on-time jobs have ended.
#
# <details><summary>Solution</summary>
#
# Each machine has $L$ operations to do and each job has $m$, so $\max(L, m)$ slots are needed. The cyclic pattern of exercise 1 uses no more.
#
# ```python
# from itertools import product
#
# from opi1sumu.chapter1.checker import find_clash
#
# for late, m in product(range(1, 7), repeat=2):
#     length = max(late, m)
#     table = [[1 + (i + j) % length for i in range(m)] for j in range(late)]
#     assert find_clash(table, "ABCDEF") is None
#     assert max(map(max, table)) == length
# ```
#
# </details>
#
# **4.** Is the padding needed? Give a slot assignment for $m = 2$ in which taking out a matching that covers all the jobs leaves edges that are not a matching.
#
# <details><summary>Solution</summary>
#
# Let A have slots 1 and 2, and B slots 2 and 3. If the first machine takes A in slot 1 and B in slot 3, both jobs are left with slot 2. A matching has to cover every full slot too, and padding makes sure that it does.
#
# ```python
# from opi1sumu.chapter1.checker import find_clash
# from opi1sumu.chapter1.graph import job_slot_graph, pad
# from opi1sumu.chapter1.matching import split_into_matchings
#
# assert find_clash([[1, 2], [3, 2]], "AB") is not None
# slots = [set(), {0}, {0, 1}, {1}]
# matchings = split_into_matchings(pad(job_slot_graph(slots), slots, 2), 2)
# assert {matching[2] for matching in matchings} == {0, 1}
# ```
#
# </details>
#
# **5.** Run the algorithm by hand for $m = 2$ and five jobs, A to E, with $d = (2, 3, 3, 3, 5)$. Give the slots after each job, $k$, the padded graph, the matchings and the timetable. Any choices are right, and these are the ones that this chapter's code makes:
#
# - Among equal deadlines, take the later letter first.
# - Relieve a window from right to left, and spill the earliest letter that may move.
# - Match the jobs in the order of their letters, and the dummies last. Each asks first for its lowest slot, even if that is taken, but no slot is asked for twice in one search.
#
# <details><summary>Solution</summary>
#
# **Steps 1 and 2.** The cap is $n + m - 1 = 6$, so no deadline changes. The jobs go in the order E, D, C, B, A. Each row shows slots 0 to 5 after one move.
#
# | Move | 0 | 1 | 2 | 3 | 4 | 5 |
# |:--|:-:|:-:|:-:|:-:|:-:|:-:|
# | Place E | | | | | E | E |
# | Place D | | | D | D | E | E |
# | Place C | | | CD | CD | E | E |
# | Place B | | | BCD | BCD | E | E |
# | Spill B, 3 to 1 | | B | BCD | CD | E | E |
# | Spill C, 2 to 1 | | BC | BD | CD | E | E |
# | Place A | | ABC | ABD | CD | E | E |
# | Spill A, 2 to 0 | A | ABC | BD | CD | E | E |
# | Take A back | | BC | BD | CD | E | E |
#
# The second spill cannot move B, which slot 1 holds already. The third finds no room and reaches slot 0, so A is late and $k = 4$.
#
# **Step 3.** Slots 4 and 5 each have a free place, and $T - k = 1$ dummy job takes both. Now match the jobs in turn, each trying its slots in rising order. B takes 1. C asks for 1, and B moves to 2. D asks for 2, so B goes back to 1 and C moves to 3. E takes 4. The dummy x1 asks for 4, and E moves to 5. That is machine 1, and the edges left over are machine 2.
#
# **Step 4.** A runs after slot 5. The last two columns, without x1, are the timetable.
#
# | Job | Edges to slots | Machine 1 | Machine 2 |
# |:--|:-:|:-:|:-:|
# | A | | 6 | 7 |
# | B | 1, 2 | 1 | 2 |
# | C | 1, 3 | 3 | 1 |
# | D | 2, 3 | 2 | 3 |
# | E | 4, 5 | 5 | 4 |
# | x1 | 4, 5 | 4 | 5 |
#
# Other choices give other timetables, with the same $k$. The [worksheet](worksheet.ipynb) writes out such a working for any instance.
#
# ```python
# from opi1sumu.chapter1.article import solve_by_article
# from opi1sumu.chapter1.slots import fill_slots
#
# A, B, C, D, E = range(5)
# deadlines = [2, 3, 3, 3, 5]
# assert fill_slots(deadlines, 2) == [set(), {B, C}, {B, D}, {C, D}, {E}, {E}]
# assert solve_by_article(deadlines, 2) == [[6, 7], [1, 2], [3, 1], [2, 3], [5, 4]]
# ```
#
# </details>
#
# **6.** Let `take_back` only remove the failed job, and undo none of its spills. [Note 2](#Note-2:-the-failed-job-must-be-taken-back) shows that this is wrong. Yet it passes `check_solver` on every instance whose deadlines rise along the list, ties allowed. Why?
#
# <details><summary>Solution</summary>
#
# If the deadlines rise, the jobs are taken from the last letter to the first. So the failed job $j$ has the earliest letter of all the jobs in the slots.
#
# The last spill goes from a slot of $j$'s window to slot 0. It is the first spill from that slot since $j$ came, so $j$ is still there. Slot 0 is empty, so any job may move, and `spill` takes the earliest letter. So the job in slot 0 is $j$ itself.
#
# Now remove $j$. That empties slot 0. A slot that still overflowed had just one job too many, and held $j$, so it overflows no longer. Any other job that was spilled went to an earlier real slot that lacked it. So the slots are a slot assignment of the right jobs, and step 3 needs no more.
#
# In another order of the list, the earliest letter may be a job that was on time. That job then stays in slot 0. This is why `check_solver` tries every order, unless you give it other instances. The program below uses `Box(3, 5, 6)`: all instances with rising deadlines and up to 3 machines, 5 jobs and deadline 6.
#
# ```python
# from opi1sumu.chapter1.slots import add_job, empty_slots, latest_first
# from opi1sumu.experiments import Box, find_counterexample
#
#
# def only_the_failed_job_falls(deadlines, m):
#     slots = empty_slots(max(deadlines))
#     for job in latest_first(deadlines):
#         if deadlines[job] >= m:
#             add_job(slots, job, deadlines[job], m)
#         if slots[0]:
#             return slots[0] == {job}
#     return True
#
#
# assert not find_counterexample(only_the_failed_job_falls, Box(3, 5, 6))
# assert not only_the_failed_job_falls([3, 2, 2], 2)
# ```
#
# </details>
