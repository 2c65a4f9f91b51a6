// Paper is white, so print in the light theme whichever is on the screen.
"use strict";

window.addEventListener("beforeprint", () => {
  const settings = document.documentElement.dataset;
  const onScreen = settings.theme;
  settings.theme = "light";
  window.addEventListener("afterprint", () => (settings.theme = onScreen), { once: true });
});
