import { basename, dirname, isAbsolute, join, relative } from "node:path";
import { FileError, UserError, type Report } from "../source/diagnostics.js";
import { readBytes, sourceFromBytes, type Source } from "../source/source.js";
import type { Program } from "../program/program.js";
import type { Module } from "../parse/model.js";
import { identityOf, type Input } from "./inputs.js";
import { placeBelow } from "./paths.js";

export interface LoadOptions {
  readonly encoding?: string | undefined;
  /** Also take the files that `#include` names. */
  readonly tree?: boolean | undefined;
  readonly report: Report;
}

export interface Loaded {
  readonly input: Input;
  /** Absent for a file that is not FreeBASIC. */
  readonly module?: Module;
}

/** Reports a failure that costs one file, so that the others still get their turn. */
export function attempt<T>(file: string, report: Report, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof FileError) report(error.diagnostic);
    else if (error instanceof UserError) throw error;
    else report({ severity: "error", file, message: `internal error, please report it: ${String(error)}` });
    return undefined;
  }
}

export function bytesOf(input: Input): Buffer {
  return input.bytes ?? readBytes(input.path);
}

/** All files are read before the first is parsed, since each may see the others. */
function load(inputs: readonly Input[], program: Program, { encoding, report }: LoadOptions): Loaded[] {
  const sources = new Map<Input, Source>();
  for (const input of inputs.filter(({ freeBasic }) => freeBasic)) {
    const reading = { encoding: encoding ?? input.encoding, report };
    attempt(input.path, report, () => sources.set(input, sourceFromBytes(input.path, bytesOf(input), reading)));
  }
  program.announce([...sources.values()]);
  return inputs.flatMap((input): Loaded[] => {
    if (!input.freeBasic) return [{ input }];
    const source = sources.get(input);
    const module = source && attempt(input.path, report, () => program.add(source));
    return module === undefined ? [] : [{ input, module }];
  });
}

/** Parses the inputs into `program`, and leaves out those that fail. */
export function loadInputs(inputs: readonly Input[], program: Program, options: LoadOptions): Loaded[] {
  const named = load(inputs, program, options);
  return options.tree ? withIncluded(named, program, options) : named;
}

/** Each file comes once, after the files that it includes. The project bounds the depth. */
function withIncluded(named: readonly Loaded[], program: Program, options: LoadOptions): Loaded[] {
  const byIdentity = new Map(named.map((file) => [identityOf(file.input.path), file]));
  const seen = new Set<string>();
  const ordered: Loaded[] = [];
  const visit = (input: Input): void => {
    const identity = identityOf(input.path);
    if (seen.has(identity)) return;
    seen.add(identity);
    const file = byIdentity.get(identity) ?? load([input], program, options)[0];
    if (file === undefined) return;
    for (const included of includedInputs(file, program)) visit(included);
    ordered.push(file);
  };
  for (const { input } of named) visit(input);
  return ordered;
}

function includedInputs({ input, module }: Loaded, program: Program): Input[] {
  return (module?.includes ?? []).flatMap((include) => {
    const path = module && program.includedPath(module, include);
    if (path === undefined) return [];
    // Its output lies where the `#include` line looks for it, so that the outputs can include one another.
    const place = join(dirname(input.place), dirname(include.path.replaceAll("\\", "/")), basename(path));
    return [{ path: isAbsolute(input.path) ? path : relative("", path), place: placeBelow(place), freeBasic: true }];
  });
}
