import { basename } from "node:path";
import type { FbSymbol } from "../symbols/project.js";
import type { Declaration, Module } from "../syntax/model.js";
import type { Context } from "./context.js";
import { isScope, pathOf, type Match, type Subject } from "./declarations.js";
import { partsOf, textOf, type Format, type Page, type Shown, type Target, type Tooltip } from "./format.js";
import { shownName, splitShownName } from "./names.js";
import { signatureOf, valueOf } from "./signature.js";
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

/** How sure it is that an id stands for a symbol. */
enum Trust {
  /** The page is about no file or type, so the name may be that of anything. */
  Guess,
  /** The page links to another, and so may be showing an inherited namesake. */
  Hearsay,
  Certain,
}

interface Claim {
  readonly symbol: FbSymbol;
  readonly trust: Trust;
}

const MEMBER_ANCHOR = /^(?:#|_1?)[a-z]{1,2}[\da-f]{32}/;

/** A longer value would crowd a tooltip. */
const LONGEST_VALUE_IN_TOOLTIP = 60;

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
    const names = !isEnglish ? words : kind === "member" || words.length === 1 || words.at(-1) === "Reference" ? words.slice(0, 1) : [];
    const scope = names.map((name) => declarations.scopeShownAs(name)).find((symbol) => symbol !== undefined);
    if (scope !== undefined) return { kind: "scope", path: pathOf(scope) };
    return { kind: sources.onlyFreeBasic && kind !== "listing" ? "any" : "foreign" };
  }

  addListing(module: Module, page: Page): void {
    this.listings.set(module, copyOf(page.id));
  }

  /** Notes the ids on a page. It may be repaired already. */
  add(page: Page, subject: Subject): void {
    const matches: FbSymbol[] = [];
    const taken = new Set<FbSymbol>();
    for (const entry of page.fields?.() ?? page.entries) {
      if (entry.place !== "heading" && entry.place !== "row") continue;
      const only = entry.names.length === 1 ? entry.names[0]?.target?.id : undefined;
      const isKnown = only !== undefined && this.claims.get(only)?.trust === Trust.Certain;
      const match = isKnown ? undefined : this.context.declarations.match(entry, subject, taken);
      if (match !== undefined) {
        this.addMatch(entry, match, page, subject);
        taken.add(match.symbol);
        matches.push(match.symbol);
      }
      this.addBrief(only, entry.brief?.());
    }
    if (page.kind !== "compound") return;
    if (subject.kind === "scope") this.addScope(subject.path, copyOf(page.id));
    if (subject.kind === "file") {
      // Without FULL_PATH_NAMES, only what they declare tells two files of one name apart.
      const count = (module: Module): number => matches.filter((symbol) => symbol.module === module).length;
      const [module] = subject.modules.toSorted((a, b) => count(b) - count(a) || Number(this.files.has(a)) - Number(this.files.has(b)));
      if (module !== undefined) this.files.set(module, copyOf(page.id));
    }
  }

  private addBrief(id: string | undefined, brief: string | undefined): void {
    if (id !== undefined && brief) this.briefs.set(copyOf(id), copyOf(brief));
  }

  private addScope(path: string, id: string): void {
    const symbol = this.context.declarations.scopeAt(path);
    if (symbol !== undefined) this.claims.set(id, { symbol, trust: Trust.Certain });
    this.scopes.set(path, id);
  }

  private addMatch(entry: Shown, { symbol, name }: Match, page: Page, subject: Subject): void {
    const claim = (claimed: FbSymbol, target: Target | undefined): void => {
      if (target === undefined || target.external !== undefined) return;
      const isHere = entry.place === "heading" || (target.id.startsWith(page.id) && MEMBER_ANCHOR.test(target.id.slice(page.id.length)));
      const trust = subject.kind === "any" ? Trust.Guess : isHere ? Trust.Certain : Trust.Hearsay;
      if (trust > (this.claims.get(target.id)?.trust ?? -1)) this.claims.set(copyOf(target.id), { symbol: claimed, trust });
    };
    const { declaration } = symbol;
    if (isScope(declaration)) return;
    claim(symbol, (name ?? (entry.place === "heading" ? entry.names[0] : undefined))?.target);
    if (declaration.kind !== "enum") return;
    // A member's name comes before any value that uses it.
    const links = new Map(entry.links().toReversed().map((link) => [splitShownName(link.text).key, link]));
    for (const member of declaration.members) {
      if (member.kind !== "enumerator") continue;
      const { target, brief } = links.get(member.name.toLowerCase()) ?? {};
      claim(this.context.sources.project.symbolOf(member), target);
      this.addBrief(target?.id, brief);
    }
  }

  symbolAt(id: string | undefined): FbSymbol | undefined {
    return id === undefined ? undefined : this.claims.get(id)?.symbol;
  }

  /** A `Declare` that has no entry of its own shares that of its definition. Ask only after all pages are added. */
  private idOf(symbol: FbSymbol): string | undefined {
    if (this.idsBySymbol === undefined) {
      const claims = [...this.claims.keys()].sort().reverse().map((id) => [id, this.claims.get(id) as Claim] as const);
      const shared = claims.map(([id, claim]) => [claim.symbol.primary, id] as const);
      this.idsBySymbol = new Map([...shared, ...claims.map(([id, claim]) => [claim.symbol, id] as const)]);
    }
    return this.idsBySymbol.get(symbol);
  }

  /** Where the docs of a symbol or file are. The same referent always gives the same object. */
  targetOf(referent: Referent): Target | undefined {
    let target = this.targets.get(referent);
    if (target === undefined) this.targets.set(referent, (target = (isSymbol(referent) ? this.symbolTarget(referent) : this.fileTarget(referent)) ?? null));
    return target ?? undefined;
  }

  private fileTarget(module: Module): Target | undefined {
    const id = this.files.get(module) ?? this.listings.get(module);
    return id === undefined ? undefined : { id, kind: "file", tooltip: () => ({ name: basename(module.source.path), brief: this.briefOf(id) }) };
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
    const { declarations, keywordCase } = this.context;
    const signature = signatureOf(symbol, { withValue: showsValueInTooltip(symbol), keywordCase });
    const { module, declaration } = declarations.definitionsOf(symbol)[0] ?? symbol;
    const listing = this.listings.get(module);
    return {
      name: symbol.primary.path.join("."),
      declaration: textOf(partsOf({ ...signature, head: [{ text: shownName(symbol, 0) }, ...signature.head] })),
      brief: this.briefOf(id),
      // The lines of a changed source are not those of its listing.
      definition: this.context.changed.get(module) ? undefined : {
        text: `${basename(module.source.path)}:${declaration.line}`,
        id: listing === undefined ? undefined : this.format.lineId?.(listing, declaration.line),
      },
    };
  }
}

export function showsValueInTooltip({ declaration }: FbSymbol): boolean {
  const text = valueOf(declaration)?.text;
  const isConstant = declaration.kind === "variable" ? declaration.storage === "const" : !(declaration.kind === "macro" && declaration.form === "macro");
  return isConstant && text !== undefined && text.length <= LONGEST_VALUE_IN_TOOLTIP;
}

/** A slice keeps the whole page that it was cut from in memory. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}
