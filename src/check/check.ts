import { Lines } from "../source/source.js";
import type { FbSymbol, Program } from "../program/program.js";
import { keyOf } from "../program/scope.js";
import type { Declaration, Module } from "../parse/model.js";
import { isMarkedPrivate, type DocText } from "./doc-text.js";
import { hiddenIn } from "./hidden.js";
import { Items, parametersOf, type Item } from "./items.js";
import { parameterFaultsOf } from "./parameters.js";

export interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly rule: "undocumented" | "unknown-parameter" | "missing-parameter";
  /** The declaration's name, with its namespaces and types. */
  readonly name: string;
  readonly message: string;
}

export interface CheckResult {
  /** How many public declarations there are. */
  readonly total: number;
  readonly documented: number;
  /** A percentage, rounded down to one decimal. It is 100 when there is nothing to document. */
  readonly coverage: number;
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

class Checker {
  private readonly items: Items;
  private readonly lines = new Map<Module, Lines>();
  private readonly checked: ReadonlySet<Module>;

  constructor(
    private readonly modules: readonly Module[],
    private readonly program: Program,
    private readonly plainComments: boolean,
  ) {
    this.items = new Items(modules, program);
    this.checked = new Set(modules);
  }

  run(): CheckResult {
    const all = [...this.items.all].filter(({ docs }) => !docs.some(isMarkedPrivate));
    const homes = new Set(all.flatMap(({ symbols }) => symbols.map(({ module }) => module)));
    const hidden = new Set([...homes].flatMap(hiddenIn));
    const wanted = new Set(all.filter(({ symbols }) => !symbols.some(({ declaration }) => hidden.has(declaration))));
    const bare = [...wanted].filter((item) => !this.isDocumented(item));
    const findings = [
      ...bare.map((item) =>
        this.finding(item, "undocumented", this.placeOf(item), (label) => `${label} is not documented`),
      ),
      ...all.flatMap((item) => this.parameterFindings(item, wanted.has(item))),
    ];
    const order = new Map(this.modules.map(({ source }, index) => [source.path, index]));
    const rank = ({ file }: Finding): number => order.get(file) ?? order.size;
    findings.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
    const total = wanted.size;
    const documented = total - bare.length;
    return { total, documented, coverage: total === 0 ? 100 : Math.floor((documented * 1000) / total) / 10, findings };
  }

  private isDocumented(item: Item): boolean {
    const hasOwn = ({ docs, hasPlainComment }: Item): boolean =>
      docs.length > 0 || (this.plainComments && hasPlainComment);
    return hasOwn(item) || this.overridden(item.symbols[0]).some((symbol) => hasOwn(this.items.itemOf(symbol)));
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
    const { unknown, missing } = parameterFaultsOf(item, this.program);
    return [
      ...unknown.map(({ name, doc }) =>
        this.finding(
          item,
          "unknown-parameter",
          this.placeOfMention(doc, name),
          (label) => `\\param ${name} matches no parameter of ${label}`,
        ),
      ),
      ...(isPublic ? missing : []).map(({ name, position }) =>
        this.finding(
          item,
          "missing-parameter",
          this.placeOf(item, position),
          (label) => `parameter ${name} of ${label} is not documented`,
        ),
      ),
    ];
  }

  /** The item's name, or one of its parameters, in a file that is being checked. */
  private placeOf({ symbols }: Item, parameter = -1): [Module, number] {
    const { module, declaration } = symbols.find((symbol) => this.checked.has(symbol.module)) ?? symbols[0];
    return [module, parametersOf(declaration)[parameter]?.start ?? declaration.nameAt];
  }

  private placeOfMention({ module, line, text }: DocText, name: string): [Module, number] {
    const command = text.slice(0, text.indexOf(name, "\\param".length));
    const start = this.linesOf(module).startOf(line);
    const at = module.source.text.indexOf(command + name, start);
    return [module, at >= 0 && at < this.linesOf(module).startOf(line + 1) ? at + command.length : start];
  }

  private finding(
    item: Item,
    rule: Finding["rule"],
    [module, offset]: [Module, number],
    message: (label: string) => string,
  ): Finding {
    const [{ path, declaration }] = item.symbols;
    const kind = kindOf(declaration);
    const name = (kind === "Constructor" || kind === "Destructor" ? path.slice(0, -1) : path).join(".");
    return {
      file: module.source.path,
      ...this.linesOf(module).positionOf(offset),
      rule,
      name,
      message: message(`${kind} ${name}`),
    };
  }

  private linesOf(module: Module): Lines {
    const lines = this.lines.get(module) ?? new Lines(module.source.text);
    this.lines.set(module, lines);
    return lines;
  }
}

/** Finds what the docs of `modules` lack. With `plainComments`, an ordinary comment counts as documentation. */
export function check(modules: readonly Module[], program: Program, plainComments: boolean): CheckResult {
  return new Checker(modules, program, plainComments).run();
}
