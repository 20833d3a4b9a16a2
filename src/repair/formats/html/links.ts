import type { LinkCheck, Mention, Address } from "../format.js";
import { plainText } from "../../../doxygen/markup.js";

const LINK = /<a class="(?:el|code)([^"]*)"[^<>]*? href="([^"]*)"[^<>]*>([^<]*)<\/a>/g;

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
    return Array.from(html.matchAll(LINK), ([, classes = "", href = "", text = ""]) => {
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

/** The lines of a listing are written anew, so their anchors are left out. */
export const LINK_CHECK: LinkCheck = {
  anchorsIn(html, path) {
    const anchors = /_8\w+_source\.\w+$/.test(path) ? [] : html.matchAll(/ (?:id|name)="(?!l\d{5})([^"]*)"/g);
    return [path, ...new Set(Array.from(anchors, ([, id]) => `${path}#${id}`))];
  },
  withoutDeadLinks(html, exists, path) {
    const links = new PageLinks(path);
    const link = /<a class="(?:el|code)(?: [^"]*)?" href="([^":]*)"[^<>]*>([^<]*)<\/a>/g;
    return html.replace(link, (whole, href: string, text: string) => {
      const id = links.idOf(href).replace(/#l\d{5,}$/, "");
      return exists(id) || exists(plainText(id).replaceAll("%22", '"')) ? whole : text;
    });
  },
};
