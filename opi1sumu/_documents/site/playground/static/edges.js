// A wide picture or table scrolls sideways. Its edge shows that it goes on, and must not make 16 out of 160.
"use strict";

/** @type {(holder: Element) => void} A number shows whole, or not at all. */
function markEdges(holder) {
  const frame = holder.getBoundingClientRect();
  const left = holder.querySelector(".margin")?.getBoundingClientRect().right ?? frame.left;
  /** @type {(text: Element) => boolean} */
  function isCut(text) {
    const characters = new Range();
    characters.selectNodeContents(text);
    const box = characters.getBoundingClientRect();
    return [left, frame.right].some((edge) => box.left + 0.5 < edge && edge < box.right - 0.5);
  }
  const scrolls = holder.scrollWidth > holder.clientWidth;
  const texts = scrolls ? [...holder.querySelectorAll(".drawing text, .grip, th, td")] : [];
  const cut = texts.filter((text) => /\d/.test(text.textContent ?? "") && isCut(text));
  holder.classList.toggle("scrolled", holder.scrollLeft > 0);
  holder.classList.toggle("goes-on", holder.scrollWidth - holder.clientWidth - holder.scrollLeft >= 1);
  for (const text of holder.querySelectorAll(".cut")) text.classList.remove("cut");
  for (const text of cut) text.classList.add("cut");
}

for (const holder of document.querySelectorAll(".picture, .scrolls")) {
  holder.addEventListener("scroll", () => markEdges(holder));
}
