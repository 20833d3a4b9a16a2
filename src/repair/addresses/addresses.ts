// Where each symbol is documented in one format, and which symbol an id stands for. Listings, signatures, references
// and the search all ask here. A build knows most ids from its tag file (identities.ts). For the others, and after a
// user's own Doxygen run, the words of the page tell (by-text).
import { basename } from "node:path";
import type { FbSymbol } from "../../program/program.js";
import type { Declaration, Module } from "../../parse/model.js";
import { lazy } from "../../source/lazy.js";
import { remembered } from "../../source/lists.js";
import { keepBest, PageClaims, Trust, type Claim } from "./by-text/claims.js";
import type { Context } from "../context.js";
import { isScope, pathOf } from "../project/declarations.js";
import type { Format, Page, Address, Tooltip } from "../formats/format.js";
import type { Known } from "./by-text/matcher.js";
import { isSymbol, type Referent } from "../project/sources.js";
import { topicByTitle } from "./by-text/titles.js";
import type { Topic } from "./topic.js";
import type { LibraryEntry } from "./libraries.js";

const KINDS: Readonly<Record<Declaration["kind"], string>> = {
  procedure: "function",
  variable: "variable",
  structure: "struct",
  enum: "enumeration",
  enumerator: "enumvalue",
  alias: "typedef",
  namespace: "namespace",
  macro: "define",
};

/** A string that is cut from a page keeps all of the page in memory. Its copy does not. */
function detached<Text>(text: Text): Text {
  return structuredClone(text);
}

/** Every id comes from a page, so a link to it resolves. */
export class Addresses {
  private readonly claims = new Map<string, Claim>();
  private readonly files = new Map<Module, string>();
  /** By path, the pages that may hold several types of that name. */
  private readonly sharedScopes = new Map<string, string>();
  private idsBySymbol: ReadonlyMap<FbSymbol, string> | undefined;
  private readonly listings = new Map<Module, string>();
  /** The ids that the files define, in a format whose links are checked. */
  private readonly anchors = new Set<string>();
  private readonly briefs = new Map<string, string>();
  private readonly targets = new Map<Referent, Address | null>();

  constructor(
    readonly format: Format,
    private readonly context: Context,
  ) {}

  addAnchors(text: string, path: string): void {
    for (const id of detached(this.format.links?.anchorsIn(text, path) ?? [])) this.anchors.add(id);
  }

  readonly exists = (id: string): boolean => this.format.links === undefined || this.anchors.has(id);

  topicOf(page: Page, markup: string): Topic {
    const { identities } = this.context;
    const place = this.format.placeOf?.(page.id) ?? "";
    const symbol = identities?.symbols.get(page.kind === "member" ? place.replace(/-members$/, "") : place)?.symbol;
    const module = identities?.files.get(page.kind === "listing" ? place.replace(/_source$/, "") : place);
    if (symbol !== undefined) return { kind: "scope", symbol };
    if (module !== undefined) return { kind: "file", modules: [module] };
    const topic = topicByTitle(page, markup, this.context);
    // A type in another language may have the name of one of ours, which then has a page of its own.
    // The page of one member, and with SHORT_NAMES the list of all, has a name that does not tell its type.
    const isNamed = place !== "" && (page.kind !== "member" || place.endsWith("-members"));
    const isElsewhere = topic.kind === "scope" && isNamed && identities?.types.has(topic.symbol);
    return isElsewhere ? { kind: "foreign" } : topic;
  }

  /** Learns the ids on a page, and tells whether it declares any FreeBASIC. `listed` is the source of its listing. */
  add(page: Page, topic: Topic, listed: Module | undefined): boolean {
    if (listed !== undefined) this.listings.set(listed, detached(page.id));
    if (page.kind === "listing") return false;
    const { claims, briefs, shown } = new PageClaims(page, topic, this.context, this.identityOf);
    const ids = detached([...claims.keys()]);
    [...claims.values()].forEach((claim, index) => keepBest(this.claims, ids[index] ?? "", claim));
    detached(briefs).forEach((brief, id) => this.briefs.set(id, brief));
    const id = detached(page.id);
    if (page.kind === "compound" && topic.kind === "scope") {
      this.claims.set(id, { symbol: topic.symbol, trust: Trust.Certain });
      if (this.identityOf(id) === undefined) this.sharedScopes.set(pathOf(topic.symbol), id);
    }
    if (page.kind === "compound" && topic.kind === "file") {
      // Without FULL_PATH_NAMES, only what they declare tells two files of one name apart.
      const count = (module: Module): number => [...shown].filter((symbol) => symbol.module === module).length;
      const [module] = topic.modules.toSorted(
        (a, b) => count(b) - count(a) || Number(this.files.has(a)) - Number(this.files.has(b)),
      );
      if (module !== undefined) this.files.set(module, id);
    }
    return shown.size > 0;
  }

  private readonly identityOf: Known = (id) => this.context.identities?.symbols.get(this.format.placeOf?.(id) ?? "");

  symbolAt(id: string | undefined): FbSymbol | undefined {
    return id === undefined ? undefined : this.claims.get(id)?.symbol;
  }

  symbolsById(): [string, FbSymbol][] {
    return Array.from(this.claims, ([id, { symbol }]) => [id, symbol]);
  }

  readonly known: Known = (id) => {
    const symbol = this.symbolAt(id);
    return this.identityOf(id) ?? (symbol && { symbol, isSure: !this.context.declarations.hasNamesake(symbol) });
  };

  /** A `Declare` that has no entry of its own shares that of its definition. Ask only after all pages are added. */
  private idOf(symbol: FbSymbol): string | undefined {
    if (this.idsBySymbol === undefined) {
      // A later item replaces an earlier one, so the best id comes last.
      const claims = [...this.claims]
        .filter(([id]) => this.exists(id))
        .sort(([a, first], [b, second]) => first.trust - second.trust || (a < b ? 1 : -1));
      this.idsBySymbol = new Map([
        ...claims.map(([id, claim]) => [claim.symbol.primary, id] as const),
        ...claims.map(([id, claim]) => [claim.symbol, id] as const),
      ]);
    }
    return this.idsBySymbol.get(symbol) ?? this.idsBySymbol.get(symbol.primary);
  }

  /** Where the docs of a symbol or file are. The same referent always gives the same object. */
  of(referent: Referent): Address | undefined {
    return remembered(this.targets, referent, this.findTarget) ?? undefined;
  }

  private readonly findTarget = (referent: Referent): Address | null => {
    return (isSymbol(referent) ? this.symbolTarget(referent) : this.fileTarget(referent)) ?? null;
  };

  private fileTarget(module: Module): Address | undefined {
    const id = this.files.get(module) ?? this.listings.get(module);
    return id === undefined
      ? undefined
      : { id, kind: "file", tooltip: () => ({ name: basename(module.source.path), brief: this.briefOf(id) }) };
  }

  private symbolTarget(symbol: FbSymbol): Address | undefined {
    const { declaration } = symbol;
    const kind = declaration.kind === "structure" && declaration.form === "union" ? "union" : KINDS[declaration.kind];
    const id = this.idOf(symbol) ?? (isScope(declaration) ? this.sharedScopes.get(pathOf(symbol)) : undefined);
    if (id !== undefined) return { id, kind, tooltip: lazy(() => this.tooltipOf(this.symbolAt(id) ?? symbol, id)) };
    const target = this.tagTarget(this.context.tags.find(symbol));
    const tooltip = (): Tooltip => {
      const { name, declaration } = this.context.signatures.summaryOf(symbol);
      return { name, declaration, brief: undefined };
    };
    return target && { ...target, kind, tooltip };
  }

  /** The line of a listing that defines a symbol. */
  definitionOf(symbol: FbSymbol): Address | undefined {
    const { module, line } = this.context.signatures.summaryOf(symbol);
    const listing = this.listings.get(module);
    const id = listing && this.format.lineId?.(listing, line);
    return id ? { id } : undefined;
  }

  tagTarget(tag: LibraryEntry | undefined): Address | undefined {
    return tag && this.format.linkInto?.(tag);
  }

  private briefOf(id: string): string | undefined {
    const brief = this.briefs.get(id);
    return brief && this.context.names.restore(brief);
  }

  private tooltipOf(symbol: FbSymbol, id: string): Tooltip {
    const { name, declaration, module, line, place } = this.context.signatures.summaryOf(symbol);
    const listing = this.listings.get(module);
    // The lines of a changed source are not those of its listing.
    const definition = this.context.changed.get(module)
      ? undefined
      : { text: place, id: listing && this.format.lineId?.(listing, line) };
    return { name, declaration, brief: this.briefOf(id), definition };
  }
}
