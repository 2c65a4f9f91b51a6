"""Other solvers on the same instances. Their answers are checked too."""

import os
import time
from typing import Any

import numpy as np
import rustworkx
from ortools.sat.python import cp_model

from opi1sumu._errors import CheckError
from opi1sumu.chapter1.checker import find_clash
from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter3.loads import regular_rows
from opi1sumu.chapter3.selection import count_by_shortcut, sort_jobs, tighten

Model = tuple[list[Any], list[list[Any]]]
"""For each job: whether it is on time, and its slot on each machine."""


def time_rustworkx(deadlines: Integers, m: int) -> float:
    """Return the seconds that rustworkx takes to colour the fast solver's graph."""
    _, due = sort_jobs(deadlines)
    due = due[len(due) - count_by_shortcut(due, m) :]
    rows = regular_rows(tighten(due, m), m)
    size = len(rows)
    graph: Any = rustworkx.PyGraph()
    graph.add_nodes_from(range(2 * size))
    graph.add_edges_from_no_data(
        [(job, size + t - 1) for job, row in enumerate(rows.tolist()) for t in row]
    )
    start = time.perf_counter()
    colours = rustworkx.graph_bipartite_edge_color(graph)
    seconds = time.perf_counter() - start
    table = np.zeros(rows.shape, np.int64)
    table[np.arange(rows.size) // m, [colours[e] for e in range(rows.size)]] = rows.flat
    _check("rustworkx", table[: len(due)], due)
    return seconds


def run_cp_sat(name: str, deadlines: Integers, m: int, limit: float) -> dict[str, Any]:
    """Solve with one of the `MODELS`; building it is left out of the time."""
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    on_time, slots = MODELS[name](model, deadlines.tolist(), m)
    model.maximize(sum(on_time))
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = os.cpu_count() or 1
    start = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - start
    chosen, bound = [], len(deadlines)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        chosen = [job for job, flag in enumerate(on_time) if solver.value(flag)]
        table = np.array([list(map(solver.value, slots[job])) for job in chosen])
        _check("CP-SAT", table.reshape(-1, m), deadlines[chosen])
        bound = int(solver.best_objective_bound)
    return {
        "model": name,
        "seconds": seconds,
        "status": solver.status_name(status),
        "on_time": len(chosen),
        "bound": bound,
    }


def _interval_model(model: Any, deadlines: list[int], m: int) -> Model:
    on_time = [model.new_bool_var("") for _ in deadlines]
    slots = [[model.new_int_var(1, d, "") for _ in range(m)] for d in deadlines]
    intervals = [
        [model.new_optional_fixed_size_interval_var(slot, 1, flag, "") for slot in row]
        for row, flag in zip(slots, on_time, strict=True)
    ]
    for group in (*intervals, *zip(*intervals, strict=True)):
        model.add_no_overlap(group)
    return on_time, slots


def _time_indexed_model(model: Any, deadlines: list[int], m: int) -> Model:
    on_time = [model.new_bool_var("") for _ in deadlines]
    runs = [
        [[model.new_bool_var("") for _ in range(d)] for _ in range(m)]
        for d in deadlines
    ]
    for job, flag in zip(runs, on_time, strict=True):
        for operation in job:
            model.add_exactly_one([*operation, ~flag])
        for same_slot in zip(*job, strict=True):
            model.add_at_most_one(same_slot)
    for machine in range(m):
        for t in range(max(deadlines)):
            model.add_at_most_one(job[machine][t] for job in runs if t < len(job[0]))
    slots = [
        [sum(t * flag for t, flag in enumerate(operation, 1)) for operation in job]
        for job in runs
    ]
    return on_time, slots


MODELS = {"intervals": _interval_model, "time-indexed": _time_indexed_model}


def _check(peer: str, table: Integers, deadlines: Integers) -> None:
    clash = find_clash(table, list(map(str, range(len(table)))))
    if clash or (table.max(axis=1) > deadlines).any():
        raise CheckError(f"{peer} gave a wrong schedule: {clash or 'a job is late'}")
