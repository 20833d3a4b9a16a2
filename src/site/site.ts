// Makes fb2c's own site of the repaired pages: one step of the pass over Doxygen's output. docs/site.md describes it.
import { readFileSync } from "node:fs";
import { basename, isAbsolute, join, relative } from "node:path";
import type { OutputStep } from "../doxygen/output.js";
import { withSlashes } from "../doxygen/patterns.js";
import type { Settings } from "../doxygen/settings.js";
import { SitePage, type Contents } from "./contents.js";
import { withDeprecatedTypes, withDescriptionFirst } from "./description.js";
import { isEmptyPage, withoutEmptyFolders, withoutLinksToEmptyPages, withoutTagsOfEmptyPages } from "./empty-pages.js";
import { withFoldedGraphs } from "./folds.js";
import { SITE_SCRIPT, withFrame } from "./frame.js";
import { withReference } from "./front-page.js";
import { SEARCH_FILE } from "./search-data.js";
import { SearchIndex } from "./search-index.js";
import { withSections } from "./sections.js";
import { hasOwnLayout, hasSiteSearch, type PackageFile } from "./settings.js";

/** Doxygen's own scripts for the side panel, which no page loads any more. */
const UNUSED = /^(?:navtree\.(?:js|css)|resize\.js)$/;
/** Doxygen ends the text of a `\page`, a `\mainpage` or a Markdown file with this. */
const END_OF_TEXT = "<!-- PageDoc -->";

export class Site implements OutputStep {
  private readonly index = new SearchIndex();
  private readonly extension: string;
  private readonly hasSections: boolean;

  /** `folder` is that of the HTML, and `settings` are the user's. */
  constructor(
    private readonly folder: string,
    private readonly settings: Settings,
    private readonly contents: Contents,
    private readonly packageFile: PackageFile,
  ) {
    this.extension = settings.string("HTML_FILE_EXTENSION");
    // The titles of the sections are English.
    this.hasSections = !hasOwnLayout(settings) && /^english$/i.test(settings.string("OUTPUT_LANGUAGE"));
  }

  edit(file: string, text: string): string | undefined {
    if (this.settings.paths("GENERATE_TAGFILE").includes(file)) return withoutTagsOfEmptyPages(text);
    const path = withSlashes(relative(this.folder, file));
    if (path.startsWith("../") || isAbsolute(path)) return text;
    if (UNUSED.test(path)) return undefined;
    // A user's extra files are not Doxygen's pages.
    if (!path.endsWith(this.extension) || !text.includes('<meta name="generator" content="Doxygen')) return text;
    return isEmptyPage(path)
      ? undefined
      : this.editPage(withoutLinksToEmptyPages(text), new SitePage(path, this.contents));
  }

  private editPage(text: string, page: SitePage): string {
    const name = basename(page.path, this.extension);
    const kind = name.endsWith("-example") ? "Example" : name.startsWith("group__") ? "Topic" : undefined;
    if (kind !== undefined || text.includes(END_OF_TEXT)) this.index.addText(page.path, text, kind ?? "Page");

    let html = withFrame(text, page, hasSiteSearch(this.settings));
    if (page.isListing) return html;
    if (name === "files") return withoutEmptyFolders(html);
    if (this.hasSections) html = withSections(withDescriptionFirst(html, page), page);
    html = withFoldedGraphs(withDeprecatedTypes(html, page));
    return page.path === `index${this.extension}` ? withReference(html, this.contents, this.extension) : html;
  }

  *additions(): Generator<[string, string | Buffer]> {
    const { index, contents, settings } = this;
    yield [join(this.folder, SITE_SCRIPT), readFileSync(this.packageFile("dist/site.js"))];
    if (!hasSiteSearch(settings)) return;
    for (const { path, href, brief } of contents.files())
      index.addFile(href, withSlashes(relative(settings.folder, path)), brief);
    yield [join(this.folder, SEARCH_FILE), index.script(contents.declarations())];
  }
}
