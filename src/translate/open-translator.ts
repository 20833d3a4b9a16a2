import type { Emitter } from "../emit/emitter.js";
import { openEmitter } from "../emit/emitters.js";
import { runTemplateEmitter, runTextEmitter } from "../emit/run.js";
import type { Program } from "../program/program.js";
import { programFor } from "./options.js";
import type { Translator, TranslatorOptions } from "./translator.js";

export function translatorOf(emitter: Emitter, program: Program, options: TranslatorOptions): Translator {
  if ("insert" in emitter) {
    return { program, options, template: (path, bytes) => runTemplateEmitter(emitter, path, bytes, options) };
  }
  return {
    program,
    options,
    extension: emitter.extension,
    text: (module) => runTextEmitter(emitter, module, program, options),
  };
}

/** The exact-types emitter reads the source itself, for one target, and would repeat the project's warnings. */
export function programForEmitters(options: TranslatorOptions): Program {
  return programFor(options.exactTypes ? { ...options, report: undefined } : options);
}

/** `name` is a prefix of a built-in emitter's name, or the path of a plugin. */
export async function openTranslator(name: string, options: TranslatorOptions): Promise<Translator> {
  const program = programForEmitters(options);
  return translatorOf(await openEmitter(name, program, options), program, options);
}
