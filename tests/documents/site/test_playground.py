"""Use the playground as a reader would, from a folder on disk and with no network."""

from urllib.parse import parse_qs, quote, urlsplit

import numpy as np
import pytest
from bs4 import BeautifulSoup
from contrast import LINKS, faint
from playing import (
    BICYCLES,
    PHONE,
    assert_shows,
    box,
    drag_path,
    focused,
    numbers,
    piles,
    query,
    rows,
    settle,
    shapes,
    slider,
    swipe,
    timetable,
    watched,
    write_playground,
)
from playwright.sync_api import expect

from opi1sumu._documents.site.playground import PLAYGROUND, playground_files
from opi1sumu.chapter1.article import solve_by_article
from opi1sumu.chapter1.slots import fill_slots, window
from opi1sumu.chapter2.front import front_of
from opi1sumu.worksheet._checking import MAX_JOBS, MAX_MACHINES

WHITE = "rgb(255, 255, 255)"
MARKUP = "<img/src=x/onerror=alert(1)>"
BAD_INPUT = [
    ("m", "0", f"from 1 to {MAX_MACHINES}, and it is “0”"),
    ("m", f"{MAX_MACHINES + 1}", f"from 1 to {MAX_MACHINES}"),
    ("m", "", "missing"),
    ("m", "2.5", "“2.5”"),
    ("m", MARKUP, MARKUP),
    ("d", "3 x 4", "job B must be a whole number in digits, and it is “x”"),
    ("d", "2.5", "“2.5”"),
    ("d", "0x10", "“0x10”"),
    ("d", "3, , 4", "job B must be a whole number in digits, and it is missing"),
    ("d", "1, 000", "write 1,000 as 1000"),
    ("d", "5 " * (MAX_JOBS + 1), f"up to {MAX_JOBS} jobs"),
    ("d", MARKUP, MARKUP),
    ("d", "x" * 500, "x…”"),
]


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return write_playground(tmp_path_factory.mktemp("my course") / "книга")


@pytest.fixture(scope="module")
def desktop(browser, address):
    with watched(browser, address) as opened:
        yield opened


@pytest.fixture
def page(desktop, address):
    desktop.goto(address)
    return desktop


def tab_to(page, name):
    for _ in range(80):
        page.keyboard.press("Tab")
        if focused(page) == name:
            return
    pytest.fail(f"Tab does not reach {name}")


def test_it_opens_on_the_bicycles(page):
    assert page.inner_text("#result") == "6 of 8 jobs on time"
    assert page.inner_text("#late") == "late: A B"
    assert timetable(page, 3) == solve_by_article(BICYCLES, 3)


def test_each_part_links_to_the_book():
    """The site's build checks that these links lead somewhere."""
    soup = BeautifulSoup(playground_files()[PLAYGROUND], "html.parser")
    sections = soup.select("section")
    assert len(sections) == 9
    for section in sections:
        assert section.select(".source a[href^='0'][href*='.html#']"), section


def test_the_page_follows_typing_and_the_address_reopens_it(page):
    page.fill("#m", "2")
    page.fill("#d", "")
    page.locator("#d").press_sequentially("3, 3 3;14,")
    assert page.input_value("#d") == "3, 3 3;14,"
    assert_shows(page, [3, 3, 3, 14], 2)
    page.fill("#d", f"[−4, +2, {10**30 + 1}]")
    page.reload()
    assert_shows(page, [-4, 2, 10**30 + 1], 2)


def test_back_and_forward_go_through_the_changes_a_gesture_at_a_time(desktop, address):
    page = desktop
    page.goto(address + query([2, 2, 2], 2))
    page.get_by_role("link", name="make the spills yourself").click()
    page.fill("#d", "")
    page.locator("#d").press_sequentially("5 14 6")
    page.get_by_label("Remove job A").click()
    for _ in range(3):
        slider(page, "B").press("ArrowRight")
    page.click("#random")
    page.click("#bicycles")
    page.go_back()
    assert not page.url.endswith(query(BICYCLES, 3))
    for deadlines in [14, 9], [14, 6], [5, 14, 6]:
        page.go_back()
        assert_shows(page, deadlines, 2)
    page.go_forward()
    assert_shows(page, [14, 6], 2)
    for _ in range(3):
        page.go_back()
    assert_shows(page, [2, 2, 2], 2)


def test_a_link_may_lead_straight_to_a_part(desktop, address):
    desktop.goto(f"{address}{query([3, 3, 3, 4], 2)}#certificate")
    expect(desktop.locator("#certificate h2")).to_be_in_viewport()
    expect(desktop.locator("#result")).to_be_in_viewport()


def test_the_mouse_drags_a_deadline(page):
    start, *path = drag_path(page, "A", 6)
    page.mouse.move(*start)
    page.mouse.down()
    for x, y in path:
        page.mouse.move(x, y + 100)
    assert_shows(page, [8, *BICYCLES[1:]], 3)
    page.mouse.move(0, 0)
    page.mouse.up()
    page.mouse.move(*start)
    assert_shows(page, [0, *BICYCLES[1:]], 3)


def test_a_finger_drags_a_deadline_scrolls_and_spills(browser, address):
    with watched(browser, address, **PHONE) as page:
        swipe(page, drag_path(page, "B", 5))
        assert_shows(page, [2, 8, *BICYCLES[2:]], 3)
        box(page, "E", 6).tap()
        expect(page.locator("#run-sentence")).to_contain_text("Spill E from slot 6")
        x, y = drag_path(page, "E", 0)[0]
        before = page.evaluate("scrollY")
        swipe(page, [(x, y - 20 * step) for step in range(8)])
        page.wait_for_function(f"scrollY > {before}")
        assert_shows(page, [2, 8, *BICYCLES[2:]], 3)


def test_the_keyboard_alone_does_it_all(page):
    press = page.keyboard.press
    tab_to(page, "Deadline of job A")
    for key in "Home", "ArrowLeft", "End", "ArrowLeft", "ArrowDown", "ArrowUp":
        press(key)
    assert_shows(page, [9, *BICYCLES[1:]], 3)
    tab_to(page, "Remove job A")
    press("Enter")
    assert_shows(page, BICYCLES[1:], 3)
    tab_to(page, "filling-next")
    press("Space")
    assert page.inner_text("#filling-sentence").startswith("Place F")
    tab_to(page, "Spill B from slot 4")
    press("ArrowRight")
    assert focused(page) == "Spill D from slot 5"
    press("ArrowDown")
    press("Enter")
    assert page.inner_text("#run-sentence").startswith("Spill E from slot 5")
    for _ in range(20):
        if focused(page) == "run-sentence":
            break
        press("Enter")
        assert "cannot move" not in page.inner_text("#run-sentence")
    assert numbers(page, "run-fronts")["Yours"] == [2, 3, 3, 3, 3, 3, 3, 1]


def test_jobs_and_machines_come_and_go_within_the_limits(page, address):
    page.click("#add")
    page.get_by_label("Remove job C").click()
    page.click("#more-machines")
    assert_shows(page, [2, 3, 4, 6, 6, 6, 7, 8], 4)
    page.click("#bicycles")
    assert_shows(page, BICYCLES, 3)

    page.goto(address + query([9] * MAX_JOBS, MAX_MACHINES))
    page.click("#add", force=True)
    page.click("#more-machines", force=True)
    assert_shows(page, [9] * MAX_JOBS, MAX_MACHINES)

    page.goto(address + query([5], 1))
    page.click("#fewer-machines", force=True)
    page.get_by_label("Remove job A").click()
    assert focused(page) == "add"
    page.reload()
    assert_shows(page, [], 1)
    assert page.is_visible("#no-jobs") and not page.is_visible("#run")
    page.click("#add")
    assert_shows(page, [2], 1)
    assert page.is_visible("#run")


def test_a_random_instance_has_spills_and_a_late_job(page):
    seen = set()
    for _ in range(4):
        page.click("#random")
        seen.add(page.url)
        given = parse_qs(urlsplit(page.url).query)
        deadlines, m = list(map(int, given["d"][0].split(","))), int(given["m"][0])
        assert_shows(page, deadlines, m)
        slots = fill_slots(deadlines, m)
        assert len(set().union(*slots)) < len(deadlines)
        assert any(
            t not in window(deadlines[job], m)
            for t, jobs in enumerate(slots)
            for job in jobs
        )
    assert len(seen) > 1


def assert_refused(page, name, text, message):
    assert message in page.inner_text("#fault")
    assert page.input_value(f"#{name}") == text
    assert page.get_attribute(f"#{name}", "aria-invalid") == "true"
    assert page.locator("img, #fault *").count() == 0
    assert page.inner_text("#result") == "6 of 8 jobs on time"
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_bad_input_in_a_field_is_named_and_stays_text(page):
    for name, text, message in BAD_INPUT:
        page.locator("#bicycles").dispatch_event("click")
        page.fill(f"#{name}", text)
        assert_refused(page, name, text, message)
        assert page.url.endswith(query(BICYCLES, 3))
    page.click("#bicycles")
    assert_shows(page, BICYCLES, 3)


@pytest.mark.slow
def test_bad_input_in_the_address_is_named_and_stays_text(page, address):
    for name, text, message in BAD_INPUT:
        page.goto(bad := f"{address}?{name}={quote(text)}")
        assert_refused(page, name, text, message)
        assert page.url == bad
    page.goto(f"{address}?d=%E0%A4%A")
    assert "job A must be a whole number" in page.inner_text("#fault")


def test_an_illegal_spill_changes_nothing_and_shows_the_clash(page):
    before = piles(page, "run-piles", 7)
    box(page, "B", 2).click(force=True)
    assert page.inner_text("#run-sentence").startswith("B cannot move.")
    assert piles(page, "run-piles", 7) == before
    marked = shapes(page, "run-piles", ".refused")
    assert {(each["label"], each["slot"]) for each in marked} == {("B", 1), ("B", 2)}
    expect(page.locator("#run-undo")).to_be_disabled()


def test_two_runs_by_hand_end_in_one_front(page):
    page.select_option("#run-jobs", label="the 7 latest jobs")
    settle(page)
    front = front_of(np.array(BICYCLES[1:]), 3)
    runs = {
        ("E6", "F5", "C4", "D4"): ["CD", "BEF", "BCD", "BCD", "EFG", "EGH", "FGH", "H"],
        ("C4", "G4", "H6", "H5"): ["HH", "BCG", "BCD", "BCD", "DEF", "EFG", "EFG", "H"],
    }
    for moves, ending in runs.items():
        page.click("#run-again", force=True)
        for job, slot in moves:
            assert not page.is_visible("#run-end")
            box(page, job, slot).click()
        drawn = piles(page, "run-end-piles", 7)
        assert ["".join(sorted(pile)) for pile in drawn] == ending
        assert list(map(len, piles(page, "run-sweep-piles", 7))) == front
        fronts = numbers(page, "run-fronts")
        assert fronts["Yours"] == fronts["Sweep"] == front
    assert sorted(piles(page, "run-before-piles", 7)[0]) == ["C", "D"]
    assert "2 layouts of the letters, and 1 front." in page.inner_text("#run-lesson")
    assert numbers(page, "sweep-table")["Front f"] == front


def play(page, moves):
    for job, slot in moves.split():
        box(page, job, slot).dispatch_event("click")


def test_two_runs_count_as_two_just_if_their_moves_differ(page):
    first, reordered = "C2 C4 D4 E5 E6", "C2 E6 E5 D4 C4"
    same = "You have made the same moves before"
    play(page, first)
    assert page.inner_text("#run-lesson").startswith("Can other choices give")
    page.click("#run-undo")
    play(page, "E6")
    assert page.inner_text("#run-lesson").startswith(same)
    assert not page.is_visible("#run-before")
    assert not page.is_visible("#run-before-spills")
    page.click("#run-again")
    play(page, reordered)
    assert page.inner_text("#run-lesson") == (
        "Your 2 runs gave 1 layout of the letters, and 1 front. "
        "That is lemma 1: the order does not matter."
    )
    page.click("#run-again")
    play(page, first)
    assert page.inner_text("#run-lesson").startswith(same)
    listed = [page.inner_text(f"#run{run}-moves") for run in ("", "-before")]
    assert [text.replace("\xa0", " ") for text in listed] == [
        "C 2→1, C 4→0, D 4→0, E 5→0, E 6→0",
        "C 2→1, E 6→0, E 5→0, D 4→0, C 4→0",
    ]
    page.click("#run-undo")
    play(page, "F6")
    assert page.inner_text("#run-lesson").startswith("Your 3 runs gave 2 layouts")


def test_a_finished_run_keeps_its_result_until_the_next_begins(page):
    play(page, "C2 C4 D4 E5 E6")
    result = page.inner_text("#run-sentence")
    assert "Your run ends after 5 spills" in result
    box(page, "G", 6).click(force=True)
    box(page, "A", 0).press("Enter")
    # The second half of a double click, once the page has scrolled under it.
    for button in "#run-again", "#run-undo":
        page.locator(button).dispatch_event("click", {"detail": 2})
    assert page.inner_text("#run-sentence") == result
    assert shapes(page, "run-piles", ".refused") == []
    page.get_by_role("link", name="sweep", exact=True).click()
    page.go_back()
    assert page.inner_text("#run-sentence") == result
    page.click("#run-again")
    assert page.inner_text("#run-sentence").endswith("Your move.")


def test_a_double_click_removes_or_spills_one_job(page):
    page.get_by_label("Remove job A").dblclick()
    assert_shows(page, BICYCLES[1:], 3)
    page.fill("#d", "3 3 3 3 3")
    settle(page)
    box(page, "E", 3).dblclick()
    assert piles(page, "run-piles", 3)[0] == ["E"]


def test_the_jobs_that_fit_leave_slot_0_empty(page):
    page.select_option("#run-jobs", label="the 6 latest jobs")
    page.click("#run-finish")
    assert "the 6 latest jobs can be on time" in page.inner_text("#run-sentence")


def test_a_run_can_be_undone_and_lasts_as_long_as_its_instance(page):
    box(page, "E", 6).click()
    after_one = piles(page, "run-piles", 7)
    box(page, "C", 4).click()
    page.click("#run-undo")
    page.fill("#d", f"{BICYCLES}")
    page.get_by_role("link", name="make the spills yourself").click()
    assert piles(page, "run-piles", 7) == after_one
    page.click("#add")
    settle(page)
    assert page.inner_text("#run-sentence").endswith("Your move.")


def test_a_stepper_stops_at_its_ends_and_keeps_to_the_last_step(page):
    page.click("#filling-back", force=True)
    assert page.inner_text("#filling-count") == "1 of 14"
    page.locator("#filling-step").press("End")
    page.click("#filling-next", force=True)
    assert page.inner_text("#filling-sentence").startswith("B does not fit")
    page.fill("#d", "3 4 5 6 6 6 6 8 9 9 9 9 12 12")
    settle(page)
    assert "k = " in page.inner_text("#filling-sentence")


def test_the_pictures_follow_the_width_of_the_window_and_the_focus_stays(page):
    usual = page.viewport_size
    box(page, "F", 5).focus()
    page.set_viewport_size(PHONE["viewport"])
    page.wait_for_function(
        """[...document.querySelectorAll(".picture, .scrolls, html")]
             .every((e) => e.scrollWidth <= e.clientWidth)"""
    )
    assert len(rows(page, "timetable")) == 8
    assert focused(page) == "Spill F from slot 5"
    page.set_viewport_size(usual)


def is_dark(page):
    """Also check that each kind of text stands out from what is behind it."""
    assert faint(page, f"{LINKS}, h1, p, #late, text.tick, text.warning") == []
    return page.evaluate("getComputedStyle(document.body).backgroundColor") != WHITE


def test_the_theme_is_that_of_the_book_or_else_the_systems(browser, address):
    with watched(browser, address, color_scheme="dark") as page:
        assert is_dark(page)
        page.emulate_media(media="print")
        assert not is_dark(page)
        page.emulate_media(media="screen")
        page.evaluate("localStorage.setItem('mode', 'light')")
        page.reload()
        assert not is_dark(page)
