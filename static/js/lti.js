// The pages that Moodle shows in a frame. A frame may have no cookies, so the work is done in a window of its own.
const PAUSE = 1500; // milliseconds between two questions
const PATIENCE = 200; // how many of them go unanswered before a launch is taken to have failed

function lead(card) {
  const link = card.querySelector("a");
  if (window === window.top) return location.replace(link.href);
  link.href += `&frame=${card.dataset.frame}`;
  for (const press of ["click", "auxclick"]) link.addEventListener(press, () => follow(card), { once: true });
}

// Moodle takes a teacher's choice only from its own frame.
async function follow(card) {
  await new Promise((resume) => setTimeout(resume, 100));
  card.querySelector("[data-before]").hidden = true;
  card.querySelector("[data-after]").hidden = false;
  for (let unanswered = 0; unanswered < PATIENCE; ) {
    await new Promise((resume) => setTimeout(resume, PAUSE));
    const state = await fetch(card.dataset.asks).then((response) => response.json()).catch(() => ({ wait: true }));
    unanswered = state.begun ? 0 : unanswered + 1;
    if (state.token) {
      const form = card.querySelector("form");
      [form.action, form.JWT.value] = [state.url, state.token];
      form.submit();
    }
    if (!state.wait) return;
  }
}

document.querySelectorAll("[data-frame]").forEach(lead);
document.querySelector("form[data-at-once]")?.submit();
document.querySelector("[data-close]")?.addEventListener("click", () => {
  (window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
