// Find, make and fill the page's elements. Words go in as text, and never as HTML.
/* exported enable, field, fillTable, isRepeat, onPress, say */
"use strict";

/** @typedef {Record<string, string | number>} Attributes */

/** @type {(id: string) => HTMLElement} */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element #${id}`);
  return found;
}

/** @type {(id: string) => HTMLInputElement} */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @type {(id: string, text: string) => void} */
function say(id, text) {
  // A screen reader would read the same words out again.
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** @type {(target: Element, attributes: Attributes) => void} */
function setAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    // Even with the same size, a drawing would be laid out again.
    if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
  }
}

/** @type {(tag: string, attributes: Attributes, ...content: (Node | string)[]) => HTMLElement} */
function element(tag, attributes, ...content) {
  const made = document.createElement(tag);
  setAttributes(made, attributes);
  made.append(...content);
  return made;
}

/**
 * Dim a button that has nothing to do. Unlike a disabled one, it keeps the keyboard's focus.
 * @type {(id: string, enabled: boolean) => void}
 */
const enable = (id, enabled) => setAttributes(byId(id), { "aria-disabled": String(!enabled) });

/**
 * The first click of a double click may put something else under the second.
 * @type {(click: MouseEvent) => boolean}
 */
const isRepeat = (click) => click.detail > 1;

/** @type {(id: string, action: (click: MouseEvent) => void) => void} */
function onPress(id, action) {
  byId(id).addEventListener("click", (click) => {
    if (byId(id).getAttribute("aria-disabled") !== "true") action(click);
  });
}

/** @type {(heading: string, values: (string | number)[]) => HTMLElement} */
function tableRow(heading, values) {
  const cells = values.map((value) => element("td", {}, String(value)));
  return element("tr", {}, element("th", { scope: "row" }, heading), ...cells);
}

/** @type {(id: string, rows: Record<string, (string | number)[]>) => void} Rows have headings. */
function fillTable(id, rows) {
  const made = Object.entries(rows).map(([heading, values]) => tableRow(heading, values));
  showTable(id, element("tbody", {}, ...made));
}

/** @type {(id: string, ...parts: HTMLElement[]) => void} */
function showTable(id, ...parts) {
  const table = byId(id);
  table.replaceChildren(...parts);
  if (table.parentElement) markEdges(table.parentElement);
}
