import { type Cursor, endsStatement } from "../lex/cursor.js";
import { isReserved, spell } from "../lex/keywords.js";
import { nameOf, type Token } from "../lex/lexer.js";
import type { Access, Block, Member, Procedure, ProcedureForm, ProcedureModifier, Signature } from "./model.js";
import { parseQualifiedName, type QualifiedName } from "./expression.js";
import { builtinType, parseConvention, parseQuoted, parseSignature } from "./type.js";
import type { Parser } from "./parser.js";

const FORMS: ReadonlySet<string> = new Set<ProcedureForm>([
  "sub",
  "function",
  "property",
  "operator",
  "constructor",
  "destructor",
]);
const PREFIXES: ReadonlySet<string> = new Set<ProcedureModifier>(["static", "const", "virtual", "abstract"]);
const NO_MODIFIERS: readonly ProcedureModifier[] = [];

/** The number of tokens before the `Sub`, `Function` and so on of a header at the cursor, or -1. */
function distanceToForm(tokens: Cursor): number {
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

/** `[type.]sign`, where the sign may be a word (`Mod=`) or several symbols (`[]`, `New[]`). */
function parseOperatorName(tokens: Cursor): QualifiedName {
  const owners: string[] = [];
  while (tokens.isKind("word") && tokens.peek().key === ".") {
    owners.push(nameOf(tokens.advance()));
    tokens.advance();
  }
  if (!tokens.isKind("word") && !/^(?:[-+*/\\^&=<>@[]|[<>]=|<>|[-=]>)$/.test(tokens.current.key))
    tokens.fail("an operator");
  const last = tokens.advance();
  let name = last.kind === "word" ? spell(last.key) : last.text;
  if (last.key === "[") name += tokens.expect("]").text;
  else if (tokens.accept("[")) name += `[${tokens.expect("]").text}`;
  else if (tokens.accept("=") || tokens.accept("=>")) name += "=";
  return { qualifier: owners.join("."), name, nameAt: last.start, last };
}

/** A constructor or destructor takes the name of its type: `owner` inside the type, and else the name that follows. */
function parseName(parser: Parser, form: Token, owner: string | undefined): QualifiedName {
  const { tokens } = parser;
  if (form.key === "operator") return parseOperatorName(tokens);
  if (form.key !== "constructor" && form.key !== "destructor")
    return parseQualifiedName(tokens, parser.dialect.name === "qb");
  if (owner !== undefined) return { qualifier: "", name: owner, nameAt: form.start, last: form };
  const type = parseQualifiedName(tokens, false);
  return { ...type, qualifier: type.qualifier === "" ? type.name : `${type.qualifier}.${type.name}` };
}

/** Everything after `Declare`, or the first statement of a definition. */
function parseHeader(parser: Parser, first: Token, access: Access, owner: string | undefined): Procedure {
  const { tokens } = parser;
  const modifiers: ProcedureModifier[] = [];
  const acceptModifier = (key: ProcedureModifier): boolean => tokens.accept(key) && modifiers.push(key) > 0;
  while (PREFIXES.has(tokens.current.key)) modifiers.push(tokens.advance().key as ProcedureModifier);
  if (!FORMS.has(tokens.current.key)) tokens.fail("Sub, Function, Property, Operator, Constructor or Destructor");
  const form = tokens.advance();
  const { qualifier, name, nameAt, last } = parseName(parser, form, owner);

  let convention: string | undefined;
  let alias: string | undefined;
  let { library } = parser;
  while (tokens.isKind("word")) {
    const before = tokens.current;
    convention = parseConvention(tokens) ?? convention;
    alias = parseQuoted(tokens, "alias") ?? alias;
    library = parseQuoted(tokens, "lib") ?? library;
    if (acceptModifier("overload") || acceptModifier("naked") || tokens.current !== before) continue;
    // Any other word before the brackets is a macro, such as WINAPI.
    const next = tokens.peek().key;
    if (isReserved(before.key) || (next !== "(" && next !== "alias" && next !== "lib" && next !== "overload")) break;
    tokens.advance();
  }

  const hasResult = form.key === "function" || form.key === "property" || form.key === "operator";
  let signature: Signature = parseSignature(parser, convention, hasResult);
  if (form.key === "function" && signature.result === undefined) {
    signature = {
      convention,
      parameters: signature.parameters,
      result: builtinType(parser.dialect.impliedType(last)),
      resultByRef: false,
    };
  }
  while (!tokens.atStatementEnd()) {
    if (acceptModifier("constructor") || acceptModifier("destructor")) tokens.skipStatement();
    else if (acceptModifier("override") || acceptModifier("export") || tokens.accept("static")) continue;
    else if (tokens.isKind("word") && !isReserved(tokens.current.key) && endsStatement(tokens.peek())) tokens.advance();
    else tokens.expectStatementEnd();
  }
  return {
    kind: "procedure",
    start: first.start,
    end: tokens.previous.end,
    line: first.line,
    name,
    nameAt,
    access,
    condition: parser.conditions.text,
    qualifier,
    alias,
    linkage: parser.linkage,
    library,
    form: form.key as ProcedureForm,
    modifiers: modifiers.length === 0 ? NO_MODIFIERS : modifiers,
    signature,
    body: undefined,
  };
}

/** `Declare header`. `owner` is the name of the enclosing type. */
export function parseDeclare(parser: Parser, first: Token, access: Access, owner?: string): Procedure {
  parser.tokens.expect("declare");
  return parseHeader(parser, first, access, owner);
}

/** A header, the body, and `End Sub`. The body of an unreadable header is skipped too, so its locals stay out. */
export function parseDefinition(parser: Parser, first: Token, access: Access): Procedure | undefined {
  const { tokens } = parser;
  const distance = distanceToForm(tokens);
  const form = distance === 0 ? tokens.current : tokens.peek(distance);
  const header = parser.attempt(() => parseHeader(parser, first, access, undefined));
  const body = skipBody(parser, form, header !== undefined);
  return (
    header && {
      ...header,
      end: tokens.previous.kind === "word" ? Math.max(body.end, tokens.previous.end) : body.end,
      body,
    }
  );
}

/** Skips the statements between `Asm` and `End Asm`, if the cursor is at such a block: they can look like anything. */
export function skipAsmBlock(parser: Parser): boolean {
  const { tokens } = parser;
  if (!tokens.is("asm") || !endsStatement(tokens.peek())) return false;
  tokens.advance();
  while (parser.nextStatement([]) && !(tokens.is("end") && tokens.peek().kind === "word")) tokens.skipStatement();
  if (tokens.is("end") && tokens.peek().key === "asm") tokens.skipStatement();
  return true;
}

/** Inside a body, `Operator = (x)` and `Constructor x` are statements, so only a plainer header ends it. */
function plainlyStartsProcedure(tokens: Cursor): boolean {
  const distance = distanceToForm(tokens);
  if (distance !== 0) return distance > 0 && tokens.peek(distance + 1).kind === "word" && startsProcedure(tokens);
  const next = tokens.peek();
  return next.kind === "word" && next.key !== "as" && !tokens.is("constructor");
}

function skipBody(parser: Parser, form: Token, warnIfOpen: boolean): Block {
  const { tokens, conditions } = parser;
  const { end: start, line } = tokens.previous;
  const locals: Member[] = [];
  const outerBlocks = conditions.blocks++;
  let closed = false;
  let repeated = false;
  let end = start;
  let endLine = line;
  while (parser.nextStatement(locals)) {
    const closer = parser.closerHere();
    if (closer !== undefined && FORMS.has(closer) && !parser.closesOneBranchOnly()) {
      // Inside `#if`, another branch may hold the header that this matches.
      if (closer !== form.key && conditions.depth === 0) {
        parser.host.warn(tokens.current, `expected "End ${spell(form.key)}", found "End ${spell(closer)}"`);
      }
      closed = true;
      break;
    }
    // When each `#if` branch has its own header, the body goes to the last one.
    repeated = startsProcedure(tokens) && conditions.repeats(1);
    if (repeated || plainlyStartsProcedure(tokens) || closer === "namespace" || closer === "extern") break;
    if (!skipAsmBlock(parser)) tokens.skipStatement();
    ({ start: end, line: endLine } = tokens.current);
  }
  conditions.blocks = outerBlocks;
  if (closed) return parser.endBlock(form, closed, start, line);
  if (warnIfOpen && !repeated) parser.warnOfOpenBlock(form);
  return { start, end, line, endLine };
}
