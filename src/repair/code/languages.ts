import { piecesOf } from "../../comments/markup.js";
import { gistOf } from "./freshness.js";

const FREEBASIC_LABEL = /^(?:bas|bi|basic|freebasic|fb|fbc|qb|qbasic|quickbasic)$/i;
/** GitHub has no colours for FreeBASIC, so authors borrow those of Visual Basic. */
const BORROWED_LABEL = /^(?:vb|vba|vbs|vb6|vbnet|vbscript)$/i;

const FREEBASIC_LINE =
  /^\s*(?:'|rem\s|(?:dim|redim|declare|print|var|using|common|const|select case|end (?:sub|function|if|type|select|enum|with|scope|namespace))\b|(?:sub|function|property|constructor|type)\s+[\w.]+\s*(?:$|\(|as\b|extends\b)|for\s.*\sto\s|if\s.*\sthen\b|#include.*\.(?:bi|bas)"|(?:next|wend|loop)\b)/i;
const OTHER_LINE =
  /^(?!\s*(?:print|\?|'))[^']*(?:[;{]|(?:^|;)\s*\})\s*(?:\/\/.*)?$|^\s*(?:\/\/|\/\*|\$ |def |import |from \S+ import |#include.*\.h\b|<\w)/i;

/** Knows which language the author gave each `\code` or fenced block. Doxygen's HTML and LaTeX do not say. */
export class BlockLanguages {
  /** By the gist of the block. "likely" is a block without a label in a FreeBASIC file. */
  private readonly languages = new Map<string, "freebasic" | "other" | "likely">();

  constructor(private readonly isFreeBasicFile: (path: string) => boolean) {}

  add(docs: string, inFreeBasic: boolean): void {
    for (const piece of piecesOf(docs)) {
      if (piece.kind !== "block" || piece.language !== "code" || piece.form === "indented") continue;
      const { label } = piece;
      const gist = gistOf(piece.body);
      if (BORROWED_LABEL.test(label)) this.languages.set(gist, "likely");
      else if (label !== "")
        this.languages.set(
          gist,
          FREEBASIC_LABEL.test(label) || this.isFreeBasicFile(`a.${label}`) ? "freebasic" : "other",
        );
      else if (inFreeBasic && !this.languages.has(gist)) this.languages.set(gist, "likely");
    }
  }

  /** True or false for a block that an author wrote, and undefined for any other text. */
  isFreeBasic(text: string): boolean | undefined {
    const language = this.languages.get(gistOf(text));
    return language === "likely" ? evidenceIn(text) >= 0 : language && language === "freebasic";
  }
}

/** How many more lines look like FreeBASIC than like another language. */
export function evidenceIn(text: string): number {
  const lines = text.split("\n").map((line) => line.slice(0, 500));
  return lines.reduce((sum, line) => sum + (OTHER_LINE.test(line) ? -1 : Number(FREEBASIC_LINE.test(line))), 0);
}
