"""Measure in a browser how well text stands out from what lies behind it."""

# Behind a text are the backgrounds of all that it stands in, painted in their order.
# The formula and the least ratio, 4.5, are those of WCAG 2.
_FAINT = """(selector) => {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  function luminanceAfter(colour) {
    pen.fillStyle = colour;
    pen.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((byte) =>
      byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
  }
  function behind(element) {
    if (!element) return luminanceAfter("white");
    behind(element.parentElement);
    return luminanceAfter(getComputedStyle(element).backgroundColor);
  }
  const hasText = (e) => [...e.childNodes].some((node) => node.data?.trim());
  const texts = [...document.querySelectorAll(selector)].filter(hasText);
  if (texts.length === 0) return [`nothing is ${selector}`];
  return texts.filter((e) => e.checkVisibility()).flatMap((e) => {
    const { color, fill } = getComputedStyle(e);
    const paper = behind(e) + 0.05;
    const ink = luminanceAfter(e instanceof SVGElement ? fill : color) + 0.05;
    const ratio = Math.max(ink / paper, paper / ink);
    return ratio < 4.5 ? [`${e.textContent.trim()}: ${ratio.toFixed(2)}`] : [];
  });
}"""
LINKS = "a[href], a[href] *, summary"


def faint(page, selector=LINKS):
    """Return each text that is too faint, with its contrast."""
    return page.evaluate(_FAINT, selector)
