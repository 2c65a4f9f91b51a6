// Tell book.css on which side a box has more to show. The sign is drawn on its parent, which does not scroll.
"use strict";

const SCROLLERS = "pre, mjx-container, .pst-scrollable-table-container, .output.text_html, .picture, .frames";

// In pixels, as in book.css.
const SIGN_WIDTH = 32;

/** @param {Element} box */
function signCutEdges(box) {
  const toTheRight = box.scrollWidth - box.clientWidth - box.scrollLeft;
  box.parentElement?.classList.toggle("more-left", box.scrollLeft > 1);
  box.parentElement?.classList.toggle("more-right", toTheRight > 1);
}

/**
 * A tap on a sign scrolls that way. The sign lets the finger through, so that a swipe can start on it too.
 * @param {Element} box
 * @param {MouseEvent} tap
 */
function followSign(box, tap) {
  const parent = box.parentElement;
  const byKeyboard = tap.detail === 0;
  if (!parent || byKeyboard) return;
  const { left, right } = parent.getBoundingClientRect();
  const onward = parent.matches(".more-right") && tap.clientX > right - SIGN_WIDTH;
  const back = parent.matches(".more-left") && tap.clientX < left + SIGN_WIDTH;
  if (!onward && !back) return;
  // Neither a link under the sign nor an enlarged picture takes this tap.
  tap.preventDefault();
  tap.stopPropagation();
  const step = box.clientWidth - 2 * SIGN_WIDTH;
  box.scrollBy({ left: onward ? step : -step, behavior: "smooth" });
}

whenTypeset(() => {
  for (const box of document.querySelectorAll(`article :is(${SCROLLERS})`)) {
    box.addEventListener("scroll", () => signCutEdges(box));
    box.parentElement?.addEventListener("click", (tap) => followSign(box, tap));
    const sizes = new ResizeObserver(() => signCutEdges(box));
    sizes.observe(box);
    if (box.lastElementChild) sizes.observe(box.lastElementChild);
  }
});
