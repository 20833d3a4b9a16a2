import { fileURLToPath } from "node:url";
import { filesBelow } from "./docs.js";

/** A Doxyfile, its sources, and what Doxygen 1.18 made of them. */
export const FIXTURE = filesBelow(fileURLToPath(new URL("fixtures/doxygen-1.18", import.meta.url)));
