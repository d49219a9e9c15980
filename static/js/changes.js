// In an exam a draft replaces what was submitted when the time is up. So each change shows, and can be taken back.

export function showChanges(form) {
  const submitted = JSON.parse(document.getElementById("submitted").textContent);
  const summary = document.getElementById("changed");
  const entries = [...form.querySelectorAll(".entry [name]")];
  const textOf = (entry) => submitted[entry.name] ?? "";
  const isChanged = (entry) => entry.value.trim() !== textOf(entry).trim();

  function takeBack(entry) {
    if (!isChanged(entry) || "over" in form.dataset) return;
    entry.value = textOf(entry);
    entry.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function noteFor(entry) {
    const note = document.getElementById("change").content.firstElementChild.cloneNode(true);
    const option = [...(entry.options ?? [])].find(({ value }) => value === textOf(entry));
    note.querySelector("b").textContent = option?.textContent || textOf(entry) || "—";
    note.querySelector("button").addEventListener("click", () => takeBack(entry));
    return entry.closest(".answer").appendChild(note);
  }

  const notes = entries.map(noteFor);
  function update() {
    for (const [i, entry] of entries.entries()) {
      notes[i].hidden = !isChanged(entry);
      entry.closest(".answer").classList.toggle("changed", isChanged(entry));
    }
    const count = entries.filter(isChanged).length;
    summary.querySelector("b").textContent = count;
    summary.hidden = count === 0;
  }

  summary.querySelector("button").addEventListener("click", (event) => {
    event.preventDefault(); // so it works with no connection too
    entries.forEach(takeBack);
  });
  for (const event of ["input", "refreshed"]) document.addEventListener(event, update);
  update();
}
