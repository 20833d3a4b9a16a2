/** Text that ends a listing, starts a command or stops the reader, in one format or another. */
export const HOSTILE = String.raw`</div><script>alert(1)</script> ]]> <!-- fragment --> \end{DoxyCode} } { % $ # & ~ ^^M \( \input{x} -- << ,, äß Привет 日本 😀`;

export const HOSTILE_FILES = {
  "src/hostile.bas": `' ${HOSTILE}\nConst TEXT = "${HOSTILE.slice(0, 100)}"\nDeclare Sub Show(ByRef s As String = "${HOSTILE}")\nPrint "${"long ".repeat(2000)}"\n`,
  "src/control.bas": 'Print "a\x01b\x1bc\x7f"\n\f\n',
};
