// Comments that speak to an editor, a form designer or the compiler, and not to a reader.

const DIRECTIVE = new RegExp(
  `^\\s*(?:${[
    // VisualFBEditor, WinFBE and FbEdit
    String.raw`#\s*(?:end\s*)?region\b|#(?:compile|console|resource|form|begin|end|lookup)\b`,
    // QuickBASIC's metacommands, and the keywords of version control
    String.raw`\$(?:include|lang|dynamic|static|form|begin|end|id|revision|date|author|header|log)\b`,
    // Vim, Emacs, Kate and Geany
    String.raw`(?:vim?|ex|kate):\s*(?:set?\s|\w+=|[a-z-]+ \w+;)|-\*-.*-\*-|geany_encoding\s*=`,
    // Marks for folding
    String.raw`<\/?editor-fold|(?:end ?)?region(?:\s+".*")?$|.*(?:\{\{\{|\}\}\})\d?$`,
    // The marks of a Doxygen snippet
    String.raw`\[[\w-]+\]$`,
  ].join("|")})`,
  "i",
);

export function withoutDirectives(lines: readonly string[]): string[] {
  return lines.filter((line) => !DIRECTIVE.test(line.slice(0, 300)));
}
