// Doxygen reads a file twice: once for its declarations, and once for the names that make its edges. From 1.13 on, the
// second pass also takes the words of a header for uses. A procedure then calls itself, the constructor of a
// parameter's type, and whatever has the name of a parameter. That pass skips what is in single quotes, and the first
// ignores a quote before a name or inside a comment. So `fb2c build`, whose pseudo-C nobody sees, quotes each header:
//
//     '     Sub Box::Copy(ByRef Box other) /* ' */ { ... }

/** With the blanks, not even a short name looks like a character constant. */
const OPEN = "'     ";

/** What to write at three places of a header. */
export interface HeaderQuotes {
  readonly before: string;
  readonly afterName: string;
  /** Before the brace or semicolon that ends it. */
  readonly after: string;
}

export const NO_QUOTES: HeaderQuotes = { before: "", afterName: "", after: "" };

/** For a header with comments or apostrophes between its brackets, which must not be inside quotes. */
export const UP_TO_THE_NAME: HeaderQuotes = { before: OPEN, afterName: "'", after: "" };

export const WHOLE_DEFINITION: HeaderQuotes = { before: OPEN, afterName: "", after: " /* ' */" };

/** The second pass sees the braces. They end the procedure, which would else get the names on the following lines. */
export const WHOLE_DECLARATION: HeaderQuotes = { before: OPEN, afterName: "", after: " /* ' {} */" };
