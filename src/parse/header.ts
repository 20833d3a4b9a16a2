// The header of a procedure, after `Declare` or before its body.
import type { Cursor } from "../lex/cursor.js";
import { isReserved, spell } from "../lex/keywords.js";
import { changed, endsStatement, shareUse, type Token } from "../lex/token.js";
import { builtinType } from "./builtin-types.js";
import { impliedType } from "./dialect.js";
import {
  type Access,
  type Draft,
  type Member,
  type Procedure,
  type ProcedureForm,
  type ProcedureModifier,
  withHidden,
} from "./model.js";
import { lastOf, parsePath, type Path, textOfPath } from "./names.js";
import { type Parser, PROCEDURE_WORDS } from "./parser.js";
import { NO_CONVENTION, parseConvention, parseQuoted, parseSignature } from "./type.js";

const FORMS: ReadonlySet<string> = new Set(PROCEDURE_WORDS);
const PREFIXES: ReadonlySet<string> = new Set<ProcedureModifier>(["static", "const", "virtual", "abstract"]);

/** The number of tokens before the `Sub`, `Function` and so on of a header at the cursor, or -1. */
export function distanceToForm(tokens: Cursor): number {
  let distance = 0;
  let { key } = tokens.current;
  while (distance < 4 && (PREFIXES.has(key) || key === "private" || key === "public"))
    key = tokens.peek(++distance).key;
  return FORMS.has(key) ? distance : -1;
}

/** Whether a procedure with a body starts at the cursor, as opposed to a field or variable with such a name. */
export function startsProcedure(tokens: Cursor): boolean {
  const distance = distanceToForm(tokens);
  if (distance < 0) return false;
  const next = tokens.peek(distance + 1);
  const form = distance === 0 ? tokens.current : tokens.peek(distance);
  if (form.key === "operator" && next.key !== "as") return next.key !== "=" || tokens.peek(distance + 2).key === "(";
  return next.key !== "as" && next.key !== "=";
}

/** `[type.]sign`, where the sign may be a word (`Mod=`) or several symbols (`[]`, `New[]`). It becomes one word. */
function parseOperatorName(tokens: Cursor): Path {
  const owners: Token[] = [];
  while (tokens.isKind("word") && tokens.peek().key === ".") {
    owners.push(tokens.advance());
    tokens.advance();
  }
  if (!tokens.isKind("word") && !/^(?:[-+*/\\^&=<>@[]|[<>]=|<>|[-=]>)$/.test(tokens.current.key))
    tokens.fail("an operator");
  const sign = tokens.advance();
  let text = sign.kind === "word" ? spell(sign.name) : sign.text;
  if (sign.key === "[") text += tokens.expect("]").text;
  else if (tokens.accept("[")) text += `[${tokens.expect("]").text}`;
  else if (tokens.accept("=") || tokens.accept("=>")) text += "=";
  return [...owners, changed(sign, { text, name: text.toLowerCase() })];
}

/** A constructor or destructor takes the name of its type: `owner` inside the type, and else the name that follows. */
function parseName(parser: Parser, form: Token, owner: string | undefined): Path {
  const { tokens } = parser;
  if (form.key === "operator") return parseOperatorName(tokens);
  if (form.key !== "constructor" && form.key !== "destructor") return parsePath(tokens, parser.atDottedName());
  if (owner !== undefined) return [changed(form, { text: owner, name: owner.toLowerCase() })];
  const type = parsePath(tokens, false);
  return [...type, lastOf(type)];
}

/** The macros that stand before a written header, such as `API`. One that gives a keyword is shown as that keyword. */
function prefixOf({ tokens }: Parser, start: number, first: Token, form: Token): string {
  if (form.expansion !== undefined || shareUse(first, form)) return "";
  const keyword = tokens.since(first).find(({ key }) => isReserved(key));
  return tokens.source.text.slice(start, (keyword ?? first).start).trim();
}

/** Everything after `Declare`, or the first statement of a definition. */
export function parseHeader(parser: Parser, first: Token, access: Access, owner?: string): [Draft<Procedure>, Path] {
  const { tokens } = parser;
  const modifiers: ProcedureModifier[] = [];
  const acceptModifier = (key: ProcedureModifier): boolean => tokens.accept(key) && modifiers.push(key) > 0;
  while (PREFIXES.has(tokens.current.key)) modifiers.push(tokens.advance().key as ProcedureModifier);
  if (!FORMS.has(tokens.current.key)) tokens.fail("Sub, Function, Property, Operator, Constructor or Destructor");
  const form = tokens.advance();
  parser.unknownMacros.noteName();
  const path = parseName(parser, form, owner);

  let convention = NO_CONVENTION;
  let alias: string | undefined;
  let unknownMacro: string | undefined;
  let { library } = parser.linked;
  while (tokens.isKind("word")) {
    const before = tokens.current;
    if (before.key === "alias" && tokens.peek().kind === "word") unknownMacro = tokens.peek().text;
    convention = parseConvention(tokens) ?? convention;
    alias = parseQuoted(parser, "alias") ?? alias;
    library = parseQuoted(parser, "lib") ?? library;
    if (acceptModifier("overload") || acceptModifier("naked") || tokens.current !== before) continue;
    // Any other word before the brackets is an unknown macro, such as WINAPI.
    const next = tokens.peek().key;
    if (isReserved(before.key) || (next !== "(" && next !== "alias" && next !== "lib" && next !== "overload")) break;
    unknownMacro = tokens.advance().text;
  }
  const hasResult = form.key === "function" || form.key === "property" || form.key === "operator";
  let signature = parseSignature(parser, convention, hasResult);
  if (form.key === "function" && signature.result === undefined)
    signature = { ...signature, result: builtinType(impliedType(lastOf(path), parser.mode)), resultByRef: false };
  while (!tokens.atStatementEnd()) {
    if (acceptModifier("constructor") || acceptModifier("destructor")) tokens.skipStatement();
    else if (acceptModifier("override") || acceptModifier("export") || tokens.accept("static")) continue;
    else if (tokens.isKind("word") && !isReserved(tokens.current.key) && endsStatement(tokens.peek())) tokens.advance();
    else tokens.expectStatementEnd();
  }
  const procedure: Draft<Procedure> = {
    kind: "procedure",
    ...parser.basics(first, lastOf(path), access),
    qualifier: textOfPath(path.slice(0, -1)),
    alias,
    linkage: parser.linked.linkage,
    library,
    form: form.key as ProcedureForm,
    modifiers,
    signature,
    body: undefined,
  };
  const prefix = procedure.start < form.start ? prefixOf(parser, procedure.start, first, form) : "";
  if (prefix !== "") procedure.writtenPrefix = prefix;
  if (unknownMacro !== undefined) withHidden(procedure, "unknownMacro", unknownMacro);
  return [procedure, path];
}

/** `Declare header`. `owner` is the name of the enclosing type. */
export function parseDeclare(parser: Parser, first: Token, access: Access, members: Member[], owner?: string): void {
  parser.tokens.expect("declare");
  const [procedure, path] = parseHeader(parser, first, access, owner);
  parser.add(members, procedure, first, path);
}
