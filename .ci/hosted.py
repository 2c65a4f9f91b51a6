"""Run notebooks as a front end does, and use their controls. `check-hosted` calls this.

nbclient would not do: it says that it cannot answer `input()`, and so gets no controls.
"""

import json
import runpy
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jupyter_client.blocking import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

# The cell that the appendix tells a reader to run first.
SETUP = """\
!python -m zipfile -e opi1sumu-book.zip .
%pip install -q ./opi1sumu-book
!cp -r opi1sumu-book/notebooks/data .
"""
WIDGET = "application/vnd.jupyter.widget-view+json"
SECONDS = 900
Message = dict[str, Any]


@contextmanager
def kernel() -> Iterator[BlockingKernelClient]:
    """Yield the client of a fresh kernel."""
    manager, client = start_new_kernel()
    try:
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def run(client: BlockingKernelClient, source: str, place: str) -> list[Message]:
    """Run a cell, and return all that the kernel says about it."""
    said: list[Message] = []
    client.execute_interactive(
        source, allow_stdin=True, output_hook=said.append, timeout=SECONDS
    )
    for error in contents(said, "error"):
        sys.exit("\n".join([f"{place} fails:", source, *error["traceback"]]))
    return said


def contents(said: list[Message], *kinds: str) -> list[Message]:
    """Return the content of each message of these kinds."""
    return [message["content"] for message in said if message["msg_type"] in kinds]


def follows(client: BlockingKernelClient, slider: Message) -> bool:
    """Drag a slider to its end, and say whether a new picture comes back."""
    update = {"method": "update", "state": {"value": slider["data"]["state"]["max"]}}
    request = client.session.msg(
        "comm_msg", {"comm_id": slider["comm_id"], "data": update}
    )
    client.shell_channel.send(request)
    has_picture = False
    while True:
        message = client.get_iopub_msg(timeout=SECONDS)
        if message["parent_header"].get("msg_id") != request["msg_id"]:
            continue
        has_picture = has_picture or bool(message["buffers"])
        if message["content"].get("execution_state") == "idle":
            return has_picture


def check_cell(client: BlockingKernelClient, cell: Message, place: str) -> int:
    """Compare a cell's pictures with the saved ones, and count its working controls."""
    said = run(client, "".join(cell["source"]), place)
    for stream in contents(said, "stream"):
        if stream["name"] == "stderr":
            sys.exit(f"{place} warns: {stream['text']}")
    shown = [each["data"] for each in contents(said, "display_data", "execute_result")]
    saved = [output.get("data", {}) for output in cell["outputs"]]
    drawn, expected = (sum("image/png" in d for d in each) for each in (shown, saved))
    if drawn != expected:
        sys.exit(f"{place} shows {drawn} pictures, and was saved with {expected}")
    has_steps = any("opi1sumu" in each.get("metadata", {}) for each in cell["outputs"])
    controls = sum(WIDGET in data for data in shown)
    if has_steps and not controls:
        sys.exit(f"{place} has a stepper without controls")
    if controls:
        opened = contents(said, "comm_open")
        slider = next(each for each in opened if "max" in each["data"]["state"])
        if not follows(client, slider):
            sys.exit(f"{place}: the picture does not follow its slider")
    return controls


def main() -> None:
    """Install the package as a reader would, and check each notebook."""
    with kernel() as client:
        installing = run(client, SETUP, "The first cell")
    if not Path("data").is_dir():
        sys.exit(f"The first cell copied no data: {contents(installing, 'stream')}")
    book = runpy.run_path("opi1sumu-book/opi1sumu/_core/paths.py")["BOOK"]
    for name in sys.argv[1:] or book:
        path = Path("opi1sumu-book/notebooks", name)
        cells = json.loads(path.read_bytes())["cells"]
        with kernel() as client:
            controls = sum(
                check_cell(client, cell, f"{name}, cell {number}")
                for number, cell in enumerate(cells, 1)
                if cell["cell_type"] == "code"
            )
        print(f"{name} runs; pictures with working controls: {controls}", flush=True)


if __name__ == "__main__":
    main()
