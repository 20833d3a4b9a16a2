import type { Cursor } from "../lex/cursor.js";
import type { Token } from "../lex/lexer.js";
import type { Dialect } from "./model.js";

const SUFFIX_TYPES: Readonly<Record<string, string>> = {
  "%": "Integer",
  "&": "Long",
  "!": "Single",
  "#": "Double",
  $: "String",
};

const DEF_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    defbyte: "Byte",
    defubyte: "UByte",
    defshort: "Short",
    defushort: "UShort",
    defint: "Integer",
    defuint: "UInteger",
    deflng: "Long",
    defulng: "ULong",
    deflongint: "LongInt",
    defulongint: "ULongInt",
    defsng: "Single",
    defdbl: "Double",
    defstr: "String",
  }),
);

const ONLY_IN_OLD_DIALECTS =
  /^[ \t]*(?:def(?:int|lng|sng|dbl|str)[ \t]+[a-z]\b|declare[ \t]+(?:sub|function)[ \t]+\w+\.\w)/im;
const NOT_IN_QB = /^[^'\n]*\b(?:ptr|namespace|zstring|ubyte|uinteger)\b/im;

/** A program may be compiled with `-lang` and not say so. QuickBASIC's editor puts the signs of it at the top. */
export function likelyDialect(text: string): Dialect {
  const top = text.slice(0, 20_000);
  return !ONLY_IN_OLD_DIALECTS.test(top) ? "fb" : NOT_IN_QB.test(top) ? "fblite" : "qb";
}

/** The dialect of a file, and the types that it gives to names without `As`. */
export class DialectState {
  private readonly byLetter = new Map<number, string>();

  constructor(public name: Dialect = "fb") {}

  /** Obeys `#lang` and `'$lang`. */
  select(name: string): void {
    const key = name.toLowerCase();
    if (key === "fb" || key === "fblite" || key === "qb" || key === "deprecated") this.name = key;
  }

  /** `DefInt A-Z, ...`. False when the statement is another. */
  parseDefault(tokens: Cursor): boolean {
    const type = DEF_TYPES.get(tokens.current.key);
    if (type === undefined || tokens.peek().key.length !== 1 || tokens.peek().kind !== "word") return false;
    do {
      tokens.advance();
      const first = tokens.expectKind("word", "a letter").key.charCodeAt(0);
      const last = tokens.accept("-") ? tokens.expectKind("word", "a letter").key.charCodeAt(0) : first;
      for (let letter = Math.min(first, last); letter <= Math.max(first, last); letter++)
        this.byLetter.set(letter, type);
    } while (tokens.is(","));
    return true;
  }

  /** The built-in type of a name that is declared without `As`. */
  impliedType(name: Token): string {
    return suffixType(name) ?? this.byLetter.get(name.key.charCodeAt(0)) ?? (this.name === "qb" ? "Single" : "Integer");
  }
}

export function suffixType(name: Token): string | undefined {
  return name.text.length === name.key.length ? undefined : SUFFIX_TYPES[name.text.slice(-1)];
}
