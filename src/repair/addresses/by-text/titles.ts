import { basename } from "node:path";
import { isDeclaration } from "../../../parse/walk.js";
import type { FbSymbol } from "../../../program/program.js";
import type { Context } from "../../context.js";
import type { Page } from "../../formats/format.js";
import type { Topic } from "../topic.js";

/** What a page is about, going by its title. */
export function topicByTitle(page: Page, markup: string, context: Context): Topic {
  const { sources, declarations, isEnglish } = context;
  const { kind, title, longTitle } = page;
  if (kind === "other") return { kind: "any" };
  const files = sources.namedIn(title, longTitle);
  const modules = files.filter((module) => module !== undefined);
  if (files.length > 0) return modules.length > 0 ? { kind: "file", modules } : { kind: "foreign" };
  // With SHORT_NAMES, only the title tells a type from a group of a similar name.
  const words = title.split(" ");
  const isNamed = !isEnglish || kind === "member" || words.length === 1 || words.at(-1) === "Reference";
  const names = !isNamed ? [] : isEnglish ? words.slice(0, 1) : (title.match(/\w+(?:(?:::|\.)\w+)*/g) ?? []);
  const scopes = names.map((name) => declarations.scopesShownAs(name)).find((found) => found.length > 0);
  const symbol = scopes && likeliest(scopes, page, markup);
  if (symbol !== undefined) return { kind: "scope", symbol };
  return { kind: kind !== "listing" && (sources.onlyFreeBasic || !isNamed) ? "any" : "foreign" };
}

/** Of the types of one name, the one whose members and file the page shows. */
function likeliest(scopes: readonly FbSymbol[], page: Page, markup: string): FbSymbol | undefined {
  if (scopes.length === 1) return scopes[0];
  const shown = new Set(page.entries.flatMap(({ names }) => names.map(({ text }) => text.toLowerCase())));
  const words = new Set(markup.replace(/\\f[A-Z]|\\[&+]|\\(?=[_-])/g, "").match(/[\w.-]*\w/g));
  const scores = scopes.map(({ declaration, module }) => {
    const members = "members" in declaration ? declaration.members.filter(isDeclaration) : [];
    const count = members.filter(({ name }) => shown.has(name.toLowerCase())).length;
    return 2 * count - members.length + (words.has(basename(module.source.path)) ? shown.size + 1 : 0);
  });
  return scopes[scores.indexOf(Math.max(...scores))];
}
