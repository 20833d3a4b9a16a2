import { toDoxygenCode } from "../../program/doxygen-names.js";
import type { Macro } from "../../parse/model.js";
import { availability } from "./doc-text.js";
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
  const { comments } = out;
  const { parameters, value, form, line, condition } = macro;
  comments.flush(macro.start);
  const header = `#define ${out.spelling.names.nameOf(out.program.symbolOf(macro))}${parameters === undefined ? "" : `(${parameters.join(", ")})`}`;
  const lines = value.text === "" ? [] : replacementOf(macro).split("\n");
  let text = [header, ...lines].join(form === "macro" && value.line > line ? " \\\n" : " ");

  // Nothing can stand before a directive or inside it, so all that it has to say follows it in one comment.
  const inside = comments.within(macro);
  const after = out.attached.docsAfter(macro);
  if (inside.length > 0 || condition !== undefined || after.some(({ endLine }) => endLine > line)) {
    const docs =
      `${comments.take([...new Set([...inside, ...after])])} ${condition === undefined ? "" : availability(condition)}`.trim();
    if (docs !== "") text += ` /*!< ${docs} */`;
  }
  comments.directive(line, text);
}
