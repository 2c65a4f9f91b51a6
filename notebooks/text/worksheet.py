# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # Worksheet
#
# $O \mid p_{ij} = 1 \mid \sum U_i$
#
# One instance, worked step by step as in the book *opi1sumu*

# %% [markdown] slideshow={"slide_type": "skip"}
# *This notebook goes beyond the article.* It runs the chapters' code on the instance below. Each step gives the rule, the passage that proves it, and what it comes to here.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["live-only"]
# **Put your own instance in the next cell, and choose *Run → Run All Cells*.** It may have up to 24 jobs and 8 machines. For an instance in a file, `opi1sumu explain FILE -m M -o OUT` makes this worksheet as a notebook, a deck or a handout.

# %% slideshow={"slide_type": "skip"} tags=["playground"]
M = 3  # the number of machines
DEADLINES = [5, 3, 7, 4, 5, 5, 20]
NAMES = None  # or a name for each job, as in ["poster", "menu", …]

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
from opi1sumu.worksheet import Worksheet

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The instance
#
# We want the largest number $k$ of jobs on time ([chapter 1, the problem](01_algorithm.ipynb#The-problem)).

# %% tags=["remove-input"]
sheet = Worksheet(DEADLINES, M, globals().get("NAMES"))
sheet.show("instance")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Fill the slots
#
# Lower any deadline above $n + m - 1$ to that value ([chapter 1, cap lemma](01_algorithm.ipynb#Far-deadlines-cost-nothing)). Then take the latest deadline first ([chapter 1, exchange lemma](01_algorithm.ipynb#Step-2:-find-k)).

# %% tags=["remove-input"]
sheet.show("order")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The windows
#
# A job can run no later than its window, the $m$ slots up to its deadline ([chapter 2, lemma 2](02_existence.ipynb#Lemma-2:-nothing-can-be-later)).

# %% tags=["remove-input"]
sheet.show("windows")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Place, and spill if need be
#
# Place a job, then go through its window from right to left. A slot with more than $m$ jobs passes one to the nearest earlier slot that is not full. Only a job that the earlier slot lacks may move, and we take the one that is listed first ([chapter 1, the spill](01_algorithm.ipynb#The-spill)).

# %% tags=["remove-input", "figure:spills"]
sheet.show("spills")

# %% [markdown] slideshow={"slide_type": "skip"}
# ### The moves in writing
#
# Here is every placing, with the spills that it causes. If you spill other jobs, your slots will still have the same sizes ([chapter 2, lemma 1](02_existence.ipynb#Lemma-1:-the-order-does-not-matter)).

# %% slideshow={"slide_type": "skip"} tags=["remove-input"]
sheet.show("moves")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Does a job fail?
#
# Stop if a window or a spill reaches slot 0 ([chapter 1, the first failure](01_algorithm.ipynb#Stop-at-the-first-failure)).

# %% tags=["remove-input"]
sheet.show("stop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The slot assignment
#
# The number of jobs left in the slots is $k$ ([chapter 2, the corollary](02_existence.ipynb#From-the-theorem-to-the-optimum)).

# %% tags=["remove-input"]
sheet.show("slots")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Check k by counting
#
# The height $h_t$ counts what is placed in slot $t$, before any spill ([chapter 2, the heights](02_existence.ipynb#The-heights)).

# %% tags=["remove-input"]
sheet.show("heights")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Many runs, one front
#
# A **run** places and spills in any order, and does not stop at slot 0. It ends in a **layout** of jobs in slots. Its **front** is the list of the slots' sizes ([chapter 2, lemma 1](02_existence.ipynb#Lemma-1:-the-order-does-not-matter)).

# %% tags=["remove-input"]
sheet.show("runs")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Count the crossings
#
# The **carry** $a_t$ counts the spills that cross slot $t$'s left border ([chapter 2, the proof](02_existence.ipynb#Proof-of-lemma-1:-count-the-crossings)).

# %% tags=["remove-input"]
sheet.show("crossings")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Heights, carries and front
#
# Sweep from the right. Slot $t$ gets its height $h_t$ and the carry $a_{t+1}$. It keeps $f_t$ units, at most $m$, and carries on the other $a_t$. Slot 0 keeps all that it gets. The $f_t$ are the front ([chapter 2, lemma 4](02_existence.ipynb#Lemma-4:-the-backward-sweep)). The jobs do not fit if and only if $f_0 > 0$ ([chapter 2, the theorem](02_existence.ipynb#The-theorem)).

# %% tags=["remove-input"]
sheet.show("front")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The sweep beside the algorithm
#
# In the first picture, units marked $a$ were carried in. In the second, all jobs were placed first, and spill slot by slot ([chapter 2, lemma 4](02_existence.ipynb#Lemma-4:-the-backward-sweep)).

# %% tags=["remove-input"]
sheet.show("sweep")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The forced work
#
# By slot $t$, the jobs must do $F(t) = h_0 + \dots + h_t$ operations. They fit if and only if $F(t) \le mt$ for all $t$ ([chapter 2, lemma 5](02_existence.ipynb#The-front-in-closed-form)).

# %% tags=["remove-input"]
sheet.show("forced")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Demand against capacity
#
# The bars are $F(t)$, and the line is $mt$ ([chapter 2, demand against capacity](02_existence.ipynb#Demand-against-capacity)).

# %% tags=["remove-input"]
sheet.show("demand")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Can any schedule do better?
#
# A job has $m$ operations. Those that find no slot after $t$ and by its deadline are forced by $t$. If more than $mt$ are forced, the jobs do not fit ([chapter 2, the certificate](02_existence.ipynb#A-certificate-you-can-check-by-hand)).

# %% tags=["remove-input"]
sheet.show("certificate")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Choose the machines
#
# Join each job that is on time to its slots ([chapter 1, step 3](01_algorithm.ipynb#Step-3:-choose-the-machines)).

# %% tags=["remove-input"]
sheet.show("graph")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Pad if need be
#
# Each slot has $m$ places. List the free places, from slot 1 upwards. Give the first $m$ to a dummy job, the next $m$ to another, and so on ([chapter 1, padding](01_algorithm.ipynb#Padding-with-dummy-jobs)).

# %% tags=["remove-input"]
sheet.show("padding")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A matching for each machine
#
# An $m$-regular bipartite graph splits into $m$ perfect matchings ([chapter 2, König's theorem](02_existence.ipynb#Regular-graphs-meet-Hall's-condition)). [Kuhn's algorithm in chapter 1](01_algorithm.ipynb#Kuhn's-algorithm) finds them. Any perfect matching will do, so yours may differ.

# %% tags=["remove-input"]
sheet.show("matchings")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The schedule
#
# Any late jobs go last, since further delay costs nothing ([chapter 1, step 4](01_algorithm.ipynb#Step-4:-the-late-jobs-go-last)).

# %% tags=["remove-input"]
sheet.show("schedule")

# %% [markdown] slideshow={"slide_type": "skip"}
# ### The timetable
#
# Each entry is a job's slot on a machine. No job and no machine may have a slot twice ([chapter 1, the checker](01_algorithm.ipynb#First,-a-checker)).

# %% slideshow={"slide_type": "skip"} tags=["remove-input"]
sheet.show("timetable")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The answer
#
# Every late job counts as one, whatever it is worth and however late it is.

# %% tags=["remove-input"]
sheet.show("answer")
