"""Take every measurement, in one run."""

import os
import platform
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from importlib.metadata import version
from pathlib import Path
from typing import Any

from opi1sumu import __version__, max_on_time
from opi1sumu._benchmark import peers, processes
from opi1sumu._benchmark.timing import time_solve
from opi1sumu.experiments import FAMILIES

M = 10
_uniform = FAMILIES["uniform"]


@dataclass(frozen=True)
class Plan:
    """The sizes to measure. The defaults are those that the targets are set at."""

    jobs: int = 10**6
    article_jobs: tuple[int, ...] = (100, 300, 1000, 3000)
    cp_sat_shapes: tuple[tuple[int, int], ...] = ((50, 5), (200, 10))
    cp_sat_limit: float = 20
    repeats: int = 7


def measure(plan: Plan, announce: Callable[[str], None]) -> dict[str, Any]:
    """Return the results, calling `announce` before each part."""
    results = _setting()
    parts: dict[str, Callable[[], object]] = {
        "scaling": lambda: _scaling(plan),
        "per_operation": lambda: _per_operation(plan),
        "cp_sat": lambda: [_cp_sat(n, m, plan) for n, m in plan.cp_sat_shapes],
        "bytes_per_operation": lambda: processes.bytes_per_operation(plan.jobs, M),
        "start_up_seconds": lambda: processes.start_up_seconds(plan.repeats),
        "file_seconds": lambda: processes.file_seconds(_uniform(plan.jobs, M), M),
    }
    for name, part in parts.items():
        announce(name.replace("_", " "))
        results[name] = part()
    return results


def _setting() -> dict[str, Any]:
    cpuinfo = Path("/proc/cpuinfo")
    text = cpuinfo.read_text() if cpuinfo.exists() else ""
    model = re.search(r"model name\s*: (.*)", text)
    packages = ("numpy", "numba", "rustworkx", "ortools")
    return {
        "date": date.today().isoformat(),
        "hardware": {
            "processor": model[1] if model else platform.processor(),
            "cores": os.cpu_count(),
            "system": f"{platform.system()} {platform.machine()}",
        },
        "versions": {
            "opi1sumu": __version__,
            "Python": platform.python_version(),
            **{package: version(package) for package in packages},
        },
    }


def _scaling(plan: Plan) -> dict[str, list[dict[str, float]]]:
    sizes = [plan.jobs // 10**power for power in (3, 2, 1, 0)]
    sizes = [n for n in sizes if n > M]
    time_solve(_uniform(3000, M), M, 1)  # loads the compiled kernels

    def rows(ns: list[int], timer: Callable[[Any], float]) -> list[dict[str, float]]:
        return [{"jobs": n, "seconds": timer(_uniform(n, M))} for n in ns]

    article = list(plan.article_jobs)
    return {
        "fast": rows(sizes, lambda d: time_solve(d, M, plan.repeats)),
        "rustworkx": rows(sizes[:-1], lambda d: peers.time_rustworkx(d, M)),
        "article": rows(article, lambda d: time_solve(d, M, 1, "article")),
    }


def _per_operation(plan: Plan) -> list[dict[str, Any]]:
    operations = plan.jobs * M
    shapes = [(min(plan.jobs, operations // m), m) for m in (2, 7, M, 127, 1000)]
    return [
        {
            "jobs": n,
            "machines": m,
            "family": name,
            "nanoseconds": 1e9 * time_solve(family(n, m), m, plan.repeats) / (n * m),
        }
        for n, m in (*shapes, (3, plan.jobs))
        for name, family in FAMILIES.items()
    ]


def _cp_sat(n: int, m: int, plan: Plan) -> dict[str, Any]:
    deadlines = _uniform(n, m)
    return {
        "jobs": n,
        "machines": m,
        "limit_seconds": plan.cp_sat_limit,
        "optimum": max_on_time(deadlines, m),
        "seconds": time_solve(deadlines, m, 10 * plan.repeats),
        "uncompiled_seconds": processes.uncompiled_seconds(n, m),
        "models": peers.run_cp_sat(deadlines, m, plan.cp_sat_limit),
    }
