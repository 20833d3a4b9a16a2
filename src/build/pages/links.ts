// The addresses of one page's links in the docs.
//
// A page links to other pages, to source files and to names, and only Doxygen knows where it puts those. So each is
// first noted as a question: a reference in Doxygen's markup, which goes to the end of the page's outline. Of each,
// Doxygen makes a link, and that is the answer.
import { basename, dirname, relative, sep } from "node:path";
import { EXAMPLES_PAGE } from "../../program/docs/labels.js";
import type { Example } from "../../program/library/examples.js";
import type { Report } from "../../source/diagnostics.js";
import { Lines } from "../../source/source.js";
import { outsideWarning } from "../../translate/project/boundary.js";
import type { Addresses } from "./html.js";
import { attributeOf, elementsIn } from "./markdown.js";
import type { Page } from "./page.js";
import { decoded, type Targets } from "./targets.js";

/** What the links of all pages can lead to. */
export interface Site {
  readonly folder: string;
  readonly mainPage: string | undefined;
  /** By path. */
  readonly pages: ReadonlyMap<string, Page>;
  readonly sources: ReadonlySet<string>;
  readonly examples: readonly Example[];
  readonly targets: Targets;
}

export class Links implements Addresses {
  private readonly answers = new Map<string, string | undefined>();

  constructor(
    private readonly page: Page,
    private readonly site: Site,
  ) {}

  /** One for each address that was asked for so far and that only Doxygen knows. */
  get questions(): string[] {
    return [...this.answers.keys()];
  }

  /** Takes the HTML that Doxygen has made of each question. */
  answer(html: readonly string[]): void {
    for (const [index, question] of this.questions.entries())
      this.answers.set(question, /<a [^>]*href="([^"]*)"/.exec(html[index] ?? "")?.[1]);
  }

  ofLink(href: string): string | undefined {
    const { pages, sources, examples, targets } = this.site;
    const target = targets.of(href, this.page.source.path);
    if (target.kind === "web") return target.url;
    if (target.kind === "folder") return this.ofFolder(target.path, target.fragment);
    if (target.kind !== "file") return undefined;
    const { path, fragment } = target;
    const page = pages.get(path);
    if (page !== undefined) return this.ofPage(page, fragment);
    const example = examples.find(({ module }) => module.source.path === path);
    if (example !== undefined) return this.ask(`\\ref ${example.label} "page"`);
    return sources.has(path) ? this.ofSource(path, fragment) : targets.copyOf(path);
  }

  /** Doxygen links a word that it knows, and says nothing of one that it does not. */
  ofName(name: string): string | undefined {
    return this.ask(`\`${name}\``);
  }

  /** Warns once of each address whose file does not exist, or may not be taken. */
  check(report: Report): void {
    const { path, text } = this.page.source;
    const addresses = elementsIn(this.page.blocks ?? []).flatMap(
      (element) => attributeOf(element, element.tagName === "img" ? "src" : "href") ?? [],
    );
    const lines = new Lines(text);
    for (const address of new Set(addresses)) {
      const { kind } = this.site.targets.of(address, path);
      if (kind !== "missing" && kind !== "outside") continue;
      const written = text.includes(address) ? address : decoded(address);
      const at = ["(", '"', "'", "<", "=", " "].map((sign) => text.indexOf(sign + written)).find((start) => start >= 0);
      const position = at === undefined ? {} : lines.positionOf(at + 1);
      const problem =
        kind === "outside" ? outsideWarning(written) : { message: `there is no file "${written}"`, id: "broken-link" };
      report({ severity: "warning", file: path, ...position, ...problem });
    }
  }

  private ask(question: string): string | undefined {
    if (!this.answers.has(question)) this.answers.set(question, undefined);
    return this.answers.get(question);
  }

  private ofPage(target: Page, fragment: string): string | undefined {
    // GitHub finds a heading in any letter case.
    const anchor = target.anchors.has(fragment) || target.blocks === undefined ? fragment : fragment.toLowerCase();
    const ending = anchor === "" ? "" : `#${encodeURIComponent(anchor)}`;
    if (target === this.page) return ending || "#";
    const address = target.source.path === this.site.mainPage ? "index.html" : this.ask(`\\ref ${target.label} "page"`);
    return address && address.replace(/#.*/, "") + ending;
  }

  private ofFolder(folder: string, fragment: string): string | undefined {
    const { pages, sources, examples } = this.site;
    const readme = [...pages].find(([path]) => dirname(path) === folder && /^read_?me\b/i.test(basename(path)));
    if (readme !== undefined) return this.ofPage(readme[1], fragment);
    const isBelow = (path: string): boolean => path.startsWith(folder + sep);
    if ([...sources].some(isBelow)) return "files.html";
    return examples.some(({ module }) => isBelow(module.source.path)) ? `${EXAMPLES_PAGE}.html` : undefined;
  }

  private ofSource(path: string, fragment: string): string | undefined {
    // Doxygen takes a path only as far back as its last blank or odd sign, and links it if no other file ends so.
    const name = /(?:^|\/)((?:[\w.+-]+\/)*[\w.+-]+)$/.exec(relative(this.site.folder, path).replaceAll(sep, "/"))?.[1];
    const address = name && this.ofName(name);
    const line = /^L(\d+)/.exec(fragment)?.[1];
    return line === undefined ? address : address?.replace(/\.html$/, `_source.html#l${line.padStart(5, "0")}`);
  }
}
