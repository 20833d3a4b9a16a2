import type { LinkCheck, Mention, Address } from "../format.js";
import { plainText, replaceGroups } from "../../../doxygen/markup.js";

/** <a class="el" href="a.html#a1f">TEXT</a>. The class is `code` in code, and ends in `Ref` for another project. */
const LINK = /<a class="(?:el|code)(?<classes>[^"]*)"[^<>]*? href="(?<href>[^"]*)"[^<>]*>(?<text>[^<]*)<\/a>/g;

/** Converts between the links of one page and ids, which are addresses from the top folder of the HTML. */
export class PageLinks {
  readonly root: string;

  constructor(readonly path: string) {
    this.root = "../".repeat(path.split("/").length - 1);
  }

  idOf(href: string): string {
    return href.startsWith("#") ? this.path + href : href.replace(/^(?:\.\.?\/)+/, "");
  }

  /** It names the page also for a link within it, because tooltips are found by that name. */
  hrefOf({ id }: Address): string {
    return (/^(?:\w+:|\/)/.test(id) ? "" : this.root) + id.replaceAll('"', "%22");
  }

  in(html: string): Mention[] {
    return Array.from(html.matchAll(LINK), ({ groups: { classes = "", href = "", text = "" } = {} }) => {
      const isExternal = classes.endsWith("Ref");
      const id = !isExternal ? this.idOf(href) : href.startsWith(this.root) ? href.slice(this.root.length) : href;
      return { text: plainText(text), target: { id, external: isExternal ? "" : undefined } };
    });
  }

  /** A link in running text or in a signature. */
  linkTo(target: Address, html: string): string {
    return `<a class="${target.external === undefined ? "el" : "elRef"}" href="${this.hrefOf(target)}">${html}</a>`;
  }
}

/** <a class="el" href="a.html#a1f">TEXT</a>, within these docs */
const OWN_LINK = /<a class="(?:el|code)(?: [^"]*)?" href="(?<href>[^":]*)"[^<>]*>(?<text>[^<]*)<\/a>/g;
/** id="a1f" */
const ANCHOR = / (?:id|name)="(?!l\d{5})(?<id>[^"]*)"/g;

/** The lines of a listing are written anew, so their anchors are left out. */
export const LINK_CHECK: LinkCheck = {
  anchorsIn(html, path) {
    const anchors = /_8\w+_source\.\w+$/.test(path) ? [] : html.matchAll(ANCHOR);
    return [path, ...new Set(Array.from(anchors, ({ groups }) => `${path}#${groups?.id}`))];
  },
  withoutDeadLinks(html, exists, path) {
    const links = new PageLinks(path);
    return replaceGroups(withSoundLetters(html), OWN_LINK, ({ href = "", text = "" }, whole) => {
      const id = links.idOf(href).replace(/#l\d{5,}$/, "");
      return exists(id) || exists(plainText(id).replaceAll("%22", '"')) ? whole : text;
    });
  },
};

/** `<div class="qindex"><a class="qindex" href="#index_a">A</a><div class="alphasepar"></div>…</a></div>` */
const LETTERS = /<div class="qindex"><a class="qindex" href="[^"]*#index_.*?<\/a><\/div>/;

/** Newer versions put letters above an index of members. They link to headings that a short one lacks, and misspell `~`. */
function withSoundLetters(html: string): string {
  return html.replace(LETTERS, (bar) => (html.includes(' id="index_') ? bar.replace('#index_~"', '#index__7E"') : ""));
}
