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
  for (const sides of form.querySelectorAll(".sides")) offerSides(sides);
  if (matchMedia("(pointer: coarse)").matches) addKeys(form);
}

// A moment's side is a word in its field, so that the field alone is the answer. The buttons write that word.
function offerSides(sides) {
  const input = sides.closest(".answer").querySelector("input");
  const buttons = [...sides.querySelectorAll("button")];
  const show = () => buttons.forEach((button) => button.setAttribute("aria-pressed", input.value.includes(button.dataset.side)));
  sides.addEventListener("click", ({ target }) => {
    if (!target.dataset.side || input.readOnly) return;
    const size = input.value.replace(/слева|справа|сверху|снизу|left|right|above|below/gi, "").replace(/^[\s\-−–]+/, "");
    input.value = `${target.dataset.side} ${size.trim()}`;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    if (!size) input.focus();
  });
  // Whoever types a new size over the whole field keeps the side that it had.
  let last;
  const sideNow = () => buttons.map((button) => button.dataset.side).find((side) => input.value.includes(side));
  input.addEventListener("beforeinput", () => (last = sideNow() ?? last));
  input.addEventListener("change", () => {
    if (!last || !/^[\d\s.,]*[1-9][\d\s.,]*$/.test(input.value)) return;
    input.value = `${last} ${input.value.trim()}`;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  for (const event of ["input", "refreshed"]) document.addEventListener(event, show);
  for (const button of buttons) button.disabled = false;
  show();
}

function addKeys(form) {
  const keys = document.getElementById("keys").content.firstElementChild.cloneNode(true);
  let input;
  form.addEventListener("focusin", ({ target }) => {
    if (!target.matches(".entry input")) return;
    input = target;
    input.parentElement.after(keys);
    keys.querySelector("[data-key=sign]").hidden = Boolean(input.closest(".answer").querySelector(".sides"));
    keys.querySelector("[data-key=fraction]").hidden = !("inParameters" in input.dataset);
  });
  keys.addEventListener("mousedown", (event) => event.preventDefault()); // the field keeps the keyboard open
  keys.addEventListener("click", ({ target }) => {
    if (input.readOnly) return;
    const key = target.dataset.key;
    if (key === "sign") input.value = /^\s*[-−–]/.test(input.value) ? input.value.replace(/^\s*[-−–]\s*/, "") : `-${input.value}`;
    if (key === "comma" || key === "fraction") input.setRangeText(target.textContent, input.selectionStart, input.selectionEnd, "end");
    if (key === "letters") {
      input.inputMode = input.inputMode === "text" ? "decimal" : "text";
      input.blur();
    } else input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
  });
}
