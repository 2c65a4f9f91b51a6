"""The saved benchmark results, and their tables."""

import json
from collections.abc import Iterator, Mapping
from typing import Any, Literal

from opi1sumu._paths import book_root

Results = Mapping[str, Any]


def benchmark_results() -> Results:
    """Return the contents of the book's `figures/benchmark.json`."""
    path = book_root() / "figures" / "benchmark.json"
    results: Results = json.loads(path.read_text(encoding="utf-8"))
    return results


def benchmark_table(results: Results, part: Literal["targets", "details"]) -> str:
    """Return, in Markdown, the ratios against their targets or the times in them."""
    if part == "details":
        rows = [f"| {what} | {value} |" for what, value in _details(results)]
        return "\n".join(["| Measurement | Result |", "|:--|:--|", *rows])
    rows = ["| What | Measured | Target | Holds |", "|:--|--:|--:|:--|"]
    for what, value, sign, target in _targets(results):
        holds = value >= target if sign == "≥" else value <= target
        verdict = "yes" if holds else "**no**"
        rows.append(f"| {what} | {_rounded(value)} | {sign} {target:,} | {verdict} |")
    return "\n".join(rows)


def _targets(results: Results) -> Iterator[tuple[str, float, str, int]]:
    *_, tenth, whole = results["scaling"]["fast"]
    peer = results["scaling"]["rustworkx"][-1]
    what = f"Times faster than rustworkx's colouring, n = {peer['jobs']:,}"
    yield what, peer["seconds"] / tenth["seconds"], "≥", 50
    for case in results["cp_sat"]:
        what = f"Times faster than CP-SAT, {_shape(case)}"
        yield what, _cp_sat_seconds(case) / case["seconds"], "≥", 1000
    what = f"Time for n = {whole['jobs']:,}, over that for a tenth"
    yield what, whole["seconds"] / tenth["seconds"], "≤", 15
    rows = results["per_operation"]
    base = next(r for r in rows if (r["machines"], r["family"]) == (10, "uniform"))
    worst = max(row["nanoseconds"] for row in rows) / base["nanoseconds"]
    yield "Worst time per operation, over uniform at m = 10", worst, "≤", 4
    if memory := results["bytes_per_operation"]:
        yield f"Peak bytes per operation, n = {whole['jobs']:,}", memory, "≤", 40
    start_up = results["start_up_seconds"]
    what = "Time for a classroom file, over importing NumPy"
    yield what, start_up["solve"] / start_up["numpy"], "≤", 3


def _details(results: Results) -> Iterator[tuple[str, str]]:
    for name, rows in results["scaling"].items():
        times = (f"n = {row['jobs']:,}: {_time(row['seconds'])}" for row in rows[-2:])
        yield f"{name}, m = 10", "; ".join(times)
    for case in results["cp_sat"]:
        uncompiled = case["uncompiled_seconds"]
        yield (
            f"fast, {_shape(case)}",
            f"{case['optimum']} on time in {_time(case['seconds'])}. Before the "
            f"compiler loads: {_time(uncompiled)}, or "
            f"{_rounded(_cp_sat_seconds(case) / uncompiled)} times faster than CP-SAT",
        )
        for model in case["models"]:
            yield (
                f"CP-SAT, {model['model']}, limit {case['limit_seconds']} s",
                f"{model['on_time']} on time in {_time(model['seconds'])}; "
                f"{model['status']}, gap {model['bound'] - model['on_time']}",
            )
    start_up = results["start_up_seconds"]
    yield "Classroom file", _time(start_up["solve"])
    yield "Importing NumPy", _time(start_up["numpy"])
    jobs = results["scaling"]["fast"][-1]["jobs"]
    times = (f"{name}: {_time(s)}" for name, s in results["file_seconds"].items())
    yield f"Whole commands, n = {jobs:,}, m = 10", "; ".join(times)
    machine = "{processor}, {cores} cores, {system}".format(**results["hardware"])
    yield "Machine", f"{machine}, on {results['date']}"
    yield "Versions", ", ".join(map(" ".join, results["versions"].items()))


def _cp_sat_seconds(case: Results) -> float:
    return float(min(model["seconds"] for model in case["models"]))


def _rounded(value: float) -> str:
    """Keep two significant digits of a large ratio; the rest would be noise."""
    return f"{float(f'{value:.2g}'):,.0f}" if value >= 50 else f"{value:.1f}"


def _shape(case: Results) -> str:
    return f"n = {case['jobs']}, m = {case['machines']}"


def _time(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{1000 * seconds:.2g} ms"
