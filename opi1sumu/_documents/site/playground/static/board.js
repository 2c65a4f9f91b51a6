// The board on which the reader plays a run, by pointer or by keyboard.
/* exported Board */
"use strict";

class Board {
  /** @param {Working} w */
  constructor(w) {
    this.run = new Run(w, w.n);
    /** @type {HTMLElement[][]} The button over each box, by slot and level. */
    this.buttons = [];
    this.offerJobs();
    byId("run-jobs").addEventListener("change", () => {
      this.run = new Run(this.run.w, Number(field("run-jobs").value));
      this.show(this.run.w);
    });
    onPress("run-undo", () => this.rewind(this.run.moves.length - 1));
    onPress("run-again", () => this.rewind(0));
    onPress("run-finish", () => {
      this.run.finishAtRandom();
      this.draw();
    });
  }

  /** @type {(w: Working) => void} Another instance starts another run. */
  show(w) {
    if (w !== this.run.w) {
      this.run = new Run(w, w.n);
      this.offerJobs();
    }
    this.draw();
    showSweep(w, this.run.count);
  }

  /** Offer all jobs, the k + 1 latest, which just fail, and the k latest, which fit. */
  offerJobs() {
    const { n, k } = this.run.w;
    const counts = new Set([n, ...[k + 1, k].filter((count) => count > 0 && count < n)]);
    const options = [...counts].map((count) => element("option", { value: count }, latestJobs(count, n)));
    byId("run-jobs").replaceChildren(...options);
  }

  /** @type {(count: number) => void} */
  rewind(count) {
    this.run.rewind(count);
    this.draw();
  }

  draw() {
    const { run } = this;
    const move = run.moves.at(-1);
    const chart = this.drawPiles((job, slot) => job === move?.job && slot === move.target);
    if (move) chart.arrow(move);
    else chart.reveal(overflowing(run.slots, run.w.m)[0] ?? 0);
    this.buttons = run.slots.map((jobs, slot) =>
      jobs.slice(0, chart.levels).map((_, level) => this.makeButton(chart, slot, level)),
    );
    byId("run-boxes").replaceChildren(...this.buttons.flat());
    byId("run-sentence").classList.remove("refusal");
    say("run-sentence", progressSentence(run));
    enable("run-undo", run.moves.length > 0);
    enable("run-again", run.moves.length > 0);
    enable("run-finish", !run.isOver);
    byId("run-end").hidden = !run.isOver;
    if (run.isOver) showEnding(run);
  }

  /** @type {(marked: (job: number, slot: number) => boolean) => Piles} */
  drawPiles(marked) {
    const { slots, placed, front, w } = this.run;
    const levels = Math.max(w.m + 1, ...sizesOf(placed).slice(1), Math.min(front[0], MOST_LEVELS));
    const tints = new Map(overflowing(slots, w.m).map((slot) => [slot, "current"]));
    return new Piles("run-piles", spelled(slots), jobPiles(slots, marked), { m: w.m, levels, tints });
  }

  /** @type {(chart: Piles, slot: number, level: number) => HTMLElement} */
  makeButton(chart, slot, level) {
    const jobs = this.run.slots[slot];
    const overflows = slot > 0 && jobs.length > this.run.w.m;
    const button = element("button", {
      type: "button",
      class: overflows ? "movable" : "",
      tabindex: overflows && level === jobs.length - 1 ? 0 : -1,
      "aria-label": `Spill ${letter(jobs[level])} from slot ${slot}`,
    });
    chart.cover(button, slot, slot, chart.row(level));
    button.addEventListener("click", (event) => {
      const byKeyboard = event.detail === 0;
      if (this.pick(jobs[level], slot) && byKeyboard) this.focusNear(slot);
    });
    button.addEventListener("keydown", (event) => this.pressKey(event, slot, level));
    return button;
  }

  /** @type {(job: number, source: number) => boolean} Say whether the job moved. */
  pick(job, source) {
    const move = this.run.moveOf(job, source);
    const refusal = this.run.attempt(move);
    if (refusal) {
      this.drawPiles((other, slot) => other === job && (slot === source || slot === move.target));
      byId("run-sentence").classList.add("refusal");
      say("run-sentence", `${letter(job)} cannot move. ${refusal}`);
      return false;
    }
    this.draw();
    return true;
  }

  /** @type {(source: number) => void} The keyboard goes on from a slot that still overflows. */
  focusNear(source) {
    const over = overflowing(this.run.slots, this.run.w.m);
    const next = over.find((slot) => slot >= source) ?? over.at(-1);
    const focused = next === undefined ? byId("run-sentence") : this.buttons[next].at(-1);
    focused?.focus();
  }

  /** @type {(event: KeyboardEvent, slot: number, level: number) => void} */
  pressKey(event, slot, level) {
    /** @type {(piles: HTMLElement[][]) => HTMLElement | undefined} The nearest box in the first pile. */
    const beside = (piles) => piles.find((pile) => pile.length > 0)?.slice(0, level + 1).at(-1);
    /** @type {Record<string, HTMLElement | undefined>} */
    const byKey = {
      ArrowUp: this.buttons[slot][level + 1],
      ArrowDown: this.buttons[slot][level - 1],
      ArrowLeft: beside(this.buttons.slice(0, slot).reverse()),
      ArrowRight: beside(this.buttons.slice(slot + 1)),
    };
    if (!(event.key in byKey) || event.altKey || event.metaKey) return;
    event.preventDefault();
    byKey[event.key]?.focus();
  }
}

/** @type {(run: Run) => string} */
function progressSentence({ slots, moves, isOver, w }) {
  const move = moves.at(-1);
  const state = overflowSentence(slots, w.m);
  if (move && isOver) return `${spillSentence(move)} That ends your run, after ${counted(moves.length, "spill")}.`;
  if (move) return `${spillSentence(move)} ${state}`;
  if (isOver) return `${state} For something to spill, let ${w.m + 1} jobs be due ${w.m}.`;
  return `${state} Your move.`;
}
