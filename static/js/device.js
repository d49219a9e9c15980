// What a student has typed and the server has not yet got. The device keeps it under the key "draft STORE TAB".
// A store is "STAMP-ID": the time at which the assignment was made, and the problem's id.
import { csrfToken } from "./forms.js";

const PATIENCE = 15000; // ms for one request
const STATES = { 401: "signedOut", 403: "signedOut", 404: "signedOut", 409: "closed" };

function stored(act) {
  try {
    return act(localStorage);
  } catch {
    return null; // a private window may have no storage
  }
}

export const keptKeys = () => stored((storage) => Object.keys(storage).filter((key) => key.startsWith("draft "))) ?? [];
export const storeOf = (key) => key.split(" ")[1];
export const read = (key) => stored((storage) => JSON.parse(storage.getItem(key)));

export function keep(key, draft) {
  const hasChanges = Object.keys(draft?.changes ?? {}).length > 0;
  stored((storage) => (hasChanges ? storage.setItem(key, JSON.stringify(draft)) : storage.removeItem(key)));
}

// Throws an error whose state says why the draft was not taken: "offline", "signedOut" or "closed".
export async function post(store, { tab, seen, sequence, changes }) {
  const body = new URLSearchParams({ ...changes, tab, seen, sequence });
  const giveUp = new AbortController();
  const timer = setTimeout(() => giveUp.abort(), PATIENCE);
  const options = { method: "POST", body, headers: { "X-CSRFToken": csrfToken(), "X-Store": store }, keepalive: true, signal: giveUp.signal };
  let failure = { state: "offline" };
  try {
    const response = await fetch(`/problem/${store.split("-")[1]}/draft/`, options);
    if (response.ok) return await response.json();
    failure = { state: STATES[response.status] ?? "offline", message: response.status === 409 ? (await response.json()).error : "" };
  } catch {
    // The connection failed, or what answered was not Torsion.
  } finally {
    clearTimeout(timer);
  }
  throw Object.assign(new Error(), failure);
}
