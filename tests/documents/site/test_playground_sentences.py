"""Every sentence of the playground, whole, against the chapters' own results."""

import random
from string import ascii_uppercase

import pytest
from playing import BICYCLES, query, settle, watched, write_playground

from opi1sumu._core.labels import letter
from opi1sumu.chapter1.slots import empty_slots, nearest_room, window
from opi1sumu.chapter2.certificate import find_certificate
from opi1sumu.chapter2.front import carries, forced_work, front_of, heights
from opi1sumu.worksheet._working import Working

INSTANCES = [
    (BICYCLES, 3),
    ([1], 1),
    ([10**9, -5, 20, 4, 4, 4, 4, 4], 3),
    ([1, 2, 2], 3),
    ([3, 3, 3], 2),
]
MORE = [([0], 2), ([1, 1], 1), ([2, 2, 2, 9], 2), ([4] * 6, 1)]
INSTANCES += [pytest.param(instance, marks=pytest.mark.slow) for instance in MORE]
# Each script works the page's own controls, and returns all that it reads at once.
_HELPERS = """
  const at = (id) => document.getElementById(id);
  const shown = (e) => !e.closest("[hidden]");
  const text = (id) => shown(at(id)) ? at(id).textContent.trim() : null;
"""
STEPS = f"""(name) => {{ {_HELPERS}
  const sentences = [text(`${{name}}-sentence`)];
  while (at(`${{name}}-next`).ariaDisabled === "false") {{
    at(`${{name}}-next`).click();
    sentences.push(text(`${{name}}-sentence`));
  }}
  return sentences;
}}"""
TEXTS = f"(ids) => {{ {_HELPERS} return ids.map(text); }}"
PICKS = f"""(labels) => {{ {_HELPERS}
  const read = () => [
    text("run-sentence"),
    [...document.querySelectorAll("#run-boxes [aria-disabled=false]")]
      .map((e) => e.ariaLabel).sort(),
  ];
  return [read(), ...labels.map((label) => {{
    document.querySelector(`[aria-label="${{label}}"]`).click();
    return read();
  }})];
}}"""


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory):
    address = write_playground(tmp_path_factory.mktemp("site"))
    with watched(browser, address) as page:
        yield page, address


@pytest.fixture(scope="module", params=INSTANCES, ids=str)
def w(request):
    return Working(*request.param, ascii_uppercase, names=(), notes=())


@pytest.fixture(scope="module")
def page(opened, w):
    page, address = opened
    page.goto(address + query(w.deadlines, w.m))
    return page


def count(number, noun):
    return f"{number} {noun}{'' if number == 1 else 's'}"


def listed(parts):
    *first, last = map(str, parts)
    return f"{', '.join(first)} and {last}" if first else last


def slots_named(slots):
    return f"slots {min(slots)}–{max(slots)}" if slots[1:] else f"slot {slots[0]}"


def latest(w, number):
    if number == w.n:
        return {1: "the only job", 2: "both jobs"}.get(number, f"all {number} jobs")
    return "the latest job" if number == 1 else f"the {number} latest jobs"


def overflowing(slots, m):
    return [t for t, jobs in enumerate(slots) if t > 0 and len(jobs) > m]


def overflow_sentence(slots, m):
    match overflowing(slots, m):
        case []:
            return "No slot overflows."
        case [only]:
            return f"Slot {only} overflows."
        case several:
            return f"Slots {listed(several)} overflow."


def spill(slots, job, source, target, m):
    """Make a spill, and return its sentence. The full slots are read off the piles."""
    full = [t for t in range(target + 1, source) if len(slots[t]) >= m]
    slots[source].remove(job)
    slots[target].append(job)
    move = f"Spill {letter(job)} from slot {source} to slot {target}"
    if target == 0:
        return f"{move}, since no earlier slot has room."
    return f"{move}, past the full {slots_named(full)}." if full else f"{move}."


def placed(w, jobs):
    slots = [[] for _ in empty_slots(w.last)]
    for job in jobs:
        for slot in window(w.capped[job], w.m):
            slots[max(0, slot)].append(job)
    return slots


def stop_sentence(w):
    if not w.late:
        return f"Every job is in, and slot 0 is empty. So k = {w.n}."
    failed, *untried = w.late
    text = f"{letter(failed)} does not fit: undo its moves and stop."
    if (due := w.deadlines[failed]) < w.m:
        text = f"{letter(failed)} needs {count(w.m, 'slot')} and is due {due}, so stop."
    if untried:
        are = "are" if untried[1:] else "is"
        text += f" {w.labels_of(untried)} {are} due no later, and {are} not tried."
    return f"{text} That leaves k = {count(w.k, 'job')} on time."


def test_the_result_and_the_cap(page, w):
    cap = w.n + w.m - 1
    far = [job for job, deadline in enumerate(w.deadlines) if deadline > cap]
    verb = "are" if far[1:] else "is"
    whose = "their deadlines count" if far[1:] else "its deadline counts"
    assert page.evaluate(TEXTS, ["result", "late", "cap-sentence"]) == [
        f"{w.k} of {count(w.n, 'job')} on time",
        f"late: {' '.join(sorted(map(letter, w.late)))}" if w.late else "",
        f"The cap is n + m − 1 = {cap}. {w.labels_of(far)} {verb} due later, "
        f"so {whose} as {cap} in the steps that follow."
        if far
        else None,
    ]


def test_the_filling(page, w):
    slots, expected = placed(w, []), []
    for job, spills in w.history.items():
        own = list(window(w.capped[job], w.m))
        for slot in own:
            slots[slot].append(job)
        placing = f"Place {letter(job)} in its window, {slots_named(own)}."
        expected.append(f"{placing} {overflow_sentence(slots, w.m)}")
        expected += [spill(slots, *move, w.m) for move in spills]
    assert page.evaluate(STEPS, "filling") == [*expected, stop_sentence(w)]


def test_the_sweep(page, w):
    h = heights(w.due(w.order), w.m, w.last).tolist()
    a, f = carries(h, w.m), front_of(w.due(w.order), w.m)
    expected = [
        f"Slot {t}: h + a = {h[t]} + {a[t + 1]} {'>' if a[t] else '≤'} {w.m}, "
        f"so keep {f[t]} and carry {a[t]}."
        for t in range(w.last, 0, -1)
    ]
    end = "It stays empty, so these jobs fit."
    if w.late:
        end = "It has no room, so these jobs do not fit."
    expected.append(f"Slot 0: h + a = {h[0]} + {a[1]} = {f[0]}. {end}")
    assert page.evaluate(STEPS, "sweep") == expected


def test_the_certificate(page, w):
    said = page.evaluate(TEXTS, ["certificate-choice", "certificate-sum"])
    proof = find_certificate(w.due(w.order), w.m, w.k)
    if proof is None:
        none = "No. With no job late, there is nothing to improve and nothing to prove."
        assert said == [none, None]
        return
    t = proof.slot
    when = f"by slot {t}" if t else "before slot 1"
    terms = [min(w.m, max(0, t - w.deadlines[job] + w.m)) for job in w.tested[::-1]]
    total = count(proof.forced, "operation")
    bound = "So no job fits"
    if w.k:
        total = f"{' + '.join(map(str, terms))} = {total}"
        bound = f"No other choice of jobs has later deadlines, so no {w.k + 1} jobs fit"
    assert said == [
        f"No, and one sum proves it. Take {latest(w, w.k + 1)}, and t = {t}, "
        f"where an excess first shows. A job needs {count(w.m, 'slot')}, "
        f"and what it cannot do after slot {t} it is forced to do {when}.",
        f"That is {total} {when}, where there is room for {w.m}\xa0·\xa0{t} = "
        f"{proof.capacity}. {bound}, and k = {w.k} is the best.",
    ]
    assert page.evaluate(TEXTS, ["fitting-caption", "failing-caption"]) == [
        f"With {latest(w, w.k)}, no bar rises above the line." if w.k else None,
        f"With {latest(w, w.k + 1)}, an excess first shows at t\xa0=\xa0{t}.",
    ]


def test_the_matchings(page, w):
    idle = " It is idle where it has a dummy job." if min([0, *w.regular]) < 0 else ""
    expected = [
        f"Every vertex has {count(w.m - done, 'edge')}. The thick blue ones touch "
        f"each vertex once, and become machine M{done + 1}.{idle}"
        for done in range(w.m)
    ]
    nothing = ["No job is on time, so there is nothing to match."]
    assert page.evaluate(STEPS, "matchings") == (expected if w.k else nothing)


def refusal(slots, job, source, m):
    """Return why chapter 2's rules forbid a spill, if they do."""
    target = nearest_room(slots, source, m)
    if source == 0:
        return "Slot 0 is a bin, and nothing leaves it."
    if len(slots[source]) <= m:
        holds = count(len(slots[source]), "job")
        return f"Slot {source} does not overflow: it holds {holds}, and may hold {m}."
    if target > 0 and job in slots[target]:
        return (
            f"The nearest room is in slot {target}, which holds {letter(job)} already. "
            "A job cannot be on two machines at once, "
            f"so pick another from slot {source}."
        )
    return None


def label(job, slot):
    return f"Spill {letter(job)} from slot {slot}"


def boxes(slots):
    return [(job, t) for t, jobs in enumerate(slots) for job in jobs]


def legal(slots, m):
    return sorted(label(*box) for box in boxes(slots) if not refusal(slots, *box, m))


def bin_sentence(w):
    in_bin, who = front_of(w.due(w.order), w.m)[0], latest(w, w.n)
    if in_bin == 0:
        return f"Slot 0 is empty, so {who} can be on time."
    return (
        f"Slot 0 holds {count(in_bin, 'operation')}, so no schedule has {who} on time."
    )


def lesson(layouts, is_repetition):
    """The layouts are those at the end of each run, by the run's moves."""
    if is_repetition:
        return (
            "You have made the same moves before, so this is no new run. "
            "Play again with other choices."
        )
    if len(layouts) == 1:
        return "Can other choices give another front? Play again."
    return (
        f"Your {len(layouts)} runs gave {count(len(set(layouts.values())), 'layout')} "
        "of the letters, and 1 front. That is lemma 1: the order does not matter."
    )


def test_three_runs_with_any_picks(page, w):
    """The second run repeats the first. At each pick, just the legal jobs may move."""
    slots, layouts = placed(w, w.order), {}
    if not overflowing(slots, w.m):
        sentence = (
            "No slot from 1 on overflows, so there is no move to make. "
            f"{bin_sentence(w)} "
            f"For something to spill, let {w.m + 1} jobs be due {w.m}."
        )
        assert page.evaluate(PICKS, []) == [[sentence, []]]
        assert not page.is_visible("#run-end")
        return
    for seed in 1, 1, 2:
        slots, rng, picks, spills = placed(w, w.order), random.Random(seed), [], []
        expected = [[f"{overflow_sentence(slots, w.m)} Your move.", legal(slots, w.m)]]
        while overflowing(slots, w.m):
            job, source = rng.choice(boxes(slots))
            picks.append(label(job, source))
            if reason := refusal(slots, job, source, w.m):
                sentence = f"{letter(job)} cannot move. {reason}"
            else:
                move = spill(slots, job, source, nearest_room(slots, source, w.m), w.m)
                sentence = f"{move} {overflow_sentence(slots, w.m)}"
                spills.append((job, source))
            expected.append([sentence, legal(slots, w.m)])
        is_repetition = tuple(spills) in layouts
        layouts[tuple(spills)] = str(list(map(sorted, slots)))
        expected[-1][0] = (
            f"{move} Your run ends after {count(len(spills), 'spill')}, with the same "
            f"front as the sweep. {bin_sentence(w)} {lesson(layouts, is_repetition)}"
        )
        assert page.evaluate(PICKS, picks) == expected
        page.locator("#run-again", has_text="Play again").dispatch_event("click")


def excess_clause(w, number):
    forced = forced_work(w.due(w.order[:number]), w.m, w.last).tolist()
    excess = [work - w.m * t for t, work in enumerate(forced)]
    if max(excess) <= 0:
        return "no bar rises above the line", "There is no excess"
    t = excess.index(max(excess))
    return (
        f"the largest excess is {excess[t]}, at t\xa0=\xa0{t}",
        f"F({t}) − {w.m}\xa0·\xa0{t} = {forced[t]} − {w.m * t} = {excess[t]}",
    )


def test_the_demand_follows_the_jobs_of_the_run(page, w):
    offered = sorted({w.k, w.k + 1, w.n} & {*range(1, w.n + 1)})
    for number in offered:
        page.select_option("#run-jobs", label=latest(w, number), force=True)
        settle(page)
        clause, difference = excess_clause(w, number)
        in_bin = count(front_of(w.due(w.order[:number]), w.m)[0], "operation")
        said = page.evaluate(TEXTS, ["played-caption", "played-sentence", "sweep-jobs"])
        assert said == [
            f"With {latest(w, number)}, as in your run, {clause}.",
            f"{difference}, and every run of these jobs ends with {in_bin} in slot 0.",
            latest(w, number),
        ]
