// Runs on Windows' Node, as the body of doxygen.exe and dot.exe. See ../stand-ins.ts.
import { readFileSync } from "node:fs";
import { win32 } from "node:path";
import { endLike } from "./execute.mjs";
import { ask } from "./mailbox.mjs";

const [path, ...args] = process.argv.slice(2);
const name = win32.basename(path).toLowerCase().replace(".exe", "");
const readsStdin =
  name === "doxygen"
    ? args.includes("-") && !args.includes("-g")
    : args.every((word) => word.startsWith("-") && word !== "-V");
const stdin = readsStdin ? readFileSync(0, "latin1") : "";
endLike(await ask("C:\\to-linux", { name, args, stdin, cwd: process.cwd(), env: process.env }));
