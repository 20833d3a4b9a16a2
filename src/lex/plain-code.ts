// Patterns for the code that the parser passes over without its tokens.

/** Code in which no statement, comment, string, continuation or `##` can start. */
export const PLAIN_CODE = /(?:[A-Za-z]\w*\b(?<![Rr][Ee][Mm])|[^\n:'"/!#$&A-Za-z_]){0,400}/y;

/** The first words of statements that may start or end a procedure, or change how the text is read. */
const TELLING = String.raw`end(?![ \t]+(?:if|select|with|scope)\b)|function(?![ \t]*=[^>])|sub|property|operator|constructor|destructor|private|public|static|const|virtual|abstract|asm|option`;
const LINE_END = String.raw`(?:'[^\n]*)?(?=\n)`;
const STATEMENT = String.raw`(?=[.*]?[a-z])(?!(?:${TELLING})\b)(?:[^\n:'"/_r]|r(?!em\b)|_(?=\w)|/(?!')|"[^\n"'\\]*"|(?<=[^#\s][ \t]|[,(])_\n){1,400}`;

/** From a line end on: whole statements of a body, and the comments among them. Any `'` in the match is in such a comment. */
export const PLAIN_LINES = new RegExp(
  String.raw`(?:(?:\n[ \t]*${LINE_END}){0,40}\n[ \t]*${STATEMENT}${LINE_END}){1,40}`,
  "iy",
);
