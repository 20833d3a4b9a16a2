import { isIntrinsicDefine, KEYWORDS } from "../../lex/keywords.js";
import type { Declaration, Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { builtinTypes, pointerTo, VOID, type CType } from "./c-type.js";
import { evaluate, type Environment } from "./evaluate.js";
import { attempt, checkDepth, Inexpressible } from "./inexpressible.js";
import type { Macros } from "./macros.js";
import type { Target } from "./target.js";
import { toNumber, type Value } from "./values.js";

/** "waiting" has had no true branch yet, and "over" has had one, or cannot have one. */
type Branch = "active" | "waiting" | "over" | "undecided";

const DEFINED = /\bdefined\s*\(\s*([\w.]+)\s*\)/gi;

/** Takes the `#if` branches that fbc would take for one target. */
export class Conditions {
  private readonly branches: Branch[] = [];
  /** `#ifdef` sees every kind of name, and `#if` sees constants. */
  private readonly declared = new Map<string, Declaration>();
  /** Macros that a branch which could not be decided may have defined. */
  private readonly doubtful = new Set<string>();
  private readonly builtins: ReadonlyMap<string, CType>;

  constructor(
    private readonly macros: Macros,
    private readonly target: Target,
  ) {
    this.builtins = builtinTypes(target);
  }

  get active(): boolean {
    return (this.branches.at(-1) ?? "active") === "active";
  }

  /** Gives a function to call before each line of `module`. It learns the names on the lines passed. */
  follow(module: Module): (line: number) => void {
    const coming: Declaration[] = [];
    forEachDeclaration(module.members, (declaration, parents) => {
      if (declaration.kind !== "macro" && parents.every(({ kind }) => kind !== "structure")) coming.push(declaration);
    });
    coming.reverse();
    return (line) => {
      for (let next = coming.at(-1); next !== undefined && next.line < line; next = coming.at(-1)) {
        if (this.active) this.declared.set(next.name.toLowerCase(), next);
        coming.pop();
      }
    };
  }

  undefine(key: string): void {
    if (!this.macros.delete(key)) this.declared.delete(key);
  }

  /** False for a directive that is not about branches. Throws for a condition that cannot be decided, and takes no branch. */
  handle(directive: string, rest: string): boolean {
    const test = /^(else)?(?:if(n?def)?)?$/.exec(directive);
    if (directive === "endif") this.branches.pop();
    else if (test === null) {
      if (this.branches.includes("undecided") && /^(?:define|macro)$/.test(directive))
        this.doubtful.add(/\w+/.exec(rest)?.[0].toLowerCase() ?? "");
      return false;
    } else {
      if (test[1] === undefined) this.branches.push(this.active ? "waiting" : "over");
      this.branch(
        directive === "else"
          ? "-1"
          : test[2] === undefined
            ? rest
            : `${test[2] === "def" ? "" : "not "}defined(${/[\w.]+/.exec(rest)?.[0]})`,
      );
    }
    return true;
  }

  private branch(condition: string): void {
    const last = this.branches.length - 1;
    if (this.branches[last] === "active") this.branches[last] = "over";
    if (this.branches[last] !== "waiting") return;
    const holds = attempt(() => {
      const tested = condition.replace(DEFINED, (_, name: string) =>
        this.isDefined(name.toLowerCase()) ? "(-1)" : "0",
      );
      const value = this.valueOf(tested, 0);
      // A name that is not defined is read as text, which is false.
      return value.kind !== "text" && toNumber(value) !== 0;
    });
    this.branches[last] = holds instanceof Inexpressible ? "undecided" : holds ? "active" : "waiting";
    if (holds instanceof Inexpressible)
      throw new Inexpressible(`this condition cannot be decided, so its branches are left out: ${holds.message}`);
  }

  private isDefined(key: string): boolean {
    if (this.macros.has(key) || this.declared.has(key)) return true;
    if (this.doubtful.has(key) || key.includes("."))
      throw new Inexpressible(`it is not known whether ${key} is defined`);
    return (KEYWORDS.get(key)?.standing ?? "contextual") !== "contextual";
  }

  private valueOf(text: string, depth: number): Value {
    checkDepth(depth);
    const environment: Environment = {
      bits: this.target.bits,
      escapes: false,
      valueOf: (name) => this.named(name, depth),
      typeOf: (type) => {
        const known =
          type.pointers.length > 0
            ? pointerTo(VOID, this.target)
            : type.kind === "named" && !type.size && this.builtins.get(type.name);
        if (!known) throw new Inexpressible("it needs the size of a type");
        return known;
      },
    };
    return evaluate(this.macros.expand(text), environment);
  }

  private named(name: string, depth: number): Value | undefined {
    const key = name.toLowerCase();
    const declaration = this.declared.get(key);
    if (declaration?.kind === "variable" && declaration.storage === "const")
      return this.valueOf(declaration.value?.text ?? "", depth + 1);
    const undefinedName =
      declaration === undefined &&
      !/\./.test(key) &&
      !KEYWORDS.has(key) &&
      !isIntrinsicDefine(key) &&
      !this.doubtful.has(key);
    return undefinedName ? { kind: "text", value: name.toUpperCase(), wide: false } : undefined;
  }
}
