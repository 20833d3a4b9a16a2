import type { Module } from "../../parse/model.js";
import type { Program } from "../../program/program.js";
import type { Report } from "../../source/diagnostics.js";
import { findInputs } from "../inputs.js";
import { attempt } from "../load.js";
import type { ReadingOptions } from "../options.js";
import type { NamedEncoding } from "./encodings.js";
import { Project, type Guard } from "./project.js";
import { searchFolder, searchList, type FoundFiles, type SelectionOptions } from "./search.js";
import { describeSkipped } from "./skipped.js";

export interface LoadedProject {
  readonly program: Program;
  readonly modules: readonly Module[];
  /** The files that the search did not take for FreeBASIC. */
  readonly others: readonly string[];
  /** Lines for the user: which code page was chosen, and what was skipped. */
  readonly notes: readonly string[];
}

type Options = ReadingOptions & SelectionOptions & { readonly report: Report };

/** Parses the files, folders and patterns that a command line names. A folder gives the files that its build would document. */
export function loadProject(operands: readonly string[], options: Options): LoadedProject {
  const files = filesOf(operands, options);
  return loadFiles(files, options, undefined, operands.join(" "));
}

/** Parses files that are chosen already. A message about all of them goes under `name`. */
export function loadFiles(files: FoundFiles, options: Options, named?: NamedEncoding, name = "."): LoadedProject {
  const project = new Project(files, options, named);
  const guard: Guard = (path, work) => attempt(path, options.report, work);
  const modules: Module[] = [];
  for (let paths = project.nextSources(); paths.length > 0; paths = project.nextSources()) {
    const sources = paths.flatMap((path) => guard(path, () => project.read(path)) ?? []);
    modules.push(...project.add(sources, guard));
  }
  if (modules.length === 0 && project.skipped.some(({ reason }) => reason === "binary" || reason === "excluded"))
    options.report({ severity: "error", file: name, message: "every FreeBASIC file was skipped" });
  const notes = [...project.encodings.notes, ...describeSkipped(project.skipped, ".")];
  return { program: project.program, modules, others: files.others, notes };
}

function filesOf(operands: readonly string[], options: Options): FoundFiles {
  const folders: FoundFiles[] = [];
  const sourcesIn = (folder: string): readonly string[] => {
    const found = searchFolder(folder, options);
    folders.push(found);
    return found.sources;
  };
  const paths = findInputs(operands, { ...options, recursive: true, sourcesIn }).map(({ path }) => path);
  const named = searchList(paths, ".", options);
  for (const file of named.others) {
    const message = "not a folder or a FreeBASIC file; --extension names other extensions";
    options.report({ severity: "error", file, message });
  }
  return {
    sources: named.sources,
    others: folders.flatMap(({ others }) => others),
    skipped: [...folders, named].flatMap(({ skipped }) => skipped),
  };
}
