import type { TokenKind } from "./token.js";

/** Of a statement. "type" is the part of `As Long a, b` before its first name, and "names" is all else after an `As`. */
type Part = "start" | "type" | "names" | "other";

/** The words that go on with a type. */
const IN_TYPE = new Set(["as", "const", "unsigned", "ptr", "pointer"]);

/**
 * Follows a statement far enough to tell where the name of a field can stand. There `Rem` starts no comment:
 * `x.rem`, `As Long rem`, `As Long quot, rem`, `quot As Long, rem As Long` and `Dim rem As Long`.
 */
export class FieldNames {
  private part: Part = "start";
  /** The part before the last colon, which may be that of a bit field. */
  private beforeColon: Part = "start";
  private depth = 0;
  private lastKind: TokenKind = "newline";
  private lastKey = "";

  get expectsName(): boolean {
    const { part, lastKey } = this;
    if (lastKey === "." || lastKey === "->") return true;
    if (this.depth > 0) return false;
    return part === "start"
      ? lastKey === "dim"
      : part === "type"
        ? this.typeIsWhole
        : part === "names" && lastKey === ",";
  }

  note(kind: TokenKind, key: string): void {
    if (kind === "newline" || key === ":") {
      this.beforeColon = this.part;
      this.part = "start";
      this.depth = 0;
    } else if (key === "(" || key === "{") this.depth++;
    else if (key === ")" || key === "}") this.depth--;
    else if (this.depth === 0) this.part = this.partAt(kind, key);
    this.lastKind = kind;
    this.lastKey = key;
  }

  private get typeIsWhole(): boolean {
    const { lastKind, lastKey } = this;
    return lastKind === "symbol" ? lastKey === ")" || lastKey === ">" : !/^(?:as|const|unsigned)$/.test(lastKey);
  }

  private partAt(kind: TokenKind, key: string): Part {
    const { part } = this;
    if (part === "type") return kind === "word" && !IN_TYPE.has(key) && this.typeIsWhole ? "names" : part;
    if (key === "as") return part === "start" ? "type" : "names";
    if (part !== "start" || key === "dim" || key === "static" || key === "redim") return part;
    return kind === "number" && this.lastKey === ":" ? this.beforeColon : "other";
  }
}
