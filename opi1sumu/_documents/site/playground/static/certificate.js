// Why no more jobs can be on time: the certificate's sum, and its chart.
/* exported showCertificate */
"use strict";

/** @type {(w: Working) => void} Do the sum, with a term for each job. */
function showCertificate(w) {
  const { certificate, m, k } = w;
  byId("certificate-proof").hidden = !certificate;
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
    `No, and one sum proves it. Take ${latestJobs(certificate.jobs, w.n)}, and t = ${t}, ` +
      `where an excess first shows. A job needs ${counted(m, "slot")}, ` +
      `and what it cannot do after slot ${t} it is forced to do ${when}.`,
  );
  drawCertificate(w, certificate);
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

/** @type {(w: Working, certificate: Certificate) => void} Draw the k latest jobs, which fit, and one job more. */
function drawCertificate(w, { jobs, slot, forced, capacity }) {
  const { n, m, k } = w;
  const fitting = { ...demandOf(w, k), slot };
  const failing = { ...demandOf(w, jobs), slot, excess: forced - capacity };
  byId("fitting").hidden = k === 0;
  sizePanels("certificate-panels", w);
  if (k > 0) {
    say("fitting-caption", `With ${latestJobs(k, n)}, ${excessClause(fitting)}.`);
    drawDemand("fitting-bars", fitting, m, failing.forced);
  }
  say("failing-caption", `With ${latestJobs(jobs, n)}, an excess first shows at t\u00a0=\u00a0${slot}.`);
  drawDemand("failing-bars", failing, m, failing.forced);
}
