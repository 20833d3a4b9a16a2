import { join } from "node:path";
import { decode } from "../source/decode.js";
import { statusOf } from "../source/find-files.js";
import { readBytes, sourceFromText } from "../source/source.js";

/** Settings by name. A list has one string for each item. */
export type Values = Readonly<Record<string, string | boolean | number | readonly string[]>>;

export function itemsOf(value: Values[string]): readonly string[] {
  if (typeof value === "object") return value;
  if (typeof value === "boolean") return [value ? "YES" : "NO"];
  return value === "" ? [] : [String(value)];
}

/** The file that `doxygen` reads when it is run in `folder` without arguments. */
export function doxyfileIn(folder: string): string | undefined {
  return ["Doxyfile", "doxyfile"].map((name) => join(folder, name)).find((path) => statusOf(path)?.isFile());
}

/** A Doxyfile as Doxygen can read it: UTF-8 with LF, since it knows neither byte-order marks nor CR alone. */
export function readDoxyfile(path: string): string {
  const text = sourceFromText(path, decodeDoxyfile(readBytes(path))).text;
  return text.replace(ENCODING_LINE, "DOXYFILE_ENCODING = UTF-8");
}

const ENCODING_LINE = /^[ \t]*DOXYFILE_ENCODING[ \t]*=[ \t]*"?([\w.:-]+).*/m;

export function decodeDoxyfile(bytes: Buffer): string {
  return decode(bytes, ENCODING_LINE.exec(bytes.toString("latin1"))?.[1]).text;
}

/** Reads what `doxygen -x` and `doxygen -s -g` print, which has one item on a line. It is no Doxyfile parser. */
export function parseListing(text: string): Map<string, string[]> {
  const settings = new Map<string, string[]>();
  let items: string[] = [];
  for (const line of text.split(/\r?\n/)) {
    const match = /^(?:([A-Z][A-Z0-9_]*) *=| ) *(.*?)(?: \\)?$/.exec(line);
    if (match === null) continue;
    const [, name, item = ""] = match;
    if (name !== undefined) settings.set(name, (items = []));
    if (item !== "") items.push(/^".*"$/.test(item) ? item.slice(1, -1).replaceAll('\\"', '"') : item);
  }
  return settings;
}

/** One item, written so that Doxygen reads exactly `item`, line breaks aside. */
export function quoteItem(item: string): string {
  const escaped = item
    // A line break would start another setting.
    .replace(/[\r\n]/g, " ")
    .replaceAll('"', '\\"')
    // Doxygen expands `$(NAME)` once and has no escape for it, so a variable that is not set parts the two signs.
    .replaceAll("$(", () => "$$(FB2C_NEVER_SET)(")
    // A final backslash would escape the closing quote. Doxygen trims the space.
    .replace(/\\$/, "\\ ");
  return /^[\w*./+=:-]+$/.test(escaped) ? escaped : `"${escaped}"`;
}

export function formatSettings(values: Values): string {
  const lines = Object.entries(values).map(
    ([name, value]) => `${name} = ${itemsOf(value).map(quoteItem).join(" \\\n  ")}\n`,
  );
  return lines.join("");
}
