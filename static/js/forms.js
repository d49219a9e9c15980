// Two comforts of a form: a field that shows only when it applies, and a warning before what was typed is left unsaved.

export function showOnlyWith(element) {
  const form = element.closest("form");
  const others = element.dataset.onlyWith.split(" ").map((name) => form.elements[name]);
  const update = () => (element.hidden = !others.some((other) => other?.value) && !element.querySelector(".fault"));
  form.addEventListener("input", update);
  update();
}

export function guard(form) {
  let sent = false;
  const typed = () => [...form.querySelectorAll("input:not([type=hidden]), textarea")].some((field) => field.value !== field.defaultValue);
  form.addEventListener("submit", () => (sent = true));
  form.addEventListener("input", () => (sent = false));
  document.querySelector("button[name=language]")?.addEventListener("click", () => (sent = true)); // it carries the text over
  addEventListener("beforeunload", (event) => {
    if (!sent && (typed() || "edited" in form.dataset)) event.preventDefault();
  });
}
