// Changing the language loads the page afresh. What was typed into it comes along.

const KEY = `typed ${location.pathname}`;
const fields = () => [...document.querySelectorAll("main form:not([data-store]) [name]")].filter(isTyped);
const isTyped = (field) => !["hidden", "password", "file", "submit"].includes(field.type);
const ticked = (field) => ["checkbox", "radio"].includes(field.type);
const id = (field) => (ticked(field) ? `${field.name} ${field.value}` : field.name);

export function carryOver() {
  const typed = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  sessionStorage.removeItem(KEY);
  for (const field of fields()) {
    const property = ticked(field) ? "checked" : "value";
    if (!(id(field) in typed) || field[property] === typed[id(field)]) continue;
    field[property] = typed[id(field)];
    for (const event of ["input", "change"]) field.dispatchEvent(new Event(event, { bubbles: true }));
  }
  document.querySelector("button[name=language]")?.addEventListener("click", () => {
    const pairs = fields().map((field) => [id(field), ticked(field) ? field.checked : field.value]);
    sessionStorage.setItem(KEY, JSON.stringify(Object.fromEntries(pairs)));
  });
}
