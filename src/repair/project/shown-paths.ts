import { basename } from "node:path";
import { withSlashes } from "../../doxygen/patterns.js";
import type { Module } from "../../parse/model.js";
import { append } from "../../source/lists.js";

/** Finds a file by the path that Doxygen shows, from which it may have stripped the start. */
export class ShownPaths {
  private readonly byBaseName = new Map<string, Module[]>();

  constructor(modules: readonly Module[]) {
    for (const module of modules.toSorted((a, b) => a.source.path.length - b.source.path.length))
      append(this.byBaseName, basename(module.source.path), module);
  }

  /** The shortest path comes first: what is stripped is the same for all, so `main.bas` is not `tools/main.bas`. */
  fitting(path: string): Module[] {
    return (this.byBaseName.get(basename(path)) ?? []).filter(({ source }) =>
      `/${withSlashes(source.path)}`.endsWith(`/${path}`),
    );
  }
}
