"""Find the formulas in Markdown where JupyterLab does: before anything is parsed."""

import re
from collections.abc import Callable

_OPENING = re.compile(
    r"""
    # No formula starts within code, or at a dollar after a backslash.
      ^[ \t>]* (?P<fence>`{3,}|~{3,}) [^`\n]* \n (?s:.*?) (?: ^[ \t>]*(?P=fence) | \Z )
    | (?<![`\\]) (?P<ticks>`+) [^`\n] .*? (?<!`) (?P=ticks) (?!`)
    | \\\$
    | (?P<opening> \$\$? | \\\\[(\[] | \\begin\{[A-Za-z]*\*?\} )
    """,
    re.MULTILINE | re.VERBOSE,
)
_CLOSING = {r"\\(": r"\\)", r"\\[": r"\\]"}
_DEFINITION = re.compile(
    r"\\((re)?new(command|environment)|def|let|DeclareMathOperator|definecolor|require)"
    r"(?![A-Za-z])"
)
_INNERMOST_GROUP = re.compile(r"\{[^{}]*\}")


def replace_formulas(markdown: str, replacement: Callable[[str], str]) -> str:
    """Replace each formula, which is passed on as TeX with its delimiters."""
    pieces, done, position = [], 0, 0
    while found := _OPENING.search(markdown, position):
        position = found.end()
        if found["opening"] and (end := _end(markdown, found["opening"], position)):
            formula = _as_tex(markdown, found.start(), end)
            pieces += [markdown[done : found.start()], replacement(formula)]
            done = position = end
    return "".join(pieces) + markdown[done:]


def defines_macros(formula: str) -> bool:
    """Say whether later formulas may depend on this one."""
    return bool(_DEFINITION.search(formula))


def only_defines_macros(formula: str) -> bool:
    """Say whether a formula has definitions, and nothing to show."""
    rest = re.sub(r"\\[][(){}%]|%.*", "", formula)
    while _INNERMOST_GROUP.search(rest):
        rest = _INNERMOST_GROUP.sub("@", rest)
    names_and_arguments = r"(\s*\\[A-Za-z]+){0,2}([\s@*]|#\d|\[.*?\])*"
    rest, count = re.subn(_DEFINITION.pattern + names_and_arguments, "", rest)
    return count > 0 and not rest.replace("$", "").strip()


def _end(markdown: str, opening: str, start: int) -> int | None:
    """A formula closes outside its own braces, and before an empty line."""
    closing = _CLOSING.get(opening, opening.replace("begin", "end", 1))
    signs = re.compile(rf"{re.escape(closing)}|\\.|[{{}}]|\n\s*\n")
    depth = 0
    for sign in signs.finditer(markdown, start):
        if sign[0] == closing and depth <= 0:
            return sign.end()
        if sign[0].isspace():
            break
        depth += {"{": 1, "}": -1}.get(sign[0], 0)
    return None


def _as_tex(markdown: str, start: int, end: int) -> str:
    """Take off what belongs to Markdown: a quotation's marks, a doubled backslash."""
    formula = markdown[start:end]
    line_start = markdown.rfind("\n", 0, start) + 1
    if markdown[line_start:start].lstrip().startswith(">"):
        formula = re.sub(r"\n[ \t>]*", "\n", formula)
    if formula.startswith("\\\\"):
        return formula[1:-2] + formula[-1]
    return formula
