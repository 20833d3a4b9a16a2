import { dirname, relative } from "node:path";
import { withSlashes } from "../doxygen/patterns.js";
import { statusOf } from "../source/find-files.js";

/** Bytes of FreeBASIC that take a minute or more. fbc's compiler has 3 MB, and its headers have 20. */
const VERY_LARGE = 8_000_000;

/** Advice for a build that will take long because of one folder, such as a copy of FreeBASIC's own distribution. */
export function largeInputNote(sources: readonly string[], folder: string, limit = VERY_LARGE): string | undefined {
  const sizes = new Map<string, number>();
  let total = 0;
  for (const path of sources) {
    const size = statusOf(path)?.size ?? 0;
    total += size;
    for (let above = dirname(relative(folder, path)); above !== dirname(above); above = dirname(above))
      sizes.set(above, (sizes.get(above) ?? 0) + size);
  }
  if (total < limit) return undefined;
  // The outermost folder that has most of it, and leaves something to document.
  const [largest, size = 0] =
    [...sizes]
      .filter(([, size]) => size > total / 2 && size < total)
      .sort((a, b) => b[1] - a[1] || b[0].length - a[0].length)[0] ?? [];
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0);
  if (largest === undefined)
    return `${megabytes(total)} MB of FreeBASIC will take a while. --exclude leaves files out.`;
  const name = withSlashes(largest);
  return (
    `${name} holds ${megabytes(size)} of the ${megabytes(total)} MB of FreeBASIC here, so this will take a while. ` +
    `If it is not a part of the project, add --exclude "/${name}".`
  );
}
