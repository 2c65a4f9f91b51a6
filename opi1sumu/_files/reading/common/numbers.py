"""A deadline or a weight as people type it."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.arguments import MAX_WEIGHT, NO_DEADLINE
from opi1sumu._core.limits import MAX_DIGITS
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.wording import quoted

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
_CURRENCY = r"[A-Z]{0,2}\$|[£¥€₽₴₸₹₩₺₪]|USD|EUR|GBP|CHF|RUB|руб\.?|р\.|zł|Kč|kr\.?"
_PRICE = rf"(?:{_CURRENCY})\s*(?P<after>.+)|(?P<before>.+?)\s?(?:{_CURRENCY})"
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


def is_date(text: str) -> bool:
    """Say whether the text is a date or a time of day."""
    return bool(_DATE.fullmatch(text))


def is_number_or_date(text: str) -> bool:
    """Say whether the text may be meant as a deadline, rightly or not."""
    return is_number(text) or is_date(text)


def is_value(text: str) -> bool:
    """Say whether the text stands for a number, as "3 days" and "?" do."""
    return is_number_or_date(text) or bool(re.match(r"\W*\d|\W+$", text))


def is_price(text: str) -> bool:
    """Say whether the text is a number with a currency, such as "$19.99"."""
    amount = _amount(text)
    return amount is not None and is_number(amount)


def counts_up(cells: Sequence[str], first: int | None = None) -> bool:
    """Say whether the cells count up from `first`, or else from 0 or 1."""
    if first is None:
        first = 0 if cells and cells[0] == "0" else 1
    return all(cell.rstrip(".)") == str(n) for n, cell in enumerate(cells, first))


def whole_numbers(cells: str) -> NDArray[np.int64] | None:
    """Parse cells that each end in NUL, unless one is no plain whole number."""
    if not _WHOLE_NUMBERS.fullmatch(cells):
        return None
    for zeros in (".00", ",00", ".0", ",0"):
        cells = cells.replace(zeros, "") if zeros[0] in cells else cells
    return np.fromstring(cells.replace("\0", " "), np.int64, sep=" ")


class NumberParser(NamedTuple):
    """Turns text into deadlines and weights, and notes what it rounds or assumes.

    Attributes:
        decimal: "point" or "comma", if it is known which of them 1,234 means.
    """

    decimal: str | None
    notes: Notes

    def plain_deadlines(self, cells: str) -> NDArray[np.int64] | None:
        """Like `whole_numbers`, and round fractions down once their note is settled."""
        whole = whole_numbers(cells)
        rounding = self.notes.rounding
        if whole is not None:
            return whole
        if rounding.all_like_dates or not _FRACTIONS.fullmatch(cells):
            return None
        thousands = {"point": ",", "comma": ".", None: ".,"}[self.decimal]
        if re.search(rf"[{thousands}](?<!\d{{4}}.)(?<!\b0.)\d{{3}}\0", cells):
            return None
        # Any fraction rounds down as a half does, and a float holds that exactly.
        cells, rounded = re.subn(r"\.0*+[1-9]\d*+", ".5", cells.replace(",", "."))
        rounding.count += rounded
        values = np.fromstring(cells.replace("\0", " "), sep=" ")
        return np.floor(values).astype(np.int64)

    def deadline(self, text: str, place: str) -> int:
        """Return the whole number of slots that the text stands for."""
        if text.isdecimal() and len(text) < 19:
            return int(text)
        if _INFINITY.fullmatch(text.lower()):
            return NO_DEADLINE
        _check_filled(text, "deadline", place)
        if is_date(text):
            raise date_refusal(text, place)
        if not is_number(text):
            raise InputError(
                f"{place}: the deadline {quoted(text)} is not a number; write the last "
                "slot that the job may use, such as 5"
            )
        return self.rounded_down(self._value(text, place), text, place)

    def weight(self, text: str, place: str) -> Decimal:
        """Return the weight that the text stands for, which may be a price."""
        _check_filled(text, "weight", place)
        number = text if is_number(text) else _amount(text) or ""
        if _INFINITY.fullmatch(number.lower()) or not is_number(number):
            raise InputError(
                f"{place}: the weight {quoted(text)} is not a finite number; write "
                "what it costs if the job is late, such as 5"
            )
        return checked_weight(self._value(number, place), place)

    def rounded_down(self, value: Decimal, text: str, place: str) -> int:
        """Round a deadline down, and keep count for the note about that."""
        if abs(value.adjusted()) >= MAX_DIGITS:
            raise InputError(
                f"{place}: the deadline {quoted(text)} has more than {MAX_DIGITS:,} "
                "digits; write a shorter number"
            )
        whole, rounding = math.floor(value), self.notes.rounding
        if whole != value:
            if not rounding.count:
                rounding.first = f"{place}: {quoted(text)} counts as {whole}"
            if not _DAY_AND_MONTH.fullmatch(text):
                rounding.all_like_dates = False
            rounding.count += 1
        return whole

    def _value(self, text: str, place: str) -> Decimal:
        text = text.replace("\N{MINUS SIGN}", "-")
        grouped = _GROUPED.fullmatch(text)
        if TWO_READINGS.fullmatch(text):
            if self.decimal is None:
                raise InputError(
                    f"{place}: {quoted(text)} may be {text[:-4]}{text[-3:]} or about "
                    f"{text[:-4]}; name the decimal mark with --decimal point or "
                    "--decimal comma"
                )
            if text[-4] == ("." if self.decimal == "point" else ","):
                grouped = None
        if grouped:
            if grouped["gap"] == " ":
                remark = "is read as one number, with spaces between thousands"
                self.notes.mention(place, text, remark)
            text = text.replace(grouped["gap"], "")
        return Decimal(text.replace(",", "."))


def date_refusal(text: str, place: str, way_out: str = "") -> InputError:
    """Return the error for a deadline that is a date."""
    return InputError(
        f"{place}: the deadline {quoted(text)} is a date or a time, and must be a "
        f"number of slots. {way_out}If an operation takes a day, subtract the start "
        "date in a spreadsheet, and format the result as a number"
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


def _amount(text: str) -> str | None:
    """Return a price as a spreadsheet shows it, less the currency; else None."""
    if not (price := re.fullmatch(_PRICE, text)):
        return None
    amount = "".join((price["after"] or price["before"]).split())
    if amount == "-":  # The accounting format's zero
        return "0"
    if TWO_READINGS.fullmatch(amount):
        # "$1,200" and "1.200 €" are thousands; "$1.200" stays in doubt.
        return amount.replace("," if price["after"] else ".", "")
    return amount


def _check_filled(text: str, what: str, place: str) -> None:
    if not text:
        raise InputError(f"{place}: the {what} is empty; fill it in or remove the job")
    if text == UNCALCULATED:
        raise InputError(
            f"{place}: the {what} is a formula that was never calculated; open the "
            "workbook in a spreadsheet, recalculate it and save it"
        )
