// The pages beside a folder's code: Markdown that was written for GitHub, and plain README files.
//
// Doxygen's Markdown is another dialect in each version, and takes `C:\temp` and `#1` for commands. So Doxygen gets
// only an outline of each page (outline.ts), with a numbered HTML comment for each gap in it. `finish` then puts the
// text into the gaps of the pages that Doxygen has written.
//
// The text links to other pages, to files and to names, and only Doxygen knows their addresses. So each outline ends
// in a list of questions, one reference for each, and `finish` reads the answers from the links that Doxygen made.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join, relative, sep } from "node:path";
import type { Settings } from "../../doxygen/settings.js";
import type { Module } from "../../parse/model.js";
import { fileError, type Report } from "../../source/diagnostics.js";
import { Lines, type Source } from "../../source/source.js";
import { overwriteFile } from "../../source/write-file.js";
import { README } from "../../translate/project/search.js";
import type { MainPage } from "../main-page.js";
import { indexTable, pageTree } from "./contents.js";
import { anchorTags, escaped, htmlOf, type Addresses } from "./html.js";
import { labelOf, ownLabelOf } from "./labels.js";
import { anchorsOf, attributeOf, elementsIn, isForDoxygen, parseMarkdown, type Element } from "./markdown.js";
import { outlineOf, titleLine, type Outline } from "./outline.js";
import { decoded, Targets } from "./targets.js";

const MARKDOWN = /\.(md|markdown)$/i;
const ARRANGING = /[\\@](?:page|subpage|mainpage|defgroup|addtogroup|dir)\b|^\s*.*\{#[\w-]+\}/;
/** The main page's sections stand above Types and Files in the navigation. */
const MOST_MAIN_SECTIONS = 6;

const GAP = /<!--fb2c-gap (\d+)-->/g;
const QUESTIONS = /<!--fb2c-questions (\d+)-->(.*?)<!--fb2c-end-->/s;
const NEXT_QUESTION = "<!--fb2c-next-->";
const asHtml = (html: string): string => `\\htmlonly[block]${html}\\endhtmlonly`;

/** Whether `Pages` takes this file. */
export function isPage(path: string): boolean {
  return MARKDOWN.test(path) || README.test(basename(path));
}

/** Where Doxygen finds the page of a file. It takes only Markdown for a page. */
export function inputOf(path: string): string {
  return MARKDOWN.test(path) ? path : `${path}.md`;
}

interface Page {
  readonly source: Source;
  /** Where Doxygen finds it. */
  readonly input: string;
  readonly label: string;
  /** Undefined for a page in Doxygen's own Markdown, which it gets as it is. */
  readonly outline: Outline | undefined;
  readonly elements: readonly Element[];
  readonly anchors: ReadonlySet<string>;
  /** References in Doxygen's markup, each with the address that it has become. */
  readonly questions: Map<string, string | undefined>;
}

export class Pages {
  private readonly pages = new Map<string, Page>();
  private readonly labels = new Set<string>();
  private readonly gaps: ((page: string) => string)[] = [];
  private readonly targets: Targets;
  private readonly sources: ReadonlySet<string>;

  constructor(
    private readonly settings: Settings,
    private readonly mainPage: MainPage,
    private readonly modules: readonly Module[],
    files: readonly string[],
    private readonly report: Report,
  ) {
    this.targets = new Targets(settings.folder, new Set(files));
    this.sources = new Set(modules.map(({ source }) => source.path));
  }

  add(source: Source): Page {
    const { path, text } = source;
    const isMarkdown = MARKDOWN.test(path);
    const isDoxygens = isMarkdown && isForDoxygen(text);
    const blocks = isDoxygens ? [] : parseMarkdown(isMarkdown ? text : `<pre>\n${escaped(text.trimEnd())}</pre>`);
    const elements = elementsIn(blocks);
    const input = this.isMain(path) ? inputOf(path) : this.freeInput(inputOf(path));
    const page: Page = {
      source,
      input,
      label: (isDoxygens ? ownLabelOf(text) : undefined) ?? labelOf(input, this.settings),
      outline: isDoxygens ? undefined : outlineOf(blocks, this.isMain(path) ? MOST_MAIN_SECTIONS : Infinity),
      elements,
      anchors: new Set(elements.flatMap(anchorsOf)),
      questions: new Map(),
    };
    this.pages.set(path, page);
    return page;
  }

  /** The Markdown for Doxygen, by the path at which it is to find it. Add all pages first. */
  inputs(): Map<string, string> {
    const pages = [...this.pages.values()];
    const texts = new Map(pages.map((page, index) => [page.input, this.markdownOf(page, index)]));
    const { path } = this.mainPage;
    if (path !== undefined && !this.pages.has(path))
      texts.set(inputOf(path), `# Overview\n\n${indexTable(this.modules)}\n`);
    // An author who arranges pages with Doxygen's commands has the last word on those.
    const arranges = pages.some(({ source, outline }) => outline === undefined && ARRANGING.test(source.text));
    const loose = pages.filter(({ source, outline }) => !this.isMain(source.path) && (outline || !arranges));
    const listed = loose.map(({ source, label }) => ({ path: source.path, label }));
    return new Map([...pageTree(listed, this.settings.folder, (path) => labelOf(path, this.settings)), ...texts]);
  }

  /** Fills the gaps in Doxygen's pages, and copies the pictures and files that they link to. */
  finish(htmlFolder: string): void {
    const pages = [...this.pages.values()];
    for (const name of readdirSync(htmlFolder).filter((name) => /^(?:index|md_.*)\.html$/.test(name))) {
      const file = join(htmlFolder, name);
      try {
        const html = readFileSync(file, "utf8");
        const [list = "", index, answers = ""] = QUESTIONS.exec(html) ?? [];
        const page = pages[Number(index)];
        if (page === undefined) continue;
        const links = answers.split(NEXT_QUESTION).map((answer) => /<a [^>]*href="([^"]*)"/.exec(answer)?.[1]);
        [...page.questions.keys()].forEach((question, at) => page.questions.set(question, links[at]));
        const filled = html.replace(list, "").replace(GAP, (_, gap: string) => this.gaps[Number(gap)]?.(html) ?? "");
        overwriteFile(file, filled);
      } catch (error) {
        throw fileError(file, "write", error);
      }
    }
    this.targets.copyInto(htmlFolder);
  }

  private isMain(path: string): boolean {
    return path === this.mainPage.path;
  }

  /** Older versions give `a-b.md` and `a_b.md` one label, and would join the two pages. */
  private freeInput(input: string): string {
    const label = labelOf(input, this.settings);
    if (this.labels.has(label)) return this.freeInput(input.replace(MARKDOWN, "_$&"));
    this.labels.add(label);
    return input;
  }

  private markdownOf(page: Page, index: number): string {
    const { source, outline } = page;
    if (outline === undefined) return source.text;
    const addresses = this.addressesIn(page);
    this.warnOfBrokenLinks(page);
    const parts = outline.parts.map((part) => {
      if (typeof part === "string") return part;
      // A trial run notes the questions that the text has for Doxygen.
      htmlOf(part.nodes, addresses);
      // Newer versions give a heading the same id as GitHub does.
      const missingIn = (html: string): string[] => part.anchors.filter((name) => !html.includes(` id="${name}"`));
      const count = this.gaps.push((html) => htmlOf(part.nodes, addresses) + anchorTags(missingIn(html)));
      return asHtml(`<!--fb2c-gap ${count - 1}-->`);
    });
    return [
      titleLine(outline.title ?? this.nameOf(source.path)),
      ...(this.isMain(source.path) && !MARKDOWN.test(source.path) ? [indexTable(this.modules)] : []),
      ...parts,
      asHtml(`<!--fb2c-questions ${index}-->`),
      ...[...page.questions.keys()].flatMap((question) => [question, asHtml(NEXT_QUESTION)]),
      asHtml("<!--fb2c-end-->\n"),
    ].join("\n\n");
  }

  /** The title of a page that has none. A README is about its folder. */
  private nameOf(path: string): string {
    if (this.isMain(path)) return this.mainPage.projectName;
    const name = basename(path, extname(path));
    return README.test(name) && dirname(path) !== this.settings.folder ? basename(dirname(path)) : name;
  }

  private warnOfBrokenLinks(page: Page): void {
    const { path, text } = page.source;
    const lines = new Lines(text);
    const broken = new Set<string>();
    for (const element of page.elements) {
      const address = attributeOf(element, element.tagName === "img" ? "src" : "href");
      if (address !== undefined && this.targets.of(address, path).kind === "missing")
        broken.add(text.includes(address) ? address : decoded(address));
    }
    for (const address of broken) {
      const starts = ["(", '"', "'", "<", "=", " "].map((sign) => text.indexOf(sign + address));
      const at = starts.find((start) => start >= 0);
      const message = `there is no file "${address}"`;
      this.report({
        severity: "warning",
        file: path,
        ...(at !== undefined && lines.positionOf(at + 1)),
        message,
        id: "broken-link",
      });
    }
  }

  private addressesIn(page: Page): Addresses {
    const answerTo = (question: string): string | undefined => {
      if (!page.questions.has(question)) page.questions.set(question, undefined);
      return page.questions.get(question);
    };
    const ofPage = (target: Page, fragment: string): string | undefined => {
      // GitHub finds an anchor in any letter case.
      const anchor = target.anchors.has(fragment) ? fragment : fragment.toLowerCase();
      const ending = fragment === "" ? "" : `#${encodeURIComponent(anchor)}`;
      if (target === page) return ending || "#";
      const address = this.isMain(target.source.path) ? "index.html" : answerTo(`\\ref ${target.label} "page"`);
      return address && address.replace(/#.*/, "") + ending;
    };
    const ofSource = (path: string, fragment: string): string | undefined => {
      // Doxygen links a file's name only as far back as its last blank or odd sign, and only if no other file ends so.
      const name = /(?:^|\/)((?:[\w.+-]+\/)*[\w.+-]+)$/.exec(relative(this.settings.folder, path).replaceAll(sep, "/"));
      const address = name === null ? undefined : answerTo(`\`${name[1]}\``);
      const line = /^L(\d+)/.exec(fragment)?.[1];
      return line === undefined ? address : address?.replace(/\.html$/, `_source.html#l${line.padStart(5, "0")}`);
    };
    const ofLink = (href: string): string | undefined => {
      const target = this.targets.of(href, page.source.path);
      if (target.kind === "web") return target.url;
      if (!("path" in target)) return undefined;
      const { path, fragment } = target;
      const other = target.kind === "file" ? this.pages.get(path) : this.readmeIn(path);
      if (other !== undefined) return ofPage(other, fragment);
      if (target.kind === "folder")
        return [...this.sources].some((file) => file.startsWith(path + sep)) ? "files.html" : undefined;
      return this.sources.has(path) ? ofSource(path, fragment) : this.targets.copyOf(path);
    };
    return { ofLink, ofName: (name) => answerTo(`\`${name}\``) };
  }

  private readmeIn(folder: string): Page | undefined {
    return [...this.pages.values()].find(
      ({ source: { path } }) => dirname(path) === folder && /^read_?me\b/i.test(basename(path)),
    );
  }
}
