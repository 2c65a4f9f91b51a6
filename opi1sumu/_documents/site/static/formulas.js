// Tell book.css how wide each formula is, so that it can shrink one that does not fit.
"use strict";

whenTypeset(() => {
  for (const formula of document.querySelectorAll("article mjx-container")) {
    const drawing = formula.querySelector("svg");
    if (!drawing || !(formula instanceof HTMLElement)) continue;
    // MathJax measures in ex, which no usual font makes more than 0.6 em.
    const ems = 0.6 * parseFloat(drawing.style.minWidth || drawing.width.baseVal.valueAsString);
    formula.style.setProperty("--ems", String(ems));
    formula.classList.toggle("long", ems > 12);
  }
});
