// A search result is a long page, so mark the words and go to the first of them. Sphinx
// would mark them itself, but takes every page of this theme for the search page.
window.addEventListener("load", () => {
  if (document.querySelector("article.bd-article") === null) return;
  SphinxHighlight.highlightSearchWords();
  // Sphinx marks after a delay of 10 ms.
  setTimeout(() => {
    const marks = [...document.querySelectorAll("article .highlighted")];
    marks.forEach((mark) => mark.closest("details")?.setAttribute("open", ""));
    if (!location.hash) marks[0]?.scrollIntoView({ block: "center", behavior: "instant" });
  }, 50);
});
