// A header that modules read under different macros may declare and call different things each time. Its first reading
// is its model. Each later one is parsed into a model of its own, of which this file moves what is new into the first.
import type { Declaration, Draft, Member, Module, Span } from "../../parse/model.js";
import { isContainer, isDeclaration } from "../../parse/walk.js";
import type { FbSymbol } from "../names/scope.js";
import type { UnknownCall, Use } from "../names/use.js";
import { append } from "../../source/lists.js";
import type { Findings, Owner } from "./files.js";

const byStart = (a: Span, b: Span): number => a.start - b.start;

/** `first` with those of `later` that start where none of its own does. */
function united<T extends Span>(first: readonly T[], later: readonly T[]): readonly T[] {
  const starts = new Set(first.map(({ start }) => start));
  const added = later.filter(({ start }) => !starts.has(start));
  return added.length === 0 ? first : [...first, ...added].sort(byStart);
}

/** Those of `later` that name something which `first` does not name at that place. */
function newUses(first: readonly (Use | UnknownCall)[], later: readonly (Use | UnknownCall)[]): Use[] {
  const known = new Map<number, FbSymbol[]>();
  for (const use of first) if ("symbol" in use) append(known, use.start, use.symbol);
  return later.filter((use): use is Use => "symbol" in use && !known.get(use.start)?.includes(use.symbol));
}

export class LaterReading {
  /** For each of its declarations that an earlier reading has had too, that one's. */
  readonly twins = new Map<Declaration, Declaration>();

  private hasAdded = false;

  constructor(
    private readonly first: Findings,
    private readonly later: Findings,
    /** Whether a declaration has become a symbol of the program. */
    private readonly isListed: (declaration: Declaration) => boolean,
  ) {}

  /** Call it once, when the file is read. */
  merge(): void {
    const { first, later } = this;
    const codeTwins = this.codeTwins();
    this.mergeMembers(first.module, later.module);
    for (const [declaration, twin] of this.twins)
      if (isContainer(declaration) && isContainer(twin)) this.mergeMembers(twin, declaration);
    for (const use of newUses(first.uses, later.uses)) first.uses.push(use);
    for (const [owner, uses] of later.owners) {
      const twin = (owner.kind === "code" ? codeTwins.get(owner) : this.twins.get(owner)) as Owner | undefined;
      const known = twin === undefined ? [] : (first.owners.get(twin) ?? []);
      const added = twin === undefined ? uses : newUses(known, uses);
      if (added.length > 0)
        first.owners.set(
          twin ?? owner,
          [...known, ...added].sort((a, b) => a.line - b.line),
        );
    }
    if (!this.hasAdded) return;
    first.laterUnits.push(later.unit);
    this.mergeText(first.module, later.module);
  }

  /** For each piece of its module-level code, the one of the first reading that starts there. */
  private codeTwins(): Map<Member, Member | undefined> {
    const codeOf = ({ module }: Findings): Member[] => module.members.filter(({ kind }) => kind === "code");
    const known = new Map(codeOf(this.first).map((code) => [code.start, code]));
    return new Map(codeOf(this.later).map((code) => [code, known.get(code.start)]));
  }

  private mergeMembers(first: { members: readonly Member[] }, later: { readonly members: readonly Member[] }): void {
    const added = later.members.filter((member) => isDeclaration(member) && this.isListed(member));
    if (added.length === 0) return;
    first.members = [...first.members, ...added].sort(byStart);
    this.hasAdded = true;
  }

  /** With `-D`, the later reading may have entered a branch that the first left out. */
  private mergeText(first: Draft<Module>, later: Module): void {
    const isInactive = new Set(later.inactive.map(({ start }) => start));
    first.comments = united(first.comments, later.comments);
    first.includes = united(first.includes, later.includes);
    first.libraries = united(first.libraries, later.libraries);
    first.inactive = first.inactive.filter(({ start }) => isInactive.has(start));
    first.dropped = first.dropped.filter((offset) => later.dropped.includes(offset));
    for (const [include, found] of this.later.included) this.first.included.set(include, found);
  }
}
