import { lazy } from "../source/lazy.js";
import type { Comment } from "../parse/model.js";

const ruler = lazy(
  () =>
    /^[^\p{L}\p{N}]*?([^\p{L}\p{N}\s])(?:\s?\1){2}[^\p{L}\p{N}]*$|^\s*([^\p{L}\p{N}\s][^\p{L}\p{N}\s])\2{2}[^\p{L}\p{N}]*$/u,
);
const licence = lazy(
  () =>
    /\bcopyright\b|\xa9|\(c\)\s*(?:\d{4}|by\b)|\ball rights reserved\b|\bSPDX-License|\bgeneral public licen[cs]e\b|\b(?:L?GPL|MIT|BSD|zlib|Apache)(?:[- ]?v?[\d.]+)?[- ]licen[cs]e|\blicen[cs]ed? (?:under|:)|^\s*licen[cs]e\s*:|\bis free software\b|\bpermission is (?:hereby )?granted\b|\bpermission to use, copy\b|\bwithout (?:any )?warranty\b|\bredistributions? (?:and use|of source|in binary)\b|\bprovided ["']?as[- ]is\b|\bcopyright notice\b|\bin no event\b/im,
);
const NAME = String.raw`[a-z_][\w.]*[$%&!#]?`;
const TARGET = String.raw`[*@]*${NAME}(?:\([^()]*\)|\[[^\]]*\]|(?:->|\.)\w+)*`;

/** Shapes that FreeBASIC statements have and sentences do not. */
const code = lazy(
  () =>
    new RegExp(
      `^(?:${[
        String.raw`#\s*(?:include|inclib|define|undef|if|ifdef|ifndef|else|elseif|endif|macro|endmacro|pragma|print|error|lang)\b`,
        String.raw`\$(?:include|lang|dynamic|static)\b`,
        String.raw`declare\s+(?:(?:static|virtual|abstract|const)\s+)*(?:sub|function|property|operator|constructor|destructor)\b(?:\s+\S+)?\s*(?:\(|_|$|(?:as|cdecl|stdcall|alias|lib|overload)\b)`,
        String.raw`(?:(?:private|public|static)\s+)?(?:sub|function|property|constructor|destructor)\s+${NAME}\s*(?:(?:cdecl|stdcall|overload)\s*)?(?:\(\s*(?:\)|_|$|by(?:val|ref)\b|\w+\s+as\b)|_$|as\s+\w+$)`,
        String.raw`(?:dim|redim|static|common|extern|var|const)\s+(?:shared\s|preserve\s|as\s+\w+\s+\w|${NAME}\s*(?:\([^)]*\)\s*)?(?:as\s+\w+|=))`,
        String.raw`(?:type|union|enum|namespace)\s+\w+\s+(?:as\s+\w+(?:\s+ptr)*$|extends\s+\w+$|field\s*=|explicit$)`,
        String.raw`end\s*(?:sub|function|property|operator|constructor|destructor|type|union|enum|namespace|extern|if|select|scope|with|asm)$`,
        String.raw`(?:exit|continue)\s+(?:sub|function|for|do|while)$|(?:wend|loop|next|else|scope)$`,
        String.raw`(?:by(?:val|ref)\s+)?${NAME}\s*(?:\([^)]*\)\s*)?as\s+(?:const\s+)?(?:(?:u?(?:byte|short|integer|long|longint)|single|double|[zw]?string|boolean)\b(?:\s*\*\s*\w+)?|[\w.]+\s+ptr\b|[A-Z_]*_\w+)(?:\s+ptr)*\s*(?:[,=_')].*)?$`,
        String.raw`as\s+(?:u?(?:byte|short|integer|long|longint)|single|double|[zw]?string|boolean|\w+\s+ptr)\s+\w+\s*(?:[,(=].*)?$`,
        String.raw`(?:else)?if\b.*[=<>(].*\bthen\b(?:$|\s+(?:exit|return|goto|print|${TARGET}\s*[-+]?=))|for\s+\w+(?:\s+as\s+\w+)?\s*=.*\bto\b|select\s+case\b`,
        String.raw`(?:print|\?)\s*["#]|return\s+[-\w.]+(?:\(.*\))?;?$(?<=[\d)]|true|false|null)`,
        String.raw`${TARGET}\s*[-+*/\\&]?=\s*(?:"[^"]*"|[^\s"]+(?:\s*(?:[-+*/\\&,]|\b(?:or|and|shl|shr|mod)\b)\s*[^\s"]+)*|${NAME}\(.*\))\s*(?:'.*)?$`,
        String.raw`${NAME}\(.*\)$(?<!\(\)|\(s\))`,
      ].join("|")})`,
      "i",
    ),
);
/** A grammar rule looks like an assignment, but has quoted symbols or ends as no statement does. */
const GRAMMAR = /^[^"]*'[^'\s]{1,3}'|\s\.$|[?*+]$/;
const BLOCK_OPENER =
  /^(?:(?:private|public)\s+)?(?:sub|function|type|union|enum|namespace|property|constructor|destructor|operator)\b/i;
const BLOCK_CLOSER = /^end\s+(?:sub|function|type|union|enum|namespace|property|constructor|destructor|operator)$/i;
/** Longer lines are prose or data, and not worth the patterns' time. */
const LONGEST_CODE = 300;

/** A line without the marks that decorate it: `'' text`, `'-- text --`, ` * text *`. */
function undecorated(line: string): string {
  const bare = line.replace(/^[ \t]*'+/, "").trimEnd();
  if (ruler().test(bare.slice(0, LONGEST_CODE))) return "";
  if (bare.length > LONGEST_CODE) return bare;
  return bare
    .replace(/^\s*(?:[-=*:#~/+]{2,}(?=\s)|[-=*:#~]{3,})/, "")
    .replace(/\s(?:[-=*:#~/']{2,})$|[-=*#~]{3,}$/, "");
}

/** Blanks every line of commented-out code. A commented-out block goes as a whole. */
function dropCode(lines: string[]): void {
  let opener = -1;
  let continued = false;
  lines.forEach((line, index) => {
    const text = line.trim();
    if (opener < 0 && BLOCK_OPENER.test(text)) opener = index;
    if (BLOCK_CLOSER.test(text)) {
      lines.fill("", Math.max(opener, 0), index + 1);
      opener = -1;
    }
    const isCode = continued || (text.length <= LONGEST_CODE && code().test(text) && !GRAMMAR.test(text));
    if (isCode) lines[index] = "";
    continued = isCode && /[\s,(]_$/.test(text);
  });
}

export function holdsLicence(comments: readonly Comment[]): boolean {
  return comments.some(({ text }) => licence().test(text));
}

/** Blanks each paragraph that is part of a licence, and all that follows the start of its legal text. */
function dropLicence(lines: string[]): void {
  const first = lines.findIndex((line) => licence().test(line));
  if (first < 0) return;
  let last = lines.findLastIndex((line) => licence().test(line));
  while (lines[last + 1]?.trim()) last++;
  // A licence of several paragraphs has some that no pattern knows.
  lines.fill("", first, last - first > 8 ? lines.length : last + 1);
}

/**
 * What reads as documentation in a run of plain comments: no rulers, licences or commented-out code.
 * Each comment keeps its number of lines, and the run is empty when nothing is left.
 */
export function proseOf(comments: readonly Comment[]): Comment[] {
  const split = comments.map(({ text }) => text.split("\n"));
  const lines = split.flat().map(undecorated);
  const filled = lines.filter((line) => line !== "");
  if (filled.length > 1 && filled.every((line) => /^\s*\*(?:\s|$)/.test(line))) {
    lines.forEach((line, index) => (lines[index] = line.replace(/^\s*\*|\s\*$/g, "")));
  }
  dropCode(lines);
  dropLicence(lines);
  if (!lines.some((line) => /[\p{L}\p{N}]/u.test(line))) return [];
  let taken = 0;
  return comments.map((comment, index) => {
    const count = (split[index] as string[]).length;
    taken += count;
    return { ...comment, text: lines.slice(taken - count, taken).join("\n") };
  });
}
