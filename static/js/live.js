// Keeps a page's regions (elements with an id and data-region) as the server would now render them.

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
    const page = await rendered(location.href, { method: "POST", body });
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
