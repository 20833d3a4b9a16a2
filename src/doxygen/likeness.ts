// Compares the text of one of Doxygen's entries with a declaration. Both become lists of words, so it makes no
// difference whether the text is pseudo-C of any style, or a signature that an earlier repair wrote.
import type { DataType, Declaration, Parameter } from "../parse/model.js";
import { printDimension, printType } from "../parse/print.js";

/** An underscore parts words too, so the joined style and Doxygen's spacing make no difference. */
export function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replace(/~(?=\w)/, "destructor ")
      .match(/[a-z\d]+/g) ?? []
  );
}

/**
 * Whether the words can be this declaration rather than a namesake in C. They must have its built-in types, and
 * if `isStrict`, its other types too.
 */
export function fits(declaration: Declaration, shown: readonly string[], isStrict: boolean): boolean {
  const has = (...words: string[]): boolean => words.some((word) => shown.includes(word));
  const hasType = (type: DataType | undefined): boolean =>
    type?.kind !== "named" ||
    type.written !== undefined ||
    !(type.builtin || isStrict) ||
    has(...wordsOf(type.name).slice(-1));
  switch (declaration.kind) {
    case "procedure": {
      // The joined style has no word for a constructor.
      const hasForm =
        declaration.form === "constructor"
          ? !has("destructor", "struct", "union", "type") || has("constructor")
          : has(declaration.form);
      return hasForm && declaration.signature.parameters.every(({ type }) => hasType(type));
    }
    case "variable":
      return hasType(declaration.type) && shown[0] !== "define" && shown[0] !== "typedef";
    case "alias":
      return has("typedef", "type") && hasType(declaration.type);
    case "macro":
      return has("define", "macro");
    case "structure":
      return has("struct", "union", "type");
    case "enum":
    case "namespace":
      return has(declaration.kind);
    case "enumerator":
      return false;
  }
}

/** Enough to tell overloads apart, and it bounds the comparison. */
const MOST_WORDS = 300;

/** Higher when the declaration has more of the words, in order, and fewer others. */
export function likeness(declaration: Declaration, shown: readonly string[]): number {
  const words = shown.slice(0, MOST_WORDS);
  const scores = [true, false].map((typeFirst) => {
    const own = wordsOf(outlineOf(declaration, typeFirst)).slice(0, MOST_WORDS);
    return 2 * commonLength(own, words) - own.length;
  });
  return Math.max(...scores);
}

/** The words of a declaration in the order of C, or in that of FreeBASIC. */
function outlineOf(declaration: Declaration, typeFirst: boolean): string {
  const typed = (name: string, type: DataType | undefined): string => {
    const words = type === undefined ? "" : printType(type);
    return typeFirst ? `${words} ${name}` : `${name} ${words}`;
  };
  const parameter = ({ mode, name = "", type, defaultValue }: Parameter): string =>
    `${mode ?? ""} ${typed(name, type)} ${defaultValue?.text ?? ""}`;
  switch (declaration.kind) {
    case "procedure": {
      const { form, name, signature, modifiers } = declaration;
      const rest = `${name} ${signature.parameters.map(parameter).join(" ")}`;
      const constant = modifiers.includes("const") ? "const" : "";
      return typeFirst
        ? `${form} ${typed(rest, signature.result)} ${constant}`
        : `${constant} ${form} ${typed(rest, signature.result)}`;
    }
    case "variable": {
      const bounds = declaration.dimensions?.map(printDimension).join(" ") ?? "";
      return `${typed(`${declaration.name} ${bounds}`, declaration.type)} ${declaration.value?.text ?? ""}`;
    }
    case "alias":
      return `typedef ${typed(declaration.name, declaration.type)}`;
    case "macro":
      return `define ${declaration.name} ${declaration.parameters?.join(" ") ?? ""} ${declaration.value.text}`;
    case "enum":
      return `enum ${declaration.name} ${declaration.members.map((member) => ("name" in member ? member.name : "")).join(" ")}`;
    default:
      return declaration.name;
  }
}

/** The length of the longest common subsequence. */
function commonLength(first: readonly string[], second: readonly string[]): number {
  const row = new Uint16Array(second.length + 1);
  for (const word of first) {
    let diagonal = 0;
    for (let at = 1; at <= second.length; at++) {
      const above = row[at] ?? 0;
      row[at] = word === second[at - 1] ? diagonal + 1 : Math.max(above, row[at - 1] ?? 0);
      diagonal = above;
    }
  }
  return row[second.length] ?? 0;
}
