import { REAL_NAMES } from "../../program/spelling/doxygen-names.js";
import type { Program } from "../../program/program.js";
import type { Place } from "../../program/names/scope.js";
import { spell } from "../../lex/keywords.js";
import type { DataType, Parameter, Procedure, Signature } from "../../parse/model.js";
import { asWritten, conventionOf, modeOf, pointerWords, type Spelling, typeName } from "./spelling.js";

/** fbdoc's spelling, one word for each type: `FUNCTION_AS_SHORT abc (BYVAL_AS_INTEGER xyz)`. */
export class Joined implements Spelling {
  readonly gap = " ";

  constructor(
    private readonly program: Program,
    readonly names = REAL_NAMES,
  ) {}

  type(given: DataType, place: Place): string {
    const type = asWritten(given);
    const keywords = (words: string): string => inCaseOf(place, words.trim().replaceAll(" ", "_"));
    let bare: string;
    if (type.kind === "procedure")
      bare = this.signature(type.signature.result === undefined ? "sub" : "function", type.signature, place);
    else if (type.kind === "typeof") bare = keywords("TypeOf");
    else bare = type.builtin ? keywords(type.name) : typeName(this.program, this.names, type, place).replace(/<.*/, "");
    return [type.constant ? keywords("Const") : "", bare, keywords(pointerWords(type))]
      .filter((part) => part !== "")
      .join("_");
  }

  head({ form, signature }: Procedure, place: Place): string {
    return form === "constructor" || form === "destructor" ? "" : this.signature(form, signature, place);
  }

  parameter(parameter: Parameter, type: DataType, place: Place): string {
    return `${inCaseOf(place, [...modeOf(parameter), "As"].join("_"))}_${this.type(type, place)}`;
  }

  private signature(form: string, signature: Signature, place: Place): string {
    const { resultByRef, result } = signature;
    const keywords = [spell(form), conventionOf(signature), resultByRef ? "ByRef" : undefined, result && "As"].filter(
      (word) => word !== undefined,
    );
    return inCaseOf(place, keywords.join("_")) + (result === undefined ? "" : `_${this.type(result, place)}`);
  }
}

const samples = new WeakMap<Place["module"], string>();

/** Keywords take the case that the file's first declaration has. */
function inCaseOf({ module }: Place, keywords: string): string {
  let sample = samples.get(module);
  if (sample === undefined) {
    sample =
      /^[ \t]*(declare|sub|function|type|dim|const|extern|private|public)\b/im.exec(module.source.text)?.[1] ?? "A";
    samples.set(module, sample);
  }
  if (sample === sample.toUpperCase()) return keywords.toUpperCase();
  return sample === sample.toLowerCase() ? keywords.toLowerCase() : keywords;
}
