// Code that is commented out. It is told by its shape, since most of it would not parse without its surroundings.
import { lazy } from "../../source/lazy.js";

const NAME = String.raw`[a-z_][\w.]*[$%&!#]?`;
const TARGET = String.raw`[*@]*${NAME}(?:\([^()]*\)|\[[^\]]*\]|(?:->|\.)\w+)*`;

/** Shapes that FreeBASIC statements have and sentences do not. */
const code = lazy(
  () =>
    new RegExp(
      `^(?:${[
        String.raw`#\s*(?:include|inclib|define|undef|if|ifdef|ifndef|else|elseif|endif|macro|endmacro|pragma|print|error|lang|cmdline|libpath)\b`,
        String.raw`\$(?:include|lang|dynamic|static)\b`,
        String.raw`declare\s+(?:(?:static|virtual|abstract|const)\s+)*(?:sub|function|property|operator|constructor|destructor)\b(?:\s+\S+)?\s*(?:\(|_|$|(?:as|cdecl|stdcall|alias|lib|overload)\b)`,
        String.raw`(?:(?:private|public|static)\s+)?(?:sub|function|property|constructor|destructor)\s+${NAME}\s*(?:(?:cdecl|stdcall|overload)\s*)?(?:\(\s*(?:\)|_|$|by(?:val|ref)\b|\w+\s+as\b)|_$|as\s+\w+$)`,
        String.raw`(?:dim|redim|static|common|extern|var|const)\s+(?:shared\s|preserve\s|as\s+[\w.]+\s+[\w*]|${NAME}\s*(?:\([^)]*\)\s*)?(?:as\s+\w+|=))`,
        String.raw`(?:type|union|enum|namespace)\s+\w+\s+(?:as\s+\w+(?:\s+ptr)*$|extends\s+\w+$|field\s*=|explicit$)`,
        String.raw`namespace\s+\w+(?:\.\w+)+$`,
        String.raw`(?:else)?if\s+\S+\s+then$|\w+(?:->\w+)+(?:\(\))?$`,
        String.raw`${NAME}\s+as\s+(?:sub|function)\s*\(|\(\s*(?:by(?:val|ref)\s+)?\w+\s+as\s+[\w ]+,\s*(?:by(?:val|ref)\s+)?\w+\s+as\s`,
        String.raw`${NAME}\s+"[^"]*"\s*[&+]\s*\S+$`,
        String.raw`end\s*(?:sub|function|property|operator|constructor|destructor|type|union|enum|namespace|extern|if|select|scope|with|asm)$`,
        String.raw`(?:exit|continue)\s+(?:sub|function|for|do|while)$|(?:wend|loop|next|else|scope)$`,
        String.raw`(?:by(?:val|ref)\s+)?${NAME}\s*(?:\([^)]*\)\s*)?as\s+(?:const\s+)?(?:(?:u?(?:byte|short|integer|long|longint)|single|double|[zw]?string|boolean)\b(?:\s*\*\s*\w+)?|[\w.]+\s+ptr\b|[A-Z_]*_\w+|\w+(?:\.\w+)+)(?:\s+ptr)*\s*(?:[,=_')].*)?$`,
        String.raw`as\s+(?:u?(?:byte|short|integer|long|longint)|single|double|[zw]?string|boolean|\w+\s+ptr)\s+\w+\s*(?:[,(=].*)?$`,
        String.raw`(?:else)?if\b.*[=<>(].*\bthen\b(?:$|\s*'|\s+(?:exit|return|goto|print|${TARGET}\s*[-+]?=))|for\s+\w+(?:\s+as\s+\w+)?\s*=.*\bto\b|select\s+case\b`,
        String.raw`(?:print|\?)\s*["#]|\?[\w*@]|,\s*["\w]|return\s+[-\w.]+(?:\(.*\))?;?$(?<=[\d)]|true|false|null)`,
        String.raw`${TARGET}\s*[-+*/\\&]?=\s*(?:"[^"]*"|[^\s"]+(?:\s*(?:[-+*/\\&,]|\b(?:or|and|shl|shr|mod)\b)\s*[^\s"]+)*|${NAME}\(.*\))\s*(?:'.*)?$`,
        String.raw`${NAME}\(.*\)$(?<!\(\)|\(s\))`,
        String.raw`\w+(?:\.|->)\w+\s+[^\s,]+\s*,\s*[@*"\d]`,
        String.raw`${NAME}\s+(?:"[^"]*"|[\w.@*]+)\s*,\s*(?:[\w.@*]+\s*,\s*)*(?:"[^"]*"|-?\d+|true|false|null)(?:\s*,\s*\S+)*$(?<![a-z]\.)`,
      ].join("|")})`,
      "i",
    ),
);
/** `ToolTip As HWND`, where the capitals of a name tell it from "Save As dialog". */
const DECLARED = /^(?=.*(?:\w[A-Z_]))\w+(?:\([^()]*\))? As [A-Z]\w*(?: Ptr)*(?: *[=,'].*)?$/;
/** `Using AfxNova`, and not "Using threads". */
const USING = /^[Uu]sing [A-Za-z]\w*(?:[A-Z]|\.\w)[\w.]*$/;
/** A grammar rule looks like an assignment, but has quoted symbols or ends as no statement does. */
const GRAMMAR = /^[^"]*'[^'\s]{1,3}'|\s\.$|[?*+]$/;
const BLOCK_OPENER =
  /^(?:(?:private|public)\s+)?(?:sub|function|type|union|enum|namespace|property|constructor|destructor|operator)\b/i;
const BLOCK_CLOSER = /^end\s+(?:sub|function|type|union|enum|namespace|property|constructor|destructor|operator)$/i;
const OLD_HEADER = /^(?:(?:private|public) )?(?:sub|function) (?:\w+\.)*(\w+) ?(?:\(|$)/i;
/** Longer lines are prose or data, and not worth the patterns' time. */
const LONGEST_CODE = 300;

export function looksLikeCode(line: string): boolean {
  const text = line.trim();
  return (
    text.length <= LONGEST_CODE && (code().test(text) || DECLARED.test(text) || USING.test(text)) && !GRAMMAR.test(text)
  );
}

/** `Type Box` is code only where code is expected. Elsewhere it may be the title of a comment. */
export function opensBlock(line: string): boolean {
  return BLOCK_OPENER.test(line.trim()) && line.trim().split(/\s+/).length <= 3;
}

/** Inside a procedure, a name alone is a statement too: `UpdateAll`, `form.Show`. */
export function startsWithStatement(lines: readonly string[]): boolean {
  const first = lines.find((line) => line.trim() !== "")?.trim() ?? "";
  return (
    looksLikeCode(first) ||
    /^(?:\w*[a-z][A-Z_]\w*|\w+\(\))$|^\w*(?:\.|->)\w{2,}(?:[ .(]|$)|^With \S+$|^If .* Then\b/.test(first)
  );
}

/** Where a procedure other than `name` is commented out, the text above it is its own. This gives what is below it. */
export function belowOldProcedure(lines: readonly string[], name: string): readonly string[] {
  const end = lines.findLastIndex((line) => /^end (?:sub|function)$/i.test(line));
  const headers = lines.slice(0, Math.max(end, 0)).map((line) => OLD_HEADER.exec(line)?.[1]);
  const start = headers.findLastIndex((header) => header !== undefined);
  if (start < 0 || headers[start]?.toLowerCase() === name.toLowerCase()) return lines;
  const isExample = lines.slice(0, start).some((line) => /:$|```|code\)$/.test(line));
  return isExample ? lines : lines.slice(end + 1);
}

/** Blanks every line of code. A commented-out block goes as a whole. */
export function withoutCode(lines: readonly string[]): string[] {
  const kept = [...lines];
  let opener = -1;
  let continued = false;
  for (const [index, line] of lines.entries()) {
    const text = line.trim();
    if (opener < 0 && BLOCK_OPENER.test(text)) opener = index;
    if (BLOCK_CLOSER.test(text)) {
      kept.fill("", Math.max(opener, 0), index + 1);
      opener = -1;
    }
    // A grammar rule goes on with `|`.
    const isCode: boolean = continued || (looksLikeCode(text) && !/^\s*\|/.test(lines[index + 1] ?? ""));
    if (isCode) kept[index] = "";
    continued = isCode && /[\s,(]_$/.test(text);
  }
  return kept;
}
