"""Take every measurement, in one run."""

import os
import platform
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

from opi1sumu import __version__, max_on_time
from opi1sumu._cli.measuring import peers, processes, relatives
from opi1sumu._cli.measuring.timing import (
    in_turns,
    load_kernels,
    time_floor,
    time_solve,
)
from opi1sumu.experiments import FAMILIES

M = 10
LARGEST_CONTEST = 200, 100
_uniform = FAMILIES["uniform"]
_DESIGN = {
    "cpu family": "family",
    "model": "model",
    "CPU implementer": "implementer",
    "CPU part": "part",
}
"""The fields in which Linux tells a processor's design, on x86 and on ARM."""


@dataclass(frozen=True)
class Plan:
    """The sizes to measure. The defaults are the book's."""

    jobs: int = 10**6
    article_jobs: tuple[int, ...] = (100, 300, 1000, 3000)
    cp_sat_shapes: tuple[tuple[int, int], ...] = ((50, 5), (200, 10))
    cp_sat_limit: float = 20
    weighted_jobs: int = 10**4
    weighted_limit: float = 5
    repeats: int = 7


def measure(plan: Plan, announce: Callable[[str], None]) -> dict[str, Any]:
    """Return the results, calling `announce` before each part."""
    results = _setting()
    load_kernels()
    n, m = LARGEST_CONTEST
    parts: dict[str, Callable[[], object]] = {
        "scaling": lambda: _scaling(plan),
        "per_operation": lambda: _per_operation(plan),
        "floor_per_operation": lambda: _floor_per_operation(plan),
        "worst_family": lambda: _worst_family(plan, results["per_operation"]),
        "cp_sat": lambda: [_cp_sat(*shape, plan) for shape in plan.cp_sat_shapes],
        "bytes_per_operation": lambda: processes.bytes_per_operation(
            "uniform", plan.jobs, M
        ),
        "start_up_seconds": lambda: processes.start_up_seconds(plan.repeats),
        "contest": lambda: {
            "jobs": n,
            "machines": m,
            **processes.contest_seconds(FAMILIES["ragged"](n, m), m, plan.repeats),
        },
        "file_seconds": lambda: processes.file_seconds(
            _uniform(plan.jobs, M), M, min(plan.repeats, 3)
        ),
        "relatives": lambda: relatives.measure(
            plan.jobs, plan.weighted_jobs, M, plan.weighted_limit, min(plan.repeats, 3)
        ),
    }
    for name, part in parts.items():
        announce(name.replace("_", " "))
        results[name] = part()
    return results


def _setting() -> dict[str, Any]:
    cpuinfo = Path("/proc/cpuinfo")
    text = cpuinfo.read_text() if cpuinfo.exists() else ""
    packages = ("numpy", "numba", "scipy", "rustworkx", "ortools", "pandas")
    return {
        "date": date.today().isoformat(),
        "hardware": {
            "processor": _processor(text),
            "cores": os.cpu_count(),
            "system": f"{platform.system()} {platform.machine()}",
        },
        "versions": {
            "opi1sumu": __version__,
            "Python": platform.python_version(),
            **{package: version(package) for package in packages},
        },
    }


def _processor(cpuinfo: str) -> str:
    """Name the processor with its family, since one name may cover many designs."""
    fields = dict(re.findall(r"^(.+?)[ \t]*: (.+)$", cpuinfo, re.MULTILINE))
    name = fields.get("model name") or platform.processor() or platform.machine()
    design = [
        f"{word} {fields[field]}" for field, word in _DESIGN.items() if field in fields
    ]
    return f"{name} ({', '.join(design)})" if design else name


def _scaling(plan: Plan) -> dict[str, list[dict[str, float]]]:
    sizes = [plan.jobs // 10**power for power in (3, 2, 1, 0)]
    sizes = [n for n in sizes if n > M]

    def rows(ns: list[int], timer: Callable[[Any], float]) -> list[dict[str, float]]:
        return [{"jobs": n, "seconds": timer(_uniform(n, M))} for n in ns]

    timers = {n: partial(time_solve, _uniform(n, M), M, plan.repeats) for n in sizes}
    fast = in_turns(timers, min(plan.repeats, 5))
    article = list(plan.article_jobs)
    return {
        "fast": [{"jobs": n, "seconds": seconds} for n, seconds in fast.items()],
        "rustworkx": rows(sizes[:-1], lambda d: peers.time_rustworkx(d, M)),
        "article": rows(article, lambda d: time_solve(d, M, 1, "article")),
        "writing the table": rows(sizes, lambda d: time_floor(len(d), M, plan.repeats)),
    }


def _shapes(plan: Plan) -> list[tuple[int, int]]:
    operations = plan.jobs * M
    shapes = [(min(plan.jobs, operations // m), m) for m in (2, 7, M, 127, 1000)]
    return [*shapes, (3, plan.jobs)]


def _per_operation(plan: Plan) -> list[dict[str, Any]]:
    return [
        _cost(n, m, time_solve(family(n, m), m, plan.repeats), family=name)
        for n, m in _shapes(plan)
        for name, family in FAMILIES.items()
    ]


def _floor_per_operation(plan: Plan) -> list[dict[str, Any]]:
    return [_cost(n, m, time_floor(n, m, plan.repeats)) for n, m in _shapes(plan)]


def _cost(n: int, m: int, seconds: float, **labels: str) -> dict[str, Any]:
    return {"jobs": n, "machines": m, **labels, "nanoseconds": 1e9 * seconds / (n * m)}


def _worst_family(plan: Plan, costs: list[dict[str, Any]]) -> dict[str, Any]:
    """Set the slowest family against rustworkx, and measure its memory."""
    _, name = max((r["nanoseconds"], r["family"]) for r in costs if r["machines"] == M)
    deadlines = FAMILIES[name](plan.jobs // 10, M)
    return {
        "family": name,
        "jobs": len(deadlines),
        "seconds": time_solve(deadlines, M, plan.repeats),
        "rustworkx_seconds": peers.time_rustworkx(deadlines, M),
        "bytes_per_operation": processes.bytes_per_operation(name, plan.jobs, M),
    }


def _cp_sat(n: int, m: int, plan: Plan) -> dict[str, Any]:
    deadlines, limit = FAMILIES["overloaded"](n, m), plan.cp_sat_limit
    return {
        "jobs": n,
        "machines": m,
        "limit_seconds": limit,
        "optimum": max_on_time(deadlines, m),
        "seconds": time_solve(deadlines, m, 10 * plan.repeats),
        "uncompiled_seconds": processes.uncompiled_seconds("overloaded", n, m),
        "models": [
            peers.run_cp_sat(name, deadlines, m, limit) for name in peers.MODELS
        ],
    }
