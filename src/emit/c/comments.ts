import type { Comment } from "../../parse/model.js";

/** Text that can neither end a C comment nor seem to open one. A final backslash, or its trigraph, would join two lines. */
export function commentSafe(text: string): string {
  return text.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?\/)/g, "$& ").replace(/(?<=[*/])\\[ \t]*$/gm, " \\");
}

export function noteComment(text: string): string {
  return `/* ${commentSafe(text.replace(/\s+/g, " "))} */`;
}

/** The text of some comments, without the indent that their lines share. */
export function textOf(comments: readonly Comment[]): string {
  const texts = comments.map(({ text, block }) => {
    const [first = "", ...rest] = text.split("\n").map((line) => line.trimEnd());
    const indent = rest.reduce((least, line) => (line === "" ? least : Math.min(least, line.search(/\S/))), Infinity);
    return [block ? first.trimStart() : first.replace(/^ /, ""), ...rest.map((line) => line.slice(indent))].join("\n");
  });
  return texts.join("\n").trim();
}

/** One `/** *\/` comment that holds all of `comments`. */
export function docCommentLines(comments: readonly Comment[]): string[] {
  const text = commentSafe(textOf(comments));
  if (!text.includes("\n")) return text === "" ? [] : [`/** ${text} */`];
  return ["/**", ...text.split("\n").map((line) => ` * ${line}`.trimEnd()), " */"];
}
