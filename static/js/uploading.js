// A student's files go one at a time, so that a bad one, or a lost connection, costs no other.
import { askBeforeLeaving, pressedButton } from "./forms.js";
import { refresh, rendered } from "./live.js";

const form = document.getElementById("written-form");
const BUSY = 429;
let queue = Promise.resolve();
let underWay = 0;

function post(fields, watch = () => {}) {
  const body = new FormData();
  body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  return new Promise((resolve) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: "json", timeout: 400_000 });
    watch(request.upload);
    request.onloadend = () => resolve(request);
    request.open("POST", form.dataset.upload);
    request.send(body);
  });
}

// The file itself is sent only when the site has said that it has room for it.
async function deliver({ file, insteadOf }, bar, status) {
  if (file.size > form.dataset.most) return { response: { error: form.dataset.tooLarge } };
  let asked;
  while ((asked = await post({ size: file.size || 1 })).status === BUSY) {
    await new Promise((wake) => setTimeout(wake, 1000 + 3000 * Math.random()));
  }
  if (!asked.response?.ready) return asked;
  return post({ files: file, instead_of: insteadOf }, (sending) => {
    sending.onprogress = ({ loaded, total }) => (bar.value = loaded / total);
    sending.onload = () => (status.textContent = form.dataset.reading);
  });
}

async function send(upload, line) {
  const [, bar, status, again] = line.children;
  const request = await deliver(upload, bar, status).catch(() => ({}));
  const answer = request.response;
  if (answer?.added) {
    const page = await rendered(location.pathname);
    if (page) refresh(page);
    form.classList.toggle("ready", Boolean(form.querySelector(".main")));
    return line.remove();
  }
  const signedOut = !answer && [200, 403].includes(request.status);
  bar.hidden = true;
  again.hidden = Boolean(answer) || signedOut;
  line.classList.toggle("refused", again.hidden);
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
  form.querySelectorAll(".uploads .refused").forEach((line) => line.remove());
  for (const file of target.files) add({ file, insteadOf: target.dataset.insteadOf ?? "" });
  target.value = "";
});

// A press waits for the files that are on their way, and hands nothing in if one of them fails.
form?.addEventListener("submit", async (event) => {
  const { name, value } = pressedButton();
  const missing = value === "hand-in" && form.querySelector(".fault");
  if (!underWay && missing && !confirm(form.dataset.incomplete)) event.preventDefault();
  if (!underWay) return;
  event.preventDefault();
  const faults = form.querySelectorAll(".fault").length;
  await queue;
  if (form.querySelectorAll(".fault").length === faults) document.querySelector(`button[name="${name}"][value="${value}"]`)?.click();
});
askBeforeLeaving(() => underWay > 0);
