// Lets a reader hide each sheet's working and bring it back one section at a time.
for (const sheet of document.querySelectorAll(".beamsheet article")) {
  const steps = [...sheet.querySelectorAll(".step")];
  if (steps.length < 2) continue;
  const controls = document.getElementById("controls").content.firstElementChild.cloneNode(true);
  const { start, next, all } = Object.fromEntries([...controls.children].map((button) => [button.name, button]));
  let shown;

  const show = (count) => {
    shown = count;
    const finished = count === steps.length;
    steps.forEach((step, index) => step.classList.toggle("waiting", index >= count));
    start.hidden = !finished;
    next.hidden = all.hidden = finished;
    steps[finished ? 0 : count].before(controls);
  };

  start.addEventListener("click", () => {
    show(0);
    next.focus();
  });
  next.addEventListener("click", () => {
    const step = steps[shown];
    show(shown + 1);
    next.focus({ preventScroll: true });
    step.scrollIntoView({ block: "start" });
  });
  all.addEventListener("click", () => show(steps.length));
  show(steps.length);
}
