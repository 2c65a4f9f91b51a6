# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   opi1sumu:
#     modules:
#       greedy: Keep jobs one by one, as long as they fit.
#       lateness: The least possible largest lateness, in closed form.
#       margins: The margins, which decide most jobs before any search.
#       programme: The least late weight as an integer programme, for any m.
#       states: The least late weight by dynamic programming, for few machines.
#       tardiness: The least total tardiness, by a greedy rule.
#     package: chapter4
#     summary: 'Chapter 4: lateness, tardiness and weights.'
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 4. The relatives
#
# The same shop under three other objectives

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Synopsis
#
# *This chapter goes beyond the article.*
#
# So far all late jobs were alike. Now we ask *how* late a job is, and how much it matters.
#
# 1. The **largest lateness** can be read off the front.
# 2. The **total tardiness** yields to a greedy rule, in $O(nm)$ steps.
# 3. The **weight of the late jobs** defeats the obvious greedy guess. We solve it twice, by dynamic and by integer programming. Often most jobs can be decided without either.
#
# Two tools do all the work: the test $F(t) \le mt$ and the least-loaded rule.

# %% [markdown] slideshow={"slide_type": "notes"}
# From chapter 1 you need a job's window, the exchange lemma, and $k$, the most jobs that can be on time. From chapter 2 you need the heights, the front and [the forced work](02_existence.ipynb#The-front-in-closed-form) $F$; we call $F(t) - mt$ the **excess** at $t$. You also need [the rank lemma](03b_fast_solver.ipynb#Step-2:-tighten-the-deadlines) and [the least-loaded rule](03b_fast_solver.ipynb#Step-3:-the-least-loaded-slots) from chapter 3b. As there, jobs are numbered so that $d_1 \le d_2 \le \dots \le d_n$. The functions below are the ones that `opi1sumu.solve` runs when it is given `objective=` or `weights=`.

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
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations_with_replacement, product

import numpy as np
from IPython.display import Markdown
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

from opi1sumu import draw
from opi1sumu.chapter1.brute_force import fits_by_search
from opi1sumu.chapter2.certificate import find_certificate
from opi1sumu.chapter2.front import Integers, fits, forced_work
from opi1sumu.chapter3.fast import solve_fast
from opi1sumu.chapter3.loads import regular_rows
from opi1sumu.chapter3.selection import sort_jobs
from opi1sumu.compiling import expect, kernel
from opi1sumu.experiments import (
    Box,
    benchmark_results,
    benchmark_table,
    find_counterexample,
    random_instances,
    require_bicycles,
)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The bicycles, with prices
#
# The owner of a late bicycle gets the repair for free. Its price is the job's **weight** $w_j \ge 0$.
#
# | Bicycle | A | B | C | D | E | F | G | H |
# |:--|:-:|:-:|:-:|:-:|:-:|:-:|:-:|:-:|
# | Deadline $d_j$ | 2 | 3 | 4 | 4 | 6 | 6 | 6 | 7 |
# | Price $w_j$ | 40 | 90 | 60 | 50 | 30 | 70 | 20 | 80 |
#
# There are still $m = 3$ stands.

# %% [markdown] slideshow={"slide_type": "skip"}
# In code the two rows are the lists `DEADLINES` and `PRICES`, and `M` is 3. `DUE` has the deadlines as a NumPy array, so `DUE + 1` moves them all.

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# The book's example, which is fixed. For another instance, use worksheet.ipynb.
M = 3
DEADLINES = [2, 3, 4, 4, 6, 6, 6, 7]
require_bicycles(DEADLINES, M)
PRICES = [40, 90, 60, 50, 30, 70, 20, 80]
if PRICES != [40, 90, 60, 50, 30, 70, 20, 80]:
    raise ValueError("The text is about these prices. For others, use opi1sumu.solve.")
DUE = np.array(DEADLINES)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Four objectives
#
# Let $C_j$ be job $j$'s last slot, its **end**. Its **lateness** is $C_j - d_j$, which is negative if the job is early. Its **tardiness** is $\max(0,\, C_j - d_j)$.
#
# | We minimise | In symbols | It suits a shop that |
# |:--|:--|:--|
# | The number of late jobs | $\sum U_j$ | loses each customer whom it lets down |
# | The largest lateness | $L_{\max}$ | wants nobody to wait long |
# | The total tardiness | $\sum T_j$ | pays for each hour of delay |
# | The weight of the late jobs | $\sum w_j U_j$ | refunds each late repair |
#
# Here $U_j$ is 1 if job $j$ is late, and 0 if it is on time.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Only the ends matter
#
# Give each job a **target** $D_j$, a slot by which it shall end. The targets **fit** if the jobs fit with these as their deadlines.
#
# **Lemma 1.** Take an objective that depends only on the ends, and never falls when a job ends later. Its least value over schedules equals its least value over targets that fit, counting each target as the job's end.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* The ends of any schedule are targets that fit, with the same value. For any targets that fit, some schedule ends each job by its target, so its value is no higher. ∎

# %% [markdown] slideshow={"slide_type": "fragment"}
# All four objectives are of this kind. So **each method only chooses targets**, and chapter 3b builds the schedule.

# %% slideshow={"slide_type": "skip"}
def timetable_for(targets, m):
    """Meet the targets. A job with the target 0 goes after all the others."""
    return solve_fast(np.clip(targets, 0, len(targets) + m - 1), m)[0]


# %% [markdown] slideshow={"slide_type": "slide"}
# ## First, brute force
#
# No job ends before slot $m$, and by chapter 1's cap none needs a target past $n + m - 1$. We try all the rest with `product`, and let chapter 1's `fits_by_search` judge.

# %%
@cache
def all_targets(n, m):
    choices = product(range(m, n + m), repeat=n)
    return np.array([each for each in choices if fits_by_search(each, m)])


def lateness_by_search(deadlines, m):
    """Return the jobs' lateness: a row for each choice of targets that fit."""
    return all_targets(len(deadlines), m) - np.array(deadlines)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The objectives disagree
#
# Take $m = 2$ and $d = (2, 2, 2, 4)$. Either one job is 2 late, or three are 1 late. No choice is best for both the largest lateness and the total tardiness.

# %%
choices = lateness_by_search([2, 2, 2, 4], 2)
largest, total = choices.max(axis=1), choices.clip(min=0).sum(axis=1)
for x in (1, 2):
    print(f"largest {x}: the least total is {total[largest == x].min()}")


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The largest lateness
#
# A schedule has $L_{\max} \le x$ just when it meets the targets $d_j + x$. So we want the least shift $x$ with which the jobs fit.
#
# **Theorem 1.** Shift all deadlines by $x_0 = m - d_1$, so that the earliest is $m$. Let $f_0$ be the size of slot 0 in their front. The least $L_{\max}$ is
#
# $$x_0 + \lceil f_0 / m \rceil.$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# In words: the shift $x_0$ lets each job fit on its own. Then $f_0$ operations still find no room, and each further slot takes $m$ of them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of theorem 1
#
# With a shift below $x_0$, job 1 has fewer than $m$ slots. So the shift is $x_0 + y$ for some $y \ge 0$. Let $F$ be the forced work at the shift $x_0$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A further shift by $y$ moves every window $y$ slots to the right. Nothing is then forced into the first $y$ slots, and $F(t)$ is forced by slot $t + y$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So the jobs fit if and only if $F(t) \le m(t + y)$ for all $t \ge 0$. That is,
#
# $$my \;\ge\; \max_{t \ge 0}\,\bigl(F(t) - mt\bigr) \;=\; f_0,$$
#
# by lemma 5 of chapter 2. The least such $y$ is $\lceil f_0 / m \rceil$. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The formula in code
#
# Chapter 2's `forced_work` lists $F(0), \dots, F(n)$.

# %% tags=["export:lateness"]
def least_lateness(deadlines: ArrayLike, m: int) -> int:
    """Return the least possible largest lateness, in O(n + m) steps."""
    due = np.asarray(deadlines)
    n, shift = len(due), m - int(due.min())
    excess = forced_work(due + shift, m, n) - m * np.arange(n + 1)
    return shift + (int(excess.max()) + m - 1) // m


# %%
least_lateness(DUE, M)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### One hour is too little, and two are enough
#
# The bicycles have $x_0 = 1$. On the left the excess is 1 at $t = 6$, and largest at $t = 7$: $f_0 = 23 - 21 = 2$. One more slot makes room for three.

# %% tags=["remove-input", "figure:lateness"]
shifted = {f"Deadlines + {x}": forced_work(DUE + x, M, 9) for x in (1, 2)}
draw.demand(shifted, M)

# %% [markdown] slideshow={"slide_type": "notes"}
# The left half is also the **certificate**. A schedule shows that $L_{\max} = 2$ can be reached, and one slot with $F(t) > mt$ for the deadlines $d_j + L_{\max} - 1$ shows that nothing less can. It is chapter 2's certificate, for all $n$ jobs. The experiment sets the formula against brute force, and redoes the certificate's sum. Its deadlines run from $-1$ to 5, and the answer may be negative.

# %% slideshow={"slide_type": "skip"}
SMALL = [([d - 1 for d in due], m) for due, m in Box(machines=3, jobs=5, deadline=6)]


def check_lateness(deadlines, m):
    least = least_lateness(deadlines, m)
    assert least == lateness_by_search(deadlines, m).max(axis=1).min()
    too_soon = np.array(deadlines) + least - 1
    t = find_certificate(too_soon, m, len(deadlines) - 1).slot
    assert sum(min(m, max(0, t - d + m)) for d in too_soon) > m * t
    return least


optima = [check_lateness(*instance) for instance in SMALL]
negative = len([least for least in optima if least < 0])
print(f"{len(SMALL):,} instances: optimal and certified, {negative} of them below 0")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The total tardiness
#
# An early end earns nothing, so take targets $D_j \ge d_j$. They cost $\sum (D_j - d_j)$.
#
# **The greedy rule.** From the earliest deadline on, give each job the lowest target $g_j \ge d_j$ with which it fits beside the jobs before it.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The least-loaded rule tells us that target at once. Its loads never rise from left to right, so the full slots come first. Count them, and give the job $m$ slots more:
#
# $$g_j = \max\bigl(d_j,\; m + \text{full slots}\bigr).$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Why is no lower target possible? Chapter 3b proved that the least-loaded rule never overfills a slot if jobs with rising deadlines fit. So for a target of at least $g_{j-1}$, job $j$ fits exactly when $m$ slots up to the target have room. And a target $D$ with $d_j \le D < g_{j-1}$ cannot fit either: then job $j - 1$, which is due no later, could have had the target $D$ itself. Both terms of the maximum only grow, so the $g_j$ do rise.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The loads in m numbers
#
# The loads form a staircase. Let $r_\ell$ be the number of slots with a load of at least $\ell$: the length of the staircase's row $\ell$. Then $r_m$ slots are full.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A job with the target $D$ first takes the empty slots up to $D$, and there are $D - r_1$ of those. Each lengthens row 1. If it needs more, it takes from the $r_1 - r_2$ slots of load 1, which lengthens row 2, and so on up.

# %% tags=["export:states"]
State = tuple[int, ...]
"""The lengths of the m rows of the loads, from the bottom up."""


def after_job(rows: State, target: int, m: int) -> State | None:
    """Add a job by the least-loaded rule; return None if it does not fit."""
    grown, needed = [], m
    for below, row in zip((target, *rows), rows, strict=False):
        taken = min(needed, below - row)
        grown.append(row + taken)
        needed -= taken
    return None if needed else tuple(grown)


# %% [markdown] slideshow={"slide_type": "notes"}
# That is $O(m)$ steps for a job, and $O(nm)$ for the whole rule. The solver runs the same loop in place, so that it can be compiled. No target rises past $n + m - 1$, since fewer than $n$ slots are ever full before a job. So a job that is due later than that keeps its deadline, and may be capped as usual.

# %% slideshow={"slide_type": "skip"} tags=["export:tardiness"]
@kernel
def raise_deadlines(due: Integers, m: int, rows: Integers) -> None:
    """Replace rising deadlines by the greedy targets; `rows` starts as m zeros."""
    for job in range(len(due)):
        below = due[job] = max(due[job], rows[m - 1] + m)
        needed = m
        for level in range(m):
            taken = min(needed, below - rows[level])
            below = rows[level]
            rows[level] += taken
            needed -= taken
            if needed == 0:
                break


def tardiness_targets(deadlines: ArrayLike, m: int) -> Integers:
    """Return targets of the least total tardiness, for deadlines in 0 … n + m − 1."""
    jobs, due = sort_jobs(np.asarray(deadlines))
    with expect(len(due) * m):
        raise_deadlines(due, m, np.zeros(m, due.dtype))
    targets = np.empty_like(due)
    targets[jobs] = due
    return targets


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The rule on the bicycles
#
# Bicycle A needs three slots. Full slots then push D and F back by one hour, and G and H by two. The total is 7.

# %% tags=["remove-input", "figure:tardiness"]
# The bicycles' targets, and the slots that they take.
GREEDY = tardiness_targets(DUE, M)
assert (GREEDY - DUE).tolist() == [1, 0, 0, 1, 0, 1, 2, 2]
filling = draw.loads(regular_rows(GREEDY, M)[:8].tolist(), range(8), GREEDY.tolist(), M)
replace(filling, key_frames=[2, 3, 5, 7])

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The greedy rule is optimal
#
# **Theorem 2.** No targets that fit cost less than the greedy ones.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* **We may sort the targets.** If $i < j$ and $D_i > D_j$, swap the two. The same targets are in use, so they fit and have the same sum. Both are at least $d_j \ge d_i$, so both jobs may have either.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Take optimal, sorted targets $D$. Let $j$ be the first job at which they differ from the greedy ones. As $g_j$ is the lowest that fits after $g_1, \dots, g_{j-1}$, we have $D_j > g_j$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Lower $D_j$ by one.** The first $j$ jobs still fit, since $D_j - 1 \ge g_j$. All the jobs together do not, or $D$ would not have been optimal. In particular $j < n$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The next job pays for it
#
# Take any $t$ at which now $F(t) > mt$. Lowering $D_j$ raised $F(t)$, and by just one. It does that only before the old $D_j$, so $t < D_j \le D_{j+1}$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The first $j$ jobs fit, so some later job has forced work by slot $t$. Then so has job $j + 1$, whose target is the earliest of theirs. Thus $t$ lies in the window of job $j + 1$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Raise $D_{j+1}$ by one.** That lowers $F$ by one all through that window, and so mends every such $t$. The targets fit again, at the old cost.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Sort the targets after $j$ anew. This is a sorted optimum with $D_j$ one closer to $g_j$, and the same targets before it. Repeat until all targets are the greedy ones. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The one move
#
# Another optimum gives jobs 6, 7 and 8 the target 8, where the rule has $g_6 = 7$.

# %% tags=["remove-input", "figure:trade"]
# The demand of three sets of targets.
trade = {
    "D₆, D₇, D₈ = 8, 8, 8": [8, 8, 8],
    "Lower D₆: 7, 8, 8": [7, 8, 8],
    "Raise D₇: 7, 9, 8": [7, 9, 8],
}
traded = {title: np.array([*GREEDY[:5], *last]) for title, last in trade.items()}
assert [fits(targets, M) for targets in traded.values()] == [True, False, True]
draw.demand({title: forced_work(each, M, 9) for title, each in traded.items()}, M)


# %% [markdown] slideshow={"slide_type": "notes"}
# The first experiment sets the rule against brute force. The second takes larger instances. It checks with chapter 2's test that each target fits and that one slot less would not, and that the $m$ row lengths follow the loads of chapter 3b.

# %% slideshow={"slide_type": "skip"}
def check_tardiness(deadlines, m):
    capped = np.clip(deadlines, 0, len(deadlines) + m - 1)
    ends = timetable_for(tardiness_targets(capped, m), m).max(axis=1)
    best = lateness_by_search(deadlines, m).clip(min=0).sum(axis=1).min()
    assert (ends - deadlines).clip(min=0).sum() == best


def check_greedy(deadlines, m):
    due = np.sort(deadlines).clip(max=len(deadlines) + m - 1)
    targets, rows = tardiness_targets(due, m), (0,) * m
    for j, target in enumerate(targets.tolist()):
        assert fits(targets[: j + 1], m)
        assert target == due[j] or not fits(np.append(targets[:j], target - 1), m)
        rows = after_job(rows, target, m)
    load = np.bincount(regular_rows(targets, m)[: len(due)].ravel().tolist())
    assert rows == tuple((load >= level).sum() for level in range(1, m + 1))


for instance in SMALL:
    check_tardiness(*instance)
for instance in random_instances(500, jobs=30, machines=8, seed=4):
    check_greedy(*instance)
print(f"{len(SMALL):,} small instances: optimal. 500 larger ones: each target lowest")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The weight of the late jobs
#
# A late job costs its weight however late it is, so it can go last. What remains is to **keep the heaviest set of jobs that fits**.
#
# The exchange lemma no longer tells us which: trading an urgent job for a relaxed one may lose weight.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The natural guess is **heaviest first**: go through the jobs by falling weight, the later deadline first among equals, and keep each one that fits with those kept so far. On the bicycles it gives up A and G, and loses 60. Is it always right?

# %% [markdown] slideshow={"slide_type": "notes"}
# The function below does this with chapter 2's nameless units. The order of placing does not change the front, so it can add one job at a time: it sends the job's $m$ units to the nearest slots with room, and keeps the job unless a unit reaches slot 0. Full slots point to earlier ones, and the pointers are shortened as they are followed, so a job costs little more than $m$ steps.

# %% slideshow={"slide_type": "skip"} tags=["export:greedy"]
Flags = NDArray[np.bool_]


@kernel
def admit(due: Integers, m: int, room: Integers, earlier: Integers) -> None:
    """Try the jobs in turn, and set the deadline of each that does not fit to 0."""
    landing = np.empty(m, np.int64)
    for job in range(len(due)):
        slot, used = due[job], 0
        for unit in range(m):
            if slot > due[job] - unit:
                slot, used = due[job] - unit, 0
            elif used == room[slot] and slot > 0:
                slot, used = slot - 1, 0
            while earlier[slot] != slot:
                earlier[slot] = earlier[earlier[slot]]
                slot = earlier[slot]
            if slot == 0:
                due[job] = 0
                break
            landing[unit], used = slot, used + 1
        else:
            for place in landing:
                room[place] -= 1
                if room[place] == 0:
                    earlier[place] = place - 1


def keep_in_order(deadlines: ArrayLike, m: int, order: ArrayLike) -> Flags:
    """Flag each job of `order` that fits with those flagged before it."""
    n, jobs = np.size(deadlines), np.asarray(order, np.intp)
    due = np.clip(np.asarray(deadlines)[jobs], 0, n + m - 1).astype(np.int64)
    with expect(n * m):
        admit(due, m, np.full(n + m, m, np.int64), np.arange(n + m, dtype=np.int64))
    kept = np.zeros(n, np.bool_)
    kept[jobs] = due > 0
    return kept


def by_falling_weight(deadlines: ArrayLike, weights: ArrayLike) -> Integers:
    """List the jobs from the heaviest down, the later deadline first among equals."""
    return np.lexsort((np.asarray(deadlines), np.asarray(weights)))[::-1]


def heaviest_first(deadlines: ArrayLike, m: int, weights: ArrayLike) -> Flags:
    """Flag the jobs that the greedy guess keeps. It is not always optimal."""
    return keep_in_order(deadlines, m, by_falling_weight(deadlines, weights))


# %% slideshow={"slide_type": "skip"}
assert np.flatnonzero(~heaviest_first(DEADLINES, M, PRICES)).tolist() == [0, 6]


def late_weight_by_search(deadlines, m, weights):
    return ((lateness_by_search(deadlines, m) > 0) @ np.array(weights)).min()


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Wrong: heaviest first
#
# Chapter 2's `find_counterexample` tries each small instance, with the weights 2 and 3 given out in every way, and compares with brute force.

# %% slideshow={"slide_type": "skip"}
def weights_that_mislead(deadlines, m):
    for weights in map(np.array, product((2, 3), repeat=len(deadlines))):
        kept = heaviest_first(deadlines, m, weights)
        if weights[~kept].sum() > late_weight_by_search(deadlines, m, weights):
            yield weights


def heaviest_first_is_best(deadlines, m):
    return not list(weights_that_mislead(deadlines, m))


found = find_counterexample(heaviest_first_is_best, Box(3, 5, 6))
print(found)

# %% tags=["remove-input", "figure:heaviest_first"]
# Heaviest first beside the optimum, on the counterexample.
(misleading,) = weights_that_mislead(found.deadlines, found.machines)
assert (found.deadlines, misleading.tolist()) == ([2, 2, 3, 3], [3, 3, 2, 2])
guess = np.where(heaviest_first(found.deadlines, 2, misleading), found.deadlines, 0)
draw.compared(
    [
        ("Heaviest first", "late_weight", timetable_for(guess, 2)),
        ("The optimum", "late_weight", timetable_for([0, 2, 3, 3], 2)),
    ],
    found.deadlines,
    misleading.tolist(),
)

# %% [markdown]
# These are four new jobs, with the weights 3, 3, 2 and 2. A and B fill slots 1 and 2, which shuts out both C and D. One heavy job has cost two light ones.

# %% [markdown] slideshow={"slide_type": "notes"}
# Heaviest first is right for all weights just when the sets that fit form a *matroid*. In a matroid, all sets that cannot be enlarged have the same size, and here $\{A, B\}$ and $\{B, C, D\}$ differ. With one machine the sets that fit do form a matroid. These are classical facts, which we do not prove; exercise 3 asks you to use them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A dynamic programme
#
# Go through the jobs by rising deadline. **Drop** each one and pay its weight, or **keep** it and add it by the least-loaded rule.
#
# If $c$ jobs are kept already, the new one gets the target $\min(d_j,\; c + m)$, as the rank lemma allows.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The **state** is the $m$ row lengths of the loads. It tells us $c$ too, since the rows add up to $cm$. Of all ways to reach a state, remember only the cheapest.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The dynamic programme in code
#
# A layer maps each state to the weight lost, and to the dropped jobs as the bits of a number.

# %% slideshow={"slide_type": "skip"} tags=["export:states"]
# For each state: the least weight lost on the way, and a bit for each job dropped.
Layer = dict[State, tuple[int, int]]


# %% tags=["export:states"]
def layers(due: list[int], m: int, weights: list[int]) -> Iterator[Layer]:
    """Yield the states alive after each job, for rising deadlines."""
    layer: Layer = {(0,) * m: (0, 0)}
    for job, weight in enumerate(weights):
        before, layer = layer, {}
        for rows, (lost, dropped) in before.items():
            layer[rows] = lost + weight, dropped | 1 << job
        for rows, way in before.items():
            kept = after_job(rows, min(due[job], sum(rows) // m + m), m)
            if kept is not None:
                layer[kept] = min(way, layer.get(kept, way))
        yield layer


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The states of the bicycles
#
# Each staircase is a state, under the least weight lost on the way to it. A cannot be kept, so the first layer has only the empty state. In the end the cheapest has lost 60, so on the bicycles the guess was right.

# %% tags=["remove-input", "figure:states"]
draw.states(list(layers(DEADLINES, M, PRICES)), M)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Why the dynamic programme is right
#
# **Theorem 3.** The cheapest state after the last job has the least late weight. For each fixed $m$, it takes $O(n^2)$ steps to find.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* By the rank lemma, a set of jobs fits just when it fits with our targets. These rise, so by chapter 3b it fits just when the least-loaded rule finds room for each job. So the ways through the programme are exactly the sets that fit.

# %% [markdown] slideshow={"slide_type": "fragment"}
# What can be done with the jobs still to come depends on the state alone. If two ways reach one state, any sequel of the dearer is a sequel of the cheaper. So forgetting the dearer loses no optimum.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Why there are few states
#
# With $c$ jobs kept, no target is past slot $c + m - 1$. Those slots have $m(c + m - 1)$ places, and $cm$ of them are taken. So **exactly $m(m - 1)$ places are free**, whatever $c$ is.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A state is fixed by $c$ and by how those free places are shared among the $m$ rows, with no fewer in a higher row. Let $P(m)$ count the ways to do that. It does not depend on $n$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So each of the $n$ layers has at most $(n + 1)\,P(m)$ states, and each state costs $O(m)$ steps. ∎

# %% [markdown] slideshow={"slide_type": "notes"}
# This counts an operation on a weight, or on the number that holds the dropped jobs, as one step. A pointer to the state before would do in place of that number.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The states, counted
#
# The most states alive in one layer, averaged over ten draws of chapter 3's uniform deadlines. They grow with $n$ and with $m$, but stay far below the bound $(n + 1)\,P(m)$ once $m$ is large.

# %% slideshow={"slide_type": "skip"}
@cache
def ways_to_share(m):
    shares = combinations_with_replacement(range(m * (m - 1) + 1), m - 1)
    return len([low for low in shares if sum(low) + max(low) <= m * (m - 1)])


def most_states(n, m):
    draws = np.sort(np.random.RandomState(0).randint(m, n + m, (10, n))).tolist()
    most = [max(map(len, layers(due, m, [1] * n))) for due in draws]
    assert max(most) <= (n + 1) * ways_to_share(m)
    return sum(most) // len(most)


# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# states_table: the counts of states, as a table.
def states_table(sizes, machines):
    lines = [["$m$", "$P(m)$", *(f"$n = {n}$" for n in sizes)]]
    lines.append(["--:"] * len(lines[0]))
    for m in machines:
        counts = m, ways_to_share(m), *(most_states(n, m) for n in sizes)
        lines.append([f"{count:,}" for count in counts])
    return Markdown("\n".join(f"| {' | '.join(line)} |" for line in lines))


# %% tags=["remove-input"]
states_table(sizes=(20, 40, 80), machines=(2, 3, 4, 5, 6))


# %% [markdown] slideshow={"slide_type": "slide"}
# ## An integer programme
#
# For many machines we state the problem in linear inequalities, and hand it to a general solver. The unknowns are the $U_j$, each 0 or 1.
#
# Let $F$ be the forced work of *all* the jobs, and $\varphi_j(t)$ job $j$'s part of it. We minimise $\sum_j w_j U_j$, where the late jobs must take the excess away with them, for all $t \ge 0$:
#
# $$\sum_j \varphi_j(t)\,U_j \;\ge\; F(t) - mt.$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Theorem 4.** Its optimum is the least late weight. Only the **crowded** $t$ are needed: those with $F(t) > mt$ that are 0 or a deadline.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of theorem 4
#
# The jobs with $U_j = 0$ force $F(t) - \sum_j \varphi_j(t)\,U_j$ operations by slot $t$. So the inequalities say that this is at most $mt$ for all $t$, which by chapter 2 says that those jobs fit.

# %% [markdown] slideshow={"slide_type": "fragment"}
# It is enough to test a set of jobs at 0 and at its deadlines. For, from slot $t - 1$ to $t$, its excess changes by $h_t - m$, and from slot 1 on the height $h_t$ falls only just after a deadline. So between two test points the excess is convex, and largest at one of the two. After the last it only falls.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Where $F(t) \le mt$, the inequality holds for any $U$. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The inequalities of the bicycles
#
# Each row is one inequality, and a box holds $\varphi_j(t)$. Dropping A and G takes away enough in every row, at the least price.

# %% slideshow={"slide_type": "skip"} tags=["export:programme"]
def crowded_slots(deadlines: ArrayLike, m: int) -> tuple[Integers, Integers]:
    """Return the crowded t, for deadlines from 0 up, and the excess at each."""
    due, n = np.asarray(deadlines), np.size(deadlines)
    excess = forced_work(due, m, n) - m * np.arange(n + 1)
    is_tested = np.isin(np.arange(n + 1), np.append(0, due[due < n]).astype(np.intp))
    crowded = np.flatnonzero(is_tested & (excess > 0))
    return crowded, excess[crowded]


# %% tags=["remove-input", "figure:programme"]
draw.inequalities(DEADLINES, M, PRICES, *crowded_slots(DUE, M), late=[0, 6])


# %% [markdown] slideshow={"slide_type": "notes"}
# Written like this, the table can have some $n^2$ entries. A running count brings that down to $O(nm)$. Let $y_s$ be the number of late jobs that are due by slot $s$. A late job $j$ is counted in $y_s$ for each $s \ge d_j$, so the sum $y_t + y_{t+1} + \dots + y_{t+m-1}$ counts it $\varphi_j(t)$ times. That sum is therefore the left side of the inequality. The count changes only at a deadline, so we store it only there and at 0. Each stored count is the one before it, plus the $U_j$ of the jobs that are due in its slot.
#
# The code can also be told of jobs that must be kept. They count in $F$, but have no unknowns. Many inequalities may then be needless. No $\varphi_j(t)$ falls as $t$ grows, so an inequality follows from an earlier one whose excess is at least as large. Of those that remain, several may have the same left side, and then the last implies the others, as its excess is the largest.
#
# SciPy's `milp` passes the programme to the solver HiGHS. If we let the $U_j$ be fractions, it is much quicker, and its optimum is a **bound**: no set of late jobs weighs less. When time runs out, HiGHS reports the best set that it has found and the best bound that it has proved.

# %% slideshow={"slide_type": "skip"} tags=["export:programme"]
def _needed_slots(due: Integers, m: int, kept: ArrayLike) -> tuple[Integers, Integers]:
    """Return the crowded t whose inequalities imply the rest, and their excess."""
    slots, excess = crowded_slots(np.append(due, kept), m)
    is_record = np.diff(np.maximum.accumulate(excess), prepend=0) > 0
    slots, excess = slots[is_record], excess[is_record]
    # Two left sides are the same just when their coefficients have the same sum.
    sums = forced_work(due, m, slots.max(initial=0))[slots]
    is_last = np.diff(sums, append=np.inf) > 0
    return slots[is_last], excess[is_last]


def solve_programme(
    deadlines: ArrayLike,
    m: int,
    weights: Sequence[int],
    seconds: float = np.inf,
    *,
    fractions: bool = False,
    caps: Sequence[tuple[Sequence[int], int]] = (),
    kept: ArrayLike = (),
) -> tuple[NDArray[np.float64] | None, float]:
    """Return the best U found in time, if any, and a bound on the late weight.

    Each of `caps` is another list of weights, and the most that may be late by those.
    `kept` has the deadlines, from 0 up, of further jobs that must be on time.
    """
    n = np.size(deadlines)
    due = np.clip(deadlines, 0, n + np.size(kept) + m - 1).astype(np.intp)
    crowded, excess = _needed_slots(due, m, kept)
    stored = np.union1d([0], due)  # the slots that have a y
    size = len(stored)
    places = np.searchsorted(stored, due), np.arange(n)
    due_at = sparse.coo_array((np.ones(n), places), shape=(size, n))
    rise = sparse.eye_array(size) - sparse.eye_array(size, k=-1)
    rows, offsets = np.indices((len(crowded), m)).reshape(2, -1)
    places = rows, np.searchsorted(stored, crowded[rows] + offsets, "right") - 1
    windows = sparse.coo_array((np.ones(len(rows)), places), shape=(len(crowded), size))
    table = sparse.block_array([[due_at, -rise], [None, windows]], format="csc")
    at_least = np.append(np.zeros(size), excess)
    at_most = np.append(np.zeros(size), np.full(len(crowded), np.inf))
    constraints = [LinearConstraint(table, at_least, at_most)]
    for other, most in caps:
        constraints.append(LinearConstraint(np.append(other, np.zeros(size)), ub=most))
    result = milp(
        np.append(weights, np.zeros(size)),  # the U, and then the y
        integrality=0 if fractions else 1,
        bounds=(0, np.append(np.ones(n), np.full(size, np.inf))),
        constraints=constraints,
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if result.x is None:
        return None, -np.inf
    if fractions:
        return result.x[:n], result.fun if result.success else -np.inf
    return result.x[:n], result.mip_dual_bound


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Each checks the other
#
# Small instances go against brute force. On larger ones the weights are nearly equal, and the urgent jobs the heavier, which is where heaviest first goes astray.

# %% slideshow={"slide_type": "skip"}
def both_programmes(due, m, weights):
    """Return the least late weight, on which the two methods must agree."""
    *_, last = layers(due, m, weights)
    lost, dropped = min(last.values())
    by_states = np.array([dropped >> job & 1 for job in range(len(due))], bool)
    by_highs = solve_programme(due, m, weights)[0] > 0.5
    for late in (by_states, by_highs):
        assert fits(np.array(due)[~late], m) and late @ np.array(weights) == lost
    return lost


def check_weights(seed):
    rng, astray = random.Random(seed), 0
    for due, m in rng.sample(SMALL, 200):
        weights = [rng.randint(0, 9) for _ in due]
        best = late_weight_by_search(due, m, weights)
        assert both_programmes(due, m, weights) == best
    print("200 small instances: both match brute force")
    for _ in range(60):
        n, m = rng.randint(10, 40), rng.randint(2, 5)
        due = sorted(rng.randint(m, m + 3 * n // 4) for _ in range(n))
        weights = [100 - d + rng.randint(0, 5) for d in due]
        late = ~heaviest_first(due, m, weights)
        if late @ np.array(weights) > both_programmes(due, m, weights):
            astray += 1
    print(f"60 with 10 to 40 jobs: both agree; heaviest first is worse on {astray}")


# %% tags=["remove-input"]
check_weights(seed=1)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Most jobs decide themselves
#
# Heaviest first errs only in close cases. To find them, leave out the jobs with $d < m$, and line up the others as heaviest first does.
#
# For job $j$, let $H$ be *all* the jobs ahead of it in the line, kept or not. Charge each of them one slot. For $t \ge 0$, that leaves the **balance**
#
# $$b(t) = t - (\text{the number of jobs of } H \text{ that are due by } t).$$
#
# Let the balance be lowest at $u$ among the slots $0, \dots, d_j - 1$, and at $x$ among those from $d_j$ on. The **margin** of $j$ is $b(x) - b(u)$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### One margin by hand
#
# Job $j$ is due at 12. The ten jobs of $H$, the boxes, are due at 2, 3, 3, 4, 4, 4, 7, 14, 14 and 14. From slot to slot the balance gains 1, and loses 1 for each box.

# %% tags=["remove-input", "figure:balance"]
AHEAD = [2, 3, 3, 4, 4, 4, 7, 14, 14, 14]
draw.balance(AHEAD, deadline=12)


# %% [markdown]
# Six jobs are due by $u = 4$, so $b(u) = 4 - 6 = -2$. All ten are due by $x = 14$, so $b(x) = 14 - 10 = 4$. The margin is $4 - (-2) = 6$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### What a margin means
#
# Think of one machine. Six jobs of $H$ want slots 1 to 4, so two must go. Slots 5 to 14 have only four jobs to serve. Run those as late as they may, and 6 slots up to 12 stay free: **the margin is the room that $H$ leaves for $j$.**

# %% [markdown] slideshow={"slide_type": "fragment"}
# Had $j$ been due at 3, we would have $u = 0$, $x = 4$ and the margin $-2$. Up to slot 4, $H$ alone has two jobs too many.

# %% [markdown] slideshow={"slide_type": "fragment"}
# On one machine, heaviest first keeps just the jobs of positive margin; we skip that proof. On $m$ machines a job still takes one slot's worth of work, but spread over $m$ slots. That blurs the count, so we trust only a margin that is far from 0.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### What a margin decides
#
# **Theorem 5.** Call a heaviest set that fits *optimal*. Some optimal set holds every job whose margin is at least $3m$, and no job whose margin is at most $-3m$.
#
# The jobs in between are **undecided**. A margin of 6 keeps a job on two machines, and decides nothing on three.

# %% [markdown] slideshow={"slide_type": "fragment"}
# We do not claim that $3m$ is sharp. It is a round number that keeps the proof short.

# %% slideshow={"slide_type": "skip"} tags=["export:margins"]
def kept_and_late(margin: NDArray[np.float64], m: int) -> tuple[Flags, Flags]:
    """Flag the jobs that theorem 5 keeps, and those that it gives up."""
    return margin >= 3 * m, margin <= -3 * m


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The margins in code
#
# `by_falling_weight` gives the line. After the last deadline the balance never falls, so we stop there. A job that is left out gets $-\infty$. The `print` finds our 6 again, with the ten deadlines in `AHEAD`.

# %%
def plain_margins(deadlines, m, order):
    margin = np.full(len(deadlines), -np.inf)
    b = np.arange(max(deadlines) + 1)
    for j in order:
        d = deadlines[j]
        if d >= m:
            margin[j] = b[d:].min() - b[:d].min()
            b[d:] -= 1  # j is ahead of all the jobs to come
    return margin


print(plain_margins([*AHEAD, 12], m=2, order=range(11))[-1])


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Few jobs are left undecided
#
# That is so with random weights, on the left: of 600 jobs, only a thin band lies between the kept and the late. It is not always so. On the right the urgent jobs are the heavier, which here makes every job a close case.

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# two_families: random weights, and weights that favour urgent jobs.
def two_families(n, m):
    rng = np.random.RandomState(0)
    due = rng.randint(m, m + n // 2, n)
    families = {
        "Random weights": rng.randint(1, n // 2, n),
        "Urgent jobs heavier": due.max() - due + rng.randint(1, 10, n),
    }
    for title, weights in families.items():
        margin = plain_margins(due, m, by_falling_weight(due, weights))
        yield title, due, weights, margin


# %% tags=["remove-input", "figure:margins"]
draw.decided(list(two_families(600, M)), M)


# %% [markdown] slideshow={"slide_type": "notes"}
# The band bends at both ends. No margin exceeds $d_j$, so a job that is due before slot $3m$ cannot reach $3m$. And near the last deadline, too few jobs are due from $d_j$ on to pull a margin down to $-3m$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Tight slots
#
# Recall that job $j$ forces $\varphi_j(t)$ operations by slot $t$: none up to slot $d_j - m$, then one more in each slot, and all $m$ from $d_j$ on.
#
# Take a set that fits. Let $F$ now be *its* forced work, and $N(t)$ the number of its jobs that are due by $t$. Call a slot $t \ge 0$ **tight** if $F(t) > m(t - 1)$: fewer than $m$ places are spare by then, too few for a whole job. Slot 0 is always tight.
#
# **Lemma 2.** For every $t$, $N(t) \le t$. If $t$ is tight, then $N(t) > t - 2m$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* A job that is due by $t$ forces $m$ by then, so $mN(t) \le F(t) \le mt$.
#
# Let $t$ be tight. Some jobs may be due after $t$ but force work by $t$. Each of them adds 1 to $F$ from $t$ to $t + 1$. But $F$ rises by less than $2m$, from above $m(t - 1)$ to at most $m(t + 1)$. So there are at most $2m - 1$ such jobs, and each forces at most $m$ by $t$. Hence $m(t - 1) < F(t) \le mN(t) + m(2m - 1)$. Divide by $m$. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of theorem 5: the set
#
# Go down the line, and take each job that lies in some optimal set together with all those taken so far. The jobs taken, $S$, lie in an optimal set. They are the whole of it, since any further job of it would have been taken. From here on, $F$, $N$ and the tight slots are those of $S$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Call a job of the line an **outsider** if it is not in $S$. **No outsider $i$ can join $S$, or replace a job behind $i$, so that the new set fits.** For the new set would weigh no less, so it would be optimal. It would hold $i$ and all the jobs of $S$ ahead of $i$, so we would have taken $i$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A set still fits if we replace a job by one that is due no earlier, since that one forces no more by any slot. Call this the **exchange step**.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of theorem 5: the plan
#
# Fix a job $j$ of the line, with its $H$, its balance $b$, and the low points $u$ and $x$. For slots $s < t$, the number of jobs of $H$ that are due after $s$ and by $t$ is
#
# $$K(s, t) = \bigl(t - b(t)\bigr) - \bigl(s - b(s)\bigr).$$
#
# In [the picture](#One-margin-by-hand), $K(4, 14) = 10 - 6 = 4$: the box at 7, and the three at 14.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The proof has two halves. Each replaces one low point, $x$ or $u$, by a slot near a tight slot. There lemma 2 says that $S$ has many jobs.
#
# - If $j$ is outside $S$, we count the jobs from $u$ to a slot $x' \ge d_j$.
# - If $j$ is in $S$, we count them from a slot $u' < d_j$ to $x$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A job outside S has a margin below 3m
#
# An outsider $j$ cannot join, so $F(\tau) + \varphi_j(\tau) > m\tau$ at some first slot $\tau$. As $\varphi_j(\tau) \le m$, that slot is tight. As $S$ fits, $\varphi_j(\tau) > 0$, so $\tau > d_j - m$. Put $x' = \max(\tau, d_j)$, which is below $\tau + m$. By lemma 2, $N(x') \ge N(\tau) > \tau - 2m > x' - 3m$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Every job $i$ of $S$ that is due by $x'$ is in $H$.** We show that $j$ can replace $i$, so $i$ cannot be behind $j$. If $d_i \le d_j$, this is the exchange step. Otherwise $d_j < d_i \le x'$, so $x'$ is not $d_j$ but $\tau$. The slots before $\tau$, the first failure, pass the test with $j$, even if $i$ stays. From $\tau$ on, $i$ frees a full $m$, and $j$ adds at most $m$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Of those $N(x')$ jobs, at most $u$ are due by $u$, by lemma 2. At most $K(u, x')$ are due after $u$, since all are in $H$. So $x' - 3m < u + K(u, x') = x' - b(x') + b(u)$. As $x' \ge d_j$, the low point has $b(x) \le b(x')$. So $b(x) - b(u) < 3m$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Try it on the picture, with $m = 2$ and $u = 4$. Suppose that $j$ were outside $S$, and that the proof gave $x' = 14$. Then $S$ would have more than $14 - 6 = 8$ jobs due by 14, all of them from $H$. But at most 4 of those are due by slot 4, and only 4 are due later. Any other $x' \ge 12$ has a higher balance, so $H$ is short of even more jobs. So $j$ is in $S$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A job in S has a margin above −3m
#
# Let $j$ be in $S$, and $\sigma$ the last tight slot before $d_j$, perhaps slot 0. Put $u' = \min(\sigma + m,\, d_j) - 1$, so that $\sigma \le u' < \sigma + m$. By lemma 2, $N(u') \ge N(\sigma) > \sigma - 2m > u' - 3m$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Every job of $H$ that is due after $u'$ is in $S$.** We show that any outsider $i$ due after $u'$ can replace $j$, so $i$ cannot be ahead of $j$. If $d_i \ge d_j$, this is the exchange step. Otherwise $u' < d_i < d_j$, so $u'$ is not $d_j - 1$ but $\sigma + m - 1$. Then $d_i \ge \sigma + m$, and $i$ forces nothing by $\sigma$. The slots after $\sigma$ and before $d_j$ are not tight, so they can bear $m$ more. From $d_j$ on, $j$ frees a full $m$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So by lemma 2, $x \ge N(x) \ge N(u') + K(u', x) > u' - 3m + K(u', x)$, which is $x - 3m - b(x) + b(u')$. As $u' < d_j$, the low point has $b(u) \le b(u')$. So $b(x) - b(u) > -3m$, and $S$ is the promised set. ∎

# %% [markdown] slideshow={"slide_type": "notes"}
# Of $S$ we used only that it fits, and that no outsider can join, or replace a job behind itself. The same is true of the set that heaviest first keeps, since a job that it drops fails already beside the kept jobs ahead of it. So the guess agrees with $S$ on every decided job: it errs only in close cases.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The theorem on trial
#
# We make the dynamic programme obey the margins, and see whether it still finds the optimum. Tiny instances would show little, since few of their margins reach $\pm 3m$. As a control we also try the rule for one machine, which keeps just the jobs with a positive margin. It should go wrong here, and it does.

# %% slideshow={"slide_type": "skip"}
def heaviest_set(due, m, weights):
    *_, last = layers(due.tolist(), m, weights.tolist())
    return weights.sum() - min(last.values())[0]


def obeying_is_optimal(due, m, weights, keep, drop):
    bonus = keep * weights.sum()  # worth as much as all the jobs together
    best = heaviest_set(due[~drop], m, (weights + bonus)[~drop]) - bonus.sum()
    return fits(due[keep], m) and best == heaviest_set(due, m, weights)


def check_margins(count, n):
    rng, decided, misled = np.random.RandomState(2), 0, 0
    for m in rng.randint(2, 4, count).tolist():
        due, weights = np.sort(rng.randint(m, m + n // 2, n)), rng.randint(0, 50, n)
        margin = plain_margins(due, m, by_falling_weight(due, weights))
        kept, late = kept_and_late(margin, m)
        assert obeying_is_optimal(due, m, weights, kept, late)
        decided += np.count_nonzero(kept | late)
        misled += not obeying_is_optimal(due, m, weights, margin > 0, margin <= 0)
    print(f"{count} instances of {n} jobs, on 2 or 3 machines")
    print(f"Theorem 5 decides {decided:,} of {count * n:,} jobs, and loses no optimum")
    print(f"The rule for one machine goes wrong on {misled} instances")


# %% tags=["remove-input"]
check_margins(count=20, n=100)

# %% [markdown] slideshow={"slide_type": "skip"}
# ### The margins, for speed
#
# This last part is there only for speed: it finds the same margins in $O(\log d_n)$ steps a job. The balance is a running sum with one term for each slot: 1, less the jobs of $H$ that are due there. Slot 0's term lifts all balances alike, which changes no margin. A job lowers just the term at its deadline. The terms are the leaves of a binary tree. Each node holds the total of the terms below it, and the least of their running sums. One climb from the job's leaf mends those, and gathers the two minima.
#
# A margin depends only on the jobs ahead, so we may stop anywhere in the line when time runs out. The jobs that were not reached get `nan`, which `kept_and_late` leaves undecided. Theorem 5 still holds for the others.

# %% slideshow={"slide_type": "skip"} tags=["export:margins"]
_BATCH = 2000
"""So many jobs get their margins between two looks at the clock."""


@kernel
def _climb(due: Integers, total: Integers, least: Integers, found: Integers) -> None:
    for job, deadline in enumerate(due):
        node = len(total) // 2 + deadline
        total[node] = least[node] = total[node] - 1
        # The two minima so far, counted from the balance just before the node.
        before, after = 0, least[node]
        while node > 1:
            left, right = node // 2 * 2, node // 2 * 2 + 1
            if node == left:
                after = min(after, total[left] + least[right])
            else:
                before = min(least[left], total[left] + before)
                after += total[left]
            node //= 2
            total[node] = total[left] + total[right]
            least[node] = min(least[left], total[left] + least[right])
        found[job] = after + 1 - before  # the 1 is the job's own charge


def find_margins(
    deadlines: ArrayLike, m: int, order: ArrayLike, seconds: float = np.inf
) -> NDArray[np.float64]:
    """Return each job's margin, or nan if `seconds` ran out before its turn.

    The tree spans all slots, so cap far deadlines.
    """
    stop = time.monotonic() + seconds
    due, jobs = np.asarray(deadlines, np.int64), np.asarray(order, np.intp)
    jobs = jobs[due[jobs] >= m]
    height = int(due.max(initial=0)).bit_length()
    # Node 1 is the root, and node v has the children 2v and 2v + 1. Each term starts
    # as 1, so a node's total is its width.
    widths = 2 ** np.arange(height + 1, dtype=np.int32)
    total = np.append(np.int32(0), np.repeat(widths[::-1], widths))
    least = np.ones_like(total)
    margin = np.full(len(due), -np.inf)
    margin[jobs] = np.nan
    with expect(2 * len(jobs) * height):  # a level mends two numbers
        for start in range(0, len(jobs), _BATCH):
            if time.monotonic() >= stop:
                break
            batch = jobs[start : start + _BATCH]
            found = np.empty_like(batch)
            _climb(due[batch], total, least, found)
            margin[batch] = found
    return margin


# %% slideshow={"slide_type": "skip"}
def check_tree(deadlines, m):
    order = random.Random(0).sample(range(len(deadlines)), len(deadlines))
    plain = plain_margins(deadlines, m, order)
    assert np.array_equal(find_margins(deadlines, m, order), plain)


for instance in random_instances(300, jobs=60, machines=5, seed=5):
    check_tree(*instance)
print("300 instances: the tree gives the margins of the plain code")

# %% [markdown] slideshow={"slide_type": "notes"}
# `opi1sumu.solve` uses all of this. It starts from heaviest first, and lets the margins decide what they can. For the undecided jobs it runs the dynamic programme if the states are few, and otherwise calls HiGHS. HiGHS computes in floating point, so its set of jobs is tested again and its value is added up exactly. The [appendix](appendix_solver.ipynb#Other-objectives) says when the result counts as proved.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The bicycles, four ways

# %% tags=["remove-input", "figure:four_objectives"]
# The bicycles under each of the four objectives.
by_weight = np.where(solve_programme(DUE, M, PRICES)[0] < 0.5, DUE, 0)
draw.compared(
    [
        ("Late jobs", "late_count", timetable_for(DUE, M)),
        ("Late weight", "late_weight", timetable_for(by_weight, M)),
        ("Largest lateness", "max_lateness", timetable_for(DUE + 2, M)),
        ("Total tardiness", "total_tardiness", timetable_for(GREEDY, M)),
    ],
    DEADLINES,
    PRICES,
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The upper two schedules give up on two bicycles, and serve the other six on time. They differ only in whom they give up on, and that is worth 70. The lower two share the delay out: more bicycles are late, and none by much. Here the last schedule happens to have the least largest lateness as well. The four jobs at the start of the chapter show that this is luck.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The clock
#
# Whole calls of `solve` on 10 machines, with about half of the jobs late.

# %% tags=["remove-input"]
Markdown(benchmark_table(benchmark_results(), "relatives"))

# %% [markdown] slideshow={"slide_type": "notes"}
# Each row is the run with the median time of three, with that run's value and bound. Every run's schedule goes through `verify`. [Chapter 3b](03b_fast_solver.ipynb#The-clock) gives the machine and the peak memory. Random weights run from 1 to $n$, and are timed in a fresh process, which has to load SciPy and any compiled code. The gap is the distance from the value to the bound, as a share of the value.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The map
#
# | Unit-time open shop with | What is known | Source |
# |:--|:--|:--|
# | $\sum U_j$, $L_{\max}$ or $\sum T_j$ | Easy: targets in $O(nm)$ | this book |
# | $\sum U_j$ or $\sum T_j$ | $O(n^2 m)$ | Liu and Bulfin, 1988 |
# | $\sum U_j$ or $L_{\max}$ | Improves on earlier published bounds | Tautenhahn, 1994 |
# | $\sum w_j U_j$, $m$ fixed | Polynomial, even with release dates | theorem 3; Baptiste, 2003 |
# | $\sum U_j$ with release dates | Strongly NP-hard if $m$ may grow | Kravchenko, 2000 |
# | $\sum w_j U_j$, $m$ may grow | We found no algorithm and no hardness proof | |

# %% [markdown] slideshow={"slide_type": "notes"}
# A job's *release date* is the earliest time at which it may start. [Chapter 3b](03b_fast_solver.ipynb#Lessons,-and-further-reading) gives the references for three of these papers. The fourth is P. Baptiste, *On minimizing the weighted number of late jobs in unit execution time open-shops*. The rows rest on abstracts and on the Scheduling Zoo's bibliography, not on the full texts. The last row says what our search found, and does not claim that the question is open.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lessons
#
# - **Separate the choice from the construction.** Each objective chooses targets, and one solver meets them.
# - **Prove a greedy rule by exchange,** one small move at a time. If no move can be found, look for a counterexample.
# - **A normal form makes a small state.** The least-loaded rule and the rank lemma shrink a schedule to $m$ numbers.
# - **A linear test is a model.** $F(t) \le mt$ goes into a general solver as it stands.
# - **A wrong rule may be nearly right.** Search only where it can err.

# %% [markdown] slideshow={"slide_type": "skip"}
# ## Exercises
#
# **1.** With $m = 2$ and $d = (2, 2, 3, 3)$, find the least largest lateness and the least total tardiness by hand.
#
# <details><summary>Solution</summary>
#
# Here $x_0 = 0$. The largest excess is $F(2) - 4 = 2$, and $F(3) - 6$ is the same. So $L_{\max} = \lceil 2/2 \rceil = 1$. The first two jobs fill two slots, so the rule gives the others the target 4, for a total of 2.
#
# ```python
# from opi1sumu.chapter4.lateness import least_lateness
# from opi1sumu.chapter4.tardiness import tardiness_targets
#
# deadlines = [2, 2, 3, 3]
# assert least_lateness(deadlines, 2) == 1
# assert tardiness_targets(deadlines, 2).tolist() == [2, 2, 4, 4]
# ```
#
# </details>
#
# **2.** Minimise the sum of the ends, $\sum C_j$. What does an optimal schedule look like?
#
# <details><summary>Solution</summary>
#
# With all deadlines 0, the sum of the ends is the total tardiness. The first $m$ jobs get the target $m$, and fill $m$ slots. The next $m$ get $2m$, and so on. So the jobs run in batches of $m$, and $C_j = m \lceil j/m \rceil$.
#
# ```python
# from opi1sumu.chapter4.tardiness import tardiness_targets
#
# assert tardiness_targets([0] * 8, 3).tolist() == [3, 3, 3, 6, 6, 6, 9, 9]
# ```
#
# </details>
#
# **3.** With one machine, heaviest first is optimal. Use that to get a quick bound on the late weight for any $m$.
#
# <details><summary>Solution</summary>
#
# Look at machine 1 alone in a schedule: jobs that fit on $m$ machines also fit on one, with the same deadlines. So the least late weight for one machine is a bound. `solve` starts from this bound, with two improvements. It first drops the jobs with $d < m$, which are late anyway. And it stops at $k$ jobs, since no more can fit; a matroid cut off at a size is still a matroid.
#
# ```python
# import numpy as np
#
# from opi1sumu.chapter4.greedy import heaviest_first
# from opi1sumu.chapter4.states import layers
# from opi1sumu.experiments import random_instances
#
# for deadlines, m in random_instances(100, jobs=10, machines=3):
#     due, weights = sorted(deadlines), np.arange(len(deadlines)) * 7 % 10
#     bound = weights[~heaviest_first(due, 1, weights)].sum()
#     *_, last = layers(due, m, weights.tolist())
#     least, _ = min(last.values())
#     assert bound <= least and (m > 1 or bound == least)
# ```
#
# </details>
#
# **4.** Conjecture: heaviest first is optimal whenever no job is heavier than one with a later deadline. Prove it or break it.
#
# <details><summary>Solution</summary>
#
# It is true. Thanks to its rule for equal weights, heaviest first then goes by falling deadline, keeps the $k$ latest jobs, and by the exchange lemma can keep no more. No set that fits has more than $k$ jobs, and these $k$ are the heaviest of all.
#
# ```python
# import numpy as np
#
# from opi1sumu.chapter4.greedy import heaviest_first
# from opi1sumu.chapter4.states import layers
# from opi1sumu.experiments import Box, find_counterexample
#
#
# def greedy_is_best(deadlines, m):
#     weights = 1 + np.arange(len(deadlines)) // 2
#     *_, last = layers(deadlines, m, weights.tolist())
#     late = ~heaviest_first(deadlines, m, weights)
#     return weights[late].sum() == min(last.values())[0]
#
#
# assert not find_counterexample(greedy_is_best, Box(jobs=4, deadline=5))
# ```
#
# </details>
