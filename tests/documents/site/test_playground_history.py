"""The playground loses no typed text, and its address keeps up with it."""

import pytest
from playing import (
    BICYCLES,
    PHONE,
    assert_shows,
    drag_path,
    query,
    slider,
    swipe,
    watched,
    write_playground,
)
from playwright.sync_api import expect

from opi1sumu._documents.common.browser import OFFLINE_FLAGS

pytestmark = pytest.mark.slow
TYPO = "9, 10, 1l, 12"
# While `refusing` is set, the History API throws as in WebKit, or does nothing.
REFUSING = """
  window.calls = 0;
  for (const name of ["pushState", "replaceState"]) {
    const call = history[name].bind(history);
    history[name] = (...given) => {
      calls += 1;
      if (window.refusing === "aloud") throw new DOMException("No", "SecurityError");
      if (!window.refusing) call(...given);
    };
  }
"""
HOLD_RIGHT_ARROW = """(slider, repeats) => {
  for (let i = 0; i < repeats; i++) {
    slider.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  }
}"""
TYPE_PAST_THE_LIMIT = """(text) => {
  for (let call = 0; call < 1000; call++) {
    history.replaceState(call, "");
    if (history.state !== call) break;
  }
  const field = document.getElementById("d");
  field.value = text;
  field.dispatchEvent(new Event("input"));
  const result = document.getElementById("result").textContent;
  return { result, query: location.search };
}"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return write_playground(tmp_path_factory.mktemp("site"))


@pytest.fixture(scope="module")
def limited(browser, browser_path, address):
    """A page in a browser that limits the History API, as the reader's does."""
    launched = browser.browser_type.launch(
        executable_path=browser_path,
        args=list(OFFLINE_FLAGS),
        ignore_default_args=["--disable-ipc-flooding-protection"],
    )
    with watched(launched, address) as page:
        page.add_init_script(REFUSING)
        yield page
    launched.close()


@pytest.fixture
def page(limited, address):
    limited.goto("about:blank")
    limited.goto(address)
    return limited


def typed(page):
    return page.input_value("#m"), page.input_value("#d")


def type_in(page, m, d):
    page.fill("#m", m)
    page.fill("#d", d)


def go_to_the_game(page):
    page.get_by_role("link", name="make the spills yourself").click()
    expect(page.locator("#run h2")).to_be_in_viewport()


def test_minus_beside_a_9_gives_8_and_back_gives_the_text(page):
    type_in(page, "9", "9, 10, 11, 12")
    page.click("#fewer-machines")
    assert_shows(page, [9, 10, 11, 12], 8)
    page.go_back()
    assert typed(page) == ("9", "9, 10, 11, 12")
    assert "“9”" in page.inner_text("#fault")


def test_minus_and_plus_count_from_their_field_and_leave_the_list(page):
    cases = [("4", "3", "5"), ("20", "8", "20"), ("0", "0", "1"), ("2.5", "2.5", "2.5")]
    for m, fewer, more in cases:
        for button, expected in ("#fewer-machines", fewer), ("#more-machines", more):
            type_in(page, m, TYPO)
            page.locator(button).dispatch_event("click")
            assert typed(page) == (expected, TYPO)


@pytest.mark.parametrize("text", [("3", TYPO), ("three", "9 10 11 12")])
def test_no_button_drag_key_or_link_overwrites_a_fault(page, text):
    type_in(page, *text)
    for control in page.locator("#add"), page.get_by_label("Remove job A"):
        expect(control).to_be_disabled()
        control.click(force=True)
    start, *_, end = drag_path(page, "A", 2)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end)
    page.mouse.up()
    slider(page, "B").press("ArrowRight")
    go_to_the_game(page)
    assert typed(page) == text
    page.reload()
    assert typed(page) == text
    assert page.inner_text("#result") == "6 of 8 jobs on time"
    type_in(page, "3", "9 10")
    slider(page, "B").press("ArrowRight")
    assert_shows(page, [9, 11], 3)


def test_a_finger_on_a_deadline_is_shown_the_fault(browser, address):
    with watched(browser, address + query([4] * 20, 2), **PHONE) as page:
        page.fill("#d", TYPO)
        page.locator("#windows").evaluate("(e) => e.scrollIntoView()")
        expect(page.locator("#fault")).not_to_be_in_viewport()
        swipe(page, drag_path(page, "J", 2))
        expect(page.locator("#fault")).to_be_in_viewport(ratio=0.99)
        assert typed(page) == ("2", TYPO)


@pytest.mark.parametrize("button", ["#random", "#bicycles"])
def test_back_restores_what_another_instance_replaced(page, button):
    page.fill("#d", "")
    page.locator("#d").press_sequentially("9 1l")
    page.click(button)
    assert page.inner_text("#fault") == ""
    page.go_back()
    assert typed(page) == ("3", "9 1l")
    assert page.inner_text("#result") == "1 of 2 jobs on time"
    page.go_back()
    assert typed(page) == ("3", "2, 3, 4, 4, 6, 6, 6, 7")
    assert page.inner_text("#fault") == ""


def test_the_text_is_there_on_return_from_another_page(page):
    type_in(page, "2", TYPO)
    page.goto("about:blank")
    page.go_back()
    assert typed(page) == ("2", TYPO)
    assert "shows 8 jobs on 2 machines" in page.inner_text("#fault")


def test_a_held_key_stays_within_the_browsers_limit(page):
    page.fill("#d", "5")
    slider(page, "A").focus()
    slider(page, "A").evaluate(HOLD_RIGHT_ARROW, 210)
    assert_shows(page, [215], 3)
    assert page.evaluate("calls") < 100, "WebKit would have thrown"
    go_to_the_game(page)
    page.go_back()
    page.go_back()
    assert_shows(page, [5], 3)


def test_the_address_is_written_before_the_reader_leaves(page):
    page.fill("#d", "5")
    slider(page, "A").focus()
    leave = f"""(slider) => {{
      ({HOLD_RIGHT_ARROW})(slider, 60);
      slider.blur();
      return location.search;
    }}"""
    assert slider(page, "A").evaluate(leave) == query([65], 3)


@pytest.mark.parametrize("how", ["aloud", "in silence"])
def test_the_address_catches_up_after_a_refusal(page, address, how):
    page.evaluate("(how) => { window.refusing = how }", how)
    slider(page, "A").evaluate(HOLD_RIGHT_ARROW, 5)
    moved = [7, *BICYCLES[1:]]
    assert page.inner_text("#late") == "late: B C"
    assert page.url == address
    expect(page.locator("#address-link")).to_be_visible()
    assert page.get_attribute("#address-link", "href") == address + query(moved, 3)
    page.evaluate("refusing = null")
    assert_shows(page, moved, 3)
    assert not page.is_visible("#address-behind")
    page.go_back()
    assert page.inner_text("#late") == "late: A B"


def test_a_link_within_the_page_loses_nothing_while_the_address_is_behind(
    page, address
):
    page.evaluate("refusing = 'aloud'")
    page.fill("#d", "4 5")
    go_to_the_game(page)
    assert typed(page) == ("3", "4 5")
    assert page.inner_text("#result") == "2 of 2 jobs on time"
    page.evaluate("refusing = null")
    expect(page).to_have_url(f"{address}{query([4, 5], 3)}#run")


def test_the_address_catches_up_once_chromium_lifts_its_limit(limited, address):
    page = limited.context.browser.new_page()  # not watched: Chromium logs a warning
    page.goto(address)
    seen = page.evaluate(TYPE_PAST_THE_LIMIT, "4 5")
    assert seen == {"result": "2 of 2 jobs on time", "query": ""}
    expect(page).to_have_url(address + query([4, 5], 3), timeout=20_000)
