"""A deadline or a weight as people type it."""

import math
import re
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.arguments import MAX_WEIGHT, NO_DEADLINE
from opi1sumu._core.limits import MAX_DIGITS
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.reading import Reading, quoted

TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_UNGROUPED = re.compile(r"[+-]?(\d+([.,]\d*)?|\.\d+)([eE][+-]?\d{1,9})?")
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<gap>[\s.,'’])\d{3}((?P=gap)\d{3})*((?!(?P=gap))[.,]\d+)?"
)
_WHOLE_NUMBERS = re.compile(
    r"(?:[0-9]{1,15}+\0| *+-?+[0-9]{1,15}+(?:[.,]00?+)?+ *+\0)++"
)
# With a leading zero, "05.03" would be a date.
_FRACTIONS = re.compile(r"(?: *+-?+(?:0|[1-9][0-9]{0,14}+)(?:[.,][0-9]++)?+\0)++")
_INFINITY = re.compile(r"\+?(inf(inity)?|∞)")
_DAY_AND_MONTH = re.compile(r"([12]?\d|3[01])\.(0[1-9]|1[0-2])")
HOLDS_NUMBER = re.compile(r"\b\d")
UNCALCULATED = "(formula with no saved result)"
_MONTH = (
    "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|"
    "янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
)
_DATE = re.compile(
    r"\d{1,4}([-./])\d\d?\1\d{1,4}([ T].*)?|\d\d?/\d\d?|\d\d?:\d\d.*|0[1-9]\.[01]\d"
    rf"|\d\d?[-. ]+({_MONTH}).*|({_MONTH})\w*[-., ]+\d.*",
    re.IGNORECASE,
)


def is_number(text: str) -> bool:
    """Say whether the text is a number in some reading."""
    text = text.replace("\N{MINUS SIGN}", "-")
    return bool(
        _UNGROUPED.fullmatch(text)
        or _GROUPED.fullmatch(text)
        or text.removeprefix("+") in ("inf", "Inf", "∞")
    )


def is_number_or_date(text: str) -> bool:
    """Say whether the text may be meant as a deadline, rightly or not."""
    return is_number(text) or bool(_DATE.fullmatch(text))


def whole_numbers(cells: str) -> NDArray[np.int64] | None:
    """Parse cells that each end in NUL, unless one is no plain whole number."""
    if not _WHOLE_NUMBERS.fullmatch(cells):
        return None
    for zeros in (".00", ",00", ".0", ",0"):
        cells = cells.replace(zeros, "") if zeros[0] in cells else cells
    return np.fromstring(cells.replace("\0", " "), np.int64, sep=" ")


def plain_deadlines(cells: str, reading: Reading) -> NDArray[np.int64] | None:
    """Like `whole_numbers`, and round fractions down once their note is settled."""
    whole = whole_numbers(cells)
    settled = reading.rounded > reading.rounded_dates
    if whole is not None or not settled or not _FRACTIONS.fullmatch(cells):
        return whole
    thousands = {"point": ",", "comma": ".", None: ".,"}[reading.decimal]
    if re.search(rf"[{thousands}](?<!\d{{4}}.)(?<!\b0.)\d{{3}}\0", cells):
        return None
    # Any fraction rounds down as a half does, and a float holds that exactly.
    cells, rounded = re.subn(r"\.0*+[1-9]\d*+", ".5", cells.replace(",", "."))
    reading.rounded += rounded
    return np.floor(np.fromstring(cells.replace("\0", " "), sep=" ")).astype(np.int64)


def parse_deadline(text: str, place: str, reading: Reading) -> int:
    """Return the whole number of slots that the text stands for."""
    if text.isdecimal() and len(text) < 19:
        return int(text)
    if _INFINITY.fullmatch(text.lower()):
        return NO_DEADLINE
    _check_filled(text, "deadline", place)
    if _DATE.fullmatch(text):
        raise InputError(
            f"{place}: the deadline {quoted(text)} is a date or a time, and must be a "
            "number of slots. If an operation takes a day, subtract the start date: "
            "=B2-DATE(2026,3,1) in a spreadsheet, formatted as a number"
        )
    if not is_number(text):
        raise InputError(
            f"{place}: the deadline {quoted(text)} is not a number; write the last "
            "slot that the job may use, such as 5"
        )
    return rounded_down(_value(text, place, reading), text, place, reading)


def parse_weight(text: str, place: str, reading: Reading) -> Decimal:
    """Return the weight that the text stands for."""
    _check_filled(text, "weight", place)
    if _INFINITY.fullmatch(text.lower()) or not is_number(text):
        raise InputError(
            f"{place}: the weight {quoted(text)} is not a finite number; write what it "
            "costs if the job is late, such as 5"
        )
    return checked_weight(_value(text, place, reading), place)


def _check_filled(text: str, what: str, place: str) -> None:
    if not text:
        raise InputError(f"{place}: the {what} is empty; fill it in or remove the job")
    if text == UNCALCULATED:
        raise InputError(
            f"{place}: the {what} is a formula that was never calculated; open the "
            "workbook in a spreadsheet, recalculate it and save it"
        )


def checked_weight(value: Decimal, place: str) -> Decimal:
    """Refuse a weight below 0, or one that floats cannot sum."""
    if value < 0:
        raise InputError(f"{place}: the weight {quoted(value)} must be at least 0")
    if value and not 0 < float(value) < MAX_WEIGHT:
        raise InputError(
            f"{place}: the weight {quoted(value)} is too large or too small to work "
            "with; give the weights in another unit"
        )
    return value


def rounded_down(value: Decimal, text: str, place: str, reading: Reading) -> int:
    """Round a deadline down, and keep count for the note about that."""
    if abs(value.adjusted()) >= MAX_DIGITS:
        raise InputError(
            f"{place}: the deadline {quoted(text)} has more than {MAX_DIGITS:,} "
            "digits; write a shorter number"
        )
    whole = math.floor(value)
    if whole != value:
        if not reading.rounded:
            reading.first_rounded = f"{place}: {quoted(text)} counts as {whole}"
        if reading.rounded == reading.rounded_dates and _DAY_AND_MONTH.fullmatch(text):
            reading.rounded_dates += 1
        reading.rounded += 1
    return whole


def _value(text: str, place: str, reading: Reading) -> Decimal:
    text = text.replace("\N{MINUS SIGN}", "-")
    grouped = _GROUPED.fullmatch(text)
    if TWO_READINGS.fullmatch(text):
        if reading.decimal is None:
            raise InputError(
                f"{place}: {quoted(text)} may be {text[:-4]}{text[-3:]} or about "
                f"{text[:-4]}; name the decimal mark with --decimal point or "
                "--decimal comma"
            )
        if text[-4] == ("." if reading.decimal == "point" else ","):
            grouped = None
    if grouped:
        if grouped["gap"] == " ":
            reading.mention(
                place, text, "is read as one number, with spaces between thousands"
            )
        text = text.replace(grouped["gap"], "")
    return Decimal(text.replace(",", "."))
