import { Lines } from "../../source/source.js";
import { configure, type ConfigurationOptions } from "../../preprocess/configuration.js";
import type { Enum, Expression, Macro, Member, Module, Procedure, Structure, Variable } from "../../parse/model.js";
import { cNameOf } from "../../program/spelling/c-names.js";
import type { EmitContext } from "../emitter.js";
import { cTextOf, type CValue } from "../exact/c-value.js";
import { LineWriter } from "../line-writer.js";
import { commentPieces, EXTRA_LINE, type PlacedText } from "./comment-pieces.js";
import { noteComment } from "./comments.js";
import { Declarators } from "./declarators.js";
import { Expressions } from "./expressions.js";

export interface RealCOptions extends ConfigurationOptions {
  /** Start each line of a doc comment with `* `, as gtk-doc wants. */
  readonly asterisks?: boolean | undefined;
}

/** Marks the place of the parameters, each of which keeps its own line. */
const PARAMETERS = "\0";

/** The declarations of a file with C's own types, each on its source line, and its doc comments. */
export function writeRealC(module: Module, context: EmitContext, options: RealCOptions): string {
  const { pieces } = new Declarations(module, context, new Expressions(configure(options)));
  const all = [...pieces, ...commentPieces(module, options.asterisks === true)].sort((a, b) => a.start - b.start);
  const lastCloser = all.findLastIndex(({ raw, text }) => raw && text.includes("*/"));
  const source = module.source.text;
  const writer = new LineWriter(source);
  const lines = new Lines(source);
  const indentOf = (line: number): string =>
    /^[ \t]*/.exec(source.slice(lines.startOf(line), lines.startOf(line + 1)))?.[0] ?? "";
  let hidden = false;
  all.forEach(({ line, text, raw = false }, index) => {
    // Hand-written C hides code between `'&/*` and `'&*/`. A doc comment in there would end the hiding early.
    const opens = raw && text.lastIndexOf("/*") > text.lastIndexOf("*/");
    if (line === writer.line && !hidden && all[index - 1]?.text.endsWith("(") === true) writer.append(text);
    else if (opens ? index < lastCloser : raw || !hidden)
      writer.put(line, writer.startsLine(line) ? indentOf(line) + text : text);
    if (raw) hidden = opens ? index < lastCloser : hidden && !text.includes("*/");
  });
  return writer.finish().replaceAll(EXTRA_LINE, "\n");
}

const TYPE_OF_VALUE: Readonly<Partial<Record<CValue["kind"], string>>> = {
  real: "double ",
  text: "char *",
  boolean: "bool ",
};

class Declarations {
  readonly pieces: PlacedText[] = [];

  private readonly declarators: Declarators;

  constructor(
    module: Module,
    context: EmitContext,
    private readonly expressions: Expressions,
  ) {
    this.declarators = new Declarators(module.dialect, context, expressions);
    this.members(module.members, false);
  }

  private members(members: readonly Member[], inType: boolean): void {
    let access = "public";
    for (const member of members) {
      if (inType && "access" in member && member.kind !== "macro" && member.access !== access) {
        access = member.access;
        this.put(member, `/*< ${access} >*/`);
      }
      this.member(member, inType);
    }
  }

  private member(member: Member, inType: boolean): void {
    switch (member.kind) {
      case "include":
        return this.put(
          member,
          `#include "${member.path
            .replaceAll("\\", "/")
            .replace(/\.bi$/i, ".h")
            .replace(/\.bas$/i, ".c")}"`,
        );
      case "namespace":
        return this.members(member.members, false);
      case "structure":
      case "enum":
        return this.block(member, inType);
      case "enumerator":
        return this.put(member, `${member.name}${this.initializer(member.value)},`);
      case "alias":
        return this.put(member, `typedef ${this.declarators.declare(member.type, member.name, member)};`);
      case "procedure":
        return this.procedure(member, inType);
      case "variable":
        return this.variable(member, inType);
      case "macro":
        return this.macro(member);
    }
  }

  private block(block: Structure | Enum, inType: boolean): void {
    const { name, body } = block;
    const keyword = block.kind === "enum" ? "enum" : block.form === "union" ? "union" : "struct";
    const typedef = name !== "" && !inType;
    const base =
      block.kind === "structure" && block.base ? ` ${this.declarators.declare(block.base, "base", block)};` : "";
    this.put(block, `${typedef ? "typedef " : ""}${keyword} ${name === "" ? "" : `${name} `}{${base}`);
    this.members(block.members, block.kind === "structure");
    this.put({ start: body.end, line: body.endLine }, typedef ? `} ${name};` : "};");
  }

  /** A method is a pointer to a function, which is the nearest that a `struct` has. */
  private procedure(procedure: Procedure, inType: boolean): void {
    const { signature, body, access } = procedure;
    const { parameters } = signature;
    const name = inType ? `(*${cNameOf(procedure)})` : cNameOf(procedure);
    const [before = "", after = ""] = this.declarators
      .function(signature, name, PARAMETERS, procedure)
      .split(PARAMETERS);
    const closer = `${after}${body === undefined ? ";" : " {"}`;
    this.put(
      procedure,
      `${access === "private" && !inType ? "static " : ""}${before}${parameters.length === 0 ? `void${closer}` : ""}`,
    );
    parameters.forEach((parameter, index) => {
      this.put(
        parameter,
        this.declarators.parameter(parameter, procedure) + (index === parameters.length - 1 ? closer : ","),
      );
    });
    if (body !== undefined) this.put({ start: body.end, line: body.endLine }, "}");
  }

  private variable(variable: Variable, inType: boolean): void {
    const { type, storage, dimensions, bits, value } = variable;
    const name = `${variable.byRef ? "*" : ""}${cNameOf(variable)}${dimensions === undefined ? "" : this.declarators.bounds(dimensions)}`;
    const inferred = (): string =>
      `${TYPE_OF_VALUE[this.expressions.translate(value?.text ?? "")?.kind ?? "whole"] ?? "int "}${name}`;
    const declaration = type === undefined ? inferred() : this.declarators.declare(type, name, variable);
    const word = { const: "const ", static: "static ", extern: "extern ", common: "extern " }[storage as string] ?? "";
    const width = bits === undefined ? "" : ` : ${this.declarators.count(bits.text)}`;
    const initializer = inType && storage !== "const" ? "" : this.initializer(value);
    this.put(variable, `${declaration.startsWith(word) ? "" : word}${declaration}${width}${initializer};`);
  }

  private macro(macro: Macro): void {
    const { name, parameters, value, form, guard, made } = macro;
    // A directive needs a line to itself, and the use of a macro has one line for all that it makes.
    if (guard || made !== undefined) return;
    const translated = form === "define" ? this.expressions.translate(value.text, parameters) : undefined;
    const body =
      value.text === "" ? "" : ` ${translated === undefined ? noteComment(value.text) : cTextOf(translated)}`;
    const list = parameters?.map((parameter) => (parameter.endsWith("...") ? "..." : parameter)).join(", ");
    this.put(macro, `#define ${name}${list === undefined ? "" : `(${list})`}${body}`);
  }

  private initializer(value: Expression | undefined): string {
    if (value === undefined) return "";
    const translated = /^any$/i.test(value.text) ? undefined : this.expressions.translate(value.text);
    return translated === undefined ? ` ${noteComment(`= ${value.text}`)}` : ` = ${cTextOf(translated)}`;
  }

  private put({ start, line }: Pick<PlacedText, "start" | "line">, text: string): void {
    // What one use of a macro makes has the offsets of that use, and must stay in the order in which it was made.
    this.pieces.push({ start: Math.max(start, this.pieces.at(-1)?.start ?? 0), line, text });
  }
}
