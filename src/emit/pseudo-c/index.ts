import type { DoxygenNames } from "../../program/spelling/doxygen-names.js";
import { libraryIn } from "../../program/library/library.js";
import type { Program } from "../../program/program.js";
import type { Include, Module } from "../../parse/model.js";
import { countLineBreaks } from "../../source/source.js";
import { LineWriter } from "../line-writer.js";
import { Appendix } from "./appendix.js";
import { Joined } from "./joined.js";
import { MemberWriter } from "./members.js";
import type { Origin } from "./moved-docs.js";
import { NamedDocs } from "./named-docs.js";
import { Output } from "./output.js";
import { type Spelling, Words } from "./spelling.js";

export interface PseudoCOptions {
  readonly style: "words" | "joined";
  /** Ordinary comments above and after declarations document them. */
  readonly plainComments: boolean;
  /** Starts each line of a block doc comment with `* `. */
  readonly asterisks: boolean;
  /** Nobody will see the text. So a body has each call once, and no ordinary comment, which saves Doxygen time. */
  readonly unseen?: boolean | undefined;
  /** The value of the Doxyfile's ALIASES, where it is known. */
  readonly aliases?: readonly string[] | undefined;
  /** The real names by default. */
  readonly names?: DoxygenNames | undefined;
  /** Allows lines that the source does not have, so that each procedure has its own. It gets the number of each. */
  readonly onAddedLine?: ((line: number) => void) | undefined;
  /** Hears of each comment of another file that is written on added lines: the number of the first, and how many. */
  readonly onMovedLines?: ((first: number, count: number, origin: Origin) => void) | undefined;
  /** Renames included files, for output that is saved under other names. */
  readonly renameInclude?: ((path: string) => string) | undefined;
}

/** The include's name with forward slashes, and in the letter case that the file has, so that Doxygen finds it. */
export function findableName(program: Program, module: Module, include: Include): string {
  const parts = include.path.replaceAll('"', "").split(/[\\/]+/);
  const real = program.includedPath(module, include)?.split(/[\\/]/) ?? [];
  return parts
    .map((part, index) => {
      const onDisk = real[real.length - parts.length + index];
      return onDisk?.toLowerCase() === part.toLowerCase() ? onDisk : part;
    })
    .join("/");
}

function isLeftOut(program: Program, module: Module, include: Include): boolean {
  const included = program.isPublicOnly ? program.namedModule(module, include) : undefined;
  return included !== undefined && !libraryIn(program).showsFile(included);
}

export function spellingFor(program: Program, { style, names }: Pick<PseudoCOptions, "style" | "names">): Spelling {
  return style === "joined" ? new Joined(program, names) : new Words(program, names);
}

/** The C-like text that Doxygen reads in place of `module`. It has the same lines, unless `onAddedLine` or `--public` is given. */
export function writePseudoC(module: Module, program: Program, options: PseudoCOptions): string {
  const spelling = spellingFor(program, options);
  const { plainComments, asterisks, unseen = false, renameInclude = (path) => path } = options;
  const out = new Output(module, program, spelling, new LineWriter(module.source.text, options.onAddedLine), {
    plainComments,
    asterisks,
    unseen,
    aliases: options.aliases,
    onMovedLines: options.onMovedLines,
    includeName: (include) =>
      isLeftOut(program, module, include) ? undefined : renameInclude(findableName(program, module, include)),
  });
  new MemberWriter(out).writeFile();
  const text = out.finish();
  return program.isPublicOnly && isFirstShown(module, program) ? withAppendix(text, program, spelling, options) : text;
}

function isFirstShown(module: Module, program: Program): boolean {
  return program.files.find((file) => libraryIn(program).showsFile(file)) === module;
}

/** After its last line, one file carries the comments that belong to no file. */
function withAppendix(text: string, program: Program, spelling: Spelling, options: PseudoCOptions): string {
  const appendix = new Appendix(program, new NamedDocs(program, spelling, options.aliases), options.plainComments);
  let first = countLineBreaks(text) + 2;
  const comments = appendix.comments().flatMap(({ lines, origin }) => {
    if (origin !== undefined) options.onMovedLines?.(first, lines.length, origin);
    first += lines.length;
    return lines;
  });
  return [text, ...comments].join("\n");
}
