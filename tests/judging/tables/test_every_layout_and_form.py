"""Any schedule gets the right verdict in every layout and form; a clash, its cell."""

import re

import pytest
from answering import (
    FORMS,
    LAYOUTS,
    as_is,
    job_rows,
    operations,
    quick,
    schedules,
    slot_rows,
    turned,
    understood,
    verify,
)
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from opi1sumu.chapter1.brute_force import best_by_search


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("layout", LAYOUTS)
@quick
@given(schedules(), st.booleans(), st.data())
def test_a_valid_schedule_gets_its_count_and_the_optimum(
    cli, layout, form, schedule, leave_out, data
):
    (names, deadlines, slots), (write, turn) = schedule, LAYOUTS[layout]
    m, jobs = len(slots[0]), range(len(names))
    on_time = [job for job in jobs if max(slots[job]) <= deadlines[job]]
    shown = on_time if leave_out and on_time else jobs
    idle = data.draw(st.sampled_from(FORMS[form][1]))
    written = [names[j] for j in shown], [slots[j] for j in shown]
    assume(written[0] != ["M1"])  # Such a table is the same when it is turned.
    rows = turn(write(*written, idle))
    done = verify(cli, rows, form, names, deadlines, m)

    late, fewest = len(names) - len(on_time), len(names) - best_by_search(deadlines, m)
    if late == fewest:
        assert done.status == 0, done.err
        assert re.match(rf"Valid and optimal: .* {late} late, on {m} ", done.out)
    else:
        shortfall = f"it has {late} late jobs?, and a schedule with {fewest} exists"
        assert done.status == 1 and re.search(shortfall, done.err), done.err
    assert ("counted as late" in done.out + done.err) == (len(shown) < len(names))
    assert done.err.count("note: answer") == 1
    assert understood(done) == operations(*written)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("layout", LAYOUTS)
@settings(quick, max_examples=3)
@given(schedules(2, 2), st.data())
def test_a_planted_clash_is_found_at_its_cell(cli, layout, form, schedule, data):
    (names, deadlines, slots), (write, turn) = schedule, LAYOUTS[layout]
    m, job = len(slots[0]), data.draw(st.integers(0, len(names) - 1))
    machine, other = data.draw(st.permutations(range(m)))[:2]
    rows = write(names, slots, data.draw(st.sampled_from(FORMS[form][1])))
    slot = slots[job][other]
    row, cell = (job + 1, str(slot)) if write is job_rows else (slot, names[job])
    rows[row][machine + 1] = cell
    done = verify(cli, turn(rows), form, names, deadlines, m)

    assert done.status == 1
    assert f"job {names[job]} is twice in slot {slot}" in done.err
    assert {(names[job], on, slot) for on in (machine, other)} <= understood(done)
    places = set(re.findall(r"(?:row|line) (\d+), column (\d+)", done.err))
    cells = [(str(row + 1), str(column + 2)) for column in (machine, other)]
    assert places == {cell if turn is as_is else cell[::-1] for cell in cells}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("turn", [as_is, turned])
@quick
@given(schedules(3, 2, ["A B C D E"]), st.integers(1, 2), st.integers(1, 2))
def test_idle_slots_at_both_ends_count_where_the_slots_have_no_labels(
    cli, turn, form, schedule, before, after
):
    names, deadlines, slots = schedule
    slots, m = [[slot + before for slot in row] for row in slots], len(slots[0])
    # Only a spreadsheet has empty rows, and in Markdown a row of dashes is the rule.
    idle = {"csv": "", "xlsx": "", "markdown": "idle"}.get(form, "-")
    rows = [row[1:] for row in slot_rows(names, slots, idle)] + [[idle] * m] * after
    done = verify(cli, turn(rows), form, names, deadlines, m)
    assert understood(done) == operations(names, slots)
