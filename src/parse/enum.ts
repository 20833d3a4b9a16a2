import { nameOf, type Token } from "../lex/lexer.js";
import type { Access, Enum, Member } from "./model.js";
import { parseInitializer, skipBrackets } from "./expression.js";
import { startsProcedure } from "./procedure.js";
import { parseQuoted, parseType } from "./type.js";
import type { Parser } from "./parser.js";

/** Words that start a declaration, and so show that `End Enum` is missing when a name follows them. */
const OUTSIDE = new Set(["declare", "type", "union", "enum", "namespace", "dim", "const", "extern"]);

/** `name [= value], ...` */
function parseEnumerators(parser: Parser, access: Access, members: Member[]): boolean {
  const { tokens } = parser;
  if (tokens.is("enum") && parser.skipRepeatedHeader()) return true;
  if (tokens.peek().kind === "word" && (OUTSIDE.has(tokens.current.key) || startsProcedure(tokens))) return false;
  do {
    const word = tokens.expectKind("word", "the name of an enum member");
    if (tokens.is("(")) {
      // A macro that makes members.
      skipBrackets(tokens);
      continue;
    }
    const value = parseInitializer(tokens);
    if (!tokens.is(",")) tokens.expectStatementEnd();
    const { start, line } = word;
    const condition = parser.conditions.text;
    members.push({
      kind: "enumerator",
      start,
      end: tokens.previous.end,
      line,
      name: nameOf(word),
      nameAt: start,
      access,
      condition,
      value,
    });
  } while (tokens.accept(",") && !tokens.atStatementEnd());
  tokens.expectStatementEnd();
  return true;
}

/** `Enum [name] [Explicit]`, members, `End Enum` */
export function parseEnum(parser: Parser, first: Token, access: Access): Enum {
  const { tokens } = parser;
  const opener = tokens.expect("enum");
  const word = tokens.is("as") || tokens.is("explicit") ? undefined : tokens.acceptKind("word");
  let explicit = false;
  parser.attempt(() => {
    parseQuoted(tokens, "alias");
    explicit = tokens.accept("explicit");
    if (tokens.accept("as")) parseType(parser);
    explicit ||= tokens.accept("explicit");
    tokens.expectStatementEnd();
  });
  const condition = parser.conditions.text;
  const members: Member[] = [];
  const body = parser.conditions.within(() =>
    parser.parseBlock(opener, members, (list) => parseEnumerators(parser, access, list)),
  );
  const { start, line } = first;
  const name = word === undefined ? "" : nameOf(word);
  return {
    kind: "enum",
    start,
    end: tokens.previous.end,
    line,
    name,
    nameAt: (word ?? opener).start,
    access,
    condition,
    explicit,
    members,
    body,
  };
}
