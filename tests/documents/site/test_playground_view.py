"""What the reader of the playground has in view, on a laptop and on a phone."""

import io

import pytest
from matplotlib.image import imread
from playing import BICYCLES, LAPTOP, PHONE, query, settle, watched, write_playground
from playwright.sync_api import expect

pytestmark = pytest.mark.slow
LARGEST = [*range(8, 24), *range(17, 24), 40]
# The parts of a picture that its edges and its margin do not hide.
IN_VIEW = """(parts) => parts.filter((e) => {
  const picture = e.closest(".picture"), box = e.getBoundingClientRect();
  return box.left >= picture.querySelector(".margin").getBoundingClientRect().right
    && box.right <= picture.getBoundingClientRect().right + 0.5;
}).length"""
# Scroll all that can be scrolled, and return the numbers that show only in part.
CUT_NUMBERS = """async (pixels) => {
  const holders = [...document.querySelectorAll(".picture, .scrolls")];
  for (const holder of holders) holder.scrollLeft += pixels;
  for (const _ of "12") await new Promise(requestAnimationFrame);
  return holders.flatMap((holder) => {
    const frame = holder.getBoundingClientRect();
    const margin = holder.querySelector(".margin")?.getBoundingClientRect();
    return [...holder.querySelectorAll("text, .grip, td, th")].filter((e) => {
      const style = getComputedStyle(e), range = new Range();
      const ink = e instanceof SVGElement ? style.fill : style.color;
      if (!/\\d/.test(e.textContent) || ink === "rgba(0, 0, 0, 0)") return false;
      range.selectNodeContents(e);
      const { left, right } = range.getBoundingClientRect();
      const start = margin && !e.closest(".margin") ? margin.right : frame.left;
      return [start, frame.right].some((edge) => left + 1 < edge && edge < right - 1);
    }).map((e) => `${holder.id}: ${e.textContent}`);
  });
}"""
# Move a deadline, and look before anything else can happen.
MOVE = """([job, key]) => {
  const slider = document.querySelectorAll("[role=slider]")[job];
  slider.dispatchEvent(new KeyboardEvent("keydown", { key }));
  return {
    caption: document.getElementById("played-caption").textContent,
    waiting: [...document.querySelectorAll("[aria-busy]")].map((e) => e.id),
  };
}"""
PICTURES = """() => [...document.querySelectorAll(".picture")]
  .filter((picture) => picture.checkVisibility())
  .map((picture) => [...picture.querySelectorAll("svg, svg *")].map((e) => {
    e.classList.remove("cut");
    return e.cloneNode().outerHTML.replace(' class=""', "") + e.textContent.length;
  }).sort())"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return write_playground(tmp_path_factory.mktemp("site"))


@pytest.fixture(scope="module")
def laptop(browser, address):
    with watched(browser, address, **LAPTOP) as page:
        yield page


@pytest.fixture(scope="module")
def phone(browser, address):
    with watched(browser, address, **PHONE) as page:
        yield page


def in_view(page, selector):
    return page.eval_on_selector_all(selector, IN_VIEW)


def scroll_to(page, selector, block="start"):
    page.locator(selector).evaluate("(e, block) => e.scrollIntoView({ block })", block)


def test_the_deadlines_stay_beside_each_section(laptop, address):
    laptop.goto(address)
    for heading in laptop.locator("h2").all():
        heading.evaluate("(e) => e.scrollIntoView()")
        expect(laptop.locator("#handles .grip").first).to_be_in_viewport(ratio=1)
        expect(laptop.locator("#handles .grip").last).to_be_in_viewport(ratio=1)
    picture = laptop.locator("#windows").bounding_box()
    assert picture["x"] + picture["width"] < heading.bounding_box()["x"]


@pytest.mark.parametrize("key", ["PageDown", "End"])
def test_keys_scroll_the_page_once_the_deadlines_are_at_their_end(laptop, address, key):
    laptop.goto(address)
    laptop.focus("#add")
    column = laptop.locator("#instance")
    column.evaluate("e => e.addEventListener('scrollend', () => (window.rests = true))")
    laptop.keyboard.press(key)
    laptop.wait_for_function("window.rests")
    assert laptop.evaluate("scrollY") == 0
    laptop.keyboard.press(key)
    expect(laptop.locator("h1")).not_to_be_in_viewport()


def test_a_move_draws_what_is_in_view_first_and_keeps_the_readers_place(
    laptop, address
):
    laptop.goto(address)
    scroll_to(laptop, "#demand")
    place = laptop.locator("#demand").bounding_box()["y"]
    above = laptop.locator("#run").bounding_box()["height"]
    seen = laptop.evaluate(MOVE, [7, "ArrowLeft"])
    assert "the largest excess is 6" in seen["caption"]
    assert {"run", "schedule"} <= set(seen["waiting"])
    expect(laptop.locator("[aria-busy]")).to_have_count(0, timeout=20_000)
    assert laptop.locator("#run").bounding_box()["height"] != above
    assert laptop.locator("#demand").bounding_box()["y"] == pytest.approx(place, abs=1)


def test_the_pictures_after_many_moves_are_those_of_a_fresh_page(laptop, address):
    laptop.goto(address)
    for move in (0, "End"), (7, "Home"), (3, "ArrowRight"), (0, "ArrowRight"):
        laptop.evaluate(MOVE, move)
    settle(laptop)
    moved = laptop.evaluate(PICTURES)
    laptop.reload()
    assert laptop.input_value("#d") == "11, 3, 4, 5, 6, 6, 6, 0"
    assert moved == laptop.evaluate(PICTURES)


def test_on_paper_a_margin_shrinks_with_its_drawing_and_tables_fit(laptop, address):
    laptop.goto(address + query([21] * 23 + [31], 8))
    laptop.emulate_media(media="print")
    laptop.add_style_tag(content="body { width: 190mm }")
    too_wide = laptop.eval_on_selector_all(
        ".scrolls", "(all) => all.filter((e) => e.scrollWidth > e.clientWidth).length"
    )
    scales = laptop.eval_on_selector_all(
        "#windows svg, #gantt svg", "(all) => all.map((e) => e.getScreenCTM().a)"
    )
    laptop.emulate_media(media="screen")
    assert too_wide == 0
    assert max(scales) < 1 and scales[::2] == pytest.approx(scales[1::2], rel=0.01)


@pytest.mark.parametrize("device", ["laptop", "phone"])
def test_a_runs_lesson_and_the_next_run_are_in_view(request, address, device):
    page = request.getfixturevalue(device)
    page.goto(address + query(BICYCLES, 3))
    movable = page.locator("#run-boxes [aria-disabled=false]")
    lessons = {movable.first: "Play again.", movable.last: "2 layouts"}
    for pick, lesson in lessons.items():
        scroll_to(page, "#run-piles", "end")
        while movable.count():
            pick.dispatch_event("click")
        expect(page.locator("#run-lesson")).to_contain_text(lesson)
        again = page.get_by_role("button", name="Play again")
        for part in page.locator("#run-piles"), page.locator("#run-sentence"), again:
            expect(part).to_be_in_viewport(ratio=0.99)
        again.click()


def test_the_handles_are_in_view_wherever_the_deadlines_lie(phone, address):
    phone.goto(address + query([12, 14, 15, 15], 3))
    assert in_view(phone, ".grip") == 4
    expect(phone.get_by_label("Remove job A")).to_be_in_viewport(ratio=1)
    phone.get_by_label("Deadline of job A").press("Home")
    assert in_view(phone, "[role=slider]:focus .grip") == 1
    phone.fill("#d", "30, 28, 29")
    assert in_view(phone, ".grip") == 3


def test_a_wide_chart_opens_on_its_subject_and_cuts_no_number(phone, address):
    phone.goto(address + query(LARGEST, 8))
    for subject in (
        ".grip",
        "#filling-piles .marked",
        "#run-piles .movable",
        "#sweep-piles .current",
        "#played-bars .bold",
        "#played-bars .pointer",
        "#failing-bars .bold",
        "#failing-bars .ring",
        "#gantt .box",
    ):
        assert in_view(phone, subject) > 0, subject
    assert in_view(phone, "#failing-bars .callout") == 2
    for pixels in 0, 9, -35:
        assert phone.evaluate(CUT_NUMBERS, pixels) == []
    phone.add_style_tag(content="body .cut.cut { fill: red !important }")
    assert phone.evaluate(CUT_NUMBERS, 0) != [], "no number was at an edge"


def shaded_edges(holder):
    """Say whether the left and the right edge differ from the middle, at the top."""
    top = imread(io.BytesIO(holder.screenshot()))[2, :, :3]
    return [bool(abs(top[x] - top[len(top) // 2]).max() > 0.1) for x in (1, -2)]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_table_that_scrolls_however_little_shows_that_it_does(phone, address, theme):
    phone.emulate_media(color_scheme=theme)
    phone.goto(address + query(BICYCLES, 3))
    holder = phone.locator(".scrolls:has(#timetable)")
    assert shaded_edges(holder) == [False, False]
    phone.add_style_tag(content="#timetable { width: calc(100% + 3px) }")
    phone.fill("#m", "2")
    settle(phone)
    assert shaded_edges(holder) == [False, True]
    # Only the last column's padding is cut, so its numbers show.
    assert holder.locator(".cut").count() == 0
    holder.evaluate("(e) => e.scrollBy(9, 0)")
    expect(holder).to_have_class("scrolls scrolled")
    assert shaded_edges(holder) == [True, False]
    phone.emulate_media(color_scheme="light")


def test_a_refusal_brings_the_slot_that_it_names_into_view(phone, address):
    phone.goto(address + query([*range(2, 20), 7], 2))
    phone.locator("#run-piles").evaluate("(e) => e.scrollTo(999, 0)")
    phone.get_by_label("Spill A from slot 2", exact=True).dispatch_event("click")
    assert in_view(phone, "#run-piles .refused") == 2
