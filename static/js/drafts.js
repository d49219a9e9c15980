// Sends what is typed to the server, field by field, and keeps it on the device until the server has it.
// The server refuses a change that was made without sight of a newer one: see problems/teaching/work/drafts.py.
import { keep, keptKeys, post, read, storeOf } from "./device.js";

const PAUSE = 500; // ms after the last keystroke
const RETRY = 3000;
const JUST_TYPED = 3000; // so recent that it is the newest, whatever this tab had seen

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
    this.store = form.dataset.store;
    this.leftovers = keptKeys().filter((key) => storeOf(key) === this.store);
    form.elements.tab.value = this.tab;
    form.addEventListener("input", ({ target }) => this.note(target.name));
    form.addEventListener("submit", () => (form.elements.sequence.value = ++this.sequence));
    for (const event of ["online", "focus"]) addEventListener(event, () => this.send());
    document.addEventListener("visibilitychange", () => this.send());
    for (const entry of form.querySelectorAll(".entry [name]")) {
      if ("sent" in form.dataset || edited(entry)) this.note(entry.name); // on a slow line, typing may beat this script
    }
    if ("outdated" in form.dataset) {
      this.seen = Number(form.dataset.outdated); // so the newer answers stay, and these are offered back
      this.typedAt = {};
      this.keep();
    }
    this.opening = this.leftovers.length ? this.send() : null;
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
    const { tab, seen, sequence, changes, hasFailed } = this;
    keep(`draft ${this.store} ${tab}`, { tab, seen, sequence, changes, hasFailed });
  }

  sendIn(milliseconds) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.send(), milliseconds);
  }

  // Returns whether the server answers now. It sends nothing, so it need not wait for a draft that is on its way.
  async isReachable() {
    const failure = await post(this.store, { ...this, changes: {} }).then(() => null, (error) => error);
    return failure?.state !== "offline";
  }

  async send() {
    if (this.busy) return this.sendIn(PAUSE);
    this.busy = true;
    try {
      while (this.leftovers.length) await this.sendLeftover();
      const changes = { ...this.changes };
      const sentAt = Date.now();
      const reply = await post(this.store, { ...this, changes });
      for (const [name, text] of Object.entries(changes)) {
        const again = reply.stale.includes(name) && sentAt - this.typedAt[name] < JUST_TYPED;
        if (this.changes[name] === text && !again) delete this.changes[name];
      }
      this.seen = this.form.elements.seen.value = reply.revision;
      this.hasFailed = false;
      this.keep();
      this.show(reply, changes);
      if (Object.keys(this.changes).length) this.sendIn(PAUSE);
      else if (reply.revision && this.state) this.tell("saved"); // answers that were only submitted are no draft
      else if (this.state === "offline") this.tell("idle");
    } catch (error) {
      this.hasFailed = true;
      this.keep();
      this.tell(error.state ?? "offline", error.state === "closed" ? error.message : "");
      this.sendIn(error.state === "closed" ? 10 * RETRY : RETRY);
    }
    this.busy = false;
  }

  // What a page that was closed or reloaded had not yet sent goes under that page's own name.
  async sendLeftover() {
    this.state ??= "saving";
    const left = read(this.leftovers[0]);
    try {
      if (left) this.show(await post(this.store, left), left.changes);
    } catch (error) {
      if (error.state !== "closed") throw error; // the server has kept it as late, and this page's own must follow
    }
    const key = this.leftovers.shift();
    if (read(key)?.sequence === left?.sequence) keep(key, null); // its own tab may have kept something newer meanwhile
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
