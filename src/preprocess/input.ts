import { Lexer } from "../lex/lexer.js";
import { changed, endsLine, type Token } from "../lex/token.js";

/** The tokens of a file before expansion, and in front of them those that macros have brought. */
export class Input {
  readonly lexer: Lexer;
  /** True in a branch that is left out. fbc ignores a `_` there, and its comments are not the file's. */
  skipping = false;
  /** The offset of the last comment that starts with `Rem`. */
  remarkAt = -1;
  /** The next token is the last. */
  private readonly pending: Token[] = [];

  constructor(
    text: string,
    private readonly onComment?: (comment: Token) => void,
  ) {
    this.lexer = new Lexer(text);
  }

  /** Comments and continued line ends are stepped over. */
  next(): Token {
    let continued = false;
    let continuation: Token | undefined;
    for (;;) {
      const token = this.pending.pop() ?? this.lexer.next();
      const { kind } = token;
      if (kind === "comment") {
        if (!continued && /^r/i.test(token.text)) this.remarkAt = token.start;
        if (!this.skipping) this.onComment?.(token);
      } else if (kind === "continuation") {
        continued = !this.skipping;
        continuation ??= token;
      } else if (!continued || kind === "end")
        return continuation === undefined ? token : changed(token, { blank: continuation.blank + token.blank || " " });
      // Like fbc, ignore whatever follows the `_` on its line.
      else if (kind === "newline") continued = false;
    }
  }

  peek(): Token {
    const token = this.next();
    this.pending.push(token);
    return token;
  }

  accept(key: string): boolean {
    return this.peek().key === key && this.next() !== undefined;
  }

  /** Makes `tokens` the next ones. */
  insert(tokens: readonly Token[]): void {
    for (let index = tokens.length - 1; index >= 0; index--) this.pending.push(tokens[index] as Token);
  }

  /** The tokens up to the line end, which stays unread. */
  restOfLine(): Token[] {
    const tokens: Token[] = [];
    while (!endsLine(this.peek())) tokens.push(this.next());
    return tokens;
  }

  /** Drops all that macros have brought, and the rest of the line that used them. */
  dropExpansions(): void {
    const written = this.pending.filter(({ expansion }) => expansion === undefined);
    this.pending.length = 0;
    this.insert(written.reverse());
    this.restOfLine();
  }
}

/** The tokens of a piece of code, without its comments. */
export function tokensOf(text: string, escapes = false): Token[] {
  const input = new Input(text);
  input.lexer.escapes = escapes;
  const tokens: Token[] = [];
  for (let token = input.next(); token.kind !== "end"; token = input.next()) tokens.push(token);
  return tokens;
}
