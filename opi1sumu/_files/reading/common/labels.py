"""What the usual labels of a column, a row or a JSON key mean."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from opi1sumu._core.objective_names import OBJECTIVES
from opi1sumu._core.objectives import record_of

_MEANINGS = {
    "deadline": r"deadlines?(slot)?|due(dates?|by|time|slot|day)?|d[ij]?"
    r"|д[еэ]длайны?|(крайний|директивный)?сроки?(сдачи|выполнения|исполнения)?",
    "name": r"(job|task|order)s?(name|id|no|number)?|names?|id"
    r"|работ[аы]|задач[аи]|заказы?|имя|(название|наименование)(работы|задачи|заказа)?",
    "number": r"[ijn]|no|nr|num(ber)?|(job)?index|(no|номер)(пп|работы)?|#",
    "weight": r"weights?|w[ij]?|penalt(y|ies)|fines?|веса?|штрафы?",
    "worth": r"(priorit|importan|cost|price|profit|приоритет|важност|стоимост|цен)\w*",
    "duration": r"\w*(duration|processing|длительн|продолжит|трудо)\w*"
    r"|[pt](i|j|ij)?|p\d[ij]|p[ij]\d|(m|machine)\d+"
    r"|(proc|process|run|work|service|execution)?times?|length|hours|minutes"
    r"|время(обработки|выполнения|работы)?",
    "release": r"r[ij]?|(release|arriv|start|earliest|available|начал)\w*"
    r"|ready(time|date|at)?|\w*(поступлени|появлени)\w*",
    "quantity": r"qty|quantity|amount|колво|количество",
    "remark": r"notes?|comments?|status|примечани[ея]|комментари[йи]|статус",
    "machines": r"m|(n|num|numberof)?machines?(count)?"
    r"|(число|количество)?(станк|машин)\w*",
}
OTHER_NUMBERS = ("duration", "release", "weight")
"""What else a scheduling instance lists for each job."""
_MEANING = re.compile("|".join(f"(?P<{k}>{v})" for k, v in _MEANINGS.items()))
_LONGER_DEADLINE = re.compile(
    r"[^,;|&=\t]*\b(deadlines?|due ?(dates?|by|in|on|at|time)|date due|срок[иа]?"
    r"|д[еэ]длайны?)\b[^,;|&=\t]*"
)
# A unit or a symbol may follow: "Due (days)", "Weight w_j".
_UNIT = re.compile(r"([(\[]|, )\D*$| [dprw]?_?[ij]$")
# A weight is part of the question; the other objectives' columns are answers.
_COSTS = [
    record.column.heading
    for record in map(record_of, OBJECTIVES)
    if record.column and not record.has_weights
]
_OUR_COLUMN = re.compile("|".join(["on_time", *_COSTS, r"M\d+"]))
_GUARDED = re.compile(r"'+\s*[=+\-@]")


def label_key(cell: str) -> str:
    """Reduce "Due date (days)" to "duedate"."""
    return "#" if cell == "#" else re.sub(r"[^\w,;]|_", "", _without_unit(cell))


@lru_cache(maxsize=1024)
def meaning(cell: str) -> str | None:
    """Return a key of `_MEANINGS`, or "longer" for such as "New deadline"."""
    if len(cell) > 200 or re.search(r"= ?[(\[{]", cell):
        return None
    if known := _MEANING.fullmatch(label_key(cell)):
        return known.lastgroup
    # Spaces go where "dueDate" and "due_date" join their words.
    words = _without_unit(re.sub(r"_|\s+|(?<=[a-z])(?=[A-Z])", " ", cell))
    return "longer" if _LONGER_DEADLINE.fullmatch(words) else None


def is_plain_label(cell: str) -> bool:
    """Say whether a cell is a known label, and unlike P or M8 is hardly a name."""
    return len(cell) > 2 and not re.search(r"\d", cell) and bool(meaning(cell))


def same_label(cell: str, choice: str | int) -> bool:
    """Say whether an option names this label, whatever the case and spacing."""
    return cell.casefold().split() == str(choice).casefold().split()


def is_our_header(cells: Sequence[object]) -> bool:
    """Say whether this heads a schedule that we wrote."""
    return list(cells[:3]) == ["job", "deadline", "on_time"] and "M1" in cells[3:5]


def is_our_column(label: str) -> bool:
    """Say whether a schedule that we wrote has this column as part of its answer."""
    return bool(_OUR_COLUMN.fullmatch(label))


def unguarded(name: str) -> str:
    """Drop the apostrophe that keeps a name in our CSV from running as a formula."""
    return name[1:] if _GUARDED.match(name) else name


def _without_unit(cell: str) -> str:
    return _UNIT.sub("", unicodedata.normalize("NFKC", cell)).casefold()
