// After a change, draw the sections in view at once, and the others when the reader pauses.
/* exported Sections */
"use strict";

/** In milliseconds. The moves of a drag follow one another faster. */
const PAUSE = 120;

class Sections {
  /** @param {Record<string, () => void>} drawers What draws each section, by its id. */
  constructor(drawers) {
    this.drawers = drawers;
    this.all = Object.keys(drawers).map(byId);
    this.timer = 0;
    addEventListener("scroll", () => this.drawInView());
    addEventListener("beforeprint", () => this.stale.forEach((section) => this.draw(section)));
  }

  /** The sections that still show an earlier instance. A screen reader waits for them too. */
  get stale() {
    return this.all.filter((section) => section.hasAttribute("aria-busy"));
  }

  drawAll() {
    for (const section of this.all) this.draw(section);
  }

  drawInViewFirst() {
    for (const section of this.all) section.setAttribute("aria-busy", "true");
    this.drawInView();
    this.drawRestAfter(PAUSE);
  }

  drawInView() {
    for (const section of this.stale) {
      if (isInView(section)) this.drawInPlace(section);
    }
  }

  /** @type {(delay: number) => void} One at a time, so that the reader's next move need not wait. */
  drawRestAfter(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const [section] = this.stale;
      if (!section) return;
      this.drawInPlace(section);
      this.drawRestAfter(0);
    }, delay);
  }

  /** @type {(section: HTMLElement) => void} One above the section being read must not push it away. */
  drawInPlace(section) {
    const before = section.getBoundingClientRect();
    this.draw(section);
    const isAbove = before.top < 0 && before.bottom < innerHeight / 2;
    if (isAbove) scrollBy(0, section.getBoundingClientRect().bottom - before.bottom);
  }

  /** @type {(section: HTMLElement) => void} */
  draw(section) {
    section.removeAttribute("aria-busy");
    if (!section.closest("[hidden]")) this.drawers[section.id]();
  }
}

/** @type {(section: HTMLElement) => boolean} */
function isInView(section) {
  const { top, bottom } = section.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}
