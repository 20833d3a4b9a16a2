// The one reader of what `\fn`, `\ref` and their kin name. Authors write it in three ways:
//   FreeBASIC   Function Box.Area(ByRef by As Vec) As Long     Operator Box.+=(n As Long)
//   pseudo-C    Function Long Box::Area(ByRef Vec by)          Operator Box::operator+=(Long n)
//   fbdoc       FUNCTION_AS_LONG Box::Area (BYREF_AS_VEC by)
import type { ProcedureForm } from "../parse/model.js";

/** A declaration as a comment names it. All of it is in lower case. */
export interface Reference {
  /** The namespaces and types before the name, outermost first. */
  readonly scopes: readonly string[];
  /** An operator's is its sign or word. A constructor's or destructor's is its type's. */
  readonly name: string;
  /** Where the comment says so. */
  readonly form: ProcedureForm | undefined;
  /** Absent without brackets. */
  readonly parameters: readonly WrittenType[] | undefined;
  /** The type after `As`, which tells a property's getter and the overloads of `Cast`. */
  readonly result: WrittenType | undefined;
}

/** What tells one overload's parameter from another's. */
export interface WrittenType {
  /** Without its namespaces. It may be the parameter's name, where only that is written. */
  readonly name: string;
  readonly pointers: number;
  readonly array: boolean;
  readonly constant: boolean;
}

/** No header is longer, and the patterns are slow on more. */
const LONGEST = 2000;

const FORM =
  /^(?:(?:declare|private|public|static|virtual|abstract|const) )*(sub|function|property|operator|constructor|destructor)(?= |_as_)/;
const OPERATOR_IN_C = /((?:\w+\.)*)\boperator(?!.*\boperator\b) ?(?![\w.]+\.)(\w+(?:=|\[\])?|[^\w\s(]+)/;
const OPERATOR_OF_TYPE = /((?:\w+\.)+|^(?=\W))(\w+(?:=|\[\])?|[^\w\s(]+)/;
/** Words that stand beside the name in a header, and are not it. */
const BESIDE_NAME = /(?: (?:cdecl|stdcall|pascal|overload|naked|export|alias|lib|byref))+ ?$/;

export function readReference(written: string): Reference | undefined {
  const text = written
    .slice(0, LONGEST)
    .toLowerCase()
    .replace(/"[^"]*"/g, "")
    .replace(/::|#(?=[a-z_~])/g, ".")
    .replace(/\s+/g, " ")
    .replace(/^ ?\.?/, "");
  const [head = "", list, tail = ""] = splitAtBrackets(text);
  const form = FORM.exec(head)?.[1] as ProcedureForm | undefined;
  const named = operatorIn(head, form) ?? nameIn(head, form);
  if (named === undefined) return undefined;
  const result = /(?:^| )as (.+)/.exec(tail)?.[1] ?? / as (.+)/.exec(head)?.[1];
  return {
    ...named,
    parameters: list === undefined ? undefined : parametersIn(list),
    result: result === undefined ? undefined : typeIn(result),
  };
}

type Named = Pick<Reference, "scopes" | "name" | "form">;

/** What stands before, inside and after the first pair of brackets. */
function splitAtBrackets(text: string): string[] {
  const open = text.indexOf("(");
  if (open < 0) return [text];
  const close = text.lastIndexOf(")");
  return close < open
    ? [text.slice(0, open)]
    : [text.slice(0, open), text.slice(open + 1, close), text.slice(close + 1)];
}

function partsOf(path: string): string[] {
  return path.split(".").filter((part) => part !== "");
}

function operatorIn(head: string, form: ProcedureForm | undefined): Named | undefined {
  const endsInSign = /(?:^|\.)[^\w\s~]+ ?$/.test(head);
  const [, scopes = "", name] =
    OPERATOR_IN_C.exec(head) ?? (form === "operator" || endsInSign ? OPERATOR_OF_TYPE.exec(head) : null) ?? [];
  return name === undefined ? undefined : { scopes: partsOf(scopes), name, form: "operator" };
}

function nameIn(head: string, form: ProcedureForm | undefined): Named | undefined {
  const bare = head
    .replace(/<.*>/, " ")
    .replace(/[[=;].*/, "")
    // In `Dim As Long count` the name comes last.
    .replace(/(?<!^(?:dim|const|static|extern|common|type)| shared) as .*/, "")
    .replace(BESIDE_NAME, "");
  const scopes = partsOf(/[\w.~]+(?=[ $%&!#]*$)/.exec(bare.slice(-300))?.[0] ?? "");
  const name = scopes.pop();
  if (name === undefined) return undefined;
  const owner = scopes.at(-1);
  if (owner !== undefined && (name === "constructor" || name === "destructor"))
    return { scopes, name: owner, form: name };
  const type = name.replace("~", "");
  const special = type !== name ? "destructor" : form === "constructor" || form === "destructor" ? form : undefined;
  if (special === undefined) return { scopes, name, form };
  return { scopes: owner === type ? scopes : [...scopes, type], name: type, form: special };
}

function parametersIn(list: string): WrittenType[] {
  if (/^ ?(?:void)? ?$/.test(list)) return [];
  // Commas inside brackets belong to an array, a default value or a procedure pointer.
  const flat = list.replace(/\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\]/g, "[]").replace(/<[^<>]*>/g, " ");
  return flat.split(",").map((parameter) => typeIn(parameter.replace(/=.*/, "")));
}

function typeIn(written: string): WrittenType {
  const spaced = written
    .replace(/\b(?:by(?:val|ref)_)?as_(const_)?/, " $1 ")
    .replace(/_(?=ptr|const\b)|(?<=const)_/g, " ");
  const type = spaced.replace(/^.*?\bas /, "").replace(/\bunsigned /, "u");
  const words = type.match(/[\w.]+/g)?.filter((word) => !/^(?:byval|byref|let)$/.test(word)) ?? [];
  const name = partsOf(words.find((word) => word !== "const") ?? "").at(-1) ?? "";
  const isProcedure = name === "sub" || name === "function";
  return {
    name,
    pointers: isProcedure ? 0 : words.filter((word) => word === "ptr" || word === "pointer").length,
    array: /\w[$%&!#]? ?\[\]/.test(written.replace(/\b(?:sub|function)\b.*/, "")),
    constant: words[0] === "const",
  };
}
