"""Which columns hold the deadlines, the weights and the names.

In the examples, a slash ends a row.
"""

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.labels import meaning, same_label
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.numbers import (
    counts_up,
    date_refusal,
    is_date,
    is_number,
    is_number_or_date,
    is_price,
    is_value,
)
from opi1sumu._files.reading.common.wording import AS_LIST, quoted
from opi1sumu._files.reading.table.grid import cell_at
from opi1sumu._files.reading.table.step3_layout.body import Body
from opi1sumu._files.reading.table.step3_layout.direction import advice_on_across

_NO_DEADLINES = ("name", "number", "weight", "worth", "duration", "quantity")


def given_column(body: Body, what: str, choice: str | int) -> int:
    """Return the column that the user gave as --`what`-column."""
    position = body.view.position(choice)
    columns = range(body.width)
    by_number = [c for c in columns if position and body.axis.number(c) == position[1]]
    by_label = [c for c, label in enumerate(body.top) if same_label(label, choice)]
    matches = by_number or by_label
    if len(matches) != 1:
        raise InputError(
            f"{body.place}: --{what}-column {quoted(choice)} matches {len(matches)} of "
            f"the {body.axis.noun}s {body.columns_shown()}; give one header, or its "
            "number"
        )
    return matches[0]


def unlabelled_deadlines(body: Body) -> list[int]:
    """Return the columns that could hold the deadlines, for want of a header."""
    taken = [_known_names(body)]
    if (choice := body.view.options.weight_column) is not None:
        taken.append(given_column(body, "weight", choice))
    free = [column for column in range(body.width) if column not in taken]
    at_top = [c for c in free if is_number_or_date(cell_at(body.top, c))]
    if not at_top:
        return []
    # One odd value must not hide a second column of numbers.
    found = sorted({*at_top, *body.number_columns(free)})
    return [c for c in found if not _only_names(body.cells(c))] or found


def slipped_deadlines(body: Body) -> list[int]:
    """Return the columns of numbers with a slip at the top: "Desk,3 days / Stool,4"."""
    tops = {c: cell_at(body.top, c) for c in body.number_columns(range(body.width))}
    return [c for c, top in tops.items() if is_value(top) and not is_number(top)]


def deadline_column(body: Body, candidates: list[int]) -> int:
    """Return the only candidate, or refuse and say how to choose."""
    if len(candidates) == 1:
        _refuse_dates(body, candidates[0])
        return candidates[0]
    noun, way_out = body.axis.noun, "" if body.header else advice_on_across(body.view)
    if _may_be_list(body) and candidates:
        way_out += f"; {AS_LIST}"
    if not "".join(body.top).isascii() and not candidates:
        way_out += "; if the letters look wrong, use --encoding"
    if candidates:
        shown = body.columns_shown(candidates)
        doubt = f"the {noun}s {shown} could each hold the deadlines"
    else:
        shown = body.columns_shown()
        doubt = f"none of the {noun}s {shown} is a deadline or is headed 'deadline'"
    remedy = "put the header 'job,deadline' above a row for each job, such as 'Desk,5'"
    if _has_column_to_choose(body):
        remedy = f"choose one with --deadline-column, or {remedy}"
    raise InputError(f"{body.place}: {doubt}; {remedy}{way_out}")


def _has_column_to_choose(body: Body) -> bool:
    """Say whether some column holds numbers, and the rows hold a job each."""
    for _, cells in body.rows:
        openings = [cell for cell in cells if cell.count("(") > cell.count(")")]
        if len(openings) > 1:  # "(A, 3), (B, 2)"
            return False
    cells = [cell for _, row in body.rows for cell in row]
    return not cells or any(map(is_number, cells))


def weight_column(body: Body) -> int | None:
    """Return the column of the weights, if they are wanted."""
    options = body.view.options
    if options.weight_column is not None:
        return given_column(body, "weight", options.weight_column)
    if not options.weighted:
        return None
    candidates = _labelled(body, "weight")
    if len(candidates) != 1:
        raise InputError(
            f"{body.place}: {'more than one' if candidates else 'none'} of the "
            f"{body.axis.noun}s {body.columns_shown(candidates)} is headed 'weight'; "
            "name the weights with --weight-column"
        )
    return candidates[0]


def name_column(
    body: Body, deadlines: int, weights: int | None, notes: Notes
) -> int | None:
    """Return the column of the names, or None if the jobs are just numbered."""
    if (known := _known_names(body)) is not None:
        return known
    free = [c for c in range(body.width) if c not in (deadlines, weights)]
    textual = [c for c in free if any(map(_is_text, body.cells(c)))]
    if not body.header:
        return next(iter(textual), None)
    if named := [c for c in _labelled(body, "name") if c in free]:
        chosen = next((c for c in named if c in textual), named[0])
        # Tables side by side repeat the label: "job,d,,job,d".
        twins = [c for c in named if body.top[c] == body.top[chosen]]
        chosen = max((c for c in twins if c < deadlines), default=chosen)
        if len(named) > 1:
            label = quoted(body.top[chosen])
            notes.add(f"names come from {label}; --name-column chooses another")
        return chosen
    numbered = [c for c in _labelled(body, "number") if c in free]
    text = next((c for c in textual if c not in numbered), None)
    if text is not None:
        if text < deadlines and _could_be_names(body, text):  # "Bike,due / A,3 / B,4"
            return text
        number = body.axis.number(text)
        notes.add(f"jobs are numbered; --name-column {number} would name them")
    return next((c for c in numbered if _tells_apart(body.cells(c))), None)


def _known_names(body: Body) -> int | None:
    """Return the column of names that the user gave, or that "Desk: 3" shows."""
    view = body.view
    if view.options.name_column is not None:
        return given_column(body, "name", view.options.name_column)
    labelled = view.grid.traits.leads_with_label and not view.across
    return 0 if labelled and body.width > 1 else None


def _labelled(body: Body, kind: str) -> list[int]:
    labels = body.top if body.header else []
    return [column for column, label in enumerate(labels) if meaning(label) == kind]


def _refuse_dates(body: Body, deadlines: int) -> None:
    """Where the deadlines are dates, offer a column such as "Days left"."""
    if not body.header or not body.rows or not is_date(body.cells(deadlines)[0]):
        return
    for column in body.number_columns(range(len(body.top))):
        label = body.top[column]
        if column == deadlines or not label or meaning(label) in _NO_DEADLINES:
            continue
        shown_whole = quoted(label) == f"'{label}'"
        by_label = shown_whole and body.top.count(label) == 1
        option = quoted(label if by_label else body.axis.place(column))
        raise date_refusal(
            body.cells(deadlines)[0],
            body.view.grid.row.place(body.rows[0][0]),
            f"If {quoted(label)} counts them, use --deadline-column {option}. ",
        )


def _may_be_list(body: Body) -> bool:
    """Say whether --input-format list could read the file: "Deadlines / 3 4 / 6 7"."""
    cells = [cell for _, row in body.view.rows for cell in row]
    if not body.header and meaning(cells[0]) == "deadline":
        del cells[0]
    return not body.view.grid.traits.from_workbook and all(map(is_number, cells))


def _only_names(cells: list[str]) -> bool:
    """Say whether a column's numbers are just "1." and "2.", or a name "inf"."""
    numbers = list(filter(is_number_or_date, cells))
    bullets = counts_up(numbers) and all(cell.endswith(".") for cell in numbers)
    return bullets or all(map(str.isalpha, numbers))


def _is_text(cell: str) -> bool:
    if cell.isalpha():  # Outside the deadlines, "inf" is a word.
        return True
    return bool(cell) and not is_number_or_date(cell) and not is_price(cell)


def _could_be_names(body: Body, column: int) -> bool:
    label = cell_at(body.top, column)
    if meaning(label):  # "status"
        return False
    if not label and len(body.rows) == 1:  # ",d / see 3,11" has a remark.
        return False
    return _tells_apart(body.cells(column))


def _tells_apart(cells: list[str]) -> bool:
    names = list(filter(None, cells))
    return len(set(names)) == len(names) > len(cells) / 2
