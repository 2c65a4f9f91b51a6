"use strict";

/** The page's other scripts put Reveal, RevealNotes and MathJax here. */
const libraries = /** @type {any} */ (window);

const SMALLEST_SIZE = 14;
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

/** A picture fills the height that is left, but neither blurs nor loses its labels. */
async function limitPictures() {
  // A broken picture has had its note, and must not stop the deck.
  const loaded = (/** @type {HTMLImageElement} */ image) =>
    image.complete || new Promise((done) => ["load", "error"].forEach((end) => image.addEventListener(end, done)));
  await Promise.all([...document.images].map(loaded));
  for (const box of all(document, ".picture:not(.steps)")) {
    const image = box.querySelector("img");
    if (!image) continue;
    const tallest = `${MOST_ENLARGEMENT * image.naturalHeight}px`;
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
    const right = element.closest(".cell")?.getBoundingClientRect().right ?? box.right;
    if (box.right > right + 1) element.style.zoom = `${(0.99 * (right - box.left)) / box.width}`;
  }
  // Printed columns make no sense once they wrap, so they shrink if that keeps them whole.
  for (const output of all(slide, "pre.output")) {
    let size = parseFloat(getComputedStyle(output).fontSize);
    while (size > SMALLEST_SIZE && wraps(output)) output.style.fontSize = `${--size}px`;
    if (wraps(output)) output.style.fontSize = "";
  }
  // Such as a box to which its author gave a width.
  for (const cell of isTooWide(slide) ? all(slide, ".cell").filter(isTooWide) : []) {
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
  for (const element of all(slide, `.cell, ${UNWRAPPABLE}`)) element.style.zoom = "";
  for (const output of all(slide, "pre.output")) output.style.fontSize = "";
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
  slide.classList.toggle("overfull", isTooTall());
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

// reveal.js prints by animation frames, which Chromium's command line does not wait
// for. So lay the pages out here: one for each slide, and for each frame of a stepper.
function layOutPages() {
  const [pages] = all(document, ".slides");
  pages.className = "pages";
  document.body.replaceChildren(pages);
  numberPages(all(pages, ":scope > section"));
  for (const folded of all(pages, "[data-unfold-in-print]")) folded.setAttribute("open", "");
  // A link to a file would lead into the folder in which the PDF was made.
  for (const link of all(pages, 'a[href]:not([href^="#"], [href^="http" i], [href^="mailto:"])')) {
    link.removeAttribute("href");
  }
  for (const slide of all(pages, ":scope > section")) {
    const frames = all(slide, ".steps img.fragment");
    const stacks = frames.map((frame) => frame.parentElement);
    frames.forEach((frame) => frame.remove());
    frames.forEach((frame, index) => {
      slide.before(slide.cloneNode(true));
      stacks[index]?.replaceChildren(frame);
    });
  }
  all(pages, ":scope > section").forEach(fit);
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
  const [hint, back, forward] = all(document, "body > .moving > *");
  const show = () => {
    const { prev, next } = Reveal.availableFragments();
    const scrolls = Reveal.getCurrentSlide().matches(".overfull");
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
  offerButtons();
}

libraries.MathJax = {
  tex: { inlineMath: [["$", "$"], ["\\(", "\\)"]] },
  // The speaker view copies the notes, so each formula must stand alone.
  svg: { fontCache: "none" },
  options: { enableMenu: false, menuOptions: { settings: { assistiveMml: false } } },
  startup: {
    async pageReady() {
      await libraries.MathJax.startup.defaultPageReady();
      await limitPictures();
      await (/^\?print/.test(location.search) ? layOutPages() : present());
      document.documentElement.dataset.ready = "true";
    },
  },
};
