"""Tables that are no instances, as rows of cells."""

import pytest
from samples import workbook

from opi1sumu import solve, write_schedule
from opi1sumu._files.reading.common.options import Options
from opi1sumu._judging.tables.grids import read_grid

ROWS = [["M1", "B", "A", "-"], ["M2", "A", "-", "B"]]


def rows_of(content):
    data = content.encode() if isinstance(content, str) else content
    grid, _ = read_grid(data, Options())
    return [list(row) for row in grid.rows() if any(row)]


@pytest.mark.parametrize(
    "content",
    [
        "M1: B A -\nM2: A - B",
        "M1: B, A, -\nM2: A, -, B",
        "M1  B  A  -\nM2  A  -  B",
        "M1;B;A;-\nM2;A;-;B",
        "| M1 | B | A | - |\n|-|-|-|-|\n| M2 | A | - | B |",
        r"M1 & B & A & - \\ \hline M2 & A & - & B \\",
        "\\begin{tabular}{|c|c|c|c|}\n\\hline\nM1 & B & A & - \\\\\n\\hline\n"
        "M2 & A & - & B \\\\\n\\hline\n\\end{tabular}",
        workbook(Jobs=[["job", "deadline"], ["A", 2]], Plan=ROWS),
    ],
    ids=lambda content: ascii(content)[:12],
)
def test_each_notation_gives_the_same_cells(content):
    assert rows_of(content) == ROWS


def test_a_row_of_dashes_below_the_rule_is_a_row():
    rows = rows_of("| M1 | M2 |\n|---|---|\n| - | - |\n| A | B |")
    assert rows == [["M1", "M2"], ["-", "-"], ["A", "B"]]


@pytest.mark.parametrize("form", ["table", "csv", "tsv", "xlsx"])
def test_our_own_names_come_back(tmp_path, form):
    names = ["=1+1", "1 2", "a  b", "# x", "on time", "---", "a|b", "$x$", "机器", ""]
    write_schedule(solve([30] * len(names), 2, names=names), tmp_path / "plan", form)
    header, *jobs = (
        row for row in rows_of((tmp_path / "plan").read_bytes()) if row[1:]
    )
    assert [row[0] for row in jobs] == names
    assert {len(row) for row in jobs} == {len(header)}
