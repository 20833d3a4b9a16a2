import { basename } from "node:path";
import type { FbSymbol } from "../program/program.js";
import type { Declaration, Module } from "../parse/model.js";
import { keepBest, Trust, type Claim, type PageClaims } from "./claims.js";
import type { Context } from "./context.js";
import { isScope, pathOf, type Subject } from "./declarations.js";
import type { Format, Page, Target, Tooltip } from "./format.js";
import { isSymbol, type Referent } from "./sources.js";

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

export type PageName = Pick<Page, "id" | "kind">;

/** What one format documents, and under which ids. Every id comes from a page, so a link to it resolves. */
export class Catalog {
  private readonly claims = new Map<string, Claim>();
  private readonly files = new Map<Module, string>();
  /** Types and namespaces by their paths. */
  private readonly scopes = new Map<string, string>();
  private idsBySymbol: ReadonlyMap<FbSymbol, string> | undefined;
  private readonly listings = new Map<Module, string>();
  private readonly briefs = new Map<string, string>();
  private readonly targets = new Map<Referent, Target | null>();

  constructor(
    readonly format: Format,
    private readonly context: Context,
  ) {}

  subjectOf({ kind, title, longTitle }: Page): Subject {
    const { sources, declarations, isEnglish } = this.context;
    if (kind === "other") return { kind: "any" };
    const files = sources.namedIn(title, longTitle);
    const modules = files.filter((module) => module !== undefined);
    if (files.length > 0) return modules.length > 0 ? { kind: "file", modules } : { kind: "foreign" };
    // With SHORT_NAMES, only the title tells a type from a group of a similar name.
    const words = title.split(" ");
    const names = !isEnglish
      ? words
      : kind === "member" || words.length === 1 || words.at(-1) === "Reference"
        ? words.slice(0, 1)
        : [];
    const scope = names.map((name) => declarations.scopeShownAs(name)).find((symbol) => symbol !== undefined);
    if (scope !== undefined) return { kind: "scope", path: pathOf(scope) };
    return { kind: sources.onlyFreeBasic && kind !== "listing" ? "any" : "foreign" };
  }

  addListing(module: Module, page: PageName): void {
    this.listings.set(module, page.id);
  }

  add(page: PageName, subject: Subject, { claims, briefs, shown }: PageClaims): void {
    claims.forEach((claim, id) => keepBest(this.claims, id, claim));
    briefs.forEach((brief, id) => this.briefs.set(id, brief));
    if (page.kind !== "compound") return;
    if (subject.kind === "scope") this.addScope(subject.path, page.id);
    if (subject.kind === "file") {
      // Without FULL_PATH_NAMES, only what they declare tells two files of one name apart.
      const count = (module: Module): number => [...shown].filter((symbol) => symbol.module === module).length;
      const [module] = subject.modules.toSorted(
        (a, b) => count(b) - count(a) || Number(this.files.has(a)) - Number(this.files.has(b)),
      );
      if (module !== undefined) this.files.set(module, page.id);
    }
  }

  private addScope(path: string, id: string): void {
    const symbol = this.context.declarations.scopeAt(path);
    if (symbol !== undefined) this.claims.set(id, { symbol, trust: Trust.Certain });
    this.scopes.set(path, id);
  }

  symbolAt(id: string | undefined): FbSymbol | undefined {
    return id === undefined ? undefined : this.claims.get(id)?.symbol;
  }

  /** A `Declare` that has no entry of its own shares that of its definition. Ask only after all pages are added. */
  private idOf(symbol: FbSymbol): string | undefined {
    if (this.idsBySymbol === undefined) {
      const [own, shared] = [new Map<FbSymbol, string>(), new Map<FbSymbol, string>()];
      const keepFirst = (ids: Map<FbSymbol, string>, owner: FbSymbol, id: string): unknown =>
        id < (ids.get(owner) ?? "\uffff") && ids.set(owner, id);
      this.claims.forEach((claim, id) => {
        keepFirst(own, claim.symbol, id);
        keepFirst(shared, claim.symbol.primary, id);
      });
      own.forEach((id, owner) => shared.set(owner, id));
      this.idsBySymbol = shared;
    }
    return this.idsBySymbol.get(symbol);
  }

  /** Where the docs of a symbol or file are. The same referent always gives the same object. */
  targetOf(referent: Referent): Target | undefined {
    let target = this.targets.get(referent);
    if (target === undefined)
      this.targets.set(
        referent,
        (target = (isSymbol(referent) ? this.symbolTarget(referent) : this.fileTarget(referent)) ?? null),
      );
    return target ?? undefined;
  }

  private fileTarget(module: Module): Target | undefined {
    const id = this.files.get(module) ?? this.listings.get(module);
    return id === undefined
      ? undefined
      : { id, kind: "file", tooltip: () => ({ name: basename(module.source.path), brief: this.briefOf(id) }) };
  }

  private symbolTarget(symbol: FbSymbol): Target | undefined {
    const { declaration, primary } = symbol;
    const id = isScope(declaration) ? this.scopes.get(pathOf(symbol)) : (this.idOf(symbol) ?? this.idOf(primary));
    if (id === undefined) return undefined;
    const kind = declaration.kind === "structure" && declaration.form === "union" ? "union" : KINDS[declaration.kind];
    let tooltip: Tooltip | undefined;
    return { id, kind, tooltip: () => (tooltip ??= this.tooltipOf(this.symbolAt(id) ?? symbol, id)) };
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
