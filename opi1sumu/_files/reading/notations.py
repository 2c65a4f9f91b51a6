"""Step 1 for text with no delimiter: Markdown, LaTeX, labels, or just spaces."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, groupby, islice, pairwise
from operator import itemgetter

from opi1sumu._files.reading.asides import is_aside
from opi1sumu._files.reading.headers import SAMPLE_ROWS
from opi1sumu._files.reading.labels import meaning
from opi1sumu._files.reading.numbers import is_number, is_number_or_date
from opi1sumu._files.reading.table.grid import Aside, Axis, Cells, Grid

Lines = Iterator[tuple[int, str]]
Split = Iterator[tuple[int, Cells]]

_RULE = re.compile(r"[\s|+:=─-╿-]*")
_BAR = re.compile(r"(?<!\\)[|│┃║]")
_TEX_FRAME = re.compile(
    r"(?<!\\)(%.*|\\[][()])"
    r"|\\(begin|end)\{\w+\*?\}(\[[\w!]*\]|\{([^{}]|\{[^{}]*\})*\})*"
    r"|\\(hline|centering|addlinespace|[a-z]+rule|cline|label|documentclass|usepackage"
    r"|renewcommand|setlength|[hv]space)\b(\[[^]]*\]|\(\w+\)|\{[^}]*\})*"
)
_TEX_ROW_END = re.compile(r"(?:\\\\|\\tabularnewline)(?:\[[-\w.]+\])?")
_TEX_SPACE = re.compile(r"(?<!\\)\\(q?quad\b|[ ,;])|~(?=\$)")
_TEX_SPAN = re.compile(r"\\multicolumn\{(\d\d?)\}\{[^}]*\}")
_MARKUP = re.compile(
    r"\\[a-z]+(?=\{)|\\(bf|it)\w*|(?<!\\)[${}`]|\*\*|\B\*\b|\b\*\B|</?(su[bp]|[bi])>|\\(?=\W)"
)
_BULLET = re.compile(r"(?:(\d+)(?:\.\s|\))|[-*•]\s)\s*(?=\S)")
_FIELD = re.compile(
    r"\b(?P<label>[^\W\d_]+(?: date| time)?)"
    r"(?:[_(\[]?(?P<index>\d+)[)\]]?\s*=|(?:_[ij]+)?\s*[=: ])"
    r"\s*(?P<value>-?\d+(?:[.,]\d+)?)\b(?!:)"
)
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# A colon between two short numbers is part of a time.
_IS = re.compile(r":?=>?|->|<-|→|(?<!\b\d)(?<!\b\d\d):|:(?!\d)|\s[-–—]\s")
_NEXT_STATEMENT = re.compile(
    r"(?<=[\d)\]}])(?:\s*[,;]\s*(?=[^\W\d][\w {}]{0,40}[=:])|\s+(?=[^\W\d]\w* ?=))"
)
BRACKETED = re.compile(
    r"(?:\w+\.)?(?:array\(|c)?\\?[(\[{]([^()\[\]]*?)\\?[)\]}]\)?[;.,]?"
)
# A unit, or the "date" of "due date", stays with the word before it.
_SPACE = re.compile(r"\s+(?![\s(\[]|(?:dates?|times?|name)\b)", re.IGNORECASE)


def notation_grid(lines: Callable[[], Iterator[str]], form: str) -> Grid:
    """Return the grid of a text in one of the `NOTATIONS`."""

    def split() -> Split:
        numbered = enumerate(
            (_TEX_SPACE.sub(" ", line).rstrip() for line in lines()), 1
        )
        return NOTATIONS[form](row for row in numbered if not _RULE.fullmatch(row[1]))

    numbers: list[int] = []

    def rows() -> Iterator[Cells]:
        for index, (number, cells) in enumerate(split()):
            if index == len(numbers):
                numbers.append(number)
            yield cells

    return Grid(rows, form, Axis("line", numbers.__getitem__))


def uncommented(line: str) -> str:
    """Drop a comment from the end of a line."""
    return line.partition(" # ")[0].rstrip()


def _is_aside(line: str) -> bool:
    # "#4" may start a row, which only the splitting can show.
    return is_aside([line]) and not re.match(r"#\d", line)


def _plain(cell: str) -> str:
    return _MARKUP.sub("", cell.replace(r"\infty", "∞")).strip()


def _markdown(lines: Lines) -> Split:
    for number, line in lines:
        cells = _BAR.split(line.strip())
        if len(cells) == 1:
            yield number, [Aside(line.strip())]
        else:
            inner = cells[not cells[0] : len(cells) - (not cells[-1])]
            yield number, list(map(_plain, inner))


def _latex(lines: Lines) -> Split:
    def cells(row: str) -> Cells:
        row = _TEX_SPAN.sub(lambda span: "&" * (int(span[1]) - 1), row)
        return list(map(_plain, re.split(r"(?<!\\)&", row)))

    number, last = 0, ""
    for number, line in lines:
        *ended, last = _TEX_ROW_END.split(last + _TEX_FRAME.sub("", line))
        yield from ((number, cells(row)) for row in ended)
        # A row that breaks off at an & goes on in the next line.
        if not (last := last.strip()).endswith("&"):
            if last:
                yield number, cells(last) if "&" in last else [Aside(last)]
            last = ""
    if last:
        yield number, cells(last)


def _records(lines: Lines) -> Split:
    """Gather "Desk: d = 3, w = 2", or "d_1 = 3" and "w_1 = 2", into rows of jobs."""
    jobs: dict[object, tuple[int, dict[str, str]]] = {}
    others: list[tuple[int, Cells]] = []
    for number, line in lines:
        name, fields = _fields(line)
        if not fields:
            if jobs and _IS.search(line) and not _is_aside(line.strip()):
                return  # Such as "E1 = 2" after "D1 = 3": these are names.
            others.append((number, [line.strip()]))
        for field in fields:
            label, index = field["label"], field["index"]
            if is_aside([field[0]]):
                others.append((number, [field[0]]))
                continue
            start = {"job": name} if name else {"i": index} if index else {}
            _, job = jobs.setdefault(index or number, (number, start))
            if label in job:
                return
            job[label] = field["value"]
    most = len(jobs) > max(1, sum(not is_aside(cells) for _, cells in others))
    if most and all("deadline" in map(meaning, job) for _, job in jobs.values()):
        labels = list(dict.fromkeys(label for _, job in jobs.values() for label in job))
        rows = [(n, [job.get(key, "") for key in labels]) for n, job in jobs.values()]
        yield from sorted([(rows[0][0], labels), *rows, *others], key=itemgetter(0))


def _fields(line: str) -> tuple[str, list[re.Match[str]]]:
    """Return a record's name and its labelled numbers, if the line is no more."""
    text = _plain(uncommented(line)).translate(_SUBSCRIPTS)
    text = text[bullet.end() :] if (bullet := _BULLET.match(text)) else text
    fields = [field for field in _FIELD.finditer(text) if meaning(field["label"])]
    if not fields or _is_aside(text):
        return "", []
    name = text[: fields[0].start()]
    rest = _FIELD.sub(lambda f: "" if meaning(f["label"]) else f[0], text[len(name) :])
    if "=" in name or rest.strip(" ,;.()"):
        return "", []
    return name.strip(" ,;:(-–—"), fields


def _joined_sections(lines: Lines) -> Lines:
    """Where several labels such as "Weights:" each head lines of numbers, join them."""

    def is_numbers(row: tuple[int, str]) -> bool:
        return all(map(is_number, row[1].replace(",", " ").split()))

    start = list(islice(lines, 2 * SAMPLE_ROWS))
    lines = chain(start, lines)
    if sum(a[1].endswith(":") and is_numbers(b) for a, b in pairwise(start)) < 2:
        yield from lines
        return
    held: list[tuple[int, str]] = []
    for numeric, rows in groupby(lines, is_numbers):
        if numeric and held and held[-1][1].endswith(":"):
            number, label = held.pop()
            held.append((number, " ".join([label, *(line for _, line in rows)])))
        else:
            held += rows
    yield from held


def _labelled(lines: Lines) -> Split:
    """Split "A: 3", "1. 3" and "d = (2, 3)" into a label and its values."""
    lines = _joined_sections(lines)
    for number, line in lines:
        parts = [uncommented(line).strip()]
        if _is_aside(parts[0]):
            yield number, [Aside(parts[0])]
            continue
        if re.search(r"=\s*(\w+\.)?(array\()?[(\[{][^)\]}]*$", parts[0]):
            while not re.search(r"[)\]}]", parts[-1]) and (more := next(lines, None)):
                parts.append(uncommented(more[1]))
        line = " ".join(parts).replace("$", "")
        statements = _NEXT_STATEMENT.split(line)
        for statement in statements if _IS.search(statements[0]) else [line]:
            yield number, [statement] if _is_aside(statement) else _values(statement)


def _values(statement: str) -> list[str]:
    bullet = _BULLET.match(statement)
    rest = statement[bullet.end() :] if bullet else statement
    parts = _IS.split(rest, maxsplit=1)
    if len(parts) == 1 and bullet:
        words = _runs(rest.split())
        parts = [words[0].rstrip(","), " ".join(words[1:])]
        if is_number_or_date(words[0]) or len(words) == 1:
            return [bullet[1], *_items(rest)] if bullet[1] else _items(rest)
    if len(parts) == 1:
        return [statement]
    return [_plain(parts[0]).strip("'\""), *_items(parts[1].strip())]


def _items(values: str) -> list[str]:
    inner = BRACKETED.fullmatch(values)
    values = (inner[1] if inner else values).strip().rstrip(",;")
    if not inner and is_number_or_date(values) and " " not in values:
        return [values]
    for delimiter in ";,":
        if delimiter in values:
            # With ", " between the items, a bare comma is a decimal one.
            spaced = delimiter == "," and ", " in values
            items = re.split(r",\s" if spaced else delimiter, values)
            return [_plain(item).strip("'\"") for item in items]
    words = values.split()
    # "3 days" stays whole, and is refused later.
    mixed = len({is_number(word) for word in words if word.strip("-–—.")}) > 1
    return [values] if mixed else [_plain(word).strip("'\"") for word in words]


def _aligned(lines: Lines) -> Split:
    """Split at spaces, each line in the way that gives it the table's width."""
    start = list(islice(lines, SAMPLE_ROWS))
    votes = Counter[int]()
    for _, line in start:
        # A title has few numbers, and so little say.
        say = 1 + sum(map(is_number, line.split()))
        votes.update({width: say for width in _splits(line) if width > 1})
    width = max(sorted(votes), key=votes.__getitem__, default=1)
    for number, line in chain(start, lines):
        yield number, _splits(line).get(width, [line.strip()])


def _splits(line: str) -> dict[int, Cells]:
    """Return the ways to split a line, by the number of cells."""
    text = uncommented(line).strip()
    if _is_aside(text):
        labels = text.lstrip("# ").split()
        if not labels or not all(map(meaning, labels)):
            return {}
        return {len(labels): [f"# {labels[0]}", *labels[1:]]}
    if text.endswith(":"):
        return {}
    words = [word.strip('"') for word in _SPACE.split(text)]
    at_gaps: list[str] = []
    for piece in re.split(r"\s{2,}|\t", text):
        at_gaps += piece.split() if all(map(is_number, piece.split())) else [piece]
    ways = [words, _runs(words), at_gaps]
    # A header may leave the corner above the labels empty.
    indented = [["", *way] for way in ways] if line[0].isspace() else []
    return {len(way): way for way in indented[::2] + ways}


def _runs(words: list[str]) -> list[str]:
    """Join the words between the numbers."""
    runs: list[list[str]] = []
    for word in words:
        if runs and not is_number_or_date(word) and not is_number_or_date(runs[-1][0]):
            runs[-1].append(word)
        else:
            runs.append([word])
    return list(map(" ".join, runs))


NOTATIONS = {
    "markdown": _markdown,
    "latex": _latex,
    "labelled": _labelled,
    "aligned": _aligned,
    "records": _records,
}
