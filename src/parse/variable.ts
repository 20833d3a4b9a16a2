import { type Cursor, SyntaxProblem } from "../lex/cursor.js";
import { endsStatement, suffixOf, type Token } from "../lex/token.js";
import { LIMITS } from "../source/limits.js";
import { builtinType } from "./builtin-types.js";
import { impliedType, suffixType } from "./dialect.js";
import { parseArgument, parseInitializer, parseSum, parseValue } from "./expression.js";
import {
  type Access,
  type DataType,
  type Dimension,
  type Expression,
  type Member,
  type Storage,
  type Variable,
  withHidden,
} from "./model.js";
import { lastOf, parsePath, skipMacroModifier, textOfPath } from "./names.js";
import type { Parser } from "./parser.js";
import { parseQuoted, parseType } from "./type.js";

const STORAGES: ReadonlySet<string> = new Set<Storage>(["dim", "redim", "var", "static", "common", "extern", "const"]);

/** `ReDim Preserve a(9)`, `ReDim p->a(9)` and `ReDim (a)(9)` run; only one with `As` or `Shared` must be a declaration. */
function resizesOnly(tokens: Cursor): boolean {
  const preserves = tokens.peek().key === "preserve";
  const start = preserves ? 2 : 1;
  const { key, kind } = tokens.peek(start);
  if (key === "shared" || key === "as") return false;
  if (kind !== "word" || tokens.peek(start + 1).key !== "(") return true;
  const after = tokens.pastBrackets(start + 1);
  if (tokens.peek(after).key === "." || tokens.peek(after).key === "->") return true;
  let distance = after;
  while (!endsStatement(tokens.peek(distance)) && tokens.peek(distance).key !== "as") distance++;
  return preserves && tokens.peek(distance).key !== "as";
}

export function startsVariables(tokens: Cursor): boolean {
  const { key } = tokens.current;
  return STORAGES.has(key) && tokens.peek().key !== "=" && !(key === "redim" && resizesOnly(tokens));
}

/** `([lower To] upper, ...)` */
function parseDimensions(parser: Parser): Dimension[] | undefined {
  const { tokens } = parser;
  if (!tokens.accept("(")) return undefined;
  const dimensions: Dimension[] = [];
  if (tokens.accept(")")) return dimensions;
  do {
    const bound = parseValue(parser, () => parseArgument(parser, "to"));
    dimensions.push(
      tokens.accept("to") ? { lower: bound, upper: parseValue(parser) } : { lower: undefined, upper: bound },
    );
  } while (tokens.accept(","));
  tokens.expect(")");
  return dimensions;
}

/** The `: 3` of a bit field. Any other colon ends the statement. */
function parseBits(parser: Parser): Expression | undefined {
  const { tokens } = parser;
  if (!tokens.is(":") || (tokens.peek().kind !== "number" && tokens.peek().key !== "(")) return undefined;
  tokens.advance();
  return parseSum(parser);
}

/** What may stand between the keyword and the first name. Tells whether `Shared` is among it. */
function parseOptions(tokens: Cursor, storage: Storage): boolean {
  if (storage === "field") return false;
  if (storage === "redim") tokens.accept("preserve");
  skipMacroModifier(tokens);
  const shared = tokens.accept("shared");
  if (storage === "redim") tokens.accept("preserve");
  // QuickBASIC names its common blocks: `Common Shared /name/ x`.
  if (storage === "common" && tokens.accept("/")) {
    tokens.acceptKind("word");
    tokens.expect("/");
  }
  return shared;
}

/** The type of a name without `As`. Undefined where the value decides. */
function typeWithoutAs({ tokens, mode }: Parser, storage: Storage, word: Token): DataType | undefined {
  if (storage === "field") tokens.fail('"As" and a type');
  const inferred = storage === "var" || storage === "const" || (storage === "redim" && mode.dialect === "fb");
  const implied = inferred ? suffixType(word) : impliedType(word, mode);
  return implied === undefined ? undefined : builtinType(implied);
}

/**
 * `keyword As type name, name...` or `keyword name As type, name As type...`. `first` is the first token of the
 * statement. With `given`, the keyword is not at the cursor.
 */
export function parseVariables(parser: Parser, first: Token, access: Access, members: Member[], given?: Storage): void {
  const { tokens, linked } = parser;
  const storage = given ?? (tokens.advance().key as Storage);
  const imported = storage === "extern" && tokens.accept("import");
  const shared = parseOptions(tokens, storage);
  const leadingByRef = storage !== "field" && tokens.accept("byref");
  const commonType =
    tokens.is("as") && tokens.peek().key !== "as" && tokens.accept("as") ? parseType(parser, true) : undefined;
  let count = 0;
  do {
    if (count >= LIMITS.names)
      throw new SyntaxProblem(tokens.current, `names past the limit of ${LIMITS.names} in one statement are left out`);
    const byRef = count > 0 && commonType === undefined && storage !== "field" ? tokens.accept("byref") : leadingByRef;
    const start = count++ === 0 ? first : tokens.current;
    if (tokens.is("rem") && storage !== "field") tokens.fail("a name");
    parser.unknownMacros.noteName();
    const path = parsePath(tokens, parser.atDottedName());
    const dimensions = parseDimensions(parser);
    const bits = storage === "field" ? parseBits(parser) : undefined;
    let alias = parseQuoted(parser, "alias");
    const type = commonType ?? (tokens.accept("as") ? parseType(parser) : typeWithoutAs(parser, storage, lastOf(path)));
    alias ??= parseQuoted(parser, "alias");
    const value = parseInitializer(parser);
    if (value === undefined && (storage === "const" || storage === "var")) tokens.fail('"=" and a value');
    if (!tokens.is(",") && !tokens.is("else")) tokens.expectStatementEnd();
    const variable: Variable = {
      kind: "variable",
      ...parser.basics(start, lastOf(path), access),
      qualifier: textOfPath(path.slice(0, -1)),
      alias,
      linkage: linked.linkage,
      library: linked.library,
      storage,
      shared,
      byRef,
      type,
      dimensions,
      bits,
      value,
    };
    if (storage === "field" && first.key === "redim") withHidden(variable, "resizable", true);
    if (imported) withHidden(variable, "imported", true);
    if (suffixOf(lastOf(path)) !== "") withHidden(variable, "suffix", suffixOf(lastOf(path)));
    parser.add(members, variable, start, path);
  } while (tokens.accept(","));
}
