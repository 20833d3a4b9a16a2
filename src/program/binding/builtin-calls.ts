// The types of what the language and its runtime library give.
import { KEYWORDS } from "../../lex/keywords.js";
import { type Token, withKey } from "../../lex/token.js";
import type { Tree } from "../../parse/tree.js";
import { construct } from "./lifetimes.js";
import type { Meanings } from "./meanings.js";
import { isNumeric, isReal, promoted, wider } from "../types/numbers.js";
import { asPlainValue, callOperator } from "./operators.js";
import {
  builtinOf,
  DOUBLE,
  INTEGER,
  isPointer,
  plain,
  STRING,
  structureOf,
  type ValueType,
  withPointers,
} from "../types/value-type.js";
import { LITERAL_TEXT, UNKNOWN, type Value } from "./operand.js";

/** The functions that give each type. A star makes it a pointer. */
const GIVERS: Readonly<Record<string, string>> = {
  string:
    "bin chr command curdir date dir environ exepath hex inkey input mkd mki mkl mklongint mks mkshort oct space str string time",
  wstring: "wbin wchr whex winput woct wspace wstr wstring",
  integer: "bit cvi instr instrrev lbound len offsetof sizeof ubound",
  long: "csrlin cvl eof erl err freefile getjoystick getkey getmouse inp multikey pos screen shell valint",
  ulong: "asc point valuint",
  short: "cvshort",
  longint: "cvlongint loc lof seek vallng",
  ulongint: "valulng",
  uinteger: "fre",
  single: "cvs pmap",
  double: "cvd rnd timer val",
  boolean: "false true",
  "any*":
    "allocate callocate condcreate dylibload dylibsymbol imagecreate mutexcreate reallocate screenptr threadcreate",
  "zstring*": "erfn ermn",
};

const RESULTS: ReadonlyMap<string, ValueType | undefined> = new Map(
  Object.entries(GIVERS).flatMap(([type, names]) =>
    names
      .split(" ")
      .map((name) => [name, withPointers(plain(type.replace("*", "")), Number(type.endsWith("*")))] as const),
  ),
);

/** A program can define these as operators for its types. */
const OVERLOADABLE = /^(?:abs|sgn|fix|frac|int|exp|log|a?sin|a?cos|tan|atn|sqr|len)$/;
/** These give wide text for wide text. */
const KEEPS_WIDTH = /^(?:[lr]?trim|left|mid|right|[lu]case)$/;
/** These take an object as its text. */
const TAKES_TEXT = /^(?:l?print|write|w?str|val\w*|asc|instr(?:rev)?|[lr]?trim|left|mid|right|[lu]case)$/;
/** The options of these statements are keywords, even where a procedure has such a name: `Put (0, 0), p, PSet`. */
const HAS_OPTIONS = /^(?:put|get|palette|open|view|window|line|draw|on|close|lock|unlock)$/;

export function valueOfKeyword(name: string): Value {
  return { type: RESULTS.get(name) };
}

/** The parts of a statement such as `Print a; b` or `Open name For Input As #1`. */
function partsOf(tree: Tree): readonly Tree[] {
  return tree.kind === "loose" ? tree.items : [tree];
}

export function applyBuiltin(meanings: Meanings, word: Token, trees: readonly Tree[]): Value {
  const { key } = word;
  const [first, second] = trees;
  if (key === "sizeof" || key === "offsetof") {
    if (first !== undefined) meanings.withoutCalls(() => meanings.valueOf(first));
    return { type: INTEGER };
  }
  if (key === "procptr" && first !== undefined) return pointerTo(meanings, word, first, second);
  const parts = trees.flatMap(partsOf);
  const isOption = (part: Tree): boolean =>
    part.kind === "name" && KEYWORDS.has(part.word.key) && HAS_OPTIONS.test(key);
  return applyBuiltinTo(
    meanings,
    word,
    parts.map((part) => (isOption(part) ? UNKNOWN : meanings.valueOf(part))),
  );
}

/** `ProcPtr(name [, type])` */
function pointerTo(meanings: Meanings, word: Token, name: Tree, signature: Tree | undefined): Value {
  const expected = signature && meanings.valueOf(signature).type;
  return meanings.valueOf({ kind: "unary", operator: withKey(word, "@"), operand: name }, expected);
}

export function applyBuiltinTo(meanings: Meanings, word: Token, args: readonly Value[]): Value {
  const { key } = word;
  const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = args;
  const overloaded =
    OVERLOADABLE.test(key) && first.names === undefined ? callOperator(meanings, word, key, [first]) : undefined;
  if (overloaded !== undefined) return overloaded;
  if (TAKES_TEXT.test(key)) {
    const [text] = args.map((value) => asPlainValue(meanings, word, value, STRING));
    if (KEEPS_WIDTH.test(key)) return { type: builtinOf(text?.type) === "wstring" ? plain("wstring") : STRING };
  }
  if (key === "redim") for (const { type } of args) construct(meanings, word, type, []);
  if (key === "iif") return eitherOf(second, third);
  if (key === "varptr") return { type: withPointers(first.type, 1) };
  if (key === "strptr" || key === "sadd") return { type: addressOfText(first) };
  if ((key === "chr" || key === "str") && args.every(({ isConstant }) => isConstant)) return LITERAL_TEXT;
  if (key === "peek") return { type: first.names === undefined ? plain("ubyte") : first.type };
  if (key === "cva_arg" || key === "va_arg") return { type: second.type };
  if (RESULTS.has(key)) return valueOfKeyword(key);
  if (!OVERLOADABLE.test(key) && !/^(?:atan2|csign|cunsg)$/.test(key)) return UNKNOWN;
  const name = builtinOf(asPlainValue(meanings, word, first).type);
  if (!isNumeric(name)) return UNKNOWN;
  if (key === "csign" || key === "cunsg") return { type: plain((key === "cunsg" ? "u" : "") + name.replace(/^u/, "")) };
  if (key === "sgn") return { type: plain("long") };
  if (/^(?:abs|fix|frac|int)$/.test(key)) return { type: plain(promoted(name)) };
  return { type: isReal(name) ? plain(name) : DOUBLE };
}

/** A String's own pointer is `Const`. */
function addressOfText({ type }: Value): ValueType | undefined {
  const name = builtinOf(type);
  return withPointers(plain(name === "wstring" ? name : "zstring"), 1, Number(name === "string"));
}

/** The type of `IIf`. A literal 0 may stand for a pointer. */
function eitherOf(a: Value, b: Value): Value {
  const [x, y] = [builtinOf(a.type), builtinOf(b.type)];
  if (/string$/.test(x ?? "") && /string$/.test(y ?? "")) return { type: x === "wstring" ? a.type : STRING };
  if (isNumeric(x) && isNumeric(y)) return { type: a.type?.base === b.type?.base ? a.type : plain(wider(x, y)) };
  const decides = ({ type }: Value): boolean =>
    type !== undefined && (isPointer(type) || structureOf(type) !== undefined);
  return { type: [a, b].find(decides)?.type };
}
