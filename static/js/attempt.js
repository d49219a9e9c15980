// The diagram of an attempt that can no longer be changed.
import { drawTorque } from "./torque.js";

drawTorque();
