"""Sliders for the deadlines and m, with the front, the carry and the verdict."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from opi1sumu._core.labels import letter
from opi1sumu.chapter2.front import carries, forced_work, front_of, heights
from opi1sumu.draw._front import draw_demand
from opi1sumu.draw._live import Bundle, show_live
from opi1sumu.draw._picture import Picture, canvas
from opi1sumu.draw._slots import draw_piles, unlabelled
from opi1sumu.draw._style import BLUE


@dataclass(frozen=True, repr=False)
class Explorer:
    """Live in a running notebook; a picture of the starting instance in a saved one."""

    deadlines: Sequence[int]
    m: int

    def __repr__(self) -> str:
        return repr(_picture(self.deadlines, self.m))

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        return _picture(self.deadlines, self.m)._repr_mimebundle_()

    def _ipython_display_(self) -> None:
        show_live(self._repr_mimebundle_(), self.widget)

    def widget(self) -> Any:
        """Return the sliders and the picture that follows them."""
        import ipywidgets

        def slider(name: str, value: int, low: int, high: int) -> Any:
            made = ipywidgets.IntSlider(
                value, low, max(high, value), description=name, continuous_update=False
            )
            made.observe(redraw, "value")
            return made

        def redraw(_: object) -> None:
            picture = _picture([each.value for each in deadlines], machines.value)
            image.value, verdict.value = picture.png, picture.caption

        machines = slider("machines", self.m, 1, 6)
        deadlines = [
            slider(f"{letter(job)} due", d, 0, 12)
            for job, d in enumerate(self.deadlines)
        ]
        image, verdict = ipywidgets.Image(width=840), ipywidgets.Label()
        redraw(None)
        layout = ipywidgets.Layout(flex_flow="row wrap")
        controls = ipywidgets.Box([machines, *deadlines], layout=layout)
        return ipywidgets.VBox([controls, image, verdict])


def explorer(deadlines: Sequence[int], m: int) -> Explorer:
    """Return an explorer that starts from the given instance."""
    return Explorer(list(deadlines), m)


def _picture(deadlines: Sequence[int], m: int) -> Picture:
    due = np.array(deadlines, dtype=np.int64)
    last = int(due.max(initial=1))
    sizes = front_of(due, m)
    carry = carries(heights(due, m, last).tolist(), m)
    verdict = f"Slot 0 receives {sizes[0]}: no fit" if sizes[0] else "All jobs fit"
    with canvas(10, 3.7) as figure:
        left, right = figure.subplots(1, 2)
        top = max(m, *sizes) + 1
        draw_piles(left, unlabelled(sizes), m, verdict, labelled=False, height=top)
        for slot in range(len(sizes)):
            text = str(carry[slot]) if slot else "carry"
            left.text(slot, top, text, color=BLUE, ha="center", va="center", size=12)
        forced = forced_work(due, m, last).tolist()
        draw_demand(right, forced, m, "Demand against capacity")
        caption = f"{verdict}. Front {sizes}; carry out of slots 1, 2, … {carry[1:-1]}"
        return Picture.of(figure, caption)
