// The header that a program includes to get what a file declares. Mostly that is the file itself. But a part of a larger
// header may not compile alone, and one that is included inside a Namespace gives its names only there.
import type { Module } from "../../parse/model.js";
import { remembered } from "../../source/lists.js";
import { keyOf } from "../names/scope.js";
import type { Program } from "../program.js";
import type { FileRoles } from "./file-roles.js";

export class OfferingHeaders {
  private readonly offering = new Map<Module, Module>();
  private readonly alone = new Map<Module, boolean>();

  constructor(
    private readonly program: Program,
    private readonly roles: FileRoles,
  ) {}

  /** Undefined for a file that no program includes. */
  of(file: Module): Module | undefined {
    const role = this.roles.of(file);
    if (role !== "header" && (role !== "support" || this.roles.inclusionsOf(file).length === 0)) return undefined;
    return remembered(this.offering, file, () => {
      // A set's loop reaches what is added to it, so the nearest includer comes first.
      const passed = new Set([file]);
      for (const header of passed) {
        if (remembered(this.alone, header, this.standsAlone)) return header;
        for (const { from } of this.roles.inclusionsOf(header)) if (this.roles.of(from) === "header") passed.add(from);
      }
      return file;
    });
  }

  /** Macros do not count, since a header may only ask whether one is defined. */
  private readonly standsAlone = (header: Module): boolean => {
    const { program } = this;
    if (program.scopeOf(header).owner !== undefined) return false;
    const included = new Set([header]);
    for (const module of included)
      for (const include of module.includes) included.add(program.namedModule(module, include) ?? module);
    return program.findingsOf(header).uses.every((use) => {
      if (!("symbol" in use) || use.role === "declaration" || included.has(use.symbol.module)) return true;
      const { declaration, home } = use.symbol;
      // Behind `#ifndef`, the header may have its own.
      const hasOwn = home.get(keyOf(declaration)).some(({ module }) => included.has(module));
      return declaration.kind === "macro" || declaration.kind === "namespace" || hasOwn;
    });
  };
}
