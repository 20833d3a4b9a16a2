import type { DoxygenNames } from "../../program/doxygen-names.js";
import type { Program } from "../../program/program.js";
import type { Include, Module } from "../../parse/model.js";
import { Joined } from "./joined.js";
import { MemberWriter } from "./members.js";
import { NamedDocs } from "./named-docs.js";
import { Output } from "./output.js";
import { ParameterDocs } from "./parameter-docs.js";
import { PlainDocs } from "./plain-docs.js";
import { type Spelling, Words } from "./spelling.js";

export interface PseudoCOptions {
  readonly style: "words" | "joined";
  /** Ordinary comments above and after declarations document them. */
  readonly plainComments: boolean;
  /** Starts each line of a block doc comment with `* `. */
  readonly asterisks: boolean;
  /** Nobody will see the text. So a body has each call once, and no ordinary comment, which saves Doxygen time. */
  readonly unseen?: boolean | undefined;
  /** The real names by default. */
  readonly names?: DoxygenNames | undefined;
  /** Renames included files, for output that is saved under other names. */
  readonly renameInclude?: ((path: string) => string) | undefined;
}

/** The include's name with forward slashes, and in the letter case that the file has, so that Doxygen finds it. */
function findableName(program: Program, module: Module, include: Include): string {
  const parts = include.path.replaceAll('"', "").split(/[\\/]+/);
  const real = program.includedPath(module, include)?.split(/[\\/]/) ?? [];
  return parts
    .map((part, index) => {
      const onDisk = real[real.length - parts.length + index];
      return onDisk?.toLowerCase() === part.toLowerCase() ? onDisk : part;
    })
    .join("/");
}

export function spellingFor(
  module: Module,
  program: Program,
  { style, names }: Pick<PseudoCOptions, "style" | "names">,
): Spelling {
  return style === "joined" ? new Joined(program, names) : new Words(program, module, names);
}

/** The C-like text that Doxygen reads in place of `module`. It has the same lines. */
export function writePseudoC(module: Module, program: Program, options: PseudoCOptions): string {
  const spelling = spellingFor(module, program, options);
  const named = new NamedDocs(module, program, spelling);
  const parameters = new ParameterDocs(module);
  const commented = options.plainComments ? { ...module, comments: new PlainDocs(module, program).comments() } : module;
  const { asterisks, unseen = false, renameInclude = (path) => path } = options;
  const out = new Output(module, commented, program, spelling, {
    asterisks,
    unseen,
    rewriteDoc: (comment) => parameters.rewrite(named.rewrite(comment.text), comment),
    includeName: (include) => renameInclude(findableName(program, module, include)),
  });
  new MemberWriter(out).write(module.members);
  return out.finish();
}
