// Pictures of slots as piles of operations.
/* exported MOST_LEVELS, Piles, jobPiles, unitPiles */
"use strict";

/** Slot 0 and the carry can reach hundreds of units. They alone make no picture taller than this. */
const MOST_LEVELS = 12;

/** @type {(slots: Slots, look?: (job: number, slot: number) => string) => Box[][]} A look is a CSS class. */
function jobPiles(slots, look = () => "") {
  return slots.map((jobs, slot) => jobs.map((job) => ({ ...jobBox(job), look: look(job, slot) })));
}

/** @type {(sizes: number[]) => Box[][]} */
const unitPiles = (sizes) => sizes.map((size) => range(1, size).map(() => ({ label: "", colour: "var(--pale)" })));

/** Piles under a line at the capacity: m, and zero for slot 0. */
class Piles extends Chart {
  /**
   * @param {string} id
   * @param {string} description
   * @param {Box[][]} piles
   * @param {{m: number, levels: number, tints?: Map<number, string>}} options
   */
  constructor(id, description, piles, { m, levels, tints = new Map() }) {
    const last = piles.length - 1;
    // The top row is for an arrow, and the bottom one for the axis.
    super(id, description, { first: 0, last, rows: levels + 2 });
    this.levels = levels;
    this.tint(0, "bin", levels + 1);
    for (const [slot, kind] of tints) this.tint(slot, kind, levels + 1);
    this.boxes = piles.map((pile, slot) =>
      this.shortened(pile).map((box, level) => this.box(slot, this.row(level), { ...box, late: slot === 0 })),
    );
    const [floor, ceiling] = [this.row(-0.5), this.row(m - 0.5)];
    this.line("limit", [-0.5, floor], [0.5, floor], [0.5, ceiling], [last + 0.5, ceiling]);
    this.label(ceiling, `m = ${m}`, "warning");
    this.axis(levels + 1);
  }

  /** @type {(level: number) => number} Levels are counted from 0 at the bottom. */
  row(level) {
    return this.levels - level;
  }

  /** @type {(pile: Box[]) => Box[]} Let one box stand for the top of a pile that is too tall. */
  shortened(pile) {
    if (pile.length <= this.levels) return pile;
    const shown = pile.slice(0, this.levels - 1);
    return [...shown, { ...pile[shown.length], label: `+${pile.length - shown.length}`, colour: "var(--pale)" }];
  }

  /** Show the piles, from the earliest on. */
  revealPiles() {
    this.reveal(...[...this.boxes.keys()].filter((slot) => this.boxes[slot].length > 0).reverse());
  }

  /** @type {(move: Spill) => void} Draw the spill that was just made, and let its box slide in. */
  arrow({ source, target }) {
    const [from, to] = [source, target].map((slot) => this.row(this.boxes[slot].length - 0.4));
    this.line("arrow", [source, from], [source, -0.3], [target, -0.3], [target, to - 0.2]);
    this.add("path", { d: `M${this.x(target)} ${this.y(to)}l-5 -10h10z`, class: "arrowhead" });
    const moved = this.boxes[target].at(-1);
    moved?.style.setProperty("--from", `${this.x(source) - this.x(target)}px ${this.y(from - 1) - this.y(to)}px`);
    moved?.classList.add("moved");
    this.reveal(source, target);
  }
}
