// Sends what is typed to the server, field by field, and keeps it on the device until the server has it.
// The server refuses a change that was made without sight of a newer one: see problems/teaching/work/drafts.py.

const PAUSE = 500; // ms after the last keystroke
const RETRY = 3000;
const JUST_TYPED = 3000; // so recent that it is the newest, whatever this tab had seen
const PATIENCE = 15000;

export function stored(act) {
  try {
    return act(localStorage);
  } catch {
    return null; // a private window may have no storage
  }
}

export const keysOf = ({ dataset }) => stored((storage) => Object.keys(storage).filter((key) => key.startsWith(`draft ${dataset.store} `))) ?? [];

export async function post(url, { tab, seen, sequence, changes }) {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
  const body = new URLSearchParams({ ...changes, tab, seen, sequence });
  const options = { method: "POST", body, headers: { "X-CSRFToken": token }, keepalive: true, signal: AbortSignal.timeout?.(PATIENCE) };
  const response = await fetch(url, options);
  if (response.ok) return response.json();
  const state = { 401: "signedOut", 403: "signedOut", 404: "signedOut", 409: "closed" }[response.status];
  throw Object.assign(new Error(state === "closed" ? (await response.json()).error : ""), { state });
}

const edited = (entry) => entry.value !== (entry.defaultValue ?? entry.querySelector("[selected]")?.value ?? "");

export class Drafts extends EventTarget {
  tab = Math.random().toString(36).slice(2);
  sequence = 0;
  changes = {};
  typedAt = {};

  constructor(form) {
    super();
    this.form = form;
    this.seen = Number(form.elements.seen.value);
    this.prefix = `draft ${form.dataset.store} `;
    this.leftovers = keysOf(form);
    form.elements.tab.value = this.tab;
    form.addEventListener("input", ({ target }) => this.note(target.name));
    form.addEventListener("submit", () => (form.elements.sequence.value = ++this.sequence));
    for (const event of ["online", "focus"]) addEventListener(event, () => this.send());
    document.addEventListener("visibilitychange", () => this.send());
    for (const entry of form.querySelectorAll(".entry [name]")) {
      if ("sent" in form.dataset || edited(entry)) this.note(entry.name); // on a slow line, typing may beat this script
    }
    if (this.leftovers.length) this.send();
  }

  note(name) {
    this.changes[name] = this.form.elements[name].value;
    this.typedAt[name] = Date.now();
    this.sequence++;
    this.keep();
    this.tell("saving");
    this.sendIn(PAUSE);
  }

  keep() {
    const { tab, seen, sequence, changes } = this;
    const key = this.prefix + tab;
    stored((storage) => (Object.keys(changes).length ? storage.setItem(key, JSON.stringify({ tab, seen, sequence, changes })) : storage.removeItem(key)));
  }

  sendIn(milliseconds) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.send(), milliseconds);
  }

  async send() {
    if (this.busy) return this.sendIn(PAUSE);
    this.busy = true;
    try {
      while (this.leftovers.length) await this.sendLeftover();
      const changes = { ...this.changes };
      const sentAt = Date.now();
      const reply = await post(this.form.dataset.draft, { ...this, changes });
      for (const [name, text] of Object.entries(changes)) {
        const again = reply.stale.includes(name) && sentAt - this.typedAt[name] < JUST_TYPED;
        if (this.changes[name] === text && !again) delete this.changes[name];
      }
      this.seen = this.form.elements.seen.value = reply.revision;
      this.keep();
      this.show(reply, changes);
      if (Object.keys(this.changes).length) this.sendIn(PAUSE);
      else if (reply.revision && this.state) this.tell("saved"); // answers that were only submitted are no draft
    } catch (error) {
      this.tell(error.state ?? "offline", error.state === "closed" ? error.message : "");
      this.sendIn(error.state === "closed" ? 10 * RETRY : RETRY);
    }
    this.busy = false;
  }

  // What a page that was closed or reloaded had not yet sent goes under that page's own name.
  async sendLeftover() {
    this.state ??= "saving";
    const left = stored((storage) => JSON.parse(storage.getItem(this.leftovers[0])));
    try {
      if (left) this.show(await post(this.form.dataset.draft, left), left.changes);
    } catch (error) {
      if (error.state !== "closed") throw error; // the server has kept it as late, and this page's own must follow
    }
    stored((storage) => storage.removeItem(this.leftovers[0]));
    this.leftovers.shift();
  }

  show(reply, sent) {
    const settled = Object.entries(reply.fields).filter(([name]) => !(name in this.changes));
    const overruled = reply.stale.filter((name) => !(name in this.changes)).map((name) => [name, sent[name]]);
    this.dispatchEvent(new CustomEvent("read", { detail: { settled, overruled, seconds: reply.seconds } }));
  }

  tell(state, message) {
    this.state = state;
    this.dispatchEvent(new CustomEvent("state", { detail: { state, message } }));
  }
}
