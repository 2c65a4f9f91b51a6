"""The benchmark's plumbing and its peers' models. Nothing here asserts a time."""

import copy
import json

import pytest

from opi1sumu.experiments import benchmark_results, benchmark_table


def test_a_missed_target_is_reported():
    results = copy.deepcopy(benchmark_results())
    results["bytes_per_operation"] = 41
    assert "| 41.0 | ≤ 40 | **no** |" in benchmark_table(results, "targets")


def test_a_small_run_has_every_part_and_cp_sat_finds_the_same_optimum():
    for peer in ("ortools", "rustworkx"):
        pytest.importorskip(peer, reason="needs the extra 'benchmark'")
    from opi1sumu._benchmark.run import Plan, measure

    plan = Plan(jobs=2000, article_jobs=(20, 40), cp_sat_shapes=((7, 2),), repeats=1)
    results = json.loads(json.dumps(measure(plan, print)))
    assert results.keys() == benchmark_results().keys()
    (case,) = results["cp_sat"]
    outcomes = {(model["status"], model["on_time"]) for model in case["models"]}
    assert outcomes == {("OPTIMAL", case["optimum"])} and case["optimum"] < 7
    assert "OPTIMAL, gap 0" in benchmark_table(results, "details")
