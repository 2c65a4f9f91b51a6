"""Have nbval test the book's notebooks alone, and run each of their cells again."""

import time

import pytest
from nbval.plugin import IPyNbCell, IPyNbFile, NbCellError

from opi1sumu._core.paths import BOOK
from opi1sumu._documents.book_build.check import REMEDY, output_faults

QUICK_SECONDS = 0.5
FIRST_PICTURES = pytest.StashKey()
RULE = (
    "A cell must give the same output when it is run again. It may change nothing "
    "that another cell made, and no later cell may rebind a name that it reads."
)


def pytest_ignore_collect(collection_path):
    is_scratch = collection_path.suffix == ".ipynb" and collection_path.name not in BOOK
    return is_scratch or None


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    report = yield
    if isinstance(collector, IPyNbFile) and report.passed:
        cells = list(report.result)
        faults = list(output_faults(collector.path, collector.nb))

        def as_built():
            pytest.fail("\n".join([*faults, REMEDY]), pytrace=False)

        def again_after_run_all():
            # Last cell first, so that no cell has its inputs renewed just before.
            ran = [cell for cell in cells if FIRST_PICTURES in cell.stash]
            if not ran:
                pytest.skip("no cell of the notebook was run before")
            run_again(reversed(ran))

        test = as_built if faults else again_after_run_all
        item = pytest.Function.from_parent(collector, name=test.__name__, callobj=test)
        report.result = [item] if faults else [*cells, item]
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    start = time.monotonic()
    result = yield
    if isinstance(item, IPyNbCell):
        item.stash[FIRST_PICTURES] = pictures(item)
        if time.monotonic() - start < QUICK_SECONDS:
            run_again([item])
    return result


def run_again(cells):
    faults = []
    for cell in cells:
        try:
            cell.runtest()
            if pictures(cell) != cell.stash[FIRST_PICTURES]:
                cell.raise_cell_error("It drew another picture.")
        except NbCellError as error:
            faults.append(f"{cell.name}, run again: {error}\n{error.source}")
    if faults:
        pytest.fail("\n\n".join([RULE, *faults]), pytrace=False)


def pictures(cell):
    return [
        (output.data["image/png"], output.metadata)
        for output in cell.test_outputs
        if "image/png" in output.get("data", {})
    ]
