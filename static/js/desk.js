// The teacher's desk: a click pins a comment, which is saved without loading the pages again. N and P go through the queue.
import { pressedButton } from "./forms.js";
import { refresh, rendered } from "./live.js";

const composer = document.getElementById("composer");
const pin = Object.assign(document.createElement("span"), { className: "new-pin" });
const NUDGES = { ArrowLeft: [-2, 0], ArrowRight: [2, 0], ArrowUp: [0, -2], ArrowDown: [0, 2] }; // per cent of the page
let opener; // which gets the focus back
let pinning;

function place(x, y) {
  [x, y] = [x, y].map((share) => Math.min(100, Math.max(0, share)));
  [composer.elements.x.value, composer.elements.y.value] = [x.toFixed(2), y.toFixed(2)];
  Object.assign(pin.style, { left: `${x}%`, top: `${y}%` });
  composer.style.top = `calc(${y}% + 1.2rem)`;
}

function open(sheet, x, y) {
  opener = sheet.parentElement.querySelector("[data-comment]");
  composer.elements.page.value = sheet.dataset.page;
  composer.elements.turns.value = sheet.dataset.turns;
  sheet.append(pin, composer);
  composer.hidden = false;
  place(x, y);
  offer();
  composer.elements.text.focus({ preventScroll: true });
  composer.scrollIntoView({ block: "nearest" });
}

function close() {
  composer.elements.text.value = "";
  composer.hidden = true;
  pin.remove();
  opener?.focus({ preventScroll: true });
}

function offer() {
  const typed = composer.elements.text.value.trim().toLowerCase();
  for (const button of composer.querySelectorAll(".earlier button")) button.hidden = !button.value.toLowerCase().includes(typed);
}

async function send(event) {
  const button = pressedButton();
  if (button.name === "turn") return;
  event.preventDefault();
  await save(event.target, button);
}

async function save(form, button) {
  const body = new URLSearchParams(new FormData(form));
  if (button?.name) body.set(button.name, button.value);
  const page = await rendered(location.pathname, { method: "POST", body });
  const saved = Boolean(page?.getElementById("tools")) && !page.querySelector("#composer .fault");
  document.getElementById("offline").hidden = saved;
  if (!saved) return document.getElementById("offline").scrollIntoView({ block: "nearest" });
  form === composer ? close() : document.activeElement.blur();
  refresh(page);
  if (turnsOf(page) !== turnsOf(document) && !pinning) location.reload(); // the student has turned or changed a page
}

const turnsOf = (page) => [...page.querySelectorAll("[data-turns]")].map(({ dataset }) => dataset.turns).join();

// A comment that is typed and not yet pinned goes with the decision.
async function pinFirst(event) {
  if (!composer?.elements.text.value.trim()) return;
  event.preventDefault();
  if (pinning) return;
  const decision = pressedButton();
  await (pinning = save(composer));
  pinning = null;
  if (!composer.elements.text.value) decision.click();
}

document.getElementById("tools").addEventListener("submit", send);
document.querySelector(".decision").addEventListener("submit", pinFirst);
document.addEventListener("keydown", (event) => {
  const typing = event.target.matches("input, textarea, select");
  if (!(typing || event.ctrlKey || event.metaKey || event.altKey)) document.querySelector(`[data-key="${event.code}"]`)?.click();
});

for (const button of document.querySelectorAll("[data-comment]")) {
  const sheet = document.querySelector(`[data-page="${button.dataset.comment}"]`);
  sheet.classList.add("pinnable");
  button.addEventListener("click", () => open(sheet, 50, 10));
  sheet.querySelector("img").addEventListener("click", ({ target, offsetX, offsetY }) => {
    open(sheet, (100 * offsetX) / target.clientWidth, (100 * offsetY) / target.clientHeight);
  });
}

composer?.addEventListener("submit", send);
composer?.addEventListener("input", offer);
composer?.querySelector("[data-cancel]").addEventListener("click", close);
composer?.addEventListener("keydown", (event) => {
  const nudge = "move" in event.target.dataset && NUDGES[event.key];
  if (nudge) place(Number(composer.elements.x.value) + nudge[0], Number(composer.elements.y.value) + nudge[1]);
  else if (event.key === "Escape") close();
  else if (event.key === "Enter" && event.target.name === "text" && !event.shiftKey) composer.querySelector("button.main").click();
  else return;
  event.preventDefault();
});
