// Works out the condition of an `#if`, twice over: whether it is true on the reference platform, and whether that
// is so in every build. Only a branch that is false in every build is left out of the docs.
import { changed, Doubt, endsLine, textOf, type Token } from "../lex/token.js";
import type { Condition } from "./conditions.js";
import type { Expander } from "./expander.js";
import { type Input, tokensOf } from "./input.js";
import type { Meaning } from "./macros.js";

export interface ConditionHost {
  readonly input: Input;
  readonly expander: Expander;
  findMacro(name: string): Meaning | undefined;
  /** Whether the dialect has a keyword or a procedure of its library under that name. */
  isKeyword(name: string): boolean;
  /** Whether `a.b.c` is declared. */
  declares(path: readonly Token[]): boolean;
  /** The truth of an expression whose macros are expanded. It is sure if it needs nothing with more doubt than that. */
  decide(tokens: readonly Token[], tolerance: Doubt): { holds: boolean; sure: boolean };
}

const TESTS_NAME = /^(not)?\(?defined\(([\w.]+)\)\)?(=0|=false)?$/;

/** `#ifdef X` as the tokens of `defined(X)`. */
function spelledOut(directive: string, written: readonly Token[]): readonly Token[] {
  if (!directive.endsWith("def")) return written;
  const { line = 1, expansion, origin } = written[0] ?? {};
  const added = tokensOf("not defined()").map((token) => changed(token, { line, expansion, origin }));
  const [not, defined, open, close] = added as [Token, Token, Token, Token];
  const end = written.findIndex((token, index) => (index % 2 === 0 ? token.kind !== "word" : token.key !== "."));
  const path = written.slice(0, end < 0 ? undefined : end).map((token) => changed(token, { blank: "" }));
  return [...(directive.endsWith("ndef") ? [not] : []), defined, open, ...path, close];
}

/** Reads `(a.b)` after `defined`, unexpanded, and gives the tokens of the answer, -1 or 0. */
function readDefined(host: ConditionHost): Token[] {
  const path: Token[] = [];
  while (!endsLine(host.input.peek()) && !host.input.accept(")")) path.push(host.input.next());
  const words = path.filter(({ kind }) => kind === "word");
  const name = words[0]?.name ?? "";
  const macro = words.length === 1 ? host.findMacro(name) : undefined;
  const isMacro = macro?.definition !== undefined && macro.distance < 1;
  const isKeyword = macro === undefined && words.length === 1 && host.isKeyword(name);
  const holds = isMacro || isKeyword || host.declares(words);
  const doubt = holds === isMacro ? (macro?.doubt ?? Doubt.Adjustable) : Doubt.Adjustable;
  const expansion = { macro: undefined, source: { path: "", text: "" }, depth: 0, doubt };
  return tokensOf(holds ? "(-1)" : "0").map((token) => changed(token, { expansion }));
}

/** The tokens of an expression in a directive, with its macros and each `defined()` worked out. The input is at a line end. */
export function expanded(host: ConditionHost, written: readonly Token[]): Token[] {
  const { input, expander } = host;
  const tokens: Token[] = [];
  input.insert(written);
  for (let token = expander.next(); ; token = expander.next()) {
    if (endsLine(token)) {
      input.insert([token]);
      return tokens;
    }
    tokens.push(...(token.key === "defined" ? readDefined(host) : [token]));
  }
}

/** Reads the rest of an `#if`, `#ifdef`, `#elseif` and so on. `directive` is that word. */
export function readCondition(host: ConditionHost, directive: string, tolerance: Doubt): Condition {
  const written = spelledOut(directive, host.input.restOfLine());
  const text = textOf(written);
  // The same words are the same condition only while the macros among them stay the same.
  const values = written
    .map(({ kind, name }) => (kind === "word" ? host.findMacro(name)?.identity : undefined))
    .join("");
  const plain = text.toLowerCase().replace(/\s/g, "");
  const [, not, tests, isZero] = TESTS_NAME.exec(plain) ?? [];
  const key =
    tests === undefined ? plain.replace(/^\((\w+(?:<>0)?)\)$/, "$1").replace(/^(\w+)<>0$/, "$1") : `defined ${tests}`;
  const term = [`${key} ${values}`, (not === undefined) === (isZero === undefined)] as const;
  return { text, term, tests, ...host.decide(expanded(host, written), tolerance) };
}
