// Back, Next and a slider, for a part of the page that is shown a step at a time.
/* exported Stepper */
"use strict";

/** @typedef {{sentence: string, draw: () => void}} Frame */

class Stepper {
  /** @param {string} name What the ids of its elements begin with. */
  constructor(name) {
    this.name = name;
    /** @type {Frame[]} */
    this.frames = [];
    this.step = 1;
    const slider = field(`${name}-step`);
    slider.addEventListener("input", () => this.goTo(slider.valueAsNumber));
    onPress(`${name}-back`, () => this.goTo(this.step - 1));
    onPress(`${name}-next`, () => this.goTo(this.step + 1));
  }

  /** @type {(frames: Frame[]) => void} The reader keeps their place, and the end stays the end. */
  show(frames) {
    const wasAtEnd = this.step > 1 && this.step === this.frames.length;
    this.frames = frames;
    this.goTo(wasAtEnd ? frames.length : Math.min(this.step, frames.length));
  }

  /** @type {(step: number) => void} Steps are counted from 1. */
  goTo(step) {
    const { name, frames } = this;
    this.step = step;
    field(`${name}-step`).max = String(frames.length);
    field(`${name}-step`).valueAsNumber = step;
    enable(`${name}-back`, step > 1);
    enable(`${name}-next`, step < frames.length);
    say(`${name}-count`, `${step} of ${frames.length}`);
    say(`${name}-sentence`, frames[step - 1].sentence);
    frames[step - 1].draw();
  }
}
