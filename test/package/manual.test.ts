import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { expect, it } from "vitest";
import { filesBelow, textOf } from "../cli/support.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const PAGES = readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));

const tokensOf = (page) => new MarkdownIt().parse(textOf(root, page), {});

function linksOf(page) {
  const inline = tokensOf(page).flatMap(({ children }) => children ?? []);
  return inline
    .flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? [])
    .filter((link) => !/^\w+:/.test(link));
}

function anchorsOf(page) {
  const slugger = new GithubSlugger();
  const tokens = tokensOf(page);
  return tokens.filter((_, at) => tokens[at - 1]?.type === "heading_open").map(({ content }) => slugger.slug(content));
}

it("the README links every page of the manual", () => {
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(PAGES));
});

it.each(["README.md", ...PAGES])("each link of %s leads somewhere", (page) => {
  const isBroken = (link) => {
    const [path, anchor] = link.split("#");
    const target = path === "" ? page : join(dirname(page), path);
    return !existsSync(join(root, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

it("the manual explains each id of a warning", () => {
  // The ids in the pages' script are those of HTML elements.
  const files = filesBelow(root, "src").filter((name) => !name.startsWith("site/browser/"));
  const code = files.map((name) => textOf(root, "src", name));
  const ids = Array.from(code.join("\n").matchAll(/(?:\bid: |\bwarn\(\s*[\w.]+,\s*)"([a-z-]+)"/g), ([, id]) => id);
  const manual = textOf(root, "docs/warnings.md");
  expect(ids).toContain("unknown-macro");
  expect(ids.filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});
