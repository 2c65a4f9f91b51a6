"""One file for each kind of misreading that the four rules of the reader forbid."""

import json

import pytest
from samples import DATA, jobs_of, read

from opi1sumu import InputError, read_instance

WEIGHTED = {"objective": "late_weight"}


def sample(name, **options):
    return read_instance(DATA / "misread" / name, 2, **options)


@pytest.mark.parametrize(
    ("name", "options", "said"),
    [
        ("title.txt", {}, "read 4 jobs, from 'Exercise' (deadline 2) to 'C'"),
        ("setting.txt", {}, "read 3 jobs, from 'Workers' (deadline 3) to 'Stool'"),
        ("series.csv", {}, "read 3 jobs, from job 1 (deadline 0) to job 3"),
        ("below_gap.csv", {}, "row 5, read 1 job, 'Hours per day' (deadline 8)"),
        ("money_due.csv", {}, "the deadlines come from column 'Due ($)'"),
        ("numbered_columns.csv", {"deadline_column": 2}, "from '0' (deadline 1)"),
        ("process_time.csv", {}, "every operation counts as one slot"),
    ],
)
def test_a_guess_is_said(name, options, said):
    [note] = sample(name, **options).notes
    assert said in note


@pytest.mark.parametrize(
    ("name", "options", "names", "deadlines"),
    [
        ("wrapped.txt", {}, None, [3, 3, 3, 3, 3]),
        ("unit_times.txt", {}, None, [3, 4]),
        ("tab_stops.txt", {}, ["Desk", "Wardrobe"], [1, 1]),
        ("uneven_commas.txt", {"decimal": "point"}, None, [2, 2, 3]),
        ("variants.csv", {"deadline_column": "row 3"}, ["d1", "d2"], [5, 6]),
        (
            "title_no_header.csv",
            {"deadline_column": 2},
            ["Essay", "Quiz", "Lab"],
            [1, 2, 2],
        ),
        ("date_beside.csv", {"deadline_column": "Days left"}, ["Desk"], [3]),
        ("frame.json", {}, ["Desk", "Stool"], [3, 4]),
        ("by_name.json", {}, ["Desk", "Stool"], [3, 4]),
    ],
)
def test_the_right_jobs(name, options, names, deadlines):
    assert jobs_of(sample(name, **options)) == (names, deadlines)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("chain.txt", {}, "line 1: 'd1 = d2 = 3' does not fit"),
        ("uneven_commas.txt", {}, "'2,2' may be one number or two.*--decimal point"),
        ("first_has_unit.txt", {}, "line 1: the deadline '3 days'"),
        ("first_has_unit.txt", {"deadline_column": 2}, "line 1: the deadline '3 days'"),
        ("pairs.txt", {"deadline_column": 1}, "is not a number"),
        ("date_beside.csv", {}, "use --deadline-column 'Days left'"),
    ],
)
def test_refusals(name, options, message):
    with pytest.raises(InputError, match=message):
        sample(name, **options)


@pytest.mark.parametrize(
    ("name", "weights"),
    [("dollars.csv", [19.99, 1200, 5]), ("euros.csv", [1200.5, 900, 60])],
)
def test_prices_are_weights(name, weights):
    instance = sample(name, **WEIGHTED)
    assert (instance.weights.tolist(), instance.notes) == (weights, ())


def test_a_price_that_may_have_three_decimals_is_refused():
    with pytest.raises(InputError, match="--decimal"):
        read("d,w\n3,$1.200", **WEIGHTED)


def test_each_orient_of_pandas_is_read_or_names_one_that_is():
    pandas = pytest.importorskip("pandas")
    columns = {"job": ["Desk", "Stool"], "deadline": [3, 4], "weight": [0.5, 2]}
    frame = pandas.DataFrame(columns)
    indexed = frame.set_index("job")
    for text in frame.to_json(), frame.to_json(orient="records"), indexed.to_json():
        instance = read(text, **WEIGHTED)
        assert jobs_of(instance) == (["Desk", "Stool"], [3, 4])
        assert (instance.weights.tolist(), instance.notes) == ([0.5, 2], ())
    assert jobs_of(read(indexed["deadline"].to_json())) == (["Desk", "Stool"], [3, 4])
    assert jobs_of(read(frame["deadline"].to_json())) == (None, [3, 4])
    for orient in "index", "split", "values", "table":
        with pytest.raises(InputError, match='orient="records"'):
            read(frame.to_json(orient=orient))
    with pytest.raises(InputError, match="put the objects in one list"):
        read(frame.to_json(orient="records", lines=True))


@pytest.mark.parametrize(
    "document",
    [{}, {"machines": 2}, {"m": 2, "n": 3}, {"deadline": 3}, {"A": 3, "B": None}],
    ids=str,
)
def test_settings_in_json_are_no_jobs(document):
    with pytest.raises(InputError, match="there is no list"):
        read(json.dumps(document))


@pytest.mark.parametrize("names", ["A,B,C", "A,D,E"])
@pytest.mark.parametrize("column", [None, "deadline", "row 2"])
def test_the_limit_on_jobs_that_run_across_is_named(names, column):
    def table(rows):
        others = (f"cost {k},1,2,3" for k in range(rows - 2))
        return "\n".join([f"job,{names}", "deadline,3,4,5", *others])

    instance = read(table(99), deadline_column=column)
    assert jobs_of(instance) == (names.split(","), [3, 4, 5])
    with pytest.raises(InputError, match="fewer than 100 rows"):
        read(table(100), deadline_column=column)


def test_shifted_cells_are_refused_far_into_a_file():
    rows = ["job\t\tdue\tprofit", *["Desk\t\t1\t10"] * 300, "Wardrobe\t1\t20"]
    with pytest.raises(InputError, match=r"row 302: .* does not line up"):
        read("\n".join(rows))


@pytest.mark.parametrize("above", ["2026", "0,1", "2", "2 3"])
def test_a_year_column_numbers_or_the_size_may_stand_above_a_header(above):
    instance = read(f"{above}\njob,deadline\nA,3\nB,4")
    assert jobs_of(instance) == (["A", "B"], [3, 4])
    assert above.replace(",", " ") in instance.notes[0]


@pytest.mark.parametrize("header", ["job,deadline\nA,3\nB,4", "due\n3\n4"])
def test_one_lone_number_above_a_header_is_a_title(header):
    instance = read(f"7\n{header}")
    assert instance.deadlines.tolist() == [3, 4]
    assert [note[-29:] for note in instance.notes] == ["skipped row 1 as a title: '7'"]
    with pytest.raises(InputError, match="'7' does not fit the table"):
        read(f"7\n8\n{header}")


@pytest.mark.parametrize(
    ("text", "column"),
    [("Desk,1,2,3\nStool,3,1,3", "column 2"), ("Desk,Stool\n1,3\n2,1\n3,3", "row 2")],
)
def test_a_first_job_may_have_the_numbers_1_2_3(text, column):
    assert jobs_of(read(text, deadline_column=column)) == (["Desk", "Stool"], [1, 3])


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("Two machines, deadlines 3, 2, 5", None),
        ("Two machines, deadlines 3, 2, 5", "row 1"),
        ("Two machines, the deadlines are 3, 2, 5", None),
        ("Deadlines 3\n2\n5", None),
    ],
)
def test_the_first_deadline_is_not_lost_with_its_label(text, column):
    with pytest.raises(InputError, match="or hold the first deadline") as refusal:
        read(text, deadline_column=column)
    advice = str(refusal.value).split("'")[-2]
    assert read(advice).deadlines.tolist() == [3, 2, 5]


@pytest.mark.parametrize("title", ["Deadlines 2026", "Deadlines for week 7"])
def test_a_year_or_a_week_may_end_the_label(title):
    assert read(f"{title}\n2\n5").deadlines.tolist() == [2, 5]


@pytest.mark.parametrize(
    ("text", "hinted"),
    [
        ("3\n1 1 2", True),
        ("3\n3 4 5", True),
        ("3\n1\n1\n2", True),
        ("3, 1, 1, 2", False),
        ("2\n2\n3", False),
        ("4\n1 1 2", False),
        ("A,2\nB,1\nC,1", False),
    ],
)
def test_the_note_says_when_the_first_number_may_be_a_count(text, hinted):
    [note] = read(text).notes
    assert note.endswith("; remove the 3 if it is the number of jobs") == hinted
    assert ("remove" in note) == hinted


@pytest.mark.parametrize(
    "text",
    [
        "- essay: 3 days\n- quiz: 2 days",
        "essay,3 days\nquiz,2 days",
        "jobs = [('a', 3, 100), ('b', 2, 19)]",
        "[('a', 3), ('b', 2)]",
    ],
)
def test_no_column_is_offered_where_none_holds_the_deadlines(text):
    with pytest.raises(InputError, match="put the header 'job,deadline'") as refusal:
        read(text)
    assert "--deadline-column" not in str(refusal.value)


def test_a_first_row_that_may_announce_the_jobs_is_pointed_out():
    columns = {"deadline_column": 2, "weight_column": 1}
    instance = read("2 3\n5 1\n4 1\n", **columns)
    assert instance.deadlines.tolist() == [3, 1, 1]
    assert "line 1 may be a header" in instance.notes[0] and "#" in instance.notes[0]
    assert read("# 2 3\n5 1\n4 1\n", **columns).deadlines.tolist() == [1, 1]


@pytest.mark.parametrize("text", ["3\n50 2\n20 1\n30 2\n", "50 2\n20 1\n30 2\n"])
def test_a_deadline_beside_a_weight_is_not_taken_for_a_count(text):
    instance = read(text, deadline_column=2, weight_column=1)
    assert instance.deadlines.tolist() == [2, 1, 2]
    assert instance.notes[0].endswith("to job 3 (deadline 2)")
