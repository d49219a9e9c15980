// An answer form with no draft: practice, and marking paper.
import { drawTorque } from "./torque.js";
import { easeTyping } from "./typing.js";

easeTyping(document.getElementById("sheet"));
drawTorque();
