import type { Token } from "../../lex/token.js";
import type { Parameter, Procedure, Variable } from "../../parse/model.js";
import type { Statement } from "../../parse/tree.js";
import type { Conditions } from "../../preprocess/conditions.js";
import { LIMITS } from "../../source/limits.js";
import type { Meanings } from "./meanings.js";
import { FbSymbol, type Place, Scope } from "../names/scope.js";
import { callableOf, type ValueType } from "../types/value-type.js";
import type { Value } from "./operand.js";

interface Block {
  /** What to go back to at its end. */
  readonly place: Place;
  readonly subject: Value | undefined;
  readonly scoped: boolean;
}

/** A parameter or the counter of a loop, as the variable that it is to the code. */
function variableFor(name: string, { start, end, line }: Token | Parameter, rank?: number): Variable {
  const any = { lower: undefined, upper: { start, end, line, text: "Any" } };
  const dimensions = rank === undefined ? undefined : Array.from({ length: rank }, () => any);
  const absent = {
    condition: undefined,
    alias: undefined,
    linkage: undefined,
    library: undefined,
    type: undefined,
    bits: undefined,
    value: undefined,
  };
  return {
    kind: "variable",
    start,
    end,
    line,
    name,
    nameAt: start,
    access: "public",
    qualifier: "",
    storage: "dim",
    shared: false,
    byRef: false,
    dimensions,
    ...absent,
  };
}

/** The scopes of the open blocks of code. A block gets one only when it declares something, so that lookups stay short. */
export class Locals {
  private blocks: Block[] = [];

  constructor(
    private readonly meanings: Meanings,
    private readonly conditions: Conditions,
  ) {}

  get inBlock(): boolean {
    return this.blocks.some(({ scoped }) => scoped);
  }

  open(scoped: boolean): void {
    const { place, subject } = this.meanings;
    this.blocks.push({ place, subject, scoped });
  }

  close(): void {
    const { meanings } = this;
    const block = this.blocks.pop();
    // What follows a block at module level is declared for the whole file again, in any dialect.
    if (block !== undefined && (block.scoped || this.blocks.length === 0)) meanings.place = block.place;
    meanings.subject = block?.subject;
  }

  scopeToDeclareIn(): Scope {
    const { meanings } = this;
    const { place } = meanings;
    const block = this.blocks.findLast(({ scoped }) => scoped);
    // In the older dialects a variable of a block outlives it, but is in the docs only if it has a comment.
    const needsScope =
      block === undefined ? this.blocks.length > 0 && !place.scope.local : block.place.scope === place.scope;
    if (needsScope && (this.blocks.length < LIMITS.nesting || !place.scope.local))
      meanings.place = { ...place, scope: new Scope(place.scope.identities, place.scope, undefined, true) };
    return meanings.place.scope;
  }

  /** Runs `rule` for the inside of a Type, which is no part of the blocks around it. */
  apart<T>(rule: () => T): T {
    const { blocks } = this;
    this.blocks = [];
    try {
      return rule();
    } finally {
      this.blocks = blocks;
    }
  }

  withParameters<T>(symbol: FbSymbol, { signature }: Procedure, rule: () => T): T {
    const { meanings } = this;
    const { place } = meanings;
    meanings.place = { ...place, scope: new Scope(place.scope.identities, place.scope, undefined, true) };
    const { formals } = callableOf(symbol);
    signature.parameters.forEach((parameter, index) => {
      if (parameter.name !== undefined)
        this.add(variableFor(parameter.name, parameter, parameter.rank), formals[index]?.type);
    });
    return this.apart(rule);
  }

  declareCounter({ counter, type: written }: Extract<Statement, { kind: "for" }>): ValueType | undefined {
    const type = written && this.meanings.settle(this.meanings.resolve(written));
    this.scopeToDeclareIn();
    if (counter.kind === "name") this.add(variableFor(counter.word.name, counter.word), type);
    return type;
  }

  private add(variable: Variable, type: ValueType | undefined): void {
    const { module, scope } = this.meanings.place;
    scope.add(Object.assign(new FbSymbol(variable, module, scope, this.conditions.branch), { type }));
  }
}
