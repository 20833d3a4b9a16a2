import { join } from "node:path";
import { Program, type ProgramOptions } from "../../src/program/program.js";
import { walkBody, walkModuleCode } from "../../src/program/questions/names-in-code.js";
import { readSource } from "../../src/source/source.js";
import { outlineOf } from "../parse/outline.js";
import { folderWith } from "../support/files.js";

/** Reads `files` together, as a build does. A text stands for `main.bas`. Those below `inc/` are only there to be included. */
export function read(files: string | Record<string, string>, options: ProgramOptions = {}) {
  const texts = typeof files === "string" ? { "main.bas": files } : files;
  const folder = folderWith(texts);
  const warnings: string[] = [];
  const messages: string[] = [];
  const program = new Program({
    workingFolder: folder,
    report: ({ line, id, message }) => [warnings.push(`${line} ${id}`), messages.push(message)],
    ...options,
  });
  const names = Object.keys(texts).filter((name) => !name.startsWith("inc/"));
  const sources = names.map((name) => readSource(join(folder, name), {}));
  program.announce(sources);
  const modules = new Map(sources.map((source, index) => [names[index], program.add(source)]));
  const nameOf = (module) => module.source.path.slice(folder.length + 1).replaceAll("\\", "/");

  /** Where the entries are declared that a file's procedures and module-level code call. */
  function callees(name = "main.bas"): string[] {
    const module = modules.get(name);
    const found: string[] = [];
    const use = ({ role, symbol: { primary } }) =>
      (role === "call" || role === "implied") && found.push(`${nameOf(primary.module)}:${primary.declaration.line}`);
    const visit = (member) => {
      if (member.kind === "procedure") walkBody(program, member, { use });
      else if (member.kind === "code") walkModuleCode(program, { module }, member, { use });
      else if (member.kind === "namespace") member.members.forEach(visit);
    };
    module.members.forEach(visit);
    return found;
  }

  /** What a file declares, without its macros. */
  const outline = (name = "main.bas") => outlineOf(modules.get(name)).filter((line) => !line.startsWith("macro "));
  return { program, modules, warnings, messages, callees, outline };
}
