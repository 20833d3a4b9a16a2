/** Bounds on input, each far above real use. Past one, fb2c refuses and names it. */
export const LIMITS = {
  /** Bytes in one source file. */
  fileSize: 64 * 1024 * 1024,
  /** Blocks, brackets or types inside one another. */
  nesting: 200,
  /** Files in one chain of `#include`. */
  includeDepth: 100,
  /** Macros inside one another. */
  macroDepth: 100,
  /** Tokens that one use of a macro brings. */
  macroSize: 500_000,
  /** Tokens that all macros of one file bring. */
  macroTotal: 20_000_000,
  /** Tokens of one line that a listing colours and links. */
  colouredTokens: 100_000,
  /** Names that one statement declares. */
  names: 10_000,
} as const;
