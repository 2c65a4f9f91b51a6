# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   opi1sumu:
#     modules:
#       certificate: A proof, short enough to check by hand, that no schedule does better.
#       front: The front of a set of jobs, by the backward sweep and in closed form.
#       runs: Every run of a small instance, under the book's rules or your own.
#     package: chapter2
#     summary: 'Chapter 2: the front, and the certificate that a schedule is optimal.'
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 2. The existence theorem
#
# Why a spill into slot 0 means that no schedule exists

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
import random
import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations, product

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching, maximum_flow

from opi1sumu import draw
from opi1sumu._searching import few_prints, guarded, require_small, watched
from opi1sumu.chapter1.article import solve_by_article, timetable_of
from opi1sumu.chapter1.brute_force import best_by_search, fits_by_search
from opi1sumu.chapter1.checker import find_clash
from opi1sumu.chapter1.graph import job_slot_graph, pad
from opi1sumu.chapter1.matching import perfect_matching, split_into_matchings
from opi1sumu.chapter1.slots import Spill, add_job, fill_slots, nearest_room, window
from opi1sumu.experiments import (
    Box,
    check_rules,
    find_counterexample,
    random_instances,
    require_bicycles,
)

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# The book's example, which is fixed. For another instance, use worksheet.ipynb.
M = 3
DEADLINES = [2, 3, 4, 4, 6, 6, 6, 7]
require_bicycles(DEADLINES, M)
SIX, SEVEN = range(2, 8), range(1, 8)  # the jobs C to H, and B to H


def due(jobs):
    return [DEADLINES[job] for job in jobs]


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The result
#
# In [chapter 1](01_algorithm.ipynb), the bicycles C to H went in, and adding B caused a spill into slot 0. Might cleverer choices have got all seven done on time? We prove that they could not.

# %% tags=["remove-input"]
# Chapter 1's slots, at the moment when B fails.
failed = fill_slots(DEADLINES, M)
add_job(failed, 1, DEADLINES[1], M)
draw.slots(failed, M, "Slot 0 is not empty, so no schedule has B to H all on time")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Synopsis
#
# A [run](#Runs-and-fronts) makes chapter 1's two moves in any order: it places a job in its window, or it makes a spill. It undoes nothing, and goes on until no move is left. Slot 0 collects what finds no room, and ends with $f_0$ *operations*, or hours of work. The jobs *fit* if some schedule has them all on time.
#
# **[Theorem](#The-theorem).** The jobs do not fit ⇔ $f_0 > 0$.
#
# **⇒ If the jobs do not fit, then $f_0 > 0$.** For if $f_0 = 0$, we can build a schedule in two steps.
#
# - [The run ends in a slot assignment](#From-an-empty-slot-0-to-a-schedule): each job has $m$ different slots up to its deadline, and each slot at most $m$ jobs. That is because a spill moves a job only to the left, into a slot that lacks it.
# - [König's theorem](#Regular-graphs-meet-Hall's-condition) gives the machines. The padded graph is regular, so it has a perfect matching by [Hall's theorem](#Hall's-condition-gives-a-matching), and what is left is regular again.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The other direction
#
# **⇐ If $f_0 > 0$, then the jobs do not fit.** Lemmas 1 to 4 all serve this direction.
#
# - [Lemma 1](#Lemma-1:-the-order-does-not-matter). **All runs end with the same slot sizes.** A spill skips only full slots, so each slot passes on to the left just what it cannot hold. That amount depends on the deadlines alone.
# - [Lemma 2](#Lemma-2:-nothing-can-be-later). **No on-time schedule has an operation later than its window puts it.** A job needs $m$ different slots up to its deadline, and its window has the last $m$.
# - [Lemma 3](#Lemma-3:-erase-the-labels). **If the jobs fit, there is a *packing*:** a way to move the placed operations left, as nameless units, so that slot 0 is empty and no slot overflows. By lemma 2, the schedule itself is one.
# - [Lemma 4](#Lemma-4:-the-backward-sweep). **If $f_0 > 0$, there is no packing.** Sweep from right to left, and let each slot keep up to $m$ units and pass on the rest. As in lemma 1, this sweep brings $f_0$ units to slot 0. Any packing would pass on at least as many.
#
# So a spill into slot 0 makes $f_0 > 0$, lemma 4 rules out a packing, and lemma 3 rules out a schedule. If the jobs with the latest deadlines do not fit, no other set of that size does. So [chapter 1's algorithm is optimal](#From-the-theorem-to-the-optimum).

# %% [markdown] slideshow={"slide_type": "notes"}
# This chapter follows the article's «Существование решения», with its statement of the theorem and its two arrows. We add [lemma 5](#The-front-in-closed-form), a formula for $f_0$ that lets anyone check an answer by hand. [The table near the end](#The-article,-claim-by-claim) matches each of its claims and symbols to ours.
#
# Each lemma comes with a proof, a picture and an experiment. An experiment is only evidence, so it says how many cases it covered. It sees your edits to this notebook, unless it says that it tests the package. For an instance of your own, use the [worksheet](worksheet.ipynb).

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Runs and fronts
#
# To compare all ways of working, we allow more than chapter 1 did. A **run** makes two kinds of move, in any order, until none is left:
#
# - **Place** a job that is not yet placed in its window $d_j - m + 1, \dots, d_j$.
# - **Spill** from any overflowing slot $t \ge 1$ to the nearest earlier slot that is not *full*, so has fewer than $m$ jobs. Any job that the target lacks may move.
#
# No work can be done in slot 0, so we use it as a **bin**. A spill that finds no room goes to the bin. The bin takes any job, even one that it holds already. If a window reaches below slot 1, that part goes to the bin too. Nothing leaves the bin.
#
# The **front** is the list of slot sizes $f_0, f_1, f_2, \dots$ when the run ends.

# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** It says that slot 0 *overflows*. Ours has no room ([chapter 1, note 1](01_algorithm.ipynb#Note-1:-slot-0-has-no-room)), so that means $f_0 > 0$. The article also lets only the spills come in any order, and not the placings.
#
# Every run does end, because each spill moves an operation to the left, and slot 0 is the last stop. A slot $t \ge 1$ that overflows can always spill. The bin takes any job, and a real target lacks some job by chapter 1's pigeonhole argument. So in the end $f_t \le m$ for all $t \ge 1$.
#
# Chapter 1's algorithm is one particular run, cut short as soon as the bin is not empty. In the first picture, a whole run would also spill from slot 2.

# %% [markdown] slideshow={"slide_type": "skip"}
# ### The two moves in code
#
# A **layout** says which jobs each slot holds: `slots[t]` is a rising tuple, with A as job 0. The helpers `put_in` and `take_out` return a new layout, with one operation more or fewer. `window` and `nearest_room` are chapter 1's.

# %% slideshow={"slide_type": "skip"} tags=["export:runs", "plumbing"]
# Layouts: put an operation in, take one out, and list the slots that overflow.
Layout = tuple[tuple[int, ...], ...]


def put_in(slots: Layout, job: int, t: int) -> Layout:
    """Return the layout with one more operation of a job in slot t."""
    changed = list(slots)
    changed[t] = tuple(sorted([*slots[t], job]))
    return tuple(changed)


def take_out(slots: Layout, job: int, t: int) -> Layout:
    """Return the layout with one operation of a job fewer in slot t."""
    changed, staying = list(slots), list(slots[t])
    staying.remove(job)
    changed[t] = tuple(staying)
    return tuple(changed)


def overflowing(slots: Layout, m: int) -> list[int]:
    """Return the slots from 1 on that hold more than m jobs."""
    return [t for t in range(1, len(slots)) if len(slots[t]) > m]


# %% slideshow={"slide_type": "skip"} tags=["export:runs"]
def place(slots: Layout, job: int, deadline: int, m: int) -> Layout:
    """Put a job in its window. What lies below slot 1 goes to the bin."""
    for t in window(deadline, m):
        slots = put_in(slots, job, max(t, 0))
    return slots


def movers(slots: Layout, source: int, target: int) -> list[int]:
    """Return the jobs that the target lacks. The bin takes any job."""
    return [job for job in slots[source] if target == 0 or job not in slots[target]]


def spill_any(slots: Layout, source: int, m: int) -> list[Layout]:
    """Return the layout after a spill from `source`, for each job that may move."""
    target = nearest_room(slots, source, m)
    jobs = movers(slots, source, target)
    return [put_in(take_out(slots, job, source), job, target) for job in jobs]


# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# Helpers for the experiments: a random run, and a claim tried on many instances.
def sizes(slots):
    return [len(jobs) for jobs in slots]


def empty_layout(deadlines, m):
    """Return empty slots up to the last deadline, or the last slot of any window."""
    placed = [t for deadline in deadlines for t in window(deadline, m)]
    return ((),) * (1 + max([0, *deadlines, *placed]))


def all_placed(deadlines, jobs, m):
    """Return the layout with these jobs placed, before any spill."""
    slots = empty_layout(deadlines, m)
    for job in jobs:
        slots = place(slots, job, deadlines[job], m)
    return slots


def random_run(deadlines, jobs, m, rng, haste=0.5):
    """Return the end of a run that places with the chance `haste`, or else spills."""
    slots, unplaced = empty_layout(deadlines, m), list(jobs)
    for _ in range(100_000):
        sources = overflowing(slots, m)
        if unplaced and (not sources or rng.random() < haste):
            job = unplaced.pop(rng.randrange(len(unplaced)))
            slots = place(slots, job, deadlines[job], m)
        elif not sources:
            return slots
        elif outcomes := spill_any(slots, rng.choice(sources), m):
            slots = rng.choice(outcomes)
    claim = "The claim that a run stops, with no overflow,"
    raise AssertionError(f"{claim} fails on m = {m}, d = {deadlines}")


def relieve(slots, m, start=1):
    """Spill from the last slot that can, down to `start`. Also return the spills."""
    spills = []
    for _ in range(1000):
        sources = [t for t in overflowing(slots, m) if t >= start]
        able = [t for t in sources if spill_any(slots, t, m)]
        if not able:
            break
        source = able[-1]
        target = nearest_room(slots, source, m)
        spills.append(Spill(movers(slots, source, target)[0], source, target))
        slots = spill_any(slots, source, m)[0]
    return slots, spills


def placed_sizes(deadlines, m):
    """Return the heights, by placing all the jobs."""
    return sizes(all_placed(deadlines, range(len(deadlines)), m))


def some_end(deadlines, m):
    """Return the end of one random run on all the jobs."""
    return random_run(deadlines, range(len(deadlines)), m, random.Random(5))


def experiment(claim, holds, instances):
    """Try `holds(deadlines, m)` on each instance, and name the first that fails."""
    tried = 0
    for deadlines, m in instances:
        instance = f"m = {m}, d = {deadlines}"
        try:
            verdict = holds(deadlines, m)
        except Exception as error:
            error.add_note(f"{claim} could not be tried on {instance}.")
            raise
        assert verdict, f"{claim} fails on {instance}"
        tried += 1
    print(f"{claim} holds on {tried:,} instances")


SAMPLE = list(random_instances(1000, jobs=12, machines=4, seed=1))
SMALL = Box(machines=3, jobs=5, deadline=6)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The heights
#
# The **height** $h_t$ is the number of operations that are *placed* in slot $t$. It is the article's $h$, and depends on the deadlines alone. We see the heights if we place all jobs before any spill.

# %% tags=["remove-input", "figure:heights"]
draw.slots(all_placed(DEADLINES, SEVEN, M), M, "B to H, placed and not yet spilled")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lemma 1: the order does not matter
#
# *Article: the paragraph that introduces «фронт». It states this without proof.*
#
# **Lemma 1.** All runs on the same jobs end with the same front.

# %% tags=["remove-input", "figure:one_front"]
# Three random runs on B to H.
rng = random.Random(1)
draw.fronts([random_run(DEADLINES, SEVEN, M, rng) for _ in range(3)], M)

# %% [markdown] slideshow={"slide_type": "notes"}
# These are three random runs on the jobs B to H. The letters land in different places, and the outline is the same each time.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of lemma 1: count the crossings
#
# Fix a run. For $t \ge 1$, let the **carry** $a_t$ be the number of its spills that go from a slot $\ge t$ to a slot $< t$. Beyond the last deadline the carry is 0.

# %% [markdown] slideshow={"slide_type": "notes"}
# Here is one run on B to H, with an arrow for each spill. The carry $a_t$ counts the arrows that cross the dotted border on the left of slot $t$.

# %% tags=["remove-input", "figure:carries"]
# One run on B to H, with its spills as arrows.
filling, moves = empty_layout(DEADLINES, M), []
for job in reversed(SEVEN):
    filling, spills = relieve(place(filling, job, DEADLINES[job], M), M)
    moves += spills

draw.crossings(sizes(all_placed(DEADLINES, SEVEN, M)), moves, slot=4)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of lemma 1: what stays in a slot
#
# The slots from $t$ on receive $h_t + h_{t+1} + \dots$ operations by placing. They lose $a_t$ of them by spills, and no spill brings one back. In that run, the slots from 4 on keep $14 - 4 = 10$, and those from 5 on keep $9 - 2 = 7$. So slot 4 keeps the other 3.

# %% [markdown] slideshow={"slide_type": "fragment"}
# For any $t \ge 1$, take what the slots from $t$ on keep, and subtract what those from $t + 1$ on keep:
#
# $$f_t = h_t + a_{t+1} - a_t. \tag{1}$$
#
# Nothing leaves slot 0, so with $a_0 = 0$ this holds there too: $f_0 = h_0 + a_1$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So the carries determine the front. It remains to show that the heights determine the carries.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of lemma 1: the carries are forced
#
# **If $a_t > 0$,** some spill left slot $t$ or passed over it. Either way, slot $t$ was full at that moment. A full slot stays full, because it loses a job only when it has more than $m$. Hence $f_t = m$, and (1) gives $a_t = h_t + a_{t+1} - m$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **If $a_t = 0$,** then (1) gives $h_t + a_{t+1} = f_t$. No slot overflows at the end, so $h_t + a_{t+1} - m \le 0$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# In both cases
#
# $$a_t = \max(0,\; h_t + a_{t+1} - m). \tag{2}$$
#
# From the last slot backwards, this fixes every carry, whatever the run. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Experiment: many orders, one front
#
# A small instance lets us try *every* run. A **state** is a layout, together with the set of jobs that are not yet placed. Each move leads from one state to another, and a run ends in a state that has no move.
#
# Many runs meet in one state, so the search `final_layouts` goes on from each state only once.

# %% slideshow={"slide_type": "skip"}
def next_states(unplaced, slots, deadlines, m):
    """Return the state after each move that is possible."""
    states = []
    for job in unplaced:
        states.append((unplaced - {job}, place(slots, job, deadlines[job], m)))
    for source in overflowing(slots, m):
        for spilled in spill_any(slots, source, m):
            states.append((unplaced, spilled))
    return states


def final_layouts(deadlines, m):
    """Return every layout in which a run can end."""
    start = (frozenset(range(len(deadlines))), empty_layout(deadlines, m))
    waiting, seen, ends = [start], {start}, set()
    while waiting:
        unplaced, slots = waiting.pop()
        following = next_states(unplaced, slots, deadlines, m)
        if not following:
            ends.add(slots)
        for state in following:
            if state not in seen:
                seen.add(state)
                waiting.append(state)
    return ends


# %% slideshow={"slide_type": "fragment"} tags=["remove-input"]
# Search every run on B to H, and compare the fronts.
ends = final_layouts(due(SEVEN), M)
fronts = sorted({tuple(map(len, slots)) for slots in ends})
assert len(fronts) == 1, f"Lemma 1 fails on B to H, with the fronts {fronts}"
print(f"B to H end in {len(ends):,} layouts, all with the front {fronts[0]}")


# %% [markdown] slideshow={"slide_type": "notes"}
# Larger instances have too many states, so we sample. `SAMPLE` has 1,000 random instances, with up to 12 jobs and 4 machines. On each we make five random runs. A sixth run places all jobs first, as the article goes on to do.

# %% slideshow={"slide_type": "skip"} tags=["remove-input"]
# Six runs on each random instance.
def six_runs_agree(deadlines, m):
    jobs, rng = range(len(deadlines)), random.Random(3)
    hastes = [1, 0.5, 0.5, 0.5, 0.5, 0.5]
    runs = [random_run(deadlines, jobs, m, rng, haste) for haste in hastes]
    return all(sizes(run) == sizes(runs[0]) for run in runs)


experiment("Lemma 1", six_runs_agree, SAMPLE)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lemma 2: nothing can be later
#
# *Article: «ни одну единицу работы нельзя назначить позже», without proof.*
#
# **Lemma 2.** In any schedule, the $r$-th operation from the end of an on-time job $j$ is in slot $d_j - r + 1$ or earlier. Placing puts it in exactly that slot.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* The last operation is in slot $d_j$ or earlier. A job's operations are in different slots, so each is at least one slot before the next. Going back $r - 1$ operations takes us back at least $r - 1$ slots. ∎

# %% [markdown] slideshow={"slide_type": "fragment"}
# So every on-time schedule comes from the placed windows by moving operations **to the left** only.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Lemma 2 in the example
#
# Each job's first, second and third operation is no later in the schedule than in its window.

# %% tags=["remove-input"]
# The windows of C to H, beside their slots in chapter 1's schedule.
timetable = solve_by_article(DEADLINES, M)
actual = {job: timetable[job] for job in SIX}
draw.windows(DEADLINES, M, actual=actual)


# %% [markdown] slideshow={"slide_type": "notes"}
# For the experiment, list every timetable of two jobs and let the checker pick out the valid ones. For each operation, note the latest slot that it has in any of them. That should be exactly the slot where placing puts the operation. `experiment` tries such a claim on each instance of a list.

# %% slideshow={"slide_type": "skip"}
def placing_is_latest(deadlines, m):
    rows = [permutations(range(1, d + 1), m) for d in deadlines]
    tables = [table for table in product(*rows) if find_clash(table, "AB") is None]
    in_time_order = np.sort(tables, axis=2)  # the axes are timetable, job, operation
    latest = in_time_order.max(axis=0)
    return latest.tolist() == [sorted(window(d, m)) for d in deadlines]


pairs = [([2, 3], 2), ([4, 4], 2), ([3, 5], 3), ([5, 5], 3)]
experiment("Lemma 2", placing_is_latest, pairs)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lemma 3: erase the labels
#
# *Article: slots «без номеров работ». It states both parts without proof.*
#
# Now let a slot hold nameless **units**, $h_t$ of them to start with. A **packing** moves units to the left, or leaves them, so that slot 0 is empty and no slot has more than $m$.
#
# **Lemma 3.** (a) Spilling units gives the same front as spilling jobs. (b) If the jobs fit, the units have a packing.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* (a) The sizes alone decide which slots may spill, and where to. Some job can always make such a spill. So any run with units can be copied, move for move, with jobs. By lemma 1 that run ends in the one front.

# %% [markdown] slideshow={"slide_type": "fragment"}
# (b) Take an on-time schedule and erase its labels. It has nothing in slot 0 and at most $m$ units in a slot. By lemma 2, each unit has stayed or moved left. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Lemma 3 in the example
#
# In the picture below, the two outlines agree, which is part (a). Part (b) holds because units obey fewer rules than jobs: a slot may hold two units of the same job. We will use (b) in its contrapositive form: **if the units have no packing, the jobs do not fit.**

# %% slideshow={"slide_type": "skip"}
def spill_units(placed, m, rng):
    units = list(placed)
    while max(units[1:], default=0) > m:
        source = rng.choice([t for t in range(1, len(units)) if units[t] > m])
        target = max(t for t in range(source) if t == 0 or units[t] < m)
        units[source] -= 1
        units[target] += 1
    return units


# %% tags=["remove-input"]
# One run with units, and one with jobs.
rng = random.Random(4)
units = spill_units(sizes(all_placed(DEADLINES, SEVEN, M)), M, rng)
draw.labels_erased(random_run(DEADLINES, SEVEN, M, rng), units, M)


# %% [markdown] slideshow={"slide_type": "notes"}
# To test (b) we need a judge of packings that knows nothing about spills. Each slot has $m$ places. A packing matches each unit to a place in its own slot or an earlier one, and SciPy can look for such a matching. We test (a) on the random instances. `SMALL` holds every instance with up to 3 machines, 5 jobs and deadline 6, and we test (b) on those that fit.
#
# From here on, the experiments use three helpers. `sizes` gives a layout's slot sizes, and `placed_sizes` gives the heights. `some_end` gives the last layout of one random run, so its entry 0 is the bin.

# %% slideshow={"slide_type": "skip"}
def has_packing(placed, m):
    unit_slots = np.repeat(range(len(placed)), placed)
    place_slots = np.repeat(range(1, len(placed) + 1), m)
    allowed = place_slots <= unit_slots[:, None]  # a row per unit, a column per place
    place_of = maximum_bipartite_matching(csr_array(allowed), perm_type="column")
    return (place_of >= 0).all()  # −1 marks a unit with no place


def labels_do_not_matter(deadlines, m):
    units = spill_units(placed_sizes(deadlines, m), m, random.Random(6))
    return units == sizes(some_end(deadlines, m))


def units_pack(deadlines, m):
    return has_packing(placed_sizes(deadlines, m), m)


fitting = [(deadlines, m) for deadlines, m in SMALL if fits_by_search(deadlines, m)]
experiment("Lemma 3(a)", labels_do_not_matter, SAMPLE)
experiment("Lemma 3(b)", units_pack, fitting)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lemma 4: the backward sweep
#
# *Article: from «Будем рассматривать тайм-слоты по убыванию времени».*
#
# Walk from the last slot to slot 1 with a carry $a$, at first 0. At a slot of height $h$:
#
# - if $h + a > m$, the slot keeps $m$ units and the carry becomes $h + a - m$;
# - if $h + a \le m$, the slot keeps all $h + a$ units and the carry becomes 0.
#
# Slot 0 gets its own units and the last carry.
#
# **Lemma 4.** (a) The sweep gives the front. (b) If it leaves anything in slot 0, the units have no packing.

# %% [markdown] slideshow={"slide_type": "notes"}
# At slot $t$, the article's $h$ is our $h_t$. Its $a$ is our $a_{t+1}$ on arrival and our $a_t$ on leaving.
#
# > **The article differs.** Its sweep starts at $d_1$, which here means the *latest* deadline ([chapter 1, note 5](01_algorithm.ipynb#Note-5:-one-order)). It also sweeps slot 0, and fails if units are left after that. Our slot 0 has no room, so whatever reaches it is left.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of lemma 4
#
# (a) The sweep's two cases are equation (2), so its carries are those of every run. What it leaves in each slot is then the $f_t$ of equation (1).

# %% [markdown] slideshow={"slide_type": "fragment"}
# (b) Take any packing, and let $b_t$ be the number of units that it moves from slots $\ge t$ to slots $< t$. As in (1), slot $t$ ends with $h_t + b_{t+1} - b_t$ units. That is at most $m$, and $b_t$ is not negative. So
#
# $$b_t \ge \max(0,\; h_t + b_{t+1} - m).$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Beyond the last deadline $b_t = a_t = 0$. Suppose that $b_{t+1} \ge a_{t+1}$. Then the right side above is at least that of (2), so $b_t \ge a_t$. By induction, **no packing carries less than the sweep**.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A packing leaves slot 0 empty, so $0 = h_0 + b_1 \ge h_0 + a_1 = f_0$. Thus no packing exists when $f_0 > 0$. ∎

# %% [markdown] slideshow={"slide_type": "skip"}
# ### The heights in code
#
# Let $N(t)$ count the jobs that are due by slot $t$. Job $j$ is placed in slot $t \ge 1$ when $t \le d_j \le t + m - 1$. There are $N(t + m - 1) - N(t - 1)$ such jobs.
#
# For slot 0, take a job with $0 \le d_j < m$. It puts $m - d_j$ operations in the bin. Now look at the sum $N(0) + \dots + N(m - 1)$. This job adds 1 to each of the terms from $N(d_j)$ on, and there are $m - d_j$ such terms. So the job adds as much to the sum as it adds to the bin. A job with $d_j \ge m$ adds nothing to either. Hence
#
# $$\begin{aligned} h_t &= N(t + m - 1) - N(t - 1) \quad \text{for } t \ge 1, \\ h_0 &= N(0) + \dots + N(m - 1). \end{aligned}$$

# %% slideshow={"slide_type": "skip"} tags=["export:front", "plumbing"]
# due_by: count N(0), N(1), … with NumPy.
Integers = NDArray[np.integer]


def due_by(deadlines: ArrayLike, last: int) -> Integers:
    """Return N(0), …, N(last), the number of deadlines up to each slot."""
    in_range = np.clip(deadlines, 0, last + 1).astype(np.intp)
    due_at = np.bincount(in_range, minlength=last + 1)  # how many equal 0, 1, 2, …
    return np.cumsum(due_at[: last + 1], dtype=np.int64)


# %% slideshow={"slide_type": "skip"} tags=["export:front"]
def heights(deadlines: ArrayLike, m: int, last: int) -> Integers:
    """Return how many operations are placed in each slot from 0 to `last`."""
    N = due_by(deadlines, last + m - 1)
    h_0 = N[:m].sum()
    h_t = N[m:] - N[:last]  # N(t + m − 1) − N(t − 1), for all t = 1, …, last
    return np.append(h_0, h_t)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The sweep in code
#
# `heights` counts $h_0, h_1, \dots$ from the deadlines. The rest is (2) and (1).

# %% tags=["export:front"]
def carries(placed: Sequence[int], m: int) -> list[int]:
    """Return, for each t, how many units cross from slots ≥ t to slots < t."""
    h, a = placed, [0] * (len(placed) + 1)
    for t in reversed(range(1, len(h))):
        a[t] = max(0, h[t] + a[t + 1] - m)
    return a


def front_of(deadlines: ArrayLike, m: int) -> list[int]:
    """Return the final sizes of the slots, from 0 to the last deadline."""
    last = int(np.max(deadlines, initial=1))
    h = heights(deadlines, m, last).tolist()
    a = carries(h, m)
    return [h[t] + a[t + 1] - a[t] for t in range(last + 1)]


# %% slideshow={"slide_type": "skip"}
print("C to H:", front_of(DEADLINES[2:], M))
print("B to H:", front_of(DEADLINES[1:], M))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The sweep beside the algorithm
#
# On the left, the units marked $a$ were carried in. On the right, the jobs B to H spill.

# %% tags=["remove-input", "figure:sweep"]
# Place B to H, and relieve the slots one at a time, from the right.
stages = [all_placed(DEADLINES, SEVEN, M)]
for source in range(7, 0, -1):
    relieved, _ = relieve(stages[-1], M, start=source)
    stages.append(relieved)

placed = heights(due(SEVEN), M, 7).tolist()
draw.sweep(stages, placed, carries(placed, M), M)


# %% [markdown] slideshow={"slide_type": "notes"}
# The sweep stands at the blue slot. The slots to its right are finished, and have the same sizes in both pictures. In the blue slot, the units above the dashed line are about to be carried on. The picture with jobs has spilled those already. Further left the two pictures may differ for a while. A spilled job jumps to its place at once, while the carry moves one slot at a time.
#
# The experiment tests the formula for the heights, and both parts of the lemma.

# %% slideshow={"slide_type": "skip"}
def heights_are_placed(deadlines, m):
    return heights(deadlines, m, max(deadlines)).tolist() == placed_sizes(deadlines, m)


def sweep_gives_front(deadlines, m):
    run = sizes(some_end(deadlines, m))
    return front_of(deadlines, m)[: len(run)] == run


def sweep_tells_packing(deadlines, m):
    is_clear = front_of(deadlines, m)[0] == 0
    return is_clear == has_packing(placed_sizes(deadlines, m), m)


experiment("The formula for the heights", heights_are_placed, SAMPLE)
experiment("Lemma 4(a)", sweep_gives_front, SAMPLE)
experiment("Lemma 4(b), with its converse,", sweep_tells_packing, SAMPLE)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The theorem
#
# **Theorem.** The jobs do not fit ⇔ $f_0 > 0$.
#
# These are the article's sides, in its order: no schedule exists ⇔ slot 0 overflows.
#
# | Arrow | What it claims | In the article |
# |:-:|:--|:--|
# | ⇒ | If the jobs do not fit, then $f_0 > 0$ | One line, which comes first |
# | ⇐ | If $f_0 > 0$, then the jobs do not fit | All the rest: our lemmas 1 to 4 |

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof of ⇐.* Let $f_0 > 0$. By lemma 4 the units have no packing. By lemma 3(b), the jobs do not fit.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### From an empty slot 0 to a schedule
#
# *Proof of ⇒.* The claim is that if the jobs do not fit, then $f_0 > 0$. It is the same to show that if $f_0 = 0$, then the jobs fit.
#
# So let $f_0 = 0$, and take the end of any run. Nothing leaves the bin, so nothing ever entered it. Each job was placed in $m$ different slots up to its deadline. Each spill moved a job left, to a slot that lacked it. So each job still has $m$ different slots up to its deadline. No slot overflows, so this is a slot assignment.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Pad its graph to an $m$-regular multigraph, and split that graph into $m$ perfect matchings. As in chapter 1, these are the machines. It remains to prove that the split exists.

# %% [markdown] slideshow={"slide_type": "notes"}
# > **The article differs.** Its line under ⇒ says that no algorithm finds a schedule that does not exist. This leaves a step out. We must also know that the algorithm finds a schedule whenever slot 0 stays empty, and that is what we are showing.
#
# The last piece is König's theorem, and it rests on Hall's.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Hall's condition gives a matching
#
# **Hall's theorem.** Let every set $S$ of jobs have edges to at least $|S|$ slots, which is *Hall's condition*. Then some matching covers all the jobs.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* Run Kuhn's algorithm, and suppose that the search from a new job fails. Let $S$ be the jobs that it reached, the new one included.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The search tried every edge of $S$ and found no free slot. So each slot that is joined to $S$ has a holder. The search went on to that holder, so the holder is in $S$. It is not the new job, which holds no slot.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Different slots have different holders, so $S$ has edges to at most $|S| - 1$ slots. This contradicts the condition, so no search fails. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A search that fails
#
# This graph is not the bicycles'. Blue edges are matched, and D is the new job. Its search tries the red dashes and reaches all that is ringed in yellow. Each ringed slot has its own holder in $S$, and D is one job more.

# %% tags=["remove-input", "figure:hall"]
# A small graph in which D finds no slot.
A, B, C, D, E = range(5)
edges = {A: [1, 2], B: [2, 3], C: [1, 3], D: [2, 3], E: [3, 4, 5]}
draw.failed_search(edges, matching={1: A, 2: B, 3: C, 4: E}, start=D)

# %% [markdown] slideshow={"slide_type": "notes"}
# Slot 5 is free, but no job of $S$ has an edge to it. So $S$ breaks Hall's condition, which is the only way for a search to fail.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Regular graphs meet Hall's condition
#
# **König's theorem.** An $m$-regular bipartite multigraph splits into $m$ perfect matchings.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* A set $S$ of jobs has $m|S|$ edges. A slot takes at most $m$ of these edges, so they reach at least $|S|$ slots. By Hall's theorem some matching covers all the jobs.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The graph has $m$ edges for each job, and also $m$ for each slot. So there are as many slots as jobs, and the matching is perfect.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Take the matching out. What is left is $(m-1)$-regular, so we can repeat the step until no edge is left. This proves König's theorem, and with it the arrow ⇒. ∎

# %% [markdown] slideshow={"slide_type": "notes"}
# The proof of ⇒ is a construction, so its experiment is to carry it out and hand the result to the checker. The run is this notebook's; the padding and the matchings are the package's. In the example, C to H have $f_0 = 0$, and their graph has the perfect matching that Hall's theorem promises.

# %% slideshow={"slide_type": "skip"} tags=["remove-input"]
# The padded graph of C to H, with a perfect matching.
slots = fill_slots(DEADLINES, M)
regular = pad(job_slot_graph(slots), slots, M)
draw.graph(
    regular, "3-regular, so a perfect matching exists", perfect_matching(regular)
)


# %% slideshow={"slide_type": "skip"}
def run_gives_schedule(deadlines, m):
    slots = some_end(deadlines, m)
    matchings = split_into_matchings(pad(job_slot_graph(slots), slots, m), m)
    table = np.array(timetable_of(matchings, len(deadlines)))
    is_valid = find_clash(table, "ABCDEFGHIJKL") is None
    return is_valid and (table.max(axis=1) <= deadlines).all()


clear = [(deadlines, m) for deadlines, m in SAMPLE if not some_end(deadlines, m)[0]]
experiment("The construction for ⇒", run_gives_schedule, clear)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The front in closed form
#
# *This goes beyond the article.*
#
# After slot $t$, job $j$ has $\max(0,\, d_j - t)$ slots left. The rest of its work is **forced** into the first $t$ slots. That is just the part of its window which lies in the slots $0, \dots, t$. Sum it over the jobs:
#
# $$\begin{aligned} F(t) &= \textstyle\sum_j \min\bigl(m, \max(0,\, t - d_j + m)\bigr) \\ &= h_0 + h_1 + \dots + h_t. \end{aligned}$$
#
# **Lemma 5.** $f_0 = \max_{t \ge 0}\,\bigl(F(t) - mt\bigr)$. So the jobs fit if and only if $F(t) \le mt$ for all $t \ge 0$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of lemma 5
#
# We must show that $f_0 = \max_{t \ge 0}\,\bigl(F(t) - mt\bigr)$, where $F(t) = h_0 + \dots + h_t$.
#
# By (2) twice, $a_1 = \max\bigl(0,\; h_1 - m + \max(0,\; h_2 - m + a_3)\bigr)$. Going on, $a_1 = \max\bigl(0,\; h_1 - m,\; h_1 + h_2 - 2m,\; \dots\bigr)$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Add $h_0$ to both sides. On the right, the terms become $F(t) - mt$ for $t = 0, 1, 2, \dots$ The left side becomes $h_0 + a_1$, which is $f_0$ by (1). ∎

# %% [markdown] slideshow={"slide_type": "notes"}
# With $n$ jobs, $F(t)$ is at most $mn$. So only the slots $t < n$ can break the inequality, however large $m$ and the deadlines are.

# %% slideshow={"slide_type": "skip"} tags=["export:front"]
def forced_work(deadlines: ArrayLike, m: int, last: int) -> Integers:
    """Return F(0), …, F(last): the operations that must be done by each slot."""
    return np.cumsum(heights(deadlines, m, last))


def fits(deadlines: ArrayLike, m: int) -> bool:
    """Say whether all the jobs can be on time, in O(n + m) steps."""
    n = np.size(deadlines)
    forced = forced_work(deadlines, m, n)
    t = np.arange(n + 1, dtype=np.int64)
    return bool(np.all(forced <= m * t))


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Demand against capacity
#
# The forced work $F(t)$ is the **demand**, and $mt$ is the **capacity**. Six jobs stay under the line. With B, the demand breaks through at $t = 5$.

# %% tags=["remove-input", "figure:demand"]
# The demand of six jobs, and of seven.
curves = {
    "C to H fit": forced_work(due(SIX), M, 7),
    "B to H do not": forced_work(due(SEVEN), M, 7),
}
draw.demand(curves, M)


# %% [markdown] slideshow={"slide_type": "notes"}
# The largest excess is 2, at $t = 6$. That is why every finished run leaves two units in slot 0. The experiment checks both forms of $F$, and the lemma.

# %% slideshow={"slide_type": "skip"}
def bin_holds_largest_excess(deadlines, m):
    slots = range(max(deadlines) + 1)
    forced = [sum(min(m, max(0, t - d + m)) for d in deadlines) for t in slots]
    excess = max(forced[t] - m * t for t in slots)
    return (
        forced == forced_work(deadlines, m, slots[-1]).tolist()
        and len(some_end(deadlines, m)[0]) == excess
        and fits(deadlines, m) == (excess == 0)
    )


experiment("Lemma 5", bin_holds_largest_excess, SAMPLE)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## From the theorem to the optimum
#
# *The article takes this for granted: «остальные работы уже нельзя успеть».*
#
# **Corollary.** The algorithm of chapter 1 has the most jobs on time.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* By König's theorem, a set fits exactly when it has a slot assignment. So by the [cap lemma](01_algorithm.ipynb#Far-deadlines-cost-nothing), capping does not change which sets fit. We use the capped deadlines. Say that the algorithm keeps $r$ jobs, and a best schedule $k$. The $r$ fit, so $r \le k$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# If $r = n$, we are done. Otherwise the next job stopped the algorithm, in one of two ways. Either it has $d < m$, and its window reaches slot 0. Or one of its spills reached slot 0. Keep that job in, and finish the run on the $r + 1$ latest jobs. Nothing leaves the bin, so $f_0 > 0$, and by the theorem these jobs do not fit.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the exchange lemma of chapter 1, no other $r + 1$ jobs fit. Nor does a larger set, since any $r + 1$ of its jobs would fit too. So $r = k$. ∎

# %% [markdown] slideshow={"slide_type": "fragment"}
# Lemma 5 adds a **certificate**: one slot $t$ with $F(t) > mt$ for the $k + 1$ latest jobs.

# %% slideshow={"slide_type": "skip"} tags=["export:certificate", "plumbing"]
# Certificate, and find_certificate: the first t with F(t) > mt for the k + 1 latest.
@dataclass(frozen=True)
class Certificate:
    """Why no `jobs` jobs can all be on time.

    Even those with the latest deadlines must do `forced` operations by `slot`, and
    the machines have room for only `capacity`.
    """

    jobs: int
    slot: int
    forced: int
    capacity: int

    def __str__(self) -> str:
        return _in_words(self)


def find_certificate(deadlines: ArrayLike, m: int, k: int) -> Certificate | None:
    """Prove that no k + 1 of the jobs fit. With just k jobs, no proof is needed."""
    n, latest = np.size(deadlines), deadlines
    if k == n:
        return None
    if k + 1 != n:  # keep only the k + 1 latest
        latest = np.partition(deadlines, -(k + 1))[-(k + 1) :]
    forced = forced_work(latest, m, k)
    t = np.arange(k + 1, dtype=np.int64)
    too_much = forced > m * t
    if not too_much.any():
        raise ValueError(f"k = {k} is not the optimum: {k + 1} jobs fit")
    slot = int(too_much.argmax())  # the first such t
    return Certificate(k + 1, slot, int(forced[slot]), m * slot)


def _in_words(proof: Certificate) -> str:
    who = f"{proof.jobs:,} jobs with the latest deadlines"
    if proof.jobs == 1:
        who = "job with the latest deadline"
    work = "1 operation" if proof.forced == 1 else f"{proof.forced:,} operations"
    when = f"by slot {proof.slot:,}" if proof.slot else "before slot 1"
    return (
        f"No schedule does better: the {who} must do {work} {when}, "
        f"where there is room for {proof.capacity:,}."
    )


# %% [markdown] slideshow={"slide_type": "slide"}
# ### A certificate you can check by hand

# %% tags=["remove-input"]
print(textwrap.fill(str(find_certificate(DEADLINES, M, 6))))


# %% [markdown] slideshow={"slide_type": "fragment"}
# | Jobs | B | C, D | E, F, G | H |
# |:--|:-:|:-:|:-:|:-:|
# | Deadline | 3 | 4 | 6 | 7 |
# | Slots left after slot 5 | 0 | 0 | 1 | 2 |
# | Forced by slot 5, each | 3 | 3 | 2 | 1 |
#
# That makes $3 + 2 \cdot 3 + 3 \cdot 2 + 1 = 16$ operations, and three machines do 15 in five slots.

# %% [markdown] slideshow={"slide_type": "notes"}
# To accept the certificate you need not trust the algorithm. Every schedule from `opi1sumu.solve` with a late job carries one, and `opi1sumu.verify` redoes this sum with code of its own. The experiment tests the package's `fill_slots` and this notebook's `find_certificate`. Its judge searches all subsets of the jobs, and knows no exchange lemma.

# %% slideshow={"slide_type": "skip"}
def optimal_and_certified(deadlines, m):
    k = len(set().union(*fill_slots(deadlines, m)))
    if k != best_by_search(deadlines, m):
        return False
    proof = find_certificate(deadlines, m, k)
    if proof is None:
        return k == len(deadlines)
    latest = sorted(deadlines)[-(k + 1) :]
    forced = sum(min(m, max(0, proof.slot - d + m)) for d in latest)
    room = m * proof.slot
    return proof == Certificate(k + 1, proof.slot, forced, room) and forced > room


experiment("The corollary, for the package's slots,", optimal_and_certified, SMALL)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The laboratory
#
# We have three tests of whether jobs fit: the spills, the sweep, and `fits`, which checks $F(t) \le mt$. `compare` sets all three against a judge.
#
# **Every small instance** in a `Box`, against `fits_by_search`, the brute force of chapter 1:

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# compare: set the three tests against a judge, and count the verdicts.
def compare(instances, judge):
    """Set three forms of the theorem's test against an independent judge."""
    tally = Counter()

    def all_agree(deadlines, m):
        truth = judge(deadlines, m)
        if truth:
            tally["fit"] += 1
        elif min(deadlines) < m:
            tally["do not fit, as some d < m"] += 1
        else:
            tally["do not fit, though every d ≥ m"] += 1
        by_spills = len(some_end(deadlines, m)[0]) == 0
        by_sweep = front_of(deadlines, m)[0] == 0
        return truth == by_spills == by_sweep == fits(deadlines, m)

    experiment("The theorem, in all three forms,", all_agree, instances)
    for verdict, count in sorted(tally.items()):
        print(f"{count:8,} {verdict}")


# %%
compare(Box(machines=3, jobs=5, deadline=7), fits_by_search)


# %% [markdown] slideshow={"slide_type": "skip"} tags=["live-only"]
# Raise the numbers to enlarge the box. The search is exponential: `jobs=6` adds seconds, and `jobs=7` or `machines=4` adds far more. A large box shows a progress bar.

# %% [markdown] slideshow={"slide_type": "notes"}
# Larger instances need another judge. In a network, let each job send $m$ units to the slots up to its deadline, at most one to each slot. Let each slot pass on at most $m$. The capacities are whole numbers, so some maximum flow is in whole numbers too. If that flow carries all $nm$ units, it is a slot assignment. This judge shares König's theorem with us, but nothing about spills or fronts.

# %% slideshow={"slide_type": "skip"}
def fits_by_flow(deadlines, m):
    n, last = len(deadlines), max(deadlines)
    source, sink = n + last, n + last + 1  # jobs come first, then slots
    capacity = np.zeros((sink + 1, sink + 1), dtype=np.int32)
    capacity[source, :n] = m  # into each job
    capacity[n:source, sink] = m  # out of each slot
    for job, deadline in enumerate(deadlines):
        capacity[job, n : n + deadline] = 1
    return maximum_flow(csr_array(capacity), source, sink).flow_value == n * m


# %% [markdown] slideshow={"slide_type": "fragment"}
# **Larger ones** from `random_instances`, against `fits_by_flow`, which asks SciPy for a maximum flow:

# %%
compare(random_instances(1000, jobs=40, machines=8, seed=2), fits_by_flow)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Test a conjecture of your own
#
# A conjecture is a function of `(deadlines, m)`, a list and a number, that should always be true. `find_counterexample` tries it on up to 3 machines, 6 jobs and deadline 8, and draws the smallest instance that breaks it.

# %%
def more_time_never_hurts(deadlines, m):
    later = [d + 1 for d in deadlines]
    return fits(later, m) or not fits(deadlines, m)


find_counterexample(more_time_never_hurts)


# %% [markdown] slideshow={"slide_type": "notes"}
# "Smallest" means the fewest jobs, then the fewest machines, then the least sum of deadlines. A `Box` as the second argument sets other limits.
#
# An experiment that cannot fail shows nothing, so here are five plausible claims that do fail. A job with $d < m$ would break some of them for a dull reason, so we leave such jobs out. In these small instances, A, B and C are new jobs and not the bicycles.

# %% slideshow={"slide_type": "skip"}
def each_fits_alone(deadlines, m):
    return min(deadlines) >= m


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: slot 0 may hold m jobs

# %% slideshow={"slide_type": "skip"}
def slot_zero_has_room(deadlines, m):
    return (front_of(deadlines, m)[0] <= m) == fits_by_search(deadlines, m)


# %%
find_counterexample(slot_zero_has_room, assuming=each_fits_alone)


# %% [markdown]
# A would spill to slot 0, which this rule allows, and yet one job must be late. The search has found [chapter 1's note 1](01_algorithm.ipynb#Note-1:-slot-0-has-no-room) by itself.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: it is enough that the work due by t is at most mt

# %% slideshow={"slide_type": "skip"}
def naive_test_is_enough(deadlines, m):
    work_due = {t: sum(m for d in deadlines if d <= t) for t in deadlines}
    passes = all(work_due[t] <= m * t for t in deadlines)
    return passes == fits_by_search(deadlines, m)


# %% tags=["figure:naive_test"]
find_counterexample(naive_test_is_enough, assuming=each_fits_alone)


# %% [markdown]
# C is not due by slot 2, but it has to *start* by then: $F(2) = 5 > 4$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: keep the jobs with the earliest deadlines

# %% slideshow={"slide_type": "skip"}
def earliest_jobs_fit(deadlines, m):
    return fits_by_search(sorted(deadlines)[: best_by_search(deadlines, m)], m)


# %%
find_counterexample(earliest_jobs_fit, assuming=each_fits_alone)


# %% [markdown]
# Two jobs can be on time, but not the two most urgent: both need slot 1.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: a job never needs to wait

# %% slideshow={"slide_type": "skip"}
def fits_without_waiting(deadlines, m):
    for ends in product(*(range(m, d + 1) for d in deadlines)):
        load = Counter(slot for end in ends for slot in window(end, m))
        if max(load.values()) <= m:
            return True
    return False


# %%
find_counterexample(fits_without_waiting, assuming=fits_by_search)


# %% [markdown]
# Without a wait, all three jobs would be in slot 2. One must take slots 1 and 3.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: the late jobs are the first in the list
#
# A `Box` lists each instance once, with rising deadlines. That is enough unless the claim speaks of a job's place in the list, as this one does.

# %%
def late_jobs_come_first(deadlines, m):
    late = len(deadlines) - best_by_search(deadlines, m)
    return fits(deadlines[late:], m)


find_counterexample(late_jobs_come_first, Box(jobs=4, deadline=5))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The same claim, in any order

# %%
every_order = Box(jobs=4, deadline=5, any_order=True)
find_counterexample(late_jobs_come_first, every_order, assuming=each_fits_alone)


# %% [markdown]
# One job must be late, but not A: B and C both need slot 1.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Change the rules
#
# | Rule | It returns | In this chapter |
# |:--|:--|:--|
# | `place(deadline, m)` | A job's $m$ slots | Its window |
# | `target(slots, source, m)` | Where `source` spills | The nearest earlier slot that is not full, or else 0 |
# | `movers(slots, source, target)` | The jobs that may move | Those that the target lacks; all, if the target is 0 |
#
# `slots[t]` is a tuple of jobs. `Rules()` holds this chapter's three rules, and `Rules(target=my_rule)` replaces one. Then `check_rules` tries the proof's claims on every run of every small instance.

# %% [markdown] slideshow={"slide_type": "notes"}
# `check_rules` searches the states as `final_layouts` did, but it asks your rules for the moves. The search itself is the package's, so it does not see an edit to the functions `place` and `spill_any` of [the two moves](#The-two-moves-in-code). Brute force says whether the jobs fit. To search one instance under your rules, call `all_ends(deadlines, m, rules)`.
#
# The usual box is `Box(3, 5, 6)`, and takes a few seconds. Here we pass smaller ones. Instances with some $d < m$ are left out. A claim that holds there has evidence, not a proof.
#
# The first column below has each claim's key in the result's `findings`. The arrow ⇐ says that an empty bin is `necessary` for the jobs to fit. The proof of ⇒ shows that an empty bin is `sufficient`, because the run then ends in a valid slot assignment. Under this chapter's own rules, all four claims hold.

# %% slideshow={"slide_type": "skip"} tags=["export:runs", "plumbing"]
# Rules, and all_ends: the search of all runs under any rules, with guards and a limit.
@dataclass(frozen=True)
class Rules:
    """Where a job is placed, where a spill goes, and who may move."""

    # Each Rules() looks its defaults up anew, so it sees a function that you redefine.
    place: Callable[..., Iterable[int]] = field(default_factory=lambda: window)
    target: Callable[..., int] = field(default_factory=lambda: nearest_room)
    movers: Callable[..., Iterable[int]] = field(default_factory=lambda: movers)


_Move = int | Spill  # the job that is placed, or a spill


def _explore(
    deadlines: Sequence[int], m: int, rules: Rules
) -> Iterator[tuple[Layout, dict[_Move, int]]]:
    """Yield each state's layout, and the number of the state that each move gives."""
    require_small(deadlines, m)
    rules = guarded(rules, deadlines, m)
    places = [[max(t, 0) for t in rules.place(d, m)] for d in deadlines]
    empty: Layout = ((),) * (1 + max([0, *deadlines, *map(max, places)]))
    states = [(frozenset(range(len(deadlines))), empty)]
    numbers = {states[0]: 0}

    def number_of(unplaced: frozenset[int], slots: Layout) -> int:
        number = numbers.setdefault((unplaced, slots), len(states))
        if number == len(states):
            states.append((unplaced, slots))
        return number

    for unplaced, slots in watched(states, deadlines, m):  # the list grows as we go
        moves: dict[_Move, int] = {}
        for job in sorted(unplaced):
            placed = slots
            for t in places[job]:
                placed = put_in(placed, job, t)
            moves[job] = number_of(unplaced - {job}, placed)
        for source in overflowing(slots, m):
            target = rules.target(slots, source, m)
            for job in rules.movers(slots, source, target):
                spilled = put_in(take_out(slots, job, source), job, target)
                moves[Spill(job, source, target)] = number_of(unplaced, spilled)
        yield slots, moves


def all_ends(
    deadlines: Sequence[int], m: int, rules: Rules | None = None
) -> set[Layout]:
    """Return every layout in which a run can stop, by default under `Rules()`."""
    with few_prints():
        states = _explore(deadlines, m, rules or Rules())
        return {slots for slots, moves in states if not moves}


# %% slideshow={"slide_type": "skip"}
check_rules(Rules(), Box(machines=3, jobs=4, deadline=6))


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: spill to the earliest slot with room

# %%
def earliest_room(slots, source, m):
    return min((t for t in range(1, source) if len(slots[t]) < m), default=0)


too_far = check_rules(Rules(target=earliest_room), Box(3, 4, 5))
print(too_far)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Why the nearest slot

# %% tags=["figure:earliest_room"]
too_far.findings["one_front"]


# %% [markdown] slideshow={"slide_type": "notes"}
# Read a run downwards. Each row has the slots after one move. The thick boxes have just come, the dotted ones are free places, and the hatched ones are in the bin. A move in red letters is one that our rules would not make.

# %% [markdown]
# On the right, B passes over the free slot 2, and takes the only slot that A can use. That breaks [lemma 1's](#Proof-of-lemma-1:-the-carries-are-forced) "slot $t$ was full at that moment".

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: any job may spill, even to a slot that holds it

# %%
def anyone(slots, source, target):
    return slots[source]


check_rules(Rules(movers=anyone), Box(2, 3, 4)).findings["sufficient"]


# %% [markdown]
# The sizes are right, but A would be on two machines at once. That breaks "to a slot that lacked it" in the [proof of ⇒](#From-an-empty-slot-0-to-a-schedule). These jobs do fit: it is the construction that fails.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: place each job one slot earlier

# %%
def one_earlier(deadline, m):
    return range(deadline - m, deadline)


check_rules(Rules(place=one_earlier), Box(2, 3, 4)).findings["necessary"]


# %% [markdown]
# No move leads to the right, so A never reaches slot 1. That breaks "Placing puts it in exactly that slot" in [lemma 2](#Lemma-2:-nothing-can-be-later).

# %% [markdown] slideshow={"slide_type": "skip"} tags=["live-only"]
# **Your turn.** Below are this chapter's three rules, written out. Change one, and run the cell. It shows the table and draws every failure. Find a red move in the picture, and then the sentence of the proof that this move makes false. [Exercise 6](#Exercises) has a change that does no harm.
#
# A picture may have no red move at all. Then your rule has gone wrong by *forbidding* a move that ours allows. Look at the last row, and find the slot that still overflows.

# %% slideshow={"slide_type": "skip"} tags=["live-only"]
def my_place(deadline, m):
    return range(deadline - m + 1, deadline + 1)


def my_target(slots, source, m):
    for t in reversed(range(1, source)):
        if len(slots[t]) < m:
            return t
    return 0


def my_movers(slots, source, target):
    if target == 0:
        return slots[source]
    return [job for job in slots[source] if job not in slots[target]]


check_rules(Rules(place=my_place, target=my_target, movers=my_movers))

# %% [markdown] slideshow={"slide_type": "skip"}
# ### The explorer
#
# Here are the front, the carries and the demand of all eight bicycles. The package computes them. Slot 0 receives the carry of 4, and one unit that A's window puts there. How little must be added to the deadlines of A and B so that all fit? Does a fourth machine help? (It also gives every job a fourth operation.) [Exercise 5](#Exercises) asks you to work both out by hand.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["live-only"]
# Run the cell, and move the sliders to find out.

# %% slideshow={"slide_type": "skip"} tags=["playground"]
draw.explorer(DEADLINES, M)

# %% [markdown] slideshow={"slide_type": "skip"}
# ## The article, claim by claim
#
# The rows cover «Существование решения», in the article's order. They go on from [chapter 1's](01_algorithm.ipynb#The-article,-claim-by-claim), which explains the last column.
#
# | In the article | In our notation | Where | We |
# |:--|:--|:--|:--|
# | «тогда и только тогда» | The jobs do not fit ⇔ $f_0 > 0$ | [The theorem](#The-theorem) | prove it |
# | «переполнился нулевой тайм-слот» | $f_0 > 0$, since slot 0 has no room | [Runs and fronts](#Runs-and-fronts) | make it exact |
# | ⇒ «никакой алгоритм его не найдет» | If the jobs do not fit, $f_0 > 0$. For if $f_0 = 0$, we can build a schedule | [Proof of ⇒](#From-an-empty-slot-0-to-a-schedule) | prove it |
# | ⇐ «Введем понятие фронта» | If $f_0 > 0$, the jobs do not fit. All the rows below serve this arrow | [The theorem](#The-theorem) | prove it |
# | «вектор размеров тайм-слотов» | The front is $f_0, f_1, \dots$, the sizes of the slots at the end | [Runs and fronts](#Runs-and-fronts) | follow it |
# | «итоговый фронт не зависит» | Every order of the moves gives the same front | [Lemma 1](#Lemma-1:-the-order-does-not-matter) | prove it |
# | «сначала положим все работы» | So we may place all jobs before any spill. Slot $t$ then has the height $h_t$ | [The heights](#The-heights), [lemma 1](#Lemma-1:-the-order-does-not-matter) | follow it |
# | «нельзя назначить позже» | No on-time schedule has an operation later than placing puts it | [Lemma 2](#Lemma-2:-nothing-can-be-later) | prove it |
# | «без номеров работ» | Nameless units give the same front | [Lemma 3(a)](#Lemma-3:-erase-the-labels) | prove it |
# | «при данном ослаблении» | If the units have no packing, the jobs do not fit | [Lemma 3(b)](#Lemma-3:-erase-the-labels) | prove it |
# | «по убыванию времени с $d_1$ до $0$» | The sweep runs from the latest deadline to slot 1. Its $d_1$ is our $d_n$, or $T$ | [Lemma 4](#Lemma-4:-the-backward-sweep) | make it exact |
# | «это число равно нулю» | The carry starts at $a_{T+1} = 0$ | [Lemma 4](#Lemma-4:-the-backward-sweep) | follow it |
# | «занято $h$ ячеек», «есть еще $a$» | At slot $t$, its $h$ is our $h_t$ and its $a$ is our $a_{t+1}$ | [Lemma 4](#Lemma-4:-the-backward-sweep) | follow it |
# | $h + a > m$: «В этом случае» | The slot keeps $m$ units, and $a_t$ is the rest. No packing carries less | [Proof of lemma 4](#Proof-of-lemma-4) | prove it |
# | $h + a \le m$: «сбросить их счетчик» | The slot keeps all its units, and $a_t = 0$ | [Lemma 4](#Lemma-4:-the-backward-sweep) | follow it |
# | «одинаковый фронт» | The sweep gives the algorithm's front | [Lemma 4(a)](#Proof-of-lemma-4) | prove it |
# | «вышли из нулевого времени» | If $f_0 > 0$, the units have no packing | [Lemma 4(b)](#Proof-of-lemma-4) | prove it |
# | «выполнились все работы» | Then the jobs do not fit, and one slot with $F(t) > mt$ shows it | [The theorem](#The-theorem), [lemma 5](#The-front-in-closed-form) | sharpen it |
#
# Hall's theorem, the search of all runs, the closed form, the certificate and the laboratory are not in the article. [Chapter 3](03_complexity.ipynb#The-article,-claim-by-claim) has the rows for its last section.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lessons
#
# - **Find what the choices cannot change.** The carries are the same in every run, and so is the front.
# - **Relax to prove "no".** If nameless units have no packing, jobs have no schedule.
# - **Construct to prove "yes".** Pigeonhole, Hall and König turn an empty slot 0 into a schedule.
# - **One inequality says it all:** $F(t) \le mt$. A slot where it fails is a certificate.
#
# Next, [chapter 3](03_complexity.ipynb) counts the algorithm's steps, and [chapter 3b](03b_fast_solver.ipynb) uses that inequality to solve a million jobs.

# %% [markdown] slideshow={"slide_type": "skip"}
# ## Exercises
#
# **1.** With $m = 2$, do the jobs $d = (3, 3, 3, 4)$ fit? Find the heights, the carries and a certificate by hand.
#
# <details><summary>Solution</summary>
#
# The heights of slots 0 to 4 are $0, 0, 3, 4, 1$. The carries out of slots 4, 3, 2 and 1 are $0, 2, 3, 1$, so one unit reaches slot 0. The certificate is $F(3) = 7 > 6$. Like all the solutions' programs, this one tests the package.
#
# ```python
# from opi1sumu.chapter2.certificate import Certificate, find_certificate
# from opi1sumu.chapter2.front import carries, heights
#
# deadlines = [3, 3, 3, 4]
# placed = heights(deadlines, 2, 4).tolist()
# assert placed == [0, 0, 3, 4, 1] and carries(placed, 2)[4:0:-1] == [0, 2, 3, 1]
# assert find_certificate(deadlines, 2, 3) == Certificate(4, 3, 7, 6)
# ```
#
# </details>
#
# **2.** Let $d_1 \le \dots \le d_n$. Show that the jobs fit if $d_j \ge j + m - 1$ for all $j$, and that they fit only if $d_j \ge \max(j, m)$ for all $j$.
#
# <details><summary>Solution</summary>
#
# Under the first condition, only the jobs $j \le t$ have forced work by slot $t$, so $F(t) \le mt$. For the second, $F(0) \le 0$ needs $d_j \ge m$, and the first $j$ jobs give $mj \le F(d_j) \le m d_j$.
#
# ```python
# from opi1sumu.chapter1.brute_force import fits_by_search
# from opi1sumu.experiments import Box, find_counterexample
#
#
# def both_bounds_hold(deadlines, m):
#     if fits_by_search(deadlines, m):
#         return all(d >= max(j, m) for j, d in enumerate(deadlines, 1))
#     return any(d < j + m - 1 for j, d in enumerate(deadlines, 1))
#
#
# assert not find_counterexample(both_bounds_hold, Box(jobs=4, deadline=6))
# ```
#
# </details>
#
# **3.** Let all $d_j \ge m$. All owners agree to wait $x$ more hours. Find the least $x \ge 0$ for which all jobs fit, from the front alone.
#
# <details><summary>Solution</summary>
#
# The delay opens $x$ new slots before the old slot 1, with room for $mx$ units. The carry that reaches them is $f_0$. So $x = \lceil f_0 / m \rceil$.
#
# ```python
# from math import ceil
#
# from opi1sumu.chapter1.brute_force import fits_by_search
# from opi1sumu.chapter2.front import front_of
# from opi1sumu.experiments import Box
#
# for deadlines, m in Box(jobs=4, deadline=5):
#     if min(deadlines) >= m:
#         least = next(
#             x for x in range(9) if fits_by_search([d + x for d in deadlines], m)
#         )
#         assert least == ceil(front_of(deadlines, m)[0] / m)
# ```
#
# </details>
#
# **4.** Conjecture: it is enough to test $F(t) \le mt$ at $t = 0$ and at the deadlines themselves. Prove it or break it.
#
# <details><summary>Solution</summary>
#
# It is true. From one slot to the next, $F(t) - mt$ changes by $h_t - m$. From slot 1 on, the height falls only just after a deadline. So between neighbouring test points these changes never fall, which makes the function convex. Its largest value is at one of the two ends. After the last deadline it only falls.
#
# ```python
# from opi1sumu.chapter1.brute_force import fits_by_search
# from opi1sumu.experiments import Box, find_counterexample
#
#
# def deadlines_are_enough(deadlines, m):
#     passes = all(
#         sum(min(m, max(0, t - d + m)) for d in deadlines) <= m * t
#         for t in [0, *deadlines]
#     )
#     return passes == fits_by_search(deadlines, m)
#
#
# assert not find_counterexample(deadlines_are_enough, Box(jobs=5, deadline=6))
# ```
#
# </details>
#
# **5.** The eight bicycles have $m = 3$ and $d = (2, 3, 4, 4, 6, 6, 6, 7)$. How little must be added to the deadlines of A and B so that all fit? Does a fourth machine help? Argue from the demand $F(t)$.
#
# <details><summary>Solution</summary>
#
# C to H force 17 operations into the first 6 slots, which have room for 18. So A and B together may force only one. That needs a deadline of at least 8 for one of them and 9 for the other, and with these all fit: $F(0), \dots, F(7)$ are 0, 0, 2, 4, 9, 13, 18 and 21, each at most $3t$. It is 12 hours more in all.
#
# A fourth machine does not help. The seven latest jobs then force 27 operations into the first 6 slots, which have room for 24. So at most six jobs are on time. C to H still fit: $F(0), \dots, F(5)$ are 0, 2, 4, 9, 15 and 19, each at most $4t$. For all eight jobs, the largest excess is now 7 in place of 5.
#
# ```python
# from opi1sumu.chapter1.slots import fill_slots
# from opi1sumu.chapter2.front import fits, forced_work, front_of
#
# others = [4, 4, 6, 6, 6, 7]
# assert forced_work(others, 3, 6)[6] == 17 and fits([8, 9, *others], 3)
# assert forced_work([3, *others], 4, 6)[6] == 27
# for m, in_slot_0 in [(3, 5), (4, 7)]:
#     assert len(set().union(*fill_slots([2, 3, *others], m))) == 6
#     assert front_of([2, 3, *others], m)[0] == in_slot_0
# ```
#
# </details>
#
# **6.** Let every spill go just one slot to the left, even if that slot is full. `check_rules` finds nothing wrong with this rule. Why does the proof survive? Look at why a run ends with no overflow, and at the case $a_t > 0$ of lemma 1.
#
# <details><summary>Solution</summary>
#
# Each spill still moves an operation to the left, so every run ends. A slot may now have to wait, when its neighbour holds all of its jobs. But the *leftmost* overflowing slot can always spill: it has more than $m$ jobs, and its neighbour is the bin or has at most $m$. So no slot $t \ge 1$ overflows at the end.
#
# If $a_t > 0$, some spill left slot $t$ itself, since none passes over a slot. So slot $t$ was full at that moment, and it stays full. Equation (2) follows as before, with the same front. Lemmas 2, 3(b) and 4 use no more of the spills than (1) and (2), and they give ⇐. For ⇒, a job still moves only to the left, and only to a slot that lacks it.
#
# Lemma 3(a) loses its proof, since a slot may have to wait, but the theorem does not use it. Room in the target served only to show that a spill is possible. Lemma 1 needs less: that a spill goes left, leaves an overflowing slot and passes only full ones, and that no slot from 1 on overflows at the end.
#
# ```python
# from opi1sumu.chapter2.front import front_of
# from opi1sumu.chapter2.runs import Rules, all_ends
# from opi1sumu.experiments import Box, check_rules
#
#
# def one_to_the_left(slots, source, m):
#     return source - 1
#
#
# rules = Rules(target=one_to_the_left)
# assert not any(check_rules(rules, Box(2, 4, 5)).findings.values())
# for slots in all_ends([3, 3, 3, 4], 2, rules):
#     assert [len(jobs) for jobs in slots] == front_of([3, 3, 3, 4], 2)
# ```
#
# </details>
