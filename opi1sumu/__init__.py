"""The unit-time open shop with the fewest late jobs, O | p_ij = 1 | ΣU_i.

`chapter1`, `chapter2` and `chapter3` are extracted from the notebooks. `draw` and
`experiments` serve the notebooks. Whatever starts with an underscore is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from opi1sumu._core.instance import Instance
    from opi1sumu._core.schedule import Schedule
    from opi1sumu._core.solver import max_on_time, solve
    from opi1sumu._core.verification import verify
    from opi1sumu._files import read_instance, read_schedule, write_schedule
    from opi1sumu.chapter2.certificate import Certificate

__version__ = "0.1.0"
__all__ = [
    "Certificate",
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
    "Instance": "_core.instance",
    "Schedule": "_core.schedule",
    "max_on_time": "_core.solver",
    "read_instance": "_files",
    "read_schedule": "_files",
    "solve": "_core.solver",
    "verify": "_core.verification",
    "write_schedule": "_files",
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
