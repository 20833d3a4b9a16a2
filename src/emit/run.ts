import { decode } from "../source/decode.js";
import { FileError } from "../source/diagnostics.js";
import { columnOf, sourceFromBytes } from "../source/source.js";
import { Program } from "../program/program.js";
import { AttachedComments } from "../comments/attached-comments.js";
import { configure } from "../preprocess/configuration.js";
import type { Module } from "../parse/model.js";
import { textOf } from "./c/comments.js";
import type { EmitContext, TemplateEmitter, TextEmitter } from "./emitter.js";
import type { EmitSettings } from "./emitters.js";
import { Compilation } from "./exact/compilation.js";
import { IncludedFiles } from "./exact/included-files.js";
import { targetOf } from "./exact/target.js";
import { insertLines } from "./insert-lines.js";

function contextFor(module: Module, program: Program, settings: EmitSettings): EmitContext {
  const { plainComments, report } = settings;
  const { path, text } = module.source;
  const comments = new AttachedComments(module);
  let compilation: Compilation | undefined;
  return {
    docsOf(item) {
      const docs = comments.docsOf(item);
      return textOf(docs.length === 0 && plainComments === true ? comments.plainOf(item) : docs);
    },
    findType: (name, from) => program.findType(name, from)?.declaration,
    evaluate(expression, from) {
      compilation ??= new Compilation(module, new IncludedFiles(settings), targetOf(configure(settings)));
      return compilation.valueOf(expression, program.symbolOf(from).path);
    },
    warn: ({ start, line }, message) =>
      report?.({ severity: "warning", file: path, line, column: columnOf(text, start), message }),
  };
}

export function runTextEmitter(emitter: TextEmitter, module: Module, program: Program, settings: EmitSettings): string {
  return emitter.emit(module, contextFor(module, program, settings));
}

/** An editor replaces its selection with the result, so what cannot be read comes back as it is, and nothing is said of it. */
export function runTemplateEmitter(
  emitter: TemplateEmitter,
  path: string,
  bytes: Buffer,
  settings: EmitSettings,
): Buffer {
  const { encoding } = settings;
  const program = new Program({ encoding, configuration: configure(settings) });
  let module: Module;
  try {
    module = program.add(sourceFromBytes(path, bytes, { encoding }));
  } catch (error) {
    if (error instanceof FileError) return bytes;
    throw error;
  }
  return insertLines(bytes, decode(bytes, encoding), emitter.insert(module, contextFor(module, program, settings)));
}
