// Typing answers: Enter moves on, an edit takes its old verdict away, and a phone gets a minus and a comma.

export function easeTyping(form) {
  const entries = [...form.querySelectorAll(".entry input, .entry select")];
  form.addEventListener("keydown", (event) => {
    const at = entries.indexOf(event.target);
    if (event.key !== "Enter" || at < 0) return;
    event.preventDefault();
    (entries[at + 1] ?? form.querySelector(".actions button:not([hidden])")).focus();
  });
  form.addEventListener("input", ({ target }) => target.closest(".answer")?.querySelector(".verdict")?.remove());
  if (matchMedia("(pointer: coarse)").matches) addKeys(form);
}

function addKeys(form) {
  const keys = document.getElementById("keys").content.firstElementChild.cloneNode(true);
  let input;
  form.addEventListener("focusin", ({ target }) => {
    if (!target.matches(".entry input")) return;
    input = target;
    input.parentElement.after(keys);
  });
  keys.addEventListener("mousedown", (event) => event.preventDefault()); // the field keeps the keyboard open
  keys.addEventListener("click", ({ target }) => {
    if (input.readOnly) return;
    const key = target.dataset.key;
    if (key === "sign") input.value = /^\s*[-−–]/.test(input.value) ? input.value.replace(/^\s*[-−–]\s*/, "") : `-${input.value}`;
    if (key === "comma") input.setRangeText(",", input.selectionStart, input.selectionEnd, "end");
    if (key === "letters") {
      input.inputMode = input.inputMode === "text" ? "decimal" : "text";
      input.blur();
    } else input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
  });
}
