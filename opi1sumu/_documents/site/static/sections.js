// On a phone, "On this page" covers the text. Put it away once a section is chosen.
"use strict";

document.addEventListener("click", (event) => {
  if (event.target instanceof Element) event.target.closest("a")?.closest("dialog")?.close();
});
