// The end of the reader's run: their front beside the sweep's, and what that shows.
/* exported showEnding */
"use strict";

/** @type {(run: Run) => void} */
function showEnding(run) {
  const { slots, front, endings, w } = run;
  const options = { m: w.m, levels: clamp(front[0], w.m, MOST_LEVELS) };
  const before = endings.at(-2);
  byId("run-before").hidden = !before;
  if (before) new Piles("run-before-piles", spelled(before), jobPiles(before), options);
  new Piles("run-end-piles", spelled(slots), jobPiles(slots), options);
  new Piles("run-sweep-piles", `Sizes from slot 0: ${front.join(", ")}.`, unitPiles(front), options);
  fillTable("run-fronts", { Slot: range(0, w.last), Yours: sizesOf(slots), Sweep: front });
  say("run-verdict", verdictSentence(run));
}

/** @type {(run: Run) => string} It reports what the runs gave, and takes no lemma on trust. */
function verdictSentence({ slots, front, endings, count, w }) {
  const same = String(sizesOf(slots)) === String(front);
  const who = latestJobs(count, w.n);
  const sentences = [
    same ? "The two fronts are the same." : "The two fronts differ.",
    slots[0].length > 0
      ? `Slot 0 holds ${counted(slots[0].length, "operation")}, so no schedule has ${who} on time.`
      : `Slot 0 is empty, so ${who} can be on time.`,
  ];
  if (endings.length === 1) sentences.push("Start again, and try for another front.");
  if (endings.length > 1) {
    const layouts = new Set(endings.map(spelled)).size;
    const fronts = new Set(endings.map((ending) => String(sizesOf(ending)))).size;
    const tally = `${counted(layouts, "layout")} of the letters, and ${counted(fronts, "front")}`;
    sentences.push(`Your ${endings.length} runs gave ${tally}. That is lemma 1: the order does not matter.`);
  }
  return sentences.join(" ");
}
