// Read an instance from text, write it as an address, or make one up.
/* exported BICYCLES, addressOf, randomInstance, readInstance, stepMachines */
"use strict";

const MAX_JOBS = Number(document.documentElement.dataset.maxJobs);
const MAX_MACHINES = Number(document.documentElement.dataset.maxMachines);

/** @typedef {{m: string, d: string}} Fields The text of the two fields. */

/** @type {Instance} */
const BICYCLES = { m: 3, deadlines: [2, 3, 4, 4, 6, 6, 6, 7].map(BigInt) };

/** What is wrong with the text of one field. */
class InputError extends Error {
  /**
   * @param {"m" | "d"} field
   * @param {string} message
   */
  constructor(field, message) {
    super(message);
    this.field = field;
  }
}

/** @type {(fields: Fields) => Instance | InputError} */
function readInstance({ m, d }) {
  try {
    return { m: readMachines(m.trim()), deadlines: readDeadlines(d) };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** @type {(text: string, step: 1 | -1) => number | null} The next number of machines within the limits, if any. */
function stepMachines(text, step) {
  if (!/^\d*$/.test(text.trim())) return null;
  const m = Number(text);
  if (step > 0) return m < MAX_MACHINES ? m + 1 : null;
  return m > 1 ? Math.min(m - 1, MAX_MACHINES) : null;
}

/** @type {(text: string) => number} */
function readMachines(text) {
  const m = Number(text);
  if (/^\d+$/.test(text) && m >= 1 && m <= MAX_MACHINES) return m;
  const rule = `The number of machines must be a whole number from 1 to ${MAX_MACHINES}`;
  throw new InputError("m", `${rule}, and it is ${quoted(text)}.`);
}

/** @type {(text: string) => bigint[]} */
function readDeadlines(text) {
  // A list may be pasted from a notebook with its brackets, or be half typed and end in a comma.
  const list = text.trim().replace(/^[[(](.*)[\])]$/, "$1").trim().replace(/\s*[,;]$/, "");
  const words = list === "" ? [] : list.split(/\s*[,;]\s*|\s+/);
  if (words.length > MAX_JOBS) {
    throw new InputError("d", `The playground takes up to ${MAX_JOBS} jobs, and these are ${words.length}.`);
  }
  return words.map((word, job) => {
    const whose = `The deadline of job ${letter(job)}`;
    if (!/^[-−+]?\d+$/.test(word)) {
      throw new InputError("d", `${whose} must be a whole number in digits, and it is ${quoted(word)}.`);
    }
    if (/^0\d\d$/.test(word)) {
      throw new InputError("d", `${whose} is ${quoted(word)}. A comma starts a new job, so write 1,000 as 1000.`);
    }
    return BigInt(word.replace("−", "-"));
  });
}

/** @type {(text: string) => string} */
function quoted(text) {
  if (text === "") return "missing";
  return text.length > 40 ? `“${text.slice(0, 40)}…”` : `“${text}”`;
}

/** @type {(instance: Instance) => string} */
const addressOf = ({ m, deadlines }) => `?m=${m}&d=${deadlines.join(",")}`;

/** @type {<T>(choices: T[]) => T} */
const anyOf = (choices) => choices[Math.floor(Math.random() * choices.length)];

/** @type {() => Instance} Try small instances until one has a late job, and spills that find room. */
function randomInstance() {
  for (;;) {
    const m = anyOf([2, 3, 4]);
    const n = anyOf([6, 7, 8]);
    const deadlines = range(1, n).map(() => anyOf(range(m, n))).sort((a, b) => a - b);
    const { k, history } = solveByArticle(deadlines, m);
    const foundRoom = [...history.values()].flat().filter((move) => move.target > 0);
    if (k < n && foundRoom.length >= 3) return { m, deadlines: deadlines.map(BigInt) };
  }
}
