// Keeps a page's regions (elements with an id and data-region) as the server would now render them.
import { csrfToken } from "./forms.js";

const PAUSE = 350; // ms after the last keystroke
const RETRY = 3000; // ms
const IN_USE = CSS.supports("selector(:focus-visible)") ? ":focus-visible" : ":focus";

export async function rendered(url, options) {
  try {
    const response = await fetch(url, options);
    return response.ok ? new DOMParser().parseFromString(await response.text(), "text/html") : null;
  } catch {
    return null; // the page stays as it is until the next try
  }
}

// Returns the page that the server makes of a draft's form, or null if the form did not get through.
// If the server sends the form on to another page, the browser goes there and this never returns.
export async function answerTo(url, body) {
  if (csrfToken()) body.set("csrfmiddlewaretoken", csrfToken());
  const response = await fetch(url, { method: "POST", body }).catch(() => null);
  if (!response?.ok || (response.redirected && new URL(response.url).searchParams.has("next"))) return null;
  if (response.redirected) return new Promise(() => location.assign(response.url));
  return response.text().then((text) => new DOMParser().parseFromString(text, "text/html"), () => null);
}

export function refresh(page) {
  for (const region of document.querySelectorAll("[data-region]")) {
    const fresh = page.getElementById(region.id);
    const inUse = region.contains(document.activeElement) && region.querySelector(IN_USE);
    if (fresh && !fresh.isEqualNode(region) && !(inUse && !fresh.querySelector("[data-follow]"))) region.replaceWith(fresh);
  }
  document.dispatchEvent(new Event("refreshed"));
}

export function follow(form) {
  let timer;
  let edits = 0;
  const offline = document.getElementById("offline"); // a page that has this notice is sent again until it gets through

  async function send() {
    const asked = edits;
    const body = new URLSearchParams(new FormData(form));
    body.set("do", "preview");
    const page = await (offline ? answerTo(location.href, body) : rendered(location.href, { method: "POST", body }));
    if (asked !== edits) return;
    if (page) refresh(page);
    if (!offline) return;
    offline.hidden = Boolean(page);
    form.toggleAttribute("data-stale", !page);
    if (!page) timer = setTimeout(send, RETRY);
  }

  form.addEventListener("input", () => edits++);
  form.addEventListener(form.dataset.live || "input", () => {
    clearTimeout(timer);
    timer = setTimeout(send, PAUSE);
  });
}

export function poll({ id, dataset }) {
  setTimeout(async () => {
    const page = await rendered(dataset.from || location.href);
    if (page) refresh(page);
    const region = document.getElementById(id);
    region.querySelector("[data-follow]")?.click();
    if (region.dataset.poll) poll(region);
  }, 1000 * dataset.poll);
}
