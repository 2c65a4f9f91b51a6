// How well a text answers a search. This orders the pages that Sphinx finds, and picks the place on each.
/* exported WORD, withoutAccents, stemsOf, closeness */
"use strict";

const WORD = /[\p{Letter}\p{Mark}\p{Number}]+/gu;

/** @type {(text: string) => string} As conf.py indexes it, so that "Konig" finds "König". */
const withoutAccents = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "");

/**
 * Return the words of a text as Sphinx compares them, so that "spills" finds "spill".
 * @param {string} text
 * @returns {string[]}
 */
function stemsOf(text) {
  const stemmer = new (Reflect.get(window, "Stemmer"))();
  return (withoutAccents(text).toLowerCase().match(WORD) ?? []).map((word) => stemmer.stemWord(word));
}

/**
 * Return more than 1 if the text has the whole phrase, and else the share of its letters that it has.
 * @param {string[]} wanted The stems of the phrase.
 * @param {string} text
 * @param {boolean} isName Whether it is a heading or in bold, as is the name of a lemma or of a new term.
 */
function closeness(wanted, text, isName) {
  const phrase = ` ${wanted.join(" ")} `;
  const stems = ` ${stemsOf(text).join(" ")} `;
  if (isName && stems.startsWith(phrase)) return 4;
  if (stems.includes(phrase)) return isName ? 3 : 2;
  const whole = wanted.filter((stem) => stems.includes(` ${stem} `));
  const inPart = wanted.filter((stem) => stems.includes(stem));
  return (whole.join("").length + inPart.join("").length) / (2 * wanted.join("").length);
}
