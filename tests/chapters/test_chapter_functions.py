"""The functions of chapters 1, 2 and 4 as a reader calls them."""

import inspect
import pkgutil
import re
from collections import Counter
from collections.abc import Iterator
from importlib import import_module

import nbformat
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import ROOT

from opi1sumu import chapter1, chapter2, chapter4
from opi1sumu.chapter1.article import solve_by_article
from opi1sumu.chapter1.graph import job_slot_graph, pad
from opi1sumu.chapter1.slots import add_job, empty_slots, fill_slots, latest_first
from opi1sumu.chapter2.front import fits, forced_work, heights
from opi1sumu.chapter4.lateness import least_lateness
from opi1sumu.draw import letters

NOTEBOOKS = ROOT / "notebooks"


def functions_of_deadlines():
    for package in (chapter1, chapter2, chapter4):
        for found in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
            module = import_module(found.name)
            for name, function in inspect.getmembers(module, inspect.isfunction):
                is_public = function.__module__ == found.name and name[0] != "_"
                is_kernel = hasattr(function, "__wrapped__")
                takes = inspect.signature(function).parameters
                if is_public and not is_kernel and takes.keys() & {"deadlines", "due"}:
                    yield function


FUNCTIONS = list(functions_of_deadlines())


def call(function, deadlines, form):
    """Call a function on two machines, with each of its sequences in one form."""
    n = len(deadlines)
    values = {
        "deadlines": form(deadlines),
        "due": form(sorted(deadlines)),
        "weights": form([3, 1, 4, 1, 5][:n]),
        "order": form(list(range(n))[::-1]),
        "m": 2,
        "last": 6,
        "k": len(set().union(*fill_slots(deadlines, 2))),
    }
    parameters = inspect.signature(function).parameters.values()
    result = function(*(values[p.name] for p in parameters if p.default is p.empty))
    return list(result) if isinstance(result, Iterator) else result


def test_the_inspection_finds_functions_in_each_chapter():
    names = {function.__name__ for function in FUNCTIONS}
    assert {"fill_slots", "front_of", "layers", "solve_programme"} <= names


@pytest.mark.parametrize("deadlines", [[3, 2, 5, 2, 3], [0]], ids=str)
@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_a_list_of_deadlines_does_as_well_as_an_array(function, deadlines):
    expected = call(function, deadlines, lambda values: np.array(values, np.int64))
    for form in (list, tuple):
        np.testing.assert_equal(call(function, deadlines, form), expected)


def test_an_empty_list_does_too():
    # NumPy takes [] for floats. And without jobs there is no largest lateness.
    for function in set(FUNCTIONS) - {least_lateness}:
        expected = call(function, [], lambda values: np.array(values, np.int64))
        np.testing.assert_equal(call(function, [], list), expected)


@settings(max_examples=100, derandomize=True, deadline=None)
@given(
    st.lists(st.integers(-3, 14) | st.sampled_from([2**63, 10**30, -(10**30)])),
    st.integers(1, 5),
    st.integers(0, 9),
)
def test_heights_and_forced_work_are_their_definitions(deadlines, m, last):
    placed = Counter(max(d - r, 0) for d in deadlines for r in range(m))
    slots = range(last + 1)
    forced = [sum(min(m, max(0, t - d + m)) for d in deadlines) for t in slots]
    assert heights(deadlines, m, last).tolist() == [placed[t] for t in slots]
    assert forced_work(deadlines, m, last).tolist() == forced


def test_the_test_of_fit_takes_a_million_jobs():
    n = 10**6
    assert fits(np.full(n, n, np.int32), 10**4)
    assert not fits(np.full(n, n - 1, np.int32), 10**4)


def test_the_working_of_the_exercise_by_hand_is_the_algorithms():
    cells = nbformat.read(NOTEBOOKS / "01_algorithm.ipynb", 4).cells
    (text,) = [cell.source for cell in cells if "algorithm by hand for" in cell.source]
    moves, jobs = (
        [[cell.strip() for cell in row.split("|")[1:-1]] for row in rows[2:]]
        for rows in map(str.splitlines, re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE))
    )
    deadlines, m = [2, 3, 3, 3, 5], 2
    assert "$m = 2$" in text and "$d = (2, 3, 3, 3, 5)$" in text

    def row(move, slots):
        return [move, *(letters(sorted(held)).replace(" ", "") for held in slots)]

    slots, expected = empty_slots(5), []
    for job in latest_first(deadlines):
        shown = [set(held) for held in slots]
        for slot in (deadlines[job] - 1, deadlines[job]):
            shown[slot].add(job)
        expected.append(row(f"Place {letters([job])}", shown))
        for moved, source, target in add_job(slots, job, deadlines[job], m):
            shown[source].remove(moved)
            shown[target].add(moved)
            move = f"Spill {letters([moved])}, {source} to {target}"
            expected.append(row(move, shown))
    slots = fill_slots(deadlines, m)
    assert moves == [*expected, row("Take A back", slots)]

    graph = pad(job_slot_graph(slots), slots, m)
    assert {name: edges for name, edges, *_ in jobs if edges} == {
        letters([job]): ", ".join(map(str, edges)) for job, edges in graph.items()
    }
    timetable = [[int(first), int(second)] for *_, first, second in jobs]
    assert timetable[:5] == solve_by_article(deadlines, m)
