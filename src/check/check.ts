import { basename } from "node:path";
import type { CommentBlock } from "../comments/blocks.js";
import { commandsOf, isPrivate, type Mention } from "../comments/doc-comment.js";
import { parametersOf } from "../comments/parameters.js";
import { type Doc, type Docs, docsIn } from "../program/docs/docs.js";
import { append, remembered } from "../source/lists.js";
import { countLineBreaks, Lines, type Source } from "../source/source.js";
import type { CommandPiece } from "../comments/markup.js";
import { libraryIn } from "../program/library/library.js";
import type { FbSymbol, Program } from "../program/program.js";
import { keyOf } from "../program/names/scope.js";
import type { Declaration, Module } from "../parse/model.js";
import { hiddenIn } from "./hidden.js";
import { type Item, itemsOf, type Place } from "./items.js";
import { parameterFaultsOf } from "./parameters.js";
import { type DeadLink, NO_OTHER_TARGETS, type OtherTargets, Targets } from "./references.js";

export const RULES = [
  "undocumented",
  "unknown-parameter",
  "missing-parameter",
  "unresolved-reference",
  "returns-on-sub",
] as const;
export type Rule = (typeof RULES)[number];

export interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly rule: Rule;
  /** The declaration's name, with its namespaces and types. For a comment on no declaration, the file's. */
  readonly name: string;
  readonly message: string;
}

export interface Coverage {
  /** How many public declarations there are. */
  readonly total: number;
  readonly documented: number;
  /** A percentage, rounded down to one decimal. It is 100 when there is nothing to document. */
  readonly coverage: number;
}

export interface CheckResult extends Coverage {
  /** In the order of the files, then by line. */
  readonly findings: readonly Finding[];
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function kindOf(declaration: Declaration): string {
  switch (declaration.kind) {
    case "procedure":
    case "structure":
      return capitalised(declaration.form);
    case "enum":
    case "namespace":
      return capitalised(declaration.kind);
    case "variable":
      return declaration.storage === "const" ? "constant" : declaration.storage === "field" ? "field" : "variable";
    case "enumerator":
      return "enum member";
    case "alias":
      return "type alias";
    case "macro":
      return "macro";
  }
}

function placeOfParameter(place: Place, position: number): Place {
  const parameter = place.declaration && parametersOf(place.declaration)[position];
  return { ...place, offset: parameter?.start ?? place.offset };
}

class Checker {
  private readonly docs: Docs;
  private readonly lines = new Map<Source, Lines>();
  private readonly items: readonly Item[];
  /** Those that need docs. */
  private readonly wanted: ReadonlySet<Item>;
  private readonly bare: readonly Item[];

  constructor(
    private readonly modules: readonly Module[],
    private readonly program: Program,
    plainComments: boolean,
  ) {
    this.docs = docsIn(program, plainComments);
    const items = itemsOf(modules, program, this.docs);
    // Under `--public` these are the entries of the docs, the protected ones too.
    const { isPublicOnly } = program;
    this.items = isPublicOnly ? items : items.filter(({ docs }) => !docs.some(({ comment }) => isPrivate(comment)));
    this.wanted = new Set(isPublicOnly ? this.items : this.withoutHidden(this.items));
    this.bare = [...this.wanted].filter((item) => !this.isDocumented(item));
  }

  coverage(): Coverage {
    const total = this.wanted.size;
    const documented = total - this.bare.length;
    return { total, documented, coverage: total === 0 ? 100 : Math.floor((documented * 1000) / total) / 10 };
  }

  findings(others: OtherTargets): Finding[] {
    const findings = [
      ...this.bare.map((item) =>
        this.finding(item, "undocumented", item.place, (label) => `${label} is not documented`),
      ),
      ...this.items.flatMap((item) => this.parameterFindings(item, this.wanted.has(item))),
      ...this.items.flatMap((item) => this.resultFindings(item)),
      ...this.referenceFindings(others),
    ];
    const order = new Map(
      [...this.modules.map(({ source }) => source), ...others.pages].map(({ path }, index) => [path, index]),
    );
    const rank = ({ file }: Finding): number => order.get(file) ?? order.size;
    return findings.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
  }

  private withoutHidden(items: readonly Item[]): Item[] {
    const homes = new Set(items.flatMap(({ symbols }) => symbols.map(({ module }) => module)));
    const hidden = new Set([...homes].flatMap((module) => hiddenIn(module, this.docs.commentsOf(module))));
    return items.filter(({ symbols }) => !symbols.some(({ declaration }) => hidden.has(declaration)));
  }

  private isDocumented({ docs, symbols }: Item): boolean {
    return docs.length > 0 || this.overridden(symbols[0]).some((symbol) => this.docs.of(symbol).length > 0);
  }

  /** The virtual methods that a method overrides. Doxygen shows their docs when it has none. */
  private overridden({ declaration, home }: FbSymbol): FbSymbol[] {
    if (declaration.kind !== "procedure") return [];
    const types = new Set([home.owner]);
    for (const type of types) {
      const base = type?.declaration.kind === "structure" ? type.declaration.base : undefined;
      if (type !== undefined && base?.kind === "named") types.add(this.program.findType(base.name, type.declaration));
    }
    return [...types]
      .slice(1)
      .flatMap((type) => type?.members?.get(keyOf(declaration)) ?? [])
      .filter(
        ({ declaration: other }) =>
          other.kind === "procedure" &&
          other.modifiers.some((modifier) => modifier === "virtual" || modifier === "abstract") &&
          other.signature.parameters.length === declaration.signature.parameters.length,
      );
  }

  /** What is not public needs no docs, but those that it has must be right. */
  private parameterFindings(item: Item, isPublic: boolean): Finding[] {
    const { unknown, missing } = parameterFaultsOf(item, this.program, this.docs);
    return [
      ...unknown.map(({ doc, ...mention }) =>
        this.finding(
          item,
          "unknown-parameter",
          this.placeOfMention(doc, mention),
          (label) => `\\param ${mention.name} matches no parameter of ${label}`,
        ),
      ),
      ...(isPublic ? missing : []).map(({ name, position }) =>
        this.finding(
          item,
          "missing-parameter",
          placeOfParameter(item.place, position),
          (label) => `parameter ${name} of ${label} is not documented`,
        ),
      ),
    ];
  }

  /** A Property's getter and setter may share their docs, so only what never has a result counts. */
  private resultFindings(item: Item): Finding[] {
    const [{ declaration }] = item.symbols;
    if (declaration.kind !== "procedure" || !/^(?:sub|constructor|destructor)$/.test(declaration.form)) return [];
    return item.docs.flatMap((doc) =>
      commandsOf(doc.comment)
        .filter(({ command }) => command.result)
        .map((piece) =>
          this.finding(
            item,
            "returns-on-sub",
            this.placeOfMention(doc, { name: "", piece }),
            (label) => `\\${piece.name} describes a result, and ${label} has none`,
          ),
        ),
    );
  }

  private referenceFindings(others: OtherTargets): Finding[] {
    const targets = new Targets(this.program, others);
    const owners = new Map<CommentBlock, Item[]>();
    for (const item of this.items) for (const { comment } of item.docs) append(owners, comment.block, item);
    const found = (source: Source, offset: number, name: string, link: DeadLink): Finding => ({
      file: source.path,
      ...this.linesOf(source).positionOf(offset),
      rule: "unresolved-reference",
      name,
      message: `\\${link.piece.name} ${link.name} leads nowhere`,
    });
    const inComment = (module: Module, block: CommentBlock): Finding[] => {
      const items = owners.get(block) ?? [];
      // In a macro, a name may be made of its arguments.
      if (items.some(({ docs }) => docs.some(({ comment, inMacro }) => inMacro && comment.block === block))) return [];
      if (items.length === 0 && !libraryIn(this.program).showsFile(module)) return [];
      const symbols = items.map(({ symbols }) => symbols[0]);
      const places = symbols.map(({ members, home }) => ({ module, scope: members ?? home }));
      const name = symbols[0]?.path.join(".") ?? basename(module.source.path);
      return targets
        .deadLinksIn(block.text, [...places, this.docs.placeAt(block.start, module)])
        .map((link) => found(module.source, this.offsetOf(link.name, link.piece, block, module), name, link));
    };
    const inCode = this.modules.flatMap((module) =>
      this.docs
        .commentsOf(module)
        .placement.blocks.flatMap((block) => (block.role === "plain" ? [] : inComment(module, block))),
    );
    const inPages = others.pages.flatMap((page) =>
      targets
        .deadLinksIn(page.text, [undefined])
        .map((link) => found(page, page.text.indexOf(link.name, link.piece.start), basename(page.path), link)),
    );
    return [...inCode, ...inPages];
  }

  /** The name after a `\param`. Where the comment's text is not the source's, it is the start of the comment. */
  private placeOfMention({ module, comment }: Doc, { name, piece }: Mention): Place {
    const { block } = comment;
    if (piece === undefined || comment.convention !== "doxygen") return { module, offset: block.start };
    return { module, offset: this.offsetOf(name, piece, block, module) };
  }

  /** Where `name` stands after a command, or else the start of that line. For "" it is the command itself. */
  private offsetOf(name: string, piece: CommandPiece, block: CommentBlock, { source }: Module): number {
    const line = block.line + countLineBreaks(block.text.slice(0, piece.start));
    const [start, end] = [this.linesOf(source).startOf(line), this.linesOf(source).startOf(line + 1)];
    const at = source.text.indexOf(piece.text, start);
    if (at < 0 || at >= end) return start;
    return name === "" ? at : Math.max(at, source.text.indexOf(name, at + piece.head.length));
  }

  private finding(
    item: Item,
    rule: Finding["rule"],
    { module, offset }: Place,
    message: (label: string) => string,
  ): Finding {
    const [{ path, declaration }] = item.symbols;
    const kind = kindOf(declaration);
    const name = (kind === "Constructor" || kind === "Destructor" ? path.slice(0, -1) : path).join(".");
    return {
      file: module.source.path,
      ...this.linesOf(module.source).positionOf(offset),
      rule,
      name,
      message: message(`${kind} ${name}`),
    };
  }

  private linesOf(source: Source): Lines {
    return remembered(this.lines, source, () => new Lines(source.text));
  }
}

/** Finds what the docs of `modules` lack. With `plainComments`, an ordinary comment counts as documentation. */
export function check(
  modules: readonly Module[],
  program: Program,
  plainComments: boolean,
  others = NO_OTHER_TARGETS,
): CheckResult {
  const checker = new Checker(modules, program, plainComments);
  return { ...checker.coverage(), findings: checker.findings(others) };
}

/** The figures of `check` alone. */
export function coverageOf(modules: readonly Module[], program: Program, plainComments: boolean): Coverage {
  return new Checker(modules, program, plainComments).coverage();
}
