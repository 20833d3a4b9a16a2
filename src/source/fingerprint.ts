import type { Source } from "./source.js";

/** Eight hex digits. Letter case, blanks, the last line ends and the encoding make no difference. */
export function fingerprintOf({ text }: Source): string {
  const content = text.trimEnd();
  let hash = 0x811c9dc5;
  for (let at = 0; at < content.length; at++) {
    const code = content.charCodeAt(at);
    if (code === 10 || (code > 32 && code < 127)) hash = Math.imul(hash ^ (code >= 65 && code <= 90 ? code + 32 : code), 0x1000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}
