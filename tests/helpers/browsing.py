"""Read a page of the site in a real browser with no network."""

from contextlib import contextmanager

from bs4 import BeautifulSoup
from walking import watch

PHONE = {"width": 360, "height": 740}
FAULTS = r"""async () => {
  await window.MathJax?.startup.promise;
  document.querySelectorAll("details").forEach((e) => (e.open = true));
  const prose = document.body.cloneNode(true);
  prose.querySelectorAll("pre, code, script, mjx-container").forEach((e) => e.remove());
  const all = (selector) => [...document.querySelectorAll(selector)];
  return [
    ...(prose.textContent.match(/(\$|\\[a-z]{2,}|\\[(\[]|\*\*|\]\().{0,30}/g) ?? []),
    ...all("[data-mjx-error], [fill=red]").map(() => "MathJax error"),
    ...all("img").filter((e) => !e.naturalWidth || /^(figure|<Fig.*|)$/.test(e.alt))
      .map((e) => `picture: ${e.alt}`),
    ...(document.body.innerText.match(/VBox|IntSlider/) ?? []),
  ];
}"""
# What runs past its box must start in view, and scroll, with a sign of that.
CUT_UNSIGNED = """async () => {
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  const drawn = ":is(pre, table, img, mjx-container > svg)";
  return [...document.querySelectorAll(`article ${drawn}`)].filter((e) => {
    if (!e.checkVisibility()) return false;
    const {left, width} = e.getBoundingClientRect();
    const right = left + Math.max(width, e.scrollWidth);
    for (let box = e; box.tagName !== "ARTICLE"; box = box.parentElement) {
      const overflow = getComputedStyle(box).overflowX;
      const edges = box.getBoundingClientRect();
      if (overflow === "visible") continue;
      if (left < edges.left - 1) return true;
      if (right <= edges.right + 2) continue;
      const sign = getComputedStyle(box.parentElement, "::after").backgroundImage;
      return overflow !== "auto" || sign === "none";
    }
    return right > document.documentElement.clientWidth;
  }).map((e) => e.parentElement.textContent.slice(0, 80) || e.alt);
}"""


def soup(path):
    return BeautifulSoup(path.read_bytes(), "html.parser")


@contextmanager
def visit(browser, base, name, **options):
    """Open a page, and fail on any error or any request that leaves `base`."""
    page = browser.new_page(**options)
    problems = watch(page, lambda url: url.startswith(base))
    page.goto(f"{base}/{name}")
    yield page
    page.close()
    assert problems == []
