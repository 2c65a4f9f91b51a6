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
# How to solve your own instances: [from Python](#Python), [from the command line](#Commands), the [input](#Input-files) and [output](#Output-formats) formats, [slides](#Slides), and the [limits](#Limits). The ideas are in chapters [1](01_algorithm.ipynb), [2](02_existence.ipynb) and [3](03_complexity.ipynb), and chapter 3 has the timings.
#
# ## Python
#
# `solve(deadlines, machines, *, names=None, method="fast")` takes a sequence, a NumPy array or a pandas Series of deadlines. It schedules every job, the late ones too, and the same input always gives the same schedule.

# %%
from dataclasses import replace

from opi1sumu import max_on_time, read_instance, solve, verify

schedule = solve([2, 2, 3], machines=2, names=["Desk", "Stool", "Shelf"])
schedule

# %% [markdown]
# | Attribute of a `Schedule` | Meaning |
# |:--|:--|
# | `slots` | Integer array of shape (n, m), in input order: `slots[j, i]` is job j's slot, from 1, on machine i |
# | `on_time` | Boolean array of shape (n,) |
# | `late_count` | The number of late jobs, which is as small as it can be |
# | `certificate` | A `Certificate` with `jobs`, `slot`, `forced` and `capacity`; `None` if no job is late |
# | `machines`, `deadlines`, `names` | The instance. Names are "1", "2", … by default |
# | `plot(ax=None)` | Draws the Gantt chart and returns its matplotlib `Axes` |
#
# | `method` | Taught in | On-time jobs | L late jobs |
# |:--|:--|:--|:--|
# | `"fast"` | Chapter 3 | End as early as in any optimal schedule | Packed into the next max(L, m) slots |
# | `"article"` | Chapter 1 | As late as the capped deadlines allow | One after another |
#
# Zero jobs is a valid instance. A deadline below m makes a late job, and a huge one costs nothing. A fractional one is rounded down, with a warning. A bad argument raises `ValueError` or `TypeError`.
#
# `max_on_time` gives the count alone, with no schedule.

# %%
max_on_time([2, 2, 3, 10**30], machines=2)

# %% [markdown]
# `verify` shares no code with the solvers. It returns nothing if the schedule is valid, its claims are true, and its certificate proves it optimal. Otherwise it raises `ValueError` about the first fault.

# %%
verify(schedule)

try:
    verify(replace(schedule, slots=schedule.slots.clip(max=3)))
except ValueError as fault:
    print(fault)

# %% [markdown]
# `read_instance(path, machines=None, ...)` reads any of the [input files](#Input-files). Its keywords are the options of the command line, such as `deadline_column="Ready by"`. The `Instance` has `deadlines`, `machines`, `names`, `fine` and `notes`. The notes, on whatever was skipped or assumed, also go to the logger `opi1sumu`.
#
# `write_schedule(schedule, path, format=None, *, fine=1)` writes any of the [output formats](#Output-formats), and `read_schedule(path)` reads the JSON back.

# %%
from matplotlib import pyplot

bicycles = read_instance("data/bicycles.csv", machines=3)
solve(bicycles.deadlines, bicycles.machines, names=bicycles.names).plot()
pyplot.show()

# %% [markdown]
# A large schedule is summarised. Its table shows the first and last jobs, and its chart shows each job as a bar from its first slot to its last.

# %%
from opi1sumu.experiments import FAMILIES

solve(FAMILIES["overloaded"](10_000, 2), machines=2).plot()
pyplot.show()

# %% [markdown]
# ## Commands
#
# | Command | What it does | Extra |
# |:--|:--|:--|
# | `opi1sumu solve FILE [-m M] [--method fast\|article] [--format F] [-o OUT] [--plot IMAGE]` | Solves an instance. The image may be PNG, SVG, PDF or JPEG | |
# | `opi1sumu verify SCHEDULE [--instance FILE]` | Checks a JSON schedule, or a contest answer against its instance | |
# | `opi1sumu lab [DIR] [--port N] [--no-browser] [--allow-root]` | Opens chapter 1 in JupyterLab | `notebooks` |
# | `opi1sumu slides [NOTEBOOK ...] [-o DIR] [--pdf] [--browser PATH]` | Exports [decks](#Slides) | `notebooks` |
# | `opi1sumu book build [NAME ...]`, `opi1sumu book check` | Rebuilds or checks the book in a checkout; see the [README](README.md) | `dev` |
# | `opi1sumu benchmark [-o OUT]` | Measures chapter 3's timings again, in about five minutes | `benchmark` |
#
# `python -m opi1sumu` does the same. A file may be `-`, for standard input. Results go to standard output, and notes and errors to standard error. A file is written whole or not at all, and never over the input.
#
# | Exit status | Meaning |
# |:--|:--|
# | 0 | Success. Late jobs are no error |
# | 1 | A check found a fault |
# | 2 | Bad input or usage |
# | 130, 141 | Ctrl-C; the reader of the output closed the pipe |
#
# In a checkout, `lab` opens `notebooks/`. Elsewhere it copies the notebooks to DIR, by default `opi1sumu-notebooks`, and keeps every file that is already there. To get a newer chapter after an upgrade, move your copy away.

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
# | Form | Content | Needs `-m` |
# |:--|:--|:--|
# | Table: CSV, TSV, XLSX | A deadline column and, if you like, a name column. Others are ignored | yes |
# | Plain list | Deadlines separated by spaces, commas or line ends | yes |
# | JSON | `{"machines": 2, "deadlines": [2, 2, 3]}`, with optional `"names"`; or a JSON schedule | no |
# | Contest | A line `n m` or `n m v`, then exactly n deadlines. v is the fine for a late job, 1 if absent | no |
#
# - **Encodings:** UTF-8 and UTF-16, with or without a byte-order mark, Windows-1251 and Windows-1252. Any line ends.
# - **Layout:** commas, semicolons or tabs. A title above the header, empty rows and columns, and stray spaces are fine. The header must be within the first 100 rows. With no header, just one column may hold numbers.
# - **Headers,** in any case, with any unit in brackets: *deadline, due, due date, d, d_i, дедлайн, срок*, and *job, name, task, order, id, работа, задача, заказ, название*.
# - **Numbers:** 4, 4.0 and 4,00 are the same. 4.5 counts as 4, since only whole slots help.
#
# Each row that is skipped and each guess gets a note:

# %%
opi1sumu("solve - -m 2 --format csv", "March\n\nРабота;Срок\nСтол;2,00\n=1+1;4,5\n")

# %% [markdown]
# Where a file can be read in two ways, it is refused, and the message names the way out.
#
# | Doubt | Way out |
# |:--|:--|
# | Two columns could hold the deadlines, or none has a known header | `--deadline-column` and `--name-column`, with a header or a number from 1 |
# | Several sheets could hold the jobs | `--sheet`, with a name or a number from 1 |
# | `1,234` or `1.234` may be a fraction or a thousand | `--decimal point` or `--decimal comma` |
# | `4,5` in a list may be one number or two | `--decimal comma` or `--input-format list` |
# | A list starts with a line of two or three numbers, as a contest file does | `--input-format list` |
# | The names come out garbled (this one is not refused) | `--encoding`, such as `koi8-r` |
# | A deadline is a calendar date | Subtract the start date, and divide by the length of an operation |

# %%
opi1sumu("solve - -m 2", "job,deadline\nDesk,2\nStool,2026-03-05\n")

# %% [markdown]
# ## Output formats
#
# Without `--format`, an `-o` name that ends in `.json` or `.csv` gets that format, and all else gets the table.
#
# **table** is for reading. Past 60 jobs or 12 machines it is shortened.
#
# **csv** has a row for each job, as above. A name that a spreadsheet would run as a formula gets an apostrophe in front. A file with names outside ASCII starts with a byte-order mark, for Excel.
#
# **json** holds everything, with the names exactly as they are. `solve` and `verify` both read it, and later releases will go on reading `format_version` 1. The certificate below says: the 3 jobs with the latest deadlines must do 5 operations by slot 2, where there is room for 4.

# %%
opi1sumu("solve - --format json", '{"machines": 2, "deadlines": [2, 2, 3]}')

# %% [markdown]
# **contest** has the fine v times the number of late jobs, and then a line for each job with its slot on each machine.

# %%
opi1sumu("solve data/contest.txt --format contest")

# %% [markdown]
# `verify` judges your own program's answer in this format. It says whether the answer is valid, whether it is optimal, and on which line it first goes wrong.

# %%
for answer in ("10\n3 4\n1 2\n1 3\n", "20\n3 4\n4 3\n1 2\n", "10\n3 4\n1 2\n2 1\n"):
    opi1sumu("verify - --instance data/contest.txt", answer)

# %% [markdown]
# ## Slides
#
# `opi1sumu slides` writes each chapter to `slides/` as one HTML file that needs no network. The arrow keys or a clicker step through proofs, spills, matchings and the sweep. **S** opens the speaker notes, **F** goes full screen and **Esc** shows all slides.
#
# It takes the chapters from the checkout, or else from the current folder or `opi1sumu-notebooks`, or else from the package. It uses the saved outputs, so run and save a notebook after you edit it. You can also name notebooks of your own.
#
# | In JupyterLab's property inspector | In the deck |
# |:--|:--|
# | Slide type *Slide* or *Sub-Slide* | Starts a slide. With no slide types at all, each cell that starts with a heading does |
# | *Fragment* | Appears at the next key press |
# | *Notes* | Goes to the speaker notes |
# | *Skip*, or the tag `remove-cell` | Left out |
# | Tag `remove-input` or `remove-output` | Shows only the output, or only the code |
#
# A slide holds about 15 lines. A fuller one shrinks, down to half size, and then scrolls, or in a PDF runs on. Pictures from the web and live widgets are left out. Write a dollar sign as `\\$`.
#
# `--pdf` also prints each deck, with a page for each slide and each frame of a stepper. It needs Chromium or Chrome: on `PATH`, or named by `--browser` or the environment variable `OPI1SUMU_BROWSER`.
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
# | Unpacked size of a workbook | 256 MiB |
# | Levels of nesting in JSON | 32 |
# | Digits of a deadline in a file | 4,000 |
#
# - Near its limit, the article's method can take a minute or two.
# - From about 20,000 operations on, the fast method runs compiled. The first such run after installing spends some seconds on compiling, and later ones load the result from a cache. That is the package's folder, or your own cache folder if the package is read-only, or `NUMBA_CACHE_DIR`. With nowhere to write, each process compiles again.
# - A JSON schedule is read whole, and takes several times its size in memory.
# - Workbooks are read many times more slowly than CSV. Old `.xls` files and `.ods` files are not read.
# - A chart shows every operation for up to 400 operations, 50 slots, and 45 jobs and machines together.
# - A job has no release date and no weight, and all operations take the same time.
