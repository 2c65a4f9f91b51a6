"""The benchmark's plumbing and its peers' models. Nothing here asserts a time."""

import json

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


def test_the_floor_is_drawn_under_each_shape():
    results = benchmark_results()
    picture = drawing(draw.per_operation, results)
    floors = [line.points[0][1] for line in picture.panels[0].lines]
    measured = [row["nanoseconds"] for row in results["floor_per_operation"]]
    assert floors == pytest.approx(measured, abs=1e-6)
    assert misplaced_texts(picture.figure) == []


def test_a_small_run_has_every_part_and_cp_sat_finds_the_same_optimum():
    for peer in ("ortools", "rustworkx"):
        pytest.importorskip(peer, reason="needs the extra 'benchmark'")
    from opi1sumu._cli.measuring.run import Plan, measure

    plan = Plan(
        jobs=2000,
        article_jobs=(20, 40),
        cp_sat_shapes=((7, 2),),
        weighted_jobs=6,
        repeats=1,
    )
    results = json.loads(json.dumps(measure(plan, print)))
    assert results.keys() == benchmark_results().keys()
    assert row_counts(results)[:3] == [4, 6, 4]
    (case,) = results["cp_sat"]
    outcomes = {(model["status"], model["on_time"]) for model in case["models"]}
    assert outcomes == {("OPTIMAL", case["optimum"])} and case["optimum"] < 7
    assert "OPTIMAL, gap 0" in benchmark_table(results, "details")


def test_the_book_gives_cp_sat_late_jobs_at_both_sizes():
    late = [case["jobs"] - case["optimum"] for case in benchmark_results()["cp_sat"]]
    assert len(late) == 2 and min(late) > 0
