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
# This appendix goes beyond the article. It is the manual.
#
# | To | Read |
# |:--|:--|
# | Solve an instance | [Commands](#Commands), [input files](#Input-files), [output formats](#Output-formats), [Python](#Python), [other objectives](#Other-objectives), [limits](#Limits) |
# | Check an answer | [Checking a table](#Checking-a-table), [testing your own program](#Testing-your-own-program) |
# | Teach | [Worked answers](#Explaining-an-instance), [homework](#Homework-variants), [your own lecture](#Your-own-lecture), [slides](#Slides), [the site](#The-site-and-the-handout) |
# | Experiment | [Altered rules](#Altered-rules) |
# | Run the book | [In JupyterLab, or on a host](#Opening-the-book) |
#
# The timings are in chapters [3b](03b_fast_solver.ipynb#The-clock) and [4](04_relatives.ipynb).

# %% slideshow={"slide_type": "skip"} tags=["remove-cell"]
from importlib.util import find_spec

if find_spec("opi1sumu") is None:
    raise ModuleNotFoundError(
        "This notebook needs the package opi1sumu. In its source folder, run "
        'pip install ".[notebooks]", and then open the book with: opi1sumu lab'
    )

# %% tags=["plumbing"]
import subprocess
import sys


def opi1sumu(arguments, stdin=""):
    """Run the command as a shell would, and print all that it says."""
    command = [sys.executable, "-X", "utf8", "-m", "opi1sumu", *arguments.split()]
    done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8")
    print(done.stderr + done.stdout + f"[exit status {done.returncode}]")


# %% [markdown]
# ## Commands
#
# | `opi1sumu` … | What it does | Extra |
# |:--|:--|:--|
# | `solve FILE [-m M] [--format F] [-o OUT] [--plot IMAGE]` | Solves an instance. The image may be PNG, SVG, PDF or JPEG | |
# | `verify SCHEDULE [--instance FILE] [-m M]` | Checks a table, a JSON schedule or a contest answer | |
# | `explain FILE [-m M] -o OUT [--handout]` | Works an instance step by step | `notebooks` |
# | `lab [DIR] [--port N] [--no-browser] [--allow-root]` | Opens the book in JupyterLab | `notebooks` |
# | `slides [NOTEBOOK ...] [-o DIR] [--pdf]` | Exports decks | `notebooks` |
# | `site [-o DIR] [--pdf]` | Builds the web site and the handouts | `notebooks` |
# | `book build [NAME ...]`, `book check` | Rebuilds or checks the book; see the [guide](README.md) | `dev` |
# | `benchmark [-o OUT]` | Measures the book's timings again | `benchmark` |
#
# `solve` and `verify` take `--objective late-count|late-weight|max-lateness|total-tardiness` and `--time-limit S`. `solve` also takes `--method fast|article`.
#
# `python -m opi1sumu` does the same. A file may be `-`, for standard input. Notes and errors go to standard error. A file is written whole or not at all, and never over the input.
#
# The exit status is 0 for success, late jobs or not; 1 if a check finds a fault; 2 for bad input or usage; 130 after Ctrl-C; and 141 for a closed pipe.
#
# In the examples, `opi1sumu("…", text)` runs that command with the text as its standard input.

# %%
opi1sumu("solve data/bicycles.csv -m 3")

# %% [markdown]
# ## Input files
#
# | Form | Content |
# |:--|:--|
# | Table | The deadlines, down a column or across a row, with names and weights if you like. The safest is a CSV file with the header `job,deadline` |
# | Plain list | Deadlines separated by spaces, commas or line ends, or `d = (2, 2, 3)` |
# | JSON | `{"machines": 2, "deadlines": [2, 2, 3]}`, with optional `"names"` and `"weights"`; `{"Desk": 3, "Stool": 4}`; pandas' `to_json()`; or a JSON schedule |
# | Contest | A line `n m` or `n m v`, then exactly n deadlines. v is the fine for a late job, 1 if absent |
#
# **A table** may be a workbook (XLSX, ODS, XLS), text split by commas, semicolons, tabs or spaces, Markdown, LaTeX, or lines such as `Desk: 3`, `1. 3`, `d_1 = 3` and `Desk: d = 3, w = 2`. Text may be in UTF-8, UTF-16, Windows-1251 or Windows-1252. `#`, `%` or `//` starts a comment line, and a line `m = 3` stands for `-m 3`.
#
# **Labels** must stand within the first 100 rows: *deadline, due, d, d_i* or *срок*, and for names *job, name, i* or *работа*. With no label, just one row or column may hold numbers.
#
# **A guess is said.** Where no header, bracket or key marks the jobs, a note gives their number and the first and the last: check that no title was taken for a job. Jobs after an empty row, unused columns and skipped titles get notes too. One lone number above a header is a title. Any other line of numbers that does not fit the table is refused; start it with `#` to leave it out. A row such as *Total* is left out if it does sum up the jobs above it.
#
# 4, 4.0 and 4,00 are the same deadline. 4.5 counts as 4, since only whole slots help, and `inf` or `∞` is no deadline. Weights are read only with `--objective late-weight`, from the line labelled *weight, w, penalty, вес* or *штраф*, or with `--weight-column`. They may be prices, such as `900,00 €`.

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
# | A deadline is a calendar date | Choose another column, or subtract the start date and divide by the length of an operation |

# %% [markdown]
# ## Output formats
#
# `--format` chooses one. Without it, an `-o` name that ends in `.csv`, `.tsv`, `.xlsx` or `.json` does, and all else gets the table. `.xls` and `.ods` are refused.
#
# | Format | Content |
# |:--|:--|
# | `table` | Plain text. On standard output it is shortened past 60 jobs or 12 machines |
# | `csv`, `tsv`, `xlsx` | A row for each job: `job`, `deadline`, `on_time`, the objective's `weight`, `lateness` or `tardiness`, and the slots `M1`, `M2`, … They do not hold the bound |
# | `json` | Everything, with the names exactly as they are |
# | `contest` | The fine v times the number of late jobs, then a line of slots for each job. For the late count only |
#
# - Choose **xlsx** for spreadsheets: it opens the same in any locale. Whole numbers of more than 15 digits are text there.
# - In **csv** and **tsv**, a name that a spreadsheet would run as a formula gets an apostrophe in front, and a file with names outside ASCII starts with a byte-order mark. `solve` reads the same names back, unless one holds the character NUL.
# - A job with no deadline has `none` in the table, `inf` in a workbook, and 2⁶³ − 1 elsewhere. Its lateness is left empty.
#
# The certificate below says: the 3 jobs with the latest deadlines must do 5 operations by slot 2, where there is room for 4.

# %%
opi1sumu("solve - --format json", '{"machines": 2, "deadlines": [2, 2, 3]}')

# %% [markdown]
# The other objectives have `format_version` 2. It adds `objective`, `value` and `bound`, and under `late_weight` each job's `weight`. Later releases will go on reading both versions.

# %% [markdown]
# ## Checking a table
#
# `verify` judges a schedule that you made by hand, in any form of table that `solve` reads, and shows it as it was understood. It exits with 0 if the schedule is valid and optimal; 1 if it breaks a rule, makes a false claim or is not optimal; and 2 if it is not understood.
#
# **A header is believed,** in any order of its columns and any letter case, under a title or not. It can declare two forms.
#
# | A row for each | Header | Cells |
# |:--|:--|:--|
# | Job | `job,M1,M2`, or the machines' own names | The job's slot on each machine |
# | Operation | `job,machine,slot`. In place of `slot`, it may have `start`, `end` or both | A start is the slot less 1. An operation that does not last one unit is a fault |
#
# Jobs go by their names, or by their numbers in the instance. Jobs with no names are 1, 2, … or A, B, …. Under the late count and the late weight, you may leave out the late jobs, or leave their slots empty. A list for one machine needs no column `machine`. In a list's first column, an empty cell repeats the one above it.
#
# **With no such header, the layout is guessed.** Write machines against slots, with a job in each cell, or turn that or the table of jobs on its side. For an idle machine write a dash, nothing, `None`, `NaN` or chapter 1's `x1`. Arrows are refused, as the third answer here is.

# %%
for mine in (
    "job,machine,start\nB,1,0\nB,2,1\nC,2,0\nC,1,1\n",
    "M1: B C A -\nM2: C B - A\n",
    "M1: B -> C\nM2: C -> B\n",
):
    opi1sumu("verify - --instance data/contest.txt", mine)

# %% [markdown]
# - With a contest file as the instance, as here, an answer that is not understood is wrong, and gets 1. So does a false line `Fine: 0`.
# - The columns `on_time`, `ends`, `lateness` and `tardiness` are checked, and under a believed header so is `late`. In a list, `end`, `finish` and `completion` are the operation's, and the others speak of the whole job. Other columns, and lines such as `Late: A`, are not checked: a note names them.
# - A slot 0 may be a start time, so it is refused unless its heading says `slot`. Then it is a fault.
# - Without `--objective`, a column `weight`, `lateness` or `tardiness` sets the objective. A JSON schedule and a contest answer keep their own.
# - If the jobs are numbers, write `job` or `slot` in the corner. Bare numbers with no labels are a contest answer.
# - A table with a column `deadline` needs no `--instance`, if it is a list or its machines are M1, M2, …. With `--instance`, the reading options are about that file, and `--weight-column` makes its weights count. `--sheet` is about the schedule if only that is a workbook.

# %% [markdown]
# ## Python
#
# `solve(deadlines, machines, *, names=None, method="fast", weights=None, objective=None, time_limit=60)` takes any ordered iterable of deadlines, such as a list, a NumPy array or a pandas Series. It schedules every job, the late ones too.

# %%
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
# `method="fast"` (chapter 3b) ends the on-time jobs as early as any optimal schedule does, and packs L late jobs into the next max(L, m) slots. `method="article"` (chapter 1) runs jobs as late as the capped deadlines allow, and the late ones one after another.
#
# Most instances have many optimal schedules. One release always returns the same one, unless a time limit cuts the search short. Across releases, rely only on the value.
#
# Zero jobs is a valid instance. A deadline below m makes a late job, and a huge one costs nothing. A fractional one is rounded down, with a warning. Infinity means no deadline, and is stored as 2⁶³ − 1. A bad argument raises `TypeError` or `InputError`, which is a `ValueError`.
#
# `max_on_time(deadlines, machines)` gives the count alone, with no schedule.
#
# `verify(schedule, *, time_limit=60)` returns nothing if the schedule is valid and all its claims are true. Otherwise it raises `CheckError`, also a `ValueError`, about the first fault. It checks a certificate with no code of the solvers.

# %%
from dataclasses import replace

verify(schedule)

try:
    verify(replace(schedule, slots=schedule.slots.clip(max=3)))
except CheckError as fault:
    print(fault)

# %% [markdown]
# `read_instance(path, machines=None, ...)` reads any of the [input files](#Input-files). Its keywords are the options of the command line, such as `deadline_column="Ready by"`. The `Instance` has `deadlines`, `machines`, `names`, `fine`, `notes` and, with `objective="late_weight"` or `weight_column`, `weights`. The notes also go to the logger `opi1sumu`, as does the verdict of `verify`.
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
# [Chapter 4](04_relatives.ipynb) has the methods. Only the first has a certificate, and none works with `method="article"`. Only the last takes weights; under it, the commands also say what the on-time jobs weigh, which is the profit of "job sequencing with deadlines".
#
# In the chart, a red line joins each missed deadline to its job's end. The numbers that make up the value are bold, and ≈ marks a rounded one. Where a row stands for several jobs, it shows their largest lateness.

# %% alt="The bicycles with prices: A and G are late, and weigh 60 in all"
prices = [40, 90, 60, 50, 30, 70, 20, 80]
solve(bicycles.deadlines, 3, names=bicycles.names, weights=prices).plot()
pyplot.show()

# %% [markdown]
# **The time limit** matters only with weights, and counts from the call. When it runs out, you get the best schedule so far, never worse than "heaviest first", with a `bound` below its `value` and the words "Not proved optimal". The margins and the search stop near the limit; the first guess and the building of the schedule are finished even past it. The search runs in a second process; if that cannot start or stops early, a warning says why. `verify` accepts an unproved schedule, but refuses a claim of optimality that it cannot confirm.
#
# **Weights** are at least 0 and below 10³⁰⁰. Unless all are whole and below 2⁶³, they become floats, and each counts as the decimal that Python prints for it. Sums are exact. Only `value` is rounded, to the nearest float, and an unproved `bound` downwards, so that it stays true and no gap closes. A file from 0.4.0 or earlier may have a bound that was rounded up; `verify` accepts it, and says so.
#
# **What counts as proved.** Chapter 4's margins decide what they can, exactly. If few jobs remain, they are solved in exact arithmetic. Otherwise we trust the bound of HiGHS to within a quarter of a unit, on whole weights of up to 10⁹ each and 10¹² in all. Choices that differ by less than about 10⁻⁹ of the heaviest undecided weight may stay unproved, with a warning.

# %% [markdown]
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
# | States × (slots + operations) of one instance, for `all_ends` and `check_rules` | 40,000,000 |
#
# - A job has no release date, and all operations take the same time.
# - Near its limit, the article's method can take a minute or two.
# - With weights and m in the thousands, the search can take gigabytes, so give it a short time limit; if memory runs out, it stops with a warning.
# - The first large, tightly packed instance waits a few seconds for [numba to compile](03b_fast_solver.ipynb#Kernels). The result is cached in `NUMBA_CACHE_DIR` if that is set, else in the package's folder or your own cache folder. Without numba, such an instance takes up to about a hundred times as long.
# - On AMD Zen 4, NumPy's AVX-512 sort can double the time of a large solve, so with NumPy 2.4 set the environment variable `NPY_DISABLE_CPU_FEATURES="X86_V4 AVX512_ICL AVX512_SPR"`.
# - Delimited text, lists and JSON are read in bulk. Other notations and workbooks are ten or more times slower. A JSON schedule takes several times its size in memory.
# - Tables are for small answers. On our CSV of a million jobs on ten machines, `verify` takes 47 s and 2.3 GB on the processor of chapter 3b, about six times as long as on the JSON. A table's header must stand within the first 100 rows.
# - An XLS file does not tell its formulas, so a sum there is known only by its label or its value.
# - A chart shows every operation for up to 400 operations, 50 slots, and 45 jobs and machines together.

# %% [markdown]
# ## Testing your own program
#
# `verify` also judges an answer in the contest format, and names the first line that is wrong. With a fine of 0, every valid answer is optimal.

# %%
opi1sumu("verify - --instance data/contest.txt", "20\n3 4\n4 3\n1 2\n")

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


box = Box(machines=3, jobs=3, deadline=4, any_order=True)
print(find_counterexample(answers_rightly, box))

# %% [markdown]
# ## Altered rules
#
# [Chapter 2](02_existence.ipynb#Change-the-rules) shows how to write a rule. In a notebook of your own, import `Rules` and `all_ends` from `opi1sumu.chapter2.runs`, and `check_rules` from `opi1sumu.experiments`.
#
# | Call | Returns |
# |:--|:--|
# | `all_ends(deadlines, m, rules=Rules())` | The set of layouts in which a run can stop |
# | `check_rules(rules, box=Box(3, 5, 6))` | A table of the claims. Its `findings` has a `Finding` under `"ends"`, `"one_front"`, `"necessary"` and `"sufficient"`, which is true if the claim fails. The box may also be a list of pairs `(deadlines, m)`; those with some d < m are left out |
#
# A rule must always give the same answer to the same question, and may place a job at most 20 slots after its deadline. One that crashes, or gives a slot or a job that is not there, raises an error that names the call and the instance. A long search shows its progress. At its [limit](#Limits), `all_ends` raises `InputError`, and `check_rules` returns what it has found, with the message.
#
# ## Explaining an instance
#
# `opi1sumu explain FILE [-m M] -o OUT` runs the [worksheet](worksheet.ipynb) on a file. It explains the number of late jobs only. The document names the file, and lists what was assumed in reading it.
#
# | `OUT` ends in | You get |
# |:--|:--|
# | `.pdf`, with `--handout` | At most four A4 pages: the instance, the moves, the tables, the key pictures, the certificate and the timetable. A large instance gets fewer pictures, and may lose the runs, the crossings and the sweep |
# | `.html` | A deck that works offline |
# | `.pdf` | That deck printed, with a page for each frame |
# | `.ipynb` | The executed notebook |
#
# Names label the jobs if all differ and have at most three letters or digits. Otherwise the jobs are lettered, and each name stands beside its letter or in a key below the picture.
#
# ## Homework variants
#
# This recipe draws deadlines until the on-time jobs need a spill and some job is late. No two students get the same deadlines, even in another order. A second run gives the same class, and another `first_seed` a new one, which may share variants with the old.

# %%
from random import Random

from opi1sumu import draw
from opi1sumu.chapter2.front import heights


def homework(n, m, seed):
    """Return a solved variant. It needs n ≥ m + 2."""
    chance = Random(seed)
    for _ in range(1000):
        deadlines = [chance.randint(m, max(m, n - 1)) for _ in range(n)]
        key = solve(deadlines, m, method="article")
        has_spill = heights(key.deadlines[key.on_time], m, n).max() > m
        if has_spill and key.late_count > 0:
            return key
    raise ValueError(f"found no variant with n = {n} and m = {m}")


def whole_class(n, m, students, first_seed=1):
    """Return a solved variant for each student, no two alike."""
    keys = {}
    for seed in range(first_seed, first_seed + 20 * students):
        key = homework(n, m, seed)
        keys.setdefault(tuple(sorted(key.deadlines)), key)
        if len(keys) == students:
            return list(keys.values())
    raise ValueError(f"found only {len(keys)} variants; take more jobs than {n}")


keys = whole_class(n=7, m=3, students=30)
for variant, key in enumerate(keys[:3], 1):
    late = draw.letters(np.flatnonzero(~key.on_time))
    print(f"Variant {variant}: m = {key.machines}, d = {key.deadlines.tolist()}")
    print(f"  Key: k = {key.on_time.sum()}; late, for instance: {late}")
    print(f"  {key.certificate}")

# %% [markdown]
# Each student gets a blank form, and writes in it each job's slot on each machine. Late jobs may stay blank. `hand_out(keys, "homework")` writes the forms into a new folder. Here is the first.

# %%
from pathlib import Path


def blank_form(key):
    machines = [f"M{i}" for i in range(1, key.machines + 1)]
    rows = [["job", "deadline", *machines]]
    for job, deadline in enumerate(key.deadlines):
        rows.append([draw.letters([job]), str(deadline), *[""] * key.machines])
    return "".join(",".join(row) + "\n" for row in rows)


def hand_out(keys, folder):
    Path(folder).mkdir()
    for variant, key in enumerate(keys, 1):
        Path(folder, f"variant_{variant}.csv").write_text(blank_form(key), "utf-8")


print(blank_form(keys[0]))

# %% [markdown]
# | Who | Runs | To |
# |:--|:--|:--|
# | A student | `opi1sumu verify answer.csv` | Check the filled form |
# | You | `opi1sumu verify answer.csv --instance homework/variant_1.csv -m 3` | Check it against the deadlines that you gave |
# | You | `opi1sumu explain homework/variant_1.csv -m 3 -o key.pdf --handout` | Print a worked key |
#
# ## Your own lecture
#
# `Worksheet(deadlines, machines, names=None).show(step)` shows one step of the algorithm on your instance, in words and pictures. Make a notebook `lecture.ipynb` of these cells, run it and save it.
#
# | Cell | Content | Tag |
# |:--|:--|:--|
# | Code | `from opi1sumu.worksheet import Worksheet` | `remove-cell` |
# | Code | `sheet = Worksheet([2, 3, 3, 4, 4], machines=2)` | `remove-cell` |
# | Markdown | `# Five jobs on two machines` | |
# | Markdown | `## The jobs` | |
# | Code | `sheet.show("instance")` | `remove-input` |
# | Markdown | `## Place and spill` | |
# | Code | `sheet.show("spills")` | `remove-input` |
# | Markdown | `## The schedule` | |
# | Code | `sheet.show("schedule")` | `remove-input` |
#
# Then `opi1sumu slides lecture.ipynb --pdf` writes its four slides to `slides/`, as a deck and as a PDF. The steps may come in any order, and the [worksheet](worksheet.ipynb) shows them all:
#
# | Part | Steps |
# |:--|:--|
# | Fill the slots | `instance`, `order`, `windows`, `spills`, `moves`, `stop`, `slots` |
# | Prove that k is right | `heights`, `runs`, `crossings`, `front`, `sweep`, `forced`, `demand`, `certificate` |
# | Choose the machines | `graph`, `padding`, `matchings`, `schedule`, `timetable`, `answer` |
#
# **To shorten a chapter,** give the cells that you do not want the slide type *Skip*. Do not delete them: later cells use what they define.
#
# ## Slides
#
# `opi1sumu slides` writes each chapter to `slides/` as one HTML file that needs no network. It takes the chapters from the checkout, the current folder, `opi1sumu-notebooks` or the package, in that order. You can also name notebooks of your own. It uses the saved outputs, so run and save a notebook after you edit it.
#
# Move with the arrow keys, a clicker, a swipe or the buttons in the corner. **S** opens the speaker notes, **F** goes full screen and **Esc** shows all slides. A link to a heading leads to its slide, also in the deck of another notebook that you export to the same folder.
#
# `--pdf` also prints each deck, with a page for each frame of a stepper. A page has the number of its slide. Folded text is printed open, and links to other decks and files are plain text.
#
# | In JupyterLab's property inspector | Effect |
# |:--|:--|
# | Slide type *Slide* or *Sub-Slide* | Starts a slide. If no cell has a type other than *Skip*, each cell that opens with a heading does. A cell's second heading starts none |
# | *Fragment*; *Notes*; *Skip* | Appears at the next key press; goes to the speaker notes; is left out, but its TeX macros and styles still hold |
# | Tag `remove-cell` or `live-only` | Left out of the deck and the site |
# | Tag `remove-input` or `remove-output` | Only the output shows, or only the code |
# | Tag `plumbing` | The site folds the code, and paper leaves it out |
# | Tag `playground` | The site adds a link to the playground, with the notebook's `M` and `DEADLINES` |
# | Cell metadata `alt` | The alternative text of the cell's pictures |
#
# **A deck shows what JupyterLab shows,** or a note names the slide, the cause and the way out. The exit status stays 0.
#
# | What | In the deck |
# |:--|:--|
# | A slide with a `#` heading and a few lines of prose | Centred, as a title |
# | More than about 15 lines of prose, or 19 of code | It shrinks, and then scrolls; in the PDF it runs on. A wide table or formula shrinks by itself |
# | A picture | Embedded if it is pasted, or is a picture file within the notebook's folder or the current one. No other file is |
# | Plotly, Altair and widgets | A still picture if the output holds one, or else a note |
# | Mermaid; a picture from the web; a film, sound or page in another file | A note |
# | An error | Its last line, and a note |
# | Code that you have collapsed | Its first line |
# | A script that needs no network | It runs, with a note. So open the deck of a stranger's notebook as you would any stranger's page |
#
# Write a dollar sign as `\\$`.
#
# ## The site and the handout
#
# `opi1sumu site` builds the book in `site/`, from the same notebooks as `slides`. Open `index.html` from the disk, or copy the folder to any static host. The pages make no network request. A broken link within the book, or a picture that is missing, on the web, or outside the notebook's folder and the current one, stops the build with exit status 1. Each page opens its deck, and offers its notebook: as a zip if it needs data or pictures.
#
# **Your additions** to a chapter show as in a deck, or get a note. A file in the notebook's folder to which it links is published too, with a note. Every `<details>` with a `<summary>` counts as a solution.
#
# **The playground** lets a reader drag the deadlines and make the spills, within the worksheet's limits and in whole numbers. Its address holds the instance, as in `playground.html?m=3&d=2,3,4,4,6,6,6,7`. Add `#run` to open it at the spills. The browser's Back undoes a change, and restores the fields as they were typed. While a field has a fault, the page and its address keep the last instance that had none, and no job can be added, moved or removed.
#
# **`--pdf`** adds `opi1sumu.pdf`, the book on A4 with the solutions at the back, and a PDF of each chapter without solutions, such as `01_algorithm.pdf`.
#
# **Printing** needs Chromium, Chrome or Edge: on `PATH`, in its usual place, or named by `--browser PATH` or the environment variable `OPI1SUMU_BROWSER`. Page numbers need version 131 or later. A handout whose last page would be nearly empty is printed up to 12% smaller.
#
# **Overwriting.** `slides`, `site` and `explain` replace only what opi1sumu wrote, and no PDF, notebook or file of the site that you have changed since. A site lists its files in `.opi1sumu-files`, and a build removes those that it no longer makes, such as the PDFs without `--pdf`. A PDF from version 0.1.0 is replaced only while its deck lies beside it.
#
# ## Opening the book
#
# In a checkout, `opi1sumu lab` opens `notebooks/`. Elsewhere it copies the notebooks to DIR, by default `opi1sumu-notebooks`, and keeps every file that is already there. **After an upgrade,** move your copies away to get the new ones. Steppers have controls while the notebook runs, and show a still picture otherwise. If an old copy says "model not found", run and save it again.
#
# **In a hosted notebook,** such as Colab, open a notebook of the book, and upload the source as a zip. In a checkout, `git archive -o opi1sumu.zip HEAD` makes one. Then run this in a new first cell, to install the package and copy the data files:
#
# ```text
# !python -m zipfile -e opi1sumu.zip book
# %pip install -q ./book
# !cp -r book/notebooks/data .
# ```
#
# Leave out the extra `notebooks`, which would replace the host's own Jupyter packages. The book is tested this way on the versions that Colab pins: ipykernel 6.17.1, IPython 7.34.0 and ipywidgets 7.7.1. Colab itself is untried. On a host, a stepper may show both its controls and its still picture, and links between notebooks may not work.
