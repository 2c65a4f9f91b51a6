// Demand against capacity, and the largest excess, which lemma 5 finds again in slot 0.
/* exported showDemand */
"use strict";

/** @typedef {{forced: number[], slot: number, excess: number}} Demand */

/** @type {(w: Working, count: number) => Demand} With the slot where a bar is highest against the line. */
function demandOf(w, count) {
  const forced = forcedWork(w.latestDue(count), w.m, w.last);
  const excesses = forced.map((work, t) => (work > 0 ? work - w.m * t : -Infinity));
  const excess = Math.max(...excesses);
  return { forced, slot: excesses.indexOf(excess), excess };
}

/** @type {(run: Run) => void} Draw the jobs of the run, then the k latest, which fit, and one job more. */
function showDemand({ w, count, front }) {
  const { n, k, m, certificate } = w;
  const [played, fitting, failing] = [count, k, k + 1].map((jobs) => demandOf(w, jobs));
  byId("fitting").hidden = k === 0 || count === k;
  byId("failing").hidden = !certificate || count === k + 1;
  sizePanels("demand-panels", w);

  say("played-caption", `With ${latestJobs(count, n)}, as in your run, ${excessClause(played)}.`);
  drawDemand("played-bars", played, m, Math.max(m * w.last, ...played.forced));
  say("played-sentence", lemmaSentence(played, front[0], m));

  const top = Math.max(m * w.last, ...failing.forced);
  if (!byId("fitting").hidden) {
    say("fitting-caption", `With ${latestJobs(k, n)}, ${excessClause(fitting)}.`);
    drawDemand("fitting-bars", fitting, m, top);
  }
  if (!byId("failing").hidden) {
    say("failing-caption", `With ${latestJobs(k + 1, n)}, ${excessClause(failing)}.`);
    drawDemand("failing-bars", failing, m, top);
  }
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

/** @type {(id: string, demand: Demand, m: number, top: number) => void} */
function drawDemand(id, { forced, slot, excess }, m, top) {
  const last = forced.length - 1;
  const chart = new Chart(id, `F(t) from t = 0: ${forced.join(", ")}.`, { first: 0, last, rows: 8, right: 14 });
  /** @type {(work: number) => number} Row 0 is kept for a note, and row 7 for the axis. */
  const rowOf = (work) => 6.5 - (5.8 * work) / top;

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
  for (const [t, work] of forced.entries()) {
    bar(t, 0, work, "demand");
    if (work > m * t) {
      bar(t, m * t, work, "excess");
      bar(t, m * t, work, "hatching");
    }
    chart.add("circle", { cx: chart.x(t), cy: chart.y(rowOf(m * t)), r: 2.5, class: "dot" });
  }
  chart.line("capacity", [0, rowOf(0)], [last, rowOf(m * last)]);
  chart.axis(7, "t");
  chart.reveal(slot);
  if (excess > 0) {
    chart.line("pointer", [slot, 0.3], [slot, rowOf(forced[slot])]);
    chart.headline(slot, `excess ${excess}`);
  }
}
