"""Instances as people save them, and the files that must be refused."""

import csv
import datetime
import io
import re
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import read, workbook

from opi1sumu import read_instance
from opi1sumu._core.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES
from opi1sumu._errors import InputError


@pytest.mark.parametrize(
    "content",
    [
        "job,deadline\nA,3\nB,4\nD,5",
        "Due Date (days) ; Task\r 3 ; A \r4;B\r5;D\r",
        "Deadlines\n\nname\tqty\td_i\nA\t1\t3\nB\t1\t4.0\nD\t1\t5,00\n",
        "Machines;3\n;;\n;Работа;Срок, ч\n;A;3\n;;\n;B;4\n;D;5\n;;\n",
        "sep=;\nid;name;deadline;2026\n7;A;3;1\n8;B;4;1\n9;D;5;1\n",
        "A,3\nB,4\nD,5\n",
        "March\n\nA;3,00\nB;4,00\nD;5,00\n",
        '{"jobs": [{"name": "A", "deadline": 3}, {"Job": "B", "due": "4"},'
        ' {"name": "D", "deadline": 5.0}]}',
        '{"deadlines": [3, 4, 5], "names": ["A", "B", "D"]}',
        workbook(
            S=[
                ["Plan"],
                [],
                [None, "Job", "D"],
                *zip([None] * 3, "ABD", (3, 4.0, "5"), strict=True),
            ]
        ),
        workbook(
            Notes=[["hello"]], Jobs=[["job", "due"], ["A", 3], ["B", 4], ["D", 5]]
        ),
    ],
)
def test_tables(content):
    instance = read(content)
    assert (instance.deadlines.tolist(), list(instance.names)) == (
        [3, 4, 5],
        list("ABD"),
    )


@pytest.mark.parametrize(
    "content",
    [
        "3 4 5",
        "3,4,5\n",
        "3, 4,\n5,",
        "3;4;5",
        "3\t4\t5",
        "3\n\n4\n5\n",
        "3,00\n4,50\n5,00",
        "3,00 4,00 5,00",
        "3,,\n4,,\n5,,",
        '"3"\n"4,00"\n"5"',
        "deadline\n3,00\n4,5\n5",
        "Orders\nd\n3\n4\n5",
        "d\n+3\n4e0\n5.",
        "[3, 4, 5]",
        "d = (3, 4, 5)",
        "deadlines = [3, 4, 5]\n",
        "3 2\n3 4\n5",
    ],
)
def test_deadlines_alone(content):
    instance = read(content)
    assert (instance.deadlines.tolist(), instance.names) == ([3, 4, 5], None)


@pytest.mark.parametrize("name", ["jobs.in", "jobs.csv", "jobs.tsv"])
def test_a_contest_file_is_no_list_whatever_its_name(name):
    with pytest.raises(InputError, match="-m says 3"):
        read("3 2\n2 2 3\n", name, machines=3)


def test_a_contest_file_states_machines_and_fine():
    instance = read("2 3 10\n-1 4\n")
    assert (instance.machines, instance.fine, instance.deadlines[0]) == (3, 10, -1)
    assert read("0 3\n").machines == 3


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (e, ["Стол", "Café"])
            for e in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le")
        ),
        ("cp1251", ["Стол", "Ёлка №2"]),
        ("cp1251", ["Desk", "Шкаф"]),
        ("cp1251", ["А", "Б"]),
        ("cp1252", ["Café", "Größe"]),
        ("cp1252", ["Table à thé", "Œuf"]),
        ("cp1252", ["Tom’s desk", "à la carte"]),
    ],
)
def test_names_survive_their_encoding(encoding, names):
    text = "job;deadline\r\n" + "".join(f"{name};3\r\n" for name in names)
    assert list(read(text.encode(encoding)).names) == names


@pytest.mark.parametrize(
    ("content", "options", "deadlines"),
    [
        ("due,deadline\n1,2", {"deadline_column": "Due"}, [1]),
        ("Title\nBike;Hours\nA;7", {"deadline_column": 2}, [7]),
        ("1,3\n2,4\n", {"deadline_column": "2", "name_column": 1}, [3, 4]),
        ("d\n1,234", {"decimal": "point"}, [1234]),
        ("d\n1,234", {"decimal": "comma"}, [1]),
        (
            "d\n1 234,5\n1.234.567\n1,234.5\n\N{MINUS SIGN}0,5",
            {},
            [1234, 1234567, 1234, -1],
        ),
        ("4,5", {"decimal": "comma"}, [4]),
        ("4,5", {"input_format": "list"}, [4, 5]),
        ("2 3\n4 5", {"input_format": "list", "machines": 2}, [2, 3, 4, 5]),
        ("срок\n3".encode("koi8-r"), {"encoding": "koi8-r"}, [3]),
        (workbook(A=[["d"], [1]], B=[["d"], [2.125]]), {"sheet": "b"}, [2]),
        ("job,deadline\n", {}, []),
        (f"d\n{10**30}", {}, [10**30]),
    ],
)
def test_options_and_odd_numbers(content, options, deadlines):
    assert read(content, **options).deadlines.tolist() == deadlines


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("d\n4.5\n2.5", "row 2: '4.5' counts as 4, since only whole slots help (2 "),
        ("Plan\njob,d\nA,3", "skipped row 1 as a title: 'Plan'"),
        ("d\n3\n\n4", "after the gap before row 4, read 1 job, job 2 (deadline 4)"),
        ("job,d\nA,3\nTotal,3", "row 3: 'Total' is read as a job"),
        ('job,d\n"A,3\nB",4', "spans several lines"),
        ("Deadlines\n120 150 200", "'120 150 200' is read as one number"),
        ("3\n2 2 3", "read 4 jobs, from job 1 (deadline 3) to job 4 (deadline 3)"),
        ("job,d\nA,2\n,2", "row 3: '2' has no name"),
        ("job,d\n", "no jobs"),
        ("0 3 5", "announces no jobs; if every number is a deadline"),
        ("d\n46100\n46105", "if they are dates"),
        ("job,d\nСтол,3".encode("cp1251"), "read as windows-1251"),
    ],
)
def test_guesses_are_announced(caplog, content, note):
    assert any(note in text for text in read(content).notes)
    assert note in caplog.text


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        ("job,deadline\nA,3\nB,\n", {}, "row 3: the deadline is empty"),
        ("job,deadline\nD,\nE,4", {}, "row 2: the deadline is empty"),
        ("job,deadline\nA,3\nB\n", {}, "row 3: the deadline is empty"),
        ("A,\nB,4", {}, "row 1.*--deadline-column"),
        ("A,soon\nB,4", {}, "row 1.*'soon'"),
        ("job,deadline\nA,soon", {}, "row 2.*'soon' is not a number"),
        ("d\nnan", {}, "'nan' is not a number"),
        ("job;deadline\nA;05.03.2026", {}, "row 2.*'05.03.2026' is a date.*subtract"),
        ("d\n5 мар", {}, "is a date"),
        ("job;deadline\nA;1,234", {}, "row 2.*1234 or about 1.*--decimal"),
        ("job,deadline\nA,4,5", {}, "row 2.*more cells"),
        ('deadline,job\n3,"A\n4,B\n', {}, "row 2.*never closed"),
        ("due,deadline\n1,2", {}, "'due'.*'deadline'.*--deadline-column"),
        ("1;A;3\n2;B;4", {}, "could each hold"),
        ("1, 3\n2, 4", {}, "could each hold"),
        ("job,weight\nA,3", {}, "'weight'.*--deadline-column"),
        ("job,d\nA,3", {"deadline_column": "x"}, "'x' heads no column"),
        ("Bike,Ready by\nA,2\nB,3", {"deadline_column": "B"}, "'B' heads no column"),
        ("A,2\nB,3\nC,4\nD,?", {}, "row 4.*not a number"),
        ("Deadlines\n1;5\n2;3", {}, "could each hold"),
        ("Deadlines (March),\n1,5\n2,3", {}, "could each hold"),
        ("3, 4, x, 5", {}, "line 1.*'x'"),
        ("3,,4,5", {}, "empty deadline"),
        ("4,5", {}, "one number or two"),
        ("5 1 000 7", {}, "one number or two"),
        ("1,000 2,000", {}, "--decimal"),
        ("3 2\n2 2", {}, "line 1.*3 jobs.*2 deadlines.*--input-format"),
        ("2 3\n4 5", {"machines": 2}, "3 machines, but -m says 2.*--input-format"),
        ("1 1000000000\n4", {}, "limit"),
        ("d\n" + "5\n" * 5000, {"machines": 10**5}, "row 4097: already.*limit"),
        ("d\n1e999999999", {}, "digits"),
        ('{"machines": 2, "deadlines": [2]}', {"machines": 3}, "-m says 3"),
        ('{"machines": true, "deadlines": [2]}', {}, "machines"),
        ('{"deadlines": [2, null]}', {}, r"deadlines\[1\].*empty"),
        ('{"deadlines": [2], "deadlines": [3]}', {}, "twice"),
        ('{"deadlines": [2,\n', {}, "line 2, column 1"),
        ('{"format_version": 3, "jobs": []}', {}, "upgrade"),
        ("[" * 100_000, {}, "nested"),
        ("d,job\n3,Стол\n4,Шкаф\n5,".encode() + b"\xff", {}, "line 4: byte 0xFF"),
        ("d\n3", {"encoding": "rot13"}, "--encoding"),
        (b"\xd0\xcf\x11\xe0", {}, "XLSX or CSV"),
        (b"PK\x03\x04junk", {}, "not a readable XLSX"),
        (workbook(S=[["d"], [datetime.date(2026, 3, 5)]]), {}, "'S', row 2.*date"),
        (workbook(S=[["d"], [3], ["=1+1"]]), {}, "row 3.*formula"),
        (workbook(A=[["d"], [1]], B=[["d"], [2]]), {}, "'A', 'B'.*--sheet"),
        (workbook(A=[["d"], [1]]), {"sheet": "Z"}, "no sheet 'Z'"),
    ],
    ids=lambda value: ascii(value)[:30] if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(content, options, message):
    with pytest.raises(InputError, match=rf"jobs\.txt: .*{message}"):
        read(content, **options)


def test_brackets_in_names_are_not_nesting():
    name = '\\"' + "[" * 99
    assert read(f'{{"deadlines": [1], "names": ["{name}"]}}').names == [name[1:]]


def test_an_oversized_file_is_refused(tmp_path):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit"):
        read_instance(tmp_path / "big.csv")


def test_an_oversized_workbook_is_refused():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("sheet.xml", "")
        archive.infolist()[0].file_size = MAX_UNPACKED_BYTES + 1
    with pytest.raises(InputError, match="unpacks to"):
        read(stream.getvalue())


NAMES = st.text("abDdЖя é,;\t\"'=1", min_size=1).map(str.strip).filter(bool)


@settings(max_examples=300)
@given(
    jobs=st.lists(st.tuples(NAMES, st.integers(-5, 10**12)), max_size=8),
    header=st.tuples(
        st.sampled_from(["job", "Работа"]), st.sampled_from(["D", "Due date"])
    ),
    delimiter=st.sampled_from(",;\t"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    zeros=st.sampled_from(["", ".0", ",00"]),
    title=st.sampled_from([[], [["Plan for 2026"], []]]),
    direction=st.sampled_from([1, -1]),
)
def test_any_saved_table_reads_back(
    jobs, header, delimiter, line_end, encoding, zeros, title, direction
):
    stream = io.StringIO()
    rows = [header, *((name, f"{d}{zeros}") for name, d in jobs)]
    writer = csv.writer(stream, delimiter=delimiter, lineterminator=line_end)
    writer.writerows(title + [row[::direction] for row in rows])
    instance = read(stream.getvalue().encode(encoding))
    assert list(zip(instance.names, instance.deadlines.tolist(), strict=True)) == jobs


PIECES = [*'0123 ,;\t\n".-e[]{}:', "job", "d", '"jobs"', '"deadlines"', "\xa0", "²"]
PIECES += [*"\n\n=|&#()mD", "\\\\", "Total"]


@settings(max_examples=1500)
@given(
    st.binary(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join)
)
def test_any_file_is_read_or_clearly_refused(content):
    try:
        instance = read(content)
    except InputError as error:
        assert re.fullmatch(r".*jobs\.txt: .+", str(error))
    else:
        assert instance.names is None or len(instance.names) == len(instance.deadlines)
