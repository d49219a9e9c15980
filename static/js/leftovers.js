// Every page of a student's sends all that this device has kept, whichever problem it belongs to.
// Only the problem that is being answered on this page is left to drafts.js, which shows what it sends.
import { keep, keptKeys, post, read, storeOf } from "./device.js";

const RETRY = 3000;
const notice = document.getElementById("leftovers");
const beingAnswered = document.querySelector("#sheet[data-open]")?.dataset.store;
const openWork = document.querySelector("[data-open-work]")?.dataset.openWork;
const passedOver = new Set(); // the keys that are not to be sent again from this page
let timer;
let busy = false;

function isDue(key) {
  const draft = read(key);
  if (!draft || draft.overruled || passedOver.has(key) || storeOf(key) === beingAnswered) return false;
  return !draft.sentLate || storeOf(key).startsWith(`${openWork}-`); // the work has been reopened
}

function tell(message, kind) {
  notice.textContent = message;
  notice.className = `notice ${kind}`;
  notice.hidden = Boolean(document.querySelector("#sheet[data-sent]:not([data-open])")); // whose refusal says the same
}

async function send(key) {
  const draft = read(key);
  // Its own tab may be open, and may have kept something newer meanwhile.
  const replaceWith = (rest) => read(key)?.sequence === draft.sequence && keep(key, rest);
  try {
    const { stale } = await post(storeOf(key), draft);
    // What a newer answer has overruled stays, and the problem's own page offers it back.
    replaceWith({ ...draft, changes: Object.fromEntries(stale.map((name) => [name, draft.changes[name]])), overruled: true });
    if (stale.length) tell(notice.dataset.overruled, "warning");
    else if (draft.hasFailed || !notice.hidden) tell(notice.dataset.saved, "success");
  } catch (error) {
    if (error.state === "offline") throw error;
    passedOver.add(key);
    if (error.state !== "closed") return; // it is another student's, who will sign in here again
    replaceWith({ ...draft, sentLate: true }); // the server has it as late, and it becomes the draft if the work reopens
    if (!draft.sentLate) tell(error.message, "warning");
  }
}

async function sendAll() {
  if (busy) return;
  busy = true;
  clearTimeout(timer);
  try {
    for (const key of keptKeys()) if (isDue(key)) await send(key);
  } catch {
    tell(notice.dataset.offline, "error");
    timer = setTimeout(sendAll, RETRY);
  }
  busy = false;
}

for (const event of ["online", "focus"]) addEventListener(event, sendAll);
sendAll();
