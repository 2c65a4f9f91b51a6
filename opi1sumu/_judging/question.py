"""The instance that an answer is judged against, and the refusal of an answer."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from opi1sumu._core.instance import Instance
from opi1sumu._errors import CheckError, InputError
from opi1sumu._files.reading.common.decoding import Text
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.common.source import is_workbook
from opi1sumu._files.reading.common.wording import located, shown
from opi1sumu._files.reading.detect import detect
from opi1sumu._files.reading.instances import instance_from
from opi1sumu._judging.examples import two_layouts

_CONTEST_RULE = (
    "A contest answer is the total fine and then a line of slots for each job, and one "
    "that is not understood is wrong"
)


class NotUnderstoodError(InputError):
    """An answer is written in a way that we do not read."""


def invalid(place: str, reason: str) -> CheckError:
    """Return the verdict on an answer that breaks a rule at this place."""
    return CheckError(f"not valid: {place}: {reason}")


@dataclass(frozen=True)
class Question:
    """An instance's file. Its bytes are kept, as an answer may call for its weights."""

    path: str
    data: bytes
    options: Options

    @cached_property
    def instance(self) -> Instance:
        """The instance, as the options read it."""
        return instance_from(self.path, self.data, self.options)

    def with_weights(self) -> "Question":
        """Return the same file, to be read with its weights."""
        return replace(self, options=replace(self.options, weighted=True))

    @cached_property
    def is_contest(self) -> bool:
        """Whether it is a contest file."""
        if is_workbook(self.data):
            return False
        with located(self.path):
            text = Text(self.data, self.options.encoding, Notes())
            suffix = Path(self.path).suffix.lower()
            return detect(text, suffix, self.options) == "contest"


@contextmanager
def refusing(path: str, question: Question | None) -> Iterator[None]:
    """Give a complaint about an answer its file's name, its advice and its status."""
    try:
        yield
    except InputError as error:
        message = str(error)
        if question and question.is_contest:
            message += f". {_CONTEST_RULE}"
        if question and isinstance(error, NotUnderstoodError):
            message += f".\n{two_layouts(question.instance)}"
        if question and question.is_contest:
            raise CheckError(f"not valid: {message}") from None
        raise InputError(f"{shown(path)}: {message}") from None
