import type { Source } from "../source/source.js";
import { type Cursor, SyntaxProblem } from "../lex/cursor.js";
import type { Token } from "../lex/lexer.js";
import type { Expression, Macro } from "./model.js";
import { expressionFrom } from "./expression.js";

export function atDirective(tokens: Cursor): boolean {
  return tokens.current.key === "#" && tokens.previous.kind === "newline";
}

function parseParameters(tokens: Cursor): string[] {
  const parameters: string[] = [];
  tokens.expect("(");
  if (tokens.accept(")")) return parameters;
  do {
    const name = tokens.expectKind("word", "the name of a parameter").text;
    parameters.push(tokens.accept("...") ? `${name}...` : name);
  } while (tokens.accept(","));
  tokens.expect(")");
  return parameters.slice();
}

const lastClosers = new WeakMap<Source, number>();

function lastCloserOf(source: Source): number {
  let last = lastClosers.get(source);
  if (last === undefined) {
    last = -1;
    for (const { index } of source.text.matchAll(/endmacro/gi)) last = index;
    lastClosers.set(source, last);
  }
  return last;
}

/** Reads the lines of a `#macro` and its `#endmacro`. Macros nest. */
function parseMacroLines(tokens: Cursor, opener: Token): Expression {
  const unclosed = (): SyntaxProblem => new SyntaxProblem(opener, '"#macro" has no "#endmacro"');
  // Giving up at once saves the rest of the file.
  if (lastCloserOf(tokens.source) < opener.start) throw unclosed();
  while (tokens.isKind("newline")) tokens.advance();
  const first = tokens.current;
  let depth = 1;
  for (; !tokens.isKind("end"); tokens.advance()) {
    if (tokens.is("#")) {
      const { key } = tokens.peek();
      if (key === "macro" && atDirective(tokens)) depth++;
      else if (key === "endmacro" && --depth === 0) break;
    }
  }
  if (depth > 0) throw unclosed();
  const lines = expressionFrom(tokens, first);
  tokens.skipLine();
  return { ...lines, text: lines.text.trimEnd() };
}

/** What follows `#define` or `#macro`. */
export function parseMacro(
  tokens: Cursor,
  hash: Token,
  form: Macro["form"],
  condition: string | undefined,
  guard: boolean,
): Macro {
  const word = tokens.expectKind("word", "the name of a macro");
  // `#macro name ? (a)` may be used without brackets.
  if (form === "macro") tokens.accept("?");
  const hasParameters = tokens.is("(") && (form === "macro" || tokens.current.start === word.end);
  const parameters = hasParameters ? parseParameters(tokens) : undefined;
  let value: Expression;
  if (form === "macro") value = parseMacroLines(tokens, hash);
  else {
    const first = tokens.current;
    tokens.skipLine();
    value = expressionFrom(tokens, first);
  }
  const name = word.text.slice(0, word.key.length);
  const { start, line } = hash;
  return {
    kind: "macro",
    start,
    end: tokens.previous.end,
    line,
    name,
    nameAt: word.start,
    access: "public",
    condition,
    form,
    parameters,
    value,
    guard,
  };
}
