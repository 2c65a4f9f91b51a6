"""Tables in Markdown and LaTeX, and their markup in the cells of other notations."""

import re
from collections.abc import Iterator

from opi1sumu._files.reading.common.asides import Aside
from opi1sumu._files.reading.common.decoding import Lines
from opi1sumu._files.reading.table.grid import Cells

Rows = Iterator[tuple[int, Cells]]
"""Rows of cells, each with the number of its line."""

TEX_SPACE = re.compile(r"(?<!\\)\\(q?quad\b|[ ,;])|~(?=\$)")
_BAR = re.compile(r"(?<!\\)[|│┃║]")
_TEX_FRAME = re.compile(
    r"(?<!\\)(%.*|\\[][()])"
    r"|\\(begin|end)\{\w+\*?\}(\[[\w!]*\]|\{([^{}]|\{[^{}]*\})*\})*"
    r"|\\(hline|centering|addlinespace|[a-z]+rule|cline|label|documentclass|usepackage"
    r"|renewcommand|setlength|[hv]space)\b(\[[^]]*\]|\(\w+\)|\{[^}]*\})*"
)
_TEX_ROW_END = re.compile(r"(?:\\\\|\\tabularnewline)(?:\[[-\w.]+\])?")
_TEX_SPAN = re.compile(r"\\multicolumn\{(\d\d?)\}\{[^}]*\}")
_MARKUP = re.compile(
    r"\\[a-z]+(?=\{)|\\(bf|it)\w*|(?<!\\)[${}`]|\*\*|\B\*\b|\b\*\B"
    r"|</?(su[bp]|[bi])>|\\(?=\W)"
)


def without_markup(cell: str) -> str:
    """Reduce "**Job**" to "Job", and "$d_{j}$" to "d_j"."""
    return _MARKUP.sub("", cell.replace(r"\infty", "∞")).strip()


def markdown_rows(lines: Lines) -> Rows:
    """Split "| Desk | 3 |", whose outer bars may be missing."""
    for number, line in lines:
        cells = _BAR.split(line.strip())
        if len(cells) == 1:
            yield number, [Aside(line.strip())]
            continue
        if not cells[0]:
            del cells[0]
        if not cells[-1]:
            del cells[-1]
        yield number, list(map(without_markup, cells))


def latex_rows(lines: Lines) -> Rows:
    r"""Split "Desk & 3 \\"."""
    number, last = 0, ""
    for number, line in lines:
        *ended, last = _TEX_ROW_END.split(last + _TEX_FRAME.sub("", line))
        yield from ((number, _latex_cells(row)) for row in ended)
        last = last.strip()
        # A row that breaks off at an & goes on in the next line.
        if last and not last.endswith("&"):
            yield number, _latex_cells(last) if "&" in last else [Aside(last)]
            last = ""
    if last:
        yield number, _latex_cells(last)


def _latex_cells(row: str) -> Cells:
    row = _TEX_SPAN.sub(lambda span: "&" * (int(span[1]) - 1), row)
    return list(map(without_markup, re.split(r"(?<!\\)&", row)))
