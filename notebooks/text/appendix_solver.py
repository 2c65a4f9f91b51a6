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
# This is the manual, and it goes beyond the article. Each section opens with the way that we recommend. The [reference](#Reference) at the end holds the [limits](#Limits) and the rare cases.
#
# - **Solve:** [commands](#Commands), [input](#Input-files), [output](#Output-formats), [Python](#Python), [other objectives](#Other-objectives).
# - **Check:** [a table](#Checking-a-table), [a program](#Testing-your-own-program), [altered rules](#Altered-rules).
# - **Teach:** [worked answers](#Explaining-an-instance), [homework](#Homework-variants), [lectures](#Your-own-lecture), [slides](#Slides), [the site](#The-site-and-the-handout).
# - **Run** [the book](#Opening-the-book).

# %% slideshow={"slide_type": "skip"} tags=["remove-cell"]
# Stop with advice if the package is missing.
from importlib.util import find_spec

if find_spec("opi1sumu") is None:
    raise ModuleNotFoundError(
        "This notebook needs the package opi1sumu. The front page of the book's site "
        "offers it in opi1sumu-book.zip, with the commands. In the package's folder, "
        'run pip install ".[notebooks]", and then open the book with: opi1sumu lab'
    )

# %% tags=["plumbing"]
# Run the examples' commands.
import subprocess
import sys


def opi1sumu(arguments, stdin=""):
    command = [sys.executable, "-X", "utf8", "-m", "opi1sumu", *arguments.split()]
    done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8")
    print(done.stderr + done.stdout + f"[exit status {done.returncode}]")


# %% [markdown]
# ## Commands
#
# Give `opi1sumu solve` a file of deadlines and the number of machines. Here, `opi1sumu("…")` stands for your shell.

# %%
opi1sumu("solve data/bicycles.csv -m 3")

# %% [markdown]
# | `opi1sumu` … | What it does |
# |:--|:--|
# | `solve FILE [-m M] [-o OUT] [--plot IMAGE]` | Solves an instance, and draws it as PNG, SVG, PDF or JPEG |
# | `verify SCHEDULE [--instance FILE] [-m M]` | Checks an answer |
# | `explain FILE [-m M] -o OUT [--handout]` | Works an instance step by step |
# | `lab [DIR] [--port N] [--no-browser] [--allow-root]` | Opens the book in JupyterLab |
# | `slides [NOTEBOOK ...] [-o DIR] [--pdf]` | Exports decks |
# | `site [-o DIR] [--pdf]` | Builds the web site |
# | `book build [NAME ...]`, `book check` | Maintains the book; see the [guide](README.md) |
# | `benchmark [-o OUT]` | Repeats the timings of chapters [3b](03b_fast_solver.ipynb#The-clock) and [4](04_relatives.ipynb#The-clock) |
#
# `explain`, `lab`, `slides` and `site` need the extra `notebooks`; `book` needs `dev`, and `benchmark` needs `benchmark`.
#
# ## Input files
#
# Write a CSV file with the header `job,deadline`. Here the file is `-`, for standard input.

# %%
opi1sumu("solve - -m 2", "job,deadline\nDesk,2\nStool,2\nShelf,3\n")

# %% [markdown]
# `solve` reads four forms:
#
# - **A table** has the deadlines down a column or across a row, with names and weights if you like.
# - **A list** separates them by spaces, commas or line ends, or reads `d = (2, 2, 3)`.
# - **JSON** looks like `{"machines": 2, "deadlines": [2, 2, 3]}`, with optional `"names"` and `"weights"`.
# - **A contest file** has a line `n m` or `n m v`, and then exactly n deadlines. The fine v for a late job is 1 if absent.
#
# Read the notes that it prints: they tell of each guess, unused column and skipped title. A file with two possible readings is refused, and the message names [the way out](#Unusual-input).
#
# ## Output formats
#
# Name the file with `-o`. The endings `.xlsx`, `.csv`, `.tsv` and `.json` choose their format, and other names get the plain `table`. Take `.xlsx` for a spreadsheet: it opens the same in any locale. Take JSON for a program: it holds everything, with the names unchanged. `--format` overrides the ending, and also offers `contest`.

# %%
opi1sumu("solve data/contest.txt --format json")

# %% [markdown]
# The certificate proves optimality: the 3 jobs with the latest deadlines must do 5 operations by slot 2, where there is room for 4.
#
# ## Python
#
# Give `solve` the deadlines as a list, a NumPy array, a pandas Series or any other ordered iterable. It schedules every job, the late ones too.

# %%
from opi1sumu import read_instance, solve

solve([2, 2, 3], machines=2, names=["Desk", "Stool", "Shelf"])

# %% [markdown]
# | Attribute of the `Schedule` | Meaning |
# |:--|:--|
# | `slots` | An (n, m) integer array in input order: `slots[j, i]` is job j's slot, from 1, on machine i |
# | `on_time`, `late_count` | A Boolean array by job, and the number of late jobs |
# | `objective`, `value` | What was minimised, `"late_count"` by default, and its value |
# | `bound` | No schedule has a lower value. It equals `value` when that is proved optimal |
# | `certificate` | A `Certificate` with `jobs`, `slot`, `forced` and `capacity`; `None` if no job is late. [Other objectives differ](#Weights-and-proofs) |
# | `machines`, `deadlines`, `names`, `weights` | The instance. By default the names are "1", "2", …, and the weights `None` |
# | `plot(ax=None)` | Draws the Gantt chart, and returns its matplotlib `Axes` |
# | `to_frame()` | The [CSV's columns](#Written-files) as a `DataFrame`; install pandas yourself |
#
# `read_instance` reads any input file. The [other functions](#The-functions) count, verify and write.

# %% alt="A Gantt chart of the eight bicycles on three machines: six on time, A and B late"
from matplotlib import pyplot

bicycles = read_instance("data/bicycles.csv", machines=3)
solve(bicycles.deadlines, bicycles.machines, names=bicycles.names).plot()
pyplot.show()

# %% [markdown]
# ## Other objectives
#
# If some jobs matter more, give `weights`, and `solve` minimises the weight of the late jobs.

# %% alt="The bicycles with prices: A and G are late, and weigh 60 in all"
prices = [40, 90, 60, 50, 30, 70, 20, 80]
solve(bicycles.deadlines, 3, names=bicycles.names, weights=prices).plot()
pyplot.show()

# %% [markdown]
# A red line joins each missed deadline to its job's end. The numbers that make up the value are bold, and ≈ marks a rounded one. [Chapter 4](04_relatives.ipynb) has the methods for three objectives:
#
# - `objective="max_lateness"` minimises the largest of end − deadline, which may be negative.
# - `"total_tardiness"` minimises the sum of the slots by which jobs are late.
# - `"late_weight"` is implied by `weights`, and no other takes them. The commands also say what the on-time jobs weigh, which is the profit of "job sequencing with deadlines".
#
# The commands `solve` and `verify` take `--objective`, with a hyphen as in `late-weight` or `late-count`, and [`--time-limit`](#Weights-and-proofs).
#
# ## Checking a table
#
# Write a row for each job, with its slot on each machine, under the header `job,M1,M2`. `verify` shows the schedule as it was understood, and then judges it.

# %%
opi1sumu("verify - --instance data/contest.txt", "job,M1,M2\nB,1,2\nC,2,1\n")

# %% [markdown]
# Jobs go by their names or numbers in the instance; unnamed jobs are 1, 2, … or A, B, …. Under the late count and the late weight, you may omit the late jobs or their slots. You may also list the operations under `job,machine,slot`, or use [another layout](#Unusual-answers).
#
# The exit status is 0 for a valid and optimal schedule. It is 1 if the schedule breaks a rule, makes a false claim or is not optimal, and 2 if it is not understood.
#
# ## Testing your own program
#
# Give `check_solver` a function that returns a `Schedule`, or a row of m slots for each job. It tries a `Box`: every instance with up to 3 machines, 4 jobs and deadline 5, in any order. It draws your smallest failure beside an optimal timetable.

# %%
from opi1sumu.experiments import Box, check_solver


def in_turn(deadlines, m):
    return [[job * m + i + 1 for i in range(m)] for job in range(len(deadlines))]


check_solver(in_turn)

# %% [markdown]
# To test a separate program, put its command line in `PROGRAM`, such as `["./solution"]`. It must read a contest file from standard input, and print a [contest answer](#Written-files). Each instance starts it anew, so begin with a small box. A crash or a hang counts as no answer.

# %%
import numpy as np

PROGRAM = [sys.executable, "data/one_by_one.py"]


def run_program(deadlines, m):
    question = f"{len(deadlines)} {m} 1\n{' '.join(map(str, deadlines))}\n"
    output = subprocess.check_output(
        PROGRAM, input=question, text=True, stderr=subprocess.DEVNULL, timeout=10
    )
    fine, *slots = map(int, output.split())
    table = np.reshape(slots, (len(deadlines), m))
    assert fine == sum(table.max(axis=1) > deadlines), "wrong fine"
    return table


print(check_solver(run_program, Box(machines=2, jobs=2, deadline=3, any_order=True)))

# %% [markdown]
# ## Altered rules
#
# Replace a rule as [chapter 2](02_existence.ipynb#Change-the-rules) explains, and call `check_rules`. It tries the proof's claims on every order of moves, and draws each failure. This rule spills straight to slot 0.

# %%
from opi1sumu.chapter2.runs import Rules
from opi1sumu.experiments import check_rules

check_rules(Rules(target=lambda slots, source, m: 0), Box(2, 3, 4))

# %% [markdown]
# ## Explaining an instance
#
# For a worked answer on at most four A4 pages, run:
#
# ```sh
# opi1sumu explain data/bicycles.csv -m 3 -o answer.pdf --handout
# ```
#
# The handout shows every step that an exam asks for, from the moves to the matchings and the certificate. When space runs out, it drops the proof's pictures first, and then gives the algorithm's steps in words and tables.
#
# Without `--handout` you get the whole [worksheet](worksheet.ipynb): an executed notebook for `.ipynb`, an offline deck for `.html`, or that deck printed for `.pdf`. Every form names the file and lists what was assumed in reading it. Only the late count is explained.
#
# ## Homework variants
#
# Give each student a variant from `whole_class`. It draws deadlines until the on-time jobs need a spill and some job is late. No two students get the same deadlines, even in another order. A second run gives the same class; another `first_seed` gives a new one, which may share variants with the old.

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
# `hand_out(keys, "homework")` writes a blank form for each student into a new folder. Here is the first.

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
# A student fills in the slots, and checks them with `opi1sumu verify answer.csv`. You check them against the deadlines that you gave, with `opi1sumu verify answer.csv --instance homework/variant_1.csv -m 3`. For a worked key, run `explain --handout -m 3 -o key.pdf` on the blank form.
#
# ## Your own lecture
#
# Build it from `Worksheet(deadlines, machines, names=None).show(step)`, which shows a step on your instance in words and pictures. Make `lecture.ipynb` of these cells, run it and save it.
#
# | Cell | Content | Tag |
# |:--|:--|:--|
# | Code | `from opi1sumu.worksheet import Worksheet` | `remove-cell` |
# | Code | `sheet = Worksheet([2, 3, 3, 4, 4], machines=2)` | `remove-cell` |
# | Markdown | `# Five jobs` | |
# | Markdown | `## The jobs` | |
# | Code | `sheet.show("instance")` | `remove-input` |
# | Markdown | `## Place and spill` | |
# | Code | `sheet.show("spills")` | `remove-input` |
# | Markdown | `## The schedule` | |
# | Code | `sheet.show("schedule")` | `remove-input` |
#
# Then `opi1sumu slides lecture.ipynb --pdf` makes its four slides. The worksheet shows all of these steps, and you may take them in any order:
#
# | Part | Steps |
# |:--|:--|
# | Fill the slots | `instance`, `order`, `windows`, `spills`, `moves`, `stop`, `slots` |
# | Prove k | `heights`, `runs`, `crossings`, `front`, `sweep`, `forced`, `demand`, `certificate` |
# | Choose the machines | `graph`, `padding`, `matchings`, `schedule`, `timetable`, `answer` |
#
# To shorten a chapter instead, give cells the slide type *Skip*. Do not delete them, since later cells use what they define.
#
# ## Slides
#
# Run `opi1sumu slides`. It writes each chapter, or each notebook that you name, to `slides/` as one HTML file that needs no network. A deck [shows](#What-a-document-shows) the saved outputs, so run and save after an edit. `--pdf` also [prints](#Publishing-and-printing) each deck.
#
# Move with the arrow keys, a clicker, a swipe or the corner's buttons. **S** opens the speaker notes, **F** goes full screen and **Esc** shows all slides. A link to a heading leads to its slide, and the browser's Back returns.
#
# | In JupyterLab's property inspector | Effect |
# |:--|:--|
# | Slide type *Slide* or *Sub-Slide* | Starts a slide |
# | *Fragment*; *Notes*; *Skip* | Appears at the next key press; goes to the speaker notes; is left out |
# | Tag `remove-cell` or `live-only` | Left out of the deck and the site |
# | Tag `remove-input` or `remove-output` | Only the output shows, or only the code |
# | Tag `plumbing` | The site folds the code, and paper leaves it out |
# | Tag `playground` | The site links to the playground, with the notebook's `M` and `DEADLINES` |
# | Cell metadata `alt` | The alternative text of the cell's pictures |
#
# ## The site and the handout
#
# Run `opi1sumu site --pdf`, and open `site/index.html` or copy the folder to any static host. The pages make no network request. Each chapter offers its notebook and its deck, which links back. `--pdf` adds `opi1sumu.pdf`, the book on A4 with the solutions at the back, and a PDF of each chapter without them, such as `01_algorithm.pdf`.
#
# In the **playground**, a reader drags the deadlines and makes the spills. Its address holds the instance, as in `playground.html?m=3&d=2,3,4,4,6,6,6,7`. Add `#run` to open it at the spills.
#
# ## Opening the book
#
# Run `opi1sumu lab`. In a checkout it opens `notebooks/`. Elsewhere it copies the notebooks to DIR, by default `opi1sumu-notebooks`, and keeps every file that is already there, also [after an upgrade](#Hosts-and-old-files). A cell that shows one grey line is folded, and a click opens it. Steppers have controls while the notebook runs, and show a still picture otherwise.
#
# If you have only the site, download `opi1sumu-book.zip` from its front page. It holds the notebooks, their data, the package and the commands to run.
#
# On [a host such as Colab](#Hosts-and-old-files), upload that zip and a notebook. Then install the package from a new first cell:
#
# ```text
# !python -m zipfile -e opi1sumu-book.zip .
# %pip install -q ./opi1sumu-book
# !cp -r opi1sumu-book/notebooks/data .
# ```

# %% [markdown]
# ## Reference
#
# ### Limits
#
# Past these limits, a command refuses before it allocates the schedule, and a search stops.
#
# | What | At most |
# |:--|--:|
# | Operations, n·m | 100,000,000 |
# | (n + m − 1)·m, for the article's method | 50,000 |
# | Size of a file that is read | 1,024 MiB |
# | Unpacked workbook, with repeated and merged cells written out | 256 MiB |
# | Rows of a table whose jobs run across | 99 |
# | Levels of nesting in JSON | 32 |
# | Digits of a deadline in a file | 4,000 |
# | Jobs, machines and a name's characters, in a written workbook | 1,048,575; 16,381; 32,767 |
# | Jobs and machines, for the worksheet and the playground | 24; 8 |
# | States × (slots + operations) of one instance, for `all_ends` and `check_rules` | 40,000,000 |
# | Instances in a box, for `check_solver` and `check_rules` | 100,000,000 |
# | Steps of their search for one instance's optimum | 20,000,000 |
#
# - Jobs have no release dates, and all operations take the same time.
# - Near its limit, the article's method can take a minute or two.
# - The first large, tightly packed instance waits a few seconds for [numba to compile](03b_fast_solver.ipynb#Kernels). The result is cached in `NUMBA_CACHE_DIR` if that is set, else in the package's folder or your own cache folder. Without numba, such an instance takes up to about a hundred times as long.
# - On AMD Zen 4, NumPy's AVX-512 sort can double the time of a large solve. With NumPy 2.4, set `NPY_DISABLE_CPU_FEATURES="X86_V4 AVX512_ICL AVX512_SPR"` in the environment.
# - Workbooks and other notations are read ten or more times slower than delimited text, lists and JSON. A JSON schedule takes several times its size in memory.
# - Verify a large schedule as JSON. A CSV of a million jobs on ten machines takes about six times as long: 47 s and 2.3 GB on chapter 3b's processor.
# - A chart shows every operation for up to 400 operations, 50 slots, and 45 jobs and machines together. Past that, each job is a bar from its first slot to its last. Past 600 jobs, a row stands for several, and shows their largest lateness.
#
# ### Every command
#
# A command exits with 0 for success, late jobs or not; 1 if a check finds a fault; 2 for bad input or usage; 130 after Ctrl-C; and 141 for a closed pipe. Any file may be `-`, for standard input. Notes and errors go to standard error. `python -m opi1sumu` is the same command.
#
# ### Unusual input
#
# **A table** may be a workbook (XLSX, ODS, XLS), text split by commas, semicolons, tabs or spaces, Markdown, LaTeX, or lines such as `Desk: 3`, `1. 3`, `d_1 = 3` and `Desk: d = 3, w = 2`. Text may be in UTF-8, UTF-16, Windows-1251 or Windows-1252. `#`, `%` or `//` starts a comment line, and a line `m = 3` stands for `-m 3`. JSON may also be `{"Desk": 3, "Stool": 4}`, pandas' `to_json()` or a schedule.
#
# **Labels** must stand within the first 100 rows. Deadlines are labelled *deadline, due, d, d_i* or *срок*; names *job, name, i* or *работа*; and weights *weight, w, penalty, вес* or *штраф*. With no label, just one row or column may hold numbers. Weights are read only with `--objective late-weight` or `--weight-column`, and may be prices, such as `900,00 €`.
#
# **Guesses.** Where no header, bracket or key marks the jobs, a note gives their number, the first and the last: check that no title was taken for a job. Jobs after an empty row also get a note. One lone number above a header is a title. Any other stray line of numbers is refused, unless you make it a comment. A row such as *Total* is left out if it does sum up the jobs above it. XLS hides its formulas, so there only a label or the value reveals a sum.
#
# **Deadlines.** 4, 4.0 and 4,00 are the same. 4.5 counts as 4, since only whole slots help, and `inf` or `∞` is no deadline. Calendar dates are refused: choose another column, or subtract the start date and divide by an operation's length.
#
# | Doubt | Way out |
# |:--|:--|
# | Which line holds what | `--deadline-column`, `--name-column` or `--weight-column`, with a label or a number from 1 |
# | Whether the jobs run across or down | `--deadline-column "row 2"` or `"column 2"` |
# | Bare numbers may be a table, a list or a contest file | `--deadline-column`, or `--input-format list` or `contest` |
# | Which sheet holds the jobs | `--sheet`, with a name or a number from 1 |
# | `1,234` may be a fraction or a thousand, and `4,5` one number or two | `--decimal point` or `comma` |
# | Garbled names, which are not refused | `--encoding`, such as `koi8-r` |
#
# ### Written files
#
# A file is written whole or not at all, and never over the input. `-o` refuses `.xls` and `.ods`.
#
# - On standard output, `table` is shortened past 60 jobs or 12 machines. It shows the first and last jobs, as a large printed `Schedule` does.
# - `csv`, `tsv` and `xlsx` have a row for each job, with the columns `job`, `deadline`, `on_time`, the objective's `weight`, `lateness` or `tardiness`, and the slots `M1`, `M2`, …. They do not hold the bound. In `xlsx`, whole numbers of more than 15 digits are text.
# - In `csv` and `tsv`, an apostrophe guards a name that a spreadsheet would run as a formula, and names outside ASCII bring a byte-order mark. `solve` reads the same names back, unless one holds the character NUL.
# - Under the other objectives, `json` has `format_version` 2. It adds `objective`, `value`, `bound` and, with weights, each job's `weight`. Later releases will go on reading both versions.
# - `contest` is for the late count only. It has v times that count, and then a line of slots for each job.
# - A job with no deadline has `none` in the table, `inf` in a workbook, and 2⁶³ − 1 elsewhere. Its lateness is left empty.
#
# ### Unusual answers
#
# `verify` reads any form of table that `solve` reads, a JSON schedule, or a contest answer.
#
# **The header** `job,M1,M2` or `job,machine,slot` may stand within the first 100 rows, in any order and letter case. Machines may have their own names. A list of operations may have `start`, `end` or both in place of `slot`. A start is the slot less 1, so starts count from 0. An operation that does not last one unit is a fault. If `start` equals `end` in every row, the list is refused. A list for one machine needs no column `machine`, and an empty cell in a list's first column repeats the one above it.
#
# A header is doubted if it yields no operation, is wider than every row, or has the wrong number of machines. A guess that explains the table then replaces it. Beside named machines, a column such as `slack` could be one more. If that could change the verdict, the table is refused; write M1, M2, … instead. A table with no operation has every job late, but is refused if cells were left unread. A slot 0 may be a start time, so it is refused; under the heading `slot` it is a fault.
#
# **With no such header, the layout is guessed.** You may write machines against slots, as in `M1: B C A -`, or swap rows and columns. For an idle machine write a dash, nothing, `None`, `NaN` or chapter 1's `x1`. Arrows are refused. If the jobs are numbers, write `job` or `slot` in the corner, since bare numbers are a contest answer.
#
# **Claims.** The columns `on_time`, `ends`, `lateness` and `tardiness` are checked, and under a believed header so is `late`. In a list they speak of the whole job, while `end`, `finish` and `completion` are the operation's. Other columns, and lines such as `Late: A`, only get a note. Under `result` or `status`, 0 and 1 are ignored. Without `--objective`, a column `weight`, `lateness` or `tardiness` sets the objective. A JSON schedule and a contest answer keep their own.
#
# **The instance.** A table with a column `deadline` needs no `--instance`, if it is a list or its machines are M1, M2, …. With `--instance`, the reading options apply to that file, and `--weight-column` makes its weights count. If the schedule is the only workbook, `--sheet` applies to it.
#
# **Contests.** `verify` names the first wrong line of a contest answer. With a fine of 0, every valid answer is optimal. Against a contest file, an answer that is not understood gets 1, and so does a false line `Fine: 0`.
#
# ### The functions
#
# Import these, and the two errors, from `opi1sumu`.
#
# - `solve(deadlines, machines, *, names=None, method="fast", weights=None, objective=None, time_limit=60)` raises `TypeError` or `InputError` for a bad argument.
# - `max_on_time(deadlines, machines)` gives the count alone, with no schedule.
# - `verify(schedule, *, time_limit=60)` returns nothing if the schedule is valid and its claims are true. Otherwise it raises `CheckError` about the first fault. Like `InputError`, that is a `ValueError`.
# - `read_instance(path, machines=None, ...)` takes the command's options as keywords, such as `deadline_column="Ready by"`. The `Instance` has `deadlines`, `machines`, `names`, `fine`, `notes` and, with `objective="late_weight"` or `weight_column`, `weights`. The notes and `verify`'s verdict go to the logger `opi1sumu`.
# - `write_schedule(schedule, path, format=None, *, fine=1)` writes every job, to standard output if the path is `"-"`. `read_schedule(path)` reads the JSON back.
#
# The method `fast` (chapter 3b) ends the on-time jobs as early as any optimal schedule does, and packs L late jobs into the next max(L, m) slots. The method `article` (chapter 1; `solve --method`) is for the late count only. It runs jobs as late as the capped deadlines allow, and the late ones one after another.
#
# Most instances have many optimal schedules. One release always returns the same, unless a time limit cuts the search short. Across releases, rely only on the value.
#
# Zero jobs is a valid instance, of value 0. A deadline below m makes a late job, and a huge one costs nothing. A fraction is rounded down with a warning, and infinity is stored as 2⁶³ − 1.
#
# ### Weights and proofs
#
# `verify` checks a certificate with no code of the solvers. Under `max_lateness`, it refutes a lateness of `value` − 1. Tardiness and weights have no certificate, so `verify` solves again, with weights within its own time limit. It accepts an unproved schedule, but refuses a claim of optimality that it cannot confirm.
#
# **The time limit** matters only with weights, and counts seconds from the call. Near it, the search stops, and you get the best schedule so far, marked "Not proved optimal", with a `bound` below its `value`. It is never worse than "heaviest first", which is finished even past the limit. The search runs in a second process; if that cannot start, stops early or runs out of memory, a warning says why. With m in the thousands it can take gigabytes, so give it a short limit.
#
# **Weights** are at least 0 and below 10³⁰⁰. Unless all are whole and below 2⁶³, they become floats, and each counts as the decimal that Python prints for it. Sums are exact. At the end, `value` is rounded to the nearest float. An unproved `bound` is rounded down, so it stays true and no gap closes.
#
# **What counts as proved.** Chapter 4's margins decide what they can, exactly. If few jobs remain, they are solved in exact arithmetic. Otherwise we trust the bound of HiGHS to within a quarter of a unit, on whole weights of up to 10⁹ each and 10¹² in all. Choices that differ by less than about 10⁻⁹ of the heaviest undecided weight may stay unproved, with a warning.
#
# ### Searches
#
# `check_solver` counts an instance against the first claim that it breaks. `check_rules` tries `Box(3, 5, 6)` by default, and leaves out instances with some d < m. Both also take any pairs `(deadlines, m)`. The printed table's first column has the keys of `findings`; a `Finding` is true if its claim fails. If your code prints, only 10 lines show. If it crashes, you get the message, your own line and the instance.
#
# A rule must always give the same answer to the same question, give only slots and jobs that exist, and place no job more than 20 slots after its deadline. If it does not, or crashes, an error names the call. `all_ends(deadlines, m, rules=Rules())`, from `opi1sumu.chapter2.runs`, returns the set of layouts in which a run can stop. A long search shows its progress. Too large a box is refused. At too large an instance, `all_ends` raises `InputError`, while a check returns its findings and says so.
#
# ### What a document shows
#
# A deck shows what JupyterLab shows, your own styles included. Where it cannot, a note names the slide, the cause and the way out, and the exit status stays 0. The site treats your additions to a chapter alike.
#
# - If no cell has a slide type other than *Skip*, each cell that opens with a heading starts a slide; its second heading starts none. A `#` heading with a few lines of prose is centred. A skipped cell's TeX macros and styles still hold.
# - Past about 15 lines of prose, or 19 of code, a slide shrinks and then scrolls; in the PDF it runs on. A wide table or formula shrinks by itself. The note "too full" is an estimate, except with `slides --pdf`.
# - Links work between decks that you export to one folder. A link to a skipped heading becomes text.
# - A picture is embedded only if it is pasted, or is a picture file within the notebook's folder or the current one.
# - Plotly, Altair and widgets show a still picture if the output holds one, or else get a note. Mermaid, pictures from the web, and films, sounds or pages in other files always get one.
# - An error shows its last line, with a note. Collapsed code shows its first line. MyST directives and roles show as code. Write a dollar sign as `\\$`.
# - A script that needs no network runs, with a note. So treat the deck of a stranger's notebook as any stranger's page.
# - In the worksheet, names label the jobs if all differ and have at most three letters or digits. Otherwise jobs are lettered, with the names beside them or in a key.
#
# ### Publishing and printing
#
# `slides` and `site` take the chapters from the checkout, the current folder, `opi1sumu-notebooks` or the package, in that order. A broken link within the book, or a picture that cannot be embedded, stops `site` with exit status 1. A linked file in the notebook's folder is published too, with a note. A notebook that needs data or pictures is offered as a zip. Every `<details>` with a `<summary>` counts as a solution.
#
# The playground takes whole numbers. Back undoes a change, and restores the fields as they were typed. While a field has a fault, the page and its address keep the last good instance, and no job can be added, moved or removed.
#
# Printing needs Chromium, Chrome or Edge: on `PATH`, in its usual place, or named by `--browser PATH` or the environment variable `OPI1SUMU_BROWSER`. Page numbers need version 131 or later. A printed deck has a page for each frame of a stepper, with its slide's number. Folded text is printed open, and links to other files are plain text. A handout whose last page would be nearly empty is printed up to 12% smaller.
#
# `slides`, `site` and `explain` replace only what opi1sumu wrote, and no PDF, notebook or file of the site that you have changed since. A site lists its files in `.opi1sumu-files`, and a build removes those that it no longer makes, such as the PDFs without `--pdf`.
#
# ### Hosts and old files
#
# In a checkout, `git archive --prefix=opi1sumu-book/ -o opi1sumu-book.zip HEAD` makes a host's zip. On a host, leave out the extra `notebooks`, which would replace the host's own Jupyter packages. A stepper may show both its controls and its still picture there, and links between notebooks may not work. Colab itself is untried, but we test on the versions that it pins: ipykernel 6.17.1, IPython 7.34.0 and ipywidgets 7.7.1.
#
# - After an upgrade, move your copies of the notebooks away to get the new ones. If an old copy says "model not found", run and save it again.
# - A schedule from 0.4.0 or earlier may have a bound that was rounded up. `verify` accepts it, and says so.
# - A PDF from 0.1.0 is replaced only while its deck lies beside it.
