// Keep the fields, the address and every part of the page on one instance.
"use strict";

let working = work(BICYCLES);
const deadlinePicture = new Deadlines(working, (deadlines) => choose({ m: working.m, deadlines }));
const fillingStepper = new Stepper("filling");
const matchingStepper = new Stepper("matchings");
const board = new Board(working, () => sections.drawInViewFirst());
const sections = new Sections({
  filling: () => fillingStepper.show(fillingFrames(working)),
  run: () => board.draw(),
  sweep: () => showSweep(working, board.run.count),
  demand: () => showDemand(board.run),
  certificate: () => showCertificate(working),
  matchings: () => matchingStepper.show(matchingFrames(working)),
  schedule: () => showGantt(working),
  "timetable-section": () => showTimetable(working),
});

/** Show the result and the deadlines. The other sections are drawn after them. */
function showInstance() {
  const { n, m, k, late } = working;
  deadlinePicture.show(working);
  say("result", `${k} of ${counted(n, "job")} on time`);
  say("late", late.length > 0 ? `late: ${letters(late)}` : "");
  enable("fewer-machines", m > 1);
  enable("more-machines", m < MAX_MACHINES);
  enable("add", n < MAX_JOBS);
  showCap(working);
  byId("no-jobs").hidden = n > 0;
  byId("steps").hidden = n === 0;
}

function showAll() {
  showInstance();
  sections.drawAll();
}

/** @type {(w: Working) => void} */
function showCap({ n, m, deadlines }) {
  const cap = n + m - 1;
  const far = [...deadlines.keys()].filter((job) => deadlines[job] > cap).map(letter);
  const whose = agreeing(far.length, "is due later, so its deadline counts", "are due later, so their deadlines count");
  byId("cap").hidden = far.length === 0;
  say("cap-sentence", `The cap is n + m − 1 = ${cap}. ${listed(far)} ${whose} as ${cap} in the steps that follow.`);
}

/** @type {(fault: InputError | null) => void} */
function showFault(fault) {
  const shown = `${counted(working.n, "job")} on ${counted(working.m, "machine")}`;
  say("fault", fault ? `${fault.message} Until this is mended, the page shows ${shown}.` : "");
  for (const id of ["m", "d"]) setAttributes(byId(id), { "aria-invalid": String(id === fault?.field) });
}

/** @type {() => Instance | null} Return the instance in the fields, or say what is wrong. */
function readFields() {
  try {
    const instance = readInstance(field("m").value, field("d").value);
    showFault(null);
    return instance;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    showFault(error);
    return null;
  }
}

/** @type {(instance: Instance) => void} */
function adopt(instance) {
  // The reader's run survives what changes nothing, such as a comma or a link within the page.
  if (addressOf(instance) === addressOf(working)) return;
  working = work(instance);
  board.start(working);
}

function followFields() {
  const instance = readFields();
  if (!instance) return;
  writeAddress(working, instance);
  adopt(instance);
  showInstance();
  sections.drawInViewFirst();
}

/** @type {(instance: Instance) => void} */
function choose({ m, deadlines }) {
  field("m").value = String(m);
  field("d").value = deadlines.join(", ");
  followFields();
}

function openAddress() {
  const { m, d } = readAddress();
  field("m").value = m;
  field("d").value = d;
  adopt(readFields() ?? working);
  // The browser is about to scroll to some section, so all must have their sizes.
  showAll();
}

byId("m").addEventListener("input", followFields);
byId("d").addEventListener("input", followFields);
onPress("fewer-machines", () => choose({ m: working.m - 1, deadlines: working.deadlines }));
onPress("more-machines", () => choose({ m: working.m + 1, deadlines: working.deadlines }));
onPress("add", () => {
  const { m, deadlines, last } = working;
  choose({ m, deadlines: [...deadlines, BigInt(Math.max(m, last + 1))] });
});
onPress("random", () => choose(randomInstance()));
onPress("bicycles", () => choose(BICYCLES));
addEventListener("popstate", openAddress);
openAddress();

// A phone also resizes the window as it scrolls, and then the width stays the same.
let drawnWidth = document.body.clientWidth;
addEventListener("resize", () => {
  if (document.body.clientWidth !== drawnWidth) showAll();
  drawnWidth = document.body.clientWidth;
});
