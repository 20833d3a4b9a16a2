// `\ref install` may mean a section as well as `Sub Install`. A page, section or group of exactly that name wins.
import { commandsIn } from "../../comments/markup.js";
import type { Module } from "../../parse/model.js";
import type { Program } from "../program.js";

export const EXAMPLES_PAGE = "examples";

/** Makes known the labels of a doc comment, or of a Markdown or `.dox` page. */
export function addLabels(program: Program, markup: string): void {
  const { names } = program.labels;
  for (const { name, command, argument } of commandsIn(markup)) {
    if (command.argument === "label") names.add(argument);
    // Doxygen knows an example by the name of its file, and writes a page that lists them all.
    else if (name === "example") names.add(EXAMPLES_PAGE).add(argument.replace(/^.*[\\/]|"/g, ""));
  }
  for (const [, name = ""] of markup.matchAll(/\{#([\w-]+)\}/g)) names.add(name);
}

/** `module` is a file to look in besides the program's own. */
export function isLabel(name: string, program: Program, module?: Module): boolean {
  const { names, read } = program.labels;
  for (const file of [...(read.size === 0 ? program.files : []), ...(module ? [module] : [])]) {
    if (read.has(file)) continue;
    read.add(file);
    for (const { role, text } of file.comments) if (role === "doc") addLabels(program, text);
  }
  return names.has(name);
}
