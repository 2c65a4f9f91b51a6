"""The steps that show why no more jobs can be on time."""

from collections.abc import Iterable, Iterator

import numpy as np

from opi1sumu import draw
from opi1sumu._core.labels import number
from opi1sumu._core.text import counted
from opi1sumu.chapter1.slots import window
from opi1sumu.chapter2.certificate import find_certificate
from opi1sumu.chapter2.front import forced_work, front_of
from opi1sumu.worksheet._markdown import agreeing, paragraphs, wide_table
from opi1sumu.worksheet._working import Working


def placed(w: Working) -> Iterator[object]:
    """Choose the jobs to test, and pile up their windows."""
    failed = w.labels_of(w.late[:1])
    if not w.late:
        text = f"No job failed, so we test {_latest(w, w.n)}."
    elif w.k:
        kept = agreeing(w.k, "the one on time", f"the {w.k} on time")
        text = f"We test $k + 1 = {w.k + 1}$ jobs: {kept}, and {failed}, which failed."
    else:
        text = f"We test {_latest(w, 1)}, {w.labels_of(w.tested)}."
    if w.tested[-1] not in w.history:
        text += f" Slot 0 takes the part of {failed}'s window before slot 1."
    yield text
    piles: list[list[int]] = [[] for _ in range(w.last + 1)]
    for job in w.tested:
        for slot in window(w.capped[job], w.m):
            piles[max(slot, 0)].append(job)
    yield draw.slots(piles, w.m, "The heights: placed, with no spill", keep_order=True)


def front(w: Working) -> Iterator[object]:
    """Sweep the heights from the right."""
    h, a, f = w.heights, w.carries, front_of(w.due(w.tested), w.m)
    rows: dict[str, Iterable[object]] = {
        "Slot $t$": range(w.last + 1),
        "Height $h_t$": h,
        "Gets $h_t + a_{t+1}$": [h[t] + a[t + 1] for t in range(w.last + 1)],
        "Front $f_t$": [f"**{f[0]}**", *f[1:]],
        "Carry $a_t$": ["–", *a[1:-1]],
    }
    if t := max((t for t, carry in enumerate(a) if carry), default=0):
        text = f"Slot {t} is the first to carry: it gets {h[t]} and keeps {w.m}. "
    else:
        text = "No slot from 1 on is too high, so every carry is 0. "
    text += f"Slot 0 ends with $f_0 = h_0 + a_1 = {h[0]} + {a[1]} = {f[0]}$, so "
    yield paragraphs(wide_table(rows), f"{text}{_verdict(w, len(w.tested), not f[0])}.")


def forced(w: Working) -> Iterator[object]:
    """Add up the heights, and set the sums against the room."""
    work = forced_work(w.due(w.tested), w.m, w.last).tolist()
    excess = [f - w.m * t for t, f in enumerate(work)]
    rows: dict[str, Iterable[object]] = {
        "Slot $t$": range(w.last + 1),
        "Forced $F(t)$": [
            f"**{f}**" if e > 0 else f for f, e in zip(work, excess, strict=True)
        ],
        "Room $mt$": range(0, w.m * len(work), w.m),
    }
    text = "$F(t)$ is never above $mt$, which agrees with $f_0 = 0$."
    if (most := max(excess)) > 0:
        text = (
            f"The largest excess $F(t) - mt$ is {most}, at $t = {excess.index(most)}$. "
            "This excess equals $f_0$."
        )
    yield paragraphs(wide_table(rows), text)


def demand(w: Working) -> Iterator[object]:
    """Draw the forced work of the jobs that fit, and of one job more."""
    curves, sentences = {}, []
    if w.k:
        curves[_verdict(w, w.k, True)] = w.on_time
        sentences.append(f"With {_latest(w, w.k)}, no bar is over the line.")
    if proof := find_certificate(w.due(w.order), w.m, w.k):
        curves[_verdict(w, w.k + 1, False)] = w.tested
        who = f"{w.labels[w.late[0]]} {'as well' if w.k else 'alone'}"
        sentences.append(
            f"With {who}, the first bar over the line is at $t = {proof.slot}$."
        )
    yield " ".join(sentences)
    yield draw.demand(
        {
            title.capitalize(): forced_work(w.due(jobs), w.m, w.last).tolist()
            for title, jobs in curves.items()
        },
        w.m,
    )


def certificate(w: Working) -> Iterator[object]:
    """Do the certificate's sum, a term for each job."""
    proof = find_certificate(w.due(w.order), w.m, w.k)
    if proof is None:
        yield "No: with no job late, there is nothing to improve and nothing to prove."
        return
    t = proof.slot
    work = {job: forced_work(w.due([job]), w.m, t)[t] for job in reversed(w.tested)}
    jobs = [job for job in work if work[job]]
    terms, free = [work[job] for job in jobs], [job for job in work if not work[job]]
    when = f"by slot {t}" if t else "before slot 1"
    rows: dict[str, Iterable[object]] = {
        "Job": [w.labels[job] for job in jobs],
        "Deadline": [number(w.capped[job]) for job in jobs],
        "Slots left after $t$": np.maximum(0, w.due(jobs) - t),
        "Forced by $t$": terms,
    }
    # Not as a formula, which could not run on to a second line.
    total = counted(proof.forced, "operation")
    if len(terms) > 1:
        total = f"{' + '.join(map(str, terms))} = {total}"
    taken = f"Take $t = {t}$ and {_latest(w, w.k + 1)}."
    if free:
        adds = agreeing(len(free), "adds", "add")
        taken += f" {w.labels_of(free)} can run wholly after $t$, and {adds} nothing."
    best = f"no {w.k + 1} jobs fit" if w.k else "no job fits"
    others = " By the exchange lemma, no other jobs fit more easily."
    yield paragraphs(
        taken,
        wide_table(rows),
        f"The forced work is {total} {when}, where there is room for "
        f"{w.m} · {t} = {proof.capacity}.{others if w.k + 1 < w.n else ''} "
        f"So **{best}**, and $k = {w.k}$ is the best.",
    )


def _latest(w: Working, count: int) -> str:
    if count == w.n:
        return {1: "the only job", 2: "both jobs"}.get(count, f"all {count} jobs")
    return agreeing(count, "the latest job", f"the {count} latest jobs")


def _verdict(w: Working, count: int, fit: bool) -> str:
    if fit:
        return f"{_latest(w, count)} {agreeing(count, 'fits', 'fit')}"
    who = f"the {count} jobs" if count == w.n > 1 else _latest(w, count)
    return f"{who} {agreeing(count, 'does', 'do')} not fit"
