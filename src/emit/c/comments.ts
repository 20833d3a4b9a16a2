/** Text that can neither end a C comment nor seem to open one. A final backslash, or its trigraph, would join two lines. */
export function commentSafe(text: string): string {
  return text.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?\/)/g, "$& ").replace(/(?<=[*/])\\[ \t]*$/gm, " \\");
}

export function noteComment(text: string): string {
  return `/* ${commentSafe(text.replace(/\s+/g, " "))} */`;
}

/** One `/** *\/` comment that holds `docs`. */
export function docCommentLines(docs: string): string[] {
  const text = commentSafe(docs);
  if (!text.includes("\n")) return text === "" ? [] : [`/** ${text} */`];
  return ["/**", ...text.split("\n").map((line) => ` * ${line}`.trimEnd()), " */"];
}
