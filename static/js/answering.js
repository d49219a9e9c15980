// The page on which a student answers a problem.
import { showChanges } from "./changes.js";
import { runClock } from "./clock.js";
import { Drafts } from "./drafts.js";
import { drawDiagrams } from "./diagram.js";
import { pressedButton } from "./forms.js";
import { easeTyping } from "./typing.js";

const form = document.getElementById("sheet");
const saving = document.getElementById("saving");
const clock = document.getElementById("clock");
const drafts = new Drafts(form);

easeTyping(form);
drawDiagrams();
if (clock) runClock(clock, form, drafts);
if (document.getElementById("submitted")) showChanges(form);

// With no connection the browser would put its own error in place of the page, so after a failure it is tried first.
// Just after a reload the fields may be older than what the device kept, so that is waited for.
let isTried = false;
form.addEventListener("submit", async (event) => {
  if (isTried || (drafts.state !== "offline" && navigator.onLine && !drafts.leftovers.length)) return;
  event.preventDefault();
  const button = pressedButton();
  await drafts.opening;
  isTried = await drafts.isReachable();
  if (isTried) button.click();
  else drafts.tell("offline", saving.dataset.unsent);
  isTried = false;
});

drafts.addEventListener("state", ({ detail: { state, message } }) => {
  if (state === "offline" && saving.textContent === saving.dataset.unsent) return;
  saving.textContent = message || (saving.dataset[state] ?? "");
  saving.classList.toggle("fault", !["saving", "saved", "idle"].includes(state));
  document.getElementById("sign-in-again").hidden = state !== "signedOut";
});

drafts.addEventListener("read", ({ detail: { settled, overruled } }) => {
  for (const [name, field] of settled) showField(name, field);
  for (const [name, text] of overruled) offerBack(name, text);
  document.dispatchEvent(new Event("refreshed"));
});

function showField(name, { text, reading, unreadable, value }) {
  const entry = form.elements[name];
  const about = document.getElementById(`about-${name}`);
  if (entry.value !== text) {
    entry.value = text;
    about.querySelector(".verdict")?.remove();
  }
  entry.setAttribute("aria-invalid", unreadable);
  about.dataset.value = value;
  about.querySelector(".reading").textContent = reading;
  about.querySelector(".reading").classList.toggle("fault", unreadable);
}

function offerBack(name, text) {
  if (!text) return;
  const note = document.getElementById("conflict").content.firstElementChild.cloneNode(true);
  note.querySelector("b").textContent = text;
  note.querySelector("button").addEventListener("click", () => {
    form.elements[name].value = text;
    form.elements[name].dispatchEvent(new Event("input", { bubbles: true }));
    note.remove();
  });
  document.getElementById(`about-${name}`).after(note);
}
