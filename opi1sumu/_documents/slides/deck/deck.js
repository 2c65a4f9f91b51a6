"use strict";

/** The page's other scripts put Reveal, RevealNotes and MathJax here. */
const libraries = /** @type {any} */ (window);

const SMALLEST_SIZE = 14;
const TINY_SIZE = 16;
// At this size code is 24 px, or 18 pt in the PDF, and reads from the back of a room.
const LEGIBLE_SIZE = 26;
// A slide's type is twice a notebook's. A picture may grow a little more than that.
const MOST_ENLARGEMENT = 2.5;
// A formula with a number takes the full width, and must shrink with its box.
const UNWRAPPABLE = "table, mjx-container[width=full], mjx-container:not([width=full]) > svg";
const FORWARD_KEYS = ["ArrowRight", "ArrowDown", "PageDown", " "];

/** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
const all = (root, selector) => /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);

const isTooWide = (/** @type {HTMLElement} */ element) => element.scrollWidth > element.clientWidth;

/** @param {HTMLElement} code */
function wraps(code) {
  code.style.whiteSpace = "pre";
  const wouldWrap = isTooWide(code);
  code.style.whiteSpace = "";
  return wouldWrap;
}

/** Type that an author has set in px, pt or by name must grow and shrink with the rest. */
function scaleFixedType() {
  const slides = all(document, ".slides > section");
  const parts = all(document, ".opi-cell, .opi-cell :not(svg, svg *)");
  /** @type {(property: string, scale: number) => string[]} */
  const measure = (property, scale) => {
    for (const slide of slides) slide.style.cssText = `font-size: ${14 * scale}px; --opi-heading-unit: ${scale}px`;
    return parts.map((part) => getComputedStyle(part).getPropertyValue(property));
  };
  for (const property of ["font-size", "line-height"]) {
    const [small, large] = [measure(property, 1), measure(property, 2)];
    parts.forEach((part, index) => {
      if (small[index] !== large[index] || !small[index].endsWith("px")) return;
      part.style.setProperty(property, `calc(${parseFloat(small[index])} * var(--opi-pixel))`, "important");
    });
  }
  for (const slide of slides) slide.style.cssText = "";
}

/** A picture fills the height that is left, but neither blurs nor loses its labels. */
async function limitPictures() {
  // A broken picture has had its note, and must not stop the deck.
  const loaded = (/** @type {HTMLImageElement} */ image) =>
    image.complete || new Promise((done) => ["load", "error"].forEach((end) => image.addEventListener(end, done)));
  await Promise.all([...document.images].map(loaded));
  for (const box of all(document, ".opi-picture:not(.opi-steps)")) {
    const image = box.querySelector("img");
    if (!image) continue;
    const tallest = `${MOST_ENLARGEMENT * Number(image.dataset.height ?? image.naturalHeight)}px`;
    box.style.maxHeight = tallest;
    box.style.minHeight = `min(max(11em, ${image.dataset.leastHeight}px), ${tallest})`;
  }
}

/**
 * Shrink by itself each thing that is wider than the slide.
 * @param {HTMLElement} slide
 */
function narrow(slide) {
  for (const element of all(slide, UNWRAPPABLE)) {
    const box = element.getBoundingClientRect();
    const right = element.closest(".opi-cell")?.getBoundingClientRect().right ?? box.right;
    if (box.right > right + 1) element.style.zoom = `${(0.99 * (right - box.left)) / box.width}`;
  }
  // Printed columns make no sense once they wrap, so they shrink if that keeps them whole.
  for (const output of all(slide, "pre.opi-output")) {
    let size = parseFloat(getComputedStyle(output).fontSize);
    while (size > SMALLEST_SIZE && wraps(output)) output.style.fontSize = `${--size}px`;
    if (wraps(output)) output.style.fontSize = "";
  }
  // Such as a box to which its author gave a width.
  for (const cell of isTooWide(slide) ? all(slide, ".opi-cell").filter(isTooWide) : []) {
    cell.style.zoom = `${cell.clientWidth / cell.scrollWidth}`;
  }
}

/**
 * Give a slide a size of type, and undo what `narrow` did for the last one.
 * @param {HTMLElement} slide
 * @param {string} size
 */
function resize(slide, size) {
  slide.style.fontSize = size;
  for (const element of all(slide, `.opi-cell, ${UNWRAPPABLE}`)) element.style.zoom = "";
  for (const output of all(slide, "pre.opi-output")) output.style.fontSize = "";
}

/**
 * Shrink an overfull slide rather than clip it. Past the smallest size it scrolls, or in
 * print runs on to the next page. What is only too wide shrinks it just a little.
 * @param {HTMLElement} slide
 */
function fit(slide) {
  const code = all(slide, "pre");
  const isTooTall = () => slide.scrollHeight > slide.clientHeight;
  resize(slide, "");
  let size = parseFloat(getComputedStyle(slide).fontSize);
  while (size > LEGIBLE_SIZE && (isTooWide(slide) || code.some(wraps))) resize(slide, `${--size}px`);
  narrow(slide);
  while (size > SMALLEST_SIZE && isTooTall()) {
    resize(slide, `${--size}px`);
    narrow(slide);
  }
  slide.classList.toggle("opi-overfull", isTooTall());
}

/**
 * Give a slide's pages its number, in their margin, and let links lead to them.
 * @param {HTMLElement[]} slides
 */
function numberPages(slides) {
  const style = document.head.appendChild(document.createElement("style"));
  slides.forEach((slide, index) => {
    slide.id = `/${index}`;
    slide.style.setProperty("page", `slide${index}`);
    style.append(`@page slide${index} { @bottom-right { content: "${index + 1} / ${slides.length}"; } }`);
  });
}

/**
 * A PDF records the name of each link's target. From these, crowding.py makes its notes.
 * @param {HTMLElement} slide
 */
function markCrowding(slide) {
  const size = parseFloat(getComputedStyle(slide).fontSize);
  const isShrunk = (/** @type {HTMLElement} */ part) => size * parseFloat(part.style.zoom) < TINY_SIZE;
  let fault = "";
  if (slide.matches(".opi-overfull")) fault = "scrolls";
  else if (size < TINY_SIZE) fault = "tiny";
  else if (all(slide, UNWRAPPABLE).some(isShrunk)) fault = "wide";
  const id = `opi-crowded-${Number(slide.id.slice(1)) + 1}-${fault}`;
  if (fault) slide.prepend(Object.assign(document.createElement("a"), { id, href: `#${id}` }));
}

// reveal.js prints by animation frames, which Chromium's command line does not wait
// for. So lay the pages out here: one for each slide, and for each frame of a stepper.
function layOutPages() {
  const [pages] = all(document, ".slides");
  pages.className = "opi-pages";
  document.body.replaceChildren(pages);
  numberPages(all(pages, ":scope > section"));
  for (const folded of all(pages, "[data-unfold-in-print]")) folded.setAttribute("open", "");
  // A link to a file would lead into the folder in which the PDF was made.
  for (const link of all(pages, 'a[href]:not([href^="#"], [href^="http" i], [href^="mailto:"])')) {
    link.removeAttribute("href");
  }
  for (const slide of all(pages, ":scope > section")) {
    const frames = all(slide, ".opi-steps img.fragment");
    const stacks = frames.map((frame) => frame.parentElement);
    frames.forEach((frame) => frame.remove());
    frames.forEach((frame, index) => {
      slide.before(slide.cloneNode(true));
      stacks[index]?.replaceChildren(frame);
    });
  }
  all(pages, ":scope > section").forEach(fit);
  all(pages, ":scope > section").forEach(markCrowding);
}

/** Show the rest of a slide that scrolls, so that a clicker skips nothing. Say if there was any. */
function scrollOn() {
  const slide = libraries.Reveal.getCurrentSlide();
  const [hidden] = all(slide, ".fragment:not(.visible)");
  const end = hidden ? hidden.offsetTop : slide.scrollHeight;
  const isMore = end > slide.scrollTop + slide.clientHeight + 2;
  if (isMore) slide.scrollTop += 0.8 * slide.clientHeight;
  return isMore;
}

function offerButtons() {
  const { Reveal } = libraries;
  const [hint, back, forward] = all(document, ".opi-moving > :not(a)");
  // A deck that was saved from the site has no book around it.
  if (!/\/slides\/[^/]*$/.test(location.pathname)) document.querySelector(".opi-moving > a")?.remove();
  const show = () => {
    const { prev, next } = Reveal.availableFragments();
    const scrolls = Reveal.getCurrentSlide().matches(".opi-overfull");
    back.toggleAttribute("disabled", Reveal.isFirstSlide() && !prev);
    forward.toggleAttribute("disabled", Reveal.isLastSlide() && !next && !scrolls);
  };
  show();
  hint.hidden = forward.hasAttribute("disabled");
  for (const move of ["slidechanged", "fragmentshown", "fragmenthidden"]) {
    Reveal.on(move, () => {
      hint.hidden = true;
      show();
    });
  }
  back.addEventListener("click", () => Reveal.prev());
  forward.addEventListener("click", () => scrollOn() || Reveal.next());
  // With the focus, a button would answer the space bar as well as the deck does.
  for (const button of [back, forward]) button.addEventListener("mousedown", (event) => event.preventDefault());
}

/**
 * Let Back return to the slide that had a link. reveal.js only rewrites the address, and late.
 * @param {Event} click
 */
function rememberSlide({ target }) {
  const link = target instanceof Element ? target.closest("section a[href], .opi-moving a") : null;
  if (!link) return;
  const here = `#${libraries.Reveal.getSlidePath()}`;
  history.replaceState(null, "", here);
  if (link.matches('[href^="#/"]')) history.pushState(null, "", link.getAttribute("href"));
}

async function present() {
  const { Reveal, RevealNotes } = libraries;
  await Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0,
    maxScale: 4,
    center: false,
    display: "flex",
    controls: false,
    hash: true,
    slideNumber: "c/t",
    transition: "none",
    scrollActivationWidth: null,
    // reveal.js gets a key only if the slide has no use for it.
    keyboardCondition: (/** @type {KeyboardEvent} */ event) =>
      !(FORWARD_KEYS.includes(event.key) && !event.shiftKey && !Reveal.isOverview() && scrollOn()),
    plugins: [RevealNotes],
  });
  const fitCurrent = () => fit(Reveal.getCurrentSlide());
  fitCurrent();
  Reveal.on("slidechanged", fitCurrent);
  Reveal.on("fragmentshown", (/** @type {{fragment: HTMLElement}} */ { fragment }) => {
    const slide = Reveal.getCurrentSlide();
    const unseen = fragment.offsetTop + fragment.offsetHeight - slide.clientHeight;
    slide.scrollTop = Math.max(slide.scrollTop, Math.min(unseen, fragment.offsetTop));
  });
  document.addEventListener("toggle", fitCurrent, true);
  document.addEventListener("click", rememberSlide, true);
  offerButtons();
}

libraries.MathJax = {
  tex: { inlineMath: [["$", "$"], ["\\(", "\\)"]] },
  // The speaker view copies the notes, so each formula must stand alone.
  svg: { fontCache: "none" },
  options: { enableMenu: false, menuOptions: { settings: { assistiveMml: false } } },
  startup: {
    async pageReady() {
      scaleFixedType();
      await libraries.MathJax.startup.defaultPageReady();
      await limitPictures();
      await (/^\?print/.test(location.search) ? layOutPages() : present());
      document.documentElement.dataset.ready = "true";
    },
  },
};
