// A student's files go one at a time, so that a bad one, or a lost connection, costs no other.
import { refresh, rendered } from "./live.js";

const form = document.getElementById("written-form");
const BUSY = 429;
let queue = Promise.resolve();
let underWay = 0;

function post({ file, insteadOf }, bar, status) {
  const body = new FormData();
  body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  body.set("files", file);
  body.set("instead_of", insteadOf);
  return new Promise((resolve) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: "json", timeout: 400_000 });
    request.upload.onprogress = ({ loaded, total }) => (bar.value = loaded / total);
    request.upload.onload = () => (status.textContent = form.dataset.reading);
    request.onloadend = () => resolve(request);
    request.open("POST", form.dataset.upload);
    request.send(body);
  });
}

async function send(upload, line) {
  const [, bar, status, again] = line.children;
  let request = { response: { error: form.dataset.tooLarge } };
  if (upload.file.size <= form.dataset.most) {
    while ((request = await post(upload, bar, status)).status === BUSY) {
      status.textContent = form.dataset.waiting;
      await new Promise((wake) => setTimeout(wake, 1000 + 3000 * Math.random()));
    }
  }
  const answer = request.response;
  if (answer?.added) {
    const page = await rendered(location.pathname);
    if (page) refresh(page);
    return line.remove();
  }
  const signedOut = !answer && [200, 403].includes(request.status);
  bar.hidden = true;
  again.hidden = Boolean(answer) || signedOut;
  status.className = answer?.added === 0 ? "hint" : "fault";
  status.textContent = answer ? (answer.error ?? form.dataset.same) : signedOut ? form.dataset.signedOut : form.dataset.offline;
}

function add(upload) {
  const line = form.querySelector("template").content.firstElementChild.cloneNode(true);
  line.children[0].textContent = upload.file.name;
  line.children[2].textContent = form.dataset.waiting;
  line.children[3].addEventListener("click", () => {
    line.remove();
    add(upload);
  });
  form.querySelector(".uploads").append(line);
  underWay++;
  queue = queue.then(() => send(upload, line)).finally(() => underWay--);
}

form?.querySelector(".picker").classList.add("scripted");
document.addEventListener("change", ({ target }) => {
  if (target.type !== "file") return;
  form.querySelectorAll(".uploads li:has(progress[hidden]):has(button[hidden])").forEach((refused) => refused.remove());
  for (const file of target.files) add({ file, insteadOf: target.dataset.insteadOf ?? "" });
  target.value = "";
});

// A press waits for the files that are on their way, and hands nothing in if one of them fails.
form?.addEventListener("submit", async (event) => {
  const missing = event.submitter.value === "hand-in" && form.querySelector(".fault");
  if (!underWay && missing && !confirm(form.dataset.incomplete)) event.preventDefault();
  if (!underWay) return;
  event.preventDefault();
  const { name, value } = event.submitter;
  const faults = form.querySelectorAll(".fault").length;
  await queue;
  if (form.querySelectorAll(".fault").length === faults) document.querySelector(`button[name="${name}"][value="${value}"]`)?.click();
});
addEventListener("beforeunload", (event) => underWay && event.preventDefault());
