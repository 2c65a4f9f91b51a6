"""Parse JSON within the limits, for instances and schedules alike."""

import json
import re
from decimal import Decimal
from typing import Any

import numpy as np

from opi1sumu._core.limits import MAX_JSON_DEPTH
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.source import collector_paused
from opi1sumu._files.reading.common.wording import quoted

_KNOWN_VERSIONS = (1, 2)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_KINDS = {int: "a whole number", bool: "true or false", list: "a list", str: "text"}


def looks_like_json(text: str) -> bool:
    """Say whether the text starts as a JSON object or list does."""
    return bool(re.match(r'\s*(\{\s*["\'}]|\[\s*[-\d"{\[\]])', text))


def parse_json(text: str) -> Any:
    """Parse JSON, with fractions as Decimal and no key twice."""
    if _depth(text) > MAX_JSON_DEPTH:
        raise InputError(
            f"the JSON is nested deeper than the limit of {MAX_JSON_DEPTH}"
        )
    try:
        with collector_paused():
            return json.loads(text, parse_float=Decimal, object_pairs_hook=_object)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        fault = f"{place}: this is not valid JSON ({error.msg})"
        if text.startswith("{", error.pos) and error.msg == "Extra data":
            fault += '; put the objects in one list, [{"deadline": 3}, {"deadline": 4}]'
        raise InputError(fault) from None
    except (ValueError, ArithmeticError):
        raise InputError("a number has too many digits; write a shorter one") from None


def _depth(text: str) -> int:
    """Measure the nesting without parsing, which would recurse."""
    data = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(data.translate(None, _NOT_STRUCTURE), np.uint8)
    quotes = marks == ord('"')
    brackets = marks[~(quotes | np.logical_xor.accumulate(quotes))]
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    # The sum passes the limit long before int8 could wrap round.
    steps = np.where(opens, np.int8(1), np.int8(-1))
    return int(np.cumsum(steps, dtype=np.int8).max(initial=0))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    made = dict(pairs)
    if len(made) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the key {quoted(key)} comes twice; keep one")
            seen.add(key)
    return made


def check_version(document: dict[str, Any]) -> None:
    """Refuse a document from a later release."""
    version = document.get("format_version", 1)
    if version not in _KNOWN_VERSIONS:
        raise InputError(
            f"format_version: {quoted(version)} is unknown to this release, which "
            f"reads versions up to {_KNOWN_VERSIONS[-1]}; upgrade opi1sumu"
        )


def typed(mapping: object, key: str, kind: type, place: str = "") -> Any:
    """Return a field that must be there and of that kind."""
    if not isinstance(mapping, dict) or key not in mapping:
        raise InputError(f"{place}{key} is missing")
    if type(mapping[key]) is not kind:
        raise InputError(f"{place}{key}: {quoted(mapping[key])} must be {_KINDS[kind]}")
    return mapping[key]
