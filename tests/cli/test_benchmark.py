"""The benchmark's plumbing and its peers' models. Nothing here asserts a time."""

import json
import sys

import pytest
from drawn import drawing, misplaced_texts
from samples import DATA

from opi1sumu import draw
from opi1sumu.experiments import benchmark_results, benchmark_table

PARTS = "peers", "yardsticks", "relatives", "details", "targets"


@pytest.fixture
def released():
    path = DATA / "released_benchmark.json"
    return json.loads(path.read_text())


@pytest.fixture
def run():
    for peer in ("ortools", "rustworkx"):
        pytest.importorskip(peer, reason="needs the extra 'benchmark'")
    from opi1sumu._cli.measuring import run

    return run


def row_counts(results):
    return [benchmark_table(results, part).count("\n") - 1 for part in PARTS]


def test_a_missed_target_is_reported():
    results = {**benchmark_results(), "bytes_per_operation": 41}
    assert "| 41.0 | ≤ 40 | **no** |" in benchmark_table(results, "targets")


def test_results_saved_by_the_release_still_show(released):
    assert row_counts(released) == [4, 1, 0, 15, 6]
    peer = "| rustworkx | uniform, n = 100,000, m = 10 | 3.66\xa0s | 29\xa0ms | 130 |"
    assert peer in benchmark_table(released, "peers")
    assert len(drawing(draw.scaling, released).panels[0].lines) == 3
    assert len(drawing(draw.per_operation, released).panels[0].marks) == 30


def test_the_tables_divide_the_right_times(released):
    released["scaling"]["writing the table"] = [{"jobs": 10**6, "seconds": 0.01}]
    released["file_seconds"]["pandas"] = 3
    for model in released["cp_sat"][0]["models"]:
        model["status"] = "FEASIBLE"
    case = {"objective": "late_weight", "jobs": 9, "machines": 2, "seconds": 5}
    case |= {"weights": "equal", "time_limit": 5, "value": 200, "bound": 199}
    released["relatives"] = [case]
    text = "\n".join(benchmark_table(released, part) for part in PARTS)
    for row in (
        "Best family: common, n = 1,000,000 | 37\xa0ms | writing the table | 10\xa0ms "
        "| 3.7",
        "Worst family: ragged, n = 1,000,000 | 0.418\xa0s |",
        "| 6\xa0s | pandas, files alone | 3\xa0s | 2.0 |",
        "| CP-SAT, timed out | n = 50, m = 5, 4 late | 13.2\xa0s | 1.3\xa0ms |",
        "| n = 9, m = 2, equal, limit 5 s | 5\xa0s | 200 | 199 | 0.5% |",
    ):
        assert row in text
    with pytest.raises(ValueError, match=r"one of peers, .*not 'speed'"):
        benchmark_table(released, "speed")


@pytest.mark.parametrize(
    ("status", "ratio"), [("OPTIMAL", "20,000"), ("FEASIBLE", "at least 19,000")]
)
def test_a_ratio_against_a_run_that_timed_out_is_a_floor(released, status, ratio):
    case = released["cp_sat"][0]
    case["seconds"] = case["uncompiled_seconds"] = 0.001
    case["models"][0] |= {"status": status, "seconds": 19.9}
    case["models"][1] |= {"status": "UNKNOWN", "seconds": 20}
    assert f"| 19.9\xa0s | 1\xa0ms | {ratio} |" in benchmark_table(released, "peers")
    assert f"m = 5 | {ratio} | ≥ 1,000 | yes |" in benchmark_table(released, "targets")


@pytest.mark.parametrize(
    ("change", "row"),
    [
        ({}, "| 3.0 | ≤ 5 | yes |"),
        ({"jobs": 10**4}, "| 3.0 | ≤ 1.5 | **no** |"),
        ({"bound": 8}, "| at least 3.0 | ≤ 5 | **no** |"),
        ({"peak_bytes": 4.2e8}, "| 420 | ≤ 1,000 | yes |"),
        ({"peak_bytes": 4.2e8}, "weights, n = 1,000,000, m = 10 | 420\xa0MB |"),
    ],
)
def test_random_weights_are_held_to_a_proof_in_time(released, change, row):
    case = {"objective": "late_weight", "jobs": 10**6, "machines": 10, "seconds": 3}
    case |= {"weights": "random weights", "time_limit": None, "value": 9, "bound": 9}
    released["relatives"] = [case | change]
    assert row in "\n".join(benchmark_table(released, part) for part in PARTS)


@pytest.mark.parametrize(
    ("cpuinfo", "name"),
    [
        (
            "cpu family\t: 25\nmodel\t\t: 17\nmodel name\t: AMD EPYC\npower:\n\n" * 2,
            "AMD EPYC (family 25, model 17)",
        ),
        (
            "CPU implementer\t: 0x41\nCPU part\t: 0xd0c\n",
            "Other (implementer 0x41, part 0xd0c)",
        ),
        ("", "Other"),
    ],
    ids=["x86", "ARM", "not Linux"],
)
def test_the_processor_is_named_with_its_family(monkeypatch, run, cpuinfo, name):
    monkeypatch.setattr("platform.processor", lambda: "Other")
    assert run._processor(cpuinfo) == name


def test_the_floor_is_drawn_under_each_shape():
    results = benchmark_results()
    picture = drawing(draw.per_operation, results)
    floors = [line.points[0][1] for line in picture.panels[0].lines]
    measured = [row["nanoseconds"] for row in results["floor_per_operation"]]
    assert floors == pytest.approx(measured, abs=1e-6)
    assert misplaced_texts(picture.figure) == []


def test_a_small_run_has_every_part_and_cp_sat_finds_the_same_optimum(run):
    plan = run.Plan(
        jobs=2000,
        article_jobs=(20, 40),
        cp_sat_shapes=((7, 2),),
        weighted_jobs=6,
        repeats=1,
    )
    results = json.loads(json.dumps(run.measure(plan, print)))
    assert results.keys() == benchmark_results().keys()
    assert row_counts(results)[:3] == [4, 6, 5]
    at_random = results["relatives"][2:4]
    assert [case["jobs"] for case in at_random] == [6, 2000]
    assert all(case["value"] == case["bound"] for case in at_random)
    if sys.platform == "linux":
        # Only the larger has a second process, which holds SciPy.
        alone, with_search = (case["peak_bytes"] for case in at_random)
        assert 10**7 < alone < with_search / 2
    (case,) = results["cp_sat"]
    outcomes = {(model["status"], model["on_time"]) for model in case["models"]}
    assert outcomes == {("OPTIMAL", case["optimum"])} and case["optimum"] < 7
    assert "OPTIMAL, gap 0" in benchmark_table(results, "details")


def test_the_book_gives_cp_sat_late_jobs_at_both_sizes():
    late = [case["jobs"] - case["optimum"] for case in benchmark_results()["cp_sat"]]
    assert len(late) == 2 and min(late) > 0
