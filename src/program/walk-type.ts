import type { DataType } from "../parse/model.js";
import type { Meanings } from "./meanings.js";

/** Notes the names in a type as written, which starts on `line`. */
export function walkType(meanings: Meanings, type: DataType | undefined, line: number): void {
  if (type === undefined || meanings.listener === undefined) return;
  if (type.kind === "typeof") meanings.withoutRunning(() => meanings.walk(type.operand));
  else if (type.kind === "procedure") {
    for (const parameter of type.signature.parameters) walkType(meanings, parameter.type, parameter.line);
    walkType(meanings, type.signature.result, line);
  } else {
    if (!type.builtin) notePath(meanings, type.name, type.nameAt, line, "type");
    meanings.walk(type.size);
  }
}

/** Notes each part of a name with dots that is written at `start`. */
export function notePath(
  meanings: Meanings,
  name: string,
  start: number,
  line: number,
  wanted: "type" | "scope",
): void {
  const { text } = meanings.place.module.source;
  const parts = name.replace(/^\.+/, "").split(".");
  let end = start;
  for (const [index, symbol] of meanings.lookup.findParts(name, wanted, meanings.place).entries()) {
    const part = parts[index] as string;
    const at = text.indexOf(part, end);
    end = at + part.length;
    meanings.note({ start: at, end, line }, symbol, symbol.declaration.kind === "macro" ? "reference" : "type");
  }
}
