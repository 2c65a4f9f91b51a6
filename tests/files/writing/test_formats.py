"""The output formats, and that stored schedules keep opening."""

import csv
import errno
import io
import json
import math
import os
import re
import sys
from contextlib import redirect_stdout
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import DATA

from opi1sumu import (
    InputError,
    Schedule,
    read_instance,
    read_schedule,
    solve,
    verify,
    write_schedule,
)
from opi1sumu._core.atomic import atomic_writer

AWKWARD_NAMES = [
    *("-5 mm bolt", "'-5", "''=1", "'tis", "=1+1", " @x", "#N/A", "007", "1e5", "TRUE"),
    *("a\tb", "a\nb", '"', 'a;=b,"c"', " padded ", "100%", "%b", "Стол", "椅子🪑"),
    *("_x000D_", "_x005F_x0041_", "_x0041\x01", "\x1b[2J", "\uffff", "# 1", "Total"),
]
INT64 = st.integers(-(2**63), 2**63 - 1)
ROUND = st.sampled_from([10**k + d for k in range(19) for d in (-1, 0)] + [2**32])


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def printed(schedule, format, **options):
    with redirect_stdout(io.StringIO()) as out:
        write_schedule(schedule, "-", format, **options)
    return out.getvalue()


def cells(name):
    """Read a table as a program that knows nothing of ours would."""
    if name.endswith(".xlsx"):
        return [list(row) for row in openpyxl.load_workbook(name).active.values]
    with Path(name).open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream, "excel-tab" if ".tsv" in name else "excel"))


def test_format_version_1_opens_whole():
    # Never regenerate this file: it stands for what users have stored.
    schedule = read_schedule(DATA / "schedule_v1.json")
    verify(schedule)
    assert schedule.names == ("Стол", "=1+1", "3")
    assert schedule.slots.tolist() == [[3, 4], [1, 2], [2, 1]]
    assert (schedule.objective, schedule.value, schedule.bound) == ("late_count", 1, 1)
    assert printed(schedule, "json") == (DATA / "schedule_v1.json").read_text("utf-8")


@pytest.mark.parametrize(
    ("objective", "value", "weights", "column"),
    [
        ("late_weight", 0.1, [2.5, 0.1, 1e12], "weight 2.5 0.1 1000000000000.0"),
        ("max_lateness", 1, None, "lateness 1 1 -1"),
        ("total_tardiness", 1, None, "tardiness 0 1 0"),
    ],
)
def test_format_version_2_opens_whole(objective, value, weights, column):
    # Never regenerate these files either.
    path = DATA / f"schedule_v2_{objective}.json"
    schedule = read_schedule(path)
    verify(schedule)
    assert (schedule.objective, schedule.value) == (objective, value)
    assert (weights and schedule.weights.tolist()) == weights
    assert (schedule.certificate is not None) == (objective == "max_lateness")
    assert printed(schedule, "json") == path.read_text("utf-8")
    rows = csv.reader(printed(schedule, "csv").splitlines())
    assert [row[3] for row in rows] == column.split()
    with pytest.raises(InputError, match="contest format"):
        printed(schedule, "contest")


@given(
    weights=st.lists(st.floats(0, 1e300), min_size=3, max_size=3)
    | st.lists(st.integers(0, 2**63 - 1), min_size=3, max_size=3),
    value=st.floats(0, 1e300) | st.integers(0, 10**30),
)
def test_weights_and_values_read_back_exactly(tmp_path_factory, weights, value):
    path = tmp_path_factory.getbasetemp() / "weights.json"
    stored = read_schedule(DATA / "schedule_v2_late_weight.json")
    changes = {"weights": np.array(weights), "value": value, "bound": np.int64(0)}
    write_schedule(replace(stored, **changes), path)
    again = read_schedule(path)
    assert (again.weights.tolist(), again.value, again.bound) == (weights, value, 0)


@pytest.mark.parametrize(
    ("objective", "old", "new", "message"),
    [
        ("late_weight", '"weight": 2.5', '"weight": "2.5"', "jobs[0].weight: '2.5'"),
        ("late_weight", '"weight": 2.5', '"weight": true', "jobs[0].weight"),
        ("late_weight", '"weight": 2.5', '"weight": -1', "from 0 up"),
        ("late_weight", '"weight": 2.5', '"weight": NaN', "finite"),
        ("late_weight", '"weight": 2.5', '"weight": 1e999', "finite"),
        ("late_weight", '"weight": 0.1, ', "", "jobs[1].weight is missing"),
        ("late_weight", '"bound"', '"b"', "bound is missing"),
        ("late_weight", "late_weight", "makespan", "objective: 'makespan'"),
        ("max_lateness", '"value": 1', '"value": 1.0', "value: '1.0' must be a whole"),
        ("max_lateness", '"slots": [', '"slots": [true], "s": [', "1 slots for 2"),
        ("max_lateness", '"jobs": [', '"jobs": [7, ', "jobs[0].name is missing"),
        ("max_lateness", '"format_version": 2', '"format_version": 3', "upgrade"),
    ],
)
def test_a_damaged_file_of_version_2(objective, old, new, message):
    text = (DATA / f"schedule_v2_{objective}.json").read_text("utf-8")
    Path("s.json").write_text(text.replace(old, new), "utf-8")
    with pytest.raises(ValueError, match=re.escape(message)):
        read_schedule("s.json")


@given(
    jobs=st.lists(st.tuples(st.text(), st.integers()), max_size=6), m=st.integers(1, 4)
)
def test_json_reads_back_exactly(tmp_path_factory, jobs, m):
    path = tmp_path_factory.getbasetemp() / "round_trip.json"
    names, deadlines = [name for name, _ in jobs], [d for _, d in jobs]
    schedule = solve(deadlines, m, names=names)
    write_schedule(schedule, path)
    again, instance = read_schedule(path), read_instance(path)
    verify(again)
    assert again.slots.tolist() == schedule.slots.tolist()
    assert list(again.names) == list(instance.names or []) == names
    assert (instance.deadlines.tolist(), instance.machines) == (deadlines, m)


def test_output_longer_than_one_batch(tmp_path):
    schedule = solve(range(700), 100)
    for name in ("out.json", "out.csv"):
        write_schedule(schedule, tmp_path / name)
        assert read_instance(tmp_path / name).deadlines.tolist() == list(range(700))
    jobs = json.loads((tmp_path / "out.json").read_text())["jobs"]
    assert [job["slots"] for job in jobs] == schedule.slots.tolist()


def test_csv_names_stay_text(tmp_path):
    names = ["=1+1", " @x", "-2", 'a;=b,"c"', "Стол"]
    write_schedule(solve([9] * 5, 1, names=names), tmp_path / "out.csv")
    text = (tmp_path / "out.csv").read_text(encoding="utf-8")
    header, *rows = csv.reader(text.splitlines())
    assert header == ["\ufeffjob", "deadline", "on_time", "M1"]
    assert [row[0] for row in rows] == ["'=1+1", "' @x", "'-2", *names[3:]]


def test_an_interrupted_write_keeps_the_old_file(tmp_path):
    path = tmp_path / "out"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_writer(path) as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


@given(
    jobs=st.lists(
        st.tuples(
            st.text(),
            st.integers() | INT64 | ROUND,
            st.booleans(),
            st.lists(INT64 | ROUND | st.integers(0, 20_000), min_size=2, max_size=2),
        ),
        min_size=1,
        max_size=4,
    )
)
def test_digits_made_in_bulk_are_those_of_python(jobs):
    names, deadlines, on_time, slots = zip(*jobs, strict=True)
    exact = solve(deadlines, 2).deadlines
    schedule = Schedule(2, exact, names, np.array(slots), np.array(on_time), 0, None)
    assert printed(schedule, "contest") == "0\n" + "".join(
        f"{a} {b}\n" for a, b in slots
    )
    stored = json.loads(printed(schedule, "json"))["jobs"]
    assert [tuple(job.values()) for job in stored] == jobs


def test_the_three_tables_hold_the_same_cells():
    schedule = read_schedule(DATA / "schedule_v1.json")
    for name in ("r.csv", "r.tsv", "R.XLSX"):
        write_schedule(schedule, name)
    assert Path("r.csv").read_bytes().decode() == (
        "\ufeffjob,deadline,on_time,M1,M2\n"
        'Стол,2,false,3,4\n"\'=1+1",2,true,1,2\n3,3,true,2,1\n'
    )
    assert cells("r.tsv") == cells("r.csv")
    assert cells(str(Path("R.XLSX").rename("r.xlsx"))) == [
        ["job", "deadline", "on_time", "M1", "M2"],
        ["Стол", 2, False, 3, 4],
        ["=1+1", 2, True, 1, 2],
        ["3", 3, True, 2, 1],
    ]


def test_default_names_run_on_across_batches():
    write_schedule(solve([900] * 700, 100), "r.tsv")
    assert [row[0] for row in cells("r.tsv")] == ["job", *map(str, range(1, 701))]


@pytest.mark.parametrize("name", ["r.csv", "r.tsv", "r.xlsx"])
def test_names_deadlines_and_weights_read_back(name):
    n = len(AWKWARD_NAMES)
    deadlines = [math.inf, 10**15 + 1, 10**30 + 1, -3, *range(n - 4)]
    weights = np.array([0.1 + 0.2, 1.234, 1e-06, 1e12, 1e22, *range(n - 5)])
    schedule = solve(deadlines, 2, names=AWKWARD_NAMES)
    write_schedule(replace(schedule, objective="late_weight", weights=weights), name)
    again = read_instance(name, weight_column="weight")
    assert list(again.names) == AWKWARD_NAMES
    assert again.deadlines.tolist() == schedule.deadlines.tolist()
    assert again.weights.tolist() == weights.tolist()


def test_a_workbook_holds_text_where_a_spreadsheet_would_change_it():
    names = ["=1+1", "#N/A", "007", "a\r\0_x0041_"]
    write_schedule(solve([10**15 - 1, 10**15, math.inf, 2], 1, names=names), "r.xlsx")
    sheet = openpyxl.load_workbook("r.xlsx").active
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert sheet["A5"].value == "a_x000D__x0000__x005F_x0041_"
    assert [cell.value for cell in sheet["B"][1:]] == [
        10**15 - 1,
        str(10**15),
        "inf",
        2,
    ]


@pytest.mark.parametrize(
    ("n", "m", "name", "message"),
    [
        (2**20, 1, "a", "1,048,575 jobs, not 1,048,576"),
        (1, 16_382, "a", "16,381 machines, not 16,382"),
        (1, 1, "🪑" * 16_384, "32,767 characters"),
    ],
    ids=["rows", "columns", "cell"],
)
def test_a_workbook_is_refused_rather_than_cut(n, m, name, message):
    ones = np.ones((n, m), np.int32)
    schedule = Schedule(m, ones[:, 0], [name] * n, ones, ones[:, 0] > 0, 0, None)
    with pytest.raises(InputError, match=message):
        write_schedule(schedule, "r.xlsx")
    assert not list(Path().iterdir())


def test_a_saved_table_lists_everything():
    names = [
        f"A long name, of which only the middle, {j}, differs at all" for j in range(70)
    ]
    schedule = solve([10**25 + 1, *range(69)], 1000, names=names)
    write_schedule(schedule, "r.txt")
    _, table, legend = Path("r.txt").read_text().split("\n\n")
    head, *rows = (re.split("  +", line) for line in table.splitlines())
    assert head == [
        "job",
        "deadline",
        "ends",
        "status",
        *(f"M{i + 1}" for i in range(1000)),
    ]
    assert [row[0] for row in rows] == names
    assert [int(row[1]) for row in rows] == schedule.deadlines.tolist()
    assert [row[3] for row in rows] == ["on time"] + ["late"] * 69
    assert [list(map(int, row[4:])) for row in rows] == schedule.slots.tolist()
    assert len(set(map(len, table.splitlines()))) == 1 and "shortened" not in legend


@pytest.mark.parametrize("deadlines", [[], [2, 2, 3], [math.inf, -100, 5]])
def test_a_small_saved_table_is_the_one_on_screen(deadlines):
    schedule = solve(deadlines, 2, names=["Стол", "椅子椅子", "a\nb"][: len(deadlines)])
    assert printed(schedule, None) == f"{schedule}\n"


@pytest.mark.parametrize(
    ("name", "format", "note"),
    [
        ("r.html", None, "r.html is a table in plain text, not HTML"),
        ("r.csv.gz", "csv", "in the format csv, not GZ"),
        ("r.json", "table", "in the format table, not JSON"),
        ("r.txt", "xlsx", "in the format xlsx, not TXT"),
        *((name, None, "") for name in ("r", "r.txt", "r.01", "r.CSV")),
        ("r.out", "contest", ""),
    ],
)
def test_an_ending_that_misleads_gets_a_note(caplog, name, format, note):
    write_schedule(solve([1], 1), name, format)
    assert note in caplog.text and bool(caplog.text) == bool(note)
    assert all(record.name == "opi1sumu" for record in caplog.records)
    assert Path(name).stat().st_size


def test_a_file_too_large_to_read_back_gets_a_note(caplog, monkeypatch):
    for limit, name in ("FILE", "r.csv"), ("UNPACKED", "r.xlsx"):
        with monkeypatch.context() as patch:
            patch.setattr(f"opi1sumu._files.writing.saving.MAX_{limit}_BYTES", 10)
            write_schedule(solve([1], 1), name)
        assert f"{name} is past the size" in caplog.text


def test_a_dash_is_standard_output(capsys):
    print("before")
    write_schedule(solve([1], 1, names=["Я"]), "-", "csv")
    assert capsys.readouterr().out == "before\njob,deadline,on_time,M1\nЯ,1,true,1\n"
    assert not list(Path().iterdir())
    with pytest.raises(InputError, match="not text"):
        printed(solve([1], 1), "xlsx")


@pytest.mark.parametrize("name", ["new/", "new/.", "new.csv/", ".", ""])
def test_a_folders_name_makes_no_file(name):
    with pytest.raises(IsADirectoryError):
        write_schedule(solve([1], 1), name)
    assert not list(Path().iterdir())


def test_the_fine_is_any_whole_number():
    schedule = solve([0, 0], 1)
    for fine in (0, 3, np.int64(3), np.int64(2**62), np.uint8(200)):
        assert printed(schedule, "contest", fine=fine).split()[0] == str(2 * int(fine))
    write_schedule(schedule, "answer", "contest", fine=7)
    assert Path("answer").read_text().startswith("14\n")
    for fine in (-1, 1.5, "3"):
        with pytest.raises(ValueError, match="fine must be"):
            printed(schedule, "contest", fine=fine)


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes and links")
def test_a_file_keeps_its_mode_and_its_link():
    path, link = Path("private"), Path("link")
    path.write_text("old")
    path.chmod(0o604)
    link.symlink_to(path)
    write_schedule(solve([1], 1), link, "contest")
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("0\n1\n", 0o604)
    assert link.is_symlink()


@pytest.mark.skipif(os.name != "posix", reason="needs named pipes")
def test_a_named_pipe_is_written_to_and_not_replaced():
    os.mkfifo("pipe")
    with os.fdopen(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as listener:
        write_schedule(solve([1], 1), "pipe", "contest")
        assert listener.read() == b"0\n1\n"
    assert Path("pipe").is_fifo()


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_a_stream_that_is_named_through_proc_keeps_what_it_has():
    with Path("log").open("wb", buffering=0) as log:
        log.write(b"before\n")
        write_schedule(solve([1], 1), f"/proc/thread-self/fd/{log.fileno()}", "contest")
    assert Path("log").read_text() == "before\n0\n1\n"


def test_a_failed_write_names_the_users_file():
    with pytest.raises(FileNotFoundError) as missing:
        write_schedule(solve([1], 1), "no/r.csv")
    assert Path(missing.value.filename) == Path("no/r.csv")
    with pytest.raises(OSError, match=r"full: 'r\.csv'"), atomic_writer(Path("r.csv")):
        raise OSError(errno.ENOSPC, "full")


@pytest.mark.parametrize("names", [None, ["A", "B"]])
def test_a_plain_csv_has_no_mark_and_no_lateness_without_a_deadline(names):
    schedule = solve([0, math.inf], 1, names=names, objective="max_lateness")
    write_schedule(schedule, "r.csv")
    assert Path("r.csv").read_bytes().startswith(b"job,")
    assert [row[3] for row in cells("r.csv")] == ["lateness", "1", ""]


def test_a_negative_deadline_may_be_the_longest_number():
    assert "\n1,-123456789,false," in printed(solve([-123_456_789, 5], 1), "csv")


def test_odd_characters_do_not_shift_the_names():
    schedule = solve([1, 2, 3], 1, names=["a\0b", "\udc80", "c"])
    _, *rows = csv.reader(io.StringIO(printed(schedule, "csv")))
    assert [row[:2] for row in rows] == [["a\0b", "1"], [r"\udc80", "2"], ["c", "3"]]


@pytest.mark.parametrize("objective", ["late_count", "total_tardiness"])
def test_a_workbook_may_fill_its_sheet_but_no_more(monkeypatch, objective):
    monkeypatch.setattr("opi1sumu._files.writing.saving._SHEET_COLUMNS", 9)
    m = 6 if objective == "late_count" else 5
    write_schedule(solve([1], m, names=["a" * 32_767], objective=objective), "r.xlsx")
    _, row = cells("r.xlsx")
    assert (len(row), len(row[0])) == (9, 32_767)
    with pytest.raises(InputError, match="has room for"):
        write_schedule(solve([1], m + 1, objective=objective), "r.xlsx")


def test_only_the_table_follows_the_consoles_encoding():
    def sent(format):
        with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "cp1251")) as out:
            write_schedule(solve([1], 1, names=["Стол"]), "-", format)
        return out.buffer.getvalue()

    assert "Стол".encode("cp1251") in sent("table")
    assert "Стол".encode() in sent("json")
    assert openpyxl.load_workbook(io.BytesIO(sent("xlsx"))).active["A2"].value == "Стол"


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (("r.csv", solve([1], 1)), TypeError, "must be a Schedule"),
        ((solve([1], 1), 1), TypeError, "path must be"),
        ((solve([1], 1), "r.csv", "CSV"), InputError, "format must be one of"),
    ],
)
def test_bad_arguments_write_nothing(arguments, error, message):
    with pytest.raises(error, match=message):
        write_schedule(*arguments)
    assert not list(Path().iterdir())
