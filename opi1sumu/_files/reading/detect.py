"""Tell which form a text file has."""

import re
from typing import Literal

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.asides import content_lines
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.numbers import is_number_or_date
from opi1sumu._files.reading.common.options import Options

Form = Literal["json", "bracketed", "list", "contest", "table"]
_START = 1 << 12


def detect(text: Text, suffix: str, options: Options) -> Form:
    """Return the form that the user names, or else the one that the text shows."""
    filled = (piece for piece in text.pieces() if re.search(r"[^\s,;]", piece))
    start = next(filled, "").lstrip()[:_START]
    if not start:
        raise InputError("it is empty; for zero jobs, give a table with a header alone")
    if options.input_format is None:
        if suffix == ".json" or _is_json(start):
            return "json"
        if options.names_a_column:
            return "table"
    elif options.input_format != "list":
        return options.input_format
    lines = (line[:_START] for _, line in content_lines(text))
    first_line = next((line for line in lines if line.strip(" \t,;")), "")
    if _is_bracketed(first_line, text):
        return "bracketed"
    if options.input_format == "list":
        return "list"
    first_item = re.split(r"[ \t,;]", first_line.lstrip(" \t,;"))[0]
    if is_number_or_date(first_item):
        from opi1sumu._files.reading.detect_numbers import form_of_numbers

        return form_of_numbers(text, suffix, options)
    return "table"


def _is_json(start: str) -> bool:
    if start[0] not in "[{":
        return False
    from opi1sumu._files.reading.common.json_text import looks_like_json

    # NumPy prints [3 4], and Python has [3, inf] and [3, 4,].
    printed = re.match(r"\[[-\d.e,\s]*?([\d.]\s+[-\d]|;|inf|∞|,\s*\])", start)
    return looks_like_json(start) and not printed


def _is_bracketed(first_line: str, text: Text) -> bool:
    if not re.search(r"[(\[{]\s*([\W\d]|$|[Ii]nf)", first_line):
        return False  # "job,Due (days)" starts quicker without the reader of lists.
    from opi1sumu._files.reading.forms.plain_list import lone_list

    return lone_list(content_lines(text)) is not None
