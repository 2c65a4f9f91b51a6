"""Blocks of columns give what the `csv` module and single rows give."""

import subprocess
import sys
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import jobs_of, read

from opi1sumu import InputError
from opi1sumu._files.reading.table.step5_jobs import blocks, jobs

USUAL = st.tuples(
    st.sampled_from(["A", "Стол 2", '"B, oak"', " C "]),
    st.sampled_from(["3", "-4", "5.0", " 6", "2.50", "-0.25", '"7,00"']),
    st.sampled_from(["1", "20"]),
    st.just("ok"),
).map(",".join)
ODD = ["", "Total", "# x", "#5", '5" x', '"a""b"', '"a\nb"', '"', "\xa0", "1.000", "-1"]
ODD += [
    "4.5",
    "05.03",
    "15.03",
    "1.2345",
    "9" * 20,
    "1_0",
    "inf",
    "x,y",
    "\r",
    "'-a",
    "m",
    "8",
]
ANY = st.lists(st.sampled_from(ODD + ["3"] * 20), min_size=3, max_size=4).map(",".join)


def outcome(content, **options):
    try:
        instance = read(content, **options)
    except InputError as error:
        return str(error).partition("jobs.txt")[2]
    notes = [note.partition("jobs.txt")[2] for note in instance.notes]
    return jobs_of(instance), notes, str(instance.weights)


@settings(max_examples=150)
@given(
    st.lists(st.one_of(USUAL, USUAL, USUAL, ANY, st.just("")), max_size=12),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from([None, "late_weight"]),
)
def test_bulk_and_single_rows_agree(rows, line_end, objective):
    content = line_end.join(["job,deadline,weight,note", *rows])
    with patch("opi1sumu._files.reading.common.decoding._PIECE", 10):
        in_bulk = outcome(content, objective=objective)
    with (
        patch.object(blocks, "_Lines") as lines,
        patch.object(jobs._Taker, "_take_plain", return_value=False),
    ):
        lines.return_value.simple = False
        assert outcome(content, objective=objective) == in_bulk


def test_places_and_notes_far_into_a_file():
    rows = ["job,deadline,note", *(f"job {j},{j}," for j in range(20_000))]
    rows[15_000] += "12"
    instance = read("\n".join(rows))
    assert jobs_of(instance) == ([f"job {j}" for j in range(20_000)], [*range(20_000)])
    assert "the column 'note' is not used" in instance.notes[0]
    with pytest.raises(InputError, match="row 20002: the deadline 'soon'"):
        read("\n".join([*rows, "last,soon,"]))


@pytest.mark.parametrize(
    "written",
    [
        lambda cells: "d\n" + "\n".join(cells),
        lambda cells: "\n".join(f"{cell} 7" for cell in cells),
        lambda cells: f"[{', '.join(cells)}]",
    ],
    ids=["table", "list", "json"],
)
def test_many_fractions_are_rounded_down_and_counted(written):
    cells = ["-0.25", "3.0", "2.99999999999999999999", "1234.567", "-4.00"] * 3000
    instance = read(written(cells))
    deadlines = [d for d in instance.deadlines.tolist() if d != 7]
    assert deadlines == [-1, 3, 2, 1234, -4] * 3000
    assert "(9,000 rounded down in all)" in instance.notes[-1]


def test_a_doubtful_number_among_many_fractions_is_refused():
    content = "d\n" + "2.5\n" * 20_000 + "1.234"
    with pytest.raises(InputError, match=r"row 20002.*1234 or about 1"):
        read(content)
    assert read(content, decimal="comma").deadlines[-1] == 1234
    assert read(content, decimal="point").deadlines[-1] == 1


def test_a_plain_table_loads_no_other_reader():
    program = "import sys, opi1sumu; opi1sumu.read_instance('-'); print(*sys.modules)"
    loaded = subprocess.check_output(
        [sys.executable, "-c", program], input="job,Due (days)\nA,3\nB,4\n", text=True
    ).split()
    ours = {name.rpartition(".")[2] for name in loaded if "._files.reading." in name}
    assert "splitting" in ours and not {"json", "openpyxl"} & set(loaded)
    assert not ours & {"json_text", "lists", "detect_numbers", "notations", "workbooks"}
