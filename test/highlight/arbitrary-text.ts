import fc from "fast-check";

const FRAGMENTS = [
  ...["\n", "\n", "\n", " ", " ", "\t", " _\n", ":", "(", ")", ",", ".", "=", "#", "1.5e3", "&hFF", "name", "Box", "x$"],
  ...["'", "'*", "'*<", "'~", "'&", "/'", "/'*", "'/", "Rem ", '"', '!"', '""', "\\", "'/**", "'**/", "'$include: 'a.bi'"],
  ...["Dim ", "As ", "Integer", "Sub ", "End ", "Type ", "Enum ", "Declare ", "Function ", "Namespace ", "Asm", "Option Escape"],
  ...["#define ", "#macro ", "#endmacro", "#if 0", "#endif", '#include "a.bi"'],
  ...["</div><script>", "]]>", "\\end{DoxyCode}", "%", "&amp;", "-->", "{", "}", "^^M", "~", "$", "`", "<<", "--", "\\(", "ä", "日本", "😀"],
];

/** Text that is often nearly FreeBASIC, with what each output format must escape. It has no control characters but tabs. */
export const freeBasicText: fc.Arbitrary<string> = fc
  .array(fc.oneof({ weight: 8, arbitrary: fc.constantFrom(...FRAGMENTS) }, fc.string({ maxLength: 4 })), { maxLength: 60, size: "max" })
  .map((parts) => parts.join(""));
