import { countBefore, countLineBreaks } from "../source/source.js";
import type { FbSymbol } from "../symbols/project.js";
import type { Declaration, Expression } from "../syntax/model.js";
import { showsValueInTooltip, type Catalog } from "./catalog.js";
import { wholeLines, type CodeMaker } from "./code.js";
import type { Context } from "./context.js";
import { pathOf, type Match, type Subject } from "./declarations.js";
import type { Code, Entry, Signature, Target } from "./format.js";
import { shownName, splitShownName } from "./names.js";
import { signatureOf, valueOf } from "./signature.js";

/** A longer value stands in a block of its own, with the line breaks of the source. */
const LONGEST_INLINE_VALUE = 120;

/** Gives the entries of one page their FreeBASIC form. */
export class EntryMaker {
  private readonly taken = new Map<Entry["place"], Set<FbSymbol>>();

  constructor(
    private readonly context: Context,
    private readonly catalog: Catalog,
    private readonly code: CodeMaker,
    private readonly subject: Subject,
  ) {}

  /** Undefined for a declaration in C. Ask once for each entry, in the order of the page. */
  identify(entry: Entry): Match | undefined {
    const found = entry.place === "tooltip" ? undefined : this.match(entry);
    const name = found === undefined && entry.names.length === 1 ? entry.names[0] : found?.name;
    const known = this.catalog.symbolAt(name?.target?.id);
    // The id tells an inherited member from its namesake. The text tells apart the `#if` branches that share an id.
    return known === undefined || (found !== undefined && pathOf(found.symbol) === pathOf(known)) ? found : { symbol: known, name };
  }

  private match(entry: Entry): Match | undefined {
    const { declarations } = this.context;
    const taken = this.taken.get(entry.place) ?? new Set();
    const mayInherit = this.subject.kind === "scope" && entry.place !== "heading";
    const match = declarations.match(entry, this.subject, taken) ?? (mayInherit ? declarations.match(entry, { kind: "any" }) : undefined);
    if (match !== undefined) this.taken.set(entry.place, taken.add(match.symbol));
    return match;
  }

  signatureFor(entry: Entry, { symbol, name }: Match): Signature {
    const { settings, keywordCase } = this.context;
    const { place } = entry;
    const { declaration } = symbol;
    const depth = place === "heading" ? (settings.flag("HIDE_SCOPE_NAMES") ? 0 : Infinity) : place === "row" ? splitShownName(name?.text ?? "").depth : 0;
    const value = valueOf(declaration);
    const showsValue = value !== undefined && isValueShown(entry, declaration);
    const isShort = value !== undefined && fitsInLine(declaration, value, symbol);
    return {
      ...signatureOf(symbol, {
        name: { text: shownName(symbol, depth), role: "name", target: name?.target },
        withValue: place === "tooltip" ? showsValueInTooltip(symbol) : showsValue && isShort,
        membersPerLine: place === "row" ? settings.number("ENUM_VALUES_PER_LINE") : 0,
        keywordCase,
        targetOf: place === "tooltip" ? () => undefined : this.linker(entry, symbol),
      }),
      labels: this.labelsOf(symbol),
      value: place === "heading" && showsValue && !isShort ? this.valueBlock(symbol, value) : undefined,
    };
  }

  private valueBlock({ module, declaration }: FbSymbol, value: Expression): Code | undefined {
    const isMacro = declaration.kind === "macro" && declaration.form === "macro";
    const code = this.code.spans(module, [isMacro ? { ...wholeLines(module, value), end: value.end } : value]);
    return code.lines.length <= this.context.settings.number("MAX_INITIALIZER_LINES") ? code : undefined;
  }

  private labelsOf({ primary }: FbSymbol): string[] {
    const parents = this.context.declarations.parentsOf(primary);
    const { access } = primary.declaration;
    const isInUnnamedUnion = parents.some((parent) => parent.kind === "structure" && parent.form === "union" && parent.name === "");
    return [...(access !== "public" && parents.at(-1)?.kind === "structure" ? [access] : []), ...(isInUnnamedUnion ? ["in union"] : [])];
  }

  /** A word leads where it does in the source; failing that, where Doxygen had it lead. */
  private linker(entry: Entry, symbol: FbSymbol): (path: string) => Target | undefined {
    const { sources } = this.context;
    const targets = new Map<string, Target | undefined>();
    for (const { text, target } of entry.links()) {
      if (this.catalog.symbolAt(target?.id) === undefined) targets.set(splitShownName(text).key, target);
    }
    for (const { module, declaration } of new Set([symbol.primary, symbol])) {
      const links = sources.linksOf(module);
      const end = declaration.kind !== "enum" && "body" in declaration ? (declaration.body?.start ?? declaration.end) : declaration.end;
      const from = countBefore(links, (link) => link.start < declaration.start);
      for (const link of links.slice(from, countBefore(links, ({ start }) => start < end))) {
        const target = link.start === declaration.nameAt ? undefined : this.catalog.targetOf(link.target);
        if (target !== undefined) targets.set(module.source.text.slice(link.start, link.end).toLowerCase(), target);
      }
    }
    return (path) => {
      const target = targets.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
      // In `As Vec a, b`, the type lies outside the declaration of b.
      const type = target === undefined && symbol.declaration.kind !== "macro" ? sources.project.findType(path, symbol.declaration) : undefined;
      return type === undefined ? target : this.catalog.targetOf(type);
    };
  }
}

/** Doxygen's settings and `\hideinitializer` decide this. */
function isValueShown(entry: Entry, declaration: Declaration): boolean {
  if (entry.hasValueBlock) return true;
  if (declaration.kind !== "macro") return entry.text().includes("=");
  return (declaration.parameters === undefined ? /#define\s+\S+\s+\S/ : /\)\s*\S/).test(entry.text());
}

function fitsInLine(declaration: Declaration, value: Expression, { module }: FbSymbol): boolean {
  if (declaration.kind === "macro" && declaration.form === "macro") return false;
  const isOneLine = countLineBreaks(module.source.text.slice(value.start, value.end)) === 0;
  return value.text.length <= (isOneLine ? LONGEST_INLINE_VALUE : LONGEST_INLINE_VALUE / 2);
}
