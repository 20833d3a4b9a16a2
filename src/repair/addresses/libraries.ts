// The entries of other projects, as the files of TAGFILES list them. Doxygen knows them too, but it matches a call
// by its name alone, and some versions leave such calls out of the lists of references.
import { resolve } from "node:path";
import { likeness, wordsOf } from "../../doxygen/likeness.js";
import { splitPair } from "../../doxygen/patterns.js";
import type { Settings } from "../../doxygen/settings.js";
import { dottedPathOf } from "../../doxygen/shown-names.js";
import { readTags, SCOPE_KINDS, type Tag } from "../../doxygen/tag-file.js";
import { readOutput } from "../../doxygen/output.js";
import type { FbSymbol } from "../../program/program.js";
import { statusOf } from "../../source/find-files.js";
import { append } from "../../source/lists.js";
import type { TagPlace } from "../formats/format.js";
import { isScope, pathOf } from "../project/declarations.js";

export type LibraryEntry = Tag & TagPlace;

export class Libraries {
  /** By dotted path in lower case. */
  private readonly tags = new Map<string, LibraryEntry[]>();

  constructor(settings: Settings) {
    for (const item of settings.list("TAGFILES")) {
      const [name, location = ""] = splitPair(item);
      const tagFile = resolve(settings.folder, name.trim());
      // Doxygen has reported a file that is not there.
      if (!statusOf(tagFile)?.isFile()) continue;
      for (const tag of readTags(readOutput(tagFile).toString())) {
        if (tag.holder === undefined && !SCOPE_KINDS.has(tag.kind)) continue;
        append(this.tags, dottedPathOf(tag.scope + tag.name), { ...tag, tagFile, location: location.trim() });
      }
    }
  }

  get isEmpty(): boolean {
    return this.tags.size === 0;
  }

  /** The entry of a symbol that a header of the other project declares. Among overloads, the likest. */
  find(symbol: FbSymbol): LibraryEntry | undefined {
    const { declaration } = symbol.primary;
    const tags = (this.isEmpty ? [] : (this.tags.get(pathOf(symbol)) ?? [])).filter(
      ({ kind }) =>
        SCOPE_KINDS.has(kind) === isScope(declaration) && (kind === "function") === (declaration.kind === "procedure"),
    );
    const scores = tags.map((tag) => likeness(declaration, wordsOf(`${tag.type} ${tag.name} ${tag.parameters}`)));
    return tags[scores.indexOf(Math.max(...scores))];
  }

  /** The procedure that a call means when no file at hand declares its name. */
  procedureNamed(name: string): LibraryEntry | undefined {
    const tags = this.tags.get(name.toLowerCase())?.filter(({ kind }) => kind === "function") ?? [];
    return tags.length === 1 ? tags[0] : undefined;
  }
}
