# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Appendix: the solver
#
# This appendix goes beyond the article. It is the manual of the solver: [Python](#Python) and its [other objectives](#Other-objectives), the [commands](#Commands), the [input](#Input-files) and [output](#Output-formats) formats, [testing your own program](#Testing-your-own-program), [explanations](#Explaining-an-instance), [slides](#Slides), [the site](#The-site-and-the-handout) and the [limits](#Limits). The ideas and the timings are in chapters [1](01_algorithm.ipynb), [2](02_existence.ipynb), [3](03_complexity.ipynb) and [4](04_relatives.ipynb).

# %% slideshow={"slide_type": "skip"} tags=["remove-cell"]
from importlib.util import find_spec

if find_spec("opi1sumu") is None:
    raise ModuleNotFoundError(
        "This notebook needs the package opi1sumu. In its source folder, run "
        'pip install ".[notebooks]", and then open the book with: opi1sumu lab'
    )

# %% [markdown]
# ## Python
#
# `solve(deadlines, machines, *, names=None, method="fast", weights=None, objective=None, time_limit=60)` takes any ordered iterable of deadlines, such as a list, a NumPy array or a pandas Series. It schedules every job, the late ones too.

# %%
from dataclasses import replace

from opi1sumu import CheckError, max_on_time, read_instance, solve, verify

schedule = solve([2, 2, 3], machines=2, names=["Desk", "Stool", "Shelf"])
schedule

# %% [markdown]
# | Attribute of a `Schedule` | Meaning |
# |:--|:--|
# | `slots` | Integer array of shape (n, m), in input order: `slots[j, i]` is job j's slot, from 1, on machine i |
# | `on_time` | Boolean array of shape (n,) |
# | `late_count` | The number of late jobs in this schedule |
# | `objective`, `value` | What was minimised, `"late_count"` by default, and its value; 0 for no jobs |
# | `bound` | No schedule has a lower value. It equals `value` when that is proved optimal |
# | `certificate` | A `Certificate` with `jobs`, `slot`, `forced` and `capacity`; `None` if no job is late. [Other objectives](#Other-objectives) differ |
# | `machines`, `deadlines`, `names`, `weights` | The instance. By default the names are "1", "2", …, and the weights `None` |
# | `plot(ax=None)` | Draws the Gantt chart and returns its matplotlib `Axes` |
# | `to_frame()` | A pandas `DataFrame` with the columns of the [CSV](#Output-formats). It needs pandas, which you install yourself |
#
# | `method` | Taught in | On-time jobs | L late jobs |
# |:--|:--|:--|:--|
# | `"fast"` | Chapter 3b | End as early as in any optimal schedule | Packed into the next max(L, m) slots |
# | `"article"` | Chapter 1 | As late as the capped deadlines allow | One after another |
#
# Most instances have many optimal schedules. A release always returns the same one for the same input, unless a time limit cuts the search short. Another release may return a different one, so rely on the value, not on a particular job's slots.
#
# Zero jobs is a valid instance. A deadline below m makes a late job, and a huge one costs nothing. A fractional one is rounded down, with a warning. Infinity means no deadline, and is stored as 2⁶³ − 1. A bad argument raises `TypeError` or `InputError`, which is a `ValueError`.
#
# `max_on_time` gives the count alone, with no schedule.

# %%
max_on_time([2, 2, 3, 10**30], machines=2)

# %% [markdown]
# `verify(schedule, *, time_limit=60)` returns nothing if the schedule is valid and all its claims are true. Otherwise it raises `CheckError`, also a `ValueError`, about the first fault. It checks a certificate with no code of the solvers.

# %%
verify(schedule)

try:
    verify(replace(schedule, slots=schedule.slots.clip(max=3)))
except CheckError as fault:
    print(fault)

# %% [markdown]
# `read_instance(path, machines=None, ...)` reads any of the [input files](#Input-files). Its keywords are the options of the command line, such as `deadline_column="Ready by"`. The `Instance` has `deadlines`, `machines`, `names`, `fine`, `notes` and, with `objective="late_weight"` or `weight_column`, `weights`. The notes, on whatever was skipped or assumed, also go to the logger `opi1sumu`.
#
# `write_schedule(schedule, path, format=None, *, fine=1)` writes every job in any of the [output formats](#Output-formats), and the path `"-"` is standard output. `read_schedule(path)` reads the JSON back.

# %% alt="A Gantt chart of the eight bicycles on three machines: six on time, A and B late"
from matplotlib import pyplot

bicycles = read_instance("data/bicycles.csv", machines=3)
solve(bicycles.deadlines, bicycles.machines, names=bicycles.names).plot()
pyplot.show()

# %% [markdown]
# A large schedule is summarised. Its table shows the first and last jobs, and its chart shows each job as a bar from its first slot to its last. Past 600 jobs, a row stands for several.

# %% alt="An outline of 10,000 jobs on two machines, about half of them late"
from opi1sumu.experiments import FAMILIES

solve(FAMILIES["overloaded"](10_000, 2), machines=2).plot()
pyplot.show()

# %% [markdown]
# ## Other objectives
#
# | `objective` | Minimises | How `verify` checks the optimum |
# |:--|:--|:--|
# | `"max_lateness"` | The largest of end − deadline, which may be negative | By the certificate, which is about the deadlines moved by `value` − 1 |
# | `"total_tardiness"` | The sum of the slots by which jobs are late | It solves again |
# | `"late_weight"`, implied by `weights` | The sum of the late jobs' weights | It solves again, within its own time limit |
#
# [Chapter 4](04_relatives.ipynb) has the methods. Only the first has a certificate, only the last takes weights, and none works with `method="article"`. The command `verify` prints what it did, and the function tells the logger `opi1sumu`.
#
# In the chart, a red line joins each missed deadline to its job's end. The numbers that make up the value are bold, and ≈ marks a rounded one. Where a row stands for several jobs, it shows their largest lateness.

# %% alt="The bicycles with prices: A and G are late, and weigh 60 in all"
prices = [40, 90, 60, 50, 30, 70, 20, 80]
solve(bicycles.deadlines, 3, names=bicycles.names, weights=prices).plot()
pyplot.show()

# %% [markdown]
# **The time limit** matters only with weights. When it runs out, you get the best schedule so far, never worse than "heaviest first", with a `bound` below its `value` and the words "Not proved optimal". The search runs in a second process, which Ctrl-C or the limit stops. Building the schedule comes on top of the limit. `verify` accepts such a schedule, and says whether it could confirm the bound. It refuses a claim of optimality that it cannot confirm.
#
# **Weights** are at least 0 and below 10³⁰⁰. Whole ones below 2⁶³ are kept as they are. If any is not, all become floats, and each counts as the decimal that Python prints for it. Sums and comparisons are exact; only `value` and `bound` are then rounded to floats, and never so that an open gap closes.
#
# **What counts as proved.** A small instance is solved in exact arithmetic. For a larger one we trust the bound of HiGHS to within a quarter of a unit, and give it only whole weights of up to 10⁹ each and 10¹² in all. Weights that need more digits, such as 10⁻⁶ beside 10¹², are split into coarse and fine parts that are solved in turn, or else rounded against the schedule in hand. If two choices still differ by less than about 10⁻⁹ of the heaviest weight, the result may stay "not proved optimal", even with time left.

# %% [markdown]
# ## Commands
#
# | `opi1sumu` … | What it does | Extra |
# |:--|:--|:--|
# | `solve FILE [-m M] [--format F] [-o OUT] [--plot IMAGE]` | Solves an instance. The image may be PNG, SVG, PDF or JPEG | |
# | `verify SCHEDULE [--instance FILE] [--time-limit S]` | Checks a JSON schedule, or a [contest answer](#Testing-your-own-program) against its instance | |
# | `lab [DIR] [--port N] [--no-browser] [--allow-root]` | Opens chapter 1 in JupyterLab | `notebooks` |
# | `explain FILE [-m M] -o OUT [--browser PATH]` | [Works an instance](#Explaining-an-instance) step by step | `notebooks` |
# | `slides [NOTEBOOK ...] [-o DIR] [--pdf] [--browser PATH]` | Exports [decks](#Slides) | `notebooks` |
# | `site [-o DIR] [--pdf] [--browser PATH]` | Builds the [web site and the handout](#The-site-and-the-handout) | `notebooks` |
# | `book build [NAME ...]`, `book check` | Rebuilds or checks the book in a checkout; see the [guide](README.md) | `dev` |
# | `benchmark [-o OUT]` | Measures the book's timings again, in a few minutes | `benchmark` |
#
# `solve` also takes `--method fast|article`, `--objective late-count|late-weight|max-lateness|total-tardiness`, `--time-limit S`, and `--weight-column C`, which implies `late-weight`.
#
# `python -m opi1sumu` does the same. A file may be `-`, for standard input. Results go to standard output, and notes and errors to standard error. A file is written whole or not at all, and never over the input. A device such as `/dev/stdout` is written to where it stands.
#
# | Exit status | Meaning |
# |:--|:--|
# | 0 | Success. Late jobs are no error |
# | 1 | A check found a fault |
# | 2 | Bad input or usage |
# | 130, 141 | Ctrl-C; the reader of the output closed the pipe |
#
# In a checkout, `lab` opens `notebooks/`. Elsewhere it copies the notebooks to DIR, by default `opi1sumu-notebooks`, and keeps every file that is already there. To get a newer chapter after an upgrade, move your copy away. Its kernel *Python 3* is always the Python that has opi1sumu. Steppers and the explorer have controls while the notebook runs, and show a still picture once its kernel is gone; front ends other than JupyterLab and Notebook 7 may show both at once. A notebook that was saved with version 0.1.0 may say "model not found" until you run and save it again.

# %%
import subprocess
import sys


def opi1sumu(arguments, stdin=""):
    """Run the command as a shell would, and print all that it says."""
    command = [sys.executable, "-X", "utf8", "-m", "opi1sumu", *arguments.split()]
    done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8")
    print(done.stderr + done.stdout + f"[exit status {done.returncode}]")


opi1sumu("solve data/bicycles.csv -m 3")

# %% [markdown]
# ## Input files
#
# | Form | Content |
# |:--|:--|
# | Table | The deadlines, down a column or across a row, with names and weights if you like |
# | Plain list | Deadlines separated by spaces, commas or line ends, or `d = (2, 2, 3)` |
# | JSON | `{"machines": 2, "deadlines": [2, 2, 3]}`, with optional `"names"` and `"weights"`; or a JSON schedule |
# | Contest | A line `n m` or `n m v`, then exactly n deadlines. v is the fine for a late job, 1 if absent |
#
# A table is read in three steps.
#
# 1. **The file becomes a grid of cells.** It may be a workbook (XLSX, ODS, XLS), text split by commas, semicolons, tabs or spaces, a Markdown or LaTeX table, or lines such as `Desk: 3`, `1. 3`, `d_1 = 3` and `Desk: d = 3, w = 2`. Text may be in UTF-8, UTF-16, Windows-1251 or Windows-1252. A line that starts with `#`, `%` or `//` is a comment, unless it is a job such as `#7,3`, and a line `m = 3` stands for `-m 3`.
# 2. **The line of deadlines is found** by its label, above the jobs or beside them, within the first 100 rows: *deadline, due, d, d_i, срок*, also with a unit or in a phrase such as *New deadline*. A header above the jobs comes first: under it, a job may be called *D* or *due*. With no label, just one line may hold numbers. Names are labelled *job, name, i, работа* or the like, or are the first text before the deadlines.
# 3. **Every other number is named in a note:** unused columns and JSON keys, titles, footnotes, hidden rows, lines run together. A row such as *Total* is left out if it does sum up the jobs above it. Where a column looks like durations, release dates or weights, the note says what the answer assumes. A clean file gets no note.
#
# 4, 4.0 and 4,00 are the same deadline. 4.5 counts as 4, since only whole slots help, and `inf` or `∞` is no deadline. Weights are read only with `--objective late-weight`, from the line labelled *weight, w, penalty, вес* or *штраф*, or with `--weight-column`.

# %%
opi1sumu("solve - --format csv", "m = 2\njob  A  B  C\np_i  1  2  1\nd_i  2  2  3\n")

# %% [markdown]
# Where two readings remain, the file is refused, and the message names the way out.
#
# | Doubt | Way out |
# |:--|:--|
# | Which line holds the deadlines, names or weights | `--deadline-column`, `--name-column`, `--weight-column`, with a label or a number from 1. `--deadline-column "row 2"` also says that the jobs run across, and `"column 2"` that they run down |
# | Rows of bare numbers may be a table, a list or a contest file | `--deadline-column`, or `--input-format list` or `contest` |
# | Several sheets could hold the jobs | `--sheet`, with a name or a number from 1 |
# | `1,234` may be a fraction or a thousand, and `4,5` one number or two | `--decimal point` or `--decimal comma` |
# | The names come out garbled (this one is not refused) | `--encoding`, such as `koi8-r` |
# | A deadline is a calendar date | Subtract the start date, and divide by the length of an operation |

# %%
opi1sumu("solve - -m 2", "3\n2 5\n1 4\n3 9\n")

# %% [markdown]
# ## Output formats
#
# Without `--format`, an `-o` name that ends in `.csv`, `.tsv`, `.xlsx` or `.json` gets that format, and all else gets the table. If the ending suggests another format, as `.html` or `.pdf` does, a note says what the file holds. `.xls` and `.ods` are refused.
#
# **table** is plain text, for reading. On standard output it is shortened past 60 jobs or 12 machines. Saved with `-o`, it has every job, machine and name in full.
#
# **csv**, **tsv** and **xlsx** have a row for each job: `job`, `deadline`, `on_time`, then the objective's `weight`, `lateness` or `tardiness` if it has one, and the slots `M1`, `M2`, … `solve` reads them back with the same names, unless one holds the character NUL. They do not hold the bound, so a result that is not proved optimal says so on standard error.
#
# - **xlsx** is the one for spreadsheets: it opens the same in any locale. Names are text, and so are whole numbers of more than 15 digits, which a spreadsheet would round.
# - In **csv** and **tsv**, a name that a spreadsheet would run as a formula gets an apostrophe in front, and a file with names outside ASCII starts with a byte-order mark, for Excel. TSV puts quotes only around a name with a quote, outer spaces, or a character that does not print, such as a tab.
# - A job with no deadline has `none` in the table, `inf` in a workbook, and 2⁶³ − 1 in CSV, TSV and JSON. Its lateness is left empty.
#
# **json** holds everything, with the names exactly as they are. `solve` and `verify` both read it. The certificate below says: the 3 jobs with the latest deadlines must do 5 operations by slot 2, where there is room for 4.

# %%
opi1sumu("solve - --format json", '{"machines": 2, "deadlines": [2, 2, 3]}')

# %% [markdown]
# The other objectives have `format_version` 2. It adds `objective`, `value` and `bound`, and under `late_weight` each job's `weight`, all of which read back exactly. Later releases will go on reading both versions.

# %%
weighted = '{"machines": 2, "deadlines": [2, 2, 3], "weights": [5, 0.5, 2]}'
opi1sumu("solve - --objective late-weight --format json", weighted)

# %% [markdown]
# **contest** has the fine v times the number of late jobs, and then a line for each job with its slot on each machine. It has no place for another objective, and refuses one.

# %%
opi1sumu("solve data/contest.txt --format contest")

# %% [markdown]
# ## Testing your own program
#
# `verify` judges an answer in the contest format. It says whether the answer is valid, whether it is optimal, and on which line it first goes wrong. If an invalid answer would be valid with its slots counted from 0, or its table transposed, it says that too. With a fine of 0, every valid answer is optimal.

# %%
for answer in ("10\n3 4\n1 2\n2 1\n", "20\n3 4\n4 3\n1 2\n", "10\n2 3\n0 1\n1 0\n"):
    opi1sumu("verify - --instance data/contest.txt", answer)

# %% [markdown]
# To find the smallest input on which your program crashes, hangs or is wrong, set `PROGRAM` to its command line, such as `["./solution"]`. It must read a contest file from standard input and print its answer. The stand-in here runs the jobs one after another, in order of deadline.

# %%
import numpy as np

from opi1sumu.chapter1.checker import find_clash
from opi1sumu.experiments import Box, find_counterexample

PROGRAM = [sys.executable, "data/one_by_one.py"]


def answers_rightly(deadlines, m):
    n = len(deadlines)
    question = f"{n} {m} 1\n{' '.join(map(str, deadlines))}\n"
    try:
        output = subprocess.check_output(
            PROGRAM, input=question.encode(), stderr=subprocess.DEVNULL, timeout=10
        )
        fine, *slots = map(int, output.split())
        table = np.array(slots, np.int64).reshape(n, m)
    except (subprocess.SubprocessError, ValueError, OverflowError):
        return False
    late = (table.max(axis=1) > deadlines).sum()
    valid = find_clash(table, range(1, n + 1)) is None
    return valid and fine == late == n - max_on_time(deadlines, m)


print(find_counterexample(answers_rightly, Box(machines=3, jobs=4, deadline=5)))

# %% [markdown]
# ## Explaining an instance
#
# `opi1sumu explain FILE [-m M] -o OUT` runs the [worksheet](worksheet.ipynb) on a file, which it reads as `solve` does. It needs the `notebooks` extra, and explains the number of late jobs only.
#
# | `OUT` ends in | You get |
# |:--|:--|
# | `.ipynb` | The executed notebook, with the instance in its first cell |
# | `.html` | A deck that works offline. It leaves out the list of moves and the timetable, which its pictures show |
# | `.pdf` | That deck printed, with a page for each frame; `--browser` names the browser |
#
# - With more than 20 spills, those that one placing causes share a frame.
# - Names label the jobs if all differ and have at most three letters or digits; 7 becomes J7. Otherwise the jobs are lettered, and each name stands beside its letter, cut to 32 characters in text and 24 in pictures. A picture leaves out a name that its font cannot draw.
# - The chapters do not lie beside `OUT`, so links to them become plain references.
#
# ### Homework variants
#
# This recipe draws deadlines until the on-time jobs need a spill and some job is late. The same seed gives the same variant. For a worked key, put the deadlines in a file and run `explain --handout` on it.

# %%
from random import Random

from opi1sumu import draw
from opi1sumu.chapter2.front import heights


def homework(n, m, seed):
    """Return the solved variant. It needs n ≥ m + 2."""
    chance = Random(seed)
    for _ in range(1000):
        deadlines = [chance.randint(m, max(m, n - 1)) for _ in range(n)]
        key = solve(deadlines, m, method="article")
        has_spill = heights(key.deadlines[key.on_time], m, n).max() > m
        if has_spill and key.late_count > 0:
            return key
    raise ValueError(f"found no variant with n = {n} and m = {m}")


for variant in 1, 2, 3:
    key = homework(n=7, m=3, seed=variant)
    late = draw.letters(np.flatnonzero(~key.on_time))
    print(f"Variant {variant}: m = {key.machines}, d = {key.deadlines.tolist()}")
    print(f"  Key: k = {key.on_time.sum()}; late, for instance: {late}")
    print(f"  {key.certificate}")

# %% [markdown]
# ## Slides
#
# `opi1sumu slides` writes each chapter to `slides/` as one HTML file that needs no network. In a deck, the arrow keys or a clicker step through proofs, spills, matchings and the sweep. **S** opens the speaker notes, **F** goes full screen and **Esc** shows all slides. `--pdf` also prints each deck, with a page for each slide and each frame of a stepper.
#
# It takes the chapters from the checkout, or else from the current folder or `opi1sumu-notebooks`, or else from the package. It uses the saved outputs, so run and save a notebook after you edit it. You can also name notebooks of your own.
#
# | In JupyterLab's property inspector | In the deck |
# |:--|:--|
# | Slide type *Slide* or *Sub-Slide* | Starts a slide. If no cell has a type other than *Skip*, each cell that starts with a heading does |
# | *Fragment* | Appears at the next key press |
# | *Notes* | Goes to the speaker notes |
# | *Skip* | Left out |
# | Tag `remove-cell` or `live-only` | Left out, also of the site |
# | Tag `remove-input` or `remove-output` | Shows only the output, or only the code, also on the site |
# | Cell metadata `alt` | The alternative text of the cell's pictures, in place of their captions |
#
# A slide holds about 15 lines of prose, or 19 lines of code of 80 characters at 18 pt. A fuller one shrinks, down to half size, and then scrolls, or in a PDF runs on. Pictures from the web and live widgets are left out. Write a dollar sign as `\\$`.
#
# ## The site and the handout
#
# `opi1sumu site` builds the book in `site/`, from the same saved notebooks as `slides`. Open `index.html` from the disk, or copy the folder to any path of any static host. The pages make no network request, and offer each notebook and deck for download. A broken link, or a picture from the web, stops the build with exit status 1. Links to the web are not checked.
#
# `--pdf` adds `opi1sumu.pdf`, an A4 handout with contents and bookmarks. It has key frames in place of steppers, and the solutions at the back.
#
# **Printing,** for `slides`, `site` and `explain`, needs Chromium, Chrome or Edge: on `PATH`, in its usual place on Windows or macOS, or named by `--browser` or the environment variable `OPI1SUMU_BROWSER`. Page numbers need version 131 or later.
#
# **Overwriting.** These three commands replace only what opi1sumu wrote. They refuse any other file, and also a PDF, a notebook or a file of the site that you have changed since. A PDF from version 0.1.0 has no mark, and is replaced only while its deck lies beside it. A site lists its files in `.opi1sumu-files`. A build removes those that it no longer makes, such as the handout without `--pdf`, and leaves all others alone.
#
# ## Limits
#
# Past these, a command refuses before it allocates the schedule.
#
# | What | At most |
# |:--|--:|
# | Operations, n·m | 100,000,000 |
# | (n + m − 1)·m, for the article's method | 50,000 |
# | Size of a file that is read | 1,024 MiB |
# | Unpacked size of a workbook, with repeated and merged cells written out | 256 MiB |
# | Rows of a table whose jobs run across | 99 |
# | Levels of nesting in JSON | 32 |
# | Digits of a deadline in a file | 4,000 |
# | Jobs, machines, and characters of a name, in a workbook that is written | 1,048,575; 16,381; 32,767 |
# | Jobs and machines, for the worksheet | 24; 8 |
#
# - Near its limit, the article's method can take a minute or two.
# - The fast method runs as plain Python until numba, its compiler, would be quicker. What counts is the work that [the cut into Latin squares](03b_fast_solver.ipynb#Step-7:-cut-out-Latin-squares) leaves, so a million jobs with random deadlines on ten machines need no compiler. Loading compiled code takes about half a second, and pays from about 200,000 operations that must be coloured. Compiling it, the first time, takes a few seconds, and pays from about a million. Many small solves in one process add up in the same way. The schedule is the same either way.
# - Compiled code is cached in `NUMBA_CACHE_DIR` if that is set, else in the package's folder, or in your own cache folder if the package is read-only. An emptied or unreadable cache file is replaced. With nowhere to write, each process compiles again. Without numba everything runs as plain Python, up to about a hundred times more slowly.
# - Unsorted deadlines go through NumPy's sort, whose AVX-512 version is [reported to be slow on AMD Zen 4](https://github.com/numpy/x86-simd-sort/issues/6). With NumPy 2.4, the environment variable `NPY_DISABLE_CPU_FEATURES="X86_V4 AVX512_ICL AVX512_SPR"` makes it use AVX2 instead.
# - A JSON schedule is read whole, and takes several times its size in memory.
# - Delimited text, lists and JSON are read in bulk. Other notations and workbooks go row by row, ten or more times slower, and so does writing a workbook. An XLS file does not tell its formulas, so a sum there is known only by its label or its value.
# - A chart shows every operation for up to 400 operations, 50 slots, and 45 jobs and machines together.
# - A job has no release date, and all operations take the same time.
