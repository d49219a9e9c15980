// What any page may ask for with a data attribute. Every page works without it.
import { followChoice, guard, moveTogether, showOnlyWith } from "./forms.js";
import { carryOver } from "./language.js";
import { follow, poll } from "./live.js";
import { search } from "./search.js";

const each = (selector, act) => document.querySelectorAll(selector).forEach(act);
const onClick = (selector, act) => each(selector, (element) => element.addEventListener("click", act));

each("form[data-live]", follow);
each("[data-poll]", poll);
each("[data-without-script]", (element) => (element.hidden = true));
each("[data-with-script]", (element) => (element.hidden = false));
each("[data-only-with]", showOnlyWith);
each("[data-move-together]", moveTogether);
each("[data-searches]", search);
each("form[data-follows]", followChoice);
each('.tabs > .menu [aria-current="page"]', (link) => link.closest(".menu").classList.add(link.matches(".tight") ? "here-on-a-phone" : "here"));
each("form[data-guarded]", guard);
each("[data-back]", (button) => (button.hidden = history.length < 2));
onClick("[data-back]", () => history.back());
onClick("[data-print]", () => print());
onClick("[data-select]", ({ target }) => target.select());
onClick("[data-once]", (event) => {
  if (event.target.dataset.pressed) event.preventDefault();
  event.target.dataset.pressed = "yes";
  setTimeout(() => delete event.target.dataset.pressed, 10000);
});

const closeMenus = (but) => each(".menu[open]", (menu) => (menu.open = menu.contains(but)));
document.addEventListener("click", (event) => {
  closeMenus(event.target);
  const question = event.target.dataset?.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  document.querySelector(".menu[open]:focus-within summary")?.focus();
  closeMenus(null);
});

// A time is shown with its zone only to a reader in another.
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
document.cookie = `zone=${zone}; path=/; samesite=lax`;
each("[data-local-zone]", (select) => {
  const known = [...select.options].some((option) => option.value === zone);
  if (known && zone !== "UTC" && !select.form.querySelector(".fault")) select.value = zone;
});

carryOver();

// A browser cannot repeat a paper's name on its pages by itself, as WeasyPrint does.
each(".paper", (paper, number) => {
  paper.style.page = `paper${number}`;
  const name = `@bottom-left { content: ${JSON.stringify(paper.dataset.name)}; font: 9pt STIXGeneral; }`;
  document.styleSheets[1].insertRule(`@page paper${number} { ${name} }`);
});
