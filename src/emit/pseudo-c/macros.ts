import type { Macro } from "../../parse/model.js";
import type { Output } from "./output.js";
import { toDoxygenCode } from "./values.js";

/** The text of a macro, without what a C preprocessor warns about or takes for a continued line. */
function replacementOf({ value, parameters }: Macro): string {
  const code = toDoxygenCode(value.text).replace(/\\$/, "\\ ");
  if (!code.includes("#")) return code;
  const names = new Set(parameters?.map((name) => name.replace("...", "")));
  return code
    .replace(/^##|##$/g, "")
    .replace(/"(?:[^"\\\n]|\\.)*"|##|#([A-Za-z_]\w*)/g, (part, name?: string) =>
      name === undefined || names.has(name) ? part : `# ${name}`,
    );
}

/**
 * Every macro is a `#define`. The lines of a `#macro` are joined by backslashes. But Doxygen up to 1.9.7 counts
 * those twice when docs follow them, so then the macro stands on one line.
 */
export function writeMacro(out: Output, macro: Macro): void {
  const { parameters, value, form, line } = macro;
  if (!out.lines.hasRoomFor(macro)) return;
  out.makeRoom(macro, line);
  const name = out.spelling.names.nameOf(out.program.symbolOf(macro));
  const header = `#define ${name}${parameters === undefined ? "" : `(${parameters.join(", ")})`}`;
  const lines = value.text === "" ? [] : replacementOf(macro).split("\n");
  const docs = out.docs.afterMacro(macro);
  const keepsLines = form === "macro" && value.line > line && docs === "";
  const text = keepsLines
    ? [header, ...lines].join(" \\\n")
    : [header, ...lines.map((part) => part.trimStart())].join(" ");
  out.comments.directive(line, text + docs);
}
