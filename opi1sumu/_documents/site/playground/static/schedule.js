// The finished schedule, as a Gantt chart and as a timetable.
/* exported showGantt, showTimetable */
"use strict";

/** @type {(w: Working) => void} */
function showGantt({ n, m, last, timetable, deadlines, late }) {
  const end = Math.max(last, ...timetable.flat());
  const firstJobRow = m + 0.5;
  const extent = { first: 1, last: end, rows: firstJobRow + n + 1, left: 34, right: 8 };
  const chart = new Chart("gantt", "The Gantt chart of the timetable below.", extent);
  chart.machines(0, m, []);
  for (const [job, slots] of timetable.entries()) {
    const row = firstJobRow + job;
    const box = { ...jobBox(job), late: late.includes(job) };
    chart.guide(row);
    chart.label(row, box.label);
    for (const [machine, slot] of slots.entries()) {
      chart.box(slot, machine, box);
      chart.box(slot, row, { ...box, label: `M${machine + 1}` });
    }
    if (deadlines[job] > end) chart.add("text", { x: chart.x(end + 0.5) + 3, y: chart.y(row), class: "bold" }, "›");
    else chart.deadline(Math.max(0, Number(deadlines[job])), row);
  }
  chart.axis(firstJobRow + n);
  chart.reveal(end, Math.min(...timetable.flat()));
}

/** @type {(w: Working) => void} */
function showTimetable({ m, timetable, deadlines, late }) {
  const headings = ["Job", "Deadline", "Result", ...range(1, m).map((machine) => `M${machine}`)];
  const rows = timetable.map((slots, job) => {
    const row = tableRow(letter(job), [shortNumber(deadlines[job]), late.includes(job) ? "late" : "on time", ...slots]);
    row.classList.toggle("late", late.includes(job));
    return row;
  });
  showTable(
    "timetable",
    element("caption", {}, "Each job's slot on each machine"),
    element("thead", {}, element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text)))),
    element("tbody", {}, ...rows),
  );
}
