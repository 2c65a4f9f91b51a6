"""Each guard of the writers, with a value that needs that guard and no other.

The value stands alone or among plain ones, since some guards look at a whole batch.
"""

import csv
import json
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from opi1sumu import InputError, solve, write_schedule

pytestmark = pytest.mark.usefixtures("cli")  # for its empty folder
DELIMITERS = {"csv": ",", "tsv": "\t"}


def written(name, format):
    """Return a name as it stands in a file, where a plain one precedes it."""
    write_schedule(solve([7, 9], 1, names=["plain", name]), f"r.{format}")
    text = Path(f"r.{format}").read_bytes().decode()
    _, _, row = text.split("\n", 2)
    return row.rsplit(DELIMITERS[format], 3)[0]


def first_row(schedule):
    write_schedule(schedule, "r.xlsx")
    return openpyxl.load_workbook("r.xlsx").active[2]


@pytest.mark.parametrize("format", DELIMITERS)
@pytest.mark.parametrize("sign", "=+-@")
def test_each_start_of_a_formula_is_guarded_alone(format, sign):
    def read(name):
        [[cell]] = csv.reader([written(name, format)], delimiter=DELIMITERS[format])
        return cell

    for lead in ("", " ", "  ", "\t", "\r", "\n", "\xa0", "'", "''", "' "):
        assert read(f"{lead}{sign}x") == f"'{lead}{sign}x"
    for harmless in (f"x{sign}", f"x {sign}y", f"'x{sign}"):
        assert read(harmless) == harmless


@pytest.mark.parametrize("format", DELIMITERS)
@pytest.mark.parametrize("place", [0, 8191, 8192])
def test_a_name_is_guarded_and_marked_in_any_batch(format, place):
    names = ["x"] * 8193
    names[place] = "-я"
    write_schedule(solve([1] * 8193, 1, names=names), f"r.{format}")
    lines = Path(f"r.{format}").read_text("utf-8").splitlines()
    assert lines[0].startswith("\ufeff")
    assert lines[1 + place].lstrip('"').startswith("'-я")


@pytest.mark.parametrize(
    ("name", "in_csv", "in_tsv"),
    [
        ("ab", "ab", "ab"),
        *((f"a{mark}b", f'"a{mark}b"', f"a{mark}b") for mark in ",;| "),
        *((f"a{mark}b", f'"a{mark}b"', f'"a{mark}b"') for mark in "\t\n\r\u2028"),
        (" a", '" a"', '" a"'),
        ("a ", '"a "', '"a "'),
        ('a"b"', '"a""b"""', '"a""b"""'),
        ("%b", '"%b"', "%b"),
    ],
)
def test_each_mark_that_could_split_a_name_is_quoted(name, in_csv, in_tsv):
    assert (written(name, "csv"), written(name, "tsv")) == (in_csv, in_tsv)


@pytest.mark.parametrize("name", ['"', "\\", "\n", "\0", "\udc80", "%s"])
def test_json_holds_each_awkward_character(name):
    write_schedule(solve([1], 1, names=[name]), "r.json")
    assert json.loads(Path("r.json").read_bytes())["jobs"][0]["name"] == name


@pytest.mark.parametrize("mark", "\x1b\n\r\t\x7f\x9b\u202e")
def test_no_name_steers_the_terminal_from_a_saved_table(mark):
    write_schedule(solve([0], 1, names=[f"a{mark}b"]), "r.txt")
    assert Path("r.txt").read_bytes().count(b"a b") == 2  # as late, and in its row


@pytest.mark.parametrize("name", ["=1", "+1", "-1", "@x", "#N/A", "007", "a\tb\nc"])
def test_a_workbook_keeps_each_name_as_text(name):
    cell = first_row(solve([1], 1, names=[name]))[0]
    assert (cell.value, cell.data_type, cell.number_format) == (name, "s", "@")


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        *(
            (chr(code), f"_x{code:04X}_")
            for code in (0, 8, 11, 13, 31, 0xD800, 0xDFFF, 0xFFFE, 0xFFFF)
        ),
        ("_x4_", "_x005F_x4_"),
        ("_x00aF_", "_x005F_x00aF_"),
        ("_x0041\0", "_x005F_x0041_x0000_"),
        ("_x0041", "_x0041"),
    ],
    ids=ascii,
)
def test_a_workbook_escapes_each_character_that_xml_would_lose(name, stored):
    assert first_row(solve([1], 1, names=[name]))[0].value == stored


@pytest.mark.parametrize("sign", [1, -1])
def test_a_workbook_keeps_a_number_of_16_digits_as_text(sign):
    fits, too_long = sign * (10**15 - 1), sign * 10**15
    assert first_row(solve([fits], 1))[1].value == fits
    assert first_row(solve([too_long], 1))[1].value == str(too_long)


def test_a_workbook_keeps_a_truth_value_and_every_digit_of_a_weight():
    schedule = replace(solve([1], 1, weights=[1]), weights=np.array([0.1 + 0.2]))
    _, _, on_time, weight, _ = first_row(schedule)
    assert on_time.value is True and "TRUE" in on_time.number_format
    assert weight.value == 0.1 + 0.2


@pytest.mark.parametrize("name", ["a" * 32_768, "\0" * 4682], ids=["plain", "escaped"])
def test_a_name_that_a_cell_would_cut_is_refused(name):
    with pytest.raises(InputError, match="32,767 characters"):
        write_schedule(solve([1], 1, names=[name]), "r.xlsx")


@pytest.mark.parametrize(
    ("name", "format", "message"),
    [
        ("r.xls", None, ".xls is not written"),
        ("r.ods", None, ".ods is not written"),
        ("r.xlsx", "csv", "cannot open the format csv"),
    ],
)
def test_each_ending_that_would_not_open_is_refused(name, format, message):
    with pytest.raises(InputError, match=message):
        write_schedule(solve([1], 1), name, format)
    assert not list(Path().iterdir())


def test_only_a_workbook_is_bound_by_the_size_of_a_sheet():
    write_schedule(solve([1], 16_382), "r.csv")
    assert Path("r.csv").read_text().split("\n")[0].endswith(",M16382")


@pytest.mark.parametrize("jobs", [1, 2000])
def test_a_full_temporary_folder_gets_one_line(tmp_path, jobs):
    pytest.importorskip("resource")
    (tmp_path / "jobs.txt").write_text("deadline\n" + "9\n" * jobs)
    (tmp_path / "out.xlsx").write_text("old")
    program = (
        "import resource, sys; from opi1sumu._cli import main; "
        "resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)); "
        "sys.exit(main('solve jobs.txt -m 2 -o out.xlsx'.split()))"
    )
    done = subprocess.run(
        [sys.executable, "-B", "-c", program],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    [line] = done.stderr.splitlines()
    assert done.returncode == 2 and "set TMPDIR" in line
    assert line.startswith(f"opi1sumu: {tempfile.gettempdir()}: ")
    assert (tmp_path / "out.xlsx").read_text() == "old"
