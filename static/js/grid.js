// The table editor's grid: Enter and the arrows move between rows, and a block of cells can be pasted.

const grid = document.querySelector("table.grid");

function beside(input, down, across) {
  const cell = input.closest("td");
  return grid.rows[cell.parentElement.rowIndex + down]?.cells[cell.cellIndex + across]?.querySelector("input");
}

grid.addEventListener("keydown", (event) => {
  const down = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!down || !event.target.matches("input")) return;
  event.preventDefault();
  const next = beside(event.target, down, 0);
  next?.focus();
  next?.select();
});

grid.addEventListener("paste", (event) => {
  const rows = event.clipboardData.getData("text").trimEnd().split(/\r?\n/).map((row) => row.split("\t"));
  if (rows.flat().length < 2) return;
  event.preventDefault();
  rows.forEach((cells, down) => cells.forEach((text, across) => {
    const input = beside(event.target, down, across);
    if (input) input.value = text.trim();
  }));
});
