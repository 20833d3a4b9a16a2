// The pages beside a folder's code: Markdown that was written for GitHub, and plain README files.
//
// Doxygen's Markdown is another dialect in each version, and takes `C:\temp` and `#1` for commands. So Doxygen gets one
// file with only an outline of each page (outline.ts), in which a numbered HTML comment stands for each stretch of
// text. `step` then puts the text (html.ts), with its links (links.ts), into the pages that Doxygen has written,
// and into its LaTeX (latex.ts).
import { basename, dirname, extname } from "node:path";
import { commandsIn } from "../../comments/markup.js";
import type { OutputStep } from "../../doxygen/output.js";
import type { Settings } from "../../doxygen/settings.js";
import type { Module } from "../../parse/model.js";
import type { Example } from "../../program/library/examples.js";
import type { Report } from "../../source/diagnostics.js";
import type { Source } from "../../source/source.js";
import { README } from "../../translate/project/search.js";
import type { MainPage } from "../main-page.js";
import { pageTree } from "./contents.js";
import { anchorTags, htmlOf } from "./html.js";
import { labelOf } from "./labels.js";
import { filledLatex, LATEX_MARKS } from "./latex.js";
import { Links, type Site } from "./links.js";
import type { Node } from "./markdown.js";
import { outlineOf, safeTitle, type Gap } from "./outline.js";
import { contentOf, MARKDOWN, type Page } from "./page.js";
import { Targets } from "./targets.js";

/** The file in which Doxygen gets the outlines. */
export const OUTLINES = "fb2c-pages.dox";
/** The empty page that Doxygen makes for that file. */
const OUTLINES_PAGE = "fb2c-pages_8dox";
/** \input{fb2c-pages_8dox} */
const OUTLINES_CHAPTER = new RegExp(String.raw`^\\(?:input|include)\{(?:\w+/)*${OUTLINES_PAGE}\}\r?\n`, "m");

/** The main page's sections stand above Types and Files in the navigation. */
const MOST_MAIN_SECTIONS = 6;

const GAP = /<!--fb2c-gap (\d+)-->/g;
const QUESTIONS = /<!--fb2c-questions (\d+)-->(.*?)<!--fb2c-end-->/s;
const NEXT_QUESTION = "<!--fb2c-next-->";
const HEADING = /<div class="title">.*?<\/div>|<h(\d)\b.*?<\/h\1>/gs;
const asHtml = (html: string): string => `\\htmlonly[block]${html}\\endhtmlonly`;

export class Pages {
  private readonly pages = new Map<string, Page>();
  private readonly labels = new Set<string>();
  private readonly site: Site;
  /** By the numbers in the outlines. */
  private readonly gaps: Gap[] = [];
  private readonly links: Links[] = [];

  /** `files` are those of the project that are not FreeBASIC. */
  constructor(
    private readonly settings: Settings,
    private readonly mainPage: MainPage,
    modules: readonly Module[],
    files: readonly string[],
    examples: readonly Example[],
  ) {
    const { folder } = settings;
    const sources = new Set(modules.map(({ source }) => source.path));
    const targets = new Targets(folder, new Set(files));
    this.site = { folder, mainPage: mainPage.path, pages: this.pages, sources, examples, targets };
  }

  /** False for a page that Doxygen is to read itself. */
  add(source: Source): boolean {
    const content = contentOf(source);
    const isOurs = content.blocks !== undefined;
    const ownLabel = isOurs ? undefined : commandsIn(source.text).find(({ name }) => name === "page")?.argument;
    let label = ownLabel ?? labelOf(MARKDOWN.test(source.path) ? source.path : `${source.path}.md`, this.settings);
    // Older versions give `a-b.md` and `a_b.md` one label, and would join the two pages.
    while (isOurs && this.labels.has(label)) label += "_";
    this.labels.add(label);
    this.pages.set(source.path, { source, label, ...content });
    return isOurs;
  }

  /** The text of a `.dox` file with the outlines and the tables of contents. Add all pages first. */
  outlines(report: Report): string {
    const pages = [...this.pages.values()];
    const { path } = this.mainPage;
    const overview = path === undefined || this.pages.has(path) ? [] : ["\\mainpage Overview"];
    // An author who arranges pages with Doxygen's commands has the last word on those.
    const arranges = pages.some(({ source, blocks }) => blocks === undefined && placesItself(source.text));
    const loose = pages.filter(({ source, blocks }) => source.path !== path && (blocks !== undefined || !arranges));
    const tree = pageTree(loose, this.settings);
    const outlines = pages.flatMap((page) =>
      page.blocks === undefined ? [] : this.markupOf(page, page.blocks, report),
    );
    return [...overview, ...tree, ...outlines].map((markup) => `/*!\n${markup}\n*/\n`).join("");
  }

  /** Fills the gaps in Doxygen's pages, and copies the pictures and files that they link to. */
  step(): OutputStep {
    const html = this.settings.outputFolder("html");
    return {
      edit: (file, text) => {
        if (basename(file) === `${OUTLINES_PAGE}.tex`) return undefined;
        if (file.endsWith(".tex")) return filledLatex(text.replace(OUTLINES_CHAPTER, ""), this.gaps);
        return text.includes("<!--fb2c-") ? this.filled(text) : text;
      },
      additions: () => (html === undefined ? [] : this.site.targets.copiesIn(html)),
    };
  }

  private asLatex(latex: string): string {
    return this.settings.flag("GENERATE_LATEX") ? `\\latexonly ${latex}\\endlatexonly` : "";
  }

  private markupOf(page: Page, blocks: readonly Node[], report: Report): string {
    const { path } = page.source;
    const isMain = path === this.mainPage.path;
    const links = new Links(page, this.site);
    links.check(report);
    const outline = outlineOf(
      blocks,
      isMain ? { mostSections: MOST_MAIN_SECTIONS, name: this.mainPage.projectName } : {},
    );
    const title = safeTitle(outline.title ?? (isMain ? this.mainPage.projectName : this.nameOf(path)));
    const parts = outline.parts.map((part) => {
      if (typeof part === "string") return part;
      // A trial run notes the questions that the text has for Doxygen.
      htmlOf(part.nodes, links);
      const number = this.gaps.push(part) - 1;
      return asHtml(`<!--fb2c-gap ${number}-->`) + this.asLatex(LATEX_MARKS.gap(number));
    });
    return [
      isMain ? `\\mainpage ${title}\n\n\\anchor ${page.label}` : `\\page ${page.label} ${title}`,
      // Or Doxygen would take the first gap for a brief, and repeat it in the list of pages.
      "\\details",
      ...parts,
      asHtml(`<!--fb2c-questions ${this.links.push(links) - 1}-->`) + this.asLatex(LATEX_MARKS.questions),
      ...links.questions.flatMap((question) => [question, asHtml(NEXT_QUESTION)]),
      this.asLatex(LATEX_MARKS.end) + asHtml("<!--fb2c-end-->"),
    ].join("\n\n");
  }

  private filled(html: string): string {
    const [questions = "", index, answers = ""] = QUESTIONS.exec(html) ?? [];
    const links = this.links[Number(index)];
    if (links === undefined) return html;
    links.answer(answers.split(NEXT_QUESTION));
    // Doxygen links the word "A" in a heading when the project has a type of that name.
    const withoutLinks = (heading: string): string => heading.replace(/<a class="el"[^>]*>(.*?)<\/a>/g, "$1");
    return html
      .replace(questions, "")
      .replace(HEADING, withoutLinks)
      .replace(GAP, (_, number: string) => {
        const { nodes, anchors } = this.gaps[Number(number)] as Gap;
        // Newer versions give a heading the same id as GitHub does.
        return htmlOf(nodes, links) + anchorTags(anchors.filter((name) => !html.includes(` id="${name}"`)));
      });
  }

  /** The title of a page that has none. A README is about its folder. */
  private nameOf(path: string): string {
    const name = basename(path, extname(path));
    return README.test(name) && dirname(path) !== this.site.folder ? basename(dirname(path)) : name;
  }
}

/** Whether Markdown for Doxygen says where in the docs it belongs, or what belongs below it. */
function placesItself(markdown: string): boolean {
  const isPlacing = commandsIn(markdown).some(
    ({ name, command }) => name === "subpage" || command.documents === "other",
  );
  return isPlacing || /^\s*.*\{#[\w-]+\}/.test(markdown);
}
