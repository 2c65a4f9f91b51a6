"""Walk a deck in a real browser with no network."""

INSPECT = r"""() => {
  const slide = Reveal.getCurrentSlide(), box = slide.getBoundingClientRect();
  const shown = [...slide.querySelectorAll("*")].filter((e) =>
    e.checkVisibility({visibilityProperty: true}) && !e.closest("mjx-container > *"));
  const outside = (e) => {
    const r = e.getBoundingClientRect();
    return r.right > box.right + 1 || r.bottom > box.bottom + 1 || r.top < box.top - 1;
  };
  const texts = shown.filter((e) =>
    [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()));
  const prose = slide.cloneNode(true);
  prose.querySelectorAll("pre, code").forEach((e) => e.remove());
  const images = shown.filter((e) => e.tagName === "IMG");
  const code = shown.filter((e) => e.tagName === "PRE");
  const size = (e) => parseFloat(getComputedStyle(e).fontSize) * Reveal.getScale();
  const placeholder = /^(figure|<Figure.*|No description.*|)$/;
  const faults = {
    "no heading": !slide.querySelector("h1, h2, h3"),
    "overflow": shown.some(outside) || slide.scrollHeight > slide.clientHeight,
    "small text": texts.some((e) => size(e) < 19),
    "small code": code.some((e) => size(e) < 24),
    "wrapped code": code.some(wraps),
    "no alternative text": images.some((e) => placeholder.test(e.alt)),
    "small or broken picture": images.some((e) => !e.naturalWidth || e.height < 300),
    "raw TeX": /\$|\\[a-z]{2,}/.test(prose.textContent),
    "MathJax error": !!slide.querySelector("[data-mjx-error], [fill=red]"),
    "dead widget": /VBox|IntSlider/.test(slide.innerText),
  };
  return {
    number: Reveal.getIndices().h + 1,
    faults: Object.keys(faults).filter((name) => faults[name]),
    heading: slide.querySelector("h1, h2, h3")?.innerText,
    text: slide.innerText,
    frame: images.filter((e) => e.closest(".opi-steps")).at(-1)?.alt,
    last: Reveal.isLastSlide() && !Reveal.availableFragments().next,
  };
}"""


def watch(page, allowed):
    """Return a list that gathers the page's errors, and the requests that it stops."""
    problems = []

    def only_allowed(route):
        if allowed(route.request.url):
            return route.continue_()
        problems.append(f"request for {route.request.url}")
        return route.abort()

    page.route("**/*", only_allowed)
    page.on("pageerror", lambda error: problems.append(str(error)))
    # A request that the page's own policy stops shows up here.
    page.on("console", lambda line: line.type == "error" and problems.append(line.text))
    return problems


def walk(browser, deck, key="ArrowRight"):
    """Press a key until the deck ends; return each state, and all that went wrong."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    address = deck.resolve().as_uri()
    problems = watch(page, lambda url: url.partition("#")[0] == address)
    page.goto(address)
    page.wait_for_selector("html[data-ready]", state="attached")
    states = [page.evaluate(INSPECT)]
    while not states[-1]["last"]:
        assert len(states) < 500, "the key does not reach the end"
        page.keyboard.press(key)
        states.append(page.evaluate(INSPECT))
    page.close()
    faults = {
        f"slide {state['number']}: {fault} ({state['heading']})"
        for state in states
        for fault in state["faults"]
    }
    return states, problems + sorted(faults)
