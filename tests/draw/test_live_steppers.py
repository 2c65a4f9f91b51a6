"""What a stepper sends to a front end. `.ci/check-hosted` tries old versions."""

import ipywidgets
import pytest

from opi1sumu import draw
from opi1sumu.draw import _live

WIDGET = "application/vnd.jupyter.widget-view+json"


@pytest.fixture
def sent(monkeypatch):
    found = []
    monkeypatch.setattr(_live, "_has_reader", lambda: True)
    monkeypatch.setattr(
        "IPython.display.publish_display_data", lambda data, _: found.append(data)
    )
    return found


def test_controls_need_nothing_that_old_widgets_lack(sent, monkeypatch):
    steps = draw.loads([[1]], [0], [1], 1)
    controls = steps.widget()
    expected = controls._repr_mimebundle_()[WIDGET]
    monkeypatch.setattr(draw.Steps, "widget", lambda _: controls)
    monkeypatch.delattr(ipywidgets.Widget, "_repr_mimebundle_")
    steps._ipython_display_()
    assert "image/png" in sent[0] and sent[-1][WIDGET] == expected


def test_without_widgets_the_still_picture_shows(sent, monkeypatch):
    monkeypatch.setattr(_live, "find_spec", lambda _: None)
    draw.explorer([1], 1)._ipython_display_()
    assert [sorted(data) for data in sent] == [["image/png", "text/plain"]]
