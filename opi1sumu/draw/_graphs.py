"""Pictures of the job–slot graph: jobs above, slots below."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from opi1sumu._core.labels import letter
from opi1sumu.draw._picture import Picture, Steps, canvas
from opi1sumu.draw._slots import height_for
from opi1sumu.draw._style import (
    BLUE,
    GREY,
    INK,
    MAX_COLUMNS,
    RED,
    colour,
    job_box,
    label_size,
    slot_axis,
)

Graph = Mapping[int, Sequence[int]]
Matching = Mapping[int, int]
Edge = tuple[int, int]


def graph(
    edges: Graph,
    title: str,
    matching: Matching | None = None,
    path: Sequence[Edge] = (),
) -> Picture:
    """Draw a graph (job → slots), a matching (slot → job) and an augmenting path."""
    with canvas(*_size(edges, 8)) as figure:
        _draw_graph(figure.subplots(), edges, title, _pairs(matching or {}), path)
        moves = "".join(f"; {letter(job)} moves to {slot}" for job, slot in path)
        return Picture.of(figure, f"{title}: {_spelled(edges)}{moves}")


def kuhn(edges: Graph, paths: Sequence[Sequence[Edge]]) -> Steps:
    """Step through the augmenting paths that build one perfect matching."""
    matching: dict[int, int] = {}
    frames = []
    for number, path in enumerate(paths, 1):
        route = " → ".join(f"{letter(job)} → {slot}" for job, slot in path)
        frames.append(
            _kuhn_frame(edges, f"{number}. Path {route}", _pairs(matching), path)
        )
        matching.update({slot: job for job, slot in path})
    title = f"{len(paths) + 1}. A perfect matching"
    frames.append(_kuhn_frame(edges, title, _pairs(matching), []))
    longest = max(range(len(paths)), key=lambda index: len(paths[index]), default=0)
    return Steps(frames, [0, 1, longest, -1])


def matchings(edges: Graph, found: Sequence[Matching]) -> Steps:
    """Step through the matchings as each leaves the graph and becomes a machine."""
    left = {job: list(slots) for job, slots in edges.items()}
    # The chart stands beside a small graph, and under a large one.
    if len(edges) <= 10:
        size = max(10.5, 1.25 * len(edges)), height_for(len(found), 3.2)
        shape, grid = (1, 2), {"width_ratios": [1.3, 1]}
    else:
        heights = [2.2, 0.3 * len(found)]
        size = _width(len(edges), 10.5), 1.4 + sum(heights)
        shape, grid = (2, 1), {"height_ratios": heights}
    frames = []
    for number, matching in enumerate(found, 1):
        with canvas(*size) as figure:
            graph_ax, chart_ax = figure.subplots(*shape, gridspec_kw=grid)
            title = f"Matching {number}, in a graph of degree {len(found) - number + 1}"
            _draw_graph(graph_ax, left, title, bold=_pairs(matching))
            for machine, earlier in enumerate(found[:number]):
                for slot, job in earlier.items():
                    new = machine == number - 1
                    job_box(chart_ax, slot, machine, job, marked=new)
            slot_axis(chart_ax, 1, max(1, len(edges)))
            names = [f"M{machine + 1}" for machine in range(len(found))]
            chart_ax.set_yticks(range(len(found)), names)
            chart_ax.set_ylim(len(found) - 0.4, -0.6)
            chart_ax.set_title(f"becomes machine M{number}", loc="left")
            order = " ".join(letter(matching[slot]) for slot in sorted(matching))
            frames.append(Picture.of(figure, f"Machine M{number}: {order}"))
        for slot, job in matching.items():
            left[job].remove(slot)
    return Steps(frames, range(len(frames)), columns=1)


def left_over(edges: Graph, taken: Sequence[Matching], job: int, title: str) -> Picture:
    """Draw matchings that leave a graph in turn. The last has no slot for `job`."""
    left = {each: list(slots) for each, slots in edges.items()}
    width = _width(max(len(edges), _last_slot(edges)), 3.5)
    captions = [title]
    with canvas(max(7, width * len(taken)), 3) as figure:
        figure.suptitle(title, fontweight="bold", size=14)
        axes = figure.subplots(1, len(taken), squeeze=False)[0]
        for number, (ax, matching) in enumerate(zip(axes, taken, strict=True), 1):
            name, refused = f"Matching {number}", []
            if number == len(taken):
                name += f": {letter(job)} is left over"
                refused = [(job, slot) for slot in left[job]]
            _draw_graph(ax, left, name, _pairs(matching), refused, whole=edges)
            pairs = (f"{letter(holder)} in {slot}" for slot, holder in matching.items())
            captions.append(f"{name}. Taken: {', '.join(pairs)}")
            for slot, holder in matching.items():
                left[holder].remove(slot)
        return Picture.of(figure, "\n".join(captions))


def halves(first: Graph, second: Graph, title: str) -> Picture:
    """Draw a graph whose edges are split between two halves."""
    whole = {job: [*first[job], *second[job]] for job in first}
    with canvas(*_size(whole, 8)) as figure:
        bold, dashed = (
            [(job, slot) for job in half for slot in half[job]]
            for half in (first, second)
        )
        _draw_graph(figure.subplots(), whole, title, bold=bold, dashed=dashed)
        return Picture.of(figure, f"{title}: {_spelled(first)} / {_spelled(second)}")


def links(jobs: Sequence[int], tails: Sequence[int], heads: Sequence[int]) -> Picture:
    """Draw each job as an arrow between slots: rightwards above, leftwards below."""
    arrows = list(zip(jobs, tails, heads, strict=True))
    last = max([1, *tails, *heads])
    with canvas(_width(last, 8), 3.8) as figure:
        ax = figure.subplots()
        for job, tail, head in arrows:
            side, span = (1 if head > tail else -1), abs(head - tail)
            angles = np.linspace(0, np.pi, 40)
            # Apart, or one arrow's head would seem to belong to the next one's tail.
            start, end = tail + 0.075 * side, head - 0.075 * side
            xs = start + (end - start) * (1 - np.cos(angles)) / 2
            height = 0.35 + 0.3 * span
            ax.plot(xs, side * (0.25 + height * np.sin(angles)), color=GREY, lw=2)
            ax.plot(end, 0.29 * side, "v" if side > 0 else "^", color=INK, ms=10)
            top = side * (0.25 + height)
            _node(ax, (tail + head) / 2, top, letter(job), colour(job), "o")
        for slot in range(1, last + 1):
            _node(ax, slot, 0, str(slot), "white", "s")
        ax.margins(0.08, 0.12)
        ax.autoscale_view()
        ax.set_axis_off()
        caption = ", ".join(f"{letter(job)}: {a} → {b}" for job, a, b in arrows)
        return Picture.of(figure, caption)


def _last_slot(edges: Graph) -> int:
    return int(max((slot for slots in edges.values() for slot in slots), default=0))


def _width(nodes: int, least: float) -> float:
    return max(least, 1 + 0.45 * min(nodes, MAX_COLUMNS))


def _size(edges: Graph, least_width: float) -> tuple[float, float]:
    width = _width(max(len(edges), _last_slot(edges)), least_width)
    return width, max(3.2, 0.28 * width)


def _kuhn_frame(
    edges: Graph, title: str, matched: Collection[Edge], path: Collection[Edge]
) -> Picture:
    with canvas(*_size(edges, 7.5)) as figure:
        ax = figure.subplots()
        _draw_graph(ax, edges, title, bold=matched, dashed=path)
        room = 55 * figure.get_figwidth() / 7.5
        if len(title) > room:
            size = max(9, 14 * room / len(title))
            ax.set_title(title, loc="left", fontsize=size, wrap=True)
        return Picture.of(figure, title.partition(" ")[2])


def _pairs(matching: Matching) -> list[Edge]:
    return [(job, slot) for slot, job in matching.items()]


def _spelled(edges: Graph) -> str:
    return ", ".join(f"{letter(job)} {list(map(int, edges[job]))}" for job in edges)


def _places(edges: Graph) -> list[int]:
    """Number the jobs from 1; if slots are far more, move each towards its own."""
    spare = _last_slot(edges) - len(edges)
    places, shift = [], 0
    for place, slots in enumerate(edges.values(), 1):
        if spare > 1 and len(slots):
            shift = min(spare, max(shift, int(np.median(slots)) - place))
        places.append(place + shift)
    return places


def _draw_graph(
    ax: Axes,
    edges: Graph,
    title: str,
    bold: Collection[Edge] = (),
    dashed: Collection[Edge] = (),
    whole: Graph | None = None,
) -> None:
    """Draw the edges. If they are a part of `whole`, keep all its slots in view."""
    whole = whole or edges
    last = _last_slot(whole)
    # A reader's edit may leave a job in slot 0.
    first = 0 if any(0 in slots for slots in whole.values()) else 1
    for place, (job, slots) in zip(_places(whole), edges.items(), strict=True):
        for slot, copies in Counter(slots).items():
            looks = [(BLUE, 3.0, "-")] * list(bold).count((job, slot))
            looks += [(RED, 2.6, "--")] * list(dashed).count((job, slot))
            looks += [(GREY, 1.0, "-")] * (copies - len(looks))
            # A bend is relative to the length, and a bundle must stay narrow.
            gap = 0.3 / max(1, len(looks) - 1) / max(1, abs(place - slot) / 3)
            for copy, (ink, width, dashes) in enumerate(looks):
                bend = gap * (copy - (len(looks) - 1) / 2)
                line = FancyArrowPatch(
                    (place, 1),
                    (slot, 0),
                    arrowstyle="-",
                    connectionstyle=f"arc3,rad={bend}",
                    color=ink,
                    linewidth=width,
                    linestyle=dashes,
                    zorder=width / 2,
                    in_layout=False,
                )
                ax.add_artist(line)
        _node(ax, place, 1, letter(job), colour(job), "o")
    for slot in range(first, last + 1):
        _node(ax, slot, 0, str(slot), "white" if slot else "mistyrose", "s")
    ax.set_xlim(first - 0.5, max(1, last, len(edges)) + 0.5)
    ax.set(ylim=(-0.16, 1.18), xticks=[])
    ax.set_yticks([0, 1], ["slots", "jobs"])
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    ax.set_title(title, loc="left")


def _node(ax: Axes, x: float, y: float, label: str, fill: str, shape: str) -> None:
    ax.plot(x, y, shape, markersize=27, color=fill, markeredgecolor=INK, zorder=3)
    size = label_size(label)
    ax.text(x, y, label, ha="center", va="center_baseline", size=size, zorder=4)
