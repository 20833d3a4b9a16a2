// A member's anchor is `a` and the MD5 of its definition, name and parameters, so a made-up name changes it. People
// link to anchors, and this gives each member the one that it has under its real name. The tag file has the parts of
// what was hashed, but not the definition itself. Its few possible forms are tried until one gives the anchor at hand.
import { createHash } from "node:crypto";
import type { Marks } from "./marks.js";
import { pageOf, type Tag } from "../../doxygen/tag-file.js";

/** The anchor of a member of a group has a `g` before it, and that of an enum's member the anchor of the enum. */
const ANCHOR = /a[\da-f]{32}/g;

/** What the definition of these kinds starts with, before any type. */
const OPENINGS: Readonly<Record<string, readonly string[]>> = {
  typedef: ["typedef"],
  enumeration: ["", "enum"],
  enumvalue: ["@"],
};

function anchorOf(text: string): string {
  return `a${createHash("md5").update(text).digest("hex")}`;
}

/** The texts that Doxygen may have hashed for a member. */
function hashedTexts({ kind, scope, name, type, parameters }: Tag): string[] {
  const bare = type.replace(/^(?:(?:static|virtual|extern) )+/, "");
  const types = OPENINGS[kind]?.map((opening) => `${opening} ${type}`.trim()) ?? [type, bare];
  const definitions = [...types, `static ${bare}`, `virtual ${bare}`].flatMap((first) => {
    const definition = `${first} ${scope}${name}`.trim();
    return [definition, definition + parameters, `${first} ${name}`];
  });
  return [...definitions, name, ""].map((definition) => definition + name + parameters);
}

export class Anchors {
  private readonly real = new Map<string, string>();

  /** `lostStatic` tells the Private procedures that were written without that word. */
  constructor(tags: readonly Tag[], marks: Marks, lostStatic: (tag: Tag) => boolean) {
    const members = tags.filter(({ anchor }) => anchor !== "");
    const hasMark = ({ scope, name, type, parameters }: Tag): boolean => marks.areIn(scope + name + type + parameters);
    const taken = new Set(members.map(({ file, anchor }) => `${pageOf(file)}#${anchor.slice(-33)}`));
    for (const tag of members.filter((member) => hasMark(member) || lostStatic(member))) {
      const anchor = tag.anchor.slice(-33);
      const hashed = this.real.has(anchor) ? undefined : hashedTexts(tag).find((text) => anchorOf(text) === anchor);
      if (hashed === undefined) continue;
      let text = (lostStatic(tag) ? "static " : "") + marks.restore(hashed, "plain");
      // Twins in a namespace share a page, even if the first is not documented. Their files keep them apart.
      const symbol = marks.symbolOf(tag.name);
      if (symbol?.home.owner !== undefined) text += marks.files.get(symbol) ?? "";
      while (taken.has(`${pageOf(tag.file)}#${anchorOf(text)}`)) text += "+";
      taken.add(`${pageOf(tag.file)}#${anchorOf(text)}`);
      this.real.set(anchor, anchorOf(text));
    }
  }

  restore(text: string): string {
    return this.real.size === 0 ? text : text.replace(ANCHOR, (anchor) => this.real.get(anchor) ?? anchor);
  }
}
