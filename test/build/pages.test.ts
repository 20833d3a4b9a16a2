import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isForDoxygen } from "../../src/build/pages/markdown.js";
import { encode } from "../../src/source/decode.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf } from "./support.js";

const CODE = "' A surface.\nType Canvas\n  width As Long\nEnd Type\n";
const SVG = (name) => `<svg xmlns="http://www.w3.org/2000/svg"><title>${name}</title></svg>`;

async function docsOf(files) {
  const folder = folderWith({ "src/a.bas": CODE, ...files });
  const { messages } = await built(folder);
  const pages = contentsOf(join(folder, "fb2c-docs/html"));
  const textOf = (name) => /<div class="contents">.*<!-- contents -->/s.exec(pages[name])?.[0] ?? "";
  const hrefOf = (name, text) => new RegExp(`<a href="([^"]*)"[^>]*>${text}<`).exec(textOf(name))?.[1];
  /** What a browser finds at the address of a link. */
  const follow = (name, text) => {
    const [file, anchor] = hrefOf(name, text).split("#").map(decodeURIComponent);
    const page = pages[file || name];
    return anchor === undefined ? page : page.split(`id="${anchor}"`)[1];
  };
  return { folder, messages, pages, textOf, hrefOf, follow };
}

/** The names at the top of the navigation tree. */
function navigationOf(pages) {
  const [[, , children]] = new Function(`${pages["navtreedata.js"]}; return NAVTREE`)();
  return children.map(([name]) => name);
}

describe("Markdown that was written for GitHub", () => {
  let docs;
  beforeAll(async () => {
    docs = await docsOf({
      "README.md": `# Engine [![status](https://example.org/b.svg)](https://example.org/ci)

[options](#Options) [usage](#usage-notes) [second](#usage-notes-1) [chinese](#安装) [guide](docs/My%20Guide.md)
[step](./docs/my%20guide.md#Step-2-run-it) [folder](docs/) [wiki](docs/a-b) [other](docs/a_b.md) [source](src/a.bas)
[line](/src/a.bas#L2) [licence](LICENSE) [issues](../../issues) [doxygen](docs/own.md) \`Canvas\` www.example.org src/a.bas.

<p align="center"><img src="art/logo.svg" width="40"></p>

![other logo](docs/logo.svg) ![hidden](.github/a%20b.svg)

Put it in C:\\temp\\new, ask @someone about #12, use std::string, <filename>, 50% of a * b, /* this and \\endhtmlonly.

## <a name="Options"></a>Options

#### Usage notes

- [x] done
  \`\`\`
  nested <code>
  \`\`\`

## Usage notes

> [!NOTE]
> Second.

| a | b |
|:-:|---|
| \`x \\| y\` | ~~old~~ |

## 安装

\`\`\`freebasic
Dim c As Canvas
\`\`\`

<details><summary>More</summary>

## Inside

</details></div></div>
<script>alert(1)</script>
<a href="javascript:alert(2)" onclick="alert(3)">bad</a> <img src=x onerror="alert(4)" alt="gone">
`,
      "docs/My Guide.md": '# C# & "100%" <b>of</b> a_b\n\n## Step 2: run it!\n\nRuns. [home](../README.md#options)\n',
      "docs/README.md": "About the docs.\n",
      "docs/a-b.md": "# Hyphen\n",
      "docs/a_b.md": "# Underscore\n",
      "docs/own.md": '# Own {#own}\n\nSee \\ref Canvas "the type" and [that](a-b.md).\n',
      "docs/logo.svg": SVG("docs"),
      "art/logo.svg": SVG("art"),
      ".github/a b.svg": SVG("hidden"),
      LICENSE: "Free.\n",
    });
  });

  test("warns only of what its author got wrong", () => {
    expect(docs.messages).toEqual([expect.stringMatching(/README\.md:43:67: warning: there is no file "x"$/)]);
  });

  test.each([
    ["options", /^[^]{0,200}Options/],
    ["usage", /^[^]{0,200}Usage notes[^]*☑ done/],
    ["second", /^[^]{0,200}Usage notes(?![^]*☑)/],
    ["chinese", /^[^]{0,200}安装/],
    ["guide", /Runs\./],
    ["step", /^[^]{0,200}Step 2: run it!/],
    ["folder", /About the docs\./],
    ["wiki", /class="title">Hyphen/],
    ["other", /class="title">Underscore/],
    ["source", /A surface\./],
    ["line", /^[^]{0,400}Canvas/],
    ["licence", /^Free\.\n$/],
    ["doxygen", /<a class="el"[^>]*>the type</],
    ["Canvas", /width/],
    ["src/a.bas", /A surface\./],
  ])("the link %j leads where it does on GitHub", (text, found) => {
    expect(docs.follow("index.html", text)).toMatch(found);
  });

  test("links back to the main page, and not to what only GitHub has", () => {
    expect(docs.hrefOf(docs.hrefOf("index.html", "guide"), "home")).toBe("index.html#options");
    expect(docs.hrefOf("index.html", "issues")).toBeUndefined();
    expect(docs.hrefOf("index.html", "www.example.org")).toBe("http://www.example.org");
  });

  test("keeps pictures of one name apart, and a title's badge", () => {
    const sources = [...docs.textOf("index.html").matchAll(/<img src="([^"]*)"/g)].map(([, src]) => src);
    expect(sources.map((src) => docs.pages[decodeURIComponent(src)] ?? src)).toEqual([
      "https://example.org/b.svg",
      ...["art", "docs", "hidden"].map(SVG),
    ]);
    expect(docs.textOf("index.html")).toContain('width="40"');
  });

  test("leaves no page of fb2c's own for the search to find", () => {
    expect(Object.entries(docs.pages).filter((page) => page.join().includes("fb2c-pages"))).toEqual([]);
    expect(Object.keys(docs.pages)).toContain("fb2c-search.js");
  });

  test("shows text as it is written", () => {
    const text = docs.textOf("index.html");
    expect(text).toContain(
      "C:\\temp\\new, ask @someone about #12, use std::string, &lt;filename&gt;, 50% of a * b, /* this and \\endhtmlonly.",
    );
    expect(text).toMatch(/nested &lt;code&gt;.*<b>Note<\/b>.*<code>x \| y<\/code>.*<s>old<\/s>/s);
    expect(text).toContain('<span class="keyword">Dim</span>');
    expect(Object.keys(docs.pages).filter((name) => docs.pages[name].includes("<!--fb2c-"))).toEqual([]);
    const title = /class="title">(.*?)<\/div>/.exec(docs.follow("index.html", "guide"))[1];
    expect(title.trim()).toBe("C# &amp; “100％” of a_b");
  });

  test("lets nothing in a page run, or close the page around it", () => {
    const text = docs.textOf("index.html");
    expect(text).toContain("&lt;script&gt;alert(1)");
    expect(text).not.toMatch(/<script|javascript:|onclick|onerror/);
    const page = docs.pages["index.html"];
    expect(page.match(/<\/div>/g)).toHaveLength(page.match(/<div\b/g).length);
  });
});

test("a link publishes no file that is hidden, ignored or outside the folder", async () => {
  const outside = folderWith({ "notes.txt": "private" });
  const folder = folderWith({
    "a.bas": CODE,
    "README.md": "[a](.env) [b](local.ini) [c](link.txt) ![d](link.png)\n",
    ".gitignore": "*.ini\n",
    ".env": "private",
    "local.ini": "private",
  });
  for (const name of ["link.txt", "link.png"]) symlinkSync(join(outside, "notes.txt"), join(folder, name));
  expect((await built(folder)).messages).toEqual([expect.stringMatching(/link\.png lies outside the repository/)]);
  expect(existsSync(join(folder, "fb2c-docs/html/files"))).toBe(false);
});

test("a plain README is shown as it is written, in a subfolder too", async () => {
  const text = "Größe <b>\n\n\tC:\\temp \\endverbatim @home /* *a* `b`\n# 1. für --> http://example.org";
  const { messages, textOf, pages } = await docsOf({
    "README.TXT": encode(`${text.replaceAll("\n", "\r\n")}\r\n`, "windows-1252"),
    "tools/readme": "The tools.\n",
  });
  expect(messages).toEqual([]);
  expect(/<pre class="fragment">\n(.*)<\/pre>/s.exec(textOf("index.html"))[1]).toBe(
    text.replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
  );
  expect(navigationOf(pages)).toContain("tools");
});

test("many pages and headings leave Types and Files in sight", async () => {
  const names = ["help/gui/A (old)", "help/gui/B", "help/net/C", "help/net/Größe", "help/D", "E"];
  const { messages, pages } = await docsOf({
    "README.md": `# Engine\n${Array.from({ length: 20 }, (_, index) => `## Part ${index}\n`).join("")}`,
    ...Object.fromEntries(names.map((name) => [`${name}.md`, "Text.\n"])),
  });
  expect(messages).toEqual([]);
  expect(navigationOf(pages)).toEqual(["Pages", "Types", "Files"]);
  expect(pages["files.html"]).not.toContain(">help<");
  const listed = [...pages["pages.html"].matchAll(/<tr id="row_([\d_]+)".*?target="_self">(.*?)</g)];
  expect(listed.map(([, row, name]) => " ".repeat(row.split("_").length - 2) + name)).toEqual([
    ...["Pages", " E", " help", "  D", "  gui", "   A (old)", "   B", "  net", "   C", "   Größe"],
  ]);
});

test.each([
  ["# Engine\n\n## Use\n", "Engine"],
  ['<img src="https://example.org/a.png">\n\n<h1 align="center">Engine</h1>\n', "Engine"],
  ["# Community\n\n# About\n", "fb2c-test-"],
])("the README %j names the project %j", async (readme, name) => {
  const { pages } = await docsOf({ "README.md": readme });
  expect(pages["index.html"]).toContain(`id="projectname">${name}`);
  expect(pages["index.html"]).toContain(`class="title">${name}`);
});

test("the project's name is not repeated when something stands above it", async () => {
  const { textOf } = await docsOf({ "README.md": "English | Deutsch\n# Engine\n\nIt runs.\n" });
  expect(textOf("index.html").replace(/<[^>]*>|\s/g, "")).toMatch(/^English\|DeutschItruns\.Reference/);
});

test.each([
  ['See \\ref Canvas "it".', true],
  ["@subpage guide", true],
  ["# Title {#start}", true],
  ["\\snippet demo.bas setup", true],
  ["\\note Mind this.", true],
  ["The area is \\f$r^2\\f$.", true],
  ["Match with \\{ and \\}, or \\d and \\n.", false],
  ["Copy it to the \\include folder, or to C:\\code or \\dir\\file.", false],
  ["@param x and @author me, ask me@ref.org", false],
  ["Write `\\ref Canvas`:\n\n```\n\\page a\n```", false],
])("%j is Doxygen's own Markdown: %s", (markdown, expected) => {
  expect(isForDoxygen(markdown)).toBe(expected);
});

test("a page that is nested too deep costs only itself", async () => {
  const { messages, textOf } = await docsOf({ "README.md": "<div>".repeat(2000) });
  expect(messages).toEqual([expect.stringMatching(/README\.md: error: .*nesting limit/)]);
  expect(textOf("index.html")).toContain("files.html");
});

test("the author's own \\mainpage takes the README's place", async () => {
  const { messages, textOf, pages } = await docsOf({
    "README.md": "# Read this\n",
    "b.bas": "/'* \\mainpage Start\nMy own. '/\n",
  });
  expect(messages).toEqual([]);
  expect(textOf("index.html")).toContain("My own.");
  expect(navigationOf(pages)).toContain("Read this");
});
