// On the search page: list first the pages that have the whole phrase, and hand the phrase on to found.js.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const query = new URLSearchParams(location.search).get("q") ?? "";
  const wanted = stemsOf(query);
  /** @type {Record<string, {names: string[], text: string}>} Written by finishing.py. */
  const pages = Reflect.get(window, "PAGE_TEXTS");

  /** @param {[string, string, string, string, number]} hit */
  Reflect.get(window, "Scorer").score = ([page, , , , sphinxScore]) => {
    const { names, text } = pages[page];
    const best = Math.max(closeness(wanted, text, false), ...names.map((name) => closeness(wanted, name, true)));
    // Sphinx's own score, which is below 100, only breaks ties.
    return 1000 * best + sphinxScore;
  };

  const splitQuery = Reflect.get(window, "splitQuery");
  Reflect.set(window, "splitQuery", (/** @type {string} */ text) => splitQuery(withoutAccents(text)));

  const results = document.querySelector("#search-results");
  if (!results) return;
  new MutationObserver(() => {
    for (const link of results.querySelectorAll("a")) link.search = String(new URLSearchParams({ found: query }));
  }).observe(results, { childList: true, subtree: true });
});
