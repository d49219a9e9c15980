// What any page may ask for with a data attribute. Every page works without it.
import { carryOver } from "./language.js";
import { follow, poll } from "./live.js";

const each = (selector, act) => document.querySelectorAll(selector).forEach(act);
const onClick = (selector, act) => each(selector, (element) => element.addEventListener("click", act));

each("form[data-live]", follow);
each("[data-poll]", poll);
each("[data-without-script]", (element) => (element.hidden = true));
each("[data-back]", (button) => (button.hidden = history.length < 2));
onClick("[data-back]", () => history.back());
onClick("[data-print]", () => print());
onClick("[data-select]", ({ target }) => target.select());
onClick("[data-confirm]", (event) => confirm(event.target.dataset.confirm) || event.preventDefault());
onClick("[data-once]", (event) => {
  if (event.target.dataset.pressed) event.preventDefault();
  event.target.dataset.pressed = "yes";
  setTimeout(() => delete event.target.dataset.pressed, 10000);
});

each("[data-local-zone]", (select) => {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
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
