// Give each stepper its buttons, its slider and the arrow keys.
document.addEventListener("DOMContentLoaded", () => {
  for (const stepper of document.querySelectorAll(".stepper")) {
    const frames = [...stepper.querySelectorAll(".frames img")];
    stepper.insertAdjacentHTML(
      "afterbegin",
      `<div class="controls"><button type="button">Back</button><button type="button">Next</button>
      <input type="range" min="1" max="${frames.length}" aria-label="Step"><output></output></div>`,
    );
    const [back, next, slider, count] = stepper.firstChild.children;

    function show(wanted) {
      slider.value = wanted; // The slider keeps it within bounds.
      const step = slider.valueAsNumber;
      frames.forEach((frame, index) => frame.classList.toggle("current", index + 1 === step));
      count.value = `${step} of ${frames.length}`;
      slider.setAttribute("aria-valuetext", `${count.value}: ${frames[step - 1].alt}`);
      // A button that is truly disabled would lose the focus, and the keys with it.
      back.setAttribute("aria-disabled", step === 1);
      next.setAttribute("aria-disabled", step === frames.length);
    }

    back.onclick = () => show(slider.valueAsNumber - 1);
    next.onclick = () => show(slider.valueAsNumber + 1);
    slider.oninput = () => show(slider.value);
    stepper.tabIndex = -1;
    stepper.onkeydown = (event) => {
      const step = slider.valueAsNumber;
      const wanted = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 1, End: frames.length }[event.key];
      if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      show(wanted);
    };
    show(1);
  }
});
