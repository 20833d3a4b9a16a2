import { DIRECTIVES, isIntrinsicDefine, KEYWORDS, type Keyword, type KeywordClass } from "../lex/keywords.js";
import type { Token } from "../lex/lexer.js";

/** The classes of Doxygen's listings. */
export type Style = KeywordClass | "preprocessor" | "comment" | "stringliteral";

const PROCEDURE_STARTS = ["declare", "sub", "function", "property", "operator", "private", "public"];

/** The statements in which a contextual word is a keyword, by their first word. */
const CONTEXTS = new Map<string, readonly string[]>([
  ...["add", "alpha", "custom", "trans"].map((word) => [word, ["put", "draw"]] as const),
  ...["com", "cons", "lpt", "pipe", "scrn"].map((word) => [word, ["open"]] as const),
  ...["escape", "nogosub", "nokeyword"].map((word) => [word, ["option"]] as const),
  ...["naked", "override"].map((word) => [word, PROCEDURE_STARTS] as const),
]);

/** After these, `End` closes a block of control flow and takes its colour. */
const FLOW_BLOCKS = new Set(["if", "select"]);

const META_COMMAND = /^(?:'|rem\s)\s*\$(?:include|dynamic|static|lang)\b/i;

/** Decides the colour of each token of one text. It must be given every token, in order. */
export class Styler {
  private previous: Token | undefined;
  /** The key of the statement's first token. */
  private statement: string | undefined;
  private atLineStart = true;
  /** How far a directive has come: past its `#`, or past its name. */
  private directive: "mark" | "name" | undefined;
  private inAssembly = false;

  /** `isName` says that the token is known to name something that the program declares. */
  styleOf(token: Token, next: Token, isName: boolean): Style | undefined {
    if (token.kind === "comment") return META_COMMAND.test(token.text) ? "preprocessor" : "comment";
    if (token.kind === "newline") {
      if (this.previous?.kind !== "continuation") this.endLine();
      this.previous = token;
      return undefined;
    }
    const style = this.directiveStyle(token, next) ?? this.codeStyle(token, next, isName);
    if (token.key === ":" || token.key === "then" || token.key === "else") this.statement = undefined;
    else this.statement ??= token.key;
    this.previous = token;
    this.atLineStart = false;
    return style;
  }

  private endLine(): void {
    // `Asm` alone opens a block, and `End Asm` has a different first word.
    if (this.statement === "asm") this.inAssembly = this.previous?.key === "asm";
    this.statement = undefined;
    this.atLineStart = true;
  }

  private directiveStyle(token: Token, next: Token): Style | undefined {
    const before = this.directive;
    if (this.atLineStart && token.key === "#" && DIRECTIVES.has(next.key)) this.directive = "mark";
    else this.directive = before === "mark" ? "name" : undefined;
    const isOnce = before === "name" && token.key === "once";
    return this.directive !== undefined || isOnce ? "preprocessor" : undefined;
  }

  private codeStyle(token: Token, next: Token, isName: boolean): Style | undefined {
    if (token.kind === "string") return "stringliteral";
    if (token.kind !== "word") return undefined;
    if (token.key === "end" && next.key === "asm") this.inAssembly = false;
    if (this.inAssembly || this.statement === "asm" || isName) return undefined;
    const keyword = KEYWORDS.get(token.key);
    if (keyword === undefined) return isIntrinsicDefine(token.key) ? "preprocessor" : undefined;
    if (!this.isKeywordHere(keyword, token, next)) return undefined;
    return token.key === "end" && FLOW_BLOCKS.has(next.key) ? "keywordflow" : keyword.class;
  }

  private isKeywordHere({ standing }: Keyword, token: Token, next: Token): boolean {
    const before = this.previous?.key;
    if (before === "." || before === "->") return false;
    if (standing === "reserved") return true;
    // `ByVal name As String` declares a name; `Open path For Input As #1` does not.
    if (standing === "builtin") return next.key !== "as" || before === "for" || this.statement === "open";
    const statements = CONTEXTS.get(token.key);
    if (statements === undefined) return next.key === "(" || (token.key === "now" && next.key !== "as");
    return next.key !== "as" && (before === "open" || statements.includes(this.statement ?? ""));
  }
}
