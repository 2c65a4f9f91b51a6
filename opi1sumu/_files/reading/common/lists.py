"""Split a list of numbers into its items, whether it stands alone or in a table.

The trouble is the comma, which may also be a decimal mark or stand between thousands.
"""

import re

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.numbers import is_number
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.wording import quoted

BRACKETED = re.compile(
    r"(?:\w+\.)?(?:array\(|c)?\\?(?P<bracket>[(\[{])(?P<inner>[^()\[\]]*?)"
    r"\\?[)\]}]\)?[;.,]?"
)
"""Matches "(2, 3)", "\\{2, 3\\}", "np.array([2, 3])" and R's "c(2, 3)"."""
ONLY_NUMBERS = re.compile(r"(?:[-+−\d\s.,;eE∞]++|[Ii]nf(?:inity)?)*+")
SURE_DECIMAL_COMMA = re.compile(r"(?<![\d,.])\d+,0\d(?!,?\d)")
"""Finds "3,05": nobody writes the deadline 5 as 05."""
EMPTY_ITEM = re.compile(r"^[,;]|[,;][ \t]*[,;][ \t,;]*[^ \t,;]")
_SPACED_THOUSANDS = re.compile(r"(?<!\S)[1-9]\d{0,2} 0\d\d(?!\d)")
_BY_DECIMAL = "use --decimal comma for one, or --decimal point for two"


def list_items(numbers: str, bracket: str, options: Options, place: str) -> list[str]:
    """Split what stands between brackets or after a label. An item may be empty.

    Args:
        numbers: Text that `ONLY_NUMBERS` matches; it may run over several lines.
        bracket: The one that opens the list, or "".
        options: They may say what a comma is.
        place: For a refusal.
    """
    numbers = _unwrapped(numbers)
    if ("," in numbers or ";" in numbers) and EMPTY_ITEM.search(numbers):
        return [item.strip() for item in numbers.split(";" if ";" in numbers else ",")]
    decimal = options.decimal or _decimal_mark(numbers, bracket)
    if decimal is None and options.input_format == "list":
        decimal = "point"
    pieces = numbers.split(";" if ";" in numbers else ", ")
    items = []
    for piece in map(str.strip, pieces):
        # Between two separators, "1 200" is one number.
        if piece.isdecimal() or (len(pieces) > 1 and " " in piece and is_number(piece)):
            items.append(piece)
        else:
            items += split_numbers(piece, decimal, place, _BY_DECIMAL)
    return items


def split_numbers(line: str, decimal: str | None, place: str, advice: str) -> list[str]:
    """Split at spaces, semicolons and commas; `advice` settles a doubt about "4,5"."""
    if " 0" in line and (spaced := _SPACED_THOUSANDS.search(line)):
        raise InputError(
            f"{place}: {quoted(spaced[0])} may be one number or two; write it without "
            "the space, or without leading zeros"
        )
    chunks = list(filter(None, line.replace("\t", " ").replace(";", " ").split(" ")))
    if "," not in line:
        return chunks
    items = []
    for chunk in filter(None, (chunk.strip(",") for chunk in chunks)):
        if "," not in chunk or (re.search(r",0\d\d", chunk) and is_number(chunk)):
            items.append(chunk)  # "4" or "1,000"
        elif decimal == "point" or not re.fullmatch(r"[+-]?\d+,\d+", chunk):
            items += chunk.split(",")  # "4,5,6"
        elif decimal == "comma":
            items.append(chunk)
        else:
            raise InputError(
                f"{place}: {quoted(chunk)} may be one number or two; {advice}"
            )
    return items


def _unwrapped(numbers: str) -> str:
    """Join the lines, so that "2,3," over "4,5" has no space and no uneven commas."""
    numbers = numbers.strip().replace("\t", " ")
    if ", " not in numbers:
        numbers = re.sub(r",\n\s*", ",", numbers)
    return numbers.replace("\n", " ")


def _decimal_mark(numbers: str, bracket: str) -> str | None:
    """Return the decimal mark that the spelling of a list shows, if it does."""
    if ";" in numbers:  # (2,5; 4)
        return "comma"
    if ",0" in numbers and SURE_DECIMAL_COMMA.search(numbers):  # (2,05, 4)
        return "comma"
    if " " not in numbers:  # (2,5)
        return "point"
    if bracket == "[" and not re.search(r"[^, ] +[^, ]", numbers):
        return "point"  # [2,5, 4] is three numbers, as it is in JSON.
    return None
