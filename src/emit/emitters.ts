import { highlightHtml, type KeywordCase } from "../highlight/html.js";
import { UserError, type Report } from "../source/diagnostics.js";
import type { FileOptions } from "../program/reading/files.js";
import type { Program } from "../program/program.js";
import { configure, type ConfigurationOptions } from "../preprocess/configuration.js";
import { writeRealC } from "./c/real-c.js";
import { pseudoCOf, type DoxygenInputOptions } from "./doxygen-input.js";
import type { Emitter, TextEmitter } from "./emitter.js";
import { exactHeaders } from "./exact/header.js";
import { functionNames } from "./function-names.js";
import { findPlugin, loadPlugin } from "./plugin.js";
import { doxygenTemplates } from "./templates/doxygen.js";
import { gtkDocTemplates } from "./templates/gtk-doc.js";

/** The options that bear on emitters. */
export interface EmitSettings extends DoxygenInputOptions, ConfigurationOptions, FileOptions {
  readonly cStyle?: boolean | undefined;
  readonly exactTypes?: boolean | undefined;
  readonly docComments?: boolean | undefined;
  readonly keywordCase?: KeywordCase | undefined;
  readonly report?: Report | undefined;
}

function cSource(program: Program, settings: EmitSettings): TextEmitter {
  if (settings.exactTypes === true) return exactHeaders(settings, configure(settings), settings.report);
  if (settings.cStyle === true) return { emit: (module, context) => writeRealC(module, context, settings) };
  return { emit: (module) => pseudoCOf(module, program, settings) };
}

const BUILTINS = {
  C_Source: cSource,
  GtkDocTemplates: () => gtkDocTemplates,
  DoxygenTemplates: () => doxygenTemplates,
  FunctionNames: () => functionNames,
  SyntaxHighlighting: (_, { keywordCase, docComments }) => ({
    extension: ".html",
    emit: (module) => highlightHtml(module, { keywordCase, strip: docComments === true ? "hidden" : "docs" }),
  }),
} satisfies Record<string, (program: Program, settings: EmitSettings) => Emitter>;

export type EmitterName = keyof typeof BUILTINS;

const NAMES = Object.keys(BUILTINS) as EmitterName[];

/** The built-in emitter whose name starts with `prefix`, in any letter case. No two start with the same letter. */
export function builtinName(prefix: string): EmitterName | undefined {
  return NAMES.find((name) => prefix !== "" && name.toLowerCase().startsWith(prefix.toLowerCase()));
}

export function builtinEmitter(name: EmitterName, program: Program, settings: EmitSettings): Emitter {
  return BUILTINS[name](program, settings);
}

/** A built-in emitter by its name, or else a plugin by its file. */
export async function openEmitter(nameOrPath: string, program: Program, settings: EmitSettings): Promise<Emitter> {
  const name = builtinName(nameOrPath);
  if (name !== undefined) return builtinEmitter(name, program, settings);
  const path = findPlugin(nameOrPath);
  if (path !== undefined) return loadPlugin(path);
  if (/[\\/.]/.test(nameOrPath)) throw new UserError(`cannot load the plugin ${nameOrPath}: no such file`);
  throw new UserError(`unknown emitter "${nameOrPath}"; use ${NAMES.join(", ")}, or the file of a plugin`);
}
