import { splitShownName } from "../doxygen/shown-names.js";
import type { FbSymbol } from "../program/program.js";
import type { Context } from "./context.js";
import { isScope } from "./declarations.js";
import type { Entry, Page, Target } from "./format.js";
import { PageMatcher, type Known, type Match } from "./matcher.js";
import type { Subject } from "./subject.js";

/** How sure it is that an id stands for a symbol. */
export enum Trust {
  /** The page is about no file or type, so the name may be that of anything. */
  Guess,
  /** The page links to another, or repeats an inherited member. */
  Hearsay,
  Certain,
}

export interface Claim {
  readonly symbol: FbSymbol;
  readonly trust: Trust;
}

const MEMBER_ANCHOR = /^(?:#|_1?)[a-z]{1,2}[\da-f]{32}/;

/** What one page says of ids. It needs no other page, so pages can be read in any order. The page may be repaired already. */
export class PageClaims {
  readonly claims = new Map<string, Claim>();
  readonly briefs = new Map<string, string>();
  /** The declarations that the page shows. */
  readonly shown = new Set<FbSymbol>();

  constructor(
    private readonly page: Page,
    private readonly subject: Subject,
    private readonly context: Context,
    identityOf: (id: string) => FbSymbol | undefined,
  ) {
    const known: Known = (id) => {
      const claim = this.claims.get(id);
      const symbol = identityOf(id) ?? (claim?.trust === Trust.Certain ? claim.symbol : undefined);
      return symbol && { symbol, isSure: true };
    };
    const matcher = new PageMatcher(context, subject, known);
    for (const entry of page.entries) {
      if (entry.place !== "heading" && entry.place !== "row" && entry.place !== "field") continue;
      const match = matcher.match(entry);
      if (match !== undefined) this.addMatch(entry, match);
      if (entry.names.length === 1) this.addBrief(entry.names[0]?.target?.id, entry.brief?.());
    }
  }

  private addBrief(id: string | undefined, brief: string | undefined): void {
    if (id !== undefined && brief) this.briefs.set(id, brief);
  }

  private addMatch(entry: Entry, { symbol, name }: Match): void {
    const { declaration } = symbol;
    this.shown.add(symbol);
    // A row links to the page of a type, which speaks for itself. A heading is that of an inlined type.
    if (isScope(declaration) && entry.place === "row") return;
    this.claim(entry, symbol, (name ?? (entry.place === "heading" ? entry.names[0] : undefined))?.target);
    if (declaration.kind !== "enum") return;
    // A member's name comes before any value that uses it.
    const links = new Map(
      entry
        .links()
        .toReversed()
        .map((link) => [splitShownName(link.text).key, link]),
    );
    for (const member of declaration.members) {
      if (member.kind !== "enumerator") continue;
      const { target, brief } = links.get(member.name.toLowerCase()) ?? {};
      this.claim(entry, this.context.sources.program.symbolOf(member), target, symbol);
      this.addBrief(target?.id, brief);
    }
  }

  /** `shown` is the symbol of the entry itself. */
  private claim(entry: Entry, symbol: FbSymbol, target: Target | undefined, shown = symbol): void {
    if (target === undefined || target.external !== undefined) return;
    const { page, subject } = this;
    const isHere =
      entry.place !== "row" || (target.id.startsWith(page.id) && MEMBER_ANCHOR.test(target.id.slice(page.id.length)));
    const owner = shown.primary.home.owner;
    const isInherited = subject.kind === "scope" && owner?.name.toLowerCase() !== subject.symbol.name.toLowerCase();
    const trust = subject.kind === "any" ? Trust.Guess : isHere && !isInherited ? Trust.Certain : Trust.Hearsay;
    keepBest(this.claims, target.id, { symbol, trust });
  }
}

/** Of equally sure claims to an id, the first stays. */
export function keepBest(claims: Map<string, Claim>, id: string, claim: Claim): void {
  if (claim.trust > (claims.get(id)?.trust ?? -1)) claims.set(id, claim);
}
