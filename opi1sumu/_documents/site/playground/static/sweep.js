// The backward sweep of lemma 4, a slot at a time, and its table.
/* exported showSweep */
"use strict";

const sweepStepper = new Stepper("sweep");

/** @type {(w: Working, count: number) => void} Sweep the `count` latest jobs. */
function showSweep(w, count) {
  const { m, last } = w;
  const placed = heights(w.latestDue(count), m, last);
  const carry = carries(placed, m);
  const front = frontOf(w.latestDue(count), m, last);
  const gets = placed.map((h, t) => h + carry[t + 1]);
  const levels = Math.max(m + 1, ...placed.slice(1), Math.min(Math.max(...gets), MOST_LEVELS));

  /** @type {(slot: number) => Frame} */
  function frameAt(slot) {
    const sizes = [...placed.slice(0, slot), gets[slot], ...front.slice(slot + 1)];
    function draw() {
      const piles = unitPiles(sizes);
      for (const carried of piles[slot].slice(placed[slot])) carried.label = "a";
      const tints = new Map([[slot, "current"]]);
      new Piles("sweep-piles", `Sizes from slot 0: ${sizes.join(", ")}.`, piles, { m, levels, tints }).reveal(slot);
    }
    return { sentence: sweepSentence(slot, placed[slot], carry[slot + 1], m), draw };
  }

  say("sweep-jobs", latestJobs(count, w.n));
  sweepStepper.show(range(0, last).reverse().map(frameAt));
  fillTable("sweep-table", {
    Slot: range(0, last),
    "Height h": placed,
    "Carry a": ["–", ...carry.slice(1, -1)],
    "Front f": front,
  });
}

/** @type {(slot: number, h: number, a: number, m: number) => string} */
function sweepSentence(slot, h, a, m) {
  const sum = `Slot ${slot}: h + a = ${h} + ${a}`;
  if (slot > 0 && h + a > m) return `${sum} > ${m}, so keep ${m} and carry ${h + a - m}.`;
  if (slot > 0) return `${sum} ≤ ${m}, so keep ${h + a} and carry 0.`;
  if (h + a > 0) return `${sum} = ${h + a}. It has no room, so these jobs do not fit.`;
  return `${sum} = 0. It stays empty, so these jobs fit.`;
}
