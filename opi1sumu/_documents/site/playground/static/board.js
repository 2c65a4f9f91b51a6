// The board on which the reader plays a run, by pointer or by keyboard.
/* exported Board */
"use strict";

class Board {
  /**
   * @param {Working} w
   * @param {() => void} change Called when the reader chooses other jobs to play with.
   */
  constructor(w, change) {
    this.run = new Run(w, w.n);
    /** @type {HTMLElement[][]} The button over each box, by slot and level. */
    this.buttons = [];
    this.offerJobs();
    byId("run-jobs").addEventListener("change", () => {
      this.run = new Run(this.run.w, Number(field("run-jobs").value));
      change();
    });
    onPress("run-undo", (click) => this.rewind(this.run.moves.length - 1, click));
    onPress("run-again", (click) => this.rewind(0, click));
    onPress("run-finish", () => {
      this.run.finishAtRandom();
      this.draw();
      revealStatus();
    });
  }

  /** @type {(w: Working) => void} Another instance starts another run. */
  start(w) {
    this.run = new Run(w, w.n);
    this.offerJobs();
  }

  /** Offer all jobs, the k + 1 latest, which just fail, and the k latest, which fit. */
  offerJobs() {
    const { n, k } = this.run.w;
    const counts = new Set([n, ...[k + 1, k].filter((count) => count > 0 && count < n)]);
    const options = [...counts].map((count) => element("option", { value: count }, latestJobs(count, n)));
    byId("run-jobs").replaceChildren(...options);
  }

  /** @type {(count: number, click: MouseEvent) => void} */
  rewind(count, click) {
    // The last move may have scrolled these buttons under the pointer.
    if (this.run.isFinished && isRepeat(click)) return;
    this.run.rewind(count);
    this.draw();
  }

  draw() {
    const { run } = this;
    const move = run.moves.at(-1);
    const chart = this.drawPiles();
    if (move) chart.arrow(move);
    if (run.isOver) chart.revealPiles();
    else chart.reveal(this.nextSource(move?.source ?? 0));
    this.layButtons(chart);
    byId("run-sentence").classList.remove("refusal");
    say("run-progress", progressSentence(run));
    say("run-lesson", run.isFinished ? lessonSentence(run) : "");
    enable("run-undo", run.moves.length > 0);
    enable("run-again", run.moves.length > 0);
    enable("run-finish", !run.isOver);
    say("run-again", run.isFinished ? "Play again" : "Start again");
    byId("run-again").classList.toggle("main", run.isFinished);
    byId("run-end").hidden = !run.isFinished;
    if (run.isFinished) showFronts(run);
  }

  /** @type {(refused?: Spill) => Piles} The jobs that may move stand out, and a refused one is marked. */
  drawPiles(refused) {
    const { run } = this;
    const { slots, placed, front, isOver, w } = run;
    /** @type {(job: number, slot: number) => string} */
    function look(job, slot) {
      if (job === refused?.job && (slot === refused.source || slot === refused.target)) return "faded refused";
      if (isOver) return "";
      return run.mayMove(job, slot) ? "movable" : "faded";
    }
    const levels = Math.max(w.m + 1, ...sizesOf(placed).slice(1), Math.min(front[0], MOST_LEVELS));
    const tints = new Map(overflowing(slots, w.m).map((slot) => [slot, "current"]));
    return new Piles("run-piles", spelled(slots), jobPiles(slots, look), { m: w.m, levels, tints });
  }

  /** @type {(source: number) => number} Where play goes on: the first slot from `source` on that overflows. */
  nextSource(source) {
    const over = overflowing(this.run.slots, this.run.w.m);
    return over.find((slot) => slot >= source) ?? Math.max(...over);
  }

  /** @type {(slot: number) => number} The level of the highest job that may move, or −1. */
  topMovable(slot) {
    return this.run.slots[slot].map((job) => this.run.mayMove(job, slot)).lastIndexOf(true);
  }

  /** @type {(chart: Piles) => void} The keyboard's focus stays in its place, if that still has a box. */
  layButtons(chart) {
    const hasFocus = (/** @type {HTMLElement} */ button) => button === document.activeElement;
    const focusSlot = this.buttons.findIndex((pile) => pile.some(hasFocus));
    const focusLevel = this.buttons[focusSlot]?.findIndex(hasFocus);
    this.buttons = this.run.slots.map((jobs, slot) =>
      jobs.slice(0, chart.levels).map((_, level) => this.makeButton(chart, slot, level)),
    );
    byId("run-boxes").replaceChildren(...this.buttons.flat());
    const successor = this.buttons[focusSlot]?.[focusLevel];
    successor?.focus({ preventScroll: true });
    if (successor?.matches(":focus-visible")) chart.reveal(focusSlot);
  }

  /** @type {(chart: Piles, slot: number, level: number) => HTMLElement} */
  makeButton(chart, slot, level) {
    const jobs = this.run.slots[slot];
    const button = element("button", {
      type: "button",
      tabindex: level === this.topMovable(slot) ? 0 : -1,
      "aria-label": `Spill ${letter(jobs[level])} from slot ${slot}`,
      "aria-disabled": String(!this.run.mayMove(jobs[level], slot)),
    });
    chart.cover(button, slot, slot, chart.row(level));
    button.addEventListener("click", (event) => {
      if (this.run.isFinished || isRepeat(event)) return;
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
      this.drawPiles(move).reveal(move.target, source);
      byId("run-sentence").classList.add("refusal");
      say("run-progress", `${letter(job)} cannot move. ${refusal}`);
    } else {
      this.draw();
    }
    if (refusal || this.run.isOver) revealStatus();
    return !refusal;
  }

  /** @type {(source: number) => void} The keyboard goes on from a job that may move. */
  focusNear(source) {
    if (this.run.isOver) {
      // Not to “Play again”, where one Enter too many would wipe out the result.
      byId("run-sentence").focus();
      return;
    }
    const slot = this.nextSource(source);
    this.buttons[slot][this.topMovable(slot)].focus();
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

/** What is said under the board, and the buttons, may lie just below the fold. */
function revealStatus() {
  byId("run-status").scrollIntoView({ block: "nearest" });
}

/** @type {(run: Run) => string} */
function progressSentence(run) {
  const { slots, moves, isOver, w } = run;
  const move = moves.at(-1);
  const state = overflowSentence(slots, w.m);
  if (move) return `${spillSentence(move)} ${isOver ? resultSentence(run) : state}`;
  if (!isOver) return `${state} Your move.`;
  const advice = `For something to spill, let ${w.m + 1} jobs be due ${w.m}.`;
  return `No slot from 1 on overflows, so there is no move to make. ${binSentence(run)} ${advice}`;
}
