import { recased, type KeywordCase } from "../../highlight/lines.js";
import type { FbSymbol } from "../../program/program.js";
import { KEYWORDS, spell } from "../../lex/keywords.js";
import type { DataType, Declaration, Enum, Expression, Parameter, Procedure, Variable } from "../../parse/model.js";
import { printDimension, printParameter, printSignature, printType } from "../../parse/print.js";
import type { Part, Address } from "../formats/format.js";
import type { Referent } from "../project/sources.js";
import { signatureAsWritten, typeAsWritten } from "./as-written.js";

/** Where a word leads: to what the referent's docs turn out to be in a format, or else to the target. */
export interface Destination {
  readonly referent?: Referent | undefined;
  readonly target?: Address | undefined;
}

export type LoosePart = Part & Destination;

export interface SignatureOptions {
  /** Whether the initial value, or the text of a macro, is part of the line. */
  readonly withValue: boolean;
  /** How many members of an enum stand in a line; 0 for none at all. */
  readonly membersPerLine: number;
  readonly keywordCase: KeywordCase | undefined;
  /** The procedure with a body that belongs to a `Declare`. */
  readonly definition: Declaration | undefined;
  /** False for what the docs leave out. */
  readonly shows: (member: Declaration) => boolean;
  /** Where a piece of text leads as a whole. */
  readonly meanings: ReadonlyMap<string, Referent>;
  /** Where a word leads. `path` has the qualifiers that are written before it. */
  readonly destinationOf: (path: string) => Destination | undefined;
}

/** A signature as plain text, around its name. */
interface Outline {
  readonly lead: readonly (string | false)[];
  readonly head?: string;
  readonly parameters?: readonly string[];
  readonly tail?: string;
}

/** The name goes before `head`. */
export interface UnnamedSignature {
  readonly lead: readonly LoosePart[];
  readonly head: readonly LoosePart[];
  readonly parameters: readonly (readonly LoosePart[])[];
  readonly tail: readonly LoosePart[];
  readonly members: readonly (readonly LoosePart[])[];
}

/** A declaration as FreeBASIC, in parts that carry its links. */
export function signatureOf(symbol: FbSymbol, options: SignatureOptions): UnnamedSignature {
  const { declaration } = symbol;
  const { lead, head = "", parameters = [], tail = "" } = outlineOf(symbol, options);
  const parts = (text: string): LoosePart[] => partsIn(text, options);
  const isMacro = declaration.kind === "macro";
  return {
    lead: parts(lead.filter((word) => word !== false).join(" ")),
    head: parts(head),
    parameters: parameters.map((text, index) => [
      ...(isMacro ? [{ text, role: "parameter" as const }] : parts(text)),
      ...(index < parameters.length - 1 ? [{ text: ", " }] : []),
    ]),
    tail: parts(tail),
    members: declaration.kind === "enum" ? memberLines(declaration, options).map(parts) : [],
  };
}

export function valueOf(declaration: Declaration): Expression | undefined {
  return "value" in declaration && declaration.value?.text !== "" ? declaration.value : undefined;
}

function shownType(type: DataType, { made }: Declaration): string {
  return printType(made === undefined ? typeAsWritten(type) : type);
}

function shownSignature({ signature, made }: Procedure): Procedure["signature"] {
  return made === undefined ? signatureAsWritten(signature) : signature;
}

function outlineOf(symbol: FbSymbol, { withValue, definition, shows }: SignatureOptions): Outline {
  const { declaration } = symbol;
  const value = withValue ? valueOf(declaration)?.text : undefined;
  const assigned = value === undefined ? "" : ` = ${value}`;
  switch (declaration.kind) {
    case "procedure":
      return procedureOutline(declaration, symbol, definition);
    case "variable":
      return variableOutline(declaration, assigned);
    case "alias":
      return { lead: ["Type"], tail: ` As ${shownType(declaration.type, declaration)}` };
    case "structure": {
      const { form, packing } = declaration;
      let { base } = declaration;
      // In place of a base that the docs leave out stands what that extends.
      for (
        let type = symbol.base;
        type?.listed && type.declaration.kind === "structure" && !shows(type.declaration);
        type = type.base
      )
        base = type.declaration.base;
      const tail =
        (base === undefined ? "" : ` Extends ${shownType(base, declaration)}`) +
        (packing === undefined ? "" : ` Field = ${packing.text}`);
      return { lead: [spell(form)], tail };
    }
    case "enum":
      return { lead: ["Enum"], tail: declaration.explicit ? " Explicit" : "" };
    case "enumerator":
      return { lead: [], tail: assigned };
    case "namespace":
      return { lead: ["Namespace"] };
    case "macro": {
      const { form, parameters } = declaration;
      const text = value === undefined ? "" : ` ${value}`;
      return parameters === undefined
        ? { lead: [`#${form}`], tail: text }
        : { lead: [`#${form}`], head: "(", parameters, tail: `)${text}` };
    }
  }
}

/** A definition need not repeat what its `Declare` says, and a `Declare` need not name its parameters. */
function procedureOutline(shown: Procedure, { primary }: FbSymbol, definition: Declaration | undefined): Outline {
  const declared = primary.declaration.kind === "procedure" ? primary.declaration : shown;
  const { form, alias = shown.alias, library = shown.library, writtenPrefix = shown.writtenPrefix } = declared;
  const [own, signature] = [shownSignature(shown), shownSignature(declared)];
  const has = (modifier: Procedure["modifiers"][number]): boolean =>
    declared.modifiers.includes(modifier) || shown.modifiers.includes(modifier);
  const parameters = own.parameters.map((parameter, index): Parameter => {
    const { mode, defaultValue } = signature.parameters[index] ?? parameter;
    return {
      ...parameter,
      name:
        parameter.name ?? (definition?.kind === "procedure" ? definition.signature.parameters[index]?.name : undefined),
      mode: parameter.mode ?? mode,
      defaultValue: parameter.defaultValue ?? defaultValue,
    };
  });
  const convention = signature.convention ?? own.convention;
  const before =
    (convention === undefined ? "" : ` ${convention}`) +
    (library === undefined ? "" : ` Lib "${library}"`) +
    (alias === undefined ? "" : ` Alias "${alias}"`);
  const suffixes = (["override", "constructor", "destructor", "export"] as const).filter(has);
  const after =
    printSignature({ ...own, parameters: [] }).slice(2) + suffixes.map((word) => ` ${spell(word)}`).join("");
  const prefixes = (["static", "abstract", "virtual", "const"] as const).filter(has).map(spell);
  const lead: Outline["lead"] = [
    writtenPrefix ?? false,
    shown.access === "private" && shown.body !== undefined && "Private",
    ...prefixes,
    spell(form),
  ];
  if (form === "property" && parameters.length === 0) return { lead, head: before, tail: after };
  return { lead, head: `${before} (`, parameters: parameters.map(printParameter), tail: `)${after}` };
}

function variableOutline(variable: Variable, assigned: string): Outline {
  const { storage, shared, byRef, dimensions, bits, type, alias, imported = false } = variable;
  const bounds = dimensions === undefined ? "" : `(${dimensions.map(printDimension).join(", ")})`;
  const notes = (bits === undefined ? "" : ` : ${bits.text}`) + (alias === undefined ? "" : ` Alias "${alias}"`);
  return {
    lead: [storage !== "field" && spell(storage), imported && "Import", shared && "Shared", byRef && "ByRef"],
    tail: bounds + notes + (type === undefined ? "" : ` As ${shownType(type, variable)}`) + assigned,
  };
}

function memberLines({ members }: Enum, { membersPerLine: perLine, shows }: SignatureOptions): string[] {
  const texts = members.flatMap((member) => {
    return member.kind === "enumerator" && shows(member)
      ? member.name + (member.value === undefined ? "" : ` = ${member.value.text}`)
      : [];
  });
  const count = perLine === 0 ? 0 : Math.ceil(texts.length / perLine);
  return Array.from({ length: count }, (_, line) => texts.slice(line * perLine, (line + 1) * perLine).join(", "));
}

/** A string or a number, or else a word with what joins it to the word before and whether it names a parameter. */
const WORD = /!"(?:[^"\\]|\\.)*"|"[^"]*"|[&\d][\w.]*|(\.|->)?([A-Za-z_]\w*)(?=((?:\([Any, ]*\))? As )?)/g;

/** Links the names in a piece of a signature, and marks those of parameters. */
function partsIn(text: string, { destinationOf, keywordCase, meanings }: SignatureOptions): LoosePart[] {
  const parts: LoosePart[] = [];
  let plain = "";
  let from = 0;
  let path = "";
  WORD.lastIndex = 0;
  for (let match = WORD.exec(text); match !== null; match = WORD.exec(text)) {
    const [, joint, word, typed] = match;
    if (word === undefined) continue;
    const start = WORD.lastIndex - word.length;
    const [meant, referent] = (typed === undefined && meaningAt(text, start, meanings)) || [];
    if (meant !== undefined) {
      parts.push({ text: plain + text.slice(from, start) }, { text: meant, referent });
      plain = "";
      from = WORD.lastIndex = start + meant.length;
      continue;
    }
    const end = WORD.lastIndex;
    path = joint === "." ? `${path}.${word}` : word;
    const keyword = joint === undefined ? KEYWORDS.get(word.toLowerCase()) : undefined;
    const isParameter = keyword?.standing !== "reserved" && typed !== undefined;
    const destination = isParameter || keyword?.standing === "reserved" ? undefined : destinationOf(path);
    plain += text.slice(from, start);
    from = end;
    if (isParameter || destination !== undefined) {
      if (plain !== "") parts.push({ text: plain });
      parts.push({
        text: word,
        role: isParameter ? "parameter" : undefined,
        target: destination?.target,
        referent: destination?.referent,
      });
      plain = "";
    } else plain += keyword === undefined || keyword.standing === "contextual" ? word : recased(word, keywordCase);
  }
  if (plain !== "" || from < text.length) parts.push({ text: plain + text.slice(from) });
  return parts;
}

function meaningAt(text: string, at: number, meanings: SignatureOptions["meanings"]): [string, Referent] | undefined {
  return [...meanings].find(
    ([written]) => text.startsWith(written, at) && !/\w/.test(text.charAt(at + written.length)),
  );
}
