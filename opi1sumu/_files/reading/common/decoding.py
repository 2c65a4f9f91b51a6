"""From bytes to text."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.wording import quoted

# UTF-32 comes first: its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CYRILLIC, _WESTERN = "windows-1251", "windows-1252"
_WORDS_IN_BOTH = "à è é ×".encode(_WESTERN).split()
_SAMPLE_BYTES = _PIECE = 1 << 16
Lines = Iterator[tuple[int, str]]
"""Lines of text, each with its number from 1."""


class Text:
    """A text file, decoded piece by piece. A code page that was guessed is noted."""

    def __init__(self, data: bytes, encoding: str | None, notes: Notes) -> None:
        self._data = data
        self._encoding = encoding = encoding or _detect(data, notes)
        try:
            fault = _first_fault(data, encoding)
        except (LookupError, UnicodeError):
            raise InputError(
                f"--encoding {quoted(encoding)} is unknown; try utf-8, cp1251 or cp1252"
            ) from None
        if fault is not None:
            line = data[:fault].decode(encoding, "replace").count("\n") + 1
            raise InputError(
                f"line {line}: byte 0x{data[fault]:02X} is not valid {encoding}; "
                "save the file as UTF-8, or name its encoding with --encoding"
            )

    def lines(self) -> Iterator[str]:
        """Yield the lines with their own ends, as the `csv` module wants them."""
        return chain.from_iterable(map(_lines, self.pieces()))

    def whole(self) -> str:
        """Return all of it, with line ends made uniform."""
        return uniform("".join(self.pieces()))

    def pieces(self) -> Iterator[str]:
        """Yield the text in pieces of whole lines."""
        stream = _stream(io.BytesIO(self._data), self._encoding)
        while piece := stream.read(_PIECE) + stream.readline():
            if piece.endswith("\r"):
                piece += stream.readline()
            if "\0" in piece:
                raise InputError(
                    "this is not a text file or a workbook; if it is text, name its "
                    "encoding with --encoding"
                )
            # Windows tools may double a carriage return, and end a file with Ctrl-Z.
            yield piece.replace("\r\r\n", "\n").lstrip("\ufeff").removesuffix("\x1a")


def decoded(data: bytes, encoding: str | None = None) -> str:
    """Return the text of a file, in the given encoding or in whatever it has."""
    return Text(data, encoding, Notes()).whole()


def numbered_lines(text: str) -> Lines:
    """Yield each line that is not blank, stripped, with its number."""
    for number, line in enumerate(io.StringIO(text), 1):
        if stripped := line.strip():
            yield number, stripped


def uniform(text: str) -> str:
    """Make every line end a line feed."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _lines(piece: str) -> Iterable[str]:
    # StringIO takes four bytes a character, and a list may be one huge line.
    if len(piece) > 16 * _PIECE:
        if "\r" not in piece and piece.find("\n") in (-1, len(piece) - 1):
            return [piece]
        return (line[0] for line in re.finditer(r"[^\r\n]*(\r\n?|\n)|.+", piece))
    return io.StringIO(piece, newline="")


def _stream(source: io.BytesIO, encoding: str) -> io.TextIOWrapper:
    name = codecs.lookup(encoding).name
    marked = source.getvalue().startswith(tuple(dict(_MARKS)))
    if name in ("utf-16", "utf-32") and not marked:
        name += "-le"
    return io.TextIOWrapper(source, name, newline="")


def _first_fault(data: bytes, encoding: str) -> int | None:
    """Return the position of the first byte that cannot be decoded."""
    source = io.BytesIO(data)
    stream = _stream(source, encoding)
    try:
        while stream.read(_PIECE):
            pass
    except UnicodeDecodeError as error:
        return source.tell() - len(error.object) + error.start
    return None


def _detect(data: bytes, notes: Notes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:_SAMPLE_BYTES]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > 8 * min(even, odd) + len(start) // 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    if (fault := _first_fault(data, "utf-8")) is None:
        return "utf-8"
    first = max(0, fault - _SAMPLE_BYTES // 2)
    sample = data[first : first + _SAMPLE_BYTES]
    as_utf8 = sample.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd")
    if len([char for char in as_utf8 if not char.isascii()]) > 2 * broken:
        return "utf-8"  # It is damaged UTF-8, and decoding will say where.
    encoding = _code_page(sample)
    notes.add(f"read as {encoding}; if names look wrong, use --encoding")
    return encoding


def _code_page(sample: bytes) -> str:
    # Statistics need more text than a few names give, so the shape of words comes
    # first: Russian ones are all high bytes, Western ones mix them with ASCII.
    words = re.findall(rb"[A-Za-z\xc0-\xff]+", sample)
    accented = [w for w in words if not w.isascii() and w not in _WORDS_IN_BOTH]
    russian = len([word for word in accented if min(word) >= 0xC0])
    if 2 * russian != len(accented):
        return _CYRILLIC if 2 * russian > len(accented) else _WESTERN
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=["cp1251", "cp1252"]).best()
    is_cyrillic = best is not None and best.could_be_from_charset == ["cp1251"]
    return _CYRILLIC if is_cyrillic else _WESTERN
