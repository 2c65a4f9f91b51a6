const SMALLEST_SIZE = 14;
// At this size code is 24 px, or 18 pt in the PDF, and reads from the back of a room.
const LEGIBLE_SIZE = 26;

function wraps(code) {
  code.style.whiteSpace = "pre";
  const isTooWide = code.scrollWidth > code.clientWidth;
  code.style.whiteSpace = "";
  return isTooWide;
}

// Shrink an overfull slide rather than clip it. Past the smallest size it scrolls,
// or in print runs on to the next page. A long line of code shrinks it only a little.
function fit(slide) {
  const overflows = () =>
    slide.scrollHeight > slide.clientHeight || slide.scrollWidth > slide.clientWidth;
  let size = parseFloat(getComputedStyle(slide).fontSize);
  const code = [...slide.querySelectorAll("pre")];
  while ((size > SMALLEST_SIZE && overflows()) || (size > LEGIBLE_SIZE && code.some(wraps))) {
    slide.style.fontSize = `${--size}px`;
  }
  slide.classList.toggle("overfull", overflows());
}

// reveal.js prints by animation frames, which Chromium's command line does not wait
// for. So lay the pages out here: one for each slide, and for each frame of a stepper.
function layOutPages() {
  const pages = document.querySelector(".slides");
  pages.className = "pages";
  document.body.replaceChildren(pages);
  for (const slide of [...pages.children]) {
    const frames = [...slide.querySelectorAll(".steps img.fragment")];
    const stacks = frames.map((frame) => frame.parentElement);
    frames.forEach((frame) => frame.remove());
    frames.forEach((frame, index) => {
      slide.before(slide.cloneNode(true));
      stacks[index].replaceChildren(frame);
    });
  }
  [...pages.children].forEach(fit);
}

async function present() {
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
    plugins: [RevealNotes],
  });
  fit(Reveal.getCurrentSlide());
  Reveal.on("slidechanged", (event) => fit(event.currentSlide));
}

window.MathJax = {
  tex: { inlineMath: [["$", "$"], ["\\(", "\\)"]] },
  // The speaker view copies the notes, so each formula must stand alone.
  svg: { fontCache: "none" },
  options: { enableMenu: false, menuOptions: { settings: { assistiveMml: false } } },
  startup: {
    async pageReady() {
      await MathJax.startup.defaultPageReady();
      await (/^\?print/.test(location.search) ? layOutPages() : present());
      document.documentElement.dataset.ready = "true";
    },
  },
};
