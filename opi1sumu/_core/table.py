"""A schedule as a table for people: short in text and in HTML, or whole in text."""

import html
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal

import numpy as np

from opi1sumu._core.arguments import NO_DEADLINE
from opi1sumu._core.columns import Jobs, batches, costs, machine_name
from opi1sumu._core.fields import ScheduleFields
from opi1sumu._core.sentences import headline, profit, proof
from opi1sumu._core.text import GAP, one_line, printable, width

SHORT_ROWS = 20
SCREEN_ROWS = 60
MACHINE_COLUMNS = 12
_WIDEST_COLUMN = 80  # in the whole table, a longer cell pushes only its own row aside
_LEGEND = "Under each machine M: the job's slot on it."


def text_table(schedule: ScheduleFields, max_rows: int = SHORT_ROWS) -> str:
    """Lay out the summary and at most `max_rows` jobs in aligned columns."""
    lines = _summary(schedule, max_rows)
    if len(schedule.deadlines):
        rows = _rows(schedule, max_rows)
        widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
        lines += ["", *(_aligned(row, widths) for row in rows)]
        lines += ["", _legend(schedule, max_rows)]
    return "\n".join(lines)


def whole_table(schedule: ScheduleFields) -> Iterator[str]:
    """Yield the text table with every job, machine, letter and digit."""
    yield "\n".join(_summary(schedule, SCREEN_ROWS)) + "\n"
    if not len(schedule.deadlines):
        return

    def columns(jobs: slice) -> list[list[str]]:
        names = list(map(one_line, schedule.names[jobs]))
        return [names, *_facts(schedule, jobs, str).values()]

    head = ["job", *_facts(schedule, [], str)]
    widths = list(map(len, head))
    for jobs in batches(schedule):
        for place, column in enumerate(columns(jobs)):
            fitting = filter(_WIDEST_COLUMN.__ge__, map(width, column))
            widths[place] = max(widths[place], max(fitting, default=0))
    machines = list(map(machine_name, range(schedule.machines)))
    slot_widths = [
        max(len(machine), len(str(last)))
        for machine, last in zip(machines, schedule.slots.max(axis=0), strict=True)
    ]
    yield f"\n{_aligned(head + machines, widths + slot_widths)}\n"
    layout = "".join(f"  %{size}d" for size in slot_widths) + "\n"
    for jobs in batches(schedule):
        rows = zip(schedule.slots[jobs].tolist(), *columns(jobs), strict=True)
        yield "".join(
            _aligned(row, widths) + layout % (*slots,) for slots, *row in rows
        )
    yield "\n".join(["", _LEGEND, *profit(schedule), ""])


def html_table(schedule: ScheduleFields) -> str:
    """Return the same summary and table for a notebook."""
    parts = [_tag("p", line) for line in _summary(schedule, SHORT_ROWS)]
    if len(schedule.deadlines):
        head, *body = _rows(schedule, SHORT_ROWS)
        parts.append(f"<table><thead>{_html_row('th', head)}</thead><tbody>")
        parts += [_html_row("td", row) for row in body]
        parts += ["</tbody></table>", _tag("p", _legend(schedule, SHORT_ROWS))]
    # These classes keep MathJax 2 and 3 away from a name such as $x$.
    return '<div class="tex2jax_ignore mathjax_ignore">' + "\n".join(parts) + "</div>"


def _summary(schedule: ScheduleFields, max_names: int) -> list[str]:
    lines = [headline(schedule)]
    late = np.flatnonzero(~schedule.on_time)
    if len(late) > max_names:
        max_names = SHORT_ROWS // 2
    if len(late):
        names = [printable(schedule.names[job]) for job in late[:max_names]]
        separator = "; " if any("," in name for name in names) else ", "
        more = f" and {len(late) - max_names:,} more" if len(late) > max_names else ""
        lines.append(f"Late: {separator.join(names)}{more}.")
    if why := proof(schedule):
        lines.append(why)
    return lines


def _legend(schedule: ScheduleFields, max_rows: int) -> str:
    legend = _LEGEND
    if len(schedule.deadlines) > max_rows or schedule.machines > MACHINE_COLUMNS:
        legend += " This table is shortened; the csv and json formats hold everything."
    return legend


def first_and_last(count: int, most: int) -> list[int | None]:
    """Return all indices, or the first and last ones around a None."""
    if count <= most:
        return list(range(count))
    half = min(most, SHORT_ROWS) // 2
    return [*range(half), None, *range(count - half, count)]


def _rows(schedule: ScheduleFields, max_rows: int) -> list[list[str]]:
    machines = first_and_last(schedule.machines, MACHINE_COLUMNS)
    head = ["job", *_facts(schedule, [], _short)]
    head += [GAP if machine is None else machine_name(machine) for machine in machines]
    rows = [head]
    for job in first_and_last(len(schedule.deadlines), max_rows):
        if job is None:
            rows.append([GAP] * len(head))
            continue
        rows.append(
            [
                printable(schedule.names[job]),
                *(cell for [cell] in _facts(schedule, [job], _short).values()),
                *(GAP if i is None else str(schedule.slots[job, i]) for i in machines),
            ]
        )
    return rows


def _facts(
    schedule: ScheduleFields, jobs: Jobs, spell: Callable[[int], str]
) -> dict[str, list[str]]:
    """Return the columns between the names and the slots."""

    def cell(value: int | float | None) -> str:
        if isinstance(value, int):
            return spell(value)
        return "none" if value is None else str(value).removesuffix(".0")

    deadlines, on_time = schedule.deadlines[jobs].tolist(), schedule.on_time[jobs]
    by_objective = costs(schedule, jobs)
    return {
        "deadline": ["none" if d == NO_DEADLINE else spell(int(d)) for d in deadlines],
        "ends": list(map(cell, schedule.slots[jobs].max(axis=1).tolist())),
        "status": np.where(on_time, "on time", "late").tolist(),
        **{key: list(map(cell, cost.tolist())) for key, cost in by_objective.items()},
    }


def _short(value: int) -> str:
    return str(value) if abs(value) < 10**20 else f"{Decimal(value):.3e}"


def _aligned(row: Sequence[str], widths: Sequence[int]) -> str:
    name = row[0] + " " * (widths[0] - width(row[0]))
    return "  ".join([name, *map(str.rjust, row[1:], widths[1:])])


def _tag(name: str, text: str) -> str:
    return f"<{name}>{html.escape(text, quote=False)}</{name}>"


def _html_row(cell_tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(_tag(cell_tag, cell) for cell in cells) + "</tr>"
