/** Bounds on input, each far above real use. Past one, fb2c refuses and names it. */
export const LIMITS = {
  /** Bytes in one source file. */
  fileSize: 64 * 1024 * 1024,
  /** Blocks, brackets or types inside one another. */
  nesting: 200,
  /** Files in one chain of `#include`. */
  includeDepth: 100,
} as const;
