// Sends what this device still holds for problems that have closed, so that the teacher can accept it.
import { keysOf, post, stored } from "./drafts.js";

const notice = document.getElementById("leftovers");

for (const problem of [...notice.children]) {
  for (const key of keysOf(problem)) {
    const left = stored((storage) => JSON.parse(storage.getItem(key)));
    if (!left || left.sentLate) continue;
    try {
      await post(problem.dataset.draft, left);
      stored((storage) => storage.removeItem(key));
    } catch (error) {
      if (error.state !== "closed") continue;
      // It stays on the device, to become the draft if the work reopens.
      stored((storage) => storage.setItem(key, JSON.stringify({ ...left, sentLate: true })));
      notice.textContent = error.message;
      notice.hidden = Boolean(document.querySelector("#sheet[data-sent]")); // whose refusal says the same
    }
  }
}
