// Narrows a gallery of problems to those whose title or topic has words that begin as the typed ones do.

const plain = (text) => text.toLowerCase().replaceAll("ё", "е").replace(/[\s.,:;()«»-]+/g, " ");
// A Russian word is sought without its ending, so that «рамы» finds «рама».
const stem = (word) => word.replace(/^(.{3,}?)[аеиоуыэюяйь]{1,2}$/, "$1");

export function search(box) {
  const topics = [...document.getElementById(box.dataset.searches).querySelectorAll("section")];
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  box.addEventListener("change", (event) => event.stopPropagation()); // the form around it has not changed
  box.addEventListener("input", (event) => {
    event.stopPropagation();
    const words = plain(box.value).split(" ").map(stem);
    for (const topic of topics) {
      const cards = [...topic.querySelector(".gallery").children];
      for (const card of cards) {
        const said = plain(` ${topic.querySelector("h2").textContent} ${card.querySelector("b").textContent}`);
        card.hidden = !words.every((word) => said.includes(` ${word}`));
      }
      topic.hidden = cards.every((card) => card.hidden);
    }
    box.nextElementSibling.hidden = topics.some((topic) => !topic.hidden);
  });
}
