import { countLineBreaks } from "../../source/source.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { spell } from "../../lex/keywords.js";
import type { Declaration, Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import type { Fold } from "../formats/format.js";

/** What a listing marks beside the lines of a file. */
export interface Outline {
  /** In source order. */
  readonly declared: readonly { readonly line: number; readonly symbol: FbSymbol }[];
  /** By first line. They nest. */
  readonly folds: ReadonlyMap<number, Fold>;
}

export function outlineOf(module: Module, program: Program): Outline {
  const declared: Outline["declared"][number][] = [];
  const folds = new Map<number, Fold>();
  let lastEnd = 0;
  const open: number[] = [];
  forEachDeclaration(module.members, (declaration) => {
    const { line } = declaration;
    declared.push({ line, symbol: program.symbolOf(declaration) });
    // What a macro makes has no lines of its own.
    const fold = declaration.made === undefined ? foldOf(declaration, module) : undefined;
    while ((open.at(-1) ?? Infinity) < line) lastEnd = open.pop() ?? 0;
    // Several declarations may share a line, and two folds cannot.
    if (
      fold === undefined ||
      fold.last <= line ||
      folds.has(line) ||
      line <= lastEnd ||
      fold.last > (open.at(-1) ?? Infinity)
    )
      return;
    folds.set(line, fold);
    open.push(fold.last);
  });
  return { declared, folds };
}

function foldOf(declaration: Declaration, { source }: Module): Fold | undefined {
  if (declaration.kind === "macro" && declaration.form === "macro") {
    return {
      last: declaration.line + countLineBreaks(source.text.slice(declaration.start, declaration.end)),
      closer: "#endmacro",
    };
  }
  if (!("body" in declaration) || declaration.body === undefined) return undefined;
  return {
    last: declaration.body.endLine,
    closer: `End ${spell("form" in declaration ? declaration.form : declaration.kind)}`,
  };
}
