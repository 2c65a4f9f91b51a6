// A run of chapter 2 in which the reader makes the spills. However they choose, lemma 1 holds.
/* exported Run, sizesOf */
"use strict";

/** @type {(slots: Slots) => number[]} */
const sizesOf = (slots) => slots.map((jobs) => jobs.length);

/** @type {(slots: Slots, move: Spill, m: number) => string} Why a spill is illegal, or "". */
function refusalOf(slots, { job, source, target }, m) {
  if (source === 0) return "Slot 0 is a bin, and nothing leaves it.";
  if (slots[source].length <= m) {
    return `Slot ${source} does not overflow: it holds ${counted(slots[source].length, "job")}, and may hold ${m}.`;
  }
  if (target > 0 && slots[target].includes(job)) {
    return (
      `The nearest room is in slot ${target}, which holds ${letter(job)} already. ` +
      `A job cannot be on two machines at once, so pick another from slot ${source}.`
    );
  }
  return "";
}

/** @type {(moves: Spill[]) => string} */
const spelledMoves = (moves) =>
  moves.map(({ job, source, target }) => `${letter(job)}\u00a0${source}→${target}`).join(", ");

class Run {
  /**
   * @param {Working} w
   * @param {number} count How many of the latest jobs are placed.
   */
  constructor(w, count) {
    this.w = w;
    this.count = count;
    this.placed = allPlaced(w.capped, w.order.slice(0, count), w.m, w.last);
    this.front = frontOf(w.latestDue(count), w.m, w.last);
    this.slots = structuredClone(this.placed);
    /** @type {Spill[]} */
    this.moves = [];
    /** @type {{moves: string, slots: Slots}[]} The finished runs, the latest last. No two have the same moves. */
    this.endings = [];
    /** Whether the latest finished run had the moves of an earlier one. */
    this.isRepetition = false;
  }

  get isOver() {
    return overflowing(this.slots, this.w.m).length === 0;
  }

  /** Jobs that overflow no slot as placed leave the reader no run to finish. */
  get isFinished() {
    return this.isOver && this.moves.length > 0;
  }

  /** @type {(job: number, source: number) => Spill} */
  moveOf(job, source) {
    return { job, source, target: nearestRoom(this.slots, source, this.w.m) };
  }

  /** @type {(job: number, source: number) => boolean} */
  mayMove(job, source) {
    return refusalOf(this.slots, this.moveOf(job, source), this.w.m) === "";
  }

  /** @type {(move: Spill) => string} Make a spill if it is legal, or else say why it is not. */
  attempt(move) {
    const refusal = refusalOf(this.slots, move, this.w.m);
    if (refusal) return refusal;
    spill(this.slots, move);
    this.moves.push(move);
    if (this.isOver) this.recordEnding();
    return "";
  }

  recordEnding() {
    const moves = spelledMoves(this.moves);
    const others = this.endings.filter((ending) => ending.moves !== moves);
    this.isRepetition = others.length < this.endings.length;
    this.endings = [...others, { moves, slots: structuredClone(this.slots) }];
  }

  /** @type {(count: number) => void} Go back until only `count` spills are made. */
  rewind(count) {
    this.moves = this.moves.slice(0, count);
    this.slots = structuredClone(this.placed);
    for (const move of this.moves) spill(this.slots, move);
  }

  finishAtRandom() {
    while (!this.isOver) {
      const source = anyOf(overflowing(this.slots, this.w.m));
      this.attempt(this.moveOf(anyOf(this.slots[source]), source));
    }
  }
}
