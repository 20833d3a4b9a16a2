// A procedure with its body.
import type { Cursor } from "../lex/cursor.js";
import { spell } from "../lex/keywords.js";
import type { Token } from "../lex/token.js";
import { distanceToForm, parseHeader, startsProcedure } from "./header.js";
import type { Access, Member } from "./model.js";
import { type Parser, PROCEDURE_WORDS, UNREAD } from "./parser.js";
import { parseCodeStatement } from "./statement.js";

/** Inside a body, `Operator = (x)` and `Constructor x` are statements, so only a plainer header ends it. */
function plainlyStartsProcedure(tokens: Cursor): boolean {
  const distance = distanceToForm(tokens);
  if (distance !== 0) return distance > 0 && tokens.peek(distance + 1).kind === "word" && startsProcedure(tokens);
  const next = tokens.peek();
  return next.kind === "word" && next.key !== "as" && !tokens.is("constructor");
}

/** Reads statements, and tells whether they ended at the procedure's `End`. */
function parseBody(parser: Parser, form: Token, warnIfOpen: boolean): boolean {
  const { tokens, conditions } = parser;
  const locals: Member[] = [];
  const leftOpen = (): false => warnIfOpen && parser.warnOfOpenBlock(form);
  return parser.repeat(locals, () => {
    locals.length = 0;
    if (!parser.nextStatement(locals)) return leftOpen();
    const closer = parser.closerHere();
    if (closer !== undefined && PROCEDURE_WORDS.includes(closer) && !parser.closesOneBranchOnly()) {
      // Inside `#if`, another branch may hold the header that this matches.
      if (closer !== form.key && conditions.depth === 0)
        parser.warn(tokens.current, `expected "End ${spell(form.key)}", found "End ${spell(closer)}"`);
      return true;
    }
    // When each `#if` branch has its own header, the body goes to the last one.
    if (startsProcedure(tokens) && plainlyStartsProcedure(tokens)) return !conditions.repeats(1) && leftOpen();
    if (startsProcedure(tokens) && tokens.peek().kind === "word" && conditions.repeats(1)) return false;
    if (closer === "namespace" || closer === "extern") return leftOpen();
    parseCodeStatement(parser, locals);
    return undefined;
  });
}

/** A header, the body, and `End Sub`. The body of an unreadable header is read too, so its locals stay out. */
export function parseDefinition(parser: Parser, first: Token, access: Access, members: Member[]): void {
  const { tokens, listener, blocks } = parser;
  const distance = distanceToForm(tokens);
  const form = distance === 0 ? tokens.current : tokens.peek(distance);
  const header = parser.attempt(() => parseHeader(parser, first, access));
  const read = (): boolean => blocks.body(form, () => parseBody(parser, form, header !== undefined));
  parser.unknownMacros.forgetOpeners();
  if (header === undefined) {
    listener.openBlock(true);
    try {
      parser.parseBlock(form, read);
    } finally {
      listener.closeBlock();
    }
    return;
  }
  const [procedure, path] = header;
  procedure.body = UNREAD;
  parser.add(members, procedure, first, path);
  procedure.body = parser.parseBlock(form, () => listener.inside(procedure, read));
  procedure.end = Math.max(procedure.body.end, tokens.previous.end);
}
