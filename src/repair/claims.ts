import type { FbSymbol } from "../program/program.js";
import type { Context } from "./context.js";
import { isScope, type Match, type Subject } from "./declarations.js";
import type { Page, Shown, Target } from "./format.js";
import { splitShownName } from "../doxygen/shown-names.js";

/** How sure it is that an id stands for a symbol. */
export enum Trust {
  /** The page is about no file or type, so the name may be that of anything. */
  Guess,
  /** The page links to another, and so may be showing an inherited namesake. */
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

  constructor(page: Page, subject: Subject, context: Context) {
    for (const entry of page.fields?.() ?? page.entries) {
      if (entry.place !== "heading" && entry.place !== "row") continue;
      const only = entry.names.length === 1 ? entry.names[0]?.target?.id : undefined;
      const isKnown = only !== undefined && this.claims.get(only)?.trust === Trust.Certain;
      const match = isKnown ? undefined : context.declarations.match(entry, subject, this.shown);
      if (match !== undefined) this.addMatch(entry, match, page.id, subject, context);
      this.addBrief(only, entry.brief?.());
    }
  }

  private addBrief(id: string | undefined, brief: string | undefined): void {
    if (id !== undefined && brief) this.briefs.set(copyOf(id), copyOf(brief));
  }

  private addMatch(
    entry: Shown,
    { symbol, name }: Match,
    pageId: string,
    subject: Subject,
    { sources }: Context,
  ): void {
    const claim = (claimed: FbSymbol, target: Target | undefined): void => {
      if (target === undefined || target.external !== undefined) return;
      const isHere =
        entry.place === "heading" ||
        (target.id.startsWith(pageId) && MEMBER_ANCHOR.test(target.id.slice(pageId.length)));
      const trust = subject.kind === "any" ? Trust.Guess : isHere ? Trust.Certain : Trust.Hearsay;
      keepBest(this.claims, copyOf(target.id), { symbol: claimed, trust });
    };
    const { declaration } = symbol;
    this.shown.add(symbol);
    if (isScope(declaration)) return;
    claim(symbol, (name ?? (entry.place === "heading" ? entry.names[0] : undefined))?.target);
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
      claim(sources.program.symbolOf(member), target);
      this.addBrief(target?.id, brief);
    }
  }
}

/** Of equally sure claims to an id, the first stays. */
export function keepBest(claims: Map<string, Claim>, id: string, claim: Claim): void {
  if (claim.trust > (claims.get(id)?.trust ?? -1)) claims.set(id, claim);
}

/** A slice keeps the whole page that it was cut from in memory. V8 copies a joined string before it cuts it. */
export function copyOf(text: string): string {
  return ` ${text}`.slice(1);
}
