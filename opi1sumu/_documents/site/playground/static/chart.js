// The visual language that all pictures share: a column for each slot, and boxes in rows.
/* exported Chart */
"use strict";

const ROW = 30;
const NARROWEST_COLUMN = 22;
const WIDEST_COLUMN = 68;

/** @typedef {{label: string, colour: string, late?: boolean, marked?: boolean}} Box */

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

/** @type {(job: number) => Box} Dummy jobs, numbered below zero, are pale. */
const jobBox = (job) => ({ label: letter(job), colour: job < 0 ? "var(--pale)" : `var(--job-${job})` });

/** @type {(parent: Element, tag: string, attributes: Attributes, text?: string) => SVGElement} */
function addShape(parent, tag, attributes, text = "") {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(shape, attributes);
  shape.textContent = text;
  return parent.appendChild(shape);
}

/**
 * Write in a box or a vertex. A label that is too wide gets smaller, and then narrower.
 * @type {(parent: Element, x: number, y: number, label: string, room: number) => void}
 */
function addLabel(parent, x, y, label, room) {
  const text = addShape(parent, "text", { x, y }, label);
  if (label.length * 12 > room) text.classList.add("small");
  if (label.length * 8 > room) setAttributes(text, { textLength: room - 2, lengthAdjust: "spacingAndGlyphs" });
}

/** A drawing in pixels, so that its text is never scaled. One that is too wide scrolls. */
class Chart {
  /**
   * Replace the drawing in an element. Rows are counted from 0 at the top.
   * @param {string} id
   * @param {string} description The picture's facts, for a reader who cannot see it.
   * @param {{first: number, last: number, rows: number, left?: number, right?: number}} extent
   */
  constructor(id, description, { first, last, rows, left = 42, right = 4 }) {
    this.holder = byId(id);
    this.first = first;
    this.last = last;
    this.left = left;
    const columns = last - first + 1;
    const share = Math.floor((this.holder.clientWidth - left - right) / columns);
    this.column = clamp(share, NARROWEST_COLUMN, WIDEST_COLUMN);
    this.holder.querySelector("svg")?.remove();
    const [width, height] = [left + columns * this.column + right, rows * ROW];
    const viewBox = `0 0 ${width} ${height}`;
    this.svg = addShape(this.holder, "svg", { width, height, viewBox, role: "img", "aria-label": description });
  }

  /** @type {(slot: number) => number} The middle of a slot's column. */
  x(slot) {
    return this.left + (slot - this.first + 0.5) * this.column;
  }

  /** @type {(row: number) => number} The middle of a row. */
  y(row) {
    return (row + 0.5) * ROW;
  }

  /** @type {(tag: string, attributes: Attributes, text?: string) => SVGElement} */
  add(tag, attributes, text) {
    return addShape(this.svg, tag, attributes, text);
  }

  /** @type {(slot: number, row: number, text: string, kind?: string) => void} */
  text(slot, row, text, kind = "") {
    this.add("text", { x: this.x(slot), y: this.y(row), class: kind }, text);
  }

  /** @type {(row: number, text: string, kind?: string) => void} Write in the left margin. */
  label(row, text, kind = "") {
    this.add("text", { x: this.left - 5, y: this.y(row), class: `label ${kind}` }, text);
  }

  /** @type {(kind: string, ...points: [slot: number, row: number][]) => void} */
  line(kind, ...points) {
    const pixels = points.map(([slot, row]) => `${this.x(slot)},${this.y(row)}`);
    this.add("polyline", { points: pixels.join(" "), class: kind });
  }

  /** @type {(row: number) => void} Lead the eye along a row. */
  guide(row) {
    this.line("guide", [this.first - 0.5, row], [this.last + 0.5, row]);
  }

  /** @type {(slot: number, row: number) => void} */
  deadline(slot, row) {
    this.line("deadline", [slot + 0.5, row - 0.48], [slot + 0.5, row + 0.48]);
  }

  /** @type {(slot: number, kind: string, rows: number) => void} Tint the top rows of a column. */
  tint(slot, kind, rows) {
    this.add("rect", { x: this.x(slot - 0.5), width: this.column, height: rows * ROW, class: kind });
  }

  /** @type {(slot: number, row: number, box: Box) => SVGElement} Draw one operation. */
  box(slot, row, { label, colour, late = false, marked = false }) {
    const box = this.add("g", { class: "box", style: `--fill: ${colour}` });
    box.classList.toggle("late", late);
    box.classList.toggle("marked", marked);
    const outline = { x: this.x(slot - 0.5) + 1.5, y: row * ROW + 2, width: this.column - 3, height: ROW - 4 };
    addShape(box, "rect", outline);
    if (late) addShape(box, "rect", { ...outline, class: "hatching" });
    addLabel(box, this.x(slot), this.y(row), label, outline.width);
    return box;
  }

  /** @type {(top: number, m: number, matchings: Matching[]) => void} Matching i fills the row of machine i. */
  machines(top, m, matchings) {
    for (const machine of range(0, m - 1)) {
      this.guide(top + machine);
      this.label(top + machine, `M${machine + 1}`);
      for (const [slot, job] of matchings[machine] ?? []) this.box(slot, top + machine, jobBox(job));
    }
  }

  /** @type {(row: number, name?: string) => void} Number the slots; three digits take two columns. */
  axis(row, name = "slot") {
    this.line("axis", [this.first - 0.5, row - 0.5], [this.last + 0.5, row - 0.5]);
    this.label(row, name, "muted");
    const numbered = range(this.first, this.last).filter((slot) => slot < 100 || slot % 2 === 0);
    for (const slot of numbered) this.text(slot, row, String(slot), "tick");
  }

  /**
   * Lay a button or a slider over some slots of a row.
   * @type {(control: HTMLElement, first: number, last: number, row: number) => void}
   */
  cover(control, first, last, row) {
    control.style.left = `${this.x(first - 0.5)}px`;
    control.style.top = `${row * ROW}px`;
    control.style.width = `${(last - first + 1) * this.column}px`;
    control.style.height = `${ROW}px`;
  }

  /** @type {(slot: number) => void} Scroll sideways until a slot is in view. */
  reveal(slot) {
    const { scrollLeft, clientWidth } = this.holder;
    this.holder.scrollLeft = clamp(scrollLeft, this.x(slot + 2) - clientWidth, this.x(slot - 2) - this.left);
  }
}
