"""A build hook that puts the notebooks listed in `BOOK` into the wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShipTheBook(BuildHookInterface):
    """Ship the book, and no scratch notebook that lies beside it."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Add the notebooks, and the files from which the site makes its download."""
        paths = runpy.run_path(str(Path(self.root, "opi1sumu", "_core", "paths.py")))
        notebooks = [f"notebooks/{name}" for name in paths["BOOK"]]
        for source in *notebooks, "pyproject.toml", ".hatch_build.py":
            build_data["force_include"][source] = f"opi1sumu/_shipped/{source}"
