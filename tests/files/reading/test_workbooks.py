"""What XLSX, ODS and XLS say besides their values, and their limits."""

import io

import odfdo
import pytest
from samples import DATA, jobs_of, read, workbook

from opi1sumu import InputError, read_instance


@pytest.mark.parametrize("ending", ["xlsx", "ods", "xls"])
def test_the_three_formats_agree(ending):
    # The ODS and the XLS file are LibreOffice's conversions of the XLSX one.
    path = DATA / f"marked.{ending}"
    instance = read_instance(path, objective="late_weight")
    assert jobs_of(instance) == (["Стол", "two  spaces", "C", "E"], [3, 3, 5, 5])
    assert instance.weights.tolist() == [1.125, 2, 2, 2]
    assert [note.removeprefix(f"{path}: ") for note in instance.notes] == [
        "read the sheet 'Now', and not 'Old' (hidden); --sheet chooses another",
        "skipped row 1 as a title: 'Plan'",
        "the column 'old' is not used; the deadlines come from column 'deadline', "
        "and the weights from column 'weight'",
        "the column 'weight' is hidden in the workbook, and is used all the same",
        "row 5: 'C' is hidden in the workbook, and is read as a job all the same",
        "row 7: 'Total' sums up the others, and is left out",
    ]
    assert read_instance(path, sheet="old").deadlines.tolist() == [1, 1]
    with pytest.raises(InputError, match=r"row 3.*is a date"):
        read_instance(path, deadline_column="old", sheet=2)
    with pytest.raises(InputError, match="not a readable"):
        read(path.read_bytes()[:3000])


def test_escapes_in_names_are_undone():
    instance = read(workbook(S=[["job", "d"], ["Desk_x000D_", 3], ["a_x0009_b", 4]]))
    assert instance.names == ["Desk", "a\tb"]


@pytest.mark.parametrize(
    "rows",
    [
        [["d"], [3], [4], ["=AVERAGE($A$2:$A$3)"]],
        [["d", 3, 4, "=SUM(B1:C1)"]],
    ],
)
def test_a_formula_over_the_deadlines_is_no_job(rows):
    instance = read(workbook(S=rows))
    assert instance.deadlines.tolist() == [3, 4] and "sums up" in instance.notes[0]


def ods(*rows):
    """Each row is a value, with how often it repeats across and down."""
    document = odfdo.Document("spreadsheet")
    document.body.clear()
    xml = "".join(
        f'<table:table-row table:number-rows-repeated="{down}">'
        f'<table:table-cell table:number-columns-repeated="{across}">'
        f"<text:p>{value}</text:p></table:table-cell></table:table-row>"
        for value, across, down in rows
    )
    table = f'<table:table table:name="S"><table:table-column/>{xml}</table:table>'
    document.body.append(odfdo.Element.from_tag(table))
    document.save(stream := io.BytesIO())
    return stream.getvalue()


def test_repeats_in_ods_count_within_the_limits(monkeypatch):
    content = ods(("d", 1, 1), (3, 1, 2), ("", 16384, 10**9))
    assert read(content).deadlines.tolist() == [3, 3]
    monkeypatch.setattr(
        "opi1sumu._files.reading.table.step1_cells.sheets.MAX_UNPACKED_BYTES", 1 << 20
    )
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        read(ods((3, 10**9, 10**9)))
