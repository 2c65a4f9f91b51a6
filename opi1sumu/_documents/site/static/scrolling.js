// Tell book.css on which side a box has more to show. The sign is drawn on its parent, which does not scroll.
"use strict";

const SCROLLERS = "pre, mjx-container, .pst-scrollable-table-container, .output.text_html, .picture, .frames";

/** @param {Element} box */
function signCutEdges(box) {
  const toTheRight = box.scrollWidth - box.clientWidth - box.scrollLeft;
  box.parentElement?.classList.toggle("more-left", box.scrollLeft > 1);
  box.parentElement?.classList.toggle("more-right", toTheRight > 1);
}

whenTypeset(() => {
  for (const box of document.querySelectorAll(`article :is(${SCROLLERS})`)) {
    box.addEventListener("scroll", () => signCutEdges(box));
    const sizes = new ResizeObserver(() => signCutEdges(box));
    sizes.observe(box);
    if (box.lastElementChild) sizes.observe(box.lastElementChild);
  }
});
