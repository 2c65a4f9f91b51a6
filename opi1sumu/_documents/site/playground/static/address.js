// Keep the instance in the page's address, so that it can be shared and Back restores it.
// Each entry of the history also holds the fields as they were typed, with any fault.
/* exported Address */
"use strict";

// WebKit allows 100 calls of the History API in 10 s, and Chromium 200, after which it also ignores links
// within the page. So after a burst of calls we make only one every PACE milliseconds: at most 80 in a period.
const PERIOD = 10_000;
const BURST = 40;
const PACE = 250;

/** @type {(url: URL) => Fields} */
function fieldsIn({ searchParams }) {
  return {
    m: searchParams.get("m") ?? String(BICYCLES.m),
    d: (searchParams.get("d") ?? BICYCLES.deadlines.join(",")).replace(/, */g, ", "),
  };
}

/** @type {(one: Fields, other: Fields | null) => boolean} */
const sameFields = (one, other) => one.m === other?.m && one.d === other.d;

class Address {
  /** @param {() => void} open Called when Back, Forward or a link has led to another entry. */
  constructor(open) {
    /** What the present entry should hold. The browser may lag behind. */
    this.url = new URL(location.href);
    /** @type {Fields} */
    this.typed = history.state ?? fieldsIn(this.url);
    this.writtenQuery = location.search;
    /** A gesture, such as a drag or typing in a field, makes many changes and is one step for Back. */
    this.gestureHasItsStep = false;
    this.owesStep = false;
    this.recentCalls = 0;
    this.timer = 0;

    for (const type of ["pointerdown", "click", "focusout", "popstate"]) {
      addEventListener(type, () => (this.gestureHasItsStep = false), { capture: true });
    }
    // The reader may be about to copy the address, or to leave.
    addEventListener("focusout", () => this.write());
    addEventListener("popstate", () => {
      this.arrive();
      open();
    });
    this.write();
  }

  /** The instance that the address names. One with a fault names the bicycles. */
  get instance() {
    const read = readInstance(fieldsIn(this.url));
    return read instanceof InputError ? BICYCLES : read;
  }

  get isWritten() {
    return location.href === this.url.href && sameFields(this.typed, history.state);
  }

  /** @type {(shown: Instance, typed: Fields) => void} */
  follow(shown, typed) {
    if (!this.gestureHasItsStep && !sameFields(typed, this.typed)) {
      this.gestureHasItsStep = true;
      this.owesStep = true;
    }
    this.url = new URL(addressOf(shown), location.href);
    this.typed = typed;
    if (this.recentCalls < BURST) this.write();
    else this.writeLater();
  }

  arrive() {
    const byLinkWithinPage = history.state === null && location.search === this.writtenQuery;
    if (byLinkWithinPage) {
      this.url.hash = location.hash;
    } else {
      this.url = new URL(location.href);
      this.typed = history.state ?? fieldsIn(this.url);
    }
    this.owesStep = false;
    this.write();
  }

  /** A browser may refuse with an error or in silence, so only the outcome counts. */
  write() {
    if (!this.isWritten) this.callHistory();
    this.writtenQuery = location.search;
    if (this.isWritten) this.owesStep = false;
    else this.writeLater();
    byId("address-behind").hidden = location.search === this.url.search;
    setAttributes(byId("address-link"), { href: this.url.href });
  }

  writeLater() {
    if (this.timer) return;
    this.timer = setTimeout(() => {
      this.timer = 0;
      this.write();
    }, PACE);
  }

  callHistory() {
    this.recentCalls += 1;
    setTimeout(() => (this.recentCalls -= 1), PERIOD);
    try {
      if (this.owesStep) history.pushState(this.typed, "", this.url);
      else history.replaceState(this.typed, "", this.url);
    } catch {
      // `write` tries again.
    }
  }
}
