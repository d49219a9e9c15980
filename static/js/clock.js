// An exam's countdown. It only shows the time: the server's clock rules, and corrects this one with each draft.

const ASK_EVERY = 30; // seconds: the teacher may have given more time

export function runClock(clock, form, drafts) {
  let end;
  let wasOver = false;
  const correct = (seconds) => (end = Date.now() + 1000 * seconds);

  function tick() {
    const left = Math.max(0, Math.round((end - Date.now()) / 1000));
    const over = left === 0;
    clock.textContent = over ? clock.dataset.over : `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    clock.classList.toggle("running", !over);
    if (over === wasOver) return;
    wasOver = over;
    form.toggleAttribute("data-over", over);
    for (const entry of form.querySelectorAll(".entry input")) entry.readOnly = over;
    for (const option of form.querySelectorAll(".entry option")) option.disabled = over && !option.selected;
    drafts.send();
  }

  correct(clock.dataset.seconds);
  drafts.addEventListener("read", ({ detail }) => correct(detail.seconds));
  setInterval(tick, 500);
  setInterval(() => drafts.send(), 1000 * ASK_EVERY);
  tick();
}
