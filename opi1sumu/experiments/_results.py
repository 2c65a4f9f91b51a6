"""The saved benchmark results, and their tables."""

import json
from collections.abc import Iterator, Mapping
from decimal import ROUND_DOWN, Context
from typing import Any, Literal, NamedTuple

from opi1sumu._core.paths import book_root

Results = Mapping[str, Any]
Rows = Iterator[tuple[str, ...]]
_ROUND_DOWN = Context(prec=2, rounding=ROUND_DOWN)


def benchmark_results() -> Results:
    """Return the contents of the book's `figures/benchmark.json`."""
    path = book_root() / "figures" / "benchmark.json"
    results: Results = json.loads(path.read_text(encoding="utf-8"))
    return results


def benchmark_table(
    results: Results,
    part: Literal["peers", "yardsticks", "relatives", "details", "targets"],
) -> str:
    """Return one table in Markdown. What older results lack is left out.

    "peers" has other solvers, "yardsticks" what does only a part of our work,
    "relatives" chapter 4's objectives, "details" the other times and the machine,
    and "targets" some figures against the limits that the solver is kept within.
    """
    tables = {
        "peers": (_peers, "llrrr"),
        "yardsticks": (_yardsticks, "lrlrr"),
        "relatives": (_relatives, "llrrrr"),
        "details": (_details, "ll"),
        "targets": (_verdicts, "lrrl"),
    }
    if part not in tables:
        raise ValueError(f"part must be one of {', '.join(tables)}, not {part!r}")
    make, sides = tables[part]
    header, *rows = (f"| {' | '.join(row)} |" for row in make(results))
    rule = "".join("|:--" if side == "l" else "|--:" for side in sides) + "|"
    return "\n".join([header, rule, *rows])


def _peers(results: Results) -> Rows:
    def row(peer: str, instance: str, theirs: float, ours: float) -> tuple[str, ...]:
        return peer, instance, _time(theirs), _time(ours), _rounded(theirs / ours)

    yield "Solver", "Instance", "Its time", "Ours", "Ratio"
    fast = _curve(results, "fast")
    for name, peer in (("article", "The article's method"), ("rustworkx", "rustworkx")):
        theirs = _curve(results, name)
        if n := max(theirs.keys() & fast.keys(), default=0):
            yield row(peer, f"uniform, n = {n:,}, m = 10", theirs[n], fast[n])
    if worst := results.get("worst_family"):
        instance = f"{worst['family']} (our worst), n = {worst['jobs']:,}, m = 10"
        yield row("rustworkx", instance, worst["rustworkx_seconds"], worst["seconds"])
    for case in results["cp_sat"]:
        instance = f"{_shape(case)}, {case['jobs'] - case['optimum']} late"
        its, ours = _cp_sat_seconds(case), case["uncompiled_seconds"]
        peer = "CP-SAT, timed out" if _timed_out(case) else "CP-SAT"
        ratio = _ratio(its / ours, at_least=_timed_out(case))
        yield peer, instance, _time(its), _time(ours), ratio


def _yardsticks(results: Results) -> Rows:
    def row(what: str, ours: float, yardstick: str, its: float) -> tuple[str, ...]:
        return what, _time(ours), yardstick, _time(its), _rounded(ours / its)

    yield "Our work", "Time", "Yardstick", "Its time", "Ratio"
    n = max(_curve(results, "fast"))
    if floor := _curve(results, "writing the table").get(n):
        best, *_, worst = sorted(
            (each["nanoseconds"] * n * 10 / 1e9, each["family"])
            for each in results["per_operation"]
            if each["machines"] == 10
        )
        for rank, (seconds, family) in (("Best", best), ("Worst", worst)):
            what = f"{rank} family: {family}, n = {n:,}"
            yield row(what, seconds, "writing the table", floor)
    start_up = results["start_up_seconds"]
    yield row("Classroom file", start_up["solve"], "importing NumPy", start_up["numpy"])
    if contest := results.get("contest"):
        for cache in ("empty cache", "warm cache"):
            what = f"Contest file, {_shape(contest)}, {cache}"
            yield row(what, contest[cache], "importing NumPy", contest["numpy"])
    files = results["file_seconds"]
    if pandas := files.get("pandas"):
        what = f"CSV to CSV, n = {n:,}"
        yield row(what, files["CSV to CSV"], "pandas, files alone", pandas)


def _relatives(results: Results) -> Rows:
    yield "Objective", "Instance", "Time", "Value", "Bound", "Gap"
    for case in results.get("relatives", []):
        value, bound = case["value"], case["bound"]
        notes = [_shape(case), case["weights"]]
        if case["time_limit"]:
            notes.append(f"limit {case['time_limit']:g} s")
        yield (
            f"`{case['objective']}`",
            ", ".join(filter(None, notes)),
            _time(case["seconds"]),
            f"{value:,}",
            f"{bound:,}",
            "none" if value == bound else f"{100 * (value - bound) / value:.2g}%",
        )


class _Target(NamedTuple):
    what: str
    value: float
    sign: str
    limit: float
    at_least: bool = False
    """Whether the value rests on a run that timed out."""


def _verdicts(results: Results) -> Rows:
    yield "What", "Measured", "Target", "Holds"
    for what, value, sign, limit, at_least in _targets(results):
        holds = value >= limit if sign == "≥" else value <= limit and not at_least
        measured = _ratio(value, at_least=at_least)
        yield what, measured, f"{sign} {limit:,}", "yes" if holds else "**no**"


def _targets(results: Results) -> Iterator[_Target]:
    *_, tenth, whole = results["scaling"]["fast"]
    peer = results["scaling"]["rustworkx"][-1]
    what = f"Times faster than rustworkx's colouring, n = {peer['jobs']:,}"
    yield _Target(what, peer["seconds"] / tenth["seconds"], "≥", 50)
    for case in results["cp_sat"]:
        what = f"Times faster than CP-SAT, {_shape(case)}"
        ratio = _cp_sat_seconds(case) / case["seconds"]
        yield _Target(what, ratio, "≥", 1000, _timed_out(case))
    what = f"Time for n = {whole['jobs']:,}, over that for a tenth"
    yield _Target(what, whole["seconds"] / tenth["seconds"], "≤", 15)
    if memory := results["bytes_per_operation"]:
        what = f"Peak bytes per operation, n = {whole['jobs']:,}"
        yield _Target(what, memory, "≤", 40)
    start_up = results["start_up_seconds"]
    what = "Time for a classroom file, over importing NumPy"
    yield _Target(what, start_up["solve"] / start_up["numpy"], "≤", 3)
    for case in _with_random_weights(results):
        what = f"Seconds to a proof with random weights, {_shape(case)}"
        limit = 1.5 if case["jobs"] <= 10**4 else 5
        yield _Target(what, case["seconds"], "≤", limit, case["bound"] < case["value"])
        if memory := case.get("peak_bytes"):
            what = f"Peak MB with random weights, {_shape(case)}"
            yield _Target(what, memory / 1e6, "≤", 1000)


def _details(results: Results) -> Rows:
    yield "Measurement", "Result"
    for name, rows in results["scaling"].items():
        times = (f"n = {row['jobs']:,}: {_time(row['seconds'])}" for row in rows[-2:])
        yield f"{name}, m = 10", "; ".join(times)
    for case in results["cp_sat"]:
        yield (
            f"fast, {_shape(case)}",
            f"{case['optimum']} on time in {_time(case['uncompiled_seconds'])}, "
            f"or {_time(case['seconds'])} once compiled",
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
    if memory := results["bytes_per_operation"]:
        sizes = f"uniform: {memory:.0f}"
        if worst := results.get("worst_family"):
            sizes += f"; {worst['family']}: {worst['bytes_per_operation']:.0f}"
        yield f"Peak bytes per operation, n = {jobs:,}, m = 10", sizes
    for case in _with_random_weights(results):
        if memory := case.get("peak_bytes"):
            what = f"Peak memory with random weights, {_shape(case)}"
            yield what, f"{_rounded(memory / 1e6)}\N{NO-BREAK SPACE}MB"
    yield from _setting(results, "")
    # Chapter 4's part can be measured again without the rest.
    if setting := results.get("relatives_setting"):
        yield from _setting(setting, " for chapter 4 and the weights")


def _setting(setting: Results, scope: str) -> Rows:
    machine = "{processor}, {cores} cores, {system}".format(**setting["hardware"])
    yield f"Machine{scope}", f"{machine}, on {setting['date']}"
    yield f"Versions{scope}", ", ".join(map(" ".join, setting["versions"].items()))


def _curve(results: Results, name: str) -> dict[int, float]:
    return {row["jobs"]: row["seconds"] for row in results["scaling"].get(name, [])}


def _cp_sat_seconds(case: Results) -> float:
    return float(min(model["seconds"] for model in case["models"]))


def _timed_out(case: Results) -> bool:
    return all(model["status"] != "OPTIMAL" for model in case["models"])


def _with_random_weights(results: Results) -> list[Results]:
    cases = results.get("relatives", [])
    return [case for case in cases if case["weights"] == "random weights"]


def _ratio(value: float, *, at_least: bool) -> str:
    if not at_least:
        return _rounded(value)
    # Rounding up would claim too much.
    return f"at least {_rounded(float(_ROUND_DOWN.create_decimal(value)))}"


def _rounded(value: float) -> str:
    """Keep two significant digits of a large ratio; the rest would be noise."""
    return f"{float(f'{value:.2g}'):,.0f}" if value >= 50 else f"{value:.1f}"


def _shape(case: Results) -> str:
    return f"n = {case['jobs']:,}, m = {case['machines']}"


def _time(seconds: float) -> str:
    text = f"{seconds:.3g} s" if seconds >= 0.0995 else f"{1000 * seconds:.2g} ms"
    return text.replace(" ", "\N{NO-BREAK SPACE}")
