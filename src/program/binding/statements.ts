// The names and calls in each kind of statement that runs.
import { type Token, withKey } from "../../lex/token.js";
import { firstTokenOf, type Statement, type Tree } from "../../parse/tree.js";
import { call, callWith, isProperty } from "./calls.js";
import { apply, finish, referenceOf } from "./expressions.js";
import { construct, constructFrom, convert, destruct, noteAllocator } from "./lifetimes.js";
import type { Meanings } from "./meanings.js";
import { applyBinary, asPlainValue, assign } from "./operators.js";
import { accessorsAmong } from "../types/overloads.js";
import { operatorKey } from "../names/scope.js";
import { Callable, callableOf, structureOf, type ValueType, withPointers } from "../types/value-type.js";
import type { Value } from "./operand.js";

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** Whether the statement is the `Base(...)` of a constructor. */
export function constructsBase(statement: Statement): boolean {
  const target = statement.kind === "call" ? statement.target : undefined;
  const callee = target?.kind === "call" ? target.callee : target;
  return callee?.kind === "name" && (callee.word.key === "base" || callee.word.key === "constructor");
}

function resultTypeOf(meanings: Meanings): ValueType | undefined {
  return meanings.procedure && meanings.settle(callableOf(meanings.procedure).result);
}

function returnsReference({ procedure }: Meanings): boolean {
  return procedure !== undefined && callableOf(procedure).resultByRef;
}

/** `Function = value`, or the same with the function's own name. */
function namesResult({ procedure, lookup, place }: Meanings, target: Tree): boolean {
  if (target.kind !== "name" || procedure === undefined || callableOf(procedure).result === undefined) return false;
  const { key, name } = target.word;
  if (key === "function" || key === "operator" || key === "property") return true;
  return (
    name === procedure.declaration.name.toLowerCase() &&
    lookup.find(name, "value", place)[0]?.declaration.kind !== "variable"
  );
}

function bindAssignment(meanings: Meanings, { target, operator, value }: Of<"assign">): void {
  if (namesResult(meanings, target)) {
    const type = resultTypeOf(meanings);
    const result = meanings.valueOf(value, type);
    if (!returnsReference(meanings)) assign(meanings, operator, { type }, result);
    return;
  }
  const indexes = target.kind === "call" ? target.args : [];
  const named = referenceOf(meanings, target.kind === "call" ? target.callee : target);
  const setters = isProperty(named) ? accessorsAmong(named.overloads ?? [], true) : [];
  if (setters.length === 0) {
    const left = target.kind === "call" ? apply(meanings, named, indexes) : finish(meanings, named);
    return assign(meanings, operator, left, meanings.valueOf(value, left.type));
  }
  const [only] = setters.length === 1 ? setters : [];
  const keys = indexes.map((index) => meanings.valueOf(index));
  let assigned = meanings.valueOf(value, only && meanings.settle(callableOf(only).formals.at(-1)?.type));
  if (operator.key !== "=" && operator.key !== "=>")
    assigned = applyBinary(meanings, operator, call(meanings, named, indexes), assigned);
  callWith(meanings, named.word as Token, setters, [...keys, assigned]);
}

function bindCall(meanings: Meanings, { target, args }: Of<"call">): void {
  const [callee, given] = target.kind === "call" && args.length === 0 ? [target.callee, target.args] : [target, args];
  if (callee.kind === "name" && callee.word.key === "base")
    return construct(meanings, callee.word, meanings.self?.base?.type, given, "call");
  const value = referenceOf(meanings, callee);
  const isCallable = value.overloads !== undefined || value.isOpen === true || value.type?.base instanceof Callable;
  if (isCallable || callee !== target) apply(meanings, value, given);
  else for (const argument of given) meanings.valueOf(argument);
}

/** A Type can be the counter of a loop. With `Step`, each of its three operators takes one more parameter. */
function bindLoop(meanings: Meanings, { keyword, bounds }: Of<"for">, counter: Value, isDeclared: boolean): void {
  const { type } = counter;
  bounds.forEach((bound, index) => {
    const value = meanings.valueOf(bound, type);
    if (index === 0 && !isDeclared) assign(meanings, withKey(keyword, "="), counter, value);
    else constructFrom(meanings, firstTokenOf(bound) ?? keyword, type, value);
  });
  destruct(meanings, keyword, type);
  for (const sign of ["for", "step", "next"]) {
    const count = Number(bounds.length > 2) + Number(sign === "next");
    const operators = structureOf(type)?.members?.get(operatorKey(sign)) ?? [];
    const operator = operators.find((symbol) => callableOf(symbol).formals.length === count);
    if (operator !== undefined) meanings.note(keyword, operator, sign === "for" ? "call" : "implied");
  }
}

/** `declare` is for the counter that a `For` declares, and gives its type. */
export function bindStatement(
  meanings: Meanings,
  statement: Statement,
  declare: (loop: Of<"for">) => ValueType | undefined,
): void {
  switch (statement.kind) {
    case "assign":
      return bindAssignment(meanings, statement);
    case "call":
      return bindCall(meanings, statement);
    case "test":
      for (const tree of statement.values) {
        const [value, at] = [meanings.valueOf(tree), firstTokenOf(tree)];
        if (at !== undefined) asPlainValue(meanings, at, value);
      }
      return;
    case "with": {
      const [subject, at] = [meanings.valueOf(statement.subject), firstTokenOf(statement.subject)];
      meanings.subject = { type: subject.type };
      if (subject.isFresh === true && at !== undefined) destruct(meanings, at, subject.type);
      return;
    }
    case "return": {
      const type = resultTypeOf(meanings);
      const value = meanings.valueOf(statement.value, type);
      if (value.isAbsent === true) return;
      return returnsReference(meanings)
        ? convert(meanings, statement.keyword, value, type)
        : constructFrom(meanings, statement.keyword, type, value);
    }
    case "delete": {
      const type = withPointers(meanings.valueOf(statement.value).type, -1);
      destruct(meanings, statement.keyword, type);
      return noteAllocator(meanings, statement.keyword, type, statement.many);
    }
    case "for": {
      const isDeclared = statement.type !== undefined;
      return bindLoop(
        meanings,
        statement,
        isDeclared ? { type: declare(statement) } : meanings.valueOf(statement.counter),
        isDeclared,
      );
    }
  }
}
