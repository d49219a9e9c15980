// The page on which a student answers a problem.
import { runClock } from "./clock.js";
import { Drafts } from "./drafts.js";
import { drawDiagrams } from "./diagram.js";
import { easeTyping } from "./typing.js";

const form = document.getElementById("sheet");
const saving = document.getElementById("saving");
const clock = document.getElementById("clock");
const drafts = new Drafts(form);

easeTyping(form);
drawDiagrams();
if (clock) runClock(clock, form, drafts);

form.addEventListener("submit", (event) => {
  if (navigator.onLine || !saving.classList.contains("fault")) return;
  event.preventDefault(); // the browser would put its own error in place of the page
  saving.textContent = saving.dataset.unsent;
});

drafts.addEventListener("state", ({ detail: { state, message } }) => {
  if (state === "offline" && saving.textContent === saving.dataset.unsent) return;
  saving.textContent = message || saving.dataset[state];
  saving.classList.toggle("fault", !["saving", "saved"].includes(state));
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
