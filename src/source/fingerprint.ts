import type { Source } from "./source.js";

const LINE_FEED = 0x0a;
const SPACE = 0x20;
const DELETE = 0x7f;
const UPPER_A = 0x41;
const UPPER_Z = 0x5a;
const TO_LOWER_CASE = 0x20;
const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x1000193;

const known = new WeakMap<Source, string>();

/** FNV-1a over the line ends and the visible ASCII characters, in lower case. */
function hashOf(text: string): number {
  let hash = FNV_OFFSET;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== LINE_FEED && (code <= SPACE || code >= DELETE)) continue;
    hash = Math.imul(hash ^ (code >= UPPER_A && code <= UPPER_Z ? code + TO_LOWER_CASE : code), FNV_PRIME);
  }
  return hash >>> 0;
}

/**
 * Eight hex digits. Letter case, blanks, the last line ends and the encoding make no difference.
 * Pages that users have kept hold these values, so the formula cannot change.
 */
export function fingerprintOf(source: Source): string {
  let fingerprint = known.get(source);
  if (fingerprint === undefined) {
    fingerprint = hashOf(source.text.trimEnd()).toString(16).padStart(8, "0");
    known.set(source, fingerprint);
  }
  return fingerprint;
}
