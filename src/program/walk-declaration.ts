import type { Declaration, Variable } from "../parse/model.js";
import type { Meanings } from "./meanings.js";
import { data, UNKNOWN, type Value } from "./value.js";
import { walkType } from "./walk-type.js";

/** Notes the names in a variable's declaration, and the constructor and destructor that it implies. */
export function walkVariable(meanings: Meanings, variable: Variable): Value {
  const { line, storage, dimensions, byRef } = variable;
  for (const { lower, upper } of dimensions ?? []) {
    meanings.walk(lower);
    meanings.walk(upper);
  }
  meanings.walk(variable.bits);
  walkType(meanings, variable.type, line);
  const value = meanings.walk(variable.value);
  const type = variable.type === undefined ? meanings.typeOf(value ?? UNKNOWN) : meanings.resolve(variable.type);
  const isMember =
    storage === "field" ||
    (storage === "static" &&
      meanings.place.scope.owner?.declaration.kind === "structure" &&
      !meanings.place.inProcedure);
  if (!byRef && !isMember && storage !== "extern" && storage !== "const") {
    const at = { start: variable.nameAt, end: variable.nameAt, line };
    const text = variable.value?.text ?? "";
    // The bounds of `Dim a(Any)` and `Dim a()` make no elements yet.
    const empty = dimensions !== undefined && /^(?:any)?$/i.test(dimensions[0]?.upper.text ?? "");
    if (value === undefined && !empty) meanings.construct(at, type, []);
    else if (/^(?:type\s*)?\(/i.test(text)) meanings.construct(at, type, argumentsIn(text));
    else if (value !== undefined && meanings.typeOf(value) !== undefined) meanings.construct(at, type, [value]);
    meanings.destruct(at, type);
  }
  return data(type, dimensions !== undefined);
}

/** As many unknown values as `Type(a, b)` has arguments. */
function argumentsIn(text: string): Value[] {
  const args: Value[] = /\(\s*\)$/.test(text) && text.indexOf("(") === text.lastIndexOf("(") ? [] : [UNKNOWN];
  let depth = 0;
  for (const [mark] of text.matchAll(/"[^"]*"|[(){},]/g)) {
    if (mark === "(" || mark === "{") depth++;
    else if (mark === ")" || mark === "}") depth--;
    else if (mark === "," && depth === 1) args.push(UNKNOWN);
  }
  return args;
}

/** Notes the names that a declaration uses, but not those of its members or body. */
export function walkDeclaration(meanings: Meanings, declaration: Declaration): void {
  const { line } = declaration;
  if (declaration.kind === "variable") walkVariable(meanings, declaration);
  else if (declaration.kind === "alias") walkType(meanings, declaration.type, line);
  else if (declaration.kind === "enumerator") meanings.walk(declaration.value);
  else if (declaration.kind === "structure") walkType(meanings, declaration.base, line);
  else if (declaration.kind === "procedure") {
    for (const parameter of declaration.signature.parameters) {
      walkType(meanings, parameter.type, parameter.line);
      meanings.walk(parameter.defaultValue);
    }
    walkType(meanings, declaration.signature.result, line);
  }
}
