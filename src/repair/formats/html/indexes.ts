// The indexes that other programs read: those of the help viewers, and that of the search on a server.
import { escapeHtml } from "../../../highlight/html.js";
import type { ExtraContext } from "../format.js";
import { plainText, replaceGroups } from "../../../doxygen/markup.js";
import { respellText } from "./respell.js";

/**
 * A label, in the markup of HTML Help, Qt Help, Eclipse and Xcode's documentation sets.
 * <param name="Name" value="LABEL">, <section title="LABEL">, <topic label="LABEL">, <Name>LABEL
 */
const LABEL =
  /(?<before>name="Name" value="|<section title="|<keyword name="|<topic label="|<Name>|<Scope>)(?<label>[^"<]*)/g;
/** <param name="Local" value="a.html#a1f">, or ref="a.html#a1f" */
const ADDRESS = /(?:name="Local" value| ref)="(?<id>[^"]*)"/;

/** Each item has a line of its own. */
export function rewriteHelpIndex(text: string, { spelling, parametersOf }: ExtraContext): string {
  return text.replace(/.+/g, (line) =>
    replaceGroups(line, LABEL, ({ before, label = "" }) => {
      const { name = label, old = "" } = /^(?<name>.+?)(?<old>\(.+)$/.exec(label)?.groups ?? {};
      const id = ADDRESS.exec(line)?.groups?.id ?? "";
      const parameters = old === "" || old === "()" ? undefined : parametersOf(id, plainText(name), plainText(old));
      if (parameters === undefined)
        return before + respellText(label, (text) => spelling.names(spelling.heading(text)));
      return before + respellText(name, spelling.names) + inAscii(escapeHtml(parameters));
    }),
  );
}

function inAscii(markup: string): string {
  return markup.replace(/[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** After `DOXS`, a table with the offset of a list of words for each pair of letters. */
const WORD_LISTS = 4 + 4 * 256 * 256;

/**
 * The file of SERVER_BASED_SEARCH. Each word has the offset of its hits, each hit has the offset of a page, and the
 * pages end the file, each as its name and its address. Strings end in a zero, and numbers have four bytes.
 */
export function rewriteSearchIndex(index: Buffer, { spelling }: ExtraContext): Buffer {
  const slots = pageSlotsIn(index);
  const start = slots.reduce((least, slot) => Math.min(least, index.readUInt32BE(slot)), index.length);
  const head = Buffer.from(index.subarray(0, start));
  const pages: Buffer[] = [];
  const moved = new Map<number, number>();
  for (let from = start, to = start; from < index.length;) {
    const nameEnd = index.indexOf(0, from);
    const end = nameEnd < 0 ? 0 : index.indexOf(0, nameEnd + 1) + 1;
    if (end === 0) return index;
    const name = spelling.names(index.toString("utf8", from, nameEnd)).replace(/^struct /, "Type ");
    const page = Buffer.concat([Buffer.from(name), index.subarray(nameEnd, end)]);
    pages.push(page);
    moved.set(from, to);
    [from, to] = [end, to + page.length];
  }
  for (const slot of slots) {
    const offset = moved.get(index.readUInt32BE(slot));
    if (offset === undefined || slot + 4 > head.length) return index;
    head.writeUInt32BE(offset, slot);
  }
  return Buffer.concat([head, ...pages]);
}

/** Where the offsets of pages stand. None for a file that is not such an index. */
function pageSlotsIn(index: Buffer): number[] {
  const slots: number[] = [];
  if (index.length < WORD_LISTS || index.toString("latin1", 0, 4) !== "DOXS") return [];
  for (let entry = 4; entry < WORD_LISTS; entry += 4) {
    for (let word = index.readUInt32BE(entry); word > 0 && index[word];) {
      const wordEnd = index.indexOf(0, word);
      const hits = wordEnd < 0 || wordEnd + 5 > index.length ? index.length : index.readUInt32BE(wordEnd + 1);
      const count = hits + 4 > index.length ? Infinity : index.readUInt32BE(hits);
      if (hits + 4 + 8 * count > index.length) return [];
      for (let hit = 0; hit < count; hit++) slots.push(hits + 4 + 8 * hit);
      word = wordEnd + 5;
    }
  }
  return slots;
}
