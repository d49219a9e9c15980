// The editor of a solution's lines: a click puts a name or a letter where the caret was.

let field = document.querySelector("[autofocus][data-formula]") ?? [...document.querySelectorAll(".typed [data-formula]")].pop();

document.addEventListener("focusin", ({ target }) => {
  if (target.matches("input[name]:not([type=checkbox], #code), textarea")) field = target;
});
document.addEventListener("mousedown", (event) => {
  if (event.target.closest("[data-insert]")) event.preventDefault(); // or a phone's keyboard would close
});
document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-insert]");
  if (!button) return;
  field.focus();
  field.setRangeText(button.dataset.insert, field.selectionStart, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
});
