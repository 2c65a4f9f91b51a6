// If the address names a section that has moved, follow the link that stands in its place.
"use strict";

function followMovedSection() {
  const link = document.querySelector("a.moved:target");
  // Replacing the address keeps Back from leading here, and so forward again.
  if (link instanceof HTMLAnchorElement) location.replace(link.href);
}

window.addEventListener("pageshow", followMovedSection);
window.addEventListener("hashchange", followMovedSection);
