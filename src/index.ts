// The public API. Whatever is exported here is a promise to every later release.
import type { BuildOptions as InnerBuildOptions, BuildResult } from "./build/build.js";
import type { Emitter } from "./emit/emitter.js";
import { builtinEmitter, builtinName } from "./emit/emitters.js";
import type { RepairResult } from "./repair/repair.js";
import { decode } from "./source/decode.js";
import { ignoreDiagnostics, UserError } from "./source/diagnostics.js";
import { sourceFromBytes } from "./source/source.js";
import type { Module } from "./parse/model.js";
import { programForEmitters, translatorOf } from "./translate/open-translator.js";
import {
  programFor,
  type ListingOptions,
  type PseudoCOptions,
  type ReadingOptions,
  type RealCOptions,
} from "./translate/options.js";

export type { BuildProgress, BuildResult } from "./build/build.js";
export type { EmitContext, Emitter, Insertion, TemplateEmitter, TextEmitter } from "./emit/emitter.js";
export type { RepairResult } from "./repair/repair.js";
export { FileError, UserError, type Diagnostic } from "./source/diagnostics.js";
export type {
  Alias,
  Comment,
  DataType,
  Declaration,
  Enum,
  Enumerator,
  Macro,
  Member,
  Module,
  Namespace,
  Parameter,
  Procedure,
  Signature,
  Span,
  Structure,
  Variable,
} from "./parse/model.js";

export interface ParseOptions extends Omit<ReadingOptions, "extensions"> {
  /** Names the source in messages. `#include` files are looked for beside it. The file itself is not read. */
  readonly path?: string | undefined;
}

export interface HighlightOptions extends ParseOptions, ListingOptions {}

export interface TranslateOptions extends ParseOptions, PseudoCOptions, RealCOptions {
  /** A built-in emitter's name, or an emitter of your own. The default is "C_Source". */
  readonly emitter?: string | Emitter | undefined;
}

export type BuildOptions = Omit<InnerBuildOptions, "input">;

export interface RepairOptions extends ReadingOptions, ListingOptions {
  /** Stops between two pages. Another run finishes the work. */
  readonly signal?: AbortSignal | undefined;
}

const UNNAMED = "<source>";

/** A string is decoded already, so no encoding applies to it. */
function contentOf(
  source: string | Uint8Array,
  named: string | undefined,
): { bytes: Buffer; encoding: string | undefined } {
  if (typeof source === "string") return { bytes: Buffer.from(source), encoding: undefined };
  return { bytes: Buffer.from(source.buffer, source.byteOffset, source.length), encoding: named };
}

/** The declarations of FreeBASIC source. What cannot be read goes to `report`, and the rest is still parsed. */
export function parse(source: string | Uint8Array, options: ParseOptions = {}): Module {
  const { bytes, encoding } = contentOf(source, options.encoding);
  return programFor(options).add(sourceFromBytes(options.path ?? UNNAMED, bytes, { encoding, report: options.report }));
}

/** The pseudo-C of FreeBASIC source, or what another emitter makes of it. */
export function translate(source: string | Uint8Array, options: TranslateOptions = {}): string {
  const { emitter = "C_Source", path = UNNAMED, report = ignoreDiagnostics } = options;
  const { bytes, encoding } = contentOf(source, options.encoding);
  const settings = { ...options, encoding, report };
  const program = programForEmitters(settings);
  const named = (prefix: string): Emitter => {
    const name = builtinName(prefix);
    if (name === undefined)
      throw new UserError(`unknown emitter "${prefix}"; import a plugin yourself, and pass the emitter`);
    return builtinEmitter(name, program, options);
  };
  const translator = translatorOf(typeof emitter === "string" ? named(emitter) : emitter, program, settings);
  if ("template" in translator) return decode(translator.template(path, bytes), encoding).text;
  return translator.text(program.add(sourceFromBytes(path, bytes, { encoding, report })));
}

/** FreeBASIC source as HTML, in the classes of Doxygen's style sheet: one `<div class="line">` for each line. */
export function highlight(source: string | Uint8Array, options: HighlightOptions = {}): string {
  return translate(source, { ...options, emitter: "SyntaxHighlighting" });
}

/** Documents a folder or a Doxyfile, as `fb2c build` does. */
export async function build(input = ".", options: BuildOptions = {}): Promise<BuildResult> {
  return (await import("./build/build.js")).build({ ...options, input });
}

/** Puts FreeBASIC back into what Doxygen has made from a Doxyfile, as `fb2c repair` does. */
export async function repair(doxyfile = ".", options: RepairOptions = {}): Promise<RepairResult> {
  return (await import("./build/repair-doxyfile.js")).repairDoxyfile(doxyfile, options);
}
