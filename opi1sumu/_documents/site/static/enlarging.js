// A tap enlarges a picture where it stands, so that a stepper keeps its buttons. The next tap undoes that.
"use strict";

const ENLARGEMENT = 2.5;
// Past this width in pixels, a picture grows no further than its own.
const READABLE = 900;

/**
 * @param {HTMLElement} box
 * @param {number} tapped How far from the left of the window; that spot of the picture stays there.
 */
function toggleEnlargement(box, tapped) {
  const picture = box.querySelector("img");
  if (!picture) return;
  const width = Math.min(ENLARGEMENT * picture.width, Math.max(READABLE, picture.naturalWidth));
  const fromEdge = tapped - box.getBoundingClientRect().left;
  const share = fromEdge / box.clientWidth;
  box.style.setProperty("--enlarged", `${width}px`);
  box.classList.toggle("enlarged");
  box.scrollLeft = share * box.scrollWidth - fromEdge;
}

document.addEventListener("click", (event) => {
  const box = event.target instanceof Element && event.target.closest(".picture, .frames");
  // With a key held, the link opens the picture's file as usual.
  if (!(box instanceof HTMLElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  toggleEnlargement(box, event.clientX);
});
