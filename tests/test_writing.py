"""The output formats, and that stored schedules keep opening."""

import csv
import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from opi1sumu import read_instance, read_schedule, solve, verify, write_schedule
from opi1sumu._atomic import atomic_writer


def test_format_version_1_opens_whole():
    # Never regenerate this file: it stands for what users have stored.
    schedule = read_schedule(Path(__file__).parent / "data" / "schedule_v1.json")
    verify(schedule)
    assert schedule.names == ("Стол", "=1+1", "3")
    assert schedule.slots.tolist() == [[3, 4], [1, 2], [2, 1]]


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
