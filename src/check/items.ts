import { append } from "../source/lists.js";
import { countBefore } from "../source/source.js";
import type { FbSymbol, Program } from "../program/program.js";
import { AttachedComments } from "../comments/attached-comments.js";
import type { Comment, Declaration, Module, Parameter } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";
import { detachedDocsOf, type DetachedDoc } from "./detached-docs.js";
import { docTextOf, saysSomething, type DocText } from "./doc-text.js";

/** One entry of the documentation: a declaration together with its definition. */
export interface Item {
  /** The primary symbol comes first. */
  readonly symbols: [FbSymbol, ...FbSymbol[]];
  /** Its doc comments, wherever they stand. */
  readonly docs: DocText[];
  /** The parameters that have a comment of their own, by position. */
  readonly describedParameters: Set<number>;
  hasPlainComment: boolean;
}

export function parametersOf(declaration: Declaration): readonly Parameter[] {
  if (declaration.kind === "procedure") return declaration.signature.parameters;
  const type = declaration.kind === "alias" || declaration.kind === "variable" ? declaration.type : undefined;
  return type?.kind === "procedure" ? type.signature.parameters : [];
}

/** By position. A parameter that has no name gives "", and a variadic one "...". */
export function parameterNamesOf(declaration: Declaration): string[] {
  if (declaration.kind === "macro")
    return (declaration.parameters ?? []).map((name) => name.replace(/(?<=\w)\s*\.\.\.$/, ""));
  return parametersOf(declaration).map(({ name, type }) => name ?? (type === undefined ? "..." : ""));
}

/** The entries of some files, each with all that documents it. */
export class Items {
  /** Those that the files declare or define, in source order. */
  readonly all = new Set<Item>();
  private readonly byPrimary = new Map<FbSymbol, Item>();
  /** Each item is under its full name, and under each ending of that. */
  private readonly byName = new Map<string, Item[]>();
  private readonly comments = new Map<Module, AttachedComments>();

  constructor(modules: readonly Module[], program: Program) {
    for (const module of modules) {
      forEachDeclaration(module.members, (declaration) => {
        if (declaration.name !== "") this.all.add(this.itemOf(program.symbolOf(declaration)));
      });
    }
    // A header that is only included may hold the docs of what the files define.
    for (const module of new Set([...modules, ...this.comments.keys()])) {
      for (const detached of detachedDocsOf(module)) {
        for (const item of this.namedBy(detached)) item.docs.push(detached.doc);
      }
    }
  }

  itemOf(symbol: FbSymbol): Item {
    const { primary } = symbol;
    let item = this.byPrimary.get(primary);
    if (item === undefined) {
      item = { symbols: [primary], docs: [], describedParameters: new Set(), hasPlainComment: false };
      this.byPrimary.set(primary, item);
      const parts = nameOf(item).split(".");
      for (const name of parts.map((_, at) => parts.slice(at).join("."))) {
        append(this.byName, name, item);
      }
      this.readComments(primary, item);
    }
    if (!item.symbols.includes(symbol)) {
      item.symbols.push(symbol);
      this.readComments(symbol, item);
    }
    return item;
  }

  private readComments({ declaration, module }: FbSymbol, item: Item): void {
    const comments = this.comments.get(module) ?? new AttachedComments(module);
    this.comments.set(module, comments);
    const attached = new Set([...comments.docsOf(declaration), ...docsInsideValue(declaration, module)]);
    const doc = docTextOf(
      module,
      [...attached].sort((a, b) => a.start - b.start),
    );
    if (saysSomething(doc)) item.docs.push(doc);
    else item.hasPlainComment ||= comments.plainOf(declaration).length > 0;
    for (const [position, parameter] of parametersOf(declaration).entries()) {
      if (comments.docsOf(parameter).length > 0) item.describedParameters.add(position);
    }
  }

  /** Of the items with that name, those that fit best: by scope, then by parameters, then by file. */
  private namedBy({ name, parameters, doc }: DetachedDoc): Item[] {
    const words = new Set(parameters?.match(/\w+/g));
    const count = parameters === undefined ? undefined : countParameters(parameters);
    const fit = (item: Item): number => {
      const names = parameterNamesOf(item.symbols[0].declaration);
      const types = parametersOf(item.symbols[0].declaration).map(({ type }) =>
        type?.kind === "named" ? type.name : "",
      );
      const shared = [...names, ...types].filter((word) => words.has(word.toLowerCase())).length;
      const isHere = item.symbols.some(({ module }) => module === doc.module);
      return Number(nameOf(item) === name) * 1e6 + Number(names.length === count) * 1e3 + shared * 2 + Number(isHere);
    };
    const candidates = this.byName.get(name) ?? this.membersOfOpenEnum(name);
    const best = candidates.reduce((most, item) => Math.max(most, fit(item)), 0);
    return candidates.filter((item) => fit(item) === best);
  }

  /** The member of an open enum may be named through the enum, which its own name leaves out. */
  private membersOfOpenEnum(name: string): Item[] {
    const dot = name.lastIndexOf(".");
    const enums = (this.byName.get(name.slice(0, Math.max(dot, 0))) ?? []).filter(
      ({ symbols }) => symbols[0].declaration.kind === "enum",
    );
    return enums
      .flatMap(({ symbols }) => symbols[0].members?.get(name.slice(dot + 1)) ?? [])
      .map((symbol) => this.itemOf(symbol));
  }
}

/** A `'*<` comment may stand after the `_` of a long initial value. */
function docsInsideValue(declaration: Declaration, { comments }: Module): Comment[] {
  if (declaration.kind !== "variable" || parametersOf(declaration).length > 0) return [];
  const indexAt = (offset: number): number => countBefore(comments, ({ start }) => start < offset);
  return comments
    .slice(indexAt(declaration.nameAt), indexAt(declaration.end))
    .filter(({ role }) => role === "doc-after");
}

/** As a `DetachedDoc` names it. */
function nameOf({ symbols: [{ path, declaration }] }: Item): string {
  const tilde = declaration.kind === "procedure" && declaration.form === "destructor" ? "~" : "";
  return [...path.slice(0, -1), tilde + path.at(-1)].join(".").toLowerCase();
}

function countParameters(list: string): number {
  return /^\s*(?:void)?\s*$/.test(list) ? 0 : list.replace(/"[^"]*"|\([^()]*\)|<[^<>]*>/g, "").split(",").length;
}
