import type { Source } from "./source.js";

/** For each byte, what FNV-1a mixes in and multiplies by. A byte that does not count has 0 and 1, which saves the loop a branch. */
const TERMS = new Int32Array(256);
const FACTORS = new Int32Array(256).fill(1);
for (let code = 10; code < 127; code = code === 10 ? 33 : code + 1) {
  TERMS[code] = code >= 65 && code <= 90 ? code + 32 : code;
  FACTORS[code] = 0x1000193;
}

/** Characters. */
const CHUNK = 1 << 12;
const chunk = Buffer.allocUnsafe(3 * CHUNK);
const known = new WeakMap<Source, string>();

function mixed(start: number, length: number): number {
  let hash = start;
  for (let at = 0; at < length; at++) {
    const code = chunk[at] as number;
    hash = Math.imul(hash ^ (TERMS[code] as number), FACTORS[code] as number);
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
