// The end of the reader's run: what it shows, and their front beside the sweep's.
/* exported binSentence, lessonSentence, resultSentence, showFronts */
"use strict";

/** @type {(run: Run) => void} */
function showFronts(run) {
  const { slots, front, endings, w } = run;
  /** @type {(id: string, description: string, piles: Box[][]) => void} */
  function draw(id, description, piles) {
    new Piles(id, description, piles, { m: w.m, levels: clamp(front[0], w.m, MOST_LEVELS) }).revealPiles();
  }
  const before = endings.at(-2);
  byId("run-before").hidden = !before;
  sizePanels("run-panels", w);
  if (before) draw("run-before-piles", spelled(before.slots), jobPiles(before.slots));
  byId("run-before-spills").hidden = !before;
  say("run-before-moves", before?.moves ?? "");
  say("run-moves", spelledMoves(run.moves));
  draw("run-end-piles", spelled(slots), jobPiles(slots));
  draw("run-sweep-piles", `Sizes from slot 0: ${front.join(", ")}.`, unitPiles(front));
  fillTable("run-fronts", { Slot: range(0, w.last), Yours: sizesOf(slots), Sweep: front });
}

/** @type {(run: Run) => string} It reports what the run gave, and takes no lemma on trust. */
function resultSentence(run) {
  const same = String(sizesOf(run.slots)) === String(run.front);
  const front = same ? "the same front as the sweep" : "another front than the sweep";
  return `Your run ends after ${counted(run.moves.length, "spill")}, with ${front}. ${binSentence(run)}`;
}

/** @type {(run: Run) => string} */
function binSentence({ slots, count, w }) {
  const who = latestJobs(count, w.n);
  if (slots[0].length === 0) return `Slot 0 is empty, so ${who} can be on time.`;
  return `Slot 0 holds ${counted(slots[0].length, "operation")}, so no schedule has ${who} on time.`;
}

/** @type {(run: Run) => string} Lemma 1 shows once two runs differ, if only in the order of their moves. */
function lessonSentence({ endings, isRepetition }) {
  if (isRepetition) return "You have made the same moves before, so this is no new run. Play again with other choices.";
  if (endings.length === 1) return "Can other choices give another front? Play again.";
  const layouts = new Set(endings.map(({ slots }) => spelled(slots))).size;
  const fronts = new Set(endings.map(({ slots }) => String(sizesOf(slots)))).size;
  const tally = `${counted(layouts, "layout")} of the letters, and ${counted(fronts, "front")}`;
  return `Your ${endings.length} runs gave ${tally}. That is lemma 1: the order does not matter.`;
}
