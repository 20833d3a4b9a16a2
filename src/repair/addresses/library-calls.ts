import type { UseListener } from "../../program/questions/names-in-code.js";
import type { Owner } from "../code/bodies.js";
import type { Addresses } from "./addresses.js";
import type { Context } from "../context.js";
import type { Mention } from "../formats/format.js";
import { walkOwner } from "../project/uses.js";
import type { LibraryEntry } from "./libraries.js";

/** The procedures of other projects that an entry calls, as a list of references names them. */
export function libraryCallsOf(owner: Owner, context: Context, addresses: Addresses): Mention[] {
  const { tags, settings, declarations, sources } = context;
  if (tags.isEmpty || !settings.flag("REFERENCES_RELATION")) return [];
  const called = new Set<LibraryEntry | undefined>();
  const listener: UseListener = {
    use({ symbol }) {
      const isOurs = sources.isInput(symbol.primary.module) || declarations.definitionsOf(symbol).length > 0;
      if (symbol.declaration.kind === "procedure" && !isOurs) called.add(tags.find(symbol));
    },
    unknownCall: (name) => called.add(tags.procedureNamed(name)),
  };
  walkOwner(owner, sources.program, declarations, listener);
  return [...called].flatMap((tag) =>
    tag === undefined ? [] : { text: `${tag.scope}${tag.name}()`, target: addresses.tagTarget(tag) },
  );
}
