import { toDoxygenName } from "../../program/doxygen-names.js";
import { AttachedComments } from "../../comments/attached-comments.js";
import type { Comment, Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";

const PARAM = /((?<![\w\\@`])[\\@]param(?:[ \t]*\[[\w, ]*\])?[ \t]+)(\w+(?:,\w+)*)/g;

/** Gives the names after `\param` the spelling that Doxygen sees in the header, since FreeBASIC ignores letter case. */
export class ParameterDocs {
  private names: Map<number, readonly string[]> | undefined;

  constructor(private readonly module: Module) {}

  rewrite(text: string, { start }: Comment): string {
    if (!text.includes("param")) return text;
    return text.replace(PARAM, (_, command: string, list: string) => {
      const declared = this.namesByComment().get(start) ?? [];
      const respell = (name: string): string =>
        declared.find((other) => other.toLowerCase() === name.toLowerCase()) ?? toDoxygenName(name);
      return command + list.split(",").map(respell).join(",");
    });
  }

  private namesByComment(): Map<number, readonly string[]> {
    if (this.names !== undefined) return this.names;
    const names = new Map<number, readonly string[]>();
    const attached = new AttachedComments(this.module);
    forEachDeclaration(this.module.members, (declaration) => {
      if (declaration.kind !== "procedure" && declaration.kind !== "macro") return;
      const declared =
        declaration.kind === "macro"
          ? (declaration.parameters ?? [])
          : declaration.signature.parameters.map(({ name = "" }) => toDoxygenName(name));
      for (const { start } of attached.docsOf(declaration)) names.set(start, declared);
    });
    return (this.names = names);
  }
}
