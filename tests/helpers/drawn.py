"""Read a picture back: what its figure holds, in data coordinates, not its pixels.

    (panel,) = drawing(draw.slots, contents, 3, "Title").panels
    first, *others = frames(draw.kuhn, edges, paths)
    panel = Panel(schedule.plot(Figure().subplots()))

Colours are "#RRGGBB" in capitals. Whatever is hidden, or lies outside the limits of
its axes, counts as not drawn.
"""

import io
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple
from unittest import mock

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, Rectangle
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox, Transform
from PIL import Image

from opi1sumu.draw import Picture


class Box(NamedTuple):
    """A rectangle or a bar. Its label is the text at its centre (x, y)."""

    x: float
    y: float
    left: float
    right: float
    bottom: float
    top: float
    label: str
    fill: str
    hatched: bool
    outline: float


class Mark(NamedTuple):
    """A marker, such as a graph's node. Its label is the text on it."""

    x: float
    y: float
    shape: str
    label: str
    fill: str


class Line(NamedTuple):
    """A line through points, an edge or an arrow. `name` is its entry in the key."""

    points: list[tuple[float, float]]
    colour: str
    width: float
    dashed: bool
    name: str = ""


class Area(NamedTuple):
    """One polygon of a filled region."""

    points: list[tuple[float, float]]
    fill: str
    hatched: bool
    name: str


class Label(NamedTuple):
    x: float
    y: float
    text: str


class Panel:
    """What one Axes shows."""

    def __init__(self, ax):
        self.ax = ax

    @property
    def title(self):
        return "".join(map(self.ax.get_title, ("left", "center", "right")))

    @property
    def key(self):
        return _entries([self.ax.get_legend()])

    @cached_property
    def rows(self):
        """The label of each y that has one."""
        return _ticks(self.ax.yaxis)

    @cached_property
    def columns(self):
        """The label of each x that has one."""
        return _ticks(self.ax.xaxis)

    @cached_property
    def texts(self):
        """Every text, margins included. An annotation is where it points."""
        return [
            Label(*self._anchor(text), text.get_text())
            for text in _visible(self.ax.texts)
            if text.get_text()
        ]

    @cached_property
    def boxes(self):
        found = []
        for patch in self._in_data(self.ax.patches, Rectangle):
            (left, right), (bottom, top) = np.sort(patch.get_bbox().get_points().T)
            centre = _point([(left + right) / 2, (bottom + top) / 2])
            if left < right and bottom < top and self._shows(centre):
                sides = _point([left, right, bottom, top])
                look = _hex(patch.get_facecolor()), bool(patch.get_hatch())
                label = self._labels.get(centre, "")
                found.append(Box(*centre, *sides, label, *look, patch.get_linewidth()))
        return found

    @cached_property
    def marks(self):
        return [
            Mark(*at, line.get_marker(), self._labels.get(at, ""), fill)
            for line in self._in_data(self.ax.lines)
            if line.get_marker() not in ("None", "", " ", None)
            for fill in [_hex(line.get_markerfacecolor())]
            for at in _points(line.get_xydata())
            if self._shows(at)
        ]

    @cached_property
    def lines(self):
        """Curves and strokes, but no rule across the whole axes."""
        found = [
            Line(
                _points(line.get_xydata()),
                _hex(line.get_color()),
                line.get_linewidth(),
                line.get_linestyle() != "-",
                _name(line),
            )
            for line in self._in_data(self.ax.lines)
            if line.get_linestyle() != "None"
        ]
        for group in self._in_data(self.ax.collections, LineCollection):
            for index, points in enumerate(group.get_segments()):
                ink, width, (_, dashes) = (
                    each[index % len(each)]
                    for each in (
                        group.get_colors(),
                        group.get_linewidths(),
                        group.get_linestyles(),
                    )
                )
                look = _hex(ink), width, dashes is not None
                found.append(Line(_points(points), *look, _name(group)))
        return [line for line in found if any(map(self._shows, line.points))]

    @cached_property
    def edges(self):
        """The two ends of each FancyArrowPatch, however it bends between them."""
        # matplotlib has no public way to ask for the ends before they are shortened.
        return [
            _connection(patch._posA_posB, patch)
            for patch in self._in_data(self.ax.patches, FancyArrowPatch)
            if all(map(self._shows, patch._posA_posB))
        ]

    @cached_property
    def arrows(self):
        """The tail and the head of each annotation that is only an arrow."""
        return [
            _connection([text.xyann, text.xy], text.arrow_patch)
            for text in _visible(self.ax.texts)
            if isinstance(text, Annotation) and not text.get_text()
        ]

    @cached_property
    def areas(self):
        return [
            Area(_points(path.vertices), fill, bool(group.get_hatch()), _name(group))
            for group in self._in_data(self.ax.collections, PolyCollection)
            for path in group.get_paths()
            for fill in [_hex(group.get_facecolor()[0])]
        ]

    @cached_property
    def bands(self):
        """The left, the right and the colour of each shaded column."""
        return [
            (*_point(patch.get_bbox().intervalx), _hex(patch.get_facecolor()))
            for patch in _visible(self.ax.patches)
            if patch.get_data_transform() is self.ax.get_xaxis_transform()
        ]

    @cached_property
    def deadlines(self):
        """For each y with a thick upright stroke, the slot that the stroke follows."""
        return {
            round((line.points[0][1] + line.points[1][1]) / 2, 6): xs.pop() - 0.5
            for line in self.lines
            if line.width > 3 and len(xs := {x for x, _ in line.points}) == 1
        }

    def row(self, y):
        """Return the boxes centred on y, from left to right."""
        return sorted(box for box in self.boxes if box.y == y)

    def column(self, x):
        """Return the boxes centred on x, by rising y."""
        return sorted(box for box in self.boxes if box.x == x)

    @cached_property
    def _labels(self):
        return {(x, y): text for x, y, text in self.texts}

    @cached_property
    def _limits(self):
        return sorted(self.ax.get_xlim()), sorted(self.ax.get_ylim())

    def _anchor(self, text):
        if isinstance(text, Annotation):
            at, system = text.xy, text.xycoords
        else:
            at, system = text.get_position(), text.get_transform()
        if isinstance(system, Transform):
            at = (system - self.ax.transData).transform(at)
        return _point(at)

    def _shows(self, point):
        limits = zip(point, self._limits, strict=True)
        return all(low <= at <= high for at, (low, high) in limits)

    def _in_data(self, artists, kind=object):
        return [
            each
            for each in _visible(artists)
            if isinstance(each, kind)
            and getattr(each, "get_data_transform", each.get_transform)()
            is self.ax.transData
        ]


@dataclass
class Drawing:
    """A figure as it stood when it became a picture."""

    figure: Figure
    caption: str

    @cached_property
    def panels(self):
        return [Panel(ax) for ax in _visible(self.figure.axes)]

    @property
    def key(self):
        return _entries(self.figure.legends)


@contextmanager
def capturing():
    """Keep figures and render none. Yields a map from a picture's PNG to its Drawing.

    Use it directly for widgets, whose images hold those PNGs.
    """
    drawings = {}

    def keep(cls, figure, caption):
        buffer = io.BytesIO()
        Image.new("RGB", (8, 8), len(drawings)).save(buffer, "png")
        drawings[buffer.getvalue()] = Drawing(figure, caption)
        return cls(buffer.getvalue(), caption)

    with mock.patch.object(Picture, "of", classmethod(keep)):
        yield drawings


def drawing(function, /, *arguments, **options):
    """Call a function that returns a Picture, and return what it drew."""
    with capturing() as drawings:
        return drawings[function(*arguments, **options).png]


def frames(function, /, *arguments, **options):
    """Call a function that returns Steps, and return what it drew in each frame."""
    with capturing() as drawings:
        return [drawings[each.png] for each in function(*arguments, **options).frames]


def misplaced_texts(figure):
    """Lay a figure out, which is slow, and list the texts that are cut or collide."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    places = {}

    def note(text, _):
        if text.get_visible() and text.get_text():
            # Letters do not fill their boxes.
            margin = text.get_fontsize() * figure.dpi / 72 / 10
            places[text] = Text.get_window_extent(text, renderer).padded(-margin)

    with mock.patch.object(Text, "draw", note):
        figure.draw_without_rendering()
    cut = [
        text.get_text()
        for text, box in places.items()
        if Bbox.union([box, figure.bbox]).bounds != figure.bbox.bounds
    ]
    return cut + [
        (a.get_text(), b.get_text())
        for a, b in combinations(places, 2)
        if places[a].overlaps(places[b])
    ]


def _visible(artists):
    return [each for each in artists if each.get_visible() and each.get_alpha() != 0]


def _point(numbers):
    return tuple(round(float(number), 6) for number in numbers)


def _points(pairs):
    return list(map(_point, pairs))


def _hex(colour):
    return to_hex(colour).upper()


def _name(artist):
    return "" if artist.get_label().startswith("_") else artist.get_label()


def _connection(ends, patch):
    dashed = patch.get_linestyle() not in ("-", "solid")
    ink = _hex(patch.get_edgecolor())
    return Line(_points(ends), ink, patch.get_linewidth(), dashed)


def _ticks(axis):
    places = axis.get_majorticklocs()
    labels = axis.get_major_formatter().format_ticks(places)
    low, high = sorted(axis.get_view_interval())
    ticks = zip(_point(places), labels, strict=True)
    return {place: label for place, label in ticks if low <= place <= high}


def _entries(legends):
    return [text.get_text() for each in legends if each for text in each.get_texts()]
