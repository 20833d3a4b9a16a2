import { countLineBreaks } from "../source/source.js";
import type { Token } from "../lex/lexer.js";
import type { Comment, CommentRole } from "./model.js";

// Each pattern is tried on the text after the comment's first mark.
const ROW_OF_ASTERISKS = /^\*\*\*|^\*(?:[ \t]*\*)+\s*$|^\*\*[^\n]*\*\s*$|^\*[-=+#~_]{3,}[-=+#~_*\s]*$/;
const DEREFERENCE =
  /^\*+(?:[A-Za-z_]\w*(?:\s*[-+*/\\&^]?=|[([]|->|\.\w+\s*[-+*/\\&^]?=)|[(@][^=\n]*\)\S*\s*[-+*/\\&^]?=)/;
const LOOKS_LIKE_C = /^&\s*(?:#|\/[*/]|\*\/)|(?:[;{}]|\*\/|\/\*)\s*(?:\/\/.*)?$/;
const LITERAL_OR_CONCATENATION = /^&(?:(?:h[\da-f]+|o[0-7]+|b[01]+)(?:u?l{0,2})\b|[\s&=]|[!$]?"|.*(?:\s&\s|\s_\s*$))/i;

const C_STYLE_OPENER = /^\s*\/\*[*!](?![*/])(<?)/;
const C_STYLE_CLOSER = /(?<!\*)\*+\/\s*$/;

/** The role of a comment, and the length of the marker that gives it that role. */
function roleOf(whole: string): readonly [CommentRole, number] {
  // The start and the end of a long comment tell enough, and the patterns are slow on more.
  const content = whole.length > 400 ? whole.slice(0, 200) + whole.slice(-200) : whole;
  switch (content[0]) {
    case "*":
      if (content[1] === "<") return ["doc-after", 2];
      if (content[1] === " " && !" \t*".includes(content.charAt(2))) return ["doc", 1];
      if (ROW_OF_ASTERISKS.test(content) || DEREFERENCE.test(content)) return ["plain", 0];
      return ["doc", /^\*\*\s/.test(content) ? 2 : 1];
    case "&":
      return LOOKS_LIKE_C.test(content) || !LITERAL_OR_CONCATENATION.test(content) ? ["raw", 1] : ["plain", 0];
    case "~":
      return ["private", 1];
    default:
      return ["plain", 0];
  }
}

export function commentOf({ text, start, end, line }: Token): Comment {
  const block = text.startsWith("/'");
  const remark = !block && !text.startsWith("'");
  const closed = block && text.length >= 4 && text.endsWith("'/");
  const content = block ? text.slice(2, closed ? -2 : undefined) : text.slice(remark ? 3 : 1);
  const [role, markerLength] = remark ? (["plain", 0] as const) : roleOf(content);
  const endLine = block ? line + countLineBreaks(text) : line;
  return { start, end, line, endLine, role, block, text: content.slice(markerLength) };
}

/** Makes one doc comment of the lines from `'/**` to `'**\/`. `text` is the source. */
export function joinCStyleBlocks(comments: Comment[], text: string): Comment[] {
  if (!text.includes("/*")) return comments;
  const joined: Comment[] = [];
  const contentOf = (comment: Comment): string => text.slice(comment.start, comment.end).replace(/^'+/, "");
  // No block that opens before this index is ever closed, which keeps the search linear.
  let searched = 0;
  for (let index = 0; index < comments.length; index++) {
    const first = comments[index] as Comment;
    const mayOpen = index >= searched && !first.block && first.role === "plain" && first.text.includes("/*");
    const opener = mayOpen ? C_STYLE_OPENER.exec(contentOf(first)) : null;
    if (opener === null) {
      joined.push(first);
      continue;
    }
    const lines = [contentOf(first).slice(opener[0].length)];
    let last = first;
    while (!C_STYLE_CLOSER.test(lines.at(-1) as string)) {
      const next = comments[index + lines.length];
      if (next === undefined || next.block || !/^[ \t]*\n[ \t]*$/.test(text.slice(last.end, next.start))) break;
      lines.push(contentOf(next));
      last = next;
    }
    const closing = lines.pop() as string;
    if (!C_STYLE_CLOSER.test(closing)) {
      searched = index + lines.length + 1;
      joined.push(first);
      continue;
    }
    lines.push(closing.replace(C_STYLE_CLOSER, ""));
    const content = lines.map((line, at) => (at === 0 ? line : line.replace(/^[ \t]*\*(?!\*)/, ""))).join("\n");
    const role = opener[1] === "<" ? "doc-after" : "doc";
    joined.push({
      start: first.start,
      end: last.end,
      line: first.line,
      endLine: last.line,
      role,
      block: true,
      text: content,
    });
    index += lines.length - 1;
  }
  return joined;
}
