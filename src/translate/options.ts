import { checkEncoding } from "../source/decode.js";
import type { Report } from "../source/diagnostics.js";
import { Program } from "../program/program.js";
import { configure } from "../preprocess/configuration.js";

/** How FreeBASIC source is read. */
export interface ReadingOptions {
  /** Where `#include` files are looked for, after the folder of the file that names them. */
  readonly includeFolders?: readonly string[] | undefined;
  /** Names that count as defined, each as `NAME` or `NAME=VALUE`. */
  readonly define?: readonly string[] | undefined;
  /** Names that count as not defined. */
  readonly undefine?: readonly string[] | undefined;
  /** A platform, by fbc's name for it. */
  readonly target?: string | undefined;
  /** The encoding of files that have no byte-order mark. */
  readonly encoding?: string | undefined;
  /** File extensions that are FreeBASIC besides `bas` and `bi`. */
  readonly extensions?: readonly string[] | undefined;
  /** Gets each warning and error about a file. */
  readonly report?: Report | undefined;
}

/** What Doxygen is given. */
export interface PseudoCOptions {
  /** "words", the default, keeps the words of a type apart so that they link. "joined" is fbdoc's spelling. */
  readonly style?: "words" | "joined" | undefined;
  /** The docs start from a folder's defaults. True for a folder, and for a Doxyfile whose filter has `--defaults`. */
  readonly defaults?: boolean | undefined;
  /** Ordinary comments document declarations too. */
  readonly plainComments?: boolean | undefined;
  /** Each line of a block comment starts with `* `. */
  readonly asterisks?: boolean | undefined;
}

/** How highlighted source is shown. */
export interface ListingOptions {
  /** Keep doc comments. */
  readonly docComments?: boolean | undefined;
  /** The default is as written. */
  readonly keywordCase?: "upper" | "lower" | "mixed" | undefined;
}

export interface RealCOptions {
  /** Write C types, as gtk-doc needs them. */
  readonly cStyle?: boolean | undefined;
  /** Write a header that a C program can use. */
  readonly exactTypes?: boolean | undefined;
}

/** An empty program. Throws a UserError for an unknown encoding or target. */
export function programFor(options: ReadingOptions, { isProject = false, isPublicOnly = false } = {}): Program {
  const { includeFolders, define, undefine, target, encoding, report } = options;
  if (encoding !== undefined) checkEncoding(encoding);
  return new Program({
    includeFolders,
    encoding,
    configuration: configure({ define, undefine, target }),
    report,
    isProject,
    isPublicOnly,
  });
}
