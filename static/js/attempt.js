// The diagram of an attempt that can no longer be changed.
import { drawTorque } from "./diagram.js";

drawTorque();
