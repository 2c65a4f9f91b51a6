// The algorithm of chapters 1 and 2, under their names. It does not touch the page.
// The notebooks are the authority, and the tests compare the two move for move.
/* exported allPlaced, findCertificate, forcedWork, frontOf, solveByArticle */
"use strict";

/** @typedef {number[][]} Slots `slots[t]` holds the jobs in slot t, from the bottom up. */
/** @typedef {{job: number, source: number, target: number}} Spill */
/** @typedef {Map<number, number[]>} Graph Each job's slots, once for each edge. */
/** @typedef {Map<number, number>} Matching The job that holds each slot. */
/** @typedef {{jobs: number, slot: number, forced: number, capacity: number}} Certificate */

/** @type {(first: number, last: number) => number[]} Both ends are included. */
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

// Chapter 1, steps 1 and 2: fill the slots, and find k.

/** @type {(deadlines: number[], m: number) => number[]} */
const capDeadlines = (deadlines, m) => deadlines.map((d) => Math.min(d, deadlines.length + m - 1));

/** @type {(last: number) => Slots} */
const emptySlots = (last) => range(0, last).map(() => []);

/** @type {(deadlines: number[]) => number[]} */
const latestFirst = (deadlines) =>
  [...deadlines.keys()].sort((a, b) => deadlines[a] - deadlines[b]).reverse();

/** @type {(deadline: number, m: number) => number[]} From right to left. */
const windowOf = (deadline, m) => range(0, m - 1).map((back) => deadline - back);

/** @type {(slots: Slots, job: number, deadline: number, m: number) => void} */
function place(slots, job, deadline, m) {
  for (const slot of windowOf(deadline, m)) slots[Math.max(slot, 0)].push(job);
}

/** @type {(slots: Slots, slot: number, m: number) => number} */
function nearestRoom(slots, slot, m) {
  while (slot > 0 && slots[slot].length >= m) slot -= 1;
  return slot;
}

/** @type {(slots: Slots, move: Spill) => void} */
function spill(slots, { job, source, target }) {
  slots[source].splice(slots[source].indexOf(job), 1);
  slots[target].push(job);
}

/**
 * Add a job due at m or later; stop if a spill reaches slot 0.
 * @type {(slots: Slots, job: number, deadline: number, m: number) => Spill[]}
 */
function addJob(slots, job, deadline, m) {
  place(slots, job, deadline, m);
  const spills = [];
  for (const source of windowOf(deadline, m)) {
    if (slots[source].length <= m) continue;
    const target = nearestRoom(slots, source, m);
    const movable = slots[source].filter((other) => !slots[target].includes(other));
    const move = { job: Math.min(...movable), source, target };
    spill(slots, move);
    spills.push(move);
    if (target === 0) break;
  }
  return spills;
}

/**
 * Find slots for as many jobs as fit. The history has the spills of each job that was placed.
 * @type {(deadlines: number[], m: number) => {slots: Slots, history: Map<number, Spill[]>}}
 */
function fillSlots(deadlines, m) {
  let slots = emptySlots(Math.max(0, ...deadlines));
  const history = new Map();
  for (const job of latestFirst(deadlines)) {
    if (deadlines[job] < m) break;
    const withJob = structuredClone(slots); // a copy, so that a failure needs no taking back
    history.set(job, addJob(withJob, job, deadlines[job], m));
    if (withJob[0].length > 0) break;
    slots = withJob;
  }
  return { slots, history };
}

// Chapter 1, steps 3 and 4: choose the machines, and put the late jobs last.

/** @type {(slots: Slots) => Graph} */
function jobSlotGraph(slots) {
  const jobs = [...new Set(slots.flat())].sort((a, b) => a - b);
  return new Map(jobs.map((job) => [job, [...slots.keys()].filter((t) => slots[t].includes(job))]));
}

/**
 * Add dummy jobs −1, −2, … until every job and slot has m edges.
 * @type {(graph: Graph, slots: Slots, m: number) => Graph}
 */
function pad(graph, slots, m) {
  const freePlaces = range(1, slots.length - 1).flatMap((t) => Array(m - slots[t].length).fill(t));
  const regular = new Map(graph);
  for (let dummy = -1; freePlaces.length > 0; dummy -= 1) regular.set(dummy, freePlaces.splice(0, m));
  return regular;
}

/** @type {(graph: Graph) => Matching} By Kuhn's algorithm. */
function perfectMatching(graph) {
  /** @type {Matching} */
  const matching = new Map();
  /** @type {(job: number, seen: Set<number>) => boolean} Follow an augmenting path, if any. */
  function augment(job, seen) {
    for (const slot of graph.get(job) ?? []) {
      if (seen.has(slot)) continue;
      seen.add(slot);
      const holder = matching.get(slot);
      if (holder === undefined || augment(holder, seen)) {
        matching.set(slot, job);
        return true;
      }
    }
    return false;
  }
  for (const job of graph.keys()) augment(job, new Set());
  return matching;
}

/** @type {(graph: Graph, matching: Matching) => Graph} */
function withoutMatching(graph, matching) {
  const remaining = structuredClone(graph);
  for (const [job, slots] of remaining) {
    slots.splice(slots.findIndex((slot) => matching.get(slot) === job), 1);
  }
  return remaining;
}

/** @type {(graph: Graph, m: number) => Matching[]} */
function splitIntoMatchings(graph, m) {
  if (m === 0) return [];
  const matching = perfectMatching(graph);
  return [matching, ...splitIntoMatchings(withoutMatching(graph, matching), m - 1)];
}

/** @type {(matchings: Matching[], n: number) => number[][]} A row of slots for each job. */
function timetableOf(matchings, n) {
  /** @type {number[][]} */
  const timetable = range(1, n).map(() => []);
  for (const matching of matchings) {
    for (const [slot, job] of matching) if (job >= 0) timetable[job].push(slot);
  }
  return timetable;
}

/** @type {(timetable: number[][], m: number) => void} */
function appendLateJobs(timetable, m) {
  let end = Math.max(0, ...timetable.flat());
  for (const row of timetable) {
    if (row.length > 0) continue;
    row.push(...range(end + 1, end + m));
    end += m;
  }
}

/**
 * Return the timetable, and what each step leaves behind.
 * @param {number[]} deadlines
 * @param {number} m
 */
function solveByArticle(deadlines, m) {
  const { slots, history } = fillSlots(capDeadlines(deadlines, m), m);
  const graph = jobSlotGraph(slots);
  const regular = pad(graph, slots, m);
  const matchings = splitIntoMatchings(regular, m);
  const timetable = timetableOf(matchings, deadlines.length);
  appendLateJobs(timetable, m);
  return { slots, history, k: graph.size, regular, matchings, timetable };
}

// Chapter 2: the front and the certificate. Lists run from slot 0 to slot `last`.

/** @type {(deadlines: number[], jobs: number[], m: number, last: number) => Slots} */
function allPlaced(deadlines, jobs, m, last) {
  const slots = emptySlots(last);
  for (const job of jobs) place(slots, job, deadlines[job], m);
  return slots;
}

/** @type {(deadlines: number[], m: number, last: number) => number[]} */
function heights(deadlines, m, last) {
  const placed = deadlines.flatMap((d) => windowOf(d, m)).map((slot) => Math.max(slot, 0));
  return range(0, last).map((t) => placed.filter((slot) => slot === t).length);
}

/** @type {(placed: number[], m: number) => number[]} Equation (2). */
function carries(placed, m) {
  const carry = Array(placed.length + 1).fill(0);
  for (let t = placed.length - 1; t > 0; t -= 1) carry[t] = Math.max(0, placed[t] + carry[t + 1] - m);
  return carry;
}

/** @type {(deadlines: number[], m: number, last: number) => number[]} Equation (1). */
function frontOf(deadlines, m, last) {
  const placed = heights(deadlines, m, last);
  const carry = carries(placed, m);
  return placed.map((h, t) => h + carry[t + 1] - carry[t]);
}

/** @type {(deadlines: number[], m: number, last: number) => number[]} F(0), …, F(last). */
function forcedWork(deadlines, m, last) {
  const forced = heights(deadlines, m, last);
  for (const t of range(1, last)) forced[t] += forced[t - 1];
  return forced;
}

/**
 * Prove that no k + 1 of the jobs fit. With just k jobs, no proof is needed.
 * @type {(deadlines: number[], m: number, k: number) => Certificate | null}
 */
function findCertificate(deadlines, m, k) {
  if (k === deadlines.length) return null;
  const latest = latestFirst(deadlines).slice(0, k + 1).map((job) => deadlines[job]);
  const forced = forcedWork(latest, m, k);
  const slot = forced.findIndex((work, t) => work > m * t);
  return { jobs: k + 1, slot, forced: forced[slot], capacity: m * slot };
}
