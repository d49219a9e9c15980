// The comforts of a form: fields that show only when they apply, and a warning before what was typed is left unsaved.

let lastPressed = null;
// Enter in a field clicks the form's first button too, so every submission comes after such a click.
document.addEventListener("click", ({ target }) => (lastPressed = target.closest("button")), true);

// Returns the button that is submitting a form. Safari's own event tells it only from version 15.4.
export const pressedButton = () => lastPressed;

export function showOnlyWith(element) {
  const form = element.closest("form");
  const others = element.dataset.onlyWith.split(" ").map((name) => form.elements[name]);
  const update = () => (element.hidden = !others.some((other) => other?.value) && !element.querySelector(".fault"));
  form.addEventListener("input", update);
  update();
}

// Copies the value of one field into the form's attribute of that name, by which the styles show the other fields.
export function followChoice(form) {
  const name = form.dataset.follows;
  const update = () => (form.dataset[name] = form.elements[name].value);
  form.addEventListener("change", update);
  addEventListener("pageshow", update); // the browser has put back what was chosen before a reload
  update();
}

export function askBeforeLeaving(hasUnsaved) {
  addEventListener("beforeunload", (event) => {
    if (!hasUnsaved()) return;
    event.preventDefault();
    event.returnValue = true; // Chrome before version 119 looks only at this
  });
}

export function guard(form) {
  let sent = false;
  const typed = () => [...form.querySelectorAll("input:not([type=hidden]), textarea")].some((field) => field.value !== field.defaultValue);
  form.addEventListener("submit", () => (sent = true));
  form.addEventListener("input", () => (sent = false));
  document.querySelector("button[name=language]")?.addEventListener("click", () => (sent = true)); // it carries the text over
  askBeforeLeaving(() => !sent && (typed() || "edited" in form.dataset));
}

// The cookie has the current token. A page's own is out of date once its user has signed in again in another tab.
export const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

// Of two fields of date and time, the second keeps its distance from the first when that is changed.
export function moveTogether(element) {
  const [first, second] = element.dataset.moveTogether.split(" ").map((id) => document.getElementById(id));
  if (!second) return;
  const measure = () => second.valueAsNumber - first.valueAsNumber;
  let distance = measure();
  second.addEventListener("change", () => (distance = measure()));
  first.addEventListener("change", () => {
    if (distance > 0 && first.value) second.valueAsNumber = first.valueAsNumber + distance;
  });
}
