import fc from "fast-check";

const STARTS = [
  ...[
    "x = 1",
    "Print a",
    ".x = 2",
    "*p = 3",
    "If a Then",
    "End If",
    "End Select",
    "Function = 1",
    "Function => 1",
    "Function f()",
    "Return r",
    "Call Go(a,",
  ],
  ...[
    "End",
    "End Sub",
    "Sub t",
    "Private Sub t",
    "Static n",
    "Asm",
    "End Asm",
    "Option Escape",
    "#if A",
    "#else",
    "#endif",
    "#define M",
    "Rem",
    "10",
    "",
    "",
  ],
];
const PARTS = [
  ...[" a", " + b", "/2", "_b", " rem", ".rem", "rem", ", ", "(", "##", "#", "$", " & ", "&h1", "!"],
  ...[' "text"', ' "it\'s"', ' "a\\"', ' !"a\\""', ' "a:b"', ' "open', ' " _'],
  ...[
    " _\n",
    "_\n",
    " _ ' note\n",
    " _ \n",
    " ' note",
    " '* Docs.",
    " '&call();",
    " ' \"",
    " ' _",
    " /' note '/",
    " /'",
    "'/",
    ":",
    " : End Sub",
    "End Sub",
  ],
];

const line = fc
  .tuple(
    fc.constantFrom("", "  ", "\t"),
    fc.constantFrom(...STARTS),
    fc.array(fc.constantFrom(...PARTS), { maxLength: 3 }),
  )
  .map(([indent, start, parts]) => indent + start + parts.join(""));

/** A procedure whose lines lie on both sides of what the parser may pass over unread. */
export const anyBody: fc.Arbitrary<string> = fc
  .array(line, { maxLength: 8 })
  .map((lines) => `Sub s\n  y = 0\n${lines.join("\n")}\nEnd Sub\nDim after As Long\n`);
