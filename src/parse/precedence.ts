/** From loose to tight. Operators of one level group from the left. */
const LEVELS = [
  "andalso orelse",
  "xor eqv imp",
  "or",
  "and",
  "= <> < > <= >=",
  "is",
  "&",
  "+ -",
  "shl shr",
  "mod",
  "\\",
  "* /",
  "^",
];

/** The level of each binary operator, by its key. A higher one binds more tightly. */
export const LEVEL_OF: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((operator) => [operator, level] as const)),
);
