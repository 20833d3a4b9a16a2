import type { Token } from "../lex/token.js";
import { parseBracketed, parseInitializer } from "./expression.js";
import { startsProcedure } from "./header.js";
import type { Access, Draft, Enum, Member } from "./model.js";
import { parseUnqualified } from "./names.js";
import { type Parser, UNREAD } from "./parser.js";
import { parseQuoted, parseType } from "./type.js";

/** Words that start a declaration, and so show that `End Enum` is missing when a name follows them. */
const OUTSIDE = new Set(["declare", "type", "union", "enum", "namespace", "dim", "const", "extern"]);

function acceptWord(parser: Parser): Token | undefined {
  const { tokens, mode } = parser;
  return mode.dialect !== "fb" && tokens.isKind("word") ? parseUnqualified(parser) : tokens.acceptKind("word");
}

/** `name [= value], ...` */
function parseEnumerators(parser: Parser, access: Access, members: Member[]): boolean {
  const { tokens } = parser;
  if (tokens.is("enum") && parser.skipRepeatedHeader()) return true;
  if (tokens.peek().kind === "word" && (OUTSIDE.has(tokens.current.key) || startsProcedure(tokens))) return false;
  if (tokens.peek().key === "(" && parser.unknownMacros.skipMemberMaker()) return true;
  do {
    const word = acceptWord(parser) ?? tokens.fail("the name of an enum member");
    // An unknown macro that makes members.
    if (tokens.is("(")) {
      parseBracketed(parser);
      parser.preprocessor.gaps.push(word.line);
    } else {
      const value = parseInitializer(parser);
      if (!tokens.is(",")) tokens.expectStatementEnd();
      parser.add(members, { kind: "enumerator", ...parser.basics(word, word, access), value }, word, [word]);
    }
  } while (tokens.accept(",") && !tokens.atStatementEnd());
  tokens.expectStatementEnd();
  return true;
}

/** `Enum [name] [Explicit]`, members, `End Enum` */
export function parseEnum(parser: Parser, first: Token, access: Access, outer: Member[]): void {
  const { tokens } = parser;
  const opener = tokens.expect("enum");
  const word = tokens.is("as") || tokens.is("explicit") ? undefined : acceptWord(parser);
  let explicit = false;
  parser.attempt(() => {
    parseQuoted(parser, "alias");
    explicit = tokens.accept("explicit");
    if (tokens.accept("as")) parseType(parser);
    explicit ||= tokens.accept("explicit");
    tokens.expectStatementEnd();
  });
  const members: Member[] = [];
  const basics = { ...parser.basics(first, word, access), nameAt: (word ?? opener).start };
  const enumeration: Draft<Enum> = { kind: "enum", ...basics, explicit, members, body: UNREAD };
  parser.add(outer, enumeration, first, word === undefined ? [] : [word]);
  const read = (): Enum["body"] =>
    parser.parseMemberBlock(opener, members, (list) => parseEnumerators(parser, access, list));
  enumeration.body = parser.listener.inside(enumeration, () => parser.conditions.within(read));
  enumeration.end = tokens.previous.end;
}
