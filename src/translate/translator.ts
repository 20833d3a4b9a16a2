import { extname } from "node:path";
import { pseudoCOf } from "../emit/doxygen-input.js";
import { isFreeBasic } from "../source/find-files.js";
import type { Program } from "../program/program.js";
import type { Module } from "../parse/model.js";
import type { FlagOptions } from "./filter-options.js";
import type { Input } from "./inputs.js";
import { attempt, bytesOf, loadInputs, type Loaded, type LoadOptions } from "./load.js";
import { programFor } from "./options.js";

export interface TranslatorOptions extends FlagOptions, LoadOptions {
  /** Gives `#include` lines the names that the included files are saved under. */
  readonly renameInclude?: (path: string) => string;
}

function withExtension(path: string, extension: string | undefined): string {
  const old = extname(path);
  return path.slice(0, path.length - old.length) + (extension ?? (old.toLowerCase() === ".bas" ? ".c" : ".h"));
}

/** The options for output that is saved as `.c` and `.h` files. */
export function savedAsC(options: TranslatorOptions): TranslatorOptions {
  return {
    ...options,
    renameInclude: (path) => (isFreeBasic(path, options.extensions) ? withExtension(path, undefined) : path),
  };
}

/** An emitter that is ready to run: it makes text from a parsed file, or adds to the bytes of one. */
export type Translator = { readonly program: Program; readonly options: TranslatorOptions } & (
  | { readonly text: (module: Module) => string; readonly extension?: string | undefined }
  | { readonly template: (path: string, bytes: Buffer) => Buffer }
);

/** The default emitter alone, so that the filter loads none of the others. */
export function pseudoCTranslator(options: TranslatorOptions, program = programFor(options)): Translator {
  return { program, options, text: (module) => pseudoCOf(module, program, options) };
}

/** Reads all the inputs first, because what one file means can depend on any other. */
export function prepare(inputs: readonly Input[], translator: Translator): Loaded[] {
  const { program, options } = translator;
  // A template goes into any text, even one that cannot be parsed.
  if ("template" in translator && !options.tree) return inputs.map((input) => ({ input }));
  return loadInputs(inputs, program, options);
}

export interface Translation {
  /** Text that an emitter made, or bytes that must be written exactly as they are. */
  readonly content: string | Buffer;
  /** Its path below an output folder. */
  readonly place: string;
}

/** Undefined when the file fails, which is then reported. */
export function translateFile({ input, module }: Loaded, translator: Translator): Translation | undefined {
  const { path, place, freeBasic } = input;
  return attempt(path, translator.options.report, () => {
    if ("template" in translator && freeBasic) return { place, content: translator.template(path, bytesOf(input)) };
    if ("template" in translator || module === undefined) return { place, content: bytesOf(input) };
    return { place: withExtension(place, translator.extension), content: translator.text(module) };
  });
}
