// The modules of a folder mostly open with the same `#include` lines, and reading those headers is most of the work for
// each. This reads such an opening once, and has each module go on from there.
//
// Each result must be what the module gives alone, which one program with all the modules would not give. So a program
// holds one module at a time: it is put back to the end of the opening, exactly as it was, before the next is added.
import { basename, dirname, join } from "node:path";
import { Input } from "../preprocess/input.js";
import { likelyDialect } from "../preprocess/likely-dialect.js";
import { isHeader } from "../program/names/scope.js";
import type { Program } from "../program/program.js";
import { remembered } from "../source/lists.js";
import { snapshotOf } from "../source/snapshot.js";
import type { Source } from "../source/source.js";
import { programFor, type ReadingOptions } from "./options.js";

/** An opening is worth keeping when so many modules have it. The share also bounds how many are kept. */
const LEAST_MODULES = 3;
const LEAST_SHARE = 0.25;
const MOST_KEPT = 4;

/** `#include once "fb.bi"` */
const INCLUDE = /^# include (?:once )?"[^"]+"$/i;

interface Kept {
  readonly program: Program;
  readonly restore: () => void;
  /** The names of the files that were looked for, in lower case. */
  readonly sought: ReadonlySet<string>;
}

export class Openings {
  private readonly byPath = new Map<string, string | undefined>();
  private readonly kept = new Map<string, Kept | null>();

  /** The sources lie in one folder. */
  constructor(
    sources: readonly Source[],
    private readonly options: ReadingOptions,
  ) {
    const all = sources.map(openingsOf);
    const counts = new Map<string, number>();
    for (const opening of all.flat()) counts.set(opening, (counts.get(opening) ?? 0) + 1);
    const least = Math.max(LEAST_MODULES, LEAST_SHARE * all.filter(({ length }) => length > 0).length);
    const isCommon = (opening: string): boolean => (counts.get(opening) ?? 0) >= least;
    sources.forEach(({ path }, index) => this.byPath.set(path, all[index]?.findLast(isCommon)));
  }

  /** A program to add that one source to, and nothing else. It serves until the next call. */
  programFor(path: string): Program {
    const opening = this.byPath.get(path);
    const hasRoom = opening !== undefined && (this.kept.has(opening) || this.kept.size < MOST_KEPT);
    const kept = hasRoom ? remembered(this.kept, opening, () => this.read(opening, dirname(path))) : null;
    // A header may include the module itself.
    if (kept === null || kept.sought.has(basename(path).toLowerCase())) return programFor(this.options);
    kept.restore();
    return kept.program;
  }

  private read(text: string, folder: string): Kept | null {
    const program = programFor(this.options);
    if (!program.open({ path: join(folder, "opening.bas"), text })) return null;
    const sought = new Set(Array.from(program.includesFound.keys(), (path) => basename(path).toLowerCase()));
    return { program, sought, restore: snapshotOf(program, isSettled) };
  }
}

/** A token, a comment, a use or a declaration. Of those only a container changes once it is read: it may get more members. */
function isSettled(value: object): boolean {
  return "start" in value && !("members" in value);
}

/** The text of the first `#include` line, of the first two, and so on, as far as only comments stand between them. */
function openingsOf(source: Source): string[] {
  if (isHeader({ source }) || likelyDialect(source.text) !== "fb") return [];
  let hasMetacommand = false;
  const input = new Input(source.text, ({ text }) => (hasMetacommand ||= text.includes("$")));
  const openings: string[] = [];
  for (;;) {
    const line = input
      .restOfLine()
      .map(({ text }) => text)
      .join(" ");
    if (hasMetacommand || (line !== "" && !INCLUDE.test(line))) return openings;
    if (line !== "") openings.push(`${openings.at(-1) ?? ""}${line}\n`);
    if (input.next().kind === "end") return openings;
  }
}
