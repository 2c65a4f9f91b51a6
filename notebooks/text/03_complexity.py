# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 3. Complexity
#
# The article's three bounds, derived and put to the test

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
from opi1sumu import draw
from opi1sumu.chapter1.article import solve_by_article
from opi1sumu.chapter1.graph import job_slot_graph, pad
from opi1sumu.chapter1.matching import augmenting_path
from opi1sumu.chapter1.slots import (
    cap_deadlines,
    empty_slots,
    fill_slots,
    nearest_room,
    spill,
    window,
)
from opi1sumu.experiments import FAMILIES, count_line, require_bicycles

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# The book's example, which is fixed. For another instance, use worksheet.ipynb.
M = 3
DEADLINES = [2, 3, 4, 4, 6, 6, 6, 7]
require_bicycles(DEADLINES, M)


# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# Four families of instances, and measure, which plots a count on them.
def uniform(n, m):
    return FAMILIES["uniform"](n, m).tolist()


def common(n, m):
    return FAMILIES["common"](n, m).tolist()


def staircase(n, m):
    return FAMILIES["staircase"](n, m).tolist()


def spread(n, m):
    return [m * job for job in range(1, n + 1)]


def measure(what, curves, ns=(64, 128, 256, 512), m=4, ms=(2, 4, 8, 16), n=256):
    """Plot each curve, a pair (counter, family), against n and against m."""
    in_n, in_m = {}, {}
    for name, (count, family) in curves.items():
        in_n[name] = {size: count(family(size, m), m) for size in ns}
        in_m[name] = {size: count(family(n, size), size) for size in ms}
    return draw.growth(what, in_n, in_m, m=m, n=n)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The result
#
# The article bounds the algorithm by $O(n^3 m^4)$ steps. That is true once far deadlines are capped. But for $n \ge m$, chapter 1's code takes only $O(n^2 m^2)$. The plots show both bounds, and the counted steps of the matchings.

# %% tags=["remove-input", "figure:bounds"]
# The two bounds, and the edges that Kuhn's algorithm tries on a hard family.
def edges_tried(deadlines, m):
    line = "next(untried"
    return count_line(augmenting_path, line, lambda: solve_by_article(deadlines, m))


bounds = {
    "n³m⁴": (lambda deadlines, m: len(deadlines) ** 3 * m**4, staircase),
    "n²m²": (lambda deadlines, m: len(deadlines) ** 2 * m**2, staircase),
    "counted": (edges_tried, staircase),
}
measure("steps", bounds, ns=(32, 64, 128), m=8, ms=(8, 16, 32), n=64)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Synopsis
#
# There are $n$ jobs, $m$ machines and $T$ slots. All of the article's bounds hold once far deadlines are capped, and each is loose for some $n$ and $m$. The last column comes from counting the code's steps.
#
# | Phase | The article | Ours | What the counts show |
# |:--|:--|:--|:--|
# | [The number $T$](#The-number-of-slots) | $O(nm)$ | $n + m - 1$ | Without the cap, $T$ has no bound |
# | [Filling](#Filling-the-slots:-O(n²m)) | $O(n^2 m)$ | $O(n^2 + n m^2)$ for $n > m$ | The scans for room cost $n^2$, and the spills $n m^2$ |
# | [Padding](#Padding:-O(nm²)) | $O(n m^2)$ | $O(nm + m^2)$ | It takes $n m^2$ if $T = nm$, which the cap rules out |
# | [The matchings](#The-matchings:-O(n³m⁴)) | $O(n^3 m^4)$ | $O((n + m)^2 m^2)$ | Hard instances take about $n^2 m^2$ |
# | [The whole](#A-sharper-bound) | $O(n^3 m^4)$ | $O(n^2 m^2)$ for $n \ge m$ | The matchings cost most |

# %% [markdown] slideshow={"slide_type": "notes"}
# This chapter follows the article's «Оценка сложности алгоритма». We derive each bound, and then count the steps of [chapter 1's](01_algorithm.ipynb) code. With the article open, use [the table at the end](#The-article,-claim-by-claim) to find each of its claims here.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The number of slots
#
# All three bounds rest on one quantity, the number of slots. This section of the article calls it $t$. We write $T$, and keep $t$ for a single slot. Not counting slot 0, $T$ is the last deadline, the article's $d_{max}$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The article states that $t = O(nm)$. **As it stands, that is false:** one job can be due at a million. It becomes true once far deadlines are lowered, and [chapter 1's cap](01_algorithm.ipynb#Far-deadlines-cost-nothing) gives a better bound:
#
# $$T \le n + m - 1.$$

# %% slideshow={"slide_type": "skip"}
for deadlines in DEADLINES, [*DEADLINES[:-1], 1_000_000]:
    T = max(cap_deadlines(deadlines, M))
    print(f"d = {deadlines}: T = {T} after the cap")


# %% [markdown] slideshow={"slide_type": "slide"}
# ## How we measure
#
# We count how often the innermost line of a phase runs, by tracing the unchanged code of chapter 1. A line that looks through a slot counts once for each job there. Counts, unlike times, are the same on every computer.
#
# A cost of $c\,n^p$ is a line of slope $p$ on a log-log plot. We fit that slope in $n$ at a fixed $m$, and in $m$ at a fixed $n$.
#
# | Family | Deadlines | Why |
# |:--|:--|:--|
# | uniform | random, from $m$ to $n + m - 1$ | an ordinary case |
# | common | all equal to $\max(n, m)$ | nearly every job spills, and far |
# | spread | $m, 2m, \dots, nm$ | many slots, nearly empty |
# | staircase | $\max(m,\; j + \lfloor m/2 \rfloor)$ for job $j$ | full slots in a long chain |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Filling the slots: O(n²m)
#
# For each job, the article allows $O(T)$ steps to find an overflowing slot and $O(m)$ to move a job out of it. With $n$ jobs and $T = O(nm)$, that is $O(n^2 m)$.
#
# The article counts one spill for a job, but **a job can cause $m$**, one in each slot of its window. The bound survives, for these reasons.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Scans.** An overflow lies in the job's window, so it is found in $O(m)$ steps. The long search is the one for a slot with room. Full slots stay full, so one leftward scan serves all of a job's spills. That scan passes only full slots, and $n$ jobs fill at most $n$ slots. For all jobs together, that is $O(n^2)$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Moves.** A job causes up to $m$ spills, and each looks through $m + 1$ jobs. For all jobs, that is $O(n m^2)$. Nothing spills unless $n > m$, and then $n m^2 < n^2 m$. Placing the jobs takes only $O(nm)$.

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# The counters for the scans and the moves.
def scan_steps(deadlines, m):
    return count_line(nearest_room, "slot -= 1", lambda: fill_slots(deadlines, m))


def fresh_scan_steps(deadlines, m):
    def fill():  # for jobs that all fit and come with equal deadlines
        slots = empty_slots(max(deadlines))
        for job, deadline in enumerate(deadlines):
            for slot in window(deadline, m):
                slots[slot].add(job)
            for slot in window(deadline, m):
                if len(slots[slot]) > m:
                    spill(slots, slot, nearest_room(slots, slot, m))

    return count_line(nearest_room, "slot -= 1", fill)


def move_steps(deadlines, m):
    def jobs_looked_at(variables):
        return len(variables["slots"][variables["source"]])

    return count_line(spill, "min(", lambda: fill_slots(deadlines, m), jobs_looked_at)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The scans, counted
#
# With one scan per job, all the scans together cost $n^2$ at worst, whatever $m$ is. With a fresh scan for each spill, they would cost $n^2 m$.

# %% tags=["remove-input", "figure:scans"]
# The slots that the scans pass.
scans = {
    "uniform": (scan_steps, uniform),
    "common": (scan_steps, common),
    "common, a scan per spill": (fresh_scan_steps, common),
}
measure("slots passed", scans)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The moves, counted
#
# The slopes are near 1 and 2, as $n m^2$ predicts.

# %% tags=["remove-input"]
# The jobs that the spills look at.
moves = {"uniform": (move_steps, uniform), "common": (move_steps, common)}
measure("jobs looked at", moves)

# %% [markdown] slideshow={"slide_type": "notes"}
# On the common deadline, each job after the first $m$ causes $m$ spills. Each spill looks at $m + 1$ jobs. So the count is exactly $(n - m)\,m\,(m + 1)$. Its factor $m + 1$ keeps the slope in $m$ a little below 2. The counter `move_steps` agrees with this formula:

# %% slideshow={"slide_type": "skip"}
for n, m in [(20, 3), (50, 7)]:
    counted, formula = move_steps(common(n, m), m), (n - m) * m * (m + 1)
    print(f"n = {n}, m = {m}: {counted} counted, and {formula} by the formula")


# %% [markdown] slideshow={"slide_type": "notes"}
# Stay with the common deadline. For $j > m$, the scan of the $j$-th job passes the slots that are full already, about $j$ of them. Now let $n \ge 2m$, so that at least half of the jobs cause spills. Then filling costs $\Theta(n^2 + n m^2)$ at worst.
#
# Compare this with the article's $n^2 m$. If $m$ stays fixed, both grow like $n^2$. If $m = n/2$, both grow like $n^3$. In between, the article's bound is loose. For $m = \sqrt{n}$, it gives $n^{2.5}$, and the true cost is $n^2$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Padding: O(nm²)
#
# Padding adds each edge in one step, so it takes $O(E)$ steps for a graph that ends with $E$ edges.
#
# The article writes $E = Vd$, for $V$ vertices on each side and the degree $d$. This $d$ is no deadline: it is our $m$. There is a vertex for each slot, so $V = T$ and $E = Tm$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# With $T = O(nm)$ that is $O(n m^2)$. Spread deadlines reach this bound if nothing is capped. The cap makes $T \le n + m - 1$, and so **sharpens the bound** to $O(nm + m^2)$.

# %% slideshow={"slide_type": "skip"} tags=["plumbing"]
# The counter for the padding.
def padding_steps(deadlines, m):
    slots = fill_slots(deadlines, m)
    graph = job_slot_graph(slots)
    return count_line(pad, "free_places.append", lambda: pad(graph, slots, m))


def capped(family):
    return lambda n, m: cap_deadlines(family(n, m), m)


# %% [markdown] slideshow={"slide_type": "slide"}
# ### The padding, counted
#
# Without the cap, the slopes are those of $n m^2$.

# %% tags=["remove-input"]
# The edges that padding adds.
padding = {
    "spread, no cap": (padding_steps, spread),
    "spread, capped": (padding_steps, capped(spread)),
    "uniform": (padding_steps, uniform),
}
measure("edges added", padding, m=16, ms=(8, 16, 32, 64), n=64)

# %% [markdown] slideshow={"slide_type": "notes"}
# The plot counts the dummy jobs' edges, which come on top of the real jobs' $km$. There are $T - k$ dummies. If all jobs fit under the cap, that is at most $m - 1$. They then have fewer than $m^2$ edges, however large $n$ is. Each late job adds one more dummy, which is the bump in the uniform line. The article's bound is reached when $T = nm$, which the cap rules out.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The matchings: O(n³m⁴)
#
# The cost depends on how a matching is found, and the article takes Kuhn's algorithm. It writes $O(m \cdot M)$: there are $m$ matchings, and $M$ is now the cost of one. (In its first section, $M$ was a matching. In our code, `M` is the number of machines.)
#
# It puts $M = n^3 m^3$ and gives no reason. We read that as $V^3$, for $V = nm$ vertices. That makes $O(n^3 m^4)$. The other two phases cost less, so this is also its bound for the whole algorithm.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A sharper bound
#
# The bound $O(n^3 m^4)$ is true, and **loose** for two reasons.
#
# - For one matching, Kuhn's algorithm makes $V$ searches of $O(E)$ steps. These come to $V^3$ only in a dense graph. Ours has $V = T$ and $E = Tm$, so one matching takes $O(T^2 m)$.
# - After the cap, $T \le n + m - 1$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# So the matchings cost $O(m \cdot T^2 m) = O\bigl((n + m)^2 m^2\bigr)$. For $n \ge m$ that is $O(n^2 m^2)$, less than the article's bound by a factor of $n m^2$. Filling and padding are within this bound too.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The matchings, counted
#
# The staircase has a slope near 2 in both $n$ and $m$, far from 3 and 4.

# %% tags=["remove-input", "figure:kuhn_growth"]
# The edges that Kuhn's algorithm tries, on three families.
searches = {
    family.__name__: (edges_tried, family) for family in (uniform, common, staircase)
}
measure("edges tried", searches, ns=(32, 64, 128, 256), m=8, ms=(8, 16, 32), n=96)

# %% [markdown] slideshow={"slide_type": "notes"}
# A fitted slope describes only the sizes that we tried. The uniform line climbs faster than $m^2$ here. It can do so for a while, since it starts far below the bound. A better test is to divide the count, `edges_tried`, by each bound. On the staircase, the count stays between 0.15 and 0.20 of $n^2 m^2$. That is evidence, though no proof, that this bound is tight. The share of $n^3 m^4$ melts away.

# %% slideshow={"slide_type": "skip"}
for n, m in [(96, 8), (192, 8), (96, 16), (192, 16)]:
    steps = edges_tried(staircase(n, m), m)
    ours, articles = steps / (n * m) ** 2, steps / (n**3 * m**4)
    print(f"n = {n:3}, m = {m:2}: {ours:.2f} of n²m², {articles:.6f} of n³m⁴")

# %% [markdown] slideshow={"slide_type": "skip"}
# ## The article, claim by claim
#
# The rows follow «Оценка сложности алгоритма» from its first sentence to its last.
#
# | In the article | In our notation | Where | We |
# |:--|:--|:--|:--|
# | «За $O(t)$ найдём» | Its $t$ is our $T$, the number of slots. A job's search takes $O(T)$ steps | [Filling the slots](#Filling-the-slots:-O(n²m)) | make it exact: the search is for room, and one scan serves all of a job's spills |
# | «за $O(m)$ перекинем» | One spill takes $O(m)$ steps | [Filling the slots](#Filling-the-slots:-O(n²m)) | make it exact: a job may cause $m$ spills |
# | «Так как $t = O(nm)$» | $T = O(nm)$ | [The number of slots](#The-number-of-slots) | make it exact and sharpen it: it needs a cap, which gives $T \le n + m - 1$ |
# | «сложность этой части» | Filling takes $O(n^2 m)$ | [Filling the slots](#Filling-the-slots:-O(n²m)) | sharpen it to $O(n^2 + n m^2)$ if $n > m$, and $O(nm)$ if not |
# | «Достроение графа» | Padding takes $O(E)$, for $E$ edges | [Padding](#Padding:-O(nm²)) | follow it |
# | «$E = Vd$», «степень» | $E = Tm$: its $V$ is $T$, and its degree $d$ is $m$ | [Padding](#Padding:-O(nm²)) | follow it |
# | «вершин в правой доле» | The slots' side has $T = O(nm)$ vertices; $T$ is also its $d_{max}$ | [The number of slots](#The-number-of-slots) | sharpen it, by the cap |
# | «граф будет построен» | Padding takes $O(n m^2)$ | [Padding](#Padding:-O(nm²)) | sharpen it to $O(nm + m^2)$ |
# | «алгоритм Куна», «$O(m \cdot M)$» | There are $m$ matchings, and one costs $M = O(n^3 m^3)$ | [The matchings](#The-matchings:-O(n³m⁴)), [a sharper bound](#A-sharper-bound) | sharpen it: one costs $O(T^2 m)$ |
# | «Итоговая сложность алгоритма» | The whole takes $O(n^3 m^4)$ | [A sharper bound](#A-sharper-bound) | sharpen it to $O\bigl((n + m)^2 m^2\bigr)$ |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lessons
#
# - **A bound is a promise, not a forecast.** With the cap, the article's $O(n^3 m^4)$ holds. But chapter 1's code is $O(n^2 m^2)$ for $n \ge m$.
# - **Ask what a bound rests on.** Without a cap, the number of slots has no bound in $n$ and $m$.
# - **Count the edges, not only the vertices.** Our graph has few edges, so a matching costs far less than $V^3$.
# - **The matchings cost most.** A faster solver has to start there.

# %% [markdown] slideshow={"slide_type": "notes"}
# This is where the article ends. For a textbook account it points to P. Brucker, *Scheduling Algorithms*, 5th edition, Springer, p. 179. Next, [chapter 3b](03b_fast_solver.ipynb) goes beyond it, and solves a million jobs.

# %% [markdown] slideshow={"slide_type": "skip"}
# ## Exercises
#
# **1.** Count exactly how many slots the scans of chapter 1 pass, for $m = 1$ and $n$ jobs that are all due at $n$.
#
# <details><summary>Solution</summary>
#
# The first job does not scan. The $j$-th passes the $j - 1$ full slots. The total is $n(n-1)/2$.
#
# ```python
# from opi1sumu.chapter1.slots import fill_slots, nearest_room
# from opi1sumu.experiments import count_line
#
# steps = count_line(nearest_room, "slot -= 1", lambda: fill_slots([30] * 30, 1))
# assert steps == 30 * 29 // 2
# ```
#
# </details>
#
#
# **2.** For the bicycles, give the article's $t$, $V$, $d$ and $E$. How many of the edges does the padding add?
#
# <details><summary>Solution</summary>
#
# The last deadline is 7, so $t = V = 7$. The degree is $d = m = 3$, and $E = 21$. The six on-time jobs have 18 edges, so the padding adds 3, all at one dummy job.
#
# ```python
# from opi1sumu.chapter1.graph import job_slot_graph, pad
# from opi1sumu.chapter1.slots import fill_slots
#
# slots = fill_slots([2, 3, 4, 4, 6, 6, 6, 7], 3)
# graph = job_slot_graph(slots)
# regular = pad(graph, slots, 3)
# assert len(regular) == 7 and sum(map(len, regular.values())) == 21
# assert sum(map(len, graph.values())) == 18
# ```
#
# </details>
#
# **3.** One job is due at slot $D \ge m$. How many edges does the padding add without the cap, and how many with it?
#
# <details><summary>Solution</summary>
#
# Without the cap there are $D$ slots and $D - 1$ dummy jobs, so it adds $(D - 1)\,m$ edges. No function of $n$ and $m$ bounds that. The cap lowers $D$ to $m$, which leaves $(m - 1)\,m$.
#
# ```python
# from opi1sumu.chapter1.graph import job_slot_graph, pad
# from opi1sumu.chapter1.slots import cap_deadlines, fill_slots
#
#
# def edges_added(deadlines, m):
#     slots = fill_slots(deadlines, m)
#     regular = pad(job_slot_graph(slots), slots, m)
#     return sum(map(len, regular.values())) - m
#
#
# assert edges_added([1000], 4) == 999 * 4
# assert edges_added(cap_deadlines([1000], 4), 4) == 3 * 4
# ```
#
# </details>
