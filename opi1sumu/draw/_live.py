"""Show controls in a running notebook, and the picture alone once it is saved.

A widget dies with its kernel, and JupyterLab then prints an error even if the same
output holds a picture. So the picture is an output of its own, and two more follow it:
a style sheet and the widget. The style sheet shows the widget while it is alive, and
the picture otherwise. In an untrusted notebook JupyterLab uses neither of the two.
"""

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

_WIDGET = "application/vnd.jupyter.widget-view+json"
_ROW, _SWITCH = ".jp-OutputArea-child", ".opi1sumu-switch"
_ALIVE = ".opi1sumu-controls:not(.jupyter-widgets-disconnected)"
_STYLE_SHEET = f"""\
<span class="opi1sumu-switch"></span><style>
{_ROW}:has(+ * {_SWITCH}):has(+ * + * {_ALIVE}),
{_ROW}:has({_SWITCH}),
{_ROW}:has({_SWITCH}) + :not(:has({_ALIVE})) {{ display: none; }}
</style>"""

Bundle = tuple[dict[str, Any], dict[str, Any]]


def show_live(picture: Bundle, widget: Callable[[], Any]) -> None:
    """Display the picture, and the controls too if a reader is there to use them."""
    from IPython.display import publish_display_data

    publish: Any = publish_display_data
    publish(*picture)
    if _has_reader() and find_spec("ipywidgets"):
        controls = widget().add_class("opi1sumu-controls")
        # Spelled out, since the widgets of version 7, which Colab has, do not tell it.
        view = {"version_major": 2, "version_minor": 0, "model_id": controls.model_id}
        for data in ({"text/html": _STYLE_SHEET}, {_WIDGET: view}):
            publish(data | {"text/plain": ""}, {"opi1sumu": {"live": True}})


def _has_reader() -> bool:
    """Tell a front end from a batch run, which cannot answer `input()`."""
    from IPython.core.getipython import get_ipython

    kernel: Any = getattr(get_ipython(), "kernel", None)
    request = kernel.get_parent() if hasattr(kernel, "get_parent") else {}
    return bool(request.get("content", {}).get("allow_stdin"))
