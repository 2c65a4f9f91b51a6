// Follow the theme that the reader chose on the book's pages, or else the system's.
"use strict";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function chosenMode() {
  try {
    return localStorage.getItem("mode");
  } catch {
    return null; // the browser forbids storage
  }
}

function applyTheme() {
  const mode = chosenMode();
  const dark = mode === "dark" || (mode !== "light" && systemIsDark.matches);
  document.documentElement.dataset.theme = dark ? "dark" : "light";
}

applyTheme();
systemIsDark.addEventListener("change", applyTheme);
