import { decode } from "../source/decode.js";
import { FileError } from "../source/diagnostics.js";
import { columnOf, sourceFromBytes } from "../source/source.js";
import { Program } from "../program/program.js";
import { docsIn } from "../program/docs/docs.js";
import { configure } from "../preprocess/configuration.js";
import type { DocComment } from "../comments/doc-comment.js";
import type { Declaration, Module, Parameter } from "../parse/model.js";
import type { EmitContext, TemplateEmitter, TextEmitter } from "./emitter.js";
import type { EmitSettings } from "./emitters.js";
import { targetOf } from "./exact/target.js";
import { Translation } from "./exact/translation.js";
import { insertLines } from "./insert-lines.js";

/** The comments at a declaration itself, or else those of its file that name it with `\fn` or the like. */
function docsOf(item: Declaration | Parameter, module: Module, program: Program, plainComments: boolean): string {
  const docs = docsIn(program, plainComments);
  const textOf = (comments: readonly DocComment[]): string =>
    comments
      .map(({ text }) => text)
      .join("\n")
      .trim();
  if (!("kind" in item)) {
    const comments = docs.commentsOf(module);
    return textOf(comments.markedOnParameter(item)) || textOf(comments.plainOn(item));
  }
  const symbol = program.symbolOf(item);
  const own = docs.at(item, symbol.module);
  return textOf(
    (own.length > 0 ? own : docs.of(symbol).filter((doc) => doc.isNamed && doc.module === symbol.module)).map(
      ({ comment }) => comment,
    ),
  );
}

function contextFor(module: Module, program: Program, settings: EmitSettings): EmitContext {
  const { plainComments, report } = settings;
  const { path, text } = module.source;
  let translation: Translation | undefined;
  return {
    docsOf: (item) => docsOf(item, module, program, plainComments ?? false),
    findType: (name, from) => program.findType(name, from)?.declaration,
    evaluate(expression, from) {
      translation ??= new Translation(module.source, settings, targetOf(configure(settings)));
      return translation.valueOf(expression, program.symbolOf(from).path);
    },
    warn: ({ start, line }, message) =>
      report?.({ severity: "warning", id: "plugin", file: path, line, column: columnOf(text, start), message }),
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
