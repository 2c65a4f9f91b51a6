"""The unit-time open shop with the fewest late jobs, O | p_ij = 1 | ΣU_i.

`chapter1` to `chapter4` are extracted from the notebooks. `draw`, `experiments`,
`worksheet` and `compiling` serve them. Whatever starts with an underscore is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from opi1sumu._core.instance import Instance
    from opi1sumu._core.schedule import Schedule
    from opi1sumu._errors import CheckError, InputError
    from opi1sumu._files.reading.instances import read_instance
    from opi1sumu._files.reading.schedules import read_schedule
    from opi1sumu._files.writing.saving import write_schedule
    from opi1sumu._judging.verification import verify
    from opi1sumu._solving.solver import max_on_time, solve
    from opi1sumu.chapter2.certificate import Certificate

__version__ = "0.6.0"
__all__ = [
    "Certificate",
    "CheckError",
    "InputError",
    "Instance",
    "Schedule",
    "max_on_time",
    "read_instance",
    "read_schedule",
    "solve",
    "verify",
    "write_schedule",
]

_HOMES = {
    "Certificate": "chapter2.certificate",
    "CheckError": "_errors",
    "InputError": "_errors",
    "Instance": "_core.instance",
    "Schedule": "_core.schedule",
    "max_on_time": "_solving.solver",
    "read_instance": "_files.reading.instances",
    "read_schedule": "_files.reading.schedules",
    "solve": "_solving.solver",
    "verify": "_judging.verification",
    "write_schedule": "_files.writing.saving",
}

if not TYPE_CHECKING:
    # Names load on first use, so that `book build` runs while an extracted module
    # is missing or broken.
    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
