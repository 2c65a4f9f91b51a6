// Why no more jobs can be on time: demand against capacity, and the certificate's sum.
/* exported showCertificate, showDemand */
"use strict";

/** @type {(w: Working) => void} Draw the k latest jobs, which fit, and one job more. */
function showDemand(w) {
  const { n, k, m, last, certificate } = w;
  const fitting = forcedWork(w.latestDue(k), m, last);
  const failing = forcedWork(w.latestDue(k + 1), m, last);
  const top = Math.max(m * last, ...failing);
  byId("fitting").hidden = k === 0;
  byId("failing").hidden = !certificate;
  say("fitting-caption", `With ${latestJobs(k, n)}, no bar rises above the line.`);
  drawDemand("fitting-bars", fitting, m, top);
  if (!certificate) return;
  const who = `${letter(w.late[0])} ${k > 0 ? "as well" : "alone"}`;
  say("failing-caption", `With ${who}, the demand breaks through at slot ${certificate.slot}.`);
  drawDemand("failing-bars", failing, m, top);
}

/** @type {(id: string, forced: number[], m: number, top: number) => void} */
function drawDemand(id, forced, m, top) {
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
  const t = forced.findIndex((work, slot) => work > m * slot);
  if (t >= 0) {
    chart.line("pointer", [t, 0.3], [t, rowOf(forced[t])]);
    chart.text(t, 0, `${forced[t]} > ${m * t}`, "warning bold");
    chart.reveal(t);
  }
}

/** @type {(w: Working) => void} Do the sum, with a term for each job. */
function showCertificate(w) {
  const { certificate, m, k } = w;
  byId("certificate-terms").hidden = byId("certificate-sum").hidden = !certificate;
  if (!certificate) {
    say("certificate-choice", "No. With no job late, there is nothing to improve and nothing to prove.");
    return;
  }
  const t = certificate.slot;
  const jobs = w.order.slice(0, certificate.jobs).reverse();
  const terms = jobs.map((job) => forcedWork([w.capped[job]], m, t)[t]);
  const when = t > 0 ? `by slot ${t}` : "before slot 1";
  say(
    "certificate-choice",
    `No, and one sum proves it. Take ${latestJobs(certificate.jobs, w.n)}, and t = ${t}. ` +
      `A job needs ${counted(m, "slot")}, and what it cannot do after slot ${t} it is forced to do ${when}.`,
  );
  fillTable("certificate-terms", {
    Job: jobs.map(letter),
    Deadline: jobs.map((job) => shortNumber(w.deadlines[job])),
    "Slots after t": jobs.map((job) => (w.deadlines[job] > t ? shortNumber(w.deadlines[job] - BigInt(t)) : 0)),
    Forced: terms,
  });
  const sum = terms.length > 1 ? `${terms.join(" + ")} = ` : "";
  const bound = k > 0 ? `No other choice of jobs has later deadlines, so no ${k + 1} jobs fit` : "So no job fits";
  say(
    "certificate-sum",
    `That is ${sum}${counted(certificate.forced, "operation")} ${when}, where there is room for ` +
      `${m}\u00a0·\u00a0${t} = ${certificate.capacity}. ${bound}, and k = ${k} is the best.`,
  );
}
