import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceFromText } from "../../src/source/source.js";
import { Program } from "../../src/program/program.js";
import { usesIn } from "../../src/program/questions/names-in-code.js";
import { KEYWORDS } from "../../src/lex/keywords.js";
import { Lexer, type Token } from "../../src/lex/lexer.js";
import { parse } from "../support/parse.js";
import { freeBasicText } from "../highlight/arbitrary-text.js";
import { pseudoC } from "../pseudo-c/documented.js";
import { anyBody } from "./arbitrary-body.js";
import { outlineOf } from "./outline.js";

// For a long fuzzing run, set FUZZ_RUNS and FUZZ_SEED.
const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 500), seed: Number(process.env.FUZZ_SEED ?? 1) };
const TIMEOUT = process.env.FUZZ_RUNS ? 0 : undefined;

const PROGRAMS = ["cases", "calls"].flatMap((name) => {
  const folder = new URL(`../fixtures/${name}/`, import.meta.url);
  return readdirSync(folder).map((file) => readFileSync(new URL(file, folder), "utf8"));
});

function tokensOf(text: string): Token[] {
  const lexer = new Lexer(text);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) tokens.push(token);
  return tokens;
}

const program = fc.constantFrom(...PROGRAMS);
const anyLine = fc.constantFrom(...PROGRAMS.flatMap((text) => text.split("\n")));
const anyWord = fc.constantFrom(
  ...KEYWORDS.keys(),
  ..."( ) , . -> = : [ ] * @ < > # _ a b 1 \n \n \n #if #else #endif".split(" "),
);
const edit = fc.tuple(fc.nat(), fc.nat(40), fc.oneof(freeBasicText, anyLine, anyWord));
const damagedProgram = fc
  .tuple(program, fc.array(edit, { maxLength: 6 }))
  .map(([text, edits]) =>
    edits.reduce(
      (result, [at, cut, put]) => result.slice(0, at % text.length) + put + result.slice((at % text.length) + cut),
      text,
    ),
  );

const anyText = fc
  .oneof(
    freeBasicText,
    damagedProgram,
    anyBody,
    fc.array(anyLine, { maxLength: 30, size: "max" }).map((lines) => lines.join("\n")),
    fc.array(anyWord, { maxLength: 60, size: "max" }).map((words) => words.join(" ")),
    fc.string({ unit: "binary-ascii", maxLength: 80 }),
  )
  .map((text) => sourceFromText("a.bas", text).text);

const anyOptions = fc.record({
  style: fc.constantFrom("words", "joined"),
  plainComments: fc.boolean(),
  asterisks: fc.boolean(),
});

test("the tokens and the blanks between them rejoin to the input", { timeout: TIMEOUT }, () => {
  const rejoins = (text: string) => {
    let rejoined = "";
    for (const token of tokensOf(text)) {
      rejoined += text.slice(rejoined.length, token.start).replace(/[^\s\cZ]|\n/g, "") + token.text;
    }
    expect(rejoined + text.slice(rejoined.length).replace(/[^\s\cZ]|\n/g, "")).toBe(text);
  };
  fc.assert(fc.property(anyText, rejoins), RUNS);
});

test("any text is translated, keeps its lines, and has its braces and comments balanced", { timeout: TIMEOUT }, () => {
  const C_TOKEN =
    /\/\/.*|\/\*[^]*?\*\/|^#(?:define|include)(?:\\\n|\/\/.*|"(?:[^"\\\n]|\\.)*"|\/\*[^]*?\*\/|.)*|"(?:[^"\\\n]|\\.)*"|\/\*|\*\/|[{}"]/gm;
  const translates = (text: string, options) => {
    expect(pseudoC(text, options).split("\n").length).toBe(text.split("\n").length);
    // Hand-written C is the author's to balance.
    const output = pseudoC(text.replaceAll("'&", "' &"), options);
    let depth = 0;
    for (const [token] of output.replace(/[\u2028\u2029]/g, " ").matchAll(C_TOKEN)) {
      expect(["/*", "*/", '"'], output).not.toContain(token);
      depth += Number(token === "{") - Number(token === "}");
      expect(depth, output).toBeGreaterThanOrEqual(0);
    }
    expect(depth, output).toBe(0);
  };
  fc.assert(fc.property(anyText, anyOptions, translates), RUNS);
});

test("each use in any text covers the name of what it means, on the line that it gives", { timeout: TIMEOUT }, () => {
  let checked = 0;
  const resolves = (text: string) => {
    const program = new Program();
    for (const { start, end, line, role, symbol } of usesIn(program, program.add(sourceFromText("a.bas", text)))) {
      const { name, form } = symbol.declaration;
      // These are called by a sign or a keyword.
      if (role === "implied" || /^(?:operator|constructor|destructor)$/.test(form)) continue;
      expect(
        text
          .slice(start, end)
          .toLowerCase()
          .replace(/\s|[%$!&#]$/g, ""),
      ).toBe(name.toLowerCase());
      expect(text.slice(0, start).split("\n").length).toBe(line);
      checked++;
    }
  };
  fc.assert(fc.property(anyText, resolves), RUNS);
  expect(checked).toBeGreaterThan(RUNS.numRuns);
});

const declarationsOf = (text: string) =>
  outlineOf(parse(sourceFromText("a.bas", text))).map((line) => line.toLowerCase().replace(/\s/g, ""));

function rewritten(
  text: string,
  choices: boolean[],
  change: (token: Token, previous: Token | undefined) => string,
): string {
  let result = "";
  let previous: Token | undefined;
  for (const [index, token] of tokensOf(text).entries()) {
    result +=
      text.slice(previous?.end ?? 0, token.start) +
      (choices[index % choices.length] ? change(token, previous) : token.text);
    previous = token;
  }
  return result;
}

const choices = fc.array(fc.boolean(), { minLength: 1, maxLength: 20 });

test("recasing keywords changes no declaration", () => {
  const holds = (text: string, chosen: boolean[], upper: boolean) => {
    const recase = (token: Token) =>
      KEYWORDS.has(token.key) ? token.text[upper ? "toUpperCase" : "toLowerCase"]() : token.text;
    expect(declarationsOf(rewritten(text, chosen, recase))).toEqual(declarationsOf(text));
  };
  fc.assert(fc.property(program, choices, fc.boolean(), holds), { ...RUNS, numRuns: 100 });
});

test("adding continuations changes no declaration", () => {
  const holds = (text: string, chosen: boolean[]) => {
    // A continuation is a blank, so it can go only where there is one, and it is ignored in a skipped branch.
    const continued = (token: Token, previous?: Token) => {
      const fits =
        previous !== undefined &&
        previous.end < token.start &&
        /^(?:word|symbol|number|string)$/.test(token.kind) &&
        previous.kind !== "newline";
      return fits ? `_ ' more\n${token.text}` : token.text;
    };
    expect(declarationsOf(rewritten(text, chosen, continued))).toEqual(declarationsOf(text));
  };
  fc.assert(fc.property(program, choices, holds), { ...RUNS, numRuns: 100 });
});
