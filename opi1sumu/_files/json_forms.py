"""Read instances and schedules in JSON."""

import gc
import json
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np

from opi1sumu._core.arguments import deadline_array
from opi1sumu._core.instance import Instance
from opi1sumu._core.limits import MAX_JSON_DEPTH, check_size
from opi1sumu._core.schedule import Schedule
from opi1sumu._errors import CheckError, InputError
from opi1sumu._files.headers import is_deadline_header, is_name_header
from opi1sumu._files.numbers import parse_deadline, rounded_down
from opi1sumu._files.reading import Reading, quoted
from opi1sumu.chapter2.certificate import Certificate

FORMAT_VERSION = 1
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_KINDS = {int: "a whole number", bool: "true or false", list: "a list", str: "text"}
_SHAPE = 'write {"machines": 2, "deadlines": [2, 2, 3]}'


def looks_like_json(text: str) -> bool:
    """Say whether the text starts as a JSON object or list does."""
    return bool(re.match(r'\s*(\{\s*["\'}]|\[\s*[-\d"{\[\]])', text))


def instance_from_json(text: str, reading: Reading) -> Instance:
    """Read `deadlines` with optional `names`, or `jobs`, or a bare list of either."""
    document = _parse(text)
    if isinstance(document, list):
        document = {"jobs": document}
    if not isinstance(document, dict):
        raise InputError(f"{quoted(document)} is not an instance; {_SHAPE}")
    _check_version(document)
    if (key := _key(document, lambda key: key.casefold() == "machines")) is not None:
        machines = document[key]
        if not re.fullmatch(r"-?\d{1,18}(\.0*)?", str(machines)):
            raise InputError(f"{key}: {quoted(machines)} is not a whole number")
        reading.state_machines(int(Decimal(machines)), key)

    def holds_jobs(key: str) -> bool:
        fitting = key.casefold() == "jobs" or is_deadline_header(key)
        return fitting and isinstance(document[key], list)

    key = _key(document, holds_jobs)
    if key is None:
        raise InputError(f'there is no list "deadlines" or "jobs"; {_SHAPE}')
    reading.check_jobs(len(document[key]), key)
    deadlines, names = [], []
    for index, job in enumerate(document[key]):
        place, name = f"{key}[{index}]", None
        if isinstance(job, dict):
            name = _field(job, "name", is_name_header, place)
            job = _field(job, "deadline", is_deadline_header, place)
        deadlines.append(_deadline(job, place, reading))
        names.append(name)
    if document.get("names") is not None:
        names = _typed(document, "names", list)
        if len(names) != len(deadlines):
            raise InputError(f"names: {len(names)} for {len(deadlines)} deadlines")
    if all(name is None for name in names):
        return reading.finish(deadlines)
    named = [str(j if name is None else name) for j, name in enumerate(names, 1)]
    return reading.finish(deadlines, named)


def schedule_from_json(text: str) -> Schedule:
    """Read a schedule with all its claims, true or not."""
    document = _parse(text)
    if not isinstance(document, dict) or "jobs" not in document:
        raise InputError(
            "this is not a schedule; 'opi1sumu solve --format json' writes one"
        )
    _check_version(document)
    m, jobs = _typed(document, "machines", int), _typed(document, "jobs", list)
    if m < 1:
        raise InputError(f"machines: {m}; there must be at least 1")
    check_size(len(jobs), m)
    for index, job in enumerate(jobs):
        place = f"jobs[{index}]."
        for key, kind in (("name", str), ("deadline", int), ("on_time", bool)):
            _typed(job, key, kind, place)
        row = _typed(job, "slots", list, place)
        if len(row) != m:
            raise CheckError(
                f"job {quoted(job['name'])} has {len(row)} slots for {m} machines"
            )
        if set(map(type, row)) != {int} or not -(2**63) <= min(row) <= max(row) < 2**63:
            raise InputError(
                f"{place}slots: {quoted(', '.join(map(str, row)))} must be whole "
                "numbers below 2^63"
            )
    certificate = document.get("certificate")
    if certificate is not None:
        fields = ("jobs", "slot", "forced", "capacity")
        numbers = [_typed(certificate, key, int, "certificate.") for key in fields]
        certificate = Certificate(*numbers)
    return Schedule(
        machines=m,
        deadlines=deadline_array([job["deadline"] for job in jobs]),
        names=tuple(job["name"] for job in jobs),
        slots=np.array([job["slots"] for job in jobs], np.int64).reshape(-1, m),
        on_time=np.array([job["on_time"] for job in jobs], np.bool_),
        late_count=_typed(document, "late_count", int),
        certificate=certificate,
    )


def _parse(text: str) -> Any:
    if _depth(text) > MAX_JSON_DEPTH:
        raise InputError(
            f"the JSON is nested deeper than the limit of {MAX_JSON_DEPTH}"
        )
    # The collector would scan a million new objects again and again, to free none.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return json.loads(text, parse_float=Decimal, object_pairs_hook=_object)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {error.lineno}, column {error.colno}: this is not valid JSON "
            f"({error.msg})"
        ) from None
    except (ValueError, ArithmeticError):
        raise InputError("a number has too many digits; write a shorter one") from None
    finally:
        if was_collecting:
            gc.enable()


def _depth(text: str) -> int:
    """Measure the nesting without parsing, which would recurse."""
    data = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(data.translate(None, _NOT_STRUCTURE), np.uint8)
    quotes = marks == ord('"')
    brackets = marks[~(quotes | np.logical_xor.accumulate(quotes))]
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    # The sum passes the limit long before int8 could wrap round.
    return int(np.cumsum(2 * opens.astype(np.int8) - 1, dtype=np.int8).max(initial=0))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    made = dict(pairs)
    if len(made) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the key {quoted(key)} comes twice; keep one")
            seen.add(key)
    return made


def _check_version(document: dict[str, Any]) -> None:
    version = document.get("format_version", FORMAT_VERSION)
    if version != FORMAT_VERSION:
        raise InputError(
            f"format_version: {quoted(version)} is unknown to this release, which "
            f"reads version {FORMAT_VERSION}; upgrade opi1sumu"
        )


def _key(
    mapping: dict[str, Any], matches: Callable[[str], bool], place: str = ""
) -> str | None:
    keys = list(filter(matches, mapping))
    if len(keys) > 1:
        raise InputError(
            f"{place}{quoted(keys[0])} and {quoted(keys[1])} mean the same; keep one"
        )
    return keys[0] if keys else None


def _field(
    job: dict[str, Any], usual: str, matches: Callable[[str], bool], place: str
) -> Any:
    key = usual if usual in job else _key(job, matches, f"{place}: ")
    return None if key is None else job[key]


def _deadline(value: object, place: str, reading: Reading) -> int:
    if type(value) is int:
        return value
    if isinstance(value, Decimal):
        return rounded_down(value, str(value), place, reading)
    return parse_deadline("" if value is None else str(value).strip(), place, reading)


def _typed(mapping: object, key: str, kind: type, place: str = "") -> Any:
    if not isinstance(mapping, dict) or key not in mapping:
        raise InputError(f"{place}{key} is missing")
    if type(mapping[key]) is not kind:
        raise InputError(f"{place}{key}: {quoted(mapping[key])} must be {_KINDS[kind]}")
    return mapping[key]
