"""A table in a text file."""

from opi1sumu._core.instance import Instance
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.table.step1_cells.splitting import likeliest_grid
from opi1sumu._files.reading.table.steps import read_table


def read_text_table(text: Text, reading: Reading) -> Instance:
    """Split the text into cells, and read them."""
    return read_table(likeliest_grid(text, reading.options), reading)
