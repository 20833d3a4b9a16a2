import { FileError } from "../../source/diagnostics.js";
import { IncludeFinder } from "../../source/includes.js";
import { readSource } from "../../source/source.js";
import type { Module } from "../../parse/model.js";
import { parse } from "../../parse/parse.js";
import { Inexpressible } from "./inexpressible.js";

export interface IncludeOptions {
  readonly includeFolders?: readonly string[] | undefined;
  readonly encoding?: string | undefined;
}

/** Reads included files on demand. A Project would read those of every `#if` branch, and misses those that a macro names. */
export class IncludedFiles {
  private readonly finder: IncludeFinder;
  private readonly modules = new Map<string, Module>();

  constructor(private readonly options: IncludeOptions) {
    this.finder = new IncludeFinder(options.includeFolders ?? []);
  }

  /** The module's path is absolute. */
  read(name: string, from: Module): Module {
    const path = this.finder.find(name, from.source.path);
    if (path === undefined)
      throw new Inexpressible(`"${name}" is not found, so what needs it is left out; name its folder with -I`);
    try {
      const module = this.modules.get(path) ?? parse(readSource(path, { encoding: this.options.encoding }));
      this.modules.set(path, module);
      return module;
    } catch (error) {
      throw error instanceof FileError
        ? new Inexpressible(`"${name}" is left out: ${error.diagnostic.message}`)
        : error;
    }
  }
}
