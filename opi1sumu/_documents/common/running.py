"""Run a notebook in this very Python, whatever kernels are installed."""

import copy
import os
from collections.abc import Callable
from pathlib import Path

from ipykernel.kernelspec import RESOURCES, get_kernel_dict
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpec, KernelSpecManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from opi1sumu._errors import CheckError

_CELL_SECONDS = 600


class OwnKernelFirst(KernelSpecManager):
    """Let the kernel `python3` be this interpreter, and leave the others alone."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        """Return how to start the kernel of this name."""
        if kernel_name.lower() == NATIVE_KERNEL_NAME:
            return KernelSpec(resource_dir=RESOURCES, **get_kernel_dict())
        return super().get_kernel_spec(kernel_name)


def run_notebook(
    notebook: NotebookNode,
    name: str,
    folder: Path,
    *,
    after_cell: Callable[[int, int], object] = lambda done, total: None,
    import_from: Path | None = None,
) -> NotebookNode:
    """Return a copy of the notebook with fresh outputs, made in `folder`.

    `after_cell` is told how many code cells are done, and of how many. Imports look
    in `import_from` first. A failure is a `CheckError` that names `name` and the cell.
    """
    notebook = copy.deepcopy(notebook)
    client = NotebookClient(
        notebook,
        kernel_name=NATIVE_KERNEL_NAME,
        timeout=_CELL_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        shutdown_kernel="immediate",
        extra_arguments=["--log-level=ERROR"],
    )
    client.create_kernel_manager().kernel_spec_manager = OwnKernelFirst()
    environment = dict(os.environ)
    if import_from:
        paths = [str(import_from), os.getenv("PYTHONPATH")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    code = [i for i, cell in enumerate(notebook.cells) if cell.cell_type == "code"]
    place = name
    try:
        # Cell by cell, since `client.execute` turns Ctrl-C into a dead kernel.
        with client.setup_kernel(cwd=str(folder), env=environment):
            for done, index in enumerate(code, 1):
                cell = notebook.cells[index]
                first_line = cell.source.strip().partition("\n")[0]
                place = f"{name}, cell {index + 1} ({first_line})"
                client.execute_cell(cell, index)
                after_cell(done, len(code))
    except CellExecutionError as error:
        raise CheckError(f"{place}: {error.ename}: {error.evalue}") from error
    except CellTimeoutError:
        raise CheckError(f"{place}: not done after {_CELL_SECONDS} s") from None
    except DeadKernelError:
        raise CheckError(f"{place}: the kernel died, perhaps out of memory") from None
    except RuntimeError as error:
        raise CheckError(f"{place}: the kernel failed: {error}") from None
    return notebook
