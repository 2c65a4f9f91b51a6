"""The reader's four rules, each over files that a seeded generator writes."""

import random
import re
import shlex

import pytest
from samples import jobs_of, read, workbook

from opi1sumu import InputError

FILES = 300
NAMES = [
    ["A", "B", "C", "E", "F", "G"],
    ["J1", "J2", "J3", "J4", "J5", "J6"],
    ["Desk", "Wardrobe", "Stool", "Bookshelves", "Bed", "Lamp"],
    ["Стол", "Стул", "Шкаф", "Вал", "Ось", "Рама"],
]


def joined(start, between, end=""):
    def written(rows):
        return [f"{start}{between.join(row)}{end}" for row in rows]

    return written


def at_tab_stops(rows):
    """Line the columns up as an editor shows them, with a stop every 8 characters."""
    stops = [max(map(len, column)) // 8 + 1 for column in zip(*rows, strict=True)]
    return [
        "".join(
            cell + "\t" * (stop - len(cell) // 8)
            for cell, stop in zip(row, stops, strict=True)
        ).rstrip()
        for row in rows
    ]


DELIMITED = [joined("", mark) for mark in ",;\t"]
WITH_GAPS = [*DELIMITED, joined("", "  "), joined("| ", " | ", " |")]
TABLES = [*WITH_GAPS, joined("", " & ", r" \\"), at_tab_stops]


def cases():
    """Yield a generator, with some names and their deadlines from 7 up."""
    for seed in range(FILES):
        chance = random.Random(seed)
        names = chance.choice(NAMES)[: chance.randint(3, 6)]
        yield chance, names, [chance.randint(7, 60) for _ in names]


def rows_of(*columns):
    return [list(map(str, row)) for row in zip(*columns, strict=True)]


def turned(rows):
    return rows_of(*rows)


def attempt(lines, **options):
    """Return the instance, or the refusal as text."""
    try:
        return read("\n".join(lines), **options)
    except InputError as refusal:
        return str(refusal)


def names_the_run(note, names, deadlines):
    """Say whether the note counts these jobs, and gives the first and the last."""
    ends = (
        f"{names[job]} (deadline {deadlines[job]})" in note.replace("'", "")
        for job in (0, -1)
    )
    return f"read {len(deadlines)} job" in note and all(ends)


# Rule 1: a guess is said.


def test_where_nothing_marks_the_jobs_one_note_says_what_was_taken():
    for chance, names, deadlines in cases():
        stray = chance.choice([[], [["Exercise", "2"]], [["Workers", "3"]]])
        rows = stray + rows_of(names, deadlines)
        chance.shuffle(rows)
        lines = chance.choice(
            [
                chance.choice(TABLES)(rows),
                chance.choice(TABLES)(turned(rows)),
                joined("", ": ")(rows),
                [deadline for _, deadline in rows],
                [", ".join(deadline for _, deadline in rows)],
            ]
        )
        instance = attempt(lines)
        assert not isinstance(instance, str), (lines, instance)
        taken, due = jobs_of(instance)
        taken = taken or [f"job {job}" for job in range(1, len(due) + 1)]
        assert due == [int(deadline) for _, deadline in rows], lines
        [note] = instance.notes
        assert names_the_run(note, taken, due), lines


def test_a_run_of_jobs_after_a_gap_is_named():
    for chance, names, deadlines in cases():
        rows = [["job", "deadline"], *rows_of(names, deadlines)]
        lines, gap = chance.choice(WITH_GAPS)(rows), chance.randrange(1, len(names))
        lines.insert(gap + 1, "")
        [note] = attempt(lines).notes
        assert names_the_run(note, names[gap:], deadlines[gap:]), lines


def test_a_note_on_unused_columns_names_the_one_that_was_used():
    for chance, names, deadlines in cases():
        used = chance.choice(["deadline", "Due ($)", "d", "Срок"])
        columns = [[used, *deadlines], ["left", *(d + 1 for d in deadlines)]]
        chance.shuffle(columns)
        rows = rows_of(["job", *names], *columns)
        lines = chance.choice(WITH_GAPS[:-1])(chance.choice([rows, turned(rows)]))
        [note] = attempt(lines).notes
        assert "'left' is not used" in note and note.endswith(f"'{used}'"), lines


def test_what_a_header_a_bracket_or_a_key_marks_gets_no_note():
    for chance, names, deadlines in cases():
        rows = rows_of(["job", *names], ["deadline", *deadlines])
        lines = chance.choice(
            [
                chance.choice(TABLES)(rows),
                chance.choice(TABLES)(turned(rows)),
                [f"d = {tuple(deadlines)}"],
                [f"d{job} = {due}" for job, due in enumerate(deadlines, 1)],
                [f'{{"deadlines": {deadlines}}}'],
                [str(dict(zip(names, deadlines, strict=True))).replace("'", '"')],
                [f"{len(deadlines)} 2", " ".join(map(str, deadlines))],
            ]
        )
        instance = attempt(lines)
        assert (instance.deadlines.tolist(), instance.notes) == (deadlines, ()), lines


# Rule 2: data is never dropped as a title.


def test_a_line_of_numbers_or_of_deadlines_is_read_or_the_file_is_refused():
    for chance, names, deadlines in cases():
        rows = rows_of(["job", *names], ["deadline", *deadlines])
        numbers = ", ".join(map(str, deadlines))
        lines = chance.choice(
            [
                chance.choice(TABLES)(chance.choice([rows, turned(rows)])),
                [f"Deadlines: {numbers}{chance.choice(['', ','])}"],
                [f"d = ({numbers})"],
                [numbers],
                list(map(str, deadlines)),
                [f"d{job} = {due}" for job, due in enumerate(deadlines, 1)],
            ]
        )
        stray = chance.choice(
            ["99", "99, 98", "99 98 97", "d8 = d9 = 99", "d = (99, 98)", "due: 99, 98"]
        )
        lines.insert(chance.choice([0, len(lines)]), stray)
        instance = attempt(lines)
        if not isinstance(instance, str):
            if lines[0] == "99" and "as a title: '99'" in " ".join(instance.notes):
                assert instance.deadlines.tolist() == deadlines, lines
                assert re.search("deadline|d1", " ".join(lines), re.IGNORECASE), lines
                continue
            taken = [*instance.deadlines.tolist(), *(instance.names or [])]
            found = set(map(int, re.findall(r"\d+", str(taken))))
            assert {99, *deadlines} <= found, lines


def test_uneven_rows_never_shift_a_cell():
    read_rightly = 0
    for chance, names, deadlines in cases():
        corner = chance.choice(["job", "Job name"])
        due = chance.choice(["due", "deadline"])
        columns = [[due, *deadlines], ["profit", *(100 + d for d in deadlines)]]
        columns.append(["p", *[1] * len(names)])
        chance.shuffle(columns)
        rows = rows_of([corner, *names], *columns)
        lines = at_tab_stops(chance.choice([rows, turned(rows)]))
        instance = attempt(lines)
        if not isinstance(instance, str):
            assert jobs_of(instance) == (names, deadlines), lines
            read_rightly += 1
    assert read_rightly > FILES / 2


def test_zero_jobs_come_only_from_a_file_that_lists_none():
    for chance, names, deadlines in cases():
        written, header = chance.choice(TABLES), [["job", "deadline"]]
        pairs = zip(deadlines, deadlines, strict=True)
        lines = chance.choice(
            [
                written(rows_of(names, deadlines) + header),
                written(rows_of([*deadlines, "deadline"])),
                written([[f"{due} days" for due in deadlines]]),
                [", ".join(map(str, pairs))],
                [
                    ", ".join(
                        f"{n} by {d}" for n, d in zip(names, deadlines, strict=True)
                    )
                ],
            ]
        )
        instance = attempt(lines, deadline_column=chance.choice([None, 1, 2]))
        assert isinstance(instance, str) or len(instance.deadlines), lines
        assert attempt(written(header)).deadlines.tolist() == []


# Rule 3: advice works.


def follow(refusal, meant):
    """Return the option that a user takes from a refusal, given what each should be."""
    for flag, value in meant.items():
        if flag in refusal:
            offered = re.search(rf"use {flag} ('.*?')", refusal)
            value = shlex.split(offered[1])[0] if offered else value
            return {flag[2:].replace("-", "_"): value}
    return {}


def test_following_the_advice_leads_to_the_jobs():
    followed = 0
    for chance, names, deadlines in cases():
        due = [chance.choice(["Ready", "Days left", "Hand in"]), *deadlines]
        other = chance.choice(
            [
                ["Cost", *(100 + d for d in deadlines)],
                ["Due", *(f"2026-12-{10 + job}" for job in range(len(names)))],
            ]
        )
        columns = chance.choice([[due], [due, other], [other, due]])
        number = columns.index(due) + 2
        rows = rows_of([chance.choice(["Bike", "job"]), *names], *columns)
        rows = chance.choice([rows, rows[1:]])
        across = chance.random() < 0.3
        title = chance.choice([[], ["Homework"]])
        written = chance.choice(WITH_GAPS)
        lines = title + written(turned(rows) if across else rows)
        meant = {
            "--deadline-column": f"row {number + len(title)}" if across else number
        }
        outcome = attempt(lines)
        if isinstance(outcome, str):
            outcome = attempt(lines, **follow(outcome, meant))
            followed += 1
        assert not isinstance(outcome, str), (lines, outcome)
        assert outcome.deadlines.tolist() == deadlines, lines
    assert followed > FILES / 2


def test_advice_never_turns_a_job_with_a_slip_into_a_header():
    for chance, names, deadlines in cases():
        slip = chance.choice(["3 days", "~3", "?", "3-4"])
        rows = rows_of(names, [slip, *deadlines[1:]])
        lines = chance.choice([*DELIMITED, joined("", ": ")])(rows)
        for column in None, 2:
            assert f"the deadline '{slip}'" in attempt(lines, deadline_column=column), (
                lines
            )


def test_advice_never_turns_the_numbers_of_variants_into_a_job():
    for chance, names, deadlines in cases():
        labels = chance.choice([names, [f"d{job + 1}" for job in range(len(names))]])
        variants = [[k, *(d + k for d in deadlines)] for k in (1, 2, 3)]
        lines = chance.choice(TABLES)(turned(rows_of(["Variant", *labels], *variants)))
        k = chance.randint(1, 3)
        instance = attempt(lines, deadline_column=f"row {k + 1}")
        assert jobs_of(instance) == (labels, [d + k for d in deadlines]), lines


# Rule 4: one spelling, one reading.


def test_a_bracketed_list_reads_the_same_wherever_it_stands():
    refused = 0
    for chance, _, deadlines in cases():
        marks = chance.choice(
            [[", "], [","], [" "], ["; "], [",", ", "], [",", "; "], [", ", ",\n"]]
        )
        inner = "".join(f"{due}{chance.choice(marks)}" for due in deadlines) + "5"
        opening, closing = chance.choice(["()", "[]", "{}"])
        spelled = f"d = {opening}{inner}{closing}"
        options = {"decimal": chance.choice([None, None, "point", "comma"])}
        places = [
            [spelled],
            ["m = 2", spelled],
            [f"m = 2, {spelled}"],
            [f"{spelled}, m = 2"],
            ["Exercise one", spelled],
        ]
        outcomes = [attempt(lines, **options) for lines in places]
        first, *others = (
            "refused" if isinstance(outcome, str) else outcome.deadlines.tolist()
            for outcome in outcomes
        )
        assert others == [first] * len(others), (spelled, options)
        if first == "refused":
            refused += 1
        elif options["decimal"] != "comma" and ";" not in inner:
            assert first == [*deadlines, 5], spelled
    assert 0 < refused < FILES / 4


@pytest.mark.parametrize(
    ("layout", "thousands", "point", "mark"),
    [
        ("${}", ",", ".", ","),
        (" £{} ", ",", ".", ","),
        ("{} €", ".", ",", ";"),
        ("{}\xa0₽", "\xa0", ",", ";"),
        ("{} руб.", " ", ",", ";"),
    ],
)
def test_a_price_reads_the_same_from_a_workbook_and_its_csv(
    layout, thousands, point, mark
):
    chance = random.Random(layout)
    for digits in 0, 2:
        prices = [round(10 ** chance.uniform(0, 7), digits) for _ in range(40)]
        local = str.maketrans({",": thousands, ".": point})
        shown = [layout.format(f"{p:,.{digits}f}".translate(local)) for p in prices]
        text = "".join(f'\n3{mark}"{price}"' for price in shown)
        book = workbook(S=[["due", "penalty"], *([3, price] for price in prices)])
        for content in book, f"due{mark}penalty{text}":
            instance = read(content, objective="late_weight")
            assert (instance.weights.tolist(), instance.notes) == (prices, ())
