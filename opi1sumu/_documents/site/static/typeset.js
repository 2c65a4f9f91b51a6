/* exported whenTypeset */
"use strict";

/**
 * Act once the pictures and the formulas are in place, and nothing on the page moves any more.
 * @param {() => void} act
 */
function whenTypeset(act) {
  window.addEventListener("load", async () => {
    await Reflect.get(window, "MathJax")?.startup?.promise;
    act();
  });
}
