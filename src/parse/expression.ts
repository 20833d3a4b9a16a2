// The one reader of expressions. It is lenient: the statements of the runtime library have a syntax each, such as
// `Line (0, 0)-Step(9, 9), , BF`, and a macro may be unknown. So what is no expression becomes a "loose" tree of
// the parts that are, and only brackets that do not match are an error.
import type { Cursor } from "../lex/cursor.js";
import { BUILTIN_TYPES, KEYWORDS } from "../lex/keywords.js";
import type { Token } from "../lex/token.js";
import { LIMITS } from "../source/limits.js";
import { builtinType, CONVERSIONS } from "./builtin-types.js";
import { type DataType, type Expression, withHidden } from "./model.js";
import { parseUnqualified } from "./names.js";
import { LEVEL_OF } from "./precedence.js";
import type { Reader } from "./reader.js";
import type { Chain, Items, Selection, Tree } from "./tree.js";
import { textFrom } from "./written.js";

export const NOTHING: Items = { kind: "loose", items: [] };

const COMPARISON = LEVEL_OF.get("=") as number;
const POWER = LEVEL_OF.get("^") as number;

/** The loosest operator that a prefix takes into its operand: `Not a = b` is `Not (a = b)`, and `-a ^ b` is `-(a ^ b)`. */
const PREFIXES: ReadonlyMap<string, number> = new Map([
  ["byval", 0],
  ["not", COMPARISON],
  ["-", POWER],
  ["+", POWER],
  ["*", Infinity],
  ["@", Infinity],
]);

const ENDS_ARGUMENT = new Set([",", ")", "]", "}", "then", "else"]);
const NO_OPERAND = new Set(["then", "else", "to", "step", "as", "for", "while", "until", "goto", ...LEVEL_OF.keys()]);
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

export function atArgumentEnd(tokens: Cursor): boolean {
  return ENDS_ARGUMENT.has(tokens.current.key) || tokens.atStatementEnd();
}

/** Skips to the end of the argument without making a tree, however deep its brackets go. */
function skipArgument(tokens: Cursor): Tree {
  for (let depth = 0; !(depth === 0 ? atArgumentEnd(tokens) : tokens.atStatementEnd());) {
    const { key } = tokens.advance();
    depth += key === "(" || key === "[" || key === "{" ? 1 : key === ")" || key === "]" || key === "}" ? -1 : 0;
  }
  return NOTHING;
}

/** Everything up to a comma, a closing bracket, the end of the statement, or one of the keywords `stops`. */
export function parseArgument(reader: Reader, ...stops: string[]): Tree {
  const { tokens } = reader;
  const items: Tree[] = [];
  let isPlain = true;
  while (!atArgumentEnd(tokens) && !stops.includes(tokens.current.key)) {
    const before = tokens.current;
    const item = parseChain(reader, 0);
    if (tokens.current !== before) items.push(item);
    else {
      isPlain = false;
      if (tokens.is("[")) items.push(...parseBracketed(reader));
      else tokens.advance();
    }
  }
  return isPlain && items.length === 1 ? (items[0] as Tree) : { kind: "loose", items };
}

/** Arguments with commas between them. */
export function parseArguments(reader: Reader): Tree[] {
  const { tokens } = reader;
  const args: Tree[] = [];
  if (atArgumentEnd(tokens) && !tokens.is(",")) return args;
  do args.push(parseArgument(reader));
  while (tokens.accept(","));
  return args;
}

/** The arguments inside the brackets at the cursor. */
export function parseBracketed(reader: Reader): Tree[] {
  const { tokens } = reader;
  const opener = tokens.advance();
  const args = opener.key === "{" ? parseList(reader) : parseArguments(reader);
  if (!tokens.accept(CLOSERS[opener.key] as string)) tokens.fail("a closing bracket");
  return args;
}

/** A list may hold a whole picture, byte by byte. */
function parseList(reader: Reader): Tree[] {
  const items: Tree[] = [];
  do {
    const item = parseArgument(reader);
    if (items.length === 0 || (item.kind !== "number" && item.kind !== "string")) items.push(item);
  } while (reader.tokens.accept(","));
  return items;
}

/** Operands with the operators between them that bind at least as tightly as `loosest`. */
export function parseChain(reader: Reader, loosest: number): Tree {
  const { tokens } = reader;
  const start = tokens.current;
  const first = parseOperand(reader);
  if (tokens.current === start) return first;
  const rest: Chain["rest"][number][] = [];
  for (let level; (level = LEVEL_OF.get(tokens.current.key) ?? -1) >= loosest;)
    rest.push({ operator: tokens.advance(), operand: parseChain(reader, level + 1) });
  return rest.length === 0 ? first : { kind: "chain", first, rest };
}

/** Gives `NOTHING`, without moving, where no operand starts. */
function parseOperand(reader: Reader): Tree {
  const { tokens } = reader;
  if (reader.depth >= LIMITS.nesting) return skipArgument(tokens);
  reader.depth++;
  try {
    const level = PREFIXES.get(tokens.current.key);
    if (level !== undefined) return { kind: "unary", operator: tokens.advance(), operand: parseChain(reader, level) };
    const primary = parsePrimary(reader);
    return primary === NOTHING || primary.kind === "number" ? primary : parsePostfixes(reader, primary);
  } finally {
    reader.depth--;
  }
}

export function parsePrimary(reader: Reader): Tree {
  const { tokens } = reader;
  const { kind, key } = tokens.current;
  if (kind === "word") return NO_OPERAND.has(key) ? NOTHING : parseWord(reader);
  if (kind === "number") return { kind, tokens: [tokens.advance()] };
  if (kind === "string") {
    const parts: [Token, ...Token[]] = [tokens.advance()];
    while (tokens.isKind("string")) parts.push(tokens.advance());
    return { kind, tokens: parts };
  }
  if (key === "(" || key === "{") return { kind: key === "(" ? "group" : "list", items: parseBracketed(reader) };
  if (key !== ".") return NOTHING;
  const isGlobal = tokens.peek().key === "." || reader.withs === 0;
  if (tokens.peek().key === ".") tokens.advance();
  return tokens.peek().kind === "word" ? parseSelection(tokens, isGlobal ? "global" : "with") : NOTHING;
}

function parseSelection(tokens: Cursor, owner: Selection["owner"]): Selection {
  return { kind: "selection", owner, operator: tokens.advance(), word: tokens.advance() };
}

/** `.name`, `->name`, `[index]` and `(args)` after `first`. With `isCall`, only the round brackets that it allows. */
export function parsePostfixes(reader: Reader, first: Tree, isCall?: () => boolean): Tree {
  const { tokens } = reader;
  for (let tree = first, count = 0; ; count++) {
    const { key, blank } = tokens.current;
    // Inside With, the dot of `Show .x` starts a new operand.
    const isDot = key === "." && !(blank !== "" && reader.withs > 0 && tokens.previous.key !== ")");
    if (count > LIMITS.nesting) return skipArgument(tokens);
    if ((isDot || key === "->") && tokens.peek().kind === "word") tree = parseSelection(tokens, tree);
    else if (key === "[")
      tree = { kind: "index", owner: tree, operator: tokens.current, index: parseBracketed(reader)[0] ?? NOTHING };
    else if (key === "(" && (isCall?.() ?? true)) tree = { kind: "call", callee: tree, args: parseBracketed(reader) };
    else return tree;
  }
}

function parseWord(reader: Reader): Tree {
  const { tokens } = reader;
  const { key } = tokens.current;
  const next = tokens.peek().key;
  if ((key === "cast" || key === "cptr") && next === "(") return parseCast(reader);
  if (CONVERSIONS.has(key) && (next === "(" || next === "<")) return parseConversion(reader);
  if (key === "type" && (next === "(" || next === "<")) return parseTemporary(reader);
  if (key === "new") return parseNew(reader);
  if (reader.mode.dialect !== "fb" && hasDigitAfterDot(tokens)) return { kind: "name", word: parseUnqualified(reader) };
  return startsType(tokens) ? { kind: "type", type: reader.type() } : { kind: "name", word: tokens.advance() };
}

/** `level.1` can only be one name. Whether `a.b` is one depends on what is declared, so that stays a selection. */
function hasDigitAfterDot(tokens: Cursor): boolean {
  let distance = 1;
  while (tokens.peek(distance).key === "." && tokens.peek(distance + 1).kind === "word") distance += 2;
  const { kind, blank, text } = tokens.peek(distance);
  return kind === "number" && blank === "" && text.startsWith(".") && !KEYWORDS.has(tokens.current.key);
}

/** Whether only a type can start here: `Long`, `Const Box` or `geo.Box Ptr`, but not the function `String(9, "-")`. */
function startsType(tokens: Cursor): boolean {
  const { key } = tokens.current;
  if (BUILTIN_TYPES.has(key)) return tokens.peek().key !== "(" && tokens.peek().key !== "=";
  if (key === "const" || key === "unsigned" || key === "typeof") return true;
  if (key === "sub" || key === "function") return tokens.previous.key === "(" || tokens.previous.key === ",";
  let distance = 1;
  while (tokens.peek(distance).key === "." && tokens.peek(distance + 1).kind === "word") distance += 2;
  if (tokens.peek(distance).key === "const") distance++;
  const after = tokens.peek(distance).key;
  return (after === "ptr" || after === "pointer") && tokens.previous.key === "(";
}

/** `Cast(type, value)` */
function parseCast(reader: Reader): Tree {
  const { tokens } = reader;
  const keyword = tokens.advance();
  tokens.advance();
  const type = reader.type();
  parseArgument(reader);
  const [operand = NOTHING] = tokens.accept(",") ? parseArguments(reader) : [];
  if (!tokens.accept(")")) tokens.fail("a closing bracket");
  return { kind: "cast", keyword, type, operand };
}

/** `CInt(value)` or `CInt<32>(value)` */
function parseConversion(reader: Reader): Tree {
  const { tokens } = reader;
  const keyword = tokens.advance();
  const type = { ...builtinType(CONVERSIONS.get(keyword.key) as string), size: parseWidth(reader) };
  const [operand = NOTHING] = tokens.is("(") ? parseBracketed(reader) : [];
  return { kind: "cast", keyword, type, operand };
}

/** `Type[<type>](args)` */
function parseTemporary(reader: Reader): Tree {
  const { tokens } = reader;
  const keyword = tokens.advance();
  let type: DataType | undefined;
  if (tokens.accept("<")) {
    type = reader.type();
    tokens.expect(">");
  }
  return { kind: "temporary", keyword, type, args: tokens.is("(") ? parseBracketed(reader) : [] };
}

/** `New [(address)] type [(args) | [count]]` */
function parseNew(reader: Reader): Tree {
  const { tokens } = reader;
  const keyword = tokens.advance();
  const [address] = tokens.is("(") ? parseBracketed(reader) : [];
  if (!tokens.isKind("word") && !tokens.is(".")) return NOTHING;
  const type = reader.type();
  const [count] = tokens.is("[") ? parseBracketed(reader) : [];
  const args = tokens.is("(") || tokens.is("{") ? parseBracketed(reader) : [];
  return { kind: "new", keyword, address, type, count, args };
}

/** Runs `rule`, and gives what it has read as an expression of the model. */
export function parseValue(reader: Reader, rule: () => Tree = () => parseArgument(reader)): Expression {
  const { tokens, mode } = reader;
  const first = tokens.current;
  const tree = rule();
  if (tokens.current === first) tokens.fail("a value");
  const text = textFrom(tokens, first, mode.options.includes("escape"));
  return withHidden<Expression, "tree">(
    { start: first.start, end: tokens.previous.end, line: first.line, text },
    "tree",
    tree,
  );
}

/** An expression without comparisons, for where a `>` or `=` follows it. */
export function parseSum(reader: Reader): Expression {
  return parseValue(reader, () => parseChain(reader, COMPARISON + 1));
}

/** The `<32>` after `Integer` or `CInt`, if there is one. */
export function parseWidth(reader: Reader): Expression | undefined {
  if (!reader.tokens.accept("<")) return undefined;
  const width = parseSum(reader);
  reader.tokens.expect(">");
  return width;
}

/** `= value` or `=> value`, if there is one. */
export function parseInitializer(reader: Reader): Expression | undefined {
  return reader.tokens.accept("=") || reader.tokens.accept("=>") ? parseValue(reader) : undefined;
}
