// An answer form with no draft: practice, and marking paper.
import { drawDiagrams } from "./diagram.js";
import { easeTyping } from "./typing.js";

const sheet = document.getElementById("sheet");

// A reload then asks for this tab's own sheet, and sends no form again.
if (sheet.dataset.address) history.replaceState(null, "", sheet.dataset.address + location.hash);
easeTyping(sheet);
drawDiagrams();
