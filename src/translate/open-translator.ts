import type { Emitter } from "../emit/emitter.js";
import { openEmitter } from "../emit/emitters.js";
import { runTemplateEmitter, runTextEmitter } from "../emit/run.js";
import type { Project } from "../symbols/project.js";
import { projectFor } from "./options.js";
import type { Translator, TranslatorOptions } from "./translator.js";

export function translatorOf(emitter: Emitter, project: Project, options: TranslatorOptions): Translator {
  if ("insert" in emitter) {
    return { project, options, template: (path, bytes) => runTemplateEmitter(emitter, path, bytes, options) };
  }
  return {
    project,
    options,
    extension: emitter.extension,
    text: (module) => runTextEmitter(emitter, module, project, options),
  };
}

/** The exact-types emitter reads the source itself, for one target, and would repeat the project's warnings. */
export function projectForEmitters(options: TranslatorOptions): Project {
  return projectFor(options.exactTypes ? { ...options, report: undefined } : options);
}

/** `name` is a prefix of a built-in emitter's name, or the path of a plugin. */
export async function openTranslator(name: string, options: TranslatorOptions): Promise<Translator> {
  const project = projectForEmitters(options);
  return translatorOf(await openEmitter(name, project, options), project, options);
}
