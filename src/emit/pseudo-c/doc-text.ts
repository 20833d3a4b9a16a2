import { lazy } from "../../source/lazy.js";

const VERBATIM_COMMANDS = "code|verbatim|dot|msc|startuml|htmlonly|latexonly|xmlonly|manonly|rtfonly|docbookonly";
const COMMAND = new RegExp(String.raw`(?<![\\@\w{])[\\@](?:(?:end)?(?:${VERBATIM_COMMANDS}|uml)(?![\w-])|f[$[\]{}()])`);
const FENCE = /^[ \t]*(?:`{3,}|~{3,})/;
const CODE_SPAN = /(?<![\\`])(?:``(?!`)[^\n]{1,400}?``|`(?!`)(?:[^`\n\\@]|[\\@](?!end)|\n(?![ \t]*\n)){1,400}`)(?!`)/;
const LONE_BACKTICKS = /(?<![\\`])``?(?!`)/;
const COMMENT_MARK = /\*(?=\/)|\/(?=\*)/;
const anyMark = lazy(
  () =>
    new RegExp([COMMAND, FENCE, CODE_SPAN, LONE_BACKTICKS, COMMENT_MARK].map(({ source }) => source).join("|"), "gm"),
);
const FORMULA_ENDS: Readonly<Record<string, string>> = { f$: "f$", "f[": "f]", "f{": "f}", "f(": "f)" };

/** Keeps doc text inside its C comment. One instance follows one run of comments, since `\code` spans lines. */
export class DocText {
  /** What ends the open verbatim block: a command without its mark, or a fence. */
  private awaited: string | undefined;

  /** Parts `*` from `/` with something that does not show. Entities do not work in code. */
  escape(text: string): string {
    if (!/[\\@`~]|\*\/|\/\*/.test(text)) return text;
    const inCode = (code: string): string => code.replace(/\*(?=\/)|\/(?=\*)/g, "$&\u200c");
    return text.replace(anyMark(), (mark) => {
      if (mark === "*" || mark === "/") return mark + (this.awaited === undefined ? "&zwj;" : "\u200c");
      if (/^``?[^`]/.test(mark)) return inCode(mark);
      // Doxygen 1.18 looks for the other backtick beyond the comment.
      if (mark === "`" || mark === "``") return this.awaited === undefined ? "\\`".repeat(mark.length) : mark;
      const name = mark.trim().replace(/^[\\@]/, "");
      if (this.awaited === undefined) this.awaited = endOf(name);
      else if (name === this.awaited) this.awaited = undefined;
      return mark;
    });
  }

  /** What closes a verbatim block that the run left open, which would swallow the code after it. */
  close(): string {
    const { awaited } = this;
    this.awaited = undefined;
    return awaited === undefined ? "" : /^\w/.test(awaited) ? ` \\${awaited}` : ` ${awaited}`;
  }
}

function endOf(name: string): string | undefined {
  if (/^[`~]/.test(name)) return name;
  if (/^f\W$/.test(name)) return FORMULA_ENDS[name];
  return name.startsWith("end") || name === "uml" ? undefined : `end${name.replace("start", "")}`;
}

/** An ordinary comment's text, without what Doxygen acts on even there. */
export function inertText(text: string): string {
  if (!/[\\@]/.test(text)) return text;
  // A final backslash would continue the comment on the next line.
  return text.replace(/([\\@])(?=(?:end)?cond\b)/g, "$1 ").replace(/\\\s*$/, "\\ .");
}

/** The same for the inside of a C block comment. */
export function inertInlineText(text: string): string {
  return text.replace(/\*(?=\/)|\/(?=\*)|[\\@](?=[a-z])|[`~](?=[`~])/g, "$& ");
}

const URL_OR_SPECIAL = /\bhttps?:\/\/[\w./?=+:-]*[\w/]|[\\@&$#<>%"|*`[\]]|::|---?|~(?=~)|(?<![\w])_+|(?<!_)_+(?![\w])/g;
/** The same beyond ASCII. It takes V8 over a millisecond to compile. */
const urlOrSpecialInAnyScript = lazy(
  () => new RegExp(URL_OR_SPECIAL.source.replaceAll("[\\w]", "[\\p{L}\\p{N}_]"), "gu"),
);

/** Text that Doxygen shows as written: nothing in it is a command, HTML or Markdown. */
export function literalText(text: string): string {
  return text.replace(/[\u0080-\uffff]/.test(text) ? urlOrSpecialInAnyScript() : URL_OR_SPECIAL, (part) => {
    if (part.startsWith("http")) return part;
    // Markdown reads no escapes between quotes.
    if (part === '"') return "&quot;";
    return part === "~" ? "~&zwj;" : part.startsWith("_") ? "\\_".repeat(part.length) : `\\${part}`;
  });
}

/** The note on a declaration inside `#if`. */
export function availability(condition: string): string {
  return `\\details Available when: <tt>${new DocText().escape(literalText(condition))}</tt>`;
}
