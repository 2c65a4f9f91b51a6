// Keep the fields, the address and every part of the page on one instance.
"use strict";

let working = work(BICYCLES);
/** @type {InputError | null} While the fields have a fault, the page stays on the last instance without one. */
let fault = null;
const address = new Address(openAddress);
const deadlinePicture = new Deadlines(working, changeDeadlines);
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
  const { n, k, late } = working;
  showFault();
  deadlinePicture.show(working);
  deadlinePicture.enable(!fault);
  say("result", `${k} of ${counted(n, "job")} on time`);
  say("late", late.length > 0 ? `late: ${letters(late)}` : "");
  enable("fewer-machines", stepMachines(field("m").value, -1) !== null);
  enable("more-machines", stepMachines(field("m").value, 1) !== null);
  enable("add", !fault && n < MAX_JOBS);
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

function showFault() {
  const shown = `${counted(working.n, "job")} on ${counted(working.m, "machine")}`;
  const meanwhile = `Until this is mended, the page shows ${shown}, and no job can be added, moved or removed.`;
  say("fault", fault ? `${fault.message} ${meanwhile}` : "");
  for (const id of ["m", "d"]) setAttributes(byId(id), { "aria-invalid": String(id === fault?.field) });
}

/** @type {(instance: Instance) => void} */
function adopt(instance) {
  // The reader's run survives what changes nothing, such as a comma or a link within the page.
  if (addressOf(instance) === addressOf(working)) return;
  working = work(instance);
  board.start(working);
}

/** @type {(typed: Fields) => void} Adopt the instance in the fields, or note what is wrong. */
function readFields(typed) {
  const read = readInstance(typed);
  fault = read instanceof InputError ? read : null;
  if (!(read instanceof InputError)) adopt(read);
}

function followFields() {
  const typed = { m: field("m").value, d: field("d").value };
  readFields(typed);
  address.follow(working, typed);
  showInstance();
  sections.drawInViewFirst();
}

/** @type {(instance: Instance) => void} */
function choose({ m, deadlines }) {
  field("m").value = String(m);
  field("d").value = deadlines.join(", ");
  followFields();
}

/** @type {(deadlines: bigint[]) => void} With a fault, the picture is not of the list that would be overwritten. */
function changeDeadlines(deadlines) {
  if (fault) byId("fault").scrollIntoView({ block: "nearest" });
  else choose({ m: working.m, deadlines });
}

/** @type {(step: 1 | -1) => void} */
function changeMachines(step) {
  field("m").value = String(stepMachines(field("m").value, step));
  followFields();
}

function openAddress() {
  field("m").value = address.typed.m;
  field("d").value = address.typed.d;
  adopt(address.instance);
  readFields(address.typed);
  // The browser is about to scroll to some section, so all must have their sizes.
  showAll();
}

byId("m").addEventListener("input", followFields);
byId("d").addEventListener("input", followFields);
onPress("fewer-machines", () => changeMachines(-1));
onPress("more-machines", () => changeMachines(1));
onPress("add", () => changeDeadlines([...working.deadlines, BigInt(Math.max(working.m, working.last + 1))]));
onPress("random", () => choose(randomInstance()));
onPress("bicycles", () => choose(BICYCLES));
openAddress();

// A phone also resizes the window as it scrolls, and then the width stays the same.
let drawnWidth = document.body.clientWidth;
addEventListener("resize", () => {
  if (document.body.clientWidth !== drawnWidth) showAll();
  drawnWidth = document.body.clientWidth;
});

// Chromium's keys stop a fraction of a pixel short of this column's end, and then never go on to scroll the page.
const leftColumn = byId("instance");
leftColumn.addEventListener("scrollend", () => {
  const { scrollHeight, clientHeight, scrollTop } = leftColumn;
  if (scrollHeight - clientHeight - scrollTop < 2) leftColumn.scrollTop = scrollHeight;
});
