import type { Source } from "./source.js";

/** Characters. */
const CHUNK = 1 << 12;
const chunk = Buffer.allocUnsafe(3 * CHUNK);
const known = new WeakMap<Source, string>();

/** FNV-1a over the line ends and the visible ASCII characters, in lower case. */
function mixed(start: number, length: number): number {
  const { imul } = Math;
  const bytes = chunk;
  let hash = start;
  for (let at = 0; at < length; at++) {
    const code = bytes[at] as number;
    if (code > 90 ? code < 127 : code > 32 || code === 10)
      hash = imul(hash ^ (code > 90 || code < 65 ? code : code + 32), 0x1000193);
  }
  return hash;
}

/** Eight hex digits. Letter case, blanks, the last line ends and the encoding make no difference. */
export function fingerprintOf(source: Source): string {
  let fingerprint = known.get(source);
  if (fingerprint === undefined) {
    const content = source.text.trimEnd();
    let hash = 0x811c9dc5 | 0;
    for (let at = 0; at < content.length; at += CHUNK) hash = mixed(hash, chunk.write(content.slice(at, at + CHUNK)));
    known.set(source, (fingerprint = (hash >>> 0).toString(16).padStart(8, "0")));
  }
  return fingerprint;
}
