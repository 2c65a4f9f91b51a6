"""Where the book's files are: in a checkout, or inside the installed package."""

from pathlib import Path

CHAPTERS = (
    "01_algorithm.ipynb",
    "02_existence.ipynb",
    "03_complexity.ipynb",
    "03b_fast_solver.ipynb",
    "04_relatives.ipynb",
)
WORKSHEET, APPENDIX = "worksheet.ipynb", "appendix_solver.ipynb"
BOOK = (*CHAPTERS, WORKSHEET, APPENDIX)
"""The notebooks of the book, in reading order."""
READING_FOLDER = "opi1sumu-notebooks"
_PACKAGE = Path(__file__).resolve().parent.parent


def find_checkout(start: Path) -> Path | None:
    """Return the root of the source checkout that holds `start`, if one does."""
    start = start.resolve()
    for folder in (start, *start.parents):
        has_package = (folder / "opi1sumu" / "__init__.py").is_file()
        if has_package and (folder / "notebooks").is_dir():
            return folder
    return None


def book_root() -> Path:
    """Return the folder that holds this installation's `notebooks` and `figures`."""
    shipped = _PACKAGE / "_shipped"
    return shipped if (shipped / "notebooks").is_dir() else _PACKAGE.parent
