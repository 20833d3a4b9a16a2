import type { DoxygenNames } from "../../program/spelling/doxygen-names.js";
import type { Program } from "../../program/program.js";
import type { Include, Module } from "../../parse/model.js";
import { LineWriter } from "../line-writer.js";
import { Joined } from "./joined.js";
import { MemberWriter } from "./members.js";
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

export function spellingFor(program: Program, { style, names }: Pick<PseudoCOptions, "style" | "names">): Spelling {
  return style === "joined" ? new Joined(program, names) : new Words(program, names);
}

/** The C-like text that Doxygen reads in place of `module`. It has the same lines, unless `onAddedLine` is given. */
export function writePseudoC(module: Module, program: Program, options: PseudoCOptions): string {
  const spelling = spellingFor(program, options);
  const { plainComments, asterisks, unseen = false, renameInclude = (path) => path } = options;
  const out = new Output(module, program, spelling, new LineWriter(module.source.text, options.onAddedLine), {
    plainComments,
    asterisks,
    unseen,
    aliases: options.aliases,
    includeName: (include) => renameInclude(findableName(program, module, include)),
  });
  new MemberWriter(out).writeFile();
  return out.finish();
}
