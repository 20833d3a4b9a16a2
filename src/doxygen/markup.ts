const ENTITIES: Readonly<Record<string, string>> = {
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
  apos: "'",
  nbsp: " ",
  zwj: "",
};

/** The text of a stretch of HTML or XML. A no-break space becomes a plain one. */
export function plainText(markup: string): string {
  const text = markup.includes("<") ? markup.replace(/<[^<>]*>/g, "") : markup;
  return text.includes("&") ? text.replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi, decodeEntity) : text;
}

function decodeEntity(entity: string, hex?: string, decimal?: string, name?: string): string {
  if (name !== undefined) return ENTITIES[name] ?? entity;
  const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
  return code === 160 ? " " : code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}

/** The text between the first `open` and the next `close`. */
export function between(text: string, open: string, close: string): string | undefined {
  const start = text.indexOf(open);
  const end = start < 0 ? -1 : text.indexOf(close, start + open.length);
  return end < 0 ? undefined : text.slice(start + open.length, end);
}

export function countOf(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++;
  return count;
}

/** The named groups of a match. */
export type Groups = Readonly<Record<string, string | undefined>>;

/** As `replace`, for a global pattern with named groups. */
export function replaceGroups(text: string, pattern: RegExp, write: (groups: Groups, whole: string) => string): string {
  let [result, from] = ["", 0];
  for (const { 0: whole, groups = {}, index } of text.matchAll(pattern)) {
    const written = write(groups, whole);
    if (written === whole) continue;
    result += text.slice(from, index) + written;
    from = index + whole.length;
  }
  return result + text.slice(from);
}
