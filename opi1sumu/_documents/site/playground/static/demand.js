// Demand against capacity, and the largest excess, which lemma 5 finds again in slot 0.
/* exported showDemand */
"use strict";

const AXIS_ROW = 7.6;

/** @typedef {{forced: number[], slot: number, excess: number}} Demand With the slot that a sentence is about. */

/** @type {(w: Working, count: number) => Demand} At the slot where a bar is highest against the line. */
function demandOf(w, count) {
  const forced = forcedWork(w.latestDue(count), w.m, w.last);
  const excesses = forced.map((work, t) => (work > 0 ? work - w.m * t : -Infinity));
  const excess = Math.max(...excesses);
  return { forced, slot: excesses.indexOf(excess), excess };
}

/** @type {(run: Run) => void} Draw the jobs of the run. */
function showDemand({ w, count, front }) {
  const played = demandOf(w, count);
  say("played-caption", `With ${latestJobs(count, w.n)}, as in your run, ${excessClause(played)}.`);
  drawDemand("played-bars", played, w.m, played.forced);
  say("played-sentence", lemmaSentence(played, front[0], w.m));
}

/** @type {(demand: Demand) => string} */
function excessClause({ slot, excess }) {
  return excess > 0 ? `the largest excess is ${excess}, at t\u00a0=\u00a0${slot}` : "no bar rises above the line";
}

/** @type {(demand: Demand, inBin: number, m: number) => string} */
function lemmaSentence({ forced, slot, excess }, inBin, m) {
  const ending = `every run of these jobs ends with ${counted(inBin, "operation")} in slot 0`;
  if (excess <= 0) return `There is no excess, and ${ending}.`;
  return `F(${slot}) − ${m}\u00a0·\u00a0${slot} = ${forced[slot]} − ${m * slot} = ${excess}, and ${ending}.`;
}

/** @type {(id: string, demand: Demand, m: number, tallest: number[]) => void} The scale has room for `tallest`. */
function drawDemand(id, { forced, slot, excess }, m, tallest) {
  const last = forced.length - 1;
  const top = Math.max(m * last, ...tallest);
  const mark = excess > 0 ? ` At t = ${slot} the demand is ${forced[slot]}, and the capacity ${m * slot}.` : "";
  const extent = { first: 0, last, rows: 9.4, right: 14 };
  const chart = new Chart(id, `F(t) from t = 0: ${forced.join(", ")}.${mark}`, extent);
  /** @type {(work: number) => number} There are notes above the bars, and below the axis. */
  const rowOf = (work) => AXIS_ROW - 0.5 - (5.8 * work) / top;

  /** @type {(t: number, low: number, high: number, kind: string) => void} */
  function bar(t, low, high, kind) {
    const [y, bottom] = [chart.y(rowOf(high)), chart.y(rowOf(low))];
    chart.add("rect", { x: chart.x(t - 0.4), y, width: 0.8 * chart.column, height: bottom - y, class: kind });
  }

  const step = m * Math.ceil(top / m / 5);
  for (let work = step; work <= top; work += step) {
    chart.guide(rowOf(work));
    chart.label(rowOf(work), String(work), "muted");
  }
  if (excess > 0) chart.tint(slot, "current", AXIS_ROW + 1, 1.6);
  for (const [t, work] of forced.entries()) {
    bar(t, 0, work, "demand");
    if (work > m * t) {
      bar(t, m * t, work, "excess");
      bar(t, m * t, work, "hatching");
    }
    chart.add("circle", { cx: chart.x(t), cy: chart.y(rowOf(m * t)), r: 2.5, class: "dot" });
  }
  chart.line("capacity", [0, rowOf(0)], [last, rowOf(m * last)]);
  chart.axis(AXIS_ROW, "t");
  chart.reveal(slot);
  if (excess <= 0) return;
  chart.callout(slot, 0, `excess ${excess}`, "warning bold");
  chart.callout(slot, 0.65, `demand ${forced[slot]}`, "callout warning");
  chart.line("pointer", [slot, 1], [slot, rowOf(forced[slot])]);
  chart.line("plumb", [slot, rowOf(m * slot)], [slot, rowOf(0)]);
  chart.add("circle", { cx: chart.x(slot), cy: chart.y(rowOf(m * slot)), r: 5, class: "ring" });
  chart.callout(slot, AXIS_ROW + 0.8, `capacity ${m * slot}`, "callout");
}
