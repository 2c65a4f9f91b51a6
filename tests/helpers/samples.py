"""Where the stored samples are, and how to make and read instance files."""

import io
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl

from opi1sumu import read_instance

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"


def read(content, name="jobs.txt", **options):
    with TemporaryDirectory() as folder:
        path = Path(folder) / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_instance(path, **options)


def jobs_of(instance):
    """Return the names, or None, and the deadlines."""
    return instance.names and list(instance.names), instance.deadlines.tolist()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
