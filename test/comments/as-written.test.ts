import { expect, test } from "vitest";
import { textOf } from "../support/doxygen.js";
import { documented } from "../pseudo-c/documented.js";

const LINE = 'f = Dir("maps/*.txt")';
/** What an author writes, and what the page must show. */
const TEXTS = [
  ["Loads maps/*.txt and music/*.ogg."],
  ["Reads src/*/*.bas, then stops at */ or /* or /*."],
  ["Reads src/**/x and a*/b*/c."],
  ['Takes "maps/*.txt" or "a*/b".'],
  ["Takes `maps/*.txt` and `a*/b_c_`.", "Takes maps/*.txt and a*/b_c_."],
  ["See https://example.com/web/*/old now."],
  ["See [the list](https://example.com/*/a).", "See the list."],
  [`Do:\n\\code\n${LINE}\nx = 1\n\\endcode`, `Do: ${LINE}x = 1`],
  [`Do:\n\\code\na = Dir("*/x") ' -- <b> @p \\n\n\\endcode`, `Do: a = Dir("*/x") ' -- <b> @p \\n`],
  [`Do:\n\`\`\`bas\n${LINE}\n\`\`\``, `Do: ${LINE}`],
  [`Do:\n~~~\na */ b /* c\n~~~`, "Do: a */ b /* c"],
  [`Do:\n\\verbatim\n${LINE}\n\\endverbatim`, `Do: ${LINE}`],
  [`Do:\n\n    ${LINE}\n\nDone.`, `Do: ${LINE} Done.`],
  ["Is \\f$ a/*b \\f$ here.", "Is $ a/*b $ here."],
  ['Graph:\n\\dot\ndigraph { a [label="x/*"] }\n\\enddot', 'Graph: digraph { a [label="x/*"] }'],
];

const FORMS = {
  "lines before a Sub": (text: string, name: string) => `${text.replace(/^/gm, "'* ")}\nSub ${name}()\nTarget\nEnd Sub`,
  "a block before a Sub": (text: string, name: string) => `/'* ${text}\n'/\nSub ${name}()\nTarget\nEnd Sub`,
  "a block after a header": (text: string, name: string) => `Sub ${name}() /'*< ${text} '/\nTarget\nEnd Sub`,
  "lines in a Type": (text: string, name: string) =>
    `Type In${name}\n${text.replace(/^/gm, "'* ")}\nDeclare Sub ${name}()\nEnd Type\nSub In${name}.${name}()\nTarget\nEnd Sub`,
};

test.each(Object.entries(FORMS))("the marks of C comments arrive as written in %s", (_, form) => {
  const docs = documented(`Sub Target()\nEnd Sub\n${TEXTS.map(([text], at) => form(text, `S${at}`)).join("\n")}\n`, {
    settings: { HAVE_DOT: "YES" },
  });
  const entries = TEXTS.map((_, at) => docs.entries.find(({ name }) => name.split("::").at(-1) === `S${at}`)!);
  const squeezed = (text: string) => text.replaceAll(" ", "");
  expect(docs.warnings).toEqual([]);
  expect(entries.map((entry) => squeezed(entry.docs))).toEqual(TEXTS.map(([text, shown = text]) => squeezed(shown)));
  expect(entries.slice(0, 4).map((entry) => entry.docs)).toEqual(TEXTS.slice(0, 4).map(([text]) => text));
  expect(entries.filter(({ xml }) => /zwn?j|[\u200b-\u200d]|<emphasis>/.test(xml))).toEqual([]);
  // The code after each comment is still read as code.
  expect(entries.map(({ references }) => references.map(({ name }) => name).join())).toEqual(TEXTS.map(() => "Target"));
  expect(entries[5].xml).toContain('url="https://example.com/web/%2A/old"');
});

test("docs that move to the line of their declaration keep their paragraphs, lists and code", () => {
  const docs = documented(`Sub Go(n As Long) /'*< \\brief Goes.

  \\note Be quick.

  Either:
  - walk
  - run

  \`\`\`
  Go 1
    Go 2
  \`\`\`
  \\param N how far '/
End Sub`);
  const { xml, brief } = docs.one("Go");
  expect([docs.warnings, brief]).toEqual([[], "Goes."]);
  expect(textOf(/<simplesect kind="note">[^]*?<\/simplesect>/.exec(xml)![0])).toBe("Be quick.");
  expect(xml.match(/<listitem>[^]*?<\/listitem>/g)!.map(textOf)).toEqual(["walk", "run"]);
  expect(xml.match(/<codeline>[^]*?<\/codeline>/g)!.map(textOf)).toEqual(["Go 1", "Go 2"]);
  expect(xml).toMatch(/<parametername>n<\/parametername>/);
});

test.each(["' ", "'* ", "/'* "])("a line of 300,000 characters after %j costs only its end", (mark) => {
  const long = `${mark}Start ${"word ".repeat(60_000)}${mark.startsWith("/") ? "'/" : ""}`;
  const docs = documented(`Const A = 1\n${long}\nDeclare Sub Go()\nSub Halt() '*< ${"x".repeat(300_000)}\nEnd Sub`, {
    plainComments: true,
  });
  expect([docs.one("Go").docs.slice(0, 10), docs.one("Halt").docs.slice(0, 3)]).toEqual(["Start word", "xxx"]);
});
