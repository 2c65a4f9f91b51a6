# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   opi1sumu:
#     modules:
#       colouring: Split a regular bipartite multigraph into perfect matchings, fast.
#       cutting: Cut Latin squares out of an instance, and close up the rest.
#       fast: The fast solver from end to end.
#       halving: Split a regular bipartite multigraph of even degree into two halves.
#       loads: Give each job its least-loaded slots, and pad with dummy jobs.
#       selection: Choose the on-time jobs, and the earliest slot by which they can
#         end.
#       walks: Take a perfect matching out of a regular bipartite multigraph.
#     package: chapter3
#     summary: 'Chapter 3b: the fast solver.'
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 3b. A fast solver
#
# Beyond the article: the same problem, for a million jobs

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Synopsis
#
# *This chapter goes beyond the article.*
#
# A schedule has $nm$ entries, and the article's method takes up to $O(n^2 m^2)$ steps to find them. We rebuild each phase. The new solver needs $O(nm \log m)$ steps, plus random walks of at most $O(nm \log n)$ expected steps. On an ordinary instance it writes most of the schedule down as Latin squares, with no search at all.
#
# **Seven steps** give the ideas, in plain code, and end with a solver that works. **The tuning** then rewrites that code for speed, with shortcuts that neither correctness nor the bound needs. Its result is the default of `opi1sumu.solve`.

# %% [markdown] slideshow={"slide_type": "notes"}
# From [chapter 1](01_algorithm.ipynb) you need a job's window, the exchange lemma, the cap, and the padded graph. From [chapter 2](02_existence.ipynb#The-front-in-closed-form) you need two facts. Jobs **fit**, that is, can all be on time, exactly when their forced work has $F(t) \le mt$ for all $t$ (lemma 5). And a slot assignment always gives a schedule. One optional proof, in step 5, uses a fact about Markov chains.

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
from bisect import bisect_left, bisect_right
from collections import defaultdict
from functools import partial
from math import log2
from random import Random

import numpy as np
from IPython.display import Markdown
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from opi1sumu import draw
from opi1sumu.chapter1.article import solve_by_article
from opi1sumu.chapter1.checker import find_clash
from opi1sumu.chapter1.slots import cap_deadlines
from opi1sumu.chapter2.certificate import Certificate, find_certificate
from opi1sumu.chapter2.front import Integers, fits, forced_work
from opi1sumu.compiling import expect, kernel
from opi1sumu.experiments import (
    FAMILIES,
    benchmark_results,
    benchmark_table,
    count_line,
    random_instances,
    require_bicycles,
)

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# The book's example, which is fixed. For another instance, use worksheet.ipynb.
M = 3
DEADLINES = [2, 3, 4, 4, 6, 6, 6, 7]
require_bicycles(DEADLINES, M)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A faster plan
#
# The ideas stay: the latest $k$ jobs, then slots, then machines. The methods change.
#
# | Phase | Chapter 1 | Now | Step |
# |:--|:--|:--|:--|
# | Find $k$ | add jobs until one fails | one pass over $F(t) \le mt$ | 1 |
# | Deadlines | cap them | tighten them | 2 |
# | Slots | place late, then spill | take the least-loaded slots | 3 |
# | Machines | $m$ matchings, one by one | halve the graph, again and again | 4, 5 |
# | Late jobs | one after another | pack them in a cyclic pattern | 6 |
# | Jobs with time to spare | like any others | cut them out as Latin squares | 7 |
#
# From here on, jobs are sorted: $d_1 \le d_2 \le \dots \le d_n$.

# %% [markdown] slideshow={"slide_type": "notes"}
# The sort is cheap: after the cap, deadlines are whole numbers below $n + m$, so a counting sort takes $O(n + m)$ steps. Our experiments all use one sample of random instances.

# %% slideshow={"slide_type": "skip"}
SAMPLE = list(random_instances(1000, jobs=30, machines=9, seed=3))


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 1: k in one pass
#
# Walk $t$ upwards and keep $F(t)$. While $F(t) > mt$, drop the earliest job. (The mark `@kernel` does not change the result. The tuning explains it.)

# %% tags=["export:selection"]
@kernel
def count_on_time(due: Integers, m: int) -> int:
    """Return k for deadlines in rising order, in O(n) steps."""
    n, forced = len(due), 0
    first = started = ended = int(np.searchsorted(due, m))
    for t in range(1, n):
        while started < n and due[started] - m < t:
            started += 1
        while ended < n and due[ended] < t:
            ended += 1
        forced += started - max(first, ended)
        while forced > m * t:
            forced -= min(m, t - due[first] + m)
            first += 1
    return n - first


# %% [markdown] slideshow={"slide_type": "notes"}
# Recall that $F(t)$ is the work forced by slot $t$: the sum of $\min(m, \max(0,\, t - d_j + m))$ over the jobs.
#
# The jobs from `first` on are kept, and those with $d < m$ are dropped at the start, which makes $F(0) = 0$. `started` counts the jobs whose window has begun by slot $t$ and `ended` those whose window is over. Both include dropped jobs, which `max` leaves out, so the line `forced +=` adds the number of kept jobs whose window holds slot $t$, which is their height $h_t$. When a job is dropped, `forced -=` takes away its part of the sum.
#
# **Why this is $k$.** Dropping a job only lowers $F$, so the slots already passed stay within capacity. No slot $t \ge n$ can fail, since all the work is only $mn$. So the kept jobs fit, by lemma 5 of chapter 2. The last job to be dropped did not fit together with the kept ones, and by the exchange lemma no set of that size does.

# %% slideshow={"slide_type": "skip"}
by_deadline = sorted(range(len(DEADLINES)), key=lambda job: DEADLINES[job])
k = count_on_time(np.sort(DEADLINES), M)
jobs = by_deadline[-k:]
due = [DEADLINES[job] for job in jobs]
print(f"k = {k}: the jobs {draw.letters(jobs)}, due at {due}")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 2: tighten the deadlines
#
# Keep the $k$ on-time jobs, and number them from 1: $j$ is a job's **rank**. We lower their deadlines twice.
#
# **Rank lemma.** If the jobs fit, they still fit with $d_j$ lowered to $\min(d_j,\; j + m - 1)$.
#
# No job can then end long after its turn. This keeps a job's slots near those of its neighbours in the order, and will let us cut the instance into pieces.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of the rank lemma: the easy cases
#
# Fix $t$. We show that $F'(t) \le mt$, where $F'$ is the forced work after lowering.
#
# A job $j > t$ has $j + m - 1 \ge t + m$, so lowering it forces nothing more by slot $t$. Among the jobs 1 to $t$, let $p$ be the last that is lowered, so $d_p \ge p + m$. If there is none, $F'(t) = F(t)$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **If $p = t$ or $p = k$,** no job after $p$ has forced work by slot $t$. For $p = k$ there is no such job. For $p = t$, each $j > p$ has $d_j \ge t + m$ and $j + m - 1 \ge t + m$. So $F'(t) \le mp \le mt$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Otherwise job $p + 1$ is not lowered, so $p + m \le d_p \le d_{p+1} \le p + m$. Call this deadline $q = p + m$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **If $t \ge q$,** the jobs up to $p$ were wholly forced already, and $F'(t) = F(t)$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of the rank lemma: the last case
#
# **Let $p < t < q$.** We know that $F(q) \le mq$, and the first $p$ jobs give $mp$ of that. So the later jobs force at most $mq - mp = m^2$ by slot $q$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# A later job has a deadline of at least $q$. Say that it forces $x \le m$ by slot $q$. By slot $t$ it forces $q - t$ fewer, or nothing. Lowering has not changed that: the jobs from $p + 1$ to $t$ are not lowered, and those after $t$ force nothing more. Since $x/m \le 1$,
#
# $$x - (q - t) \;\le\; x - \frac{x}{m}(q - t) \;=\; x\,\frac{t - p}{m}.$$

# %% [markdown] slideshow={"slide_type": "fragment"}
# Sum over the later jobs, and add at most $m$ for each of the first $p$:
#
# $$F'(t) \;\le\; m^2\,\frac{t - p}{m} + mp \;=\; mt. \qquad \blacksquare$$

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The last case, in the example
#
# Job E is lowered and job F is not, so $p = 3$ and $q = 6$. At slot $t$, the share $(t - p)/m$ of the room remains, and at most that share of the later jobs' forced work.

# %% tags=["remove-input", "figure:rank_lemma"]
draw.rank_lemma(jobs, due, M, p=3)

# %% slideshow={"slide_type": "skip"}
fitting = [(sorted(d), m) for d, m in SAMPLE if fits(np.array(d), m)]
for rising, m in fitting:
    assert fits(np.minimum(rising, np.arange(len(rising)) + m), m)
print(f"The rank lemma holds on {len(fitting)} random instances that fit.")


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The earliest end
#
# Now for the second lowering. Binary search finds the least $T$ such that the jobs fit with all deadlines lowered to $T$. It lies between $\max(k, m)$ and $k + m - 1$.

# %% [markdown] slideshow={"slide_type": "notes"}
# No optimal schedule ends its on-time jobs before $T$. Lowering all deadlines to some value keeps their order, so by the exchange lemma, if any $k$ jobs can end by then, the latest $k$ can. By the rank lemma, applied to those lowered deadlines, the first tightening does not change $T$. The search tries $O(\log m)$ ends, each in $O(k + m)$ steps. In the code, `bisect_left` is the binary search: it finds the first end that gives `True`.

# %% slideshow={"slide_type": "skip"}
def plain_tighten(due: list[int], m: int) -> list[int]:
    """Lower the rising deadlines of jobs that fit, so that they end soonest."""
    k = len(due)
    by_rank = [min(d, j + m - 1) for j, d in enumerate(due, start=1)]

    def can_end_by(end: int) -> bool:
        return fits(np.minimum(by_rank, end), m)

    ends = range(max(k, m), k + m)
    T = ends[bisect_left(ends, True, key=can_end_by)]
    return [min(d, T) for d in by_rank]


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Tightening the example
#
# C and E come down to their rank's limit. H comes down to the earliest end, $T = 6$.

# %% tags=["remove-input"]
tight = plain_tighten(due, M)
draw.tightened(jobs, due, tight)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 3: the least-loaded slots
#
# A slot's **load** is its size so far: its number of jobs. Take the jobs in order of deadline, and give each the $m$ least-loaded slots up to its deadline, the leftmost among equals. Dummy jobs then take the free places, as in chapter 1.

# %% slideshow={"slide_type": "skip"}
Rows = list[list[int]]
"""A row of slots for each job. As a graph, it has an edge for each entry."""


def plain_rows(due: list[int], m: int) -> Rows:
    """Return the padded graph: a row of m slots for each job, then each dummy."""
    load = dict.fromkeys(range(1, due[-1] + 1), 0)
    rows = []
    for deadline in due:
        least_loaded = sorted(range(1, deadline + 1), key=load.get)[:m]
        for slot in least_loaded:
            load[slot] += 1
        rows.append(sorted(least_loaded))
    free_places = [slot for slot in load for _ in range(m - load[slot])]
    dummies = [free_places[i : i + m] for i in range(0, len(free_places), m)]
    return rows + dummies


# %% tags=["remove-input", "figure:loads"]
rows = plain_rows(tight, M)
draw.loads(rows, jobs, tight, M)

# %% [markdown] slideshow={"slide_type": "notes"}
# The example now ends at slot 6, and needs no dummy.
#
# Notice that the loads never rise from left to right. If that holds before a job, the $m$ least loads are those of its window. So the job takes every slot, up to its deadline, with a lower load than the window's first slot. The rest it takes from the left end of the **plateau** of slots that have exactly that load. Then it holds after the job too: the lower slots rise at most to the plateau, the plateau rises from its left end, and the slots past the deadline are still empty.
#
# Our code sorts all the slots for each job, which is plain but slow. The same choice can be made in $O(m)$ steps a job. For each load, store the last slot that has at least that load. Two look-ups then give the ends of the plateau, and each slot that is taken changes one entry.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The rule never overfills a slot
#
# **Claim.** If the jobs fit, then for each $j$ some slot assignment agrees with the rule on the first $j$ jobs. With $j = k$, the rule itself gives a slot assignment.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof.* For $j = 0$, any slot assignment will do. Now take one that agrees on the first $j - 1$. Suppose that it gives job $j$ a slot $u$ that the rule does not, and so lacks one of the rule's slots, $v$. Counting the first $j - 1$ jobs, $v$ has no more load than $u$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Move $j$ from $u$ to $v$. If $v$ now overflows, it held $m$ jobs other than $j$, while $u$ held at most $m - 1$. Of the jobs before $j$, $v$ has no more than $u$. So it has more of the jobs after $j$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# One of those later jobs is not in $u$. Move it there: its deadline is at least $d_j \ge u$. We have a slot assignment again, one slot closer to the rule. Repeat. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The exchange, in the example
#
# The assignment on the left agrees with the rule on C. It has D in slot $u = 3$, where the rule takes $v = 4$. D moves there, and G, a later job, makes way.

# %% tags=["remove-input", "figure:load_exchange"]
# One exchange, in another slot assignment.
C, D, E, F, G, H = jobs
another = [[], [C, D, F], [C, D, G], [C, D, E], [E, G, H], [E, F, H], [F, G, H]]
draw.load_exchange(another, M, job=D, later=G, u=3, v=4)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 4: halve an even degree
#
# The padded graph is regular, and we must split it into $m$ matchings. If its degree is even, we can split it in two with no search.
#
# Pair up each job's edges. A pair is a **link** between two slots, and every slot has an even number of link ends.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Walk along unused links. You can leave any slot that you enter, so you stop only where you began. The links thus fall into closed walks, which we call **cycles**.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Give each link the direction of its walk. The edge at its tail goes to the first half of the graph, and the edge at its head to the second.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Every link gives its job one edge in each half, and every slot is left as often as it is entered. So **both halves are regular**, with half the degree.

# %% [markdown] slideshow={"slide_type": "notes"}
# A dummy job may hold a slot twice, so a link may join a slot to itself. It is then a cycle on its own, and gives that slot one edge in each half.

# %% slideshow={"slide_type": "skip"}
def plain_halve(rows: Rows) -> tuple[Rows, Rows]:
    """Split a regular graph of even degree into two regular halves."""
    unused = defaultdict(list)  # the links at each slot, as (job, other end)
    for job, row in enumerate(rows):
        for a, b in zip(row[::2], row[1::2], strict=True):
            unused[a].append((job, b))
            unused[b].append((job, a))
    tails, heads = [[] for _ in rows], [[] for _ in rows]
    for start in reversed(unused):  # any order would do
        tail = start
        while unused[tail]:
            job, head = unused[tail].pop(0)
            unused[head].remove((job, tail))
            tails[job].append(tail)
            heads[job].append(head)
            tail = head
    return tails, heads


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Halving by hand
#
# Our graph has degree 3, so here is a part of it with two slots for each job. Each job is then one link. The links form two cycles. Every slot is the tail of one arrow and the head of one.

# %% tags=["remove-input"]
# Halve six jobs of two slots each, and draw them as links.
pairs = [[2, 3], [1, 4], [4, 5], [1, 6], [2, 3], [5, 6]]
tails, heads = (np.ravel(half).tolist() for half in plain_halve(pairs))
assert sorted(tails) == sorted(heads) == [1, 2, 3, 4, 5, 6]
draw.links(jobs, tails, heads)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 5: a matching for an odd degree
#
# Taking out one perfect matching makes an odd degree even. Match greedily first. Then take a **random walk** from a random unmatched job: follow any of the job's edges, each equally likely, go on to that slot's holder, and so on, until a slot is free. Without its loops, the walk is an augmenting path.

# %% [markdown] slideshow={"slide_type": "notes"}
# The walks are the idea of Goel, Kapralov and Khanna.
#
# **The walk ends.** Suppose that no free slot can be reached from some job. The jobs that can be reached from it, itself included, then have edges only to slots that they hold. The graph is regular, so those slots can take all these edges only if every one of these jobs holds a slot, and then those slots have no edges from other jobs. A walk reaches a matched job only through its slot, so it cannot enter this set from outside. And it starts outside, since its first job is unmatched. So a free slot is always within reach, and the walk finds one with probability 1.
#
# **The loops.** To erase the loops we remember just the last exit from each job. A last exit leads to the free slot, or to a job that the walk left later, so following them repeats no job.
#
# The random numbers have a fixed seed, so the same input always gives the same schedule. In the example the greedy start alone would succeed, so the picture has each job try its *last* slot first.

# %% slideshow={"slide_type": "skip"}
Holders = dict[int, int]
"""A matching: the job that holds each slot."""


def greedy_start(rows: Rows) -> Holders:
    """Give each job its first free slot, if it has one."""
    holder = {}
    for job, row in enumerate(rows):
        free = [slot for slot in row if slot not in holder]
        if free:
            holder[free[0]] = job
    return holder


def random_path(rows: Rows, holder: Holders, start: int, chance: Random) -> Holders:
    """Walk from an unmatched job to a free slot, and return the slots' new holders."""
    last_exit, job = {}, start
    while job is not None:
        last_exit[job] = chance.choice(rows[job])
        job = holder.get(last_exit[job])
    path, job = {}, start
    while job is not None:
        path[last_exit[job]] = job
        job = holder.get(last_exit[job])
    return path


def complete(rows: Rows, holder: Holders, chance: Random) -> Holders:
    """Grow a matching into a perfect one, taking the jobs in random order."""
    unmatched = sorted(set(range(len(rows))) - set(holder.values()))
    chance.shuffle(unmatched)
    holder = dict(holder)
    for job in unmatched:
        holder.update(random_path(rows, holder, job, chance))
    return holder


def plain_matching(rows: Rows) -> tuple[Rows, Rows]:
    """Split a regular graph into a perfect matching and the other edges."""
    matched, rest = [[] for _ in rows], [list(row) for row in rows]
    for slot, job in complete(rows, greedy_start(rows), Random(0)).items():
        matched[job].append(slot)
        rest[job].remove(slot)
    return matched, rest


# %% tags=["remove-input"]
# The greedy start, and one random walk.
def as_graph(rows):
    return dict(zip(jobs, rows, strict=True))


holder = greedy_start([row[::-1] for row in rows])
moves = random_path(rows, holder, start=5, chance=Random(43))
greedy = {slot: jobs[holder[slot]] for slot in sorted(holder)}
path = [(jobs[moves[slot]], slot) for slot in sorted(moves)]
draw.graph(as_graph(rows), "Greedy (blue) leaves H out; the walk (red)", greedy, path)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Optional: why the walks are short
#
# **A fact about Markov chains.** If each vertex has as many edges in as out, a random walk spends its time at the vertices that it can reach, in proportion to degree. Its mean time to return to a vertex is at most the number of all edges, over the number that leave that vertex.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Let the degree be $g$, and let $r$ of the $T$ jobs, dummies included, be unmatched. Direct each edge from job to slot. Merge each matched job with its slot, and merge all unmatched jobs and free slots into one hub.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The hub has $rg$ edges in and out, and every other vertex has $g$. A walk from a random unmatched job is a trip from the hub back to the hub. So it takes at most $Tg / rg = T/r$ steps on average. Summed over $r$, that is $O(T \log T)$. ∎

# %% [markdown] slideshow={"slide_type": "notes"}
# The experiment matches random 3-regular graphs by walks alone, with no greedy start, and compares the steps with the sum of $T/r$. That sum bounds the true mean, so a sample's mean may lie a little above it. The bound is for truly random choices, which a seeded generator only imitates.

# %% slideshow={"slide_type": "skip"}
chance, size, trials, steps = Random(0), 200, 50, []
for _ in range(trials):
    matchings = [chance.sample(range(1, size + 1), size) for _ in range(3)]
    run = partial(complete, np.transpose(matchings).tolist(), {}, chance)
    steps.append(count_line(random_path, "last_exit[job] = ", run))

predicted = sum(size / r for r in range(1, size + 1))
mean, error = np.mean(steps), np.std(steps, ddof=1) / trials**0.5
print(f"T = {size}, mean of {trials}: {mean:.0f} steps, standard error {error:.0f}")
print(f"The sum of T/r is {predicted:.0f}")
assert mean < 1.1 * predicted

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Degree 3: take out a matching
#
# With each job trying its first slot first, the greedy start succeeds alone. Its matching, in blue, is machine M1. The red edges that remain have degree 2.

# %% tags=["remove-input"]
# Take one matching out.
matched, rest = plain_matching(rows)
assert rest == pairs
draw.halves(as_graph(matched), as_graph(rest), "One matching, and the rest")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Degree 2: halve
#
# The tails of step 4's arrows go to M2, in blue, and the heads to M3, in red.

# %% tags=["remove-input", "figure:halving"]
first, second = plain_halve(rest)
draw.halves(as_graph(first), as_graph(second), "Two halves of degree 1")


# %% [markdown] slideshow={"slide_type": "slide"}
# ### All the machines
#
# Giving each edge a machine is known as **edge colouring**.
#
# | A graph of | Becomes |
# |:--|:--|
# | degree 1 | a machine |
# | even degree | two graphs of half the degree (step 4) |
# | odd degree | a machine and a graph of even degree (step 5) |
#
# From degree $m$, that takes about $\log_2 m$ rounds, and each reads every edge a few times.

# %% slideshow={"slide_type": "skip"}
def plain_colour(rows: Rows) -> Rows:
    """Reorder each row of a regular graph so that column i is machine i."""
    degree = len(rows[0])
    if degree == 1:
        return rows
    if degree % 2 == 0:
        left, right = plain_halve(rows)
    else:
        left, right = plain_matching(rows)
    return [a + b for a, b in zip(plain_colour(left), plain_colour(right), strict=True)]


# %% [markdown] slideshow={"slide_type": "notes"}
# **The cost.** After $i$ halvings there are at most $2^i$ graphs, each of degree at most $m / 2^i$. A halving follows each link once. That makes $O(\log m)$ rounds of $O(Tm)$ steps. Each matching that is taken out is a machine, so there are fewer than $m$, each found in $O(T \log T)$ expected steps at worst. If $m$ is a power of two, there are none.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 6: Latin rectangles
#
# To run $L$ jobs in $\ell = \max(L, m)$ slots, count from 0 and put job $j$ on machine $i$ in slot $1 + ((i + j) \bmod \ell)$. No row or column repeats a slot: the table is a **Latin rectangle**.

# %% slideshow={"slide_type": "skip"}
def plain_rectangle(count: int, m: int, after: int) -> Rows:
    """Return a timetable for `count` jobs in the max(count, m) slots past `after`."""
    length = max(count, m)
    return [[after + 1 + (i + j) % length for i in range(m)] for j in range(count)]


# %% tags=["remove-input"]
draw.gantt(plain_rectangle(5, 3, after=0), [5] * 5)

# %% [markdown] slideshow={"slide_type": "notes"}
# The late jobs go into this pattern, which chapter 1's exercise 3 asks for. So do the on-time jobs, if none is due before $\max(k, m)$. That covers every instance with $k \le m$, where padding would cost $m^2$ for only $km$ operations. In all other cases $m < k$, so there are $T < 2k$ slots.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 7: cut out Latin squares
#
# Colouring is slow, but $m$ jobs with $m$ slots to themselves need none: they form a **Latin square**. Take jobs that fit and have $d_j \le j + m - 1$, as after step 2. Call job $j$ **roomy** if $d_j = j + m - 1$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Cut lemma.** Let jobs $a - m + 1$ and $a + 1$ both be roomy. Then the first $a$ jobs fit into the first $a$ slots, and the other jobs fit into the slots after $a$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# *Proof, before the cut.* The $m$ jobs from $a - m + 1$ to $a$ are due at $a$ or later, and the jobs before them are due earlier. Lower those $m$ deadlines to $a$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **If $t \le a - m$,** they force nothing yet, so the forced work is at most $F(t) \le mt$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **If $t > a - m$,** each of them forces at most $t - a + m$, and each earlier job at most $m$. So the first $a$ jobs force at most $m(t - a + m) + (a - m)m = mt$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Proof of the cut lemma: after the cut
#
# Let $G(t)$ be the work that the jobs after $a$ force by slot $t$. They fit into the slots after $a$ if $G(t) \le m(t - a)$ for all $t \ge a$. Put $q = a + m$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **If $t \ge q$,** the first $a$ jobs, all due before $q$, are wholly forced. So $G(t) = F(t) - ma \le m(t - a)$. In particular, $G(q) \le m^2$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **If $a \le t < q$,** recall that job $a + 1$ is roomy, so no later job is due before $q$. This is the rank lemma's last case, with $p = a$: a job that forces $x$ by slot $q$ forces at most $x\,(t - a)/m$ by slot $t$. So
#
# $$G(t) \;\le\; m^2\,\frac{t - a}{m} \;=\; m(t - a). \qquad \blacksquare$$

# %% slideshow={"slide_type": "skip"}
cuts = 0
for rising, m in fitting:
    lowered = np.array(plain_tighten(rising, m))
    for a in range(m, len(lowered)):
        if lowered[a - m] == a and lowered[a] == a + m:
            assert fits(np.minimum(lowered[:a], a), m) and fits(lowered[a:] - a, m)
            cuts += 1
print(f"The cut lemma holds for {cuts:,} cuts of {len(fitting)} random instances.")


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Blocks
#
# Split the jobs into **blocks** of $m$. Only the last may be short. If a block of $m$ jobs and its neighbours all begin with a roomy job, we can cut on both sides of it. It then has its own $m$ slots.

# %% slideshow={"slide_type": "skip"}
def plain_squares(due: list[int], m: int) -> dict[int, list[int]]:
    """Return the rows of the jobs that are cut out; jobs count from 0 here."""
    begins_roomy = [due[j] == j + m for j in range(0, len(due), m)]
    squares = {}
    for block in range(len(due) // m):
        if all(begins_roomy[max(block - 1, 0) : block + 2]):
            square = plain_rectangle(m, m, after=block * m)
            squares.update(enumerate(square, start=block * m))
    return squares


# %% [markdown] slideshow={"slide_type": "notes"}
# At a cut between two blocks, the lemma's jobs $a - m + 1$ and $a + 1$ are the first jobs of those blocks.
#
# The six bicycles are only two blocks, so here are twenty other jobs on three machines, already tightened. Job $j$ stands over slot $j$. If a block's first job is roomy, all its jobs are due at its last slot or later, so a square keeps them on time.

# %% tags=["remove-input", "figure:blocks"]
# Twenty jobs, and their Latin squares.
twenty = [3, 4, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 15, 15, 17, 18, 19, 20, 20, 20]
assert fits(np.array(twenty), M) and plain_tighten(twenty, M) == twenty
squares = plain_squares(twenty, M)
draw.blocks(range(20), twenty, squares, M, "Two blocks are Latin squares")


# %% [markdown] slideshow={"slide_type": "notes"}
# **The ends.** The first block has a neighbour on one side only, and needs only one cut. So does the last block, but if it is short it is no square.
#
# **Many cuts.** A cut leaves two instances that fit. Number the second one's jobs and slots from 1 again, and both still have $d_j \le j + m - 1$. Every block that began with a roomy job still does, since only the last $m - 1$ jobs before the cut can have lost time. So the lemma applies to each part, and we can make all the cuts.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Closing up
#
# Delete the squares' jobs and slots, and colour the rest as one instance. The dashed line is where they were. A new deadline is the number of slots that remain up to the old one.

# %% slideshow={"slide_type": "skip"}
def plain_close_up(due: list[int], cut: set[int]) -> tuple[list[int], list[int]]:
    """Return the other jobs' new deadlines, and the slots that remain."""
    # Jobs count from 0 and slots from 1, so job j takes slot j + 1 away with it.
    remaining = [slot for slot in range(1, due[-1] + 1) if slot - 1 not in cut]
    closed = [bisect_right(remaining, d) for j, d in enumerate(due) if j not in cut]
    return closed, remaining


# %% tags=["remove-input"]
# Close up the other jobs, and colour them.
closed, _ = plain_close_up(twenty, set(squares))
others = [j for j in range(20) if j not in squares]
coloured = dict(zip(others, plain_colour(plain_rows(closed, M)), strict=True))
draw.blocks(others, closed, coloured, M, "The rest, closed up and coloured")

# %% [markdown] slideshow={"slide_type": "notes"}
# **Why this is safe.** The squares divide the other jobs into stretches, and by the cuts each stretch fits into its own slots. A remaining slot is within a job's new deadline exactly when it was within its old one. So the stretches' schedules, side by side, show that the new instance fits.
#
# Now take any on-time schedule for it, and reopen the gaps by giving each slot its old number back. For the same reason, every job then meets its tightened deadline. So the same $k$ jobs are on time, and they still end by the earliest slot $T$.

# %% [markdown] slideshow={"slide_type": "notes"}
# ### How much is cut out
#
# From [chapter 3](03_complexity.ipynb#How-we-measure) we have the *uniform* deadlines, which are random up to $n + m - 1$, and the *staircase*, $\max(m,\; j + \lfloor m/2 \rfloor)$. *Overloaded* deadlines are random up to $m + n/2$, so about half of the jobs are late. *Ragged* ones move each step of the staircase at random by up to $m/2$.
#
# Dropping the late jobs lowers the others' ranks. As a rule of thumb, uniform deadlines stray about $\sqrt n$ from their ranks, and the dropping leaves a typical job about that many slots to spare. So if $n$ is far above $m^2$, most on-time jobs have $d_j \ge j + m - 1$, and the same goes for overloaded deadlines. Tightening makes all but the last few of those roomy. From $m = 3$ on, the staircase has no time to spare after its first job.

# %% slideshow={"slide_type": "skip"}
for name in ("uniform", "overloaded", "ragged", "staircase"):
    rising = np.sort(FAMILIES[name](100_000, 10))
    kept = rising[-count_on_time(rising, 10) :].tolist()
    share = len(plain_squares(plain_tighten(kept, 10), 10)) / len(kept)
    print(f"{name:>10}, n = 100,000, m = 10: {share:7.2%} of the on-time jobs")


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The whole solver
#
# 1. Sort the jobs, and keep the latest $k$ (step 1).
# 2. If none of them is due before $\max(k, m)$, they form one rectangle (step 6). Otherwise:
#    - tighten their deadlines (step 2);
#    - write down the squares, and close up the rest (step 7);
#    - give the rest their slots (step 3) and their machines (steps 4 and 5);
#    - reopen the gaps.
# 3. Put the late jobs into a rectangle after them (step 6).

# %% slideshow={"slide_type": "skip"}
def plain_on_time(due: list[int], m: int) -> Rows:
    """Return an on-time schedule for jobs that fit, given rising deadlines."""
    k = len(due)
    if all(d >= max(k, m) for d in due):
        return plain_rectangle(k, m, after=0)
    tight = plain_tighten(due, m)
    placed = plain_squares(tight, m)
    others = [j for j in range(k) if j not in placed]
    if others:
        closed, remaining = plain_close_up(tight, set(placed))
        coloured = plain_colour(plain_rows(closed, m))
        for j, row in zip(others, coloured, strict=False):  # the dummies are left over
            placed[j] = [remaining[slot - 1] for slot in row]
    return [placed[j] for j in range(k)]


def plain_solve(deadlines: list[int], m: int) -> Rows:
    """Return a timetable for all the jobs with the fewest late ones."""
    n = len(deadlines)
    jobs = sorted(range(n), key=lambda job: deadlines[job])
    due = [deadlines[job] for job in jobs]
    late = n - count_on_time(np.array(due), m)
    on_time_rows = plain_on_time(due[late:], m)
    end = max((max(row) for row in on_time_rows), default=0)
    late_rows = plain_rectangle(late, m, after=end)
    row_of = dict(zip(jobs, late_rows + on_time_rows, strict=True))
    return [row_of[job] for job in range(n)]


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The fast schedule
#
# C and F are roomy, so the six jobs need no colouring after all: they are two Latin squares. The day ends at slot 9, where chapter 1 needed 13.

# %% tags=["remove-input", "figure:gantt"]
draw.gantt(plain_solve(DEADLINES, M), DEADLINES)


# %% [markdown] slideshow={"slide_type": "notes"}
# **The cost.** Once the jobs are sorted, steps 1, 2, 6 and 7 take $O(nm)$ steps, and so does step 3 with its plateaus. Steps 4 and 5 work on $T < 2k$ slots. So the method takes $O(nm \log m)$ steps, plus at most $O(nm \log n)$ expected steps for the walks, and $O(nm)$ memory. Our plain code exceeds that in three places: it sorts the slots in step 3, searches a slot's list of links in step 4, and counts the remaining slots by binary search in step 7.
#
# The experiment sets the solver against the checker, against the article's method, and against chapter 2's test for the claim that the on-time jobs cannot end sooner.

# %% slideshow={"slide_type": "skip"}
def check_on_sample(solver):
    for deadlines, m in SAMPLE:
        timetable = solver(deadlines, m)
        assert find_clash(timetable, list(map(str, range(len(deadlines))))) is None
        ends = np.max(timetable, axis=1)
        on_time = ends <= deadlines
        by_article = np.max(solve_by_article(deadlines, m), axis=1) <= deadlines
        assert on_time.sum() == by_article.sum()
        if on_time.any():
            assert not fits(np.minimum(deadlines, ends[on_time].max() - 1)[on_time], m)
    print(f"{len(SAMPLE):,} random instances: valid, optimal, and ending earliest")


check_on_sample(plain_solve)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lessons, and further reading
#
# - **A theorem can replace a loop.** $F(t) \le mt$ finds $k$ with no schedule.
# - **Halve the problem:** $\log m$ passes do the work of $m$ matchings.
# - **Find the easy part.** A cut spares most jobs the colouring.
#
# | Paper | Result |
# |:--|:--|
# | Liu and Bulfin, *Operations Research* 36 (1988) 553–559 | $O(n^2 m)$ for this problem, and for the sum of the delays |
# | Tautenhahn, *Operations Research* 42 (1994) 189–192 | Deadlines, with better bounds for late jobs and for the largest lateness |
# | Kravchenko, *Discrete Applied Mathematics* 100, 127–132 | Strongly NP-hard if jobs also have earliest start times |

# %% [markdown] slideshow={"slide_type": "notes"}
# The summaries of the papers rest on their abstracts and on the Scheduling Zoo's bibliography, not on the full texts.
#
# You now have the whole method. After the exercises you may go straight to [the clock](#The-clock), or to [chapter 4](04_relatives.ipynb), which turns the same tools on other objectives.

# %% [markdown] slideshow={"slide_type": "skip"}
# ## Exercises
#
# **1.** Suppose that each job took the *earliest* $m$ slots that are not full, in place of the least loaded. Find jobs that fit and on which this fails.
#
# <details><summary>Solution</summary>
#
# With $m = 2$ and $d = (2, 3, 3)$, the first two jobs fill slots 1 and 2, and the third is left with slot 3 alone.
#
# ```python
# from opi1sumu.chapter1.brute_force import fits_by_search
# from opi1sumu.experiments import find_counterexample
#
#
# def earliest_slots_work(deadlines, m):
#     load = [0] * (max(deadlines) + 1)
#     for deadline in deadlines:
#         chosen = [t for t in range(1, deadline + 1) if load[t] < m][:m]
#         if len(chosen) < m:
#             return False
#         for slot in chosen:
#             load[slot] += 1
#     return True
#
#
# found = find_counterexample(earliest_slots_work, assuming=fits_by_search)
# assert (found.machines, found.deadlines) == (2, [2, 3, 3])
# ```
#
# </details>
#
# **2.** Now minimise the largest lateness, $L_{\max}$: the least $x$ such that all jobs fit with the deadlines $d_j + x$. Do it with `max_on_time`.
#
# <details><summary>Solution</summary>
#
# More time never hurts, so binary search works. The earliest job needs $x \ge m - d_1$, and by the cap lemma another $n - 1$ is always enough. For the bicycles the answer is 2. [Chapter 4](04_relatives.ipynb#The-largest-lateness) finds it with no search.
#
# ```python
# from bisect import bisect_left
#
# from opi1sumu import max_on_time
# from opi1sumu.chapter1.brute_force import fits_by_search
#
# deadlines, m = [2, 3, 4, 4, 6, 6, 6, 7], 3
# n = len(deadlines)
# shifts = range(m - min(deadlines), m - min(deadlines) + n)
#
#
# def all_fit(x):
#     return max_on_time([d + x for d in deadlines], m) == n
#
#
# least = shifts[bisect_left(shifts, True, key=all_fit)]
# assert least == 2 and fits_by_search([d + least for d in deadlines], m)
# assert not fits_by_search([d + least - 1 for d in deadlines], m)
# ```
#
# </details>
#
# **3.** The cut lemma asks for two roomy jobs. Show that neither is enough alone.
#
# <details><summary>Solution</summary>
#
# Take $m = 2$. With $d = (2, 3, 3)$ and $a = 2$, job 1 is roomy, but job 3 does not fit after slot 2. With $d = (2, 2, 4, 5, 5)$ and $a = 3$, job 4 is roomy, but the first three jobs do not fit into three slots.
#
# ```python
# from opi1sumu.chapter1.brute_force import fits_by_search
#
# assert fits_by_search([2, 3, 3], 2) and not fits_by_search([3 - 2], 2)
# assert fits_by_search([2, 2, 4, 5, 5], 2) and not fits_by_search([2, 2, 3], 2)
# ```
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Tuning: only for speed
#
# **You may skip this section:** the method and its bound are complete. Here we rewrite the plain code for arrays and a compiler, take some shortcuts, and test the results against the plain code. These tuned twins are what `opi1sumu.solve` runs.
#
# | Plain | Tuned | What it saves |
# |:--|:--|:--|
# | `sorted` | `sort_jobs` | sorting pairs |
# | `count_on_time` | `count_by_shortcut` | most of the pass |
# | `plain_tighten` | `tighten` | testing all the jobs |
# | `plain_rows` | `regular_rows` | a sort for each job |
# | `plain_halve` | `halve` | jumps in memory |
# | `plain_colour` | `colour` | most of the walks |
# | `plain_solve` | `solve_fast` | copying rows one by one |

# %% [markdown] slideshow={"slide_type": "skip"}
# ### Kernels
#
# The loops are ordinary Python over NumPy arrays. The mark `@kernel` lets numba compile a loop to machine code. That means a wait, so the loops run as they stand until there is enough work to repay it. Loading compiled code takes about half a second, and pays from about 200,000 operations that must be coloured. Compiling it, the first time, takes a few seconds, and pays from about a million. Many small solves in one process add up in the same way. So a classroom example never waits, and nor do a million jobs with random deadlines on ten machines, which are nearly all cut out. Large arrays are made outside the kernels, where NumPy allocates them faster.
#
# ### The packed sort
#
# Here is the counting sort, which takes $O(n + m)$ steps.

# %% slideshow={"slide_type": "skip"} tags=["export:selection"]
@kernel
def counting_sort(
    deadlines: Integers, place: Integers, jobs: Integers, due: Integers
) -> None:
    """Fill `jobs` and `due` in rising order; `place` starts as zeros."""
    for deadline in deadlines:
        place[deadline + 1] += 1
    for deadline in range(len(place) - 1):
        place[deadline + 1] += place[deadline]
    for job, deadline in enumerate(deadlines):
        jobs[place[deadline]], due[place[deadline]] = job, deadline
        place[deadline] += 1


# %% [markdown] slideshow={"slide_type": "skip"}
# That settles the theory. In practice the solver calls NumPy's own sort, which needs no compiler. It takes $O(n \log n)$ steps, but on a processor with fast vector instructions it keeps up with the counting sort at a million jobs. It sorts plain numbers fastest, so we pack each deadline and its job into one number.

# %% slideshow={"slide_type": "skip"} tags=["export:selection"]
def sort_jobs(deadlines: Integers) -> tuple[Integers, Integers]:
    """Return the jobs and their deadlines in rising order, given capped deadlines."""
    jobs, due = np.arange(len(deadlines), dtype=np.uint32), deadlines.astype(np.int32)
    if (due[:-1] > due[1:]).any():
        keys = np.left_shift(due, 32, dtype=np.int64)
        keys |= jobs
        keys.sort()
        jobs[:] = keys  # the low 32 bits
        np.right_shift(keys, 32, out=due, casting="unsafe")
    return jobs, due


# %% slideshow={"slide_type": "skip"}
for deadlines, _ in SAMPLE:
    counted = np.empty((2, len(deadlines)), int)
    counting_sort(np.array(deadlines), np.zeros(max(deadlines) + 2, int), *counted)
    assert (counted == sort_jobs(np.array(deadlines))).all()
print(f"The two sorts agree on {len(SAMPLE):,} random instances.")


# %% [markdown] slideshow={"slide_type": "skip"}
# ### Two shortcuts to k
#
# **Few slots can fail.** Only a slot $t < n$ can fail. Call it **at risk** if $d_{t+1} < t + m$. If it is not, job $t + 1$ and all later ones force nothing by slot $t$, and the first $t$ jobs give $F(t) \le mt$. So we need the **excess** $F(t) - mt$ only from the first slot at risk, `start`, to the last, `end`.
#
# In that range, the `whole` jobs that are due by `start` give $m$ each, and the jobs due at `end + m` or later give nothing. That leaves the jobs in between for `_forced_work`, a twin of chapter 2's `forced_work` that asks for less fresh memory. We count their deadlines and $t$ from `start`, which does not change the work that they force.
#
# For the $k + 1$ latest jobs, the first slot with a positive excess is chapter 2's certificate.

# %% slideshow={"slide_type": "skip"} tags=["export:selection"]
def _forced_work(due: Integers, m: int, last: int) -> Integers:
    """Return F(0), …, F(last), for deadlines from 0 to last + m."""
    due_by = np.bincount(due.astype(np.intp, copy=False), minlength=last + m + 1)
    np.cumsum(due_by, out=due_by)
    placed = np.empty(last + 1, np.int64)
    placed[0] = due_by[:m].sum(dtype=np.int64)
    np.subtract(due_by[m : m + last], due_by[:last], out=placed[1:])
    return np.cumsum(placed, out=placed)


def excess_at_risk(due: Integers, m: int) -> tuple[int, Integers]:
    """Return the first slot at risk, and F(t) − mt from there to the last."""
    at_risk = due < np.arange(m, len(due) + m, dtype=np.int32)
    if not at_risk.any():
        return 0, np.zeros(0, np.int64)
    flags = at_risk.tobytes()  # which, unlike an array, can be searched from the end
    start, end = flags.index(True), flags.rindex(True)
    whole, begun = bisect_left(due, start + 1), bisect_left(due, end + m)
    excess = _forced_work(due[whole:begun] - start, m, end - start)
    excess -= np.arange(m * (start - whole), m * (end + 1 - whole), m, dtype=np.int64)
    return start, excess


def certify(due: Integers, m: int, k: int) -> Certificate | None:
    """Return what `find_certificate` does, given the optimum k and rising deadlines."""
    if k == len(due):
        return None
    start, excess = excess_at_risk(due[-(k + 1) :], m)
    too_much = excess > 0
    if not too_much.any():
        raise ValueError(f"k = {k} is not the optimum: {k + 1} jobs fit")
    slot = start + int(too_much.argmax())
    return Certificate(k + 1, slot, m * slot + int(excess[slot - start]), m * slot)


# %% [markdown] slideshow={"slide_type": "skip"}
# **Drop many jobs at once.** By the exchange lemma, if we know that some number of jobs must go, we may drop that many of the earliest. After each of the first two drops, $n$ is the number of jobs left, and we number them from 1 again.
#
# 1. The jobs with $d < m$ must go. If the rest are all due at $n$ or later, they fit, in step 6's rectangle.
# 2. The first $j$ jobs are due by slot $d_j$, and a machine serves only $d_j$ jobs by then. So at least $j - d_j$ must go. Drop the largest such number, if it is positive. With random deadlines and $n$ far above $m^2$, the range at risk is now usually short.
# 3. Let $x$ be the largest excess. If it is not positive, the jobs fit. Otherwise at least $r = \lceil x/m \rceil$ more must go, since dropping a job lowers $F(t)$ by at most $m$.
#
# Drop jobs 1 to $r$, this time without renumbering. From slot $d_r$ on, each of them gave a full $m$, and $rm \ge x$. So no slot fails there now, whatever else we drop. Call a job **safe** if it is due at $d_r + m$ or later. Safe jobs force no work before slot $d_r$, so they can join any set of the remaining jobs that fits. Hence $k$ is the number of safe jobs, plus what `count_on_time` finds among the other remaining jobs, which are usually few. `count_by_shortcut` does all this, and `opi1sumu.max_on_time` calls it.

# %% slideshow={"slide_type": "skip"} tags=["export:selection"]
def count_by_shortcut(due: Integers, m: int) -> int:
    """Return k for deadlines in rising order, with most of the work in NumPy."""
    due = due[bisect_left(due, m) :]
    if len(due) == 0 or due[0] >= len(due):
        return len(due)
    due = due[(np.arange(1, len(due) + 1, dtype=np.int32) - due).max(initial=0) :]
    _, excess = excess_at_risk(due, m)
    r = (int(excess.max(initial=0)) + m - 1) // m
    if r == 0:
        return len(due)
    first_safe = bisect_left(due, int(due[r - 1]) + m)
    return count_on_time(due[r:first_safe], m) + len(due) - first_safe


# %% slideshow={"slide_type": "skip"}
for deadlines, m in SAMPLE:
    rising = np.sort(deadlines)
    most = count_by_shortcut(rising, m)
    assert most == count_on_time(rising, m)
    last = max(deadlines)
    assert (_forced_work(rising, m, last) == forced_work(rising, m, last)).all()
    assert certify(rising, m, most) == find_certificate(np.array(deadlines), m, most)
print(f"The shortcuts give the same k and certificate on {len(SAMPLE):,} instances.")


# %% [markdown] slideshow={"slide_type": "skip"}
# ### The short test
#
# Step 2's search for $T$ asks whether the jobs fit with all deadlines lowered to some end of at least $k$. Call that the full test. If $k > 2m$, the short test looks only at the jobs after $a = k - 2m$, on the slots after $a$, with their deadlines first raised to at least $q = a + m$. We show that they give the same answer. Let $G(t)$ be the work that the jobs after $a$ force by slot $t$, with their deadlines lowered to that end.
#
# - *Up to slot $q$ the full test passes,* because the jobs fit and a job lowered to an end of at least $k = q + m$ forces nothing by slot $q$.
# - *From slot $q$ on the two tests agree.* After the first tightening, the first $a$ jobs are due before $q$, and so are wholly forced. The full test is then $G(t) \le m(t - a)$, and the raising does not alter $G(t)$.
# - *Before slot $q$ the short test passes.* This is what the raising is for. It leaves no job due before $q$. The two points above, at $t = q$, give $G(q) \le m^2$. So the last case of the cut lemma's proof applies to the raised deadlines.
#
# The binary search thus takes $O(m \log m)$ steps.

# %% slideshow={"slide_type": "skip"} tags=["export:selection"]
def tighten(due: Integers, m: int) -> Integers:
    """Lower the rising deadlines of jobs that fit, so that they end soonest."""
    k = len(due)
    by_rank = np.arange(m, k + m, dtype=due.dtype)
    np.minimum(by_rank, due, out=by_rank)
    a = max(k - 2 * m, 0)  # only the last 2m jobs matter to the end
    last_jobs = np.maximum(by_rank[a:] - a, m)

    def can_end_by(end: int) -> bool:
        return count_on_time(np.minimum(last_jobs, end - a), m) == k - a

    ends = range(max(k, m), k + m)
    end = ends[bisect_left(ends, True, key=can_end_by)]
    return np.minimum(by_rank, end, out=by_rank)


# %% [markdown] slideshow={"slide_type": "skip"}
# ### The plateaus
#
# The array `reach` notes where each plateau of step 3 ends, so a job finds its slots with no search.

# %% slideshow={"slide_type": "skip"} tags=["export:loads"]
@kernel
def take_slots(due: Integers, m: int, rows: Integers, load: Integers) -> None:
    """Write each job's m least-loaded slots into its row, in O(m) steps a job."""
    # reach[level] is the last slot whose load is at least `level`.
    reach = np.zeros(m + 2, np.int64)
    reach[0] = len(load) - 1
    for job, deadline in enumerate(due):
        level = load[deadline - m + 1]
        start, end = reach[level + 1] + 1, min(reach[level], deadline)
        from_plateau = m - (deadline - end)
        for i in range(m):
            slot = start + i if i < from_plateau else deadline - m + 1 + i
            rows[job, i] = slot
            load[slot] += 1
            reach[load[slot]] = slot


def regular_rows(due: Integers, m: int) -> Integers:
    """Return the padded graph: a row of m slots for each job, then each dummy."""
    end = int(due[-1])
    rows, load = np.empty((end, m), np.uint32), np.zeros(end + 1, np.int32)
    take_slots(due, m, rows, load)
    open_slots = np.flatnonzero(load[1:] < m) + 1
    rows[len(due) :] = np.repeat(open_slots, m - load[open_slots]).reshape(-1, m)
    return rows


# %% slideshow={"slide_type": "skip"}
for rising, m in fitting:
    lowered = plain_tighten(rising, m)
    assert tighten(np.array(rising), m).tolist() == lowered
    assert regular_rows(np.array(lowered), m).tolist() == plain_rows(lowered, m)
print(f"The same deadlines and slots as in plain code, on {len(fitting)} instances.")


# %% [markdown] slideshow={"slide_type": "skip"}
# ### Glued paths
#
# Following a cycle means jumping about in memory, and each jump has to wait for the one before. It is faster to read the links in order and grow the cycles from pieces.
#
# We keep open paths, with at most one path ending at any slot. A slot with none counts as an empty path. A new link from $a$ to $b$ is glued to the path that ends at $a$ and to the one that ends at $b$. The glued path takes the new link's number and direction. The newest link of each old path notes the new link as its **leader**, and whether it must turn round to follow it. If the two ends of the new path meet, it is a cycle and is finished, as a link from a slot to itself is at once. Every slot has an even number of link ends, so no path is open in the end.
#
# So every link comes before its leader, and one pass from the last link to the first settles every direction.
#
# In [step 4's example](#Halving-by-hand), D makes the path 1 → 4, and E extends it to 5. F's link from 1 to 6 is glued to that path at its tail, so the path turns round, to 5 → 4 → 1 → 6. H's link from 5 to 6 closes the cycle and turns it once more.

# %% slideshow={"slide_type": "skip"} tags=["export:halving"]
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


# %% [markdown] slideshow={"slide_type": "skip"}
# ### Walks on arrays
#
# These are step 5's functions as kernels. The random numbers come from a fixed formula, so the schedule is the same whether they are compiled or not.

# %% slideshow={"slide_type": "skip"} tags=["export:walks"]
@kernel
def match_greedily(rows: Integers, holder: Integers, unmatched: Integers) -> int:
    """Give each job its first free slot; list and count the jobs that find none."""
    count = 0
    for job in range(len(rows)):
        for i in range(rows.shape[1]):
            if holder[rows[job, i]] < 0:
                holder[rows[job, i]] = job
                break
        else:
            unmatched[count] = job
            count += 1
    return count


@kernel
def match_by_walks(rows: Integers, holder: Integers, unmatched: Integers) -> None:
    """Match the remaining jobs, in O(T log T) expected steps."""
    last_exit = np.empty(len(rows), np.uint32)
    state = 1  # Lehmer's generator: `state * x >> 31` is a random number below x
    for count in range(len(unmatched), 0, -1):
        state = state * 48271 % 2147483647
        pick = state * count >> 31
        start = job = unmatched[pick]
        unmatched[pick] = unmatched[count - 1]
        while job >= 0:
            state = state * 48271 % 2147483647
            last_exit[job] = slot = rows[job, state * rows.shape[1] >> 31]
            job = holder[slot]
        job = start
        while job >= 0:
            slot = last_exit[job]
            holder[slot], job = job, holder[slot]


@kernel
def peel(rows: Integers, holder: Integers, matched: Integers, rest: Integers) -> None:
    """Copy each job's matched slot to `matched`, and its other slots to `rest`."""
    for job in range(len(rows)):
        column = 0
        while holder[rows[job, column]] != job:
            column += 1
        matched[job] = rows[job, column]
        for i in range(rest.shape[1]):
            rest[job, i] = rows[job, i + (i >= column)]


def take_matching(rows: Integers, matched: Integers) -> Integers:
    """Write a perfect matching, a slot for each job, and return the other edges."""
    size, degree = rows.shape
    holder, unmatched = np.full(size + 1, -1, np.int32), np.empty(size, np.int32)
    count = match_greedily(rows, holder, unmatched)
    match_by_walks(rows, holder, unmatched[:count])
    rest = np.empty((size, degree - 1), np.uint32)
    peel(rows, holder, matched, rest)
    return rest


# %% [markdown] slideshow={"slide_type": "skip"}
# ### Borrowed machines
#
# An odd degree can also be made even by *adding* a perfect matching, and any finished machine is one: we undo that machine, and its edges are dealt out again with the others. That saves most of the walks. We round an odd degree to the neighbouring multiple of 4, so that both halves are even too: 5 loses a matching and 7 borrows one. The very first odd degree has nothing to borrow, and always loses a matching. At $m = 127$ that is the only one taken.
#
# **The cost** keeps its bound. Rounding adds at most one to a degree. So after $i$ halvings there are at most $2^i$ graphs, each of degree at most $\lceil m / 2^i \rceil$. That still makes $O(\log m)$ rounds of $O(Tm)$ steps. A graph loses at most one matching, and only if its degree is at least 3, which needs $2^i < m/2$. So fewer than $m$ matchings are taken.

# %% slideshow={"slide_type": "skip"} tags=["export:colouring"]
@kernel
def append_column(rows: Integers, column: Integers, wider: Integers) -> None:
    """Fill `wider` with the rows, each followed by its item of `column`."""
    for job in range(len(rows)):
        for i in range(rows.shape[1]):
            wider[job, i] = rows[job, i]
        wider[job, rows.shape[1]] = column[job]


def colour(rows: Integers) -> Integers:
    """Return a table with a row for each machine: the slot of each job on it."""
    machines = np.empty(rows.shape[::-1], np.uint32)
    graphs, done = [rows], 0
    while graphs:
        rows = graphs.pop()
        degree = rows.shape[1]
        if degree == 1:
            machines[done], done = rows[:, 0], done + 1
        elif degree % 2 == 0:
            graphs.extend(halve(rows)[::-1])
        elif degree % 4 == 3 and done:  # lend it a finished machine
            done -= 1
            graphs.append(np.empty((len(rows), degree + 1), np.uint32))
            append_column(rows, machines[done], graphs[-1])
        else:
            graphs.append(take_matching(rows, machines[done]))
            done += 1
    return machines


# %% [markdown] slideshow={"slide_type": "skip"}
# A graph has many colourings, so the twins need not agree. Both must keep each job's slots, and give each machine every slot once.

# %% slideshow={"slide_type": "skip"}
for rising, m in fitting:
    graph = regular_rows(tighten(np.array(rising), m), m)
    for table in colour(graph).T, np.array(plain_colour(graph.tolist())):
        assert (np.sort(table) == graph).all()
        assert (np.sort(table.T) == np.arange(1, len(graph) + 1)).all()
print(f"Both colourings are right on {len(fitting)} instances.")


# %% [markdown] slideshow={"slide_type": "skip"}
# **4.** An exercise for the tuner: how many times does `colour` call `take_matching` for $m = 8$, $10$ and $15$?
#
# <details><summary>Solution</summary>
#
# None for 8. Two for 10, one for each half of degree 5. For 15 there is no finished machine to borrow at first, so it takes one matching. The two halves of degree 7 then borrow.
#
# ```python
# import numpy as np
#
# from opi1sumu.chapter3.colouring import colour
# from opi1sumu.chapter3.loads import regular_rows
# from opi1sumu.experiments import count_line
#
#
# def matchings_taken(m):
#     rows = regular_rows(np.full(20, 20), m)
#     return count_line(colour, "take_matching(", lambda: colour(rows))
#
#
# assert [matchings_taken(m) for m in (8, 10, 15)] == [0, 2, 1]
# ```
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# ### Rectangles and squares as arrays
#
# Row $j$ of a rectangle is the $m$ numbers from place $j$ on in the list $1, \dots, \ell, 1, 2, \dots$, each raised by `after`. We let the rows overlap in memory, so the table costs only that list, and is read-only.

# %% slideshow={"slide_type": "skip"} tags=["export:fast"]
def latin_rectangle(count: int, m: int, after: int) -> Integers:
    """Return a timetable for `count` jobs in the max(count, m) slots past `after`."""
    length = max(count, m)
    slots = np.arange(after + 1, after + count + m + 1, dtype=np.int32)
    slots[length:] -= length
    return sliding_window_view(slots, m)[:count]


# %% [markdown] slideshow={"slide_type": "skip"}
# To reopen the gaps, we need not look up each slot's old number, because every stretch keeps to its own slots. A stretch that a square follows has exactly as many slots as jobs. Its jobs are due before that square's last slot, so closing up brings their deadlines down to the stretch's end at the latest, as it does for jobs 8 and 9 of [the example](#Closing-up). So the first stretch's jobs cannot leave their slots, and they fill them. Then the second stretch has to keep to its own, and so on. Hence all slots of a job move right by the same amount: the number of jobs that were cut out before it, `gone`.

# %% slideshow={"slide_type": "skip"} tags=["export:cutting"]
def in_squares(due: Integers, m: int) -> NDArray[np.bool_]:
    """Say of each job, given tightened deadlines, whether its block is cut out."""
    k = len(due)
    roomy = due[::m] >= np.arange(m, k + m, m, dtype=due.dtype)
    square = roomy.copy()
    square[1:] &= roomy[:-1]
    square[:-1] &= roomy[1:]
    square[k // m :] = False  # a last block that is short
    return np.repeat(square, m)[:k]


def close_up(due: Integers, cut: NDArray[np.bool_]) -> tuple[Integers, Integers]:
    """Take out job j and slot j wherever `cut` says so.

    Return the other jobs' new deadlines, and how many jobs went before each of them.
    """
    gone, rest = cut.astype(np.int32), due[~cut]
    np.cumsum(gone, dtype=np.int32, out=gone)
    return rest - gone.take(rest - 1, mode="clip"), gone[~cut]


def latin_squares(blocks: Integers, m: int) -> Integers:
    """Return an m × m timetable for each of these blocks, numbered from 0."""
    after = m * blocks.astype(np.int32).reshape(-1, 1, 1)
    slots = np.arange(2 * m - 1, dtype=np.int32) % m + 1
    return after + sliding_window_view(slots, m).copy()


# %% slideshow={"slide_type": "skip"}
for rising, m in fitting:
    count, lowered = len(rising), tighten(np.array(rising), m)
    assert latin_rectangle(count, m, 7).tolist() == plain_rectangle(count, m, 7)
    cut, plain = in_squares(lowered, m), plain_squares(lowered.tolist(), m)
    tuned = latin_squares(np.flatnonzero(cut[::m]), m).reshape(-1, m)
    assert np.flatnonzero(cut).tolist() == list(plain)
    assert tuned.tolist() == list(plain.values())
    new_due, _ = plain_close_up(lowered.tolist(), set(plain))
    assert close_up(lowered, cut)[0].tolist() == new_due
print(f"The same rectangles, squares and deadlines on {len(fitting)} instances.")


# %% [markdown] slideshow={"slide_type": "skip"}
# ### Copying rows
#
# Three helpers copy rows into the timetable. Squares differ only by a shift, so `put_squares` builds one batch of them and shifts it along the blocks.

# %% slideshow={"slide_type": "skip"} tags=["export:fast"]
def put_rows(timetable: Integers, jobs: Integers, rows: Integers) -> None:
    """Do `timetable[jobs] = rows`, in a fraction of the time if the rows are short."""
    row = np.dtype((np.void, timetable.strides[0]))  # a whole row as one item
    rows = rows.astype(timetable.dtype, copy=False)
    if rows.flags.c_contiguous and timetable.shape[1] > 1:
        timetable.view(row).put(jobs, rows.view(row))
    else:  # `put` is slower on single numbers, and on rows that overlap in memory
        timetable.view(row)[:, 0][jobs] = rows.view(row)[..., 0]


def put_squares(timetable: Integers, jobs: Integers, cut: NDArray[np.bool_]) -> None:
    """Fill in the rows of the jobs that are cut out."""
    k, m = len(jobs), timetable.shape[1]
    blocks, is_square = jobs[: k - k % m].reshape(-1, m), cut[::m]
    at_once = 1 + min(len(blocks), 80_000 // m**2)  # 80,000 entries fit the cache
    batch = latin_squares(np.arange(at_once), m)
    for first in range(0, len(blocks), at_once):
        some = np.flatnonzero(is_square[first : first + at_once])
        rows = batch.take(some, axis=0)
        rows += m * first
        put_rows(timetable, blocks.take(first + some, axis=0), rows)


@kernel
def copy_columns(machines: Integers, jobs: Integers, timetable: Integers) -> None:
    """Copy column r of `machines` to the row of `jobs[r]`."""
    for rank, job in enumerate(jobs):
        for machine in range(len(machines)):
            timetable[job, machine] = machines[machine, rank]


# %% [markdown] slideshow={"slide_type": "skip"}
# ### The tuned solver
#
# `place_on_time` is the twin of `plain_on_time`, and `solve_fast` that of `plain_solve`. With $m = 1$, one rectangle always does: the $j$-th job gets slot $j$, and jobs that fit have $d_j \ge j$. `expect` gives the kernels an estimate of the steps to come, so that they decide at the start whether to compile.

# %% slideshow={"slide_type": "skip"} tags=["export:fast"]
def place_on_time(jobs: Integers, due: Integers, timetable: Integers) -> int:
    """Fill in the rows of jobs that fit, and return the slot at which they end."""
    k, m = len(jobs), timetable.shape[1]
    if m == 1 or due[0] >= max(k, m):
        put_rows(timetable, jobs, latin_rectangle(k, m, after=0))
        return max(k, m)
    due = tighten(due, m)
    end, cut, gone = int(due[-1]), in_squares(due, m), None
    if cut.any():
        put_squares(timetable, jobs, cut)
        jobs, (due, gone) = jobs[~cut], close_up(due, cut)
    if len(jobs):
        with expect(len(jobs) * m * (3 + 2 * log2(m))):
            machines = colour(regular_rows(due, m))
            if gone is not None:
                machines[:, : len(jobs)] += gone.astype(np.uint32)
            copy_columns(machines, jobs, timetable)
    return end


def solve_sorted(
    jobs: Integers, due: Integers, timetable: Integers
) -> NDArray[np.bool_]:
    """Fill in the timetable, given what `sort_jobs` returns, and say who is on time."""
    n, m = timetable.shape
    late, on_time = n - count_by_shortcut(due, m), np.ones(n, np.bool_)
    end = place_on_time(jobs[late:], due[late:], timetable) if late < n else 0
    if late:
        on_time[jobs[:late]] = False
        put_rows(timetable, np.flatnonzero(~on_time), latin_rectangle(late, m, end))
    return on_time


def solve_fast(deadlines: Integers, m: int) -> tuple[Integers, NDArray[np.bool_]]:
    """Return the timetable and the on-time flags, for deadlines in 0 … n + m − 1."""
    jobs, due = sort_jobs(deadlines)
    timetable = np.empty((len(jobs), m), np.int32)
    return timetable, solve_sorted(jobs, due, timetable)


# %% slideshow={"slide_type": "skip"}
def tuned_solve(deadlines, m):
    timetable, on_time = solve_fast(np.array(cap_deadlines(deadlines, m)), m)
    assert (on_time == (timetable.max(axis=1) <= deadlines)).all()
    assert (on_time == (np.max(plain_solve(deadlines, m), axis=1) <= deadlines)).all()
    return timetable


check_on_sample(tuned_solve)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The clock
#
# These are the times of the tuned solver. This notebook does not measure them. They are read from `figures/benchmark.json`, which `opi1sumu benchmark` writes.

# %% tags=["remove-input", "figure:scaling"]
results = benchmark_results()
draw.scaling(results)

# %% [markdown] slideshow={"slide_type": "notes"}
# The fast solver's line has a slope near 1 once $n$ is large: the time grows roughly in proportion to the number of jobs. The lowest line is a floor: the time merely to fill a new table of $nm$ numbers with ones. Repeated calls may use the same memory again, which lowers both this line and the solver's. rustworkx is a general-purpose graph library. It does only the machine phase, on the whole graph of step 3.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The cost of one operation
#
# What an instance costs depends on how much of it has to be coloured.

# %% tags=["remove-input", "figure:per_operation"]
draw.per_operation(results)

# %% [markdown] slideshow={"slide_type": "notes"}
# In the *common* family all jobs have one deadline. That and $n = 3$ need only a Latin rectangle. With 127 or a thousand machines, the common deadline comes close to the floor. From $m = 3$ on, nothing is cut out of the staircase. With two machines the sort is a large part of the cost, and only the common deadline and the staircase come sorted. With a thousand machines, ten thousand jobs are only ten blocks, and uniform deadlines no longer leave room for many cuts.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Against the alternatives

# %% tags=["remove-input"]
Markdown(benchmark_table(results, "peers"))

# %% [markdown] slideshow={"slide_type": "skip"}
# ### Against yardsticks
#
# Each yardstick does only a part of our work.

# %% slideshow={"slide_type": "skip"} tags=["remove-input"]
Markdown(benchmark_table(results, "yardsticks"))

# %% [markdown] slideshow={"slide_type": "skip"}
# Each ratio compares two times from one run. Expect them to vary from run to run, and more between processors: where NumPy's sort has no fast vector instructions, random deadlines take about twice as long. The other measurements, and the machine:

# %% slideshow={"slide_type": "skip"} tags=["remove-input"]
Markdown(benchmark_table(results, "details"))

# %% [markdown] slideshow={"slide_type": "skip"}
# **Method.** Times are medians of repeated calls, with the kernels compiled and loaded; rustworkx, CP-SAT and the article's method run once for each size. For the fast solver's curve the sizes take turns, and each point is the median of five such medians. `solve` is timed whole, from the array of deadlines to the certificate, and the schedule of every timed call goes through `verify`. Deadlines are uniform unless a family is named. The best and the worst family are the quickest and the slowest of the five at $m = 10$. Memory is the rise in the peak resident size of a fresh process, after imports and loading the compiled code. With weights it is the whole peak of such a process, plus that of its search.
#
# CP-SAT is a general solver that is told only the problem's definition, so the comparison shows what the theorem is worth. It gets overloaded deadlines and two models, one with intervals and one with a Boolean for each job, machine and slot. Both leave the late jobs out. The table takes the quicker model, against our solver as plain Python, which is how it runs an instance so small. Where CP-SAT stopped at its time limit without a proof, its time and the ratio are only lower bounds. The gap is the distance, in jobs, from its schedule to its own bound.
#
# Whole commands are timed in fresh processes, imports included, in turns with what they are set against. Each must succeed, but of their outputs only the JSON file is verified. The classroom file is the eight bicycles, with an empty compiler cache. The contest file has ragged deadlines. pandas reads the same CSV file and writes a table with the same rows and columns, from a schedule that it is given.
#
# To measure on your own machine, install the extra `benchmark` and run `opi1sumu benchmark`, then `opi1sumu book build`.
