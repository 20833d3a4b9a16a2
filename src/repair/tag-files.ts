// The entries of other projects, as the files of TAGFILES list them. Doxygen knows them too, but it matches a call
// by its name alone, and some versions leave such calls out of the lists of references.
import { resolve } from "node:path";
import { splitPair } from "../doxygen/patterns.js";
import type { Settings } from "../doxygen/settings.js";
import { dottedPathOf } from "../doxygen/shown-names.js";
import type { FbSymbol } from "../program/program.js";
import { statusOf } from "../source/find-files.js";
import { append } from "../source/lists.js";
import { isScope, pathOf } from "./declarations.js";
import type { TagPlace } from "./format.js";
import { likeness, wordsOf } from "./likeness.js";
import { between, plainText } from "./markup.js";
import { readOutputFile } from "./output-folder.js";

export interface Tag extends TagPlace {
  /** With its scopes, as Doxygen spells it. */
  readonly name: string;
  /** Doxygen's word for it: "function", "struct" and so on. */
  readonly kind: string;
  /** Its type, name and parameters. */
  readonly text: string;
}

const COMPOUND = /<compound kind="(\w+)"[^<>]*>(.*?)<\/compound>/gs;
const MEMBER = /<member kind="(\w+)"[^<>]*>(.*?)<\/member>/gs;
const SCOPES = new Set(["struct", "union", "class", "namespace"]);

export class TagFiles {
  /** By dotted path in lower case. */
  private readonly tags = new Map<string, Tag[]>();

  constructor(settings: Settings) {
    for (const item of settings.list("TAGFILES")) {
      const [name, location = ""] = splitPair(item);
      const tagFile = resolve(settings.folder, name.trim());
      // Doxygen has reported a file that is not there.
      if (!statusOf(tagFile)?.isFile()) continue;
      for (const tag of tagsIn(readOutputFile(tagFile).toString(), tagFile, location.trim()))
        append(this.tags, dottedPathOf(tag.name), tag);
    }
  }

  get isEmpty(): boolean {
    return this.tags.size === 0;
  }

  /** The entry of a symbol that a header of the other project declares. Among overloads, the likest. */
  find(symbol: FbSymbol): Tag | undefined {
    const { declaration } = symbol.primary;
    const tags = (this.isEmpty ? [] : (this.tags.get(pathOf(symbol)) ?? [])).filter(
      ({ kind }) =>
        SCOPES.has(kind) === isScope(declaration) && (kind === "function") === (declaration.kind === "procedure"),
    );
    const scores = tags.map(({ text }) => likeness(declaration, wordsOf(text)));
    return tags[scores.indexOf(Math.max(...scores))];
  }

  /** The procedure that a call means when no file at hand declares its name. */
  procedureNamed(name: string): Tag | undefined {
    const tags = this.tags.get(name.toLowerCase())?.filter(({ kind }) => kind === "function") ?? [];
    return tags.length === 1 ? tags[0] : undefined;
  }
}

function tagsIn(xml: string, tagFile: string, location: string): Tag[] {
  // A file or group also lists the members of its namespaces, without their scope.
  const compounds = [...xml.matchAll(COMPOUND)].sort(
    ([, a = ""], [, b = ""]) => Number(SCOPES.has(b)) - Number(SCOPES.has(a)),
  );
  const tags = new Map<string, Tag>();
  const add = (tag: Omit<Tag, "tagFile" | "location">): void => {
    const place = `${tag.file}#${tag.anchor}`;
    if (!tags.has(place)) tags.set(place, { ...tag, tagFile, location });
  };
  for (const [, kind = "", compound = ""] of compounds) {
    const scope = SCOPES.has(kind) ? fieldOf(compound, "name") : undefined;
    if (scope !== undefined)
      add({ name: scope, kind, text: "", file: fieldOf(compound, "filename"), anchor: undefined });
    for (const [, kind = "", member = ""] of compound.matchAll(MEMBER)) {
      const [type, name, parameters, file = "", anchor] = ["type", "name", "arglist", "anchorfile", "anchor"].map(
        (field) => fieldOf(member, field),
      );
      const text = `${type} ${name} ${parameters}`;
      add({ name: scope === undefined ? `${name}` : `${scope}::${name}`, kind, text, file, anchor });
    }
  }
  return [...tags.values()];
}

function fieldOf(xml: string, name: string): string {
  return plainText(between(xml, `<${name}>`, `</${name}>`) ?? "");
}
