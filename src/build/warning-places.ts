// Doxygen often knows only roughly where a mistake stands. In the text of a `\deprecated` or `\todo` it names the list
// page, and after some commands it miscounts lines. But most warnings quote a name, and that can be found in the comments.
import { isAbsolute, resolve } from "node:path";
import { withSlashes } from "../doxygen/patterns.js";
import { kindOf, type Warning } from "../doxygen/warnings.js";
import type { Module } from "../parse/model.js";
import { append } from "../source/lists.js";

/** `reference to 'Recharge' for`, `included file gone.bas is not found`, `block marked with [setup]` */
const QUOTED = /'(?<quoted>[^'\n]+)'|\bfile (?<file>[^\s']+) is not found|marked with \[(?<marker>[^\]\n]+)/;

interface CommentLine {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export class WarningPlaces {
  /** The lines of doc comments that may hold a command. */
  private byFile: Map<string, CommentLine[]> | undefined;

  constructor(private readonly modules: readonly Module[]) {}

  /** Each warning once, at the line that it is about. */
  correct(warnings: readonly Warning[]): Warning[] {
    const placed = new Set(warnings.filter(hasFile).map(({ message }) => message));
    const corrected = warnings
      .filter((warning) => hasFile(warning) || !placed.has(warning.message))
      .map((warning) => ({ ...warning, place: this.placeOf(warning) ?? warning.place }));
    return [
      ...new Map(corrected.map((warning) => [JSON.stringify([warning.place, warning.message]), warning])).values(),
    ];
  }

  private placeOf(warning: Warning): Warning["place"] {
    const use = useOf(warning);
    if (use === undefined || warning.place === undefined) return undefined;
    const { file, line } = warning.place;
    const byFile = (this.byFile ??= linesOf(this.modules));
    const fits = ({ text }: CommentLine): boolean => use.test(text);
    const own = hasFile(warning) ? byFile.get(resolve(file)) : [];
    // Doxygen's lines are right in a page, and in other languages.
    if (own === undefined) return undefined;
    // It joins the comments of a `Declare` and its definition, and keeps the file of one.
    const nearest =
      own.filter(fits).sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line))[0] ??
      [...byFile.values()].flatMap((lines) => lines.filter(fits))[0];
    return nearest && { file: nearest.file, line: nearest.line };
  }
}

function hasFile({ place }: Warning): boolean {
  return place !== undefined && isAbsolute(place.file);
}

/** What the line looks like that a warning is about: a command, and the quoted name as its first or second word. */
function useOf(warning: Warning): RegExp | undefined {
  const kind = kindOf(warning);
  const { quoted, file, marker } = QUOTED.exec(warning.message)?.groups ?? {};
  const name = (quoted ?? file ?? marker)?.replace(/^[\\@]/, "").replace(/\W/g, "\\$&");
  if (name === undefined) return undefined;
  if (kind === "unknown-command") return new RegExp(String.raw`[\\@]${name}(?!\w)`);
  if (kind !== "unresolved-reference" && kind !== "missing-file" && kind !== "other") return undefined;
  return new RegExp(String.raw`(?:[\\@]\w+\s+(?:\S+\s+)?\[?"?|#|::)${name}(?!\w)`);
}

function linesOf(modules: readonly Module[]): Map<string, CommentLine[]> {
  const byFile = new Map<string, CommentLine[]>();
  for (const { source, comments } of modules) {
    const [key, file] = [resolve(source.path), withSlashes(source.path)];
    byFile.set(key, []);
    for (const comment of comments.filter(({ role }) => role !== "plain")) {
      for (const [index, text] of comment.text.split("\n").entries())
        if (/[\\@#]|::/.test(text)) append(byFile, key, { file, line: comment.line + index, text });
    }
  }
  return byFile;
}
