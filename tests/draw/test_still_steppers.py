"""The key frames that a saved notebook shows of a stepper."""

import io

import pytest
from PIL import Image

from opi1sumu.draw import Picture, Steps


def frame(number, size):
    buffer = io.BytesIO()
    Image.new("RGB", size, (number, 0, 0)).save(buffer, "png")
    return Picture(buffer.getvalue(), f"frame {number}")


@pytest.mark.parametrize(
    ("sizes", "columns"),
    [
        ([(1000, 60)], 2),
        ([(1000, 60)] * 31, 2),
        ([(1000, 60)] * 6, 6),
        ([(2400, 60)] * 3, 2),
        ([(300, 60), (900, 200), (500, 100)], 2),
    ],
)
def test_every_key_frame_is_whole_and_large_enough_to_read(sizes, columns):
    frames = [frame(8 * number, size) for number, size in enumerate(sizes)]
    png = Steps(frames, range(len(frames)), columns).strip().png
    strip = Image.open(io.BytesIO(png)).convert("RGB")
    areas = {colour: count for count, colour in strip.getcolors()}
    shares = [areas[8 * i, 0, 0] / (w * h) for i, (w, h) in enumerate(sizes)]
    assert min(shares) > 0.65**2 and max(shares) - min(shares) < 0.1
    assert strip.width <= max(1600, *(width for width, _ in sizes))
