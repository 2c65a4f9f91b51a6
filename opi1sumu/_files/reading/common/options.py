"""What the user says about a file."""

from dataclasses import dataclass
from typing import Literal, get_args

from opi1sumu._core.arguments import checked_machines
from opi1sumu._core.limits import check_size
from opi1sumu._errors import InputError

InputFormat = Literal["table", "list", "json", "contest"]
DecimalMark = Literal["point", "comma"]


@dataclass(frozen=True)
class Options:
    """The arguments of `read_instance`, which describes them.

    Attributes:
        weighted: Whether the objective has weights.
        offers_weights: Whether the command has options for weights, to advise.
        method: The solver's method, which sets the limit on the number of jobs.
    """

    machines: int | None = None
    input_format: InputFormat | None = None
    deadline_column: str | int | None = None
    name_column: str | int | None = None
    weight_column: str | int | None = None
    weighted: bool = False
    offers_weights: bool = True
    sheet: str | int | None = None
    encoding: str | None = None
    decimal: DecimalMark | None = None
    method: str = "fast"

    def __post_init__(self) -> None:
        for option, kind in ("input_format", InputFormat), ("decimal", DecimalMark):
            value, allowed = getattr(self, option), get_args(kind)
            if value is not None and value not in allowed:
                raise InputError(f"{option} must be one of {allowed}, not {value!r}")
        if self.machines is not None:
            check_size(0, checked_machines(self.machines))

    @property
    def wants_weights(self) -> bool:
        """Whether the weights are to be read."""
        return self.weighted or self.weight_column is not None

    @property
    def names_a_column(self) -> bool:
        """Whether an option shows that the file is a table."""
        columns = self.deadline_column, self.name_column, self.weight_column
        return any(column is not None for column in columns)
