import { Cursor, SyntaxProblem } from "../lex/cursor.js";
import { changed, type Token } from "../lex/token.js";
import type { Mode } from "../preprocess/mode.js";
import type { Source } from "../source/source.js";
import type { DataType } from "./model.js";
import type { Reader } from "./reader.js";
import { parseType } from "./type.js";

/** Reads expressions and types from any tokens: a file's, a condition's, or those of a loose text. */
export class TokenReader implements Reader {
  withs = 0;
  depth = 0;

  constructor(
    readonly tokens: Cursor,
    private readonly owner: { readonly mode: Mode },
  ) {}

  get mode(): Mode {
    return this.owner.mode;
  }

  type(): DataType {
    return parseType(this);
  }

  atDottedName(): boolean {
    return this.mode.dialect !== "fb";
  }

  /** A second reader, for trying out the rest of the line after the current token. */
  ahead(): Reader {
    let distance = 0;
    return readerOf(this.tokens.source, () => this.tokens.peek(++distance), this.mode);
  }
}

function readerOf(source: Source, next: () => Token, mode: Mode): Reader {
  const tokens = new Cursor(source, { next });
  tokens.advance();
  return new TokenReader(tokens, { mode });
}

/** What `rule` makes of tokens that are expanded already. Undefined unless it takes them all. */
export function readAll<T>(tokens: readonly Token[], mode: Mode, rule: (reader: Reader) => T): T | undefined {
  const last = tokens.at(-1);
  if (last === undefined) return undefined;
  const end: Token = changed(last, { kind: "end", text: "", name: "", key: "" });
  let index = 0;
  const reader = readerOf({ path: "", text: "" }, () => tokens[index++] ?? end, mode);
  try {
    const result = rule(reader);
    return reader.tokens.isKind("end") ? result : undefined;
  } catch (error) {
    if (error instanceof SyntaxProblem) return undefined;
    throw error;
  }
}
