"""The worksheet's sentences and tables, read back and checked as a student would."""

import html
import random
import re
from collections import Counter
from decimal import Decimal
from unittest import mock

import nbformat
import numpy as np
import pytest
from drawn import capturing
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from opi1sumu.worksheet import Worksheet
from opi1sumu.worksheet._checking import MAX_JOBS, MAX_MACHINES, checked
from opi1sumu.worksheet._steps import STEPS
from opi1sumu.worksheet._tables import tables

NOUN = "(?:dummy )?(?:job|slot|machine|edge|spill|operation|free place)"


def sweep():
    rng = random.Random(9)
    yield from [([1], 1), ([0], 1), ([3, 3, 3], 3), ([6, 10**9], 6), ([20] * 24, 8)]
    for _ in range(500):
        n, m = (
            rng.randint(1, rng.choice([4, 10, 24])),
            rng.randint(1, rng.choice([3, 8])),
        )
        usual = range(m - 1, m + rng.randint(1, n + 1))
        odd = [0, -1, -(10**9), 10**9, 10**400]
        yield [rng.choice(odd if rng.random() < 0.1 else usual) for _ in range(n)], m


@pytest.fixture(scope="module")
def sheets():
    """Each instance with the text of each step. A step draws only after its text."""
    return [
        (dict(zip(w.labels, d, strict=True)), m, {s: next(STEPS[s](w)) for s in STEPS})
        for d, m in sweep()
        for w in [checked(d, m, None)]
    ]


def fit(deadlines, m):
    """Ask SciPy for a flow of m units from each job to the slots by its deadline."""
    n = len(deadlines)
    room = np.zeros((2 + n + n * m,) * 2, np.int32)
    room[0, 2 : 2 + n] = room[2 + n :, 1] = m
    for job, d in enumerate(deadlines):
        room[2 + job, 2 + n : 2 + n + max(0, min(d, n * m))] = 1
    return maximum_flow(csr_array(room), 0, 1).flow_value == n * m


def rows(text):
    lines = [line[2:-2] for line in text.splitlines() if line.startswith("| ")]
    return [line.split(" | ") for line in lines if not line.startswith(":-")]


def wide(text):
    """Join the pieces of a wide table, and return its rows."""
    joined = {}
    for label, *cells in rows(text.replace("*", "")):
        joined.setdefault(label, []).extend(cells)
    return list(joined.values())


def numbers(text):
    found = re.findall(r"(?<![\w^])[−]?\d+(?:,\d{3})*", text)
    return [int(each.replace("−", "-").replace(",", "")) for each in found]


def jobs_in(text, due):
    named = set(re.findall(r"\b[A-X]\b", text))
    return set(due) - named if text.startswith("All jobs") else named


def jobs_counted(text, due):
    """Return how many jobs each phrase such as "the 3 latest jobs" speaks of."""
    found = re.findall(r"(?:the|all|both) [\w ]*?jobs?\b", text)
    counts = [(numbers(each) or [2 if "both" in each else 1])[0] for each in found]
    for phrase, count in zip(found, counts, strict=True):
        assert ("latest" in phrase) == (count < len(due))
    return counts


def in_bold(text):
    return list(map(int, re.findall(r"\*\*(\d+)\*\*", text)))


def outcome(due, m, text):
    """Return the capped deadlines in the worksheet's order, and its k."""
    capped = {job: min(due[job], len(due) + m - 1) for job in wide(text["order"])[0]}
    return capped, numbers(text["answer"])[0]


def test_the_answer_is_optimal_and_the_timetable_achieves_it(sheets):
    for due, m, text in sheets:
        n, (capped, k) = len(due), outcome(due, m, text)
        assert numbers(text["answer"]) == [k, n, n - k]
        assert numbers(text["slots"]) == [k]
        assert k == n or not fit(sorted(due.values())[-k - 1 :], m)
        _, *body = rows(text["timetable"])
        table = {row[0]: list(map(int, row[1 : m + 1])) for row in body}
        for line in (*table.values(), *zip(*table.values(), strict=True)):
            assert len(set(line)) == len(line) and min(line) >= 1
        late = {job for job in due if max(table[job]) > due[job]}
        assert late == {row[0] for row in body if row[-1] == "late"}
        assert late == set(list(capped)[k:])
        assert late == jobs_in(text["answer"].partition("Late: ")[2], due)
        assert set(due) - late == jobs_in(text["answer"].partition("Late: ")[0], due)
        assert text["timetable"].endswith("The checker finds no clash.")
        assert late == jobs_in(text["schedule"], due)
        assert set(due) - late == jobs_in(text["slots"], due)
        used = [slot for job in late for slot in table[job]]
        assert numbers(text["schedule"]) == (
            sorted({min(used), max(used)}) if late else []
        )


def test_the_instance_and_the_timetable_give_the_deadlines_as_they_are(sheets):
    for due, m, text in sheets:
        assert numbers(text["instance"].splitlines()[0]) == [len(due), m]
        header, *body = rows(text["timetable"])
        assert header[1:-2] == [f"M{machine}" for machine in range(1, m + 1)]
        jobs, written = wide(text["instance"])
        assert jobs == list(due) == [row[0] for row in body]
        assert written == [row[-2] for row in body]
        read = [Decimal(each.replace(",", "").replace("−", "-")) for each in written]
        assert read == list(due.values())


def test_each_name_stands_beside_its_own_letter_and_deadline():
    for n in 1, 8, 9, MAX_JOBS:
        working = checked(range(n), 1, [f"name{job}" for job in range(n)])
        cells = "|".join(map("|".join, rows(next(STEPS["instance"](working)))))
        found = re.findall(r"(\w)\|<code>name(\d+)</code>\|(\d+)", cells)
        assert sorted(found) == [(chr(65 + j), str(j), str(j)) for j in range(n)]


def test_the_cap_the_order_and_the_windows(sheets):
    for due, m, text in sheets:
        cap, (capped, _) = len(due) + m - 1, outcome(due, m, text)
        said = text["order"].split("\n")[0].partition("$. ")[2]
        assert jobs_in(said, due) == {job for job in due if due[job] > cap}
        assert text["order"].startswith(f"The cap is ${len(due)} + {m} - 1 = {cap}$.")
        assert numbers(said) == ([cap] if max(due.values()) > cap else [])
        assert list(capped) == sorted(due, key=lambda j: (capped[j], j), reverse=True)
        assert ("Ties" in said) == (len(set(capped.values())) < len(due))
        falling = sorted(capped.values(), reverse=True)
        assert numbers(" ".join(wide(text["order"])[1])) == falling
        assert list(capped.values()) == falling
        assert jobs_in(text["windows"], due) == {job for job in due if due[job] < m}
        wanted = Counter(d - i for d in falling if d >= m for i in range(m))
        assert ("other" in text["windows"]) == (falling[-1] < m <= falling[0])
        if max(wanted.values(), default=0) > m:
            slot, room, count = numbers(text["windows"])[-3:]
            assert room == m < count == wanted[slot] == max(wanted.values())
        else:
            assert ("no slot" in text["windows"]) == bool(wanted)


def test_the_moves_can_be_replayed_by_hand(sheets):
    endings = Counter()
    for due, m, text in sheets:
        capped, k = outcome(due, m, text)
        piles, log, spills = [set() for _ in range(40)], rows(text["moves"])[1:], []
        for job, where, moves in log:
            placed = range(capped[job] - m + 1, capped[job] + 1)
            assert numbers(where) == sorted({placed[0], placed[-1]})
            for slot in placed:
                piles[slot].add(job)
            for moved, *ends in re.findall(r"(\w) from (\d+) to (\d+)", moves):
                source, target = map(int, ends)
                free = [t for t in range(1, source) if len(piles[t]) < m]
                assert len(piles[source]) == m + 1 and target == max(free, default=0)
                assert moved == min(piles[source] - piles[target])
                piles[source].remove(moved)
                piles[target].add(moved)
                spills.append((job, moved, source))
            assert piles[0] or max(map(len, piles)) <= m
        assert [row[0] for row in log] == list(capped)[: k + len(piles[0])]
        if log:
            assert (
                numbers(text["spills"]) == [len(log), len(spills)][: 1 + bool(spills)]
            )
            assert text["spills"].endswith(
                f" {spills[0][0]}." if spills else "nothing spills."
            )
        failed, *untried = list(capped)[k:] or ["No job"]
        assert text["stop"].startswith(f"**{failed} fails.**")
        passed_over = "".join(re.findall(r"[^.]*not tried", text["stop"]))
        assert jobs_in(passed_over, due) == set(untried)
        if piles[0]:
            _, moved, source = spills[-1]
            assert f"slot {source} holds {m + 1} jobs" in text["stop"]
            assert f"So {moved} spills into slot 0" in text["stop"]
            assert f"every spill since {failed} came" in text["stop"]
            full = re.search(r"jobs, and (.*?)\. So", text["stop"])[1]
            earlier = range(1, source)
            assert numbers(full) == sorted({*earlier[:1], *earlier[-1:]})
            assert all(len(piles[t]) >= m for t in earlier)
        elif k < len(due):
            assert due[failed] < m and "not even placed" in text["stop"]
            has = [due[failed]] if due[failed] > 0 else []
            assert numbers(text["stop"]) == [m, *has, due[failed]]
        endings[bool(piles[0]), k == 0, k == len(due)] += 1
    assert len(endings) == 4 and min(endings.values()) > 10


def test_the_front_the_forced_work_and_the_certificate(sheets):
    for due, m, text in sheets:
        capped, k = outcome(due, m, text)
        tested = list(capped)[: k + 1]
        slots, h, gets, f, a = (numbers(" ".join(row)) for row in wide(text["front"]))
        placed = Counter(max(0, capped[job] - i) for job in tested for i in range(m))
        assert slots == list(range(max(1, *capped.values()) + 1))
        assert h == [placed[t] for t in slots]
        assert gets == [x + y for x, y in zip(h, [*a, 0], strict=True)]
        assert f == [gets[0], *(min(m, x) for x in gets[1:])]
        assert a == [max(0, x - m) for x in gets[1:]]
        assert f"= {h[0]} + {a[0]} = {f[0]}$" in text["front"]
        assert ("every carry is 0" in text["front"]) == (not any(a))
        said = text["front"].splitlines()[-1]
        if any(a):
            start = max(t for t in slots[1:] if a[t - 1])
            assert numbers(said)[:3] == [start, gets[start], f[start]]
        assert jobs_counted(said, due) == [len(tested)]
        assert in_bold(text["front"]) == [f[0]]
        assert ("not fit" in text["front"]) == (k < len(due)) == (f[0] > 0)

        work = [
            {job: min(m, max(0, t - due[job] + m)) for job in tested} for t in slots
        ]
        _, forced, room = (list(map(int, row)) for row in wide(text["forced"]))
        assert forced == np.cumsum(h).tolist() and room == [m * t for t in slots]
        over = [t for t in slots if sum(work[t].values()) > m * t]
        assert in_bold(text["forced"]) == [forced[t] for t in over]
        assert jobs_counted(text["demand"], due) == ([k] if k else [])
        assert jobs_in(text["demand"], due) == set(tested[k:])
        if not over:
            assert k == len(due) and "never above" in text["forced"]
            assert "nothing to prove" in text["certificate"]
            continue
        excess, t = numbers(text["forced"].splitlines()[-1])[:2]
        assert excess == forced[t] - room[t] == f[0]
        t = over[0]
        assert text["demand"].endswith(f"$t = {t}$.")
        jobs, deadlines, left, terms = wide(text["certificate"])
        assert numbers(" ".join(deadlines)) == [capped[job] for job in jobs]
        assert dict(zip(jobs, map(int, terms), strict=True)) == +Counter(work[t])
        assert list(map(int, left)) == [max(0, due[job] - t) for job in jobs]
        first, *_, last = text["certificate"].splitlines()
        assert jobs_in(first, due) == set(tested) - set(jobs)
        assert " + ".join(terms) in last and f"{m} · {t} = {m * t}." in last
        assert f" {sum(work[t].values())} operation" in last
        assert first.startswith(f"Take $t = {t}$")
        assert jobs_counted(first, due) == [k + 1]
        assert (f"by slot {t}," if t else "before slot 1,") in last
        assert (f"**no {k + 1} jobs fit**" if k else "**no job fits**") in last
        assert last.endswith(f"$k = {k}$ is the best.")
        assert ("exchange lemma" in last) == (k + 1 < len(due))


def test_the_jobs_that_are_tested(sheets):
    for due, m, text in sheets:
        capped, k = outcome(due, m, text)
        failed = list(capped)[k : k + 1]
        said, _, below = text["heights"].partition(" Slot 0 takes")
        assert jobs_in(said, due) == set(failed)
        assert jobs_in(below, due) == {job for job in failed if due[job] < m}
        if k and failed:
            assert numbers(said.replace("the one", "1")) == [1, k + 1, k]
        else:
            assert jobs_counted(said, due) == [max(k, 1)]


def test_the_graph_and_its_padding(sheets):
    for due, m, text in sheets:
        capped, k = outcome(due, m, text)
        last = max(capped.values())
        assert numbers(text["graph"]) == ([k, last, k * m] if k else [])
        assert ("no padding is needed" in text["padding"]) == (0 < k == last)
        assert ("dummy" in text["matchings"]) == (0 < k < last)
        if 0 < k < last:
            counts = [m, last, m, k, m * (last - k), last - k]
            assert numbers(text["padding"])[:6] == counts
        elif k:
            assert numbers(text["padding"]) == [m]
        assert numbers(text["matchings"]) == ([m, last] if k and m > 1 else [])


def test_the_tables_for_paper_agree_with_the_timetable(sheets):
    for due, m, text in sheets:
        written = tables(checked(list(due.values()), m, None))
        paper = {step: wide(each["table"]) for step, each in written.items()}
        _, *body = rows(text["timetable"])
        on_time = {
            row[0]: list(map(int, row[1:-2])) for row in body if row[-1] == "on time"
        }
        if not on_time:
            assert paper == {}
            continue
        graph, padding = (
            {job: numbers(slots) for job, slots in zip(*table, strict=True)}
            for table in (paper["graph"], paper.get("padding", []))
        )
        assert graph == {job: sorted(slots) for job, slots in on_time.items()}
        assert all(job.startswith("x") for job in padding)
        slots, *matchings = paper["matchings"]
        assert len(matchings) == m
        assert all(sorted(jobs) == sorted(graph | padding) for jobs in matchings)
        for job, edges in (graph | padding).items():
            matched = [int(slots[jobs.index(job)]) for jobs in matchings]
            assert sorted(matched) == edges
            assert job in padding or matched == on_time[job]


def test_every_noun_agrees_with_its_number(sheets):
    for _, _, text in sheets:
        prose = " ".join(text.values()).replace("$", "")
        assert not re.findall(rf"(?<![\d+] )\b1 {NOUN}s", prose)
        assert not re.findall(rf"\b(?!1 )\d+ {NOUN}\b", prose)


@pytest.fixture(scope="module")
def run_all(root):
    """Run the notebook with another first cell, in a new or a used namespace."""
    cells = nbformat.read(root / "notebooks" / "worksheet.ipynb", 4).cells
    _, *code = [cell.source for cell in cells if cell.cell_type == "code"]

    def run(first_cell, namespace):
        shown = []

        def display(part, raw=False, metadata=None):
            shown.append(part["text/markdown"] if raw else part)

        with capturing(), mock.patch("IPython.display.display", display):
            exec("\n".join([first_cell, *code]), namespace)
        return shown

    return run


@pytest.fixture(scope="module")
def after_a_good_run(run_all):
    namespace = {}
    assert len(run_all("M, DEADLINES = 1, [0]", namespace)) > len(STEPS)
    return namespace


def test_the_notebook_shows_every_step_and_needs_no_names(run_all):
    working = checked([2, 2, 3], 2, None)
    shown = run_all("M, DEADLINES = 2, [2, 2, 3]", namespace := {})
    texts = [part for part in shown if isinstance(part, str)]
    assert texts == [next(step(working)) for step in STEPS.values()]
    assert "none is late" in run_all("DEADLINES = []", namespace)[0]
    with pytest.raises(ValueError, match="step must be one of instance, order"):
        Worksheet([1], 1).show("nonsense")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("M = 0", "M must be at least 1, not 0"),
        ("M = '3'", "M must be an integer"),
        ("DEADLINES = '2 2 3'", "DEADLINES must be a sequence"),
        ("DEADLINES = [1, '<b>']", "DEADLINES[1] must be a number, not '<b>'"),
        ("DEADLINES = [float('nan')]", "DEADLINES[0]"),
        ("NAMES = ['a', 'b']", "NAMES has 2 items"),
        ("NAMES = 'a'", "For no names, set NAMES = None"),
        (f"M = {MAX_MACHINES + 1}", "opi1sumu.solve(DEADLINES, M)"),
        (f"DEADLINES = [9] * {MAX_JOBS + 1}", "opi1sumu.solve(DEADLINES, M)"),
        ("DEADLINES = range(10**12)", "1,000,000,000,000 jobs on 1 machine."),
    ],
)
def test_a_bad_instance_gets_a_message_and_no_old_result(
    run_all, after_a_good_run, change, message
):
    shown, at_the_end = run_all(change, dict(after_a_good_run))
    assert shown == at_the_end
    assert message in html.unescape(shown) and "<b>" not in shown


def test_a_fraction_is_rounded_down_with_a_note(run_all):
    shown = html.unescape(run_all("M, DEADLINES = 1, [0.5]", {})[0])
    assert wide(shown)[1] == ["0"] and "DEADLINES[0] = 0.5 counts as 0" in shown


@pytest.mark.parametrize(
    ("names", "labels"),
    [
        (["J1", "Ёж"], ["J1", "Ёж"]),
        ([2, 1], ["J2", "J1"]),
        (["B", "B"], ["A", "B"]),
        (["x1", "y"], ["A", "B"]),
        (["*", "$"], ["A", "B"]),
        (["日", "本"], ["A", "B"]),
    ],
)
def test_short_plain_names_label_the_jobs(names, labels):
    _, *body = rows(next(STEPS["timetable"](checked([1, 2], 1, names))))
    assert [row[0].split()[0] for row in body] == labels
