// The visual language that all pictures share: a column for each slot, and boxes in rows.
/* exported Chart, sizePanels */
"use strict";

const ROW = 30;
const NARROWEST_COLUMN = 22;
const WIDEST_COLUMN = 68;

/** @typedef {{label: string, colour: string, late?: boolean, look?: string}} Box */

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

/** @type {(job: number) => Box} Dummy jobs, numbered below zero, are pale. */
const jobBox = (job) => ({ label: letter(job), colour: job < 0 ? "var(--pale)" : `var(--job-${job})` });

/** @typedef {{drawing: Layer, margin: Layer}} Layers */
/** @type {Map<string, Layers>} Those of each picture so far, by its id. */
const layers = new Map();

/** @type {(id: string) => Layers} */
function layersOf(id) {
  const found = layers.get(id) ?? {
    drawing: new Layer(byId(id), { class: "drawing", role: "img" }),
    // The margin is the drawing's left strip, so that the two shrink alike on paper.
    margin: new Layer(byId(id), { class: "margin", "aria-hidden": "true", preserveAspectRatio: "xMinYMin slice" }),
  };
  layers.set(id, found);
  return found;
}

/** @type {(id: string, w: Working) => void} Panels stand side by side only if each has room for its slots. */
function sizePanels(id, { last }) {
  byId(id).style.setProperty("--panel", `${60 + (last + 1) * NARROWEST_COLUMN}px`);
}

/** A drawing in pixels, so that its text is never scaled. One that is too wide scrolls under its left margin. */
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
    this.room = this.holder.clientWidth;
    const share = Math.floor((this.room - left - right) / columns);
    this.column = clamp(share, NARROWEST_COLUMN, WIDEST_COLUMN);
    this.width = left + columns * this.column + right;
    const size = { height: rows * ROW, viewBox: `0 0 ${this.width} ${rows * ROW}` };
    const { drawing, margin } = layersOf(id);
    this.drawing = drawing;
    this.margin = margin;
    this.drawing.begin({ ...size, width: this.width, "aria-label": description });
    this.margin.begin({ ...size, width: left });
    // By then the caller has added its shapes, and nothing is painted yet.
    queueMicrotask(() => this.finish());
  }

  finish() {
    this.drawing.end();
    this.margin.end();
    markEdges(this.holder);
  }

  /** @type {(slot: number) => number} The middle of a slot's column. */
  x(slot) {
    return this.left + (slot - this.first + 0.5) * this.column;
  }

  /** @type {(row: number) => number} The middle of a row. */
  y(row) {
    return (row + 0.5) * ROW;
  }

  /** @type {(tag: string, attributes: Attributes, text?: string) => void} */
  add(tag, attributes, text) {
    this.drawing.add(tag, attributes, text);
  }

  /** @type {(slot: number, row: number, text: string, kind?: string) => void} */
  text(slot, row, text, kind = "") {
    this.add("text", { x: this.x(slot), y: this.y(row), class: kind }, text);
  }

  /** @type {(row: number, text: string, kind?: string) => void} Write in the left margin. */
  label(row, text, kind = "") {
    this.margin.add("text", { x: this.left - 5, y: this.y(row), class: `label ${kind}` }, text);
  }

  /** @type {(slot: number, row: number, text: string, kind: string) => void} Keep a text within the part in view. */
  callout(slot, row, text, kind) {
    const half = 5 * text.length;
    const { scrollLeft } = this.holder;
    const x = clamp(this.x(slot), scrollLeft + this.left + half, scrollLeft + Math.min(this.room, this.width) - half);
    this.add("text", { x, y: this.y(row), class: kind }, text);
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

  /** @type {(slot: number, kind: string, end: number, start?: number) => void} Tint some rows of a column. */
  tint(slot, kind, end, start = 0) {
    const area = { x: this.x(slot - 0.5), y: start * ROW, width: this.column, height: (end - start) * ROW };
    this.add("rect", { ...area, class: kind });
  }

  /** @type {(slot: number, row: number, box: Box) => SVGElement} Draw one operation. */
  box(slot, row, { label, colour, late = false, look = "" }) {
    const outline = { x: this.x(slot - 0.5) + 1.5, y: row * ROW + 2, width: this.column - 3, height: ROW - 4 };
    return this.drawing.put([outline.x, outline.y, outline.width, label, colour, late, look], () => {
      const box = shape("g", { class: `box ${look}`, style: `--fill: ${colour}` });
      box.classList.toggle("late", late);
      box.append(shape("rect", outline));
      if (late) box.append(shape("rect", { ...outline, class: "hatching" }));
      addLabel(box, this.x(slot), this.y(row), label, outline.width);
      return box;
    });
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

  /** @type {(...slots: number[]) => void} Scroll sideways to show some slots. If not all fit, the later ones win. */
  reveal(...slots) {
    if (this.width <= this.room) return;
    let scroll = this.holder.scrollLeft;
    for (const slot of slots) scroll = clamp(scroll, this.x(slot + 2.5) - this.room, this.x(slot - 1.5) - this.left);
    this.holder.scrollLeft = scroll;
  }
}
