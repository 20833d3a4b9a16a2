import { SyntaxProblem, unexpected } from "../lex/cursor.js";
import { textOf, type Token } from "../lex/token.js";
import type { Source } from "../source/source.js";
import type { Input } from "./input.js";

/** A `#define` or `#macro`. */
export interface Definition {
  readonly form: "define" | "macro";
  readonly word: Token;
  /** Absent without brackets. */
  readonly parameters: readonly Token[] | undefined;
  /** True when the last parameter takes all further arguments. */
  readonly variadic: boolean;
  /** True for `#macro name ? (a)`, which may be used without brackets. */
  readonly bracketless: boolean;
  readonly body: readonly Token[];
  /** True for `#define name Rem`, which makes a comment of the rest of each line that uses it. */
  readonly endsInRem: boolean;
  /** The last token of the directive. */
  readonly last: Token;
  readonly source: Source;
}

function expectWord(input: Input, what: string): Token {
  if (input.peek().kind !== "word") throw unexpected(input.peek(), what);
  return input.next();
}

/** The lines of a `#macro`, and the `endmacro` after them. Macros nest. */
function readLines(input: Input, hash: Token): { body: Token[]; last: Token } {
  const body: Token[] = [];
  for (let depth = 1; input.peek().kind !== "end";) {
    const token = input.next();
    const directive = token.key === "#" ? input.peek().key : "";
    if (directive === "macro") depth++;
    else if (directive === "endmacro" && --depth === 0) {
      while (body.at(-1)?.kind === "newline") body.pop();
      return { body, last: input.next() };
    }
    if (body.length > 0 || token.kind !== "newline") body.push(token);
  }
  // The lines are read again as code, which saves the rest of the file.
  input.insert([{ ...hash, kind: "newline", text: "\n", key: "" }, ...body]);
  throw unclosedMacro(hash);
}

export function unclosedMacro(hash: Token): SyntaxProblem {
  return new SyntaxProblem(hash, '"#macro" has no "#endmacro"');
}

/** What follows `#define` or `#macro`: `name [?] [(parameters [...])] body` */
export function readDefinition(input: Input, source: Source, hash: Token, form: Definition["form"]): Definition {
  const word = expectWord(input, "the name of a macro");
  const bracketless = form === "macro" && input.accept("?");
  let parameters: Token[] | undefined;
  let variadic = false;
  let header = word;
  if ((form === "macro" || !input.peek().blank) && input.accept("(")) {
    parameters = [];
    if (input.peek().key !== ")") {
      do parameters.push(expectWord(input, "the name of a parameter"));
      while (input.accept(","));
      variadic = input.accept("...");
    }
    if (input.peek().key !== ")") throw unexpected(input.peek(), '")"');
    header = input.next();
  }
  const { body, last } = form === "macro" ? readLines(input, hash) : { body: input.restOfLine(), last: undefined };
  const endsInRem = form === "define" && input.remarkAt > word.start && word.expansion === undefined;
  return {
    form,
    word,
    endsInRem,
    parameters,
    variadic,
    bracketless,
    body,
    last: last ?? body.at(-1) ?? header,
    source,
  };
}

/** Equal for two definitions that expand alike. */
export function fingerprintOf({ parameters, variadic, bracketless, body, endsInRem }: Definition): string {
  const header = parameters === undefined ? "" : `${textOf(parameters)} ${variadic} ${bracketless}`;
  return `${header}\n${textOf(body)}${endsInRem ? " rem" : ""}`;
}
