"""The graph, its padding and its matchings in writing, for a handout."""

from opi1sumu._core.labels import letter
from opi1sumu.worksheet._markdown import PAGE_WIDTH, wide_table
from opi1sumu.worksheet._working import Working


def tables(w: Working) -> dict[str, dict[str, str]]:
    """Return the tables by step, as the metadata in which they travel unseen."""
    if not w.k:
        return {}
    label = {job: letter(job) if job < 0 else w.labels[job] for job in w.regular}
    slots = range(1, w.last + 1)
    rows = {"matchings": {"Slot": [str(slot) for slot in slots]}}
    for machine, matching in enumerate(w.matchings, 1):
        rows["matchings"][f"Matching {machine}"] = [label[matching[t]] for t in slots]
    for step, jobs in ("graph", list(w.graph)), ("padding", w.dummies):
        if ends := [", ".join(map(str, w.regular[job])) for job in jobs]:
            rows[step] = {"Job": [label[job] for job in jobs], "Slots": ends}
    return {step: {"table": wide_table(rows[step], PAGE_WIDTH)} for step in rows}
