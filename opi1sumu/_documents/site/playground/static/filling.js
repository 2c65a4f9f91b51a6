// The algorithm's placings and spills, with a sentence for each.
/* exported fillingFrames */
"use strict";

/** @type {(w: Working) => Frame[]} */
function fillingFrames(w) {
  const { m } = w;
  const slots = emptySlots(w.last);
  /** @type {Frame[]} */
  const frames = [];

  /** @type {(sentence: string, shown: Slots, job?: number, marked?: number[], move?: Spill) => void} */
  function addFrame(sentence, shown, job, marked = [], move) {
    const piles = jobPiles(shown, (other, slot) => (other === job && marked.includes(slot) ? "marked" : ""));
    const description = spelled(shown);
    function draw() {
      const chart = new Piles("filling-piles", description, piles, { m, levels: m + 1 });
      if (move) chart.arrow(move);
      else if (marked.length > 0) chart.reveal(...marked);
      else chart.revealPiles();
    }
    frames.push({ sentence, draw });
  }

  for (const [job, moves] of w.history) {
    const deadline = w.capped[job];
    place(slots, job, deadline, m);
    const placed = `Place ${letter(job)} in its window, ${span(deadline - m + 1, deadline)}.`;
    addFrame(`${placed} ${overflowSentence(slots, m)}`, slots, job, windowOf(deadline, m));
    for (const move of moves) {
      spill(slots, move);
      addFrame(spillSentence(move), slots, move.job, [move.target], move);
    }
  }
  addFrame(stopSentence(w), range(0, w.last).map((slot) => w.slots[slot] ?? []));
  return frames;
}

/** @type {(slots: Slots, m: number) => number[]} */
const overflowing = (slots, m) => range(1, slots.length - 1).filter((slot) => slots[slot].length > m);

/** @type {(slots: Slots, m: number) => string} */
function overflowSentence(slots, m) {
  const over = overflowing(slots, m);
  if (over.length === 0) return "No slot overflows.";
  return agreeing(over.length, `Slot ${over[0]} overflows.`, `Slots ${listed(over)} overflow.`);
}

/** @type {(move: Spill) => string} */
function spillSentence({ job, source, target }) {
  const move = `Spill ${letter(job)} from slot ${source} to slot ${target}`;
  if (target === 0) return `${move}, since no earlier slot has room.`;
  if (target === source - 1) return `${move}.`;
  return `${move}, past the full ${span(target + 1, source - 1)}.`;
}

/** @type {(w: Working) => string} */
function stopSentence(w) {
  if (w.k === w.n) return `Every job is in, and slot 0 is empty. So k = ${w.k}.`;
  const [failed, ...untried] = w.late;
  const sentences = [
    w.history.has(failed)
      ? `${letter(failed)} does not fit: undo its moves and stop.`
      : `${letter(failed)} needs ${counted(w.m, "slot")} and is due ${shortNumber(w.deadlines[failed])}, so stop.`,
  ];
  if (untried.length > 0) {
    const are = agreeing(untried.length, "is", "are");
    sentences.push(`${listed(untried.map(letter).sort())} ${are} due no later, and ${are} not tried.`);
  }
  return [...sentences, `That leaves k = ${counted(w.k, "job")} on time.`].join(" ");
}
