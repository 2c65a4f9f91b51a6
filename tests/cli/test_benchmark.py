"""The benchmark's plumbing and its peers' models. Nothing here asserts a time."""

import json
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest
from drawn import drawing, misplaced_texts
from samples import DATA

import opi1sumu
from opi1sumu import CheckError, draw, solve
from opi1sumu._cli.measuring import processes, relatives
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
    assert results.keys() == benchmark_results().keys() - {"relatives_setting"}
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


def test_a_child_imports_its_parents_copy_of_the_package(tmp_path):
    # The parent's copy is neither the installed one nor that in the current folder.
    ours, current = tmp_path / "ours", tmp_path / "current"
    shutil.copytree(Path(opi1sumu.__file__).parent, ours / "opi1sumu")
    (current / "opi1sumu").mkdir(parents=True)
    (current / "opi1sumu" / "__init__.py").write_text("raise SystemExit(3)")
    (ours / "opi1sumu" / "__main__.py").write_text("open('ran', 'w').close()")
    (ours / "parent.py").write_text(
        "from opi1sumu._cli.measuring import processes as p\n"
        "p._seconds(p._COMMAND)\n"
        "p.weighted_solve([2], 2, [1])\n"
        "p.uncompiled_seconds('uniform', 3, 2)\n"
    )
    subprocess.run([sys.executable, ours / "parent.py"], cwd=current, check=True)
    assert (current / "ran").exists()


def test_the_child_hands_over_the_schedule_that_it_timed():
    schedule, seconds, _ = processes.weighted_solve([2, 2, 3, 3], 2, [3, 3, 2, 2])
    assert (schedule.value, schedule.bound, schedule.late_count) == (3, 3, 1)
    assert seconds > 0


@pytest.mark.parametrize("false_run", range(3))
def test_a_false_result_in_any_childs_run_stops_the_benchmark(monkeypatch, false_run):
    runs = iter(range(6))

    def child(deadlines, m, weights):
        schedule = solve(deadlines, m, weights=weights)
        if next(runs) == false_run:
            schedule = replace(schedule, value=0, bound=0)
        return schedule, 1, None

    monkeypatch.setattr(relatives, "weighted_solve", child)
    with pytest.raises(CheckError, match="value is 0"):
        relatives.measure(12, 8, 2, 1, 3)


def test_every_row_of_chapter_4_is_the_median_run(monkeypatch):
    # Each run in this process reads the clock twice.
    clock = iter([0, 9, 0, 1, 0, 2] * 3)
    children = iter([(9, 90), (1, 10), (2, 20)] * 2)

    def child(deadlines, m, weights):
        return solve(deadlines, m, weights=weights), *next(children)

    monkeypatch.setattr(relatives, "time", SimpleNamespace(perf_counter=clock.__next__))
    monkeypatch.setattr(relatives, "weighted_solve", child)
    cases = relatives.measure(12, 8, 2, 1, 3)
    assert [case["seconds"] for case in cases] == [2] * 5
    assert [case.get("peak_bytes") for case in cases] == [None, None, 20, 20, None]


def test_a_part_that_was_measured_apart_names_its_own_machine(released):
    hardware = {"processor": "Other", "cores": 4, "system": "Linux"}
    setting = {"date": "2027-01-02", "hardware": hardware, "versions": {"numpy": "3"}}
    before = benchmark_table(released, "details")
    assert benchmark_table(released | {"relatives_setting": setting}, "details") == (
        f"{before}\n"
        "| Machine for chapter 4 and the weights "
        "| Other, 4 cores, Linux, on 2027-01-02 |\n"
        "| Versions for chapter 4 and the weights | numpy 3 |"
    )


def test_the_book_gives_cp_sat_late_jobs_at_both_sizes():
    late = [case["jobs"] - case["optimum"] for case in benchmark_results()["cp_sat"]]
    assert len(late) == 2 and min(late) > 0
