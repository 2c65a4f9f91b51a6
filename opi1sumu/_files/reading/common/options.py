"""What the user says about a file."""

from dataclasses import dataclass

from opi1sumu._core.arguments import checked_machines
from opi1sumu._core.limits import check_size
from opi1sumu._errors import InputError

FORMS = ("table", "list", "json", "contest")
DECIMAL_MARKS = ("point", "comma")


@dataclass(frozen=True)
class Options:
    """The arguments of `read_instance`, which describes them.

    Attributes:
        weighted: Whether the objective has weights.
        method: The solver's method, which sets the limit on the number of jobs.
    """

    machines: int | None = None
    input_format: str | None = None
    deadline_column: str | int | None = None
    name_column: str | int | None = None
    weight_column: str | int | None = None
    weighted: bool = False
    sheet: str | int | None = None
    encoding: str | None = None
    decimal: str | None = None
    method: str = "fast"

    def __post_init__(self) -> None:
        for option, allowed in ("input_format", FORMS), ("decimal", DECIMAL_MARKS):
            value = getattr(self, option)
            if value is not None and value not in allowed:
                raise InputError(f"{option} must be one of {allowed}, not {value!r}")
        if self.machines is not None:
            check_size(0, checked_machines(self.machines))

    @property
    def wants_weights(self) -> bool:
        """Whether the weights are to be read."""
        return self.weighted or self.weight_column is not None
