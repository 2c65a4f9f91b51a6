"""Files as other programs write them, where a slip would change the jobs in silence."""

import io
import json
import re
import zipfile

import openpyxl
import pytest
from samples import DATA, jobs_of, read, workbook

from opi1sumu import InputError, read_schedule

ROWS = [["job", "deadline"], ["A", 3], ["B", 4], ["C", 5]]
JOBS = ["A", "B", "C"], [3, 4, 5]


def rewritten(book, pattern, replacement, part="xl/worksheets/sheet1.xml"):
    """Return a workbook in which the XML of one part is changed."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name == part:
                content, changes = re.subn(pattern, replacement, content)
                assert changes
            new.writestr(name, content)
    return stream.getvalue()


@pytest.mark.parametrize("stated", [b"A1", b"A1:B2", b"A1:A4"])
def test_a_workbook_that_states_too_small_a_range_is_read_whole(stated):
    book = rewritten(workbook(S=ROWS), rb'(?<=<dimension ref=")[^"]*', stated)
    assert jobs_of(read(book)) == JOBS


def test_rows_and_cells_need_not_state_their_places():
    book = workbook(S=[*ROWS, ["D", "=B4+1"]])
    with pytest.raises(InputError, match="row 5: the deadline is a formula"):
        read(rewritten(book, rb' r="\w+"', b""))


def test_only_the_hidden_columns_are_called_hidden():
    book = openpyxl.load_workbook(io.BytesIO(workbook(S=ROWS)))
    book.active.column_dimensions["A"].hidden = True
    book.save(stream := io.BytesIO())
    assert not any("'deadline'" in note for note in read(stream.getvalue()).notes)


def test_the_noise_of_a_spreadsheets_arithmetic_costs_no_slot():
    book = rewritten(workbook(S=ROWS), b"<v>3</v>", b"<v>2.9999999999999996</v>")
    assert jobs_of(read(book, input_format="table")) == JOBS


def test_a_sheet_with_a_header_wins_over_bare_numbers():
    across = list(zip(*ROWS, strict=True))
    assert jobs_of(read(workbook(Sums=[[7], [8]], Plan=across))) == JOBS
    assert jobs_of(read(workbook(Copy=[["deadline", 7, 8]], Plan=ROWS))) == JOBS


def test_an_empty_row_in_ods_is_no_job():
    empty = b"<table:table-row><table:table-cell/></table:table-row>"
    book = (DATA / "marked.ods").read_bytes()
    spaced = rewritten(book, b"(?<=</table:table-row>)", empty, "content.xml")
    assert read(spaced, sheet="Old").deadlines.tolist() == [1, 1]


@pytest.mark.parametrize(
    ("content", "options", "deadlines"),
    [
        ("2,5\n3,5\n4,5\n", {"decimal": "comma"}, [2, 3, 4]),
        ("d = (2,5; 3,5; 4)", {}, [2, 3, 4]),
        ("d = (2,5)", {}, [2, 5]),
        ("3,100,200", {}, [3, 100, 200]),
        ("[2.9999999999999999999]", {"input_format": "json"}, [2]),
        ('["2.5", " 3 "]', {}, [2, 3]),
        ("job;deadline\nA;3,0\nB;4,00\n", {}, [3, 4]),
        ("d\n3\n4\n".encode("utf-16-le"), {"encoding": "utf-16"}, [3, 4]),
    ],
)
def test_numbers_mean_what_their_writer_meant(content, options, deadlines):
    instance = read(content, **options)
    assert (instance.deadlines.tolist(), instance.fine) == (deadlines, 1)
    assert instance.deadlines.dtype == "int64"


def test_a_list_may_be_one_huge_line():
    deadlines = list(range(10**14, 10**14 + 70_000))
    assert read(" ".join(map(str, deadlines))).deadlines.tolist() == deadlines


@pytest.mark.parametrize("padded", ["A ", "\xa0A"])
def test_names_lose_their_padding(padded):
    assert jobs_of(read(f"job,deadline\n{padded},3\nB,4\nC,5\n")) == JOBS


def test_a_spanning_cell_in_latex_keeps_the_columns_in_place():
    table = r"""job & room & deadline & floor \\
    A & x & 3 & 7 \\
    \multicolumn{2}{l}{B} & 4 & 8 \\
    C & y & 5 & 9 \\"""
    assert read(table).deadlines.tolist() == [3, 4, 5]


def test_an_answer_may_end_its_lines_with_carriage_returns(cli, tmp_path):
    (tmp_path / "in.txt").write_bytes(b"3 2 10\r2 2 3\r")
    (tmp_path / "out.txt").write_bytes(b"10\r3 4\r1 2\r2 1\r")
    assert cli("verify", "out.txt", "--instance", "in.txt").status == 0


@pytest.mark.parametrize("slot", [-(2**63) - 1, 2**63])
def test_a_slot_past_int64_is_blamed_on_its_own_job(tmp_path, slot):
    document = json.loads((DATA / "schedule_v1.json").read_bytes())
    document["jobs"][0]["slots"] = [-(2**63), 2**63 - 1]
    document["jobs"][1]["slots"][0] = slot
    (tmp_path / "s.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=r"jobs\[1\]\.slots"):
        read_schedule(tmp_path / "s.json")
