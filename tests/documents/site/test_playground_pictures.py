"""Read the playground's drawings back, and compare them with the chapters' results."""

import re
from string import ascii_uppercase

import pytest
from matplotlib.colors import to_hex
from playing import (
    BICYCLES,
    PHONE,
    numbers,
    piles,
    query,
    rows,
    shapes,
    timetable,
    watched,
    write_playground,
)

from opi1sumu._core.labels import letter
from opi1sumu.chapter1.slots import empty_slots, window
from opi1sumu.chapter2.certificate import find_certificate
from opi1sumu.chapter2.front import carries, forced_work, front_of, heights
from opi1sumu.draw._style import colour
from opi1sumu.worksheet._working import Working

SLOW = pytest.mark.slow
INSTANCES = [
    pytest.param((BICYCLES, 3), id="bicycles"),
    pytest.param(([1], 1), id="one job"),
    pytest.param(([10**9, -5, 0, 10**30, 3, 3, 4, 3, -(10**11)], 3), id="far and near"),
    pytest.param(([2, 2, 3, 3, 20, 12], 2), id="beyond the cap"),
    pytest.param(([*range(10, 18), 17, 17], 8), id="wide", marks=SLOW),
    pytest.param(([2, 1, 2, 4, 2], 1), id="one machine", marks=SLOW),
    pytest.param(([*[0] * 17, *range(1, 8)], 8), id="all late", marks=SLOW),
    pytest.param(([*range(8, 24), *range(17, 24), 40], 8), id="largest", marks=SLOW),
]
MARKS = ".bold, .callout, .current, .pointer, .plumb, .ring"
FAULTS = """() => {
  const faults = [];
  if (document.documentElement.scrollWidth > 360) faults.push("the page is too wide");
  faults.push(...(document.body.innerText.match(/NaN|undefined|null|Infinity/g) ?? []));
  for (const picture of document.querySelectorAll(".picture")) {
    if (!picture.checkVisibility()) continue;
    picture.scrollLeft = 0;
    const frame = picture.querySelector("svg").getBoundingClientRect(), id = picture.id;
    const texts = [...picture.querySelectorAll("text")].filter((e) => e.textContent)
      .map((e) => [e.textContent, e.getBoundingClientRect()]);
    for (const [index, [text, a]] of texts.entries()) {
      if (a.left < frame.left - 1 || a.right > frame.right + 1 ||
          a.top < frame.top - 1 || a.bottom > frame.bottom + 1) {
        faults.push(`${id}: ${text} is cut`);
      }
      for (const [other, b] of texts.slice(0, index)) {
        if (a.left < b.right - 1 && b.left < a.right - 1 &&
            a.top < b.bottom - 2 && b.top < a.bottom - 2) {
          faults.push(`${id}: ${text} is on ${other}`);
        }
      }
    }
  }
  return faults;
}"""
# The slots in which the arrow, if any, starts and ends.
ARROW = """(picture) => {
  const points = [...picture.querySelector(".arrow")?.points ?? []];
  const ticks = [...picture.querySelectorAll(".tick")];
  return [...points.slice(0, 1), ...points.slice(-1)].map(({ x }) =>
    Number(ticks.find((e) => Math.abs(e.getAttribute("x") - x) < 1).textContent));
}"""
EDGES = """(picture) => {
  const labels = [...picture.querySelectorAll(".vertex text, .tick")];
  const at = ({ x, y }) => labels.find((e) =>
    Math.hypot(e.getAttribute("x") - x, e.getAttribute("y") - y) < 1).textContent;
  return [...picture.querySelectorAll(".edge")].map((e) => [
    at(e.getPointAtLength(0)),
    Number(at(e.getPointAtLength(e.getTotalLength()))),
    e.matches(".matched"),
  ]);
}"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return write_playground(tmp_path_factory.mktemp("site"))


@pytest.fixture(scope="module", params=INSTANCES)
def w(request):
    return Working(*request.param, ascii_uppercase, names=(), notes=())


@pytest.fixture(scope="module")
def phone(browser, address):
    with watched(browser, address, **PHONE) as opened:
        yield opened


@pytest.fixture(scope="module")
def page(phone, address, w):
    phone.goto(address + query(w.deadlines, w.m))
    return phone


def steps(page, name, count):
    """Go to each step of a stepper, or to a spread of them if there are many."""
    assert page.inner_text(f"#{name}-count").endswith(f" of {count}")
    for step in sorted({*range(1, count + 1, 1 + count // 15), count}):
        page.fill(f"#{name}-step", str(step))
        yield step - 1


def size_of(pile):
    """Count a pile whose top box may stand for several."""
    return sum(int(label) if label.startswith("+") else 1 for label in pile)


def test_the_result_and_the_timetable(page, w):
    assert re.fullmatch(rf"{w.k} of {w.n} jobs? on time", page.inner_text("#result"))
    assert timetable(page, w.m) == w.timetable
    late = {row[0] for row in rows(page, "timetable") if row[2] == "late"}
    assert late == set(map(letter, w.late))


def test_each_job_is_in_its_window_in_the_colour_of_the_book(page, w):
    boxes, marks = shapes(page, "windows"), shapes(page, "windows", ".deadline")
    for job, deadline in enumerate(w.deadlines):
        own = [box for box in boxes if box["row"] == letter(job)]
        if deadline > 32:
            assert own == []
            continue
        assert {box["slot"] for box in own} == {
            max(0, slot) for slot in window(deadline, w.m)
        }
        too_early = sum(slot < 1 for slot in window(max(0, deadline), w.m))
        counts = [box["label"] for box in own if box["label"] != letter(job)]
        assert counts == ([f"×{too_early}"] if too_early > 1 else [])
        assert {box["hatched"] for box in own} == {job in w.late}
        (fill,) = {box["fill"] for box in own}
        channels = [int(value) / 255 for value in re.findall(r"\d+", fill)]
        assert to_hex(channels) == to_hex(colour(job))
        (mark,) = (mark for mark in marks if mark["row"] == letter(job))
        assert int(mark["after"]) == max(0, deadline)
    assert {(b["row"], b["slot"], b["label"]) for b in boxes if b["row"][1:]} == {
        (f"M{machine}", slot, letter(job))
        for job in w.on_time
        for machine, slot in enumerate(w.timetable[job], 1)
    }
    assert page.is_visible("#cap") == (w.capped != w.deadlines)


def test_each_placing_and_spill_is_drawn(page, w):
    def lettered(slots):
        return [sorted(map(letter, jobs)) for jobs in slots]

    slots, frames = empty_slots(w.last), []
    for job, spills in w.history.items():
        for slot in window(w.capped[job], w.m):
            slots[slot].add(job)
        marked = {(letter(job), slot) for slot in window(w.capped[job], w.m)}
        frames.append((lettered(slots), marked, []))
        for moved, source, target in spills:
            slots[source].remove(moved)
            slots[target].add(moved)
            frames.append(
                (lettered(slots), {(letter(moved), target)}, [source, target])
            )
    frames.append((lettered(w.slots), set(), []))

    for index in steps(page, "filling", len(frames)):
        contents, marked, arrow = frames[index]
        assert list(map(sorted, piles(page, "filling-piles", w.last))) == contents
        bold = shapes(page, "filling-piles", ".marked")
        assert {(box["label"], box["slot"]) for box in bold} == marked
        assert page.eval_on_selector("#filling-piles", ARROW) == arrow


def test_the_limit_lies_on_the_mth_box(page, w):
    (line,) = shapes(page, "run-piles", ".limit")
    (label,) = shapes(page, "run-piles", ".warning")
    box = shapes(page, "run-piles", ".box rect")[0]
    assert label["label"] == f"m = {w.m}"
    assert label["y"] == pytest.approx(line["y"] - line["height"] / 2, abs=2)
    gap = 4
    assert line["height"] == w.m * (box["height"] + gap)


def test_the_sweep_turns_the_heights_into_the_front(page, w):
    placed = heights(w.due(w.order), w.m, w.last).tolist()
    carry, front = carries(placed, w.m), front_of(w.due(w.order), w.m)
    assert numbers(page, "sweep-table") == {
        "Slot": list(range(w.last + 1)),
        "Height h": placed,
        "Carry a": [None, *carry[1:-1]],
        "Front f": front,
    }
    for index in steps(page, "sweep", w.last + 1):
        t = w.last - index
        drawn = piles(page, "sweep-piles", w.last)
        sizes = list(map(size_of, drawn))
        assert sizes == [*placed[:t], placed[t] + carry[t + 1], *front[t + 1 :]]
        carried = [label for label in drawn[t][placed[t] :] if label]
        if len(drawn[t]) > placed[t]:  # a tall pile shows only its first boxes
            assert size_of(carried) == carry[t + 1]


def test_the_bars_are_the_demand_and_the_dots_the_capacity(page, w):
    assert page.is_visible("#fitting") == (0 < w.k < w.n)
    assert page.is_visible("#failing") == bool(w.late)
    assert page.is_visible("#played")
    charts = {"played": w.order, "fitting": w.on_time, "failing": w.tested}
    for name, jobs in charts.items():
        if not page.is_visible(f"#{name}"):
            continue
        forced = forced_work(w.due(jobs), w.m, w.last).tolist()
        dots = shapes(page, f"{name}-bars", ".dot")
        unit = (dots[0]["y"] - dots[-1]["y"]) / (w.m * w.last)
        bars = shapes(page, f"{name}-bars", ".demand")
        assert [round(bar["height"] / unit) for bar in bars] == forced
        *scale, _ = shapes(page, f"{name}-bars", ".label")
        for label in scale:
            level = dots[0]["y"] - int(label["label"]) * unit
            assert label["y"] == pytest.approx(level, abs=1)
        excess = shapes(page, f"{name}-bars", ".hatching")
        assert {bar["slot"]: round(bar["height"] / unit) for bar in excess} == {
            t: work - w.m * t for t, work in enumerate(forced) if work > w.m * t
        }


def assert_marks(page, picture, t, demand, capacity):
    """A chart names three numbers, and points at the bar and the dot of slot t."""
    notes = [note["label"] for note in shapes(page, picture, ".bold, .callout")]
    excess = demand - capacity
    assert notes == [f"excess {excess}", f"demand {demand}", f"capacity {capacity}"]
    spoken = page.get_attribute(f"#{picture} .drawing", "aria-label")
    assert f"t = {t} the demand is {demand}, and the capacity {capacity}." in spoken
    marks = shapes(page, picture, ".current, .pointer, .plumb, .ring")
    assert [mark["slot"] for mark in marks] == [t] * 4
    bar, dot = (shapes(page, picture, kind)[t] for kind in (".demand", ".dot"))
    _, pointer, _, ring = marks
    tip = pointer["y"] + pointer["height"] / 2
    assert tip == pytest.approx(bar["y"] - bar["height"] / 2, abs=0.1)
    assert ring["y"] == pytest.approx(dot["y"], abs=0.1)


def test_the_chart_of_the_demand_marks_the_largest_excess(page, w):
    in_bin = front_of(w.due(w.order), w.m)[0]
    if not in_bin:
        assert shapes(page, "played-bars", MARKS) == []
        return
    forced = forced_work(w.due(w.order), w.m, w.last).tolist()
    t = next(t for t, work in enumerate(forced) if work - w.m * t == in_bin)
    assert_marks(page, "played-bars", t, forced[t], w.m * t)


def test_the_certificates_chart_marks_its_slot_and_its_numbers(page, w):
    if proof := find_certificate(w.due(w.order), w.m, w.k):
        assert_marks(page, "failing-bars", proof.slot, proof.forced, proof.capacity)
    assert page.is_visible("#certificate #failing") == bool(proof)
    if page.is_visible("#fitting"):
        assert shapes(page, "fitting-bars", MARKS) == []


def written(number):
    """Write a deadline of the instances above as the page does."""
    return "1e30" if number > 10**29 else f"{number:,}".replace("-", "−")


def test_the_certificates_table_adds_up_from_the_deadlines_as_given(page, w):
    proof = find_certificate(w.due(w.order), w.m, w.k)
    assert page.is_visible("#certificate-terms") == bool(proof)
    if proof:
        jobs = w.tested[::-1]
        after = [max(0, w.deadlines[job] - proof.slot) for job in jobs]
        forced = [max(0, w.m - slots) for slots in after]
        assert sum(forced) == proof.forced
        assert rows(page, "certificate-terms") == [
            ["Job", *map(letter, jobs)],
            ["Deadline", *(written(w.deadlines[job]) for job in jobs)],
            ["Slots after t", *map(written, after)],
            ["Forced", *map(str, forced)],
        ]


def test_the_handles_and_the_timetable_show_the_deadlines_as_given(page, w):
    given = [written(deadline) for deadline in w.deadlines]
    assert [row[1] for row in rows(page, "timetable")] == given
    said = page.eval_on_selector_all(
        "[role=slider]", "(all) => all.map((e) => [e.ariaValueText, e.textContent])"
    )
    assert [spoken for spoken, _ in said] == [
        f"due {due}, {'late' if job in w.late else 'on time'}"
        for job, due in enumerate(given)
    ]
    notes = {note["row"]: note["label"] for note in shapes(page, "windows", ".note")}
    for job, deadline in enumerate(w.deadlines):
        if 0 <= deadline <= 32:
            assert said[job][1] == given[job]
        else:
            assert notes[letter(job)] == f"due {given[job]}"


def test_each_matching_leaves_the_graph_and_becomes_a_machine(page, w):
    if not w.k:
        assert not page.is_visible("#matchings-graph")
        return
    pairs = [
        sorted((letter(job), slot) for slot, job in matching.items())
        for matching in w.matchings
    ]
    for machine in steps(page, "matchings", w.m):
        edges = sorted(page.eval_on_selector("#matchings-graph", EDGES))
        assert [(job, slot) for job, slot, thick in edges if thick] == pairs[machine]
        left = sorted(pair for matching in pairs[machine:] for pair in matching)
        assert [(job, slot) for job, slot, _ in edges] == left
        boxes = shapes(page, "matchings-graph")
        row = [(b["label"], b["slot"]) for b in boxes if b["row"] == f"M{machine + 1}"]
        assert sorted(row) == pairs[machine]


def test_the_gantt_chart_is_the_timetable(page, w):
    # Beyond slot 100, only every second slot has its number.
    drawn = {
        (box["row"], box["label"], box["slot"], box["hatched"])
        for box in shapes(page, "gantt")
        if box["slot"] < 100
    }
    expected = set()
    for job, slots in enumerate(w.timetable):
        for machine, slot in enumerate(slots, 1):
            if slot < 100:
                expected.add((letter(job), f"M{machine}", slot, job in w.late))
                expected.add((f"M{machine}", letter(job), slot, job in w.late))
    assert drawn == expected
    end = max(map(max, w.timetable))
    assert {m["row"]: int(m["after"]) for m in shapes(page, "gantt", ".deadline")} == {
        letter(job): max(0, d) for job, d in enumerate(w.deadlines) if d <= end
    }
    assert {mark["row"]: mark["label"] for mark in shapes(page, "gantt", ".bold")} == {
        letter(job): "›" for job, d in enumerate(w.deadlines) if d > end
    }


def test_the_board_shows_which_jobs_may_move(page, w):
    slots = empty_slots(w.last)
    for job in w.order:
        for slot in window(w.capped[job], w.m):
            slots[max(0, slot)].add(job)
    room = [0, *(t for t in range(1, w.last + 1) if len(slots[t]) < w.m)]
    movable = set()
    for source in range(1, w.last + 1):
        target = max(t for t in room if t < source)
        if len(slots[source]) > w.m:
            jobs = slots[source] - slots[target] if target else slots[source]
            movable |= {(letter(job), source) for job in jobs}
    drawn = shapes(page, "run-piles", ".movable")
    assert {(box["label"], box["slot"]) for box in drawn} == movable
    others = len(shapes(page, "run-piles")) - len(drawn)
    assert len(shapes(page, "run-piles", ".faded")) == (others if movable else 0)


def test_a_random_run_ends_in_the_front(page, w):
    has_moves = bool(heights(w.due(w.order), w.m, w.last)[1:].max() > w.m)
    page.locator("#run-finish").dispatch_event("click")
    front = front_of(w.due(w.order), w.m)
    assert list(map(size_of, piles(page, "run-piles", w.last))) == front
    assert page.is_visible("#run-end") == has_moves
    for picture in ["run-end-piles", "run-sweep-piles"] if has_moves else []:
        assert list(map(size_of, piles(page, picture, w.last))) == front


def test_on_a_phone_no_label_is_cut_or_covered(page):
    assert page.evaluate(FAULTS) == []
