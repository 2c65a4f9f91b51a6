// The padded graph loses one perfect matching at a time, and each becomes a machine.
/* exported matchingFrames */
"use strict";

const [JOBS_ROW, SLOTS_ROW] = [0.1, 4];

/** @type {(w: Working) => Frame[]} */
function matchingFrames(w) {
  byId("matchings-graph").hidden = w.k === 0;
  if (w.k === 0) return [{ sentence: "No job is on time, so there is nothing to match.", draw() {} }];
  return w.matchings.map((matching, machine) => {
    const pairs = range(1, matching.size).map((slot) => `${slot}: ${letter(matching.get(slot) ?? 0)}`);
    const idle = w.regular.size > w.k ? " It is idle where it has a dummy job." : "";
    const sentence =
      `Every vertex has ${counted(w.m - machine, "edge")}. The thick blue ones touch each vertex once, ` +
      `and become machine M${machine + 1}.${idle}`;
    function draw() {
      const extent = { first: 1, last: matching.size, rows: SLOTS_ROW + w.m + 1.5 };
      const chart = new Chart("matchings-graph", `The job in each slot. ${pairs.join(", ")}.`, extent);
      drawGraph(chart, w.matchings.slice(0, machine).reduce(withoutMatching, w.regular), matching);
      chart.machines(SLOTS_ROW + 1.4, w.m, w.matchings.slice(0, machine + 1));
    }
    return { sentence, draw };
  });
}

/** @type {(chart: Chart, graph: Graph, matching: Matching) => void} */
function drawGraph(chart, graph, matching) {
  const [top, bottom] = [chart.y(JOBS_ROW), chart.y(SLOTS_ROW)];
  const radius = Math.min(14, chart.column / 2 - 0.5);
  for (const [index, [job, slots]] of [...graph].entries()) {
    const x = chart.x(index + 1);
    for (const [edge, slot] of slots.entries()) {
      // Parallel edges follow one another in the list, and bow out to either side.
      const middle = (slots.indexOf(slot) + slots.lastIndexOf(slot)) / 2;
      const bow = Math.min(10, chart.column / slots.length) * (edge - middle);
      const d = `M${x} ${top}Q${(x + chart.x(slot)) / 2 + bow} ${(top + bottom) / 2} ${chart.x(slot)} ${bottom}`;
      const matched = matching.get(slot) === job && edge === slots.indexOf(slot);
      chart.add("path", { d, class: matched ? "edge matched" : "edge" });
    }
  }
  for (const [index, job] of [...graph.keys()].entries()) {
    const slot = index + 1;
    const { label, colour } = jobBox(job);
    chart.drawing.put([label, chart.x(slot), radius], () => {
      const vertex = shape("g", { class: "vertex", style: `--fill: ${colour}` });
      vertex.append(shape("circle", { cx: chart.x(slot), cy: top, r: radius }));
      addLabel(vertex, chart.x(slot), top, label, 2 * radius);
      return vertex;
    });
    const side = 2 * radius - 2;
    chart.add("rect", { x: chart.x(slot) - side / 2, y: bottom - side / 2, width: side, height: side, class: "slot" });
    chart.text(slot, SLOTS_ROW, String(slot), "tick");
  }
  chart.label(JOBS_ROW, "jobs", "muted");
  chart.label(SLOTS_ROW, "slots", "muted");
}
