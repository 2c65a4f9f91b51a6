"""Tables down and across, in any notation, and the account of all that is no job."""

import csv
import io
import re
import shlex

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import DATA, jobs_of, read, workbook

from opi1sumu import InputError, read_instance

GUESS = "no header marks the jobs"
# For each file: the names, the deadlines, and what each note says.
READ = {
    "across_names.csv": ("A B C D E", "3 4 5 6 7"),
    "across_russian.tsv": ("A B C D", "3 4 5 6"),
    "across_unlabelled.csv": ("A B C D", "3 4 5 6", GUESS),
    "across_textbook.txt": ("", "3 4 5 3"),
    "across_textbook.xlsx": ("", "3 4 5 6"),
    "one_row.xlsx": ("", "3 4 5 6 7", GUESS),
    "aligned.txt": ("A B", "3 4"),
    "pairs.txt": ("A B", "3 4", GUESS),
    "markdown.md": ("A B", "3 4"),
    "latex.tex": ("A B", "3 4"),
    "as_in_the_book.txt": ("", "2 3 4"),
    "braces.txt": ("", "2 3 4"),
    "semicolons.txt": ("", "2 3 4"),
    "numpy_print.txt": ("", "3 4 5"),
    "comment.txt": ("", "3 4 5", GUESS),
    "numbered.txt": ("", "3 4 5", GUESS),
    "job_numbers.csv": ("2 1", "3 4"),
    "longer_header.csv": ("Вал Ось", "3 4"),
    "libreoffice.ods": ("Стол Стул Шкаф", "3 4 5"),
    "merged_deadline.xlsx": ("Стол Стул Шкаф", "3 3 5"),
    "hidden_sheet.xlsx": ("X Y", "9 9", r"not 'Old' \(hidden\)"),
    "durations.csv": ("A B", "3 4", "'ProcessingTime', 'Weight'.*one slot.*late-w"),
    "release.csv": ("A", "6", "'release' is not used; every job may start in slot 1"),
    "extra_keys.json": ("", "3 3 3", "the key 'release_dates' is not used"),
    "machines_column.csv": ("A B", "3 4", "'machines' is not used"),
    "total.csv": ("A B", "3 4", "row 4: 'Итог' sums up"),
    "total_and_mean.csv": ("A B", "3 5", "row 4: 'Total'.*row 5: 'Average'"),
    "sum_formula.xlsx": ("", "3 4 5", "row 5: '12' sums up"),
    "filtered_row.xlsx": ("Стол Стул Шкаф", "3 4 5", "row 2: 'Стол' is hidden"),
    "hidden_column.xlsx": ("A B", "3 3", "'Новый срок' is not", "'Срок' is hidden"),
    "wrapped_list.txt": ("", "7 3 9 4 8 5 5 6 9 4 3 8", "read 12 jobs"),
    "day_month.csv": ("A B", "15 20", "look like days and months"),
}
REFUSED = {
    "count_then_pairs.txt": "a count of jobs and then a table of 2 columns",
    "count_then_triples.txt": "a count of jobs and then a table of 3 columns",
    "rows_from_zero.txt": "could each hold the deadlines",
    "n_then_m.txt": "look like n and m",
    "index_over_deadlines.txt": "could each hold.*if the jobs run across",
    "other_m.csv": "the file says 2 machines, but -m says 3",
    "two_tables.csv": "row 6: a second table starts here",
    "uncalculated.xlsx": "row 2: the deadline is a formula that was never calculated",
}


def sample(name):
    return (DATA / "layouts" / name).read_bytes()


def check(instance, names, deadlines, *notes):
    expected = names.split() or None, list(map(int, deadlines.split()))
    assert jobs_of(instance) == expected
    assert len(instance.notes) == len(notes), instance.notes
    for pattern, note in zip(notes, instance.notes, strict=True):
        assert re.search(pattern, note)


@pytest.mark.parametrize("name", sorted(p.name for p in (DATA / "layouts").iterdir()))
def test_sample_files(name):
    if name in REFUSED:
        with pytest.raises(InputError, match=REFUSED[name]):
            read_instance(DATA / "layouts" / name, 3)
    else:
        check(read_instance(DATA / "layouts" / name, 3), *READ[name])


@pytest.mark.parametrize(
    "content",
    [
        "     B C D\nd    3 4 5",
        "Job,B,C,D\nD,3,4,5",
        "Деталь;B;C;D\nСрок готовности, дни;3;4;5",
        "№;Изделие;Срок поставки\n1;B;3\n2;C;4\n3;D;5",
        "#,job,deadline,comment\n1,B,3,rush\n2,C,4,\n3,D,5,",
        "  job  deadline\n0   B         3\n1   C         4\n2   D         5",
        "Job Due date\nB 3\nC 4\nD 5",
        "job\t\tdeadline\nB\t\t3\nC\t4\nD\t\t5",
        "# job deadline\nB 3\nC 4\nD 5",
        "# Task\n\n| **Job** | B | C | D |\n|:-|-|-|-|\n| $d_j$ | 3 | 4 | 5 |\n\nEnd",
        "+-----+---+\n| job | d |\n+-----+---+\n| B | 3 |\n| C | 4 |\n| D | 5 |",
        r"\begin{array}{c|ccc} j & B & C & D \\ \hline d_{j} & 3 & 4 & $5$ \end{array}",
        "1) B, due 3\n2) C, due 4\n3) D, due 5",
        "B: d = 3\nC: d = 4\nD: d = 5",
        "No,Part,Due\n1,B,3\n2,C,4\n3,D,5",
        "| | B | C | D |\n|-|-|-|-|\n| *d*<sub>i</sub> | 3 | 4 | 5 |",
        "\\documentclass[12pt]{article}\n\\label{tab:1}\n\\toprule[1pt]\n"
        "Job & B &\n C & D \\tabularnewline\\addlinespace\n"
        r"Due date~$d_j$ & \(3\) & \num{4} & 5 \\[2pt]",
        'names = ["B", "C", "D"]\ndeadlines = [\n  3,\n  4,\n  5,\n]',
    ],
)
def test_clean_files_get_no_note(content):
    check(read(content), "B C D", "3 4 5")


@pytest.mark.parametrize(
    "content",
    [
        "B,3\nC,4\nD,5",
        "B C D\n3 4 5",
        "Deadlines\nB,3\nC,4\nD,5",
        "B: 3, C: 4, D: 5",
        "p_ij = 1\nB = 3\nC = 4\nD = 5",
        "1. B - 3\n2. C - 4\n3. D - 5",
        "- B 3\n- C 4\n- D 5",
    ],
)
def test_clean_files_with_no_header_get_one_note(content):
    check(read(content), "B C D", "3 4 5", GUESS)


@pytest.mark.parametrize(
    "content",
    [
        "n=3 m=2\n3 4 5",
        "n 3\nm 2\n3 4 5",
        "m = 2\n1.\t3\n2.\t4\n3.\t5",
        "2 machines\n1) 3\n2) 4\n3) 5",
    ],
)
def test_a_file_with_no_header_states_the_machines(content):
    instance = read(content)
    check(instance, "", "3 4 5", GUESS)
    assert instance.machines == 2


@pytest.mark.parametrize(
    "content",
    [
        "n = 3, m = 2, d = (3, 4, 5)",
        "m 2\nd 3 4 5",
        "m = 2\nPart\t1\t2\t3\nD_i\t3\t4\t5",
        r"$m = 2, \quad d_1 = 3,\ d_2 = 4,\ d_3 = 5$",
        "d₁ = 3\nd[2] = 4\nd(3) = 5\nm = 2",
        "$m = 2$\n$d = \\{3,4,5\\}$",
        "% data\nm = 2;\nd = np.array([3., 4., 5.]);",
        "machines: 2\ndeadlines:\n  - 3\n  - 4\n  - 5",
        "m = 2 machines # stands\nd <- c(3, 4, 5)",
        "deadline\n3\n4\n5\n\nm = 2  ",
        "// n and m\n3 2\n3 4 5",
        '{"n": 3, "m": 2, "d": [3, 4, 5]}',
        workbook(S=[["Machines", 2], [], ["i", 1, 2, 3], ["d", 3, 4, 5]]),
    ],
    ids=lambda content: ascii(content)[:20],
)
def test_the_file_states_the_machines(content):
    instance = read(content)
    check(instance, "", "3 4 5")
    assert instance.machines == 2


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("job,d\nA,3\n# B,4\n#C,5", ("A #C", "3 5", "'# B 4' is skip", "'#C' is read")),
        ("3 4 5 6 # week 12", ("", "3 4 5 6", GUESS, "'# week 12' is skipped")),
        ("n = 4\nd = [1,2,3]", ("", "1 2 3", "line 1 says 4 jobs, but .* lists 3")),
        ("Machines;2\n\nA;3", ("A", "3", GUESS, "'Machines' is read as a setting")),
        ("Name,D,qty\nD,7,8", ("D", "7", "'qty' is not used")),
        ("job,d\nA,3\n\nNumber of machines,2", ("A", "3", "is read as a setting")),
        ("job,d,,machines,2\nA,3", ("A", "3", "the column '2' is not used")),
        ("job,d\n,days\nA,3\n\nMade in 2026", ("A", "3", "'days' is skip.*'Made in")),
        ("d_2 = 3, d_1 = 4\nw_1 = 5, w_2 = 1", ("2 1", "3 4", "'w' is not used")),
        ("A: p=1, d=3\nB: p=2, d=4", ("A B", "3 4", "'p' is not used.*one slot")),
        ("D1 = 3\nD2 = 4\nE1 = 2", ("D1 D2 E1", "3 4 2", GUESS)),
        ("Weights:\n1 2\n3\nDue dates:\n3\n4 5", ("", "3 4 5", "'Weights' is not")),
        ("Use 3 machines:\n- A: 3\n- B: 4", ("A B", "3 4", "line 1 as a title", GUESS)),
        (
            "2\n# p d\n3 10\n5 12",
            ("", "10 12", "'# p' is not used", "'2' is .* the size"),
        ),
        ("job,d\nA,3\nB,5\nAverage deadline,4", ("A B", "3 5", "row 4.*sums up")),
        ("job;d\nA;3\nB;5\nИтого по цеху;8", ("A B", "3 5", "row 4.*sums up")),
        ("m,2\nA,3", ("m A", "2 3", GUESS, "'m' is read as a job")),
        ("L: 2\nM: 3\nN: 4", ("L M N", "2 3 4", GUESS)),
        ("3\n5\n2\n4", ("", "3 5 2 4", r"from job 1 \(deadline 3\)")),
        ("3\n4\n5\n6", ("", "3 4 5 6", GUESS)),
        ("3 2\nA 5\nB 4\nC 9", ("A B C", "5 4 9", GUESS, "'3 2' is read as the size")),
        ("d\n3\n4\n5\n12", ("", "3 4 5 12", "row 5.*if it is the sum")),
        ("job,A,B,Sum\nd,3,4,7", ("A B", "3 4", "column 4: 'Sum' sums up")),
        ("job,d\nA,3\nB,4\nTotal,9", ("A B Total", "3 4 9", "'Total' is read as")),
        (
            "job,d\nA,3\nB,4\nSubtotal,7\nC,1\nSubtotal,1\nTotal:,",
            ("A B C", "3 4 1", "row 4.*row 6.*row 7"),
        ),
        ("Table 1\ni,1,2\np,1,1\nd,3,4", ("", "3 4", "title", "row 'p' is not used")),
        ("job,d,qty\nD,5,1", ("D", "5", "'qty' is not used")),
        ("job,d\nDue,5\nA,2", ("Due A", "5 2")),
        ("job,start,d\nA,2026-01-01,3", ("A", "3", "'start'.*may start in slot 1")),
        ("job;d\nA;3\nB;4;;7", ("A B", "3 4", "the column 4 is not used")),
        ("A: 3,5\nB: 4,5", ("A B", "3 4", GUESS, "'3,5' counts as 3")),
        ('[{"name": "A", "d": 3, "p": 2, "x": "y"}]', ("A", "3", "the key 'p' is")),
    ],
)
def test_the_rest_is_accounted_for(content, expected):
    check(read(content), *expected)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("job,A,B\ndeadline,3,", "row 2, column 3: the deadline is empty"),
        ("job  p  deadline\nA    1  3\nB       4", "line 3: .* does not fit"),
        ("deadline\n3 days\n4 weeks", "does not fit|not a number"),
        ("A 10:30\nB 11:00", "is a date or a time"),
        ("A: 3\n\nB: soon", "line 3: the deadline 'soon'"),
        ("m = 2\nm = 3\n1 2", "line 2: .* 3 machines, but line 1 says 2"),
        ("3\n4\n3 4 5 5", "look like n and m; if they are, write 'n m'"),
        ("101 5 3 2\n102 6 1 1\n103 7 2 2\n104 2 2 1", "could each hold"),
        ("d\n3\n#N/A", "row 3: the deadline '#N/A' is not a number"),
        ("job,p,w\nA,1,2\nD,3,4", "none of the columns"),
        ("i 1 2 3\nd 3 4 5\n\ni 4 5\nd 6 7", "line 5: 'd 6 7' does not fit"),
        ("x: 3\ny: 4\nz: 1 3 2", "line 3: .* does not fit"),
        ("weights\n3\n4", "none of the columns"),
        ("4\n1 2 3 4 5\n6 7 8 9 1\n2 3", "a count of jobs and then 3 numbers for each"),
        ("job,d\nA,3\n\nOak desk", "row 4: the deadline is empty"),
        ("job,d\nA,3\njob,d\nB,4", "row 3: a second table"),
    ],
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "ways_out"),
    [
        (
            sample("count_then_pairs.txt"),
            {
                "--deadline-column 1": [2, 1, 3],
                "--deadline-column 2": [5, 4, 9],
                "--input-format list": [3, 2, 5, 1, 4, 3, 9],
            },
        ),
        (
            sample("rows_from_zero.txt"),
            {
                "--deadline-column 2": [3, 4, 4],
                "--input-format list": [0, 3, 10, 1, 4, 20, 2, 4, 5],
            },
        ),
        (
            sample("n_then_m.txt"),
            {
                "--input-format contest": [3, 4, 5, 5],
                "--input-format list": [4, 3, 3, 4, 5, 5],
            },
        ),
        (
            sample("index_over_deadlines.txt"),
            {
                "--deadline-column 'line 2'": [3, 4, 5, 3, 4],
                "--deadline-column 2": [3, 4, 5, 3, 4],
                "--deadline-column 'column 2'": [2, 4],
                "--input-format list": [1, 2, 3, 4, 5, 3, 4, 5, 3, 4],
            },
        ),
        (
            "3 2\n1 5\n2 4\n3 9",
            {
                "--deadline-column 2": [5, 4, 9],
                "--input-format list": [3, 2, 1, 5, 2, 4, 3, 9],
            },
        ),
        (
            "Bike,A,B\nReady,3,4",
            {"--deadline-column 'row 2'": [3, 4], "--deadline-column Ready": [3, 4]},
        ),
        (
            "i 1 2 3\nx 3 4 5\ny 6 7 8",
            {"--deadline-column 'line 2'": [3, 4, 5], "--deadline-column 3": [6, 7, 8]},
        ),
        ("i,1,2\ndue,3,4\ndeadline,5,6", {"--deadline-column 2": [3, 4]}),
        (
            "4,5",
            {
                "--decimal comma": [4],
                "--input-format list": [4, 5],
                "--deadline-column 2": [5],
            },
        ),
        (
            "3\n1 1 1\n3 4 5",
            {
                "--deadline-column 'line 3'": [3, 4, 5],
                "--input-format list": [3, 1, 1, 1, 3, 4, 5],
            },
        ),
        (
            "Deadlines:\n3 4\n6 7",
            {"--deadline-column 1": [3, 6], "--input-format list": [3, 4, 6, 7]},
        ),
        (
            "% plan\nd\n3 4 5 6\n7 8 9 9",
            {
                "--deadline-column 1": [3, 7],
                "--deadline-column 'line 4'": [7, 8, 9, 9],
                "--input-format list": [3, 4, 5, 6, 7, 8, 9, 9],
            },
        ),
        ("d\n1.234", {"--decimal point": [1], "--decimal comma": [1234]}),
        (workbook(A=[["d"], [1]], B=[[2, 3]], C=[["d"], [4]]), {"--sheet C": [4]}),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_every_advised_way_out_works(content, ways_out):
    with pytest.raises(InputError) as refusal:
        read(content)
    advised = set(re.findall(r"--[a-z-]+", str(refusal.value)))
    assert advised == {way.split()[0] for way in ways_out}
    for literal in re.findall(r"--[a-z-]+ (?:'.*?'|list|contest)", str(refusal.value)):
        assert literal in ways_out
    for way, deadlines in ways_out.items():
        option, value = shlex.split(way)
        options = {option[2:].replace("-", "_"): value}
        assert read(content, **options).deadlines.tolist() == deadlines


def test_a_number_counts_rows_in_a_textbook_table():
    check(read(sample("across_textbook.txt"), deadline_column=2), "", "3 4 5 3")


def test_tables_side_by_side_keep_their_names():
    assert jobs_of(read("job,d,,job,d\nA,3,,X,5", deadline_column=5)) == (["X"], [5])


def delimited(mark):
    def written(rows):
        stream = io.StringIO()
        csv.writer(stream, delimiter=mark).writerows(rows)
        return stream.getvalue()

    return written


def joined(start, between, end):
    return lambda rows: "".join(f"{start}{between.join(row)}{end}\n" for row in rows)


NOTATIONS = st.sampled_from(
    [
        *map(delimited, ",;\t"),
        joined("", "   ", ""),
        joined("| ", " | ", " |"),
        joined("", " & ", r" \\ \hline"),
        lambda rows: workbook(S=rows),
    ]
)


@st.composite
def tables(draw):
    """Return the jobs, and the columns of a table that has other numbers too."""
    names = st.sampled_from([*"ABCDEMNPW", "Oak desk", "Job 7", "Стол", "#4"])
    names = draw(st.lists(names, min_size=2, max_size=6, unique=True))
    numbers = st.lists(st.integers(-3, 99), min_size=len(names), max_size=len(names))
    deadlines = draw(numbers.filter(any))
    due = draw(st.sampled_from(["deadline", "d_i", "Due date", "Срок", "d"]))
    others = st.lists(st.sampled_from(["p", "Weight", "qty", "release"]), unique=True)
    columns = [[due, *map(str, deadlines)]]
    columns += [[label, *map(str, draw(numbers))] for label in draw(others)]
    named = [draw(st.sampled_from(["job", "Работа"])), *names]
    return (names, deadlines), [named, *draw(st.permutations(columns))]


@settings(max_examples=100)
@given(tables(), NOTATIONS)
def test_a_table_and_its_transpose_give_the_same_jobs(table, written):
    jobs, columns = table
    assert jobs_of(read(written(list(zip(*columns, strict=True))))) == jobs
    assert jobs_of(read(written(columns))) == jobs


@settings(max_examples=150)
@given(tables(), NOTATIONS, st.booleans(), st.sets(st.sampled_from("tcs")))
def test_every_number_is_used_or_named(table, written, across, extras):
    (names, deadlines), columns = table
    named = [c[0] for c in columns[1:] if c[0] in ("p", "Weight", "qty", "release")]
    if "s" in extras:
        totals = ["Total", *(str(sum(map(int, c[1:]))) for c in columns[1:])]
        columns = [[*c, total] for c, total in zip(columns, totals, strict=True)]
        named.append("Total")
    rows = columns if across else list(zip(*columns, strict=True))
    for extra, text, at in (("c", "# was 17", 1), ("t", "Week 12", 0)):
        if extra in extras:
            rows = [*rows[:at], [text], *rows[at:]]
            named.append(text)
    instance = read(written(rows))
    assert jobs_of(instance) == (names, deadlines)
    for text in named:
        assert sum(f"'{text}'" in note for note in instance.notes) == 1
    assert bool(instance.notes) == bool(named)
