// The diagram of an attempt that can no longer be changed.
import { drawDiagrams } from "./diagram.js";

drawDiagrams();
