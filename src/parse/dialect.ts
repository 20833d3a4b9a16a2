// The types that the older dialects give to names without `As`.
import type { Cursor } from "../lex/cursor.js";
import { suffixOf, type Token } from "../lex/token.js";
import type { Mode } from "../preprocess/mode.js";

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

/** `DefInt A-Z, ...` gives the mode after it. Undefined when the statement is another. */
export function parseDefaultTypes(tokens: Cursor, mode: Mode): Mode | undefined {
  const type = DEF_TYPES.get(tokens.current.key);
  if (type === undefined || tokens.peek().name.length !== 1) return undefined;
  const letters = { ...mode.letters };
  do {
    tokens.advance();
    const first = tokens.expectKind("word", "a letter").name.charCodeAt(0);
    const last = tokens.accept("-") ? tokens.expectKind("word", "a letter").name.charCodeAt(0) : first;
    for (let letter = Math.min(first, last); letter <= Math.max(first, last); letter++)
      letters[String.fromCharCode(letter)] = type;
  } while (tokens.is(","));
  return { ...mode, letters };
}

/** The built-in type of a name that is declared without `As`. */
export function impliedType(word: Token, { dialect, letters }: Mode): string {
  return suffixType(word) ?? letters[word.name.charAt(0)] ?? (dialect === "qb" ? "Single" : "Integer");
}

export function suffixType(word: Token): string | undefined {
  return SUFFIX_TYPES[suffixOf(word)];
}
