import { createHash } from "node:crypto";
import { basename, resolve } from "node:path";
import { ignoreDiagnostics, type Report } from "../../source/diagnostics.js";
import type { Configuration } from "../../preprocess/configuration.js";
import type { Module } from "../../parse/model.js";
import type { FileOptions } from "../../program/reading/files.js";
import { noteComment } from "../c/comments.js";
import type { TextEmitter } from "../emitter.js";
import { neighboursOf, targetOf, type Platform } from "./target.js";
import { Translation, type TranslatedDeclaration, type Inclusion } from "./translation.js";

/** Writes headers that stand alone: each holds what a file and its includes declare for one target. */
export function exactHeaders(
  files: FileOptions,
  configuration: Configuration | undefined,
  report: Report = ignoreDiagnostics,
): TextEmitter {
  const target = targetOf(configuration);
  // Files that share an include would repeat its warnings.
  const reported = new Set<string>();
  return {
    emit(module) {
      const { entries, warnings } = new Translation(module.source, files, target);
      for (const warning of warnings) {
        const key = `${resolve(warning.file ?? "")}:${warning.line}:${warning.message}`;
        if (!reported.has(key)) report(warning);
        reported.add(key);
      }
      return headerOf(entries, module, files, target);
    },
  };
}

function headerOf(
  entries: readonly TranslatedDeclaration[],
  module: Module,
  files: FileOptions,
  target: Platform,
): string {
  const body = guarded(entries);
  const unfit = neighboursOf(target).filter(
    (neighbour) => guarded(new Translation(module.source, files, neighbour.target).entries) !== body,
  );
  const check = [
    `#if ${unfit.map(({ test }) => `(${test})`).join(" || \\\n    ")}`,
    `#error "This header is for ${target.name}. Make one for this platform with fb2c's --target option."`,
    "#endif",
    "",
  ];
  const lines = [
    noteComment(`Made by fb2c from ${basename(module.source.path)} for ${target.name}.`),
    "",
    ...["stdbool", "stddef", "stdint"].map((name) => `#include <${name}.h>`),
    "",
    ...(unfit.length > 0 ? check : []),
    ...["#ifdef __cplusplus", 'extern "C" {', "#endif", ""],
    body,
    ...["", "#ifdef __cplusplus", "}", "#endif", ""],
  ];
  return lines.join("\n");
}

/** Each file's declarations get a guard of their own, so that two headers which share an include can be used together. */
function guarded(entries: readonly TranslatedDeclaration[]): string {
  const blocks: string[][] = [];
  const open: Inclusion[] = [];
  const guards = new Map<string, number>();
  const enter = (chain: readonly Inclusion[]): void => {
    for (; open.length > 0 && open.at(-1) !== chain[open.length - 1]; open.pop()) blocks.push(["", "#endif", ""]);
    for (const inclusion of chain.slice(open.length)) {
      const name = guardOf(inclusion.module);
      // A file without a guard may be included again, and declare other things.
      const count = (guards.get(name) ?? 0) + 1;
      const guard = count === 1 ? name : `${name}_${count}`;
      guards.set(name, count);
      open.push(inclusion);
      blocks.push(["", `#ifndef ${guard}`, `#define ${guard}`, ""]);
    }
  };
  for (const { inclusion, lines } of entries) {
    if (lines.length === 0) continue;
    enter(chainTo(inclusion));
    blocks.push(lines.length > 1 ? ["", ...lines, ""] : lines);
  }
  enter([]);
  return blocks
    .flat()
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

function chainTo(inclusion: Inclusion | undefined): Inclusion[] {
  return inclusion === undefined ? [] : [...chainTo(inclusion.parent), inclusion];
}

/** The hash tells files of one name apart. */
function guardOf({ source }: Module): string {
  const hash = createHash("sha256").update(source.text).digest("hex").slice(0, 8);
  return `FB2C_${basename(source.path).replace(/\W/g, "_")}_${hash}`.toUpperCase();
}
