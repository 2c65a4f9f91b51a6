"""What a drawing function returns: a finished image, or a sequence to step through."""

import base64
import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from opi1sumu.draw._live import Bundle, show_live

_DPI = 150
_SCREEN_DPI = 84
_STRIP_WIDTH = 1600
_STRIP_GAP = 40
_LEAST_SCALE = 0.65
_PALETTE_SIZE = 128
_STYLE = {
    "font.size": 13,
    "axes.titlesize": 14,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "hatch.linewidth": 0.7,
}


@contextmanager
def canvas(width: float, height: float) -> Iterator[Figure]:
    """Yield a figure in the book's style, on white whatever the reader's theme."""
    style = matplotlib.style.context(["default", _STYLE])
    # With these options a caption says [1, 2], not [np.int64(1), np.int64(2)].
    with style, np.printoptions(legacy="1.25"):
        yield Figure(figsize=(width, height), dpi=_DPI, layout="constrained")


@dataclass(frozen=True, repr=False)
class Picture:
    """A PNG and a caption with the facts in it.

    nbval cannot compare images, so the caption is what the tests check.
    """

    png: bytes
    caption: str

    @classmethod
    def of(cls, figure: Figure, caption: str) -> "Picture":
        """Render a figure."""
        surface: Any = FigureCanvasAgg(figure)
        surface.draw()
        return cls(
            _compact(Image.fromarray(np.asarray(surface.buffer_rgba()))), caption
        )

    def __repr__(self) -> str:
        return self.caption

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        data = {"image/png": _base64(self.png), "text/plain": self.caption}
        return data, {"image/png": {"width": _screen_width(self.png)}}


@dataclass(frozen=True, repr=False)
class Steps:
    """Frames with buttons in a live notebook, and key frames in a saved one.

    All frames also travel in the output's metadata, where the slide export finds them.
    """

    frames: Sequence[Picture]
    key_frames: Sequence[int]
    columns: int = 2

    def __repr__(self) -> str:
        return "\n".join(f"{i}. {frame}" for i, frame in enumerate(self.frames, 1))

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        data, metadata = self.strip()._repr_mimebundle_()
        metadata["opi1sumu"] = {
            "frames": [
                {"png": _base64(frame.png), "caption": frame.caption}
                for frame in self.frames
            ]
        }
        return data, metadata

    def _ipython_display_(self) -> None:
        show_live(self._repr_mimebundle_(), self.widget)

    def strip(self) -> Picture:
        """Return the key frames as one picture, in reading order.

        Frames that would have to shrink too much side by side get fewer columns.
        """
        chosen = sorted({index % len(self.frames) for index in self.key_frames or [-1]})
        images = [Image.open(io.BytesIO(self.frames[index].png)) for index in chosen]
        width = max(image.width for image in images) + _STRIP_GAP
        height = max(image.height for image in images) + _STRIP_GAP
        legible = int(_STRIP_WIDTH / _LEAST_SCALE / width)
        columns = max(1, min(self.columns, len(images), legible))
        rows = -(-len(images) // columns)
        size = width * columns - _STRIP_GAP, height * rows - _STRIP_GAP
        sheet = Image.new("RGB", size, "white")
        for place, image in enumerate(images):
            row, column = divmod(place, columns)
            sheet.paste(image, (column * width, row * height))
        if columns > 1:
            sheet.thumbnail((_STRIP_WIDTH, sheet.height))
        return Picture(_compact(sheet), repr(self))

    def widget(self) -> Any:
        """Return the frames behind a slider and two buttons."""
        import ipywidgets

        first = self.frames[0].png
        image = ipywidgets.Image(value=first, width=_screen_width(first))
        slider = ipywidgets.IntSlider(1, 1, len(self.frames), description="step")

        def show(_: object) -> None:
            image.value = self.frames[slider.value - 1].png

        def button(label: str, move: int) -> Any:
            made = ipywidgets.Button(description=label)
            made.on_click(lambda _: setattr(slider, "value", slider.value + move))
            return made

        slider.observe(show, "value")
        controls = ipywidgets.HBox([button("Back", -1), button("Next", 1), slider])
        return ipywidgets.VBox([controls, image])


def _compact(image: Image.Image) -> bytes:
    """Save with a palette, which keeps a notebook full of frames small."""
    # Pillow's own quantisers shift the flat colours, and a job must keep its own.
    packed = np.asarray(image.convert("RGBA")).view("<u4")[..., 0] & 0xFFFFFF
    colours, counts = np.unique(packed, return_counts=True)
    channels = colours.view(np.uint8).reshape(-1, 4)[:, :3].astype(np.int32)
    palette = channels[np.argsort(-counts, kind="stable")[:_PALETTE_SIZE]]
    distances = (palette**2).sum(axis=1) - 2 * channels @ palette.T
    nearest = np.zeros(2**24, np.uint8)  # each colour's place in the palette
    nearest[colours] = distances.argmin(axis=1)
    small = Image.fromarray(nearest[packed])
    small.putpalette(palette.astype(np.uint8).tobytes())
    buffer = io.BytesIO()
    small.save(buffer, "png", compress_level=8)  # 9 saves 3%, in twice the time
    return buffer.getvalue()


def _screen_width(png: bytes) -> int:
    return Image.open(io.BytesIO(png)).width * _SCREEN_DPI // _DPI


def _base64(png: bytes) -> str:
    return base64.b64encode(png).decode("ascii")
