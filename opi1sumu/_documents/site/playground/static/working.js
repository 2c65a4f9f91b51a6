// Run the algorithm on one instance. The sentences and pictures only report what is found here.
/* exported work */
"use strict";

/** @typedef {{m: number, deadlines: bigint[]}} Instance A deadline of any size stays exact. */
/** @typedef {ReturnType<typeof work>} Working */

/** @param {Instance} instance */
function work({ m, deadlines }) {
  const capped = capDeadlines(deadlines.map(Number), m);
  const solution = solveByArticle(capped, m);
  const order = latestFirst(capped);
  return {
    ...solution,
    m,
    n: deadlines.length,
    deadlines,
    capped,
    order,
    late: order.slice(solution.k),
    certificate: findCertificate(capped, m, solution.k),
    /** The last slot of the tables and pictures. */
    last: Math.max(1, ...capped),
    /** @type {(count: number) => number[]} The capped deadlines of the latest jobs. */
    latestDue: (count) => order.slice(0, count).map((job) => capped[job]),
  };
}
