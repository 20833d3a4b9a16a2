import { splitShownName } from "../../../doxygen/shown-names.js";
import type { FbSymbol } from "../../../program/program.js";
import type { Context } from "../../context.js";
import { isScope } from "../../project/declarations.js";
import type { Appearance, Page, Address } from "../../formats/format.js";
import { PageMatcher, type Known, type Match } from "./matcher.js";
import type { Topic } from "../topic.js";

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
    private readonly topic: Topic,
    private readonly context: Context,
    identityOf: Known,
  ) {
    const known: Known = (id) => {
      const claim = this.claims.get(id);
      return identityOf(id) ?? (claim?.trust === Trust.Certain ? { symbol: claim.symbol, isSure: true } : undefined);
    };
    const matcher = new PageMatcher(context, topic, known);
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

  private addMatch(entry: Appearance, { symbol, name }: Match): void {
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
  private claim(entry: Appearance, symbol: FbSymbol, target: Address | undefined, shown = symbol): void {
    if (target === undefined || target.external !== undefined) return;
    const { page, topic } = this;
    const isHere =
      entry.place !== "row" || (target.id.startsWith(page.id) && MEMBER_ANCHOR.test(target.id.slice(page.id.length)));
    const owner = shown.primary.home.owner;
    const isInherited = topic.kind === "scope" && owner?.name.toLowerCase() !== topic.symbol.name.toLowerCase();
    const trust = topic.kind === "any" ? Trust.Guess : isHere && !isInherited ? Trust.Certain : Trust.Hearsay;
    keepBest(this.claims, target.id, { symbol, trust });
  }
}

/** Of equally sure claims to an id, the first stays. */
export function keepBest(claims: Map<string, Claim>, id: string, claim: Claim): void {
  if (claim.trust > (claims.get(id)?.trust ?? -1)) claims.set(id, claim);
}
