"""Open the playground from a folder on disk, work it, and read its drawings back."""

import re
from contextlib import contextmanager

from playwright.sync_api import expect

from opi1sumu._documents.site.build import write_tree
from opi1sumu._documents.site.playground import PLAYGROUND, playground_files
from opi1sumu.chapter1.article import solve_by_article
from opi1sumu.chapter1.slots import fill_slots

BICYCLES = [2, 3, 4, 4, 6, 6, 6, 7]
LAPTOP = {"viewport": {"width": 1366, "height": 650}}
PHONE = {
    "viewport": {"width": 360, "height": 740},
    "has_touch": True,
    "is_mobile": True,
}

# A shape's slot is the number nearest to it on the axis, and its row is the nearest
# label in the margin. So this goes by what a reader sees.
_SHAPES = """([id, selector]) => {
  const picture = document.getElementById(id);
  const middle = (e) => {
    const { x, y, width, height } = e.getBBox();
    return { x: x + width / 2, y: y + height / 2, height };
  };
  const all = (s) => [...picture.querySelectorAll(s)].map((e) => ({ e, ...middle(e) }));
  const ticks = all(".tick"), labels = all(".label");
  const nearest = (marks, axis, at) => marks.reduce((a, b) =>
    Math.abs(a[axis] - at) <= Math.abs(b[axis] - at) ? a : b).e.textContent;
  return all(selector).map(({ e, x, y, height }) => ({
    x, y, height,
    slot: Number(nearest(ticks, "x", x)),
    after: ticks.filter((tick) => tick.x < x).at(-1)?.e.textContent ?? "0",
    row: nearest(labels, "y", y),
    label: e.textContent,
    hatched: !!e.querySelector(".hatching"),
    marked: e.matches(".marked"),
    fill: getComputedStyle(e.firstElementChild ?? e).fill,
  }));
}"""

_ROWS = """(id) => [...document.querySelectorAll(`#${id} tbody tr`)]
  .map((row) => [...row.cells].map((cell) => cell.textContent))"""
_SETTLE = "dispatchEvent(new Event('beforeprint'))"


def write_playground(folder):
    icon = {"_static/icon.svg": b'<svg xmlns="http://www.w3.org/2000/svg"/>'}
    write_tree(folder, playground_files() | icon)
    return (folder / PLAYGROUND).as_uri()


def query(deadlines, m):
    return f"?m={m}&d={','.join(map(str, deadlines))}"


@contextmanager
def watched(browser, address, **options):
    """Open the page, and fail on any error or any request that leaves its folder."""
    page = browser.new_page(reduced_motion="reduce", **options)
    page.set_default_timeout(20_000)
    folder, faults = address.partition(PLAYGROUND)[0], []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    # Going to the next address cancels a request for the icon, which is no fault.
    cancelled = "net::ERR_ABORTED"
    page.on("requestfailed", lambda r: r.failure == cancelled or faults.append(r))
    page.on("request", lambda r: r.url.startswith(folder) or faults.append(r))
    try:
        page.goto(address)
        yield page
    finally:
        page.close()
    assert not faults, faults


def settle(page):
    """Have the sections out of view drawn now, as printing does, and not in a while."""
    page.evaluate(_SETTLE)


def _read_settled(page, script, given):
    """One call, since each costs more than the reading itself."""
    return page.evaluate(f"(given) => {{ {_SETTLE}; return ({script})(given) }}", given)


def shapes(page, picture, selector=".box"):
    return _read_settled(page, _SHAPES, [picture, selector])


def piles(page, picture, last):
    """Return the labels in each slot, from the bottom up."""
    boxes = sorted(shapes(page, picture), key=lambda box: -box["y"])
    return [[b["label"] for b in boxes if b["slot"] == t] for t in range(last + 1)]


def rows(page, table):
    return _read_settled(page, _ROWS, table)


def numbers(page, table):
    """Return a table's rows by their headings, with None for a dash."""
    return {
        heading: [None if cell == "–" else int(cell) for cell in cells]
        for heading, *cells in rows(page, table)
    }


def timetable(page, m):
    return [[int(cell) for cell in row[-m:]] for row in rows(page, "timetable")]


def assert_shows(page, deadlines, m):
    """The address, the fields, the result and the timetable are on one instance."""
    k = len(set().union(*fill_slots([min(d, 99) for d in deadlines], m)))
    expect(page).to_have_url(re.compile(re.escape(query(deadlines, m)) + "$"))
    assert page.input_value("#m") == str(m)
    assert re.findall(r"\d+", page.input_value("#d")) == [
        str(abs(d)) for d in deadlines
    ]
    assert page.inner_text("#result").startswith(f"{k} of {len(deadlines)} job")
    assert timetable(page, m) == solve_by_article(deadlines, m)
    assert page.inner_text("#fault") == ""


def slider(page, job):
    return page.get_by_role("slider", name=f"Deadline of job {job}")


def box(page, job, slot):
    return page.get_by_label(f"Spill {job} from slot {slot}", exact=True)


def drag_path(page, job, slots):
    """Return points from a job's grip to where it is some slots further on."""
    slider(page, job).scroll_into_view_if_needed()
    area = slider(page, job).bounding_box()
    ticks = page.locator("#windows .tick")
    column = ticks.nth(2).bounding_box()["x"] - ticks.nth(1).bounding_box()["x"]
    x, y = area["x"] + area["width"] + 14, area["y"] + area["height"] / 2
    return [(x + column * slots * step / 6, y) for step in range(7)]


def swipe(page, points):
    session = page.context.new_cdp_session(page)
    for index, (x, y) in enumerate(points):
        kind = "touchMove" if index else "touchStart"
        touch = {"type": kind, "touchPoints": [{"x": x, "y": y}]}
        session.send("Input.dispatchTouchEvent", touch)
    # The finger rests before it lifts. Else the next tap would only stop a fling.
    page.wait_for_timeout(200)
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def focused(page):
    return page.evaluate(
        "document.activeElement.ariaLabel ?? document.activeElement.id"
    )
