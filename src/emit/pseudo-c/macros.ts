import { toDoxygenCode } from "../../program/doxygen-names.js";
import type { Macro } from "../../parse/model.js";
import type { Output } from "./output.js";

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

/** Every macro is a `#define`. The lines of a `#macro` are joined by backslashes, which Doxygen counts correctly. */
export function writeMacro(out: Output, macro: Macro): void {
  const { parameters, value, form, line } = macro;
  if (!out.lines.hasRoomFor(macro)) return;
  out.makeRoom(macro, line);
  const name = out.spelling.names.nameOf(out.program.symbolOf(macro));
  const header = `#define ${name}${parameters === undefined ? "" : `(${parameters.join(", ")})`}`;
  const lines = value.text === "" ? [] : replacementOf(macro).split("\n");
  const text = [header, ...lines].join(form === "macro" && value.line > line ? " \\\n" : " ");
  out.comments.directive(line, text + out.docs.afterMacro(macro));
}
