"""What `notebooks/worksheet.ipynb` imports: any small instance, worked step by step."""

from collections.abc import Iterable
from typing import SupportsFloat, SupportsIndex

from opi1sumu._core.labels import relabelled
from opi1sumu._errors import InputError
from opi1sumu.worksheet._checking import checked
from opi1sumu.worksheet._markdown import literal
from opi1sumu.worksheet._steps import STEPS
from opi1sumu.worksheet._tables import tables
from opi1sumu.worksheet._working import Working

__all__ = ["Worksheet"]


class Worksheet:
    """An instance and its working, to be shown in a notebook a step at a time.

    An instance that is bad or too large raises no error, which would stop the
    notebook half-way. The first and last steps say what is wrong; the rest are empty.
    """

    def __init__(
        self,
        deadlines: Iterable[SupportsFloat],
        machines: SupportsIndex,
        names: Iterable[object] | None = None,
    ) -> None:
        self._working: Working | InputError
        self._tables: dict[str, dict[str, str]] = {}
        try:
            self._working = checked(deadlines, machines, names)
            self._tables = tables(self._working)
        except InputError as refusal:
            self._working = refusal

    def show(self, step: str) -> None:
        """Display one step: its facts as Markdown, and then any picture."""
        from IPython.display import display

        if step not in STEPS:
            raise ValueError(f"step must be one of {', '.join(STEPS)}, not {step!r}")
        table = self._tables.get(step)
        for part in self._parts(step):
            if isinstance(part, str):
                display({"text/markdown": part}, raw=True, metadata=table)
            else:
                display(part)

    def _parts(self, step: str) -> list[object]:
        working = self._working
        if isinstance(working, InputError):
            refusal = f"**This instance is not worked.** {literal(str(working))}"
            # Run All leaves the reader at the last step.
            return [refusal] if step in ("instance", "answer") else []
        if not working.n and step != "instance":
            return ["With no jobs, this step has nothing to do."]
        with relabelled(working.labels, working.names):
            return list(STEPS[step](working))
