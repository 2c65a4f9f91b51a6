// What sentences and pictures call jobs, slots and numbers.
/* exported agreeing, counted, latestJobs, letters, listed, shortNumber, span, spelled */
"use strict";

/** @type {(job: number) => string} A, B, …, and x1, x2, … for dummy jobs. */
const letter = (job) => (job < 0 ? `x${-job}` : String.fromCharCode("A".charCodeAt(0) + job));

/** @type {(jobs: number[]) => string} */
const letters = (jobs) => jobs.map(letter).sort().join(" ");

// A format is slow to make, so each is made once.
const LIST = new Intl.ListFormat("en-GB");
const IN_FULL = new Intl.NumberFormat("en-GB");
const SCIENTIFIC = new Intl.NumberFormat("en-GB", { notation: "scientific" });

/** @type {(parts: (string | number)[]) => string} "A, B and C". */
const listed = (parts) => LIST.format(parts.map(String));

/** @type {(count: number, one: string, many: string) => string} */
const agreeing = (count, one, many) => (count === 1 ? one : many);

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count} ${agreeing(count, noun, `${noun}s`)}`;

/** @type {(first: number, last: number) => string} */
const span = (first, last) => (first === last ? `slot ${last}` : `slots ${first}–${last}`);

/** @type {(count: number, n: number) => string} Name the `count` latest of n jobs. */
function latestJobs(count, n) {
  if (count < n) return agreeing(count, "the latest job", `the ${count} latest jobs`);
  if (n === 2) return "both jobs";
  return agreeing(n, "the only job", `all ${n} jobs`);
}

/** @type {(value: bigint) => string} Write a deadline of any size in a few characters. */
function shortNumber(value) {
  const notation = Math.abs(Number(value)) < 1e12 ? IN_FULL : SCIENTIFIC;
  return notation.format(value).toLowerCase().replace("-", "−");
}

/** @type {(slots: Slots) => string} */
const spelled = (slots) => slots.map((jobs, t) => `Slot ${t}: ${letters(jobs) || "empty"}.`).join(" ");
