import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { FileError, UserError } from "../source/diagnostics.js";
import { statusOf } from "../source/find-files.js";
import type { Module } from "../parse/model.js";
import type { EmitContext, Emitter, Insertion } from "./emitter.js";

/** From bin/fb2c.cjs, since code that V8 takes from a cache cannot import. The library has none. */
declare const importModule: ((url: string) => Promise<unknown>) | undefined;

/** The file of the plugin called `name`, which may lack its extension. */
export function findPlugin(name: string): string | undefined {
  return ["", ".mjs", ".js", ".cjs"].map((extension) => name + extension).find((path) => statusOf(path)?.isFile());
}

/** Loads a module whose default export is an Emitter. Whatever it then does wrong is reported under its name. */
export async function loadPlugin(path: string): Promise<Emitter> {
  const url = pathToFileURL(resolve(path)).href;
  let exported: unknown;
  try {
    exported = ((await (typeof importModule === "function" ? importModule(url) : import(url))) as { default?: unknown })
      .default;
  } catch (error) {
    throw new UserError(`cannot load the plugin ${path}: ${describe(error, url)}`);
  }
  return guarded(exported, `the plugin ${path}`, url);
}

/** The message of what a plugin threw, with the plugin's line when the stack shows one. */
function describe(error: unknown, url: string): string {
  if (!(error instanceof Error)) return String(error);
  const line = /^:(\d+)/.exec(error.stack?.split(url)[1] ?? "")?.[1];
  const [message] = error.message.split("\n");
  return `${error.name === "Error" ? "" : `${error.name}: `}${message}${line === undefined ? "" : ` (at its line ${line})`}`;
}

function isInsertion(value: unknown): value is Insertion {
  const { line, text } = Object(value) as Partial<Insertion>;
  return Number.isInteger(line) && (line ?? 0) >= 1 && typeof text === "string";
}

function guarded(exported: unknown, plugin: string, url: string): Emitter {
  const { emit, insert, extension } = Object(exported) as Record<string, unknown>;
  const method = emit ?? insert;
  if (typeof method !== "function") {
    throw new UserError(
      `${plugin} is not an emitter: its default export must be an object with an emit or insert function`,
    );
  }
  if (extension !== undefined && (typeof extension !== "string" || !/^(?:\.[\w+-]+)+$/.test(extension))) {
    throw new UserError(`${plugin} is not an emitter: its extension must be a text such as ".py"`);
  }
  const call =
    <T>(isValid: (result: unknown) => result is T, expected: string) =>
    (module: Module, context: EmitContext): T => {
      let result: unknown;
      try {
        result = method.call(exported, module, context);
      } catch (error) {
        throw new FileError(module.source.path, `${plugin} failed: ${describe(error, url)}`);
      }
      if (isValid(result)) return result;
      // Left alone, a promise that rejects would end the process with a stack trace.
      if (result instanceof Promise) result.catch(() => undefined);
      throw new FileError(
        module.source.path,
        `${plugin} must return ${expected}${result instanceof Promise ? ", not a promise" : ""}`,
      );
    };
  if (method === insert)
    return { insert: call((result) => Array.isArray(result) && result.every(isInsertion), "a list of {line, text}") };
  return {
    emit: call((result) => typeof result === "string", "a string"),
    ...(extension === undefined ? {} : { extension }),
  };
}
