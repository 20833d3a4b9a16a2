import { forEachDeclaration } from "../parse/walk.js";
import type { TextEmitter } from "./emitter.js";

/** The first line of `fbdoc.lfn`. Its readers pass over it. */
export const LFN_HEADING = "+++ List of Function Names +++\n";

/** The name of each procedure that has a body, one on a line, as it is written in the procedure's header. */
export const functionNames: TextEmitter = {
  extension: ".lfn",
  emit({ members }) {
    let list = "";
    forEachDeclaration(members, (declaration) => {
      if (declaration.kind !== "procedure" || declaration.body === undefined) return;
      const { form, qualifier, name } = declaration;
      // Operators and destructors are never called by name.
      if (form !== "operator" && form !== "destructor")
        list += qualifier === "" ? `${name}\n` : `${qualifier}.${name}\n`;
    });
    return list;
  },
};
