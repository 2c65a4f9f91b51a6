// The first picture: each job in its window, with a deadline that the reader can move.
/* exported Deadlines */
"use strict";

/** The axis grows to show a deadline up to this one. A later one is off the chart. */
const FARTHEST = MAX_JOBS + MAX_MACHINES;

class Deadlines {
  /**
   * @param {Working} w
   * @param {(deadlines: bigint[]) => void} change Called with what the reader asks for.
   */
  constructor(w, change) {
    this.w = w;
    this.change = change;
    /** @type {Record<"slider" | "grip" | "remover", HTMLElement>[]} They outlive a drawing, as a drag does. */
    this.handles = [];
    /** @type {{x: number, from: number, to: number} | null} */
    this.drag = null;
    /** @type {number | null} The job whose deadline the reader is moving. */
    this.moving = null;
    this.last = 0;
    this.column = 0;
  }

  /** @type {(w: Working) => void} */
  show(w) {
    this.w = w;
    const near = w.deadlines.map(Number).filter((d) => d <= FARTHEST);
    // The axis must hold still under a drag.
    if (!this.drag) this.last = Math.max(10, w.n + w.m - 1, ...near.map((d) => d + 1));
    const facts = w.deadlines.map((d, job) => `${letter(job)} is due ${shortNumber(d)}.`).join(" ");
    const extent = { first: 0, last: this.last, rows: w.n + w.m + 1.3, left: 48, right: 32 };
    const chart = new Chart("windows", facts || "There are no jobs.", extent);
    this.column = chart.column;
    chart.tint(0, "bin", w.n);
    chart.axis(w.n);
    chart.machines(w.n + 1.2, w.m, w.matchings.map(withoutDummies));

    while (this.handles.length < w.n) this.handles.push(this.makeHandles(this.handles.length));
    for (const { slider, remover } of this.handles.splice(w.n)) {
      slider.remove();
      remover.remove();
    }
    for (const job of w.deadlines.keys()) this.drawJob(chart, job);
    if (!this.drag && w.n > 0) chart.reveal(...this.subject());
  }

  /** @type {(enabled: boolean) => void} */
  enable(enabled) {
    for (const { slider, remover } of this.handles) {
      for (const control of [slider, remover]) setAttributes(control, { "aria-disabled": String(!enabled) });
    }
  }

  /** The slots to show: the deadline that was moved, or else all windows, and at least the middle deadline. */
  subject() {
    if (this.moving !== null) return [this.position(this.moving)];
    const ends = range(0, this.w.n - 1).map((job) => this.position(job)).sort((a, b) => a - b);
    return [Math.max(...ends), ends[0] - this.w.m + 1, ends[Math.floor((ends.length - 1) / 2)]];
  }

  /** @type {(job: number) => number} Where a deadline is drawn. */
  position(job) {
    return clamp(Number(this.w.deadlines[job]), 0, this.last);
  }

  /** @type {(chart: Chart, job: number) => void} */
  drawJob(chart, job) {
    const { m, deadlines } = this.w;
    const [deadline, end] = [deadlines[job], this.position(job)];
    const start = Math.max(0, end - m + 1);
    const box = { ...jobBox(job), late: this.w.late.includes(job) };
    const due = `due ${shortNumber(deadline)}`;
    const { slider, grip, remover } = this.handles[job];

    chart.guide(job);
    chart.label(job, box.label);
    if (deadline > end) {
      chart.text(end + 0.3, job, due, "note before");
      grip.textContent = "›";
    } else {
      for (const slot of range(Math.max(1, start), end)) chart.box(slot, job, box);
      if (end < m) chart.box(0, job, { ...box, label: agreeing(m - end, box.label, `×${m - end}`) });
      if (deadline < 0) chart.text(0.6 + 32 / chart.column, job, due, "note after");
      chart.deadline(end, job);
      grip.textContent = deadline < 0 ? "‹" : String(deadline);
    }
    chart.cover(slider, start, end, job);
    remover.style.marginTop = slider.style.top;
    setAttributes(slider, {
      "aria-valuemin": 0,
      "aria-valuemax": this.last,
      "aria-valuenow": end,
      "aria-valuetext": `${due}, ${box.late ? "late" : "on time"}`,
    });
  }

  /** @param {number} job */
  makeHandles(job) {
    const name = `job ${letter(job)}`;
    const grip = element("span", { class: "grip" });
    const slider = element("div", { role: "slider", tabindex: 0, "aria-label": `Deadline of ${name}` }, grip);
    slider.addEventListener("keydown", (event) => this.pressKey(event, job));
    slider.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      slider.setPointerCapture(event.pointerId);
      this.drag = { x: event.clientX, from: this.position(job), to: this.position(job) };
    });
    slider.addEventListener("pointermove", (event) => {
      if (slider.hasPointerCapture(event.pointerId)) this.dragTo(event.clientX, job);
    });
    slider.addEventListener("lostpointercapture", () => {
      this.drag = null;
      this.whileMoving(job, () => this.show(this.w));
    });

    const remover = element("button", { type: "button", title: `Remove ${name}`, "aria-label": `Remove ${name}` }, "×");
    remover.addEventListener("click", (event) => {
      if (isRepeat(event)) return;
      this.change(this.w.deadlines.filter((_, other) => other !== job));
      if (!remover.isConnected) (this.handles.at(-1)?.remover ?? byId("add")).focus();
    });
    byId("handles").append(slider, remover);
    return { slider, grip, remover };
  }

  /** @type {(x: number, job: number) => void} */
  dragTo(x, job) {
    if (!this.drag) return;
    const slot = clamp(this.drag.from + Math.round((x - this.drag.x) / this.column), 0, this.last);
    if (slot === this.drag.to) return;
    this.drag.to = slot;
    this.setDeadline(job, BigInt(slot));
  }

  /** @type {(event: KeyboardEvent, job: number) => void} */
  pressKey(event, job) {
    const deadline = this.w.deadlines[job];
    const earlier = deadline > 0 ? deadline - 1n : deadline;
    /** @type {Record<string, bigint>} */
    const byKey = {
      ArrowLeft: earlier,
      ArrowDown: earlier,
      ArrowRight: deadline + 1n,
      ArrowUp: deadline + 1n,
      Home: 0n,
      End: BigInt(this.last),
    };
    if (!(event.key in byKey) || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.setDeadline(job, byKey[event.key]);
    this.handles[job].grip.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** @type {(job: number, deadline: bigint) => void} */
  setDeadline(job, deadline) {
    const deadlines = this.w.deadlines.map((old, other) => (other === job ? deadline : old));
    this.whileMoving(job, () => this.change(deadlines));
  }

  /** @type {(job: number, redraw: () => void) => void} */
  whileMoving(job, redraw) {
    this.moving = job;
    redraw();
    this.moving = null;
  }
}

/** @type {(matching: Matching) => Matching} */
const withoutDummies = (matching) => new Map([...matching].filter(([, job]) => job >= 0));
