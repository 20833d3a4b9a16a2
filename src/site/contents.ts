// What the site is about. The other files of this folder ask here, and never work it out from a page's words.
import { posix } from "node:path";
import { hasCommand, type DocComment } from "../comments/doc-comment.js";
import { docsIn } from "../program/docs/docs.js";
import type { FbSymbol, Program } from "../program/program.js";
import type { Addresses } from "../repair/addresses/addresses.js";
import { lazy } from "../source/lazy.js";
import { remembered } from "../source/lists.js";

/** A declaration that has docs in this site. */
export interface Documented {
  readonly symbol: FbSymbol;
  /** From the folder of the front page: `vec_8bi.html#a1f`. */
  readonly href: string;
  readonly signature: string;
  readonly brief: string;
  readonly isDeprecated: boolean;
}

export class Contents {
  private readonly byHref = new Map<string, Documented>();

  constructor(
    private readonly addresses: Addresses,
    private readonly program: Program,
    private readonly plainComments: boolean,
  ) {}

  /** Each once, though Doxygen may show it at its `Declare` and again at its definition. */
  readonly declarations = lazy((): Documented[] => {
    const symbols = new Set(this.addresses.symbolsById().map(([, symbol]) => symbol.primary));
    return [...new Set([...symbols].flatMap((symbol) => this.of(symbol) ?? []))];
  });

  of(symbol: FbSymbol): Documented | undefined {
    const address = this.addresses.of(symbol);
    return address && this.at(address.id);
  }

  /** `href` is as in `Documented`. */
  at(href: string): Documented | undefined {
    const symbol = this.addresses.symbolAt(href);
    if (symbol === undefined) return undefined;
    return remembered(this.byHref, href, () => {
      const { declaration: signature = "", brief = "" } = this.addresses.of(symbol)?.tooltip?.() ?? {};
      const docs = docsIn(this.program, this.plainComments).of(symbol);
      const isDeprecated = docs.some(({ comment }) => saysDeprecated(comment));
      return { symbol, href, signature, brief, isDeprecated };
    });
  }

  /** The FreeBASIC files that have a page. */
  files(): { readonly path: string; readonly href: string; readonly brief: string }[] {
    return this.program.files.flatMap((module) => {
      const address = this.addresses.of(module);
      return address ? { path: module.source.path, href: address.id, brief: address.tooltip?.().brief ?? "" } : [];
    });
  }

  hasPage(path: string): boolean {
    return this.addresses.exists(path);
  }
}

/** An ordinary comment says so with a line that starts with `Deprecated:` or `@deprecated`. */
function saysDeprecated(comment: DocComment): boolean {
  if (comment.convention !== "plain") return hasCommand(comment, "deprecated");
  return /^\W*(?:[@\\]deprecated\b|deprecated(?:[:.!,]|$))/im.test(comment.text);
}

/** One page, and the links on it. */
export class SitePage {
  /** The way to the folder of the front page: "" or such as `../../`. */
  readonly root: string;

  /** `path` is from that folder, with slashes. */
  constructor(
    readonly path: string,
    readonly contents: Contents,
  ) {
    this.root = "../".repeat(path.split("/").length - 1);
  }

  get isListing(): boolean {
    return /(?:_source|-example)\.\w+$/.test(this.path);
  }

  /** What a link on this page leads to. */
  follow(href: string): Documented | undefined {
    if (href.startsWith("#")) return this.contents.at(this.path + href);
    return this.contents.at(this.root === "" ? href : posix.join(posix.dirname(this.path), href));
  }
}
