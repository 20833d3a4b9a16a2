import { doxygenNameOf, toDoxygenCode } from "../../symbols/doxygen-names.js";
import type { Macro } from "../../syntax/model.js";
import { availability } from "./doc-text.js";
import type { Output } from "./output.js";

/** Every macro is a `#define`. The lines of a `#macro` are joined by backslashes, which Doxygen counts correctly. */
export function writeMacro(out: Output, macro: Macro): void {
  const { comments } = out;
  const { parameters, value, form, line, condition } = macro;
  comments.flush(macro.start);
  const header = `#define ${doxygenNameOf(out.project.symbolOf(macro))}${parameters === undefined ? "" : `(${parameters.join(", ")})`}`;
  // The blank keeps a final `\` from continuing the line.
  const lines = value.text === "" ? [] : toDoxygenCode(value.text).replace(/\\$/, "\\ ").split("\n");
  let text = [header, ...lines].join(form === "macro" && value.line > line ? " \\\n" : " ");

  // Nothing can stand before a directive or inside it, so all that it has to say follows it in one comment.
  const inside = comments.within(macro);
  const after = out.docsAfter(macro);
  if (inside.length > 0 || condition !== undefined || after.some(({ endLine }) => endLine > line)) {
    const docs = `${comments.take([...new Set([...inside, ...after])])} ${condition === undefined ? "" : availability(condition)}`.trim();
    if (docs !== "") text += ` /*!< ${docs} */`;
  }
  comments.directive(line, text);
}
