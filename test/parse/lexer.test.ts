import { expect, test } from "vitest";
import { Lexer } from "../../src/lex/lexer.js";

function tokensOf(text: string): string[] {
  const lexer = new Lexer(text);
  const tokens: string[] = [];
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) tokens.push(`${token.kind} ${token.text}`);
  return tokens;
}

test.each([
  ...[
    "0",
    "120",
    "1.",
    "1.5",
    ".5",
    "1e3",
    "1D-3",
    "2u",
    "2ULL",
    "2f",
    "2%",
    "2&",
    "2!",
    "2#",
    "&hFF",
    "&O7",
    "&b1ul",
  ].map((text) => ["number", text]),
  ...["->", "<=", ">=", "<>", "=>", "##", "...", "-", "<", ">", "=", "#", ".", "/", "\\", "&", "!", "$", "日本"].map(
    (text) => ["symbol", text],
  ),
  ...['""', '"a""b"', '"a\\"', '$"a\\"', '!"a\\"b"', '"it\'s"'].map((text) => ["string", text]),
  ...["a", "_a", "__", "a_1", "a$", "remark"].map((text) => ["word", text]),
  ["comment", "/' a /' b '/ '/"],
  ["continuation", "_"],
])("the %s %s is one token, whatever ends it", (kind, text) => {
  expect(tokensOf(text)).toEqual([`${kind} ${text}`]);
  expect(tokensOf(`${text} x`)).toEqual([`${kind} ${text}`, "word x"]);
  expect(tokensOf(`[${text}]`)).toEqual(["symbol [", `${kind} ${text}`, "symbol ]"]);
});

test.each([
  ["1...", ["number 1", "symbol ..."]],
  ["1'a", ["number 1", "comment 'a"]],
  ["1/'a'/2", ["number 1", "comment /'a'/", "number 2"]],
  ['1&"a"', ["number 1", "symbol &", 'string "a"']],
  ["a##_", ["word a", "symbol ##", "word _"]],
  ["a.rem", ["word a", "symbol .", "word rem"]],
  ["a:Rem b", ["word a", "symbol :", "comment Rem b"]],
])("%s", (text, tokens) => {
  expect(tokensOf(text)).toEqual(tokens);
});
