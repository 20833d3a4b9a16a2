// node to-windows.mjs DRIVES CALL ARGUMENT...
// Runs on Linux, where the real Doxygen starts it in place of a filter or of dot. It runs that command on Windows.
import { join } from "node:path";
import { endLike } from "./execute.mjs";
import { ask } from "./mailbox.mjs";
import { toWindows } from "./paths.mjs";

const [drives, call, ...args] = process.argv.slice(2);
const { command, env } = JSON.parse(Buffer.from(call, "hex").toString());
// Doxygen puts each path in quotes, with forward slashes.
const words = args.map((word) => (word.startsWith("-") ? word : `"${toWindows(drives, word)}"`));
const cwd = toWindows(drives, `${process.cwd()}/`);
const result = await ask(join(drives, "drive_c/to-windows"), { line: [command, ...words].join(" "), cwd, env });
// It reads the output in text mode, where Ctrl-Z ends a file.
endLike({ ...result, stdout: result.stdout.replaceAll("\r\n", "\n").split("\x1a")[0] });
