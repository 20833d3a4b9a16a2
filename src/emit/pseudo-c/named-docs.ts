import { append } from "../../source/lists.js";
import { doxygenPathOf } from "../../program/doxygen-names.js";
import type { FbSymbol, Program } from "../../program/program.js";
import type { Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { Joined } from "./joined.js";
import { prototypeOf } from "./prototype.js";
import type { Spelling } from "./spelling.js";

const COMMAND = /(?<![\w\\@`])([\\@])(fn|var|typedef|property)[ \t]+([^\n]*)/g;
const VERBATIM = /([\\@](?:code|verbatim)\b[^]*?(?:[\\@]end(?:code|verbatim)|$))/;

/** The types of a parameter list, without names, defaults, blanks or case. */
function typesIn(parameters: readonly string[]): string {
  return parameters.map((parameter) => /\w*/.exec(parameter.trim())?.[0].toLowerCase()).join();
}

/** Rewrites `\fn` and `\var` lines, in fbdoc's spelling or in FreeBASIC, so that Doxygen finds what they name. */
export class NamedDocs {
  private byName: Map<string, FbSymbol[]> | undefined;

  constructor(
    private readonly module: Module,
    private readonly program: Program,
    private readonly spelling: Spelling,
  ) {}

  rewrite(text: string): string {
    if (!/[\\@](?:fn|var|typedef|property)[ \t]/.test(text)) return text;
    const rewriteLine = (line: string, mark: string, command: string, prototype: string): string => {
      const symbol = this.find(prototype.slice(0, 2000), command);
      if (symbol === undefined) return line;
      const { kind } = symbol.declaration;
      if (kind !== "procedure") return `${mark}${kind === "alias" ? "typedef" : "var"} ${doxygenPathOf(symbol)}`;
      const { opening, parameters, closing } = prototypeOf(this.program, this.spelling, symbol, undefined);
      return `${mark}fn ${opening}${parameters.map((parameter) => parameter.replace(/ = .*/, "")).join(", ")}${closing}`;
    };
    return text
      .split(VERBATIM)
      .map((part, index) => (index % 2 === 0 ? part.replace(COMMAND, rewriteLine) : part))
      .join("");
  }

  private find(prototype: string, command: string): FbSymbol | undefined {
    const [before = "", ...rest] = prototype.split("(");
    const names = before.replace(/\sas\s.*/i, "").match(/~?\w+(?:(?:::|\.)~?\w+)*/g) ?? [];
    const found =
      names
        .reverse()
        .map((name) => this.named(name))
        .find((symbols) => symbols.length > 0) ?? [];
    const fitting = found.filter(({ declaration }) => (declaration.kind === "procedure") === (command === "fn"));
    const symbols = fitting.length > 0 ? fitting : found;
    if (symbols.length < 2) return symbols[0];
    const list = rest.join("(").replace(/\)[^)]*$/, "");
    const written = list.trim() === "" ? [] : list.replace(/"[^"]*"|\([^()]*\)/g, "").split(",");
    const joined = new Joined(this.program);
    const parametersOf = (symbol: FbSymbol): readonly string[] =>
      symbol.declaration.kind === "procedure" ? prototypeOf(this.program, joined, symbol, undefined).parameters : [];
    const sameCount = symbols.filter((symbol) => parametersOf(symbol).length === written.length);
    const exact = sameCount.find((symbol) => typesIn(parametersOf(symbol)) === typesIn(written));
    // A line that fits several overloads equally is left for Doxygen to match.
    const candidates = sameCount.length > 0 ? sameCount : symbols;
    return exact ?? (candidates.every(({ primary }) => primary === candidates[0]?.primary) ? candidates[0] : undefined);
  }

  /** The declarations of this file whose path ends in `name`, or else what the name means in the project. */
  private named(name: string): readonly FbSymbol[] {
    const path = name.toLowerCase().replaceAll(".", "::");
    const pathOf = (symbol: FbSymbol): string => `::${doxygenPathOf(symbol).toLowerCase()}`;
    const own = (this.index().get(path.replace(/.*[:~]/, "")) ?? []).filter((symbol) =>
      pathOf(symbol).endsWith(`::${path}`),
    );
    const whole = own.filter((symbol) => pathOf(symbol) === `::${path}`);
    if (own.length > 0) return whole.length > 0 ? whole : own;
    const symbol = this.program.lookup.findPath(name.replaceAll("::", "."), "value", {
      module: this.module,
      scope: this.program.globalScope,
    });
    return symbol !== undefined && isNamed(symbol) ? this.program.entries.namesakesOf(symbol).filter(isNamed) : [];
  }

  private index(): Map<string, FbSymbol[]> {
    if (this.byName !== undefined) return this.byName;
    const byName = new Map<string, FbSymbol[]>();
    forEachDeclaration(this.module.members, (declaration) => {
      const symbol = this.program.symbolOf(declaration);
      const key = declaration.name.toLowerCase();
      if (isNamed(symbol)) append(byName, key, symbol);
    });
    return (this.byName = byName);
  }
}

function isNamed({ declaration: { kind } }: FbSymbol): boolean {
  return kind === "procedure" || kind === "variable" || kind === "alias" || kind === "enumerator";
}
