// An answer form with no draft: practice, and marking paper.
import { drawDiagrams } from "./diagram.js";
import { easeTyping } from "./typing.js";

easeTyping(document.getElementById("sheet"));
drawDiagrams();
