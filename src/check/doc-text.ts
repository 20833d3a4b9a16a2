import { countLineBreaks } from "../source/source.js";
import type { Comment, Module } from "../parse/model.js";

/** Part of a doc comment. Its text starts on `line`, and has the source's line breaks. */
export interface DocText {
  readonly module: Module;
  readonly line: number;
  readonly text: string;
}

/** Where Doxygen reads no commands. */
const LITERAL =
  /[\\@]{2}|[\\@](code|verbatim|dot|msc|\w+only)\b[\s\S]*?(?:[\\@]end\1\b|$)|(```|~~~)[\s\S]*?(?:\2|$)|`[^`\n]*`|<!--[\s\S]*?(?:-->|$)/g;

/** The comments as one text, in which samples of code are crossed out. */
export function docTextOf(module: Module, comments: readonly Comment[]): DocText {
  const line = comments[0]?.line ?? 1;
  let text = "";
  let reached = line;
  for (const comment of comments) {
    text += (comment.line > reached ? "\n".repeat(comment.line - reached) : " ") + comment.text;
    reached = comment.endLine;
  }
  return { module, line, text: text.replace(LITERAL, (literal) => literal.replace(/[^\n]/g, "x")) };
}

export function sliceOf(doc: DocText, start: number, end?: number): DocText {
  return {
    module: doc.module,
    line: doc.line + countLineBreaks(doc.text.slice(0, start)),
    text: doc.text.slice(start, end),
  };
}

/** Commands that arrange the docs and say nothing. */
const ARRANGING =
  /[\\@](?:ingroup|relates|relatesalso|memberof|anchor)\b[^\n]*|[\\@](?:brief|short|details|public|static)\b/g;

export function saysSomething({ text }: DocText): boolean {
  return /[\p{L}\p{N}]/u.test(text.replace(ARRANGING, ""));
}

export function isMarkedPrivate({ text }: DocText): boolean {
  return /[\\@](?:private|protected)\b|^\s*[\\@]internal\b/.test(text);
}

/** Whether the parameters' docs are taken from somewhere else. */
export function borrowsDetails({ text }: DocText): boolean {
  return /[\\@](?:copydoc|copydetails|overload|inheritdoc)\b/i.test(text);
}

export interface ParameterMention {
  readonly name: string;
  /** It starts at the command. */
  readonly doc: DocText;
}

const PARAM = /(?<!\w)[\\@]param\b(?:[ \t]*\[[^\]\n]*\])?\s*((?:[\w$%&!#.]+(?:\(\))?[ \t]*,[ \t]*)*[\w$%&!#.]+)/g;

/** The names after each `\param`. */
export function parameterMentions(doc: DocText): ParameterMention[] {
  return [...doc.text.matchAll(PARAM)].flatMap(({ 1: names = "", index }) =>
    names.split(",").map((name) => ({ name: /\w+|\.\.\./.exec(name)?.[0] ?? name.trim(), doc: sliceOf(doc, index) })),
  );
}

/** The names in gtk-doc's `@name: text` lines. */
export function gtkDocParameters({ text }: DocText): string[] {
  return Array.from(text.matchAll(/^[ \t*]*@(\w+|\.\.\.):/gm), ([, name = ""]) => name);
}
