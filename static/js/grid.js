// A grid of marks, as in a spreadsheet: Enter and the arrows move down and up, and an edited cell shows until it is saved.

const form = document.querySelector("form[data-grid]");

function neighbour(input, way) {
  const { cellIndex } = input.closest("td");
  for (let row = input.closest("tr")[way]; row; row = row[way]) {
    const found = row.cells[cellIndex].querySelector("input");
    if (found) return found;
  }
  return null;
}

form.addEventListener("keydown", (event) => {
  const down = event.key === "ArrowDown" || (event.key === "Enter" && !event.shiftKey);
  if (!event.target.matches("td input") || !(down || ["ArrowUp", "Enter"].includes(event.key))) return;
  event.preventDefault();
  const next = neighbour(event.target, down ? "nextElementSibling" : "previousElementSibling");
  (next ?? (down ? form.querySelector("button.main") : null))?.focus();
  next?.select();
});

form.addEventListener("input", ({ target }) => {
  if (!target.matches("td input")) return;
  target.classList.toggle("edited", target.value !== target.defaultValue);
  target.size = Math.max(3, target.value.length + 1);
});

form.querySelector("[aria-invalid]")?.focus();
