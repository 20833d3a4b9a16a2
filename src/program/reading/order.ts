// The order in which the files of a program are compiled. It settles what must be settled somehow, such as which module
// reads a header first. It follows from what the files hold and never from their names, so renaming one changes nothing.
import { LIMITS } from "../../source/limits.js";
import { append } from "../../source/lists.js";
import { isHeader } from "../names/scope.js";
import type { File, Files } from "./files.js";

/** `#include once "a.bi"`, `'$include: 'a.bi'`, `Namespace geo`, `End Namespace` */
const INCLUDE_OR_NAMESPACE =
  /^[ \t]*(?:(?:#[ \t]*|(?:'|rem\s)\s*\$)include\b[^"'\n]*["'](?<name>[^"'\n]+)|(?<end>end[ \t]+)?namespace\b)/gim;

/** `Type Tray`, `Declare Sub Tilt`, `Const Shelves` at the start of a line */
const DECLARATION =
  /^[ \t]*(?:declare[ \t]+)?(?:type|union|enum|namespace|sub|function|const|extern|dim[ \t]+shared)[ \t]+(?!as\b)(\w+)/gim;

function byContent({ source: a }: File, { source: b }: File): number {
  const [first, second] = a.text === b.text ? [a.path, b.path] : [a.text, b.text];
  return Number(first > second) - Number(first < second);
}

/** Modules come first, so that a header is read where it is included. Then come the headers that nothing includes. */
export function inOrder(all: readonly File[], files: Files): File[] {
  if (all.length < 2) return [...all];
  const includers = new Map<File | undefined, File[]>();
  const wrappers = new Set<File>();
  for (const file of all) {
    let depth = 0;
    for (const { groups: { name, end } = {} } of file.source.text.matchAll(INCLUDE_OR_NAMESPACE)) {
      if (name === undefined) depth += end === undefined ? 1 : -1;
      else append(includers, files.find(name, file, file), file);
      if (name !== undefined && depth > 0) wrappers.add(file);
    }
  }
  // A header's own page is to show it outside any namespace, if some module includes it so.
  for (const wrapper of wrappers) for (const includer of includers.get(wrapper) ?? []) wrappers.add(includer);
  const sorted = all.toSorted((a, b) => Number(wrappers.has(a)) - Number(wrappers.has(b)) || byContent(a, b));
  const those = (areIncluded: boolean, areHeaders: boolean): File[] =>
    sorted.filter((file) => includers.has(file) === areIncluded && isHeader(file) === areHeaders);
  return [...those(false, false), ...declarersFirst(those(false, true)), ...those(true, false), ...those(true, true)];
}

/** A header may rely on another that it does not include. So each comes after those whose names it mentions. */
function declarersFirst(headers: readonly File[]): Set<File> {
  const declarers = new Map<string, File[]>();
  for (const header of headers) {
    const names = Array.from(header.source.text.matchAll(DECLARATION), ([, name = ""]) => name.toLowerCase());
    for (const name of new Set(names)) append(declarers, name, header);
  }
  const ordered = new Set<File>();
  const visited = new Set<File>();
  const visit = (header: File, depth: number): void => {
    if (visited.has(header) || depth > LIMITS.includeDepth) return;
    visited.add(header);
    for (const [word] of headers.length > 1 ? header.source.text.matchAll(/\w+/g) : []) {
      const [declarer, rival] = declarers.get(word.toLowerCase()) ?? [];
      if (declarer !== undefined && rival === undefined) visit(declarer, depth + 1);
    }
    ordered.add(header);
  };
  for (const header of headers) visit(header, 0);
  return ordered;
}
