// Keep the instance in the page's address, so that it can be shared and Back restores it.
/* exported readAddress, writeAddress */
"use strict";

/** A gesture, such as a drag or typing in a field, makes many changes and is one step for Back. */
let gestureHasItsStep = false;
for (const type of ["pointerdown", "click", "focusout", "popstate"]) {
  addEventListener(type, () => (gestureHasItsStep = false), { capture: true });
}

/** Return the text for the two fields. */
function readAddress() {
  const query = new URLSearchParams(location.search);
  return {
    m: query.get("m") ?? String(BICYCLES.m),
    d: (query.get("d") ?? BICYCLES.deadlines.join(",")).replace(/, */g, ", "),
  };
}

/** @type {(before: Instance, after: Instance) => void} */
function writeAddress(before, after) {
  const address = addressOf(after);
  if (gestureHasItsStep || address === addressOf(before)) {
    history.replaceState(null, "", address);
  } else {
    history.pushState(null, "", address);
    gestureHasItsStep = true;
  }
}
