// SVG shapes, and a layer that keeps those that a new drawing shares with the one before.
/* exported Layer, addLabel */
"use strict";

/** @type {(tag: string, attributes: Attributes, text?: string) => SVGElement} */
function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(made, attributes);
  if (text) made.append(text);
  return made;
}

/**
 * Write in a box or a vertex. A label that is too wide gets smaller, and then narrower.
 * @type {(parent: Element, x: number, y: number, label: string, room: number) => void}
 */
function addLabel(parent, x, y, label, room) {
  const text = parent.appendChild(shape("text", { x, y }, label));
  if (label.length * 12 > room) text.classList.add("small");
  if (label.length * 8 > room) setAttributes(text, { textLength: room - 2, lengthAdjust: "spacingAndGlyphs" });
}

/** A move changes few of a picture's hundreds of shapes, and the browser is slow to lay out new ones. */
class Layer {
  /**
   * @param {HTMLElement} holder
   * @param {Attributes} attributes
   */
  constructor(holder, attributes) {
    this.svg = holder.appendChild(shape("svg", attributes));
    /** @type {Map<string, SVGElement>} The shapes of this drawing, each by its description. */
    this.drawn = new Map();
    /** @type {Map<string, SVGElement>} Those of the drawing before that have not been used again. */
    this.spare = new Map();
    /** @type {SVGElement | null} The next shape lies on this one. */
    this.top = null;
  }

  /** @type {(attributes: Attributes) => void} */
  begin(attributes) {
    this.end();
    setAttributes(this.svg, attributes);
    [this.spare, this.drawn, this.top] = [this.drawn, new Map(), null];
  }

  /** @type {(description: unknown[], make: () => SVGElement) => SVGElement} Only a new shape is made. */
  put(description, make) {
    const key = JSON.stringify(description);
    const kept = this.spare.get(key) ?? this.drawn.get(key);
    this.top = kept ?? this.svg.insertBefore(make(), this.top ? this.top.nextSibling : this.svg.firstChild);
    this.spare.delete(key);
    this.drawn.set(key, this.top);
    return this.top;
  }

  /** @type {(tag: string, attributes: Attributes, text?: string) => void} */
  add(tag, attributes, text) {
    this.put([tag, attributes, text], () => shape(tag, attributes, text));
  }

  end() {
    for (const unused of this.spare.values()) unused.remove();
    this.spare.clear();
  }
}
