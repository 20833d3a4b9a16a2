import { ignoreDiagnostics, type Report } from "../source/diagnostics.js";
import { columnOf, countBefore, type Source } from "../source/source.js";
import { commentOf, joinCStyleBlocks } from "./comments.js";
import type { Configuration } from "../preprocess/configuration.js";
import { Cursor } from "../lex/cursor.js";
import { DialectState, likelyDialect } from "./dialect.js";
import type { Token } from "../lex/lexer.js";
import type { Comment, Member, Module, Span } from "./model.js";
import { parseModuleStatement } from "./module.js";
import { Parser, type ParserHost } from "./parser.js";
import { Preprocessor } from "./preprocessor.js";

export interface ParseOptions {
  readonly configuration?: Configuration | undefined;
  readonly report?: Report | undefined;
}

/** A file with more is not FreeBASIC, and the rest would only bury other messages. */
const MOST_WARNINGS = 50;

function warnerFor({ path, text }: Source, report: Report): ParserHost["warn"] {
  let count = 0;
  return ({ start, line }, message) => {
    if (++count > MOST_WARNINGS + 1) return;
    const said = count > MOST_WARNINGS ? "further warnings for this file are left out" : message;
    report({ severity: "warning", file: path, line, column: columnOf(text, start), message: said });
  };
}

/** Both lists are in source order. */
function outside(spans: readonly Span[], comments: Comment[]): Comment[] {
  let index = 0;
  return comments.filter(({ start }) => {
    while ((spans[index]?.end ?? Infinity) <= start) index++;
    return start < (spans[index]?.start ?? Infinity);
  });
}

/** Reads the declarations of a file. A statement that cannot be read is reported and skipped. */
export function parse(source: Source, { configuration, report = ignoreDiagnostics }: ParseOptions = {}): Module {
  const warn = warnerFor(source, report);
  const preprocessor = new Preprocessor(configuration);
  const comments: Comment[] = [];
  const tokens = new Cursor(source, undefined, (comment) => {
    comments.push(commentOf(comment));
    preprocessor.noteComment(comment);
  });
  const dialect = new DialectState(likelyDialect(source.text));
  const warnUnclosed = (token: Token): void => {
    tokens.lexer.unclosed = undefined;
    if (token.kind === "comment") warn(token, "this comment is never closed");
    // QuickBASIC lets the line end close a string.
    else if (dialect.name !== "qb") warn(token, "this string has no closing quote");
  };
  const parser = new Parser(tokens, dialect, {
    warn,
    isDocumented(first) {
      const index = countBefore(comments, ({ start }) => start < first.start);
      const before = comments[index - 1];
      const isAbove =
        before?.role === "doc" &&
        before.endLine >= first.line - 1 &&
        source.text.slice(before.end, first.start).trim() === "";
      return isAbove || comments.slice(index).some(({ role }) => role === "doc-after");
    },
    between(self, members) {
      if (tokens.lexer.unclosed !== undefined) warnUnclosed(tokens.lexer.unclosed);
      const handled = preprocessor.run(self, members);
      // Directives and skipped branches hold free text, where a lone quote is no fault.
      if (handled && tokens.lexer.unclosed?.kind === "string") tokens.lexer.unclosed = undefined;
      return handled;
    },
  });
  const members: Member[] = [];
  parser.parseMembers(members, (list) => parseModuleStatement(parser, list));
  const { opener } = parser.conditions;
  if (opener !== undefined) warn(opener, '"#if" has no "#endif"');
  const { includes, inactive, guarded } = preprocessor;
  const active = inactive.length === 0 ? comments : outside(inactive, comments);
  return {
    source,
    dialect: dialect.name,
    members,
    comments: joinCStyleBlocks(active, source.text),
    includes,
    inactive,
    guarded,
    dropped: preprocessor.dropped,
  };
}
