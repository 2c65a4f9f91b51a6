// A search result is a long page, so mark the words and go to the passage that answers best.
"use strict";

const NAMES = "h1, h2, h3, h4, h5, h6, strong";
const PASSAGES = `${NAMES}, p, li, td, th, pre, div`;

/**
 * Of equal passages, the first is taken, and a folded one last.
 * @param {string[]} wanted
 * @param {Element} scope
 */
function bestPassage(wanted, scope) {
  const ranked = [...scope.querySelectorAll(PASSAGES)]
    .filter((passage) => !passage.querySelector("p, pre, table, div:not(.math)"))
    .map((passage) => ({
      passage,
      score: closeness(wanted, passage.textContent ?? "", passage.matches(NAMES)),
      isFolded: Number(passage.closest("details") !== null),
    }))
    .sort((a, b) => b.score - a.score || a.isFolded - b.isFolded);
  return ranked.find(({ score }) => score > 0)?.passage;
}

/**
 * @param {Element} element
 * @param {(stem: string) => boolean} isWanted
 */
function markWords(element, isWanted) {
  if (element.matches(".math, .highlighted")) return;
  for (const node of [...element.childNodes]) {
    if (node instanceof Element) markWords(node, isWanted);
    if (!(node instanceof Text)) continue;
    for (const word of [...node.data.matchAll(WORD)].reverse()) {
      if (!stemsOf(word[0]).some(isWanted)) continue;
      const range = new Range();
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      range.surroundContents(Object.assign(document.createElement("span"), { className: "highlighted" }));
    }
  }
}

/**
 * @param {string} query
 * @param {Element} scope The section that the hit names, or else the whole text.
 */
function showFound(query, scope) {
  const wanted = stemsOf(query);
  const passage = bestPassage(wanted, scope);
  if (!passage) return;
  // Elsewhere, a short word such as "4" or "of" would only distract.
  markWords(scope, (stem) => stem.length > 2 && wanted.includes(stem));
  markWords(passage, (stem) => wanted.some((part) => (part.length > 2 ? stem.includes(part) : stem === part)));
  passage.closest("details.plumbing")?.setAttribute("open", "");
  // Whether to see a solution is for the reader to decide.
  const fold = passage.closest("details:not([open])")?.querySelector("summary");
  fold?.classList.add("highlighted");
  const place = fold ?? passage.querySelector(".highlighted") ?? passage;
  place.scrollIntoView({ block: passage.matches(NAMES) ? "start" : "center", behavior: "instant" });
}

whenTypeset(() => {
  const address = new URL(location.href);
  const query = address.searchParams.get("found");
  const scope = document.querySelector("article section:target") ?? document.querySelector("article");
  if (!query || !scope) return;
  // So that coming back to this page does not jump again.
  address.searchParams.delete("found");
  history.replaceState(null, "", address);
  showFound(query, scope);
});
