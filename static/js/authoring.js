// A step of making a problem: each change goes to the server at once, and the form becomes what it renders.
// Without this script the same form works with its Apply button.
import { pressedButton } from "./forms.js";
import { answerTo } from "./live.js";

let queue = Promise.resolve();
let edits = 0;

const editor = () => document.getElementById("editor");
const isBusy = (form) => form?.hasAttribute("aria-busy");

function show(fresh) {
  const old = editor();
  const focused = document.activeElement;
  const { id, selectionStart, selectionEnd } = focused;
  const scrolled = [...old.querySelectorAll(".scrolls[id]")].map(({ id, scrollLeft }) => [id, scrollLeft]);
  for (const { id } of old.querySelectorAll("details[open][id]")) fresh.querySelector(`#${id}`)?.setAttribute("open", "");
  for (const button of fresh.querySelectorAll("[data-without-script]")) button.hidden = true;
  const hadFocus = old.contains(focused);
  old.replaceWith(fresh);
  for (const [id, left] of scrolled) document.getElementById(id)?.scrollTo(left, 0);
  const again = hadFocus && (document.getElementById(id) ?? fresh.querySelector(".main"));
  if (again) again.focus({ preventScroll: true });
  if (again && selectionStart != null) again.setSelectionRange?.(selectionStart, selectionEnd);
}

// A button may renumber what is on the page, so nothing more is taken until its answer is there.
function send(wish, { byButton = false } = {}) {
  const form = editor();
  if (isBusy(form)) return;
  const body = new FormData(form);
  const asked = ++edits;
  body.set("do", wish);
  if (byButton) form.setAttribute("aria-busy", "true");
  form.dataset.sending = "";
  queue = queue.then(async () => {
    const fresh = (await answerTo(location.pathname, body))?.getElementById("editor");
    document.getElementById("offline").hidden = Boolean(fresh);
    if (fresh) history.replaceState(null, "", location.pathname); // a reload shows the draft as it now is
    if (fresh && (byButton || asked === edits)) show(fresh);
    if (!fresh) form.removeAttribute("aria-busy");
  });
}

document.addEventListener("keydown", (event) => {
  if (event.key !== "Tab" && isBusy(event.target.form)) event.preventDefault();
});
document.addEventListener("input", () => edits++);
document.addEventListener("change", ({ target }) => {
  if (target.form?.matches("[data-instant]") && !target.matches("[data-quiet]")) send("apply");
});
document.addEventListener("submit", (event) => {
  const form = event.target;
  const button = pressedButton();
  if (!form.matches("[data-instant]") || form.dataset.leaving) return delete form.dataset.leaving;
  event.preventDefault();
  if (!button.matches("[data-leaves]")) return send(button.value, { byButton: true });
  edits++;
  queue.then(() => setTimeout(() => {
    const current = editor();
    current.dataset.leaving = "yes";
    current.querySelector(`button[value="${button.value}"]`).click();
  }));
});

// The table's grid: Enter and the arrows move between rows, and a block of cells can be pasted.
document.addEventListener("keydown", (event) => {
  const down = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!down || !event.target.matches(".grid tbody input")) return;
  event.preventDefault();
  const cell = event.target.closest("td");
  const next = cell.closest("table").rows[cell.parentElement.rowIndex + down]?.cells[cell.cellIndex]?.querySelector("input");
  next?.focus();
  next?.select();
});
document.addEventListener("paste", (event) => {
  const place = event.target.name?.match(/^cell-(\d+)-(\d+)$/);
  const block = event.clipboardData.getData("text");
  if (!place || !/[\t\n]/.test(block.trim())) return;
  event.preventDefault();
  editor().elements.block.value = block;
  send(`paste ${place[1]} ${place[2]}`, { byButton: true });
});
