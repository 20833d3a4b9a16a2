// Reads an expression or a type from a text that is no file, such as the value of a `#define` or a plugin's question.
import { MacroOverflow } from "../../lex/cursor.js";
import type { Token } from "../../lex/token.js";
import { parseArgument } from "../../parse/expression.js";
import { DEAF } from "../../parse/listener.js";
import type { DataType, Declaration, Module } from "../../parse/model.js";
import { readAll } from "../../parse/token-reader.js";
import type { Tree } from "../../parse/tree.js";
import { Branch } from "../../preprocess/branch.js";
import { Conditions } from "../../preprocess/conditions.js";
import { tokensOf } from "../../preprocess/input.js";
import { DEFAULT_MODE, type Mode } from "../../preprocess/mode.js";
import { Preprocessor } from "../../preprocess/preprocessor.js";
import { Reading } from "../../preprocess/unit.js";
import type { Program } from "../program.js";

const nothing = (): undefined => undefined;
const SILENT = {
  listener: DEAF,
  onToken: undefined,
  comment: nothing,
  define: nothing,
  undefine: nothing,
  link: nothing,
  include: nothing,
};

/**
 * The tokens of `text` with the macros that a settled program has at the end of `module`, or the limit that those
 * meet. The words in `kept` are no macros here.
 */
export function expandText(
  program: Program,
  module: Module,
  text: string,
  kept: readonly string[] = [],
): Token[] | MacroOverflow {
  const { unit } = program.findingsOf(module);
  const preprocessor = new Preprocessor(
    { path: module.source.path, text },
    unit,
    program.macros,
    new Conditions(Branch.OUTSIDE),
    SILENT,
  );
  for (const name of kept) preprocessor.kept.add(name.toLowerCase());
  const { expander } = preprocessor;
  try {
    return unit.read(new Reading(false), () => {
      const tokens: Token[] = [];
      for (let token = expander.next(); token.kind !== "end"; token = expander.next()) tokens.push(token);
      return tokens;
    });
  } catch (error) {
    if (error instanceof MacroOverflow) return error;
    throw error;
  }
}

/** The macro that a settled program has under `name` at the end of `module`. */
export function macroAtEnd(program: Program, module: Module, name: string): Declaration | undefined {
  const { unit } = program.findingsOf(module);
  const meaning = unit.read(new Reading(false), () => program.macros.find(unit, Branch.OUTSIDE, name.toLowerCase()));
  return meaning?.definition && program.macroFor(meaning.definition);
}

/** Undefined unless all of `code` is one expression. A text is read as it is written, without macros. */
export function expressionOf(code: string | readonly Token[], mode: Mode = DEFAULT_MODE): Tree | undefined {
  return readAll(typeof code === "string" ? tokensOf(code) : code, mode, parseArgument);
}

/** The type that `tokens` spell, as they would after `As`. */
export function typeOf(tokens: readonly Token[], mode: Mode): DataType | undefined {
  return readAll(tokens, mode, (reader) => reader.type());
}
