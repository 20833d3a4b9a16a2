// Finds the entries that a program can use.
//
// First each declaration is asked whether its author keeps it back: by `Private`, by a command in its docs, or by its
// place inside something that is kept back. Of the rest, the library offers what its headers declare. A project without
// headers offers what the linker sees of its modules, and the types and constants that one needs to call those.
import { type DocComment, isInternal, isTaggedInternal } from "../../comments/doc-comment.js";
import type { FileComments } from "../../comments/file-comments.js";
import { commandsIn } from "../../comments/markup.js";
import type { Declaration, Member, Module } from "../../parse/model.js";
import { type Container, forEachDeclaration, isContainer, isDeclaration } from "../../parse/walk.js";
import { remembered } from "../../source/lists.js";
import { countBefore } from "../../source/source.js";
import { type Docs, docsIn } from "../docs/docs.js";
import { type FbSymbol, qualifierOf } from "../names/scope.js";
import type { Program } from "../program.js";
import { type Use, usesIn } from "../questions/names-in-code.js";
import type { FileRoles } from "./file-roles.js";
import { hiddenSectionsOf } from "./hidden-sections.js";

export interface PublicPart {
  /** Primary symbols, and the blocks without a name around them. */
  readonly entries: ReadonlySet<FbSymbol>;
  /** The files that have a page. */
  readonly files: ReadonlySet<Module>;
}

export function publicPartOf(program: Program, roles: FileRoles): PublicPart {
  // An `@internal` in an ordinary comment counts too, so that the answer does not depend on an option.
  const docs = docsIn(program, true);
  const headers = roles.filesThatAre("header");
  const files = (headers.length > 0 ? headers : roles.filesThatAre("module")).filter(
    (module) => !fileDocsOf(docs.commentsOf(module)).some(isInternal),
  );
  const open = new Set(files.flatMap((module) => openIn(module, program, docs)));
  const offered = headers.length > 0 ? open : exportsAmong(open, program);
  const entries = withoutEmptyNamespaces(offered);
  // Several programs of a folder may have a namespace of one name, which is no reason to give each a page.
  const hasEntries = (module: Module): boolean =>
    symbolsIn(module.members, program).some(
      ({ primary }) => primary.declaration.kind !== "namespace" && entries.has(primary),
    );
  return { entries, files: new Set(headers.length > 0 ? files : files.filter(hasEntries)) };
}

function fileDocsOf({ naming, plainHeader }: FileComments): DocComment[] {
  return [...naming.filter(({ subject }) => subject === "file"), ...(plainHeader === undefined ? [] : [plainHeader])];
}

function symbolsIn(members: readonly Member[], program: Program): FbSymbol[] {
  const symbols: FbSymbol[] = [];
  forEachDeclaration(members, (declaration) => symbols.push(program.symbolOf(declaration)));
  return symbols;
}

/** The entries of a file that nothing keeps back. */
function openIn(module: Module, program: Program, docs: Docs): FbSymbol[] {
  const comments = docs.commentsOf(module);
  const isInHiddenSection = hiddenSectionsOf(comments);
  const isTagged = ({ declaration, module: home }: FbSymbol): boolean =>
    isTaggedInternal(docs.commentsOf(home).placement.directlyAbove(declaration));
  const isKeptBack = (symbol: FbSymbol): boolean =>
    docs.sitesOf(symbol).some((site) => isPrivateAt(site.declaration, symbol) || isTagged(site)) ||
    // Among the statements of a body, `\internal` is about that remark alone.
    docs.of(symbol).some(({ comment, site, isNamed }) => (site !== undefined || isNamed) && isInternal(comment));
  /** For `Sub Box.Draw`, which stands outside Box. */
  const hasKeptBackOwner = ({ home: { owner } }: FbSymbol): boolean =>
    owner !== undefined && (isKeptBack(owner) || hasKeptBackOwner(owner));
  const visit = (members: readonly Member[], parent?: Container): FbSymbol[] => {
    const isInPrivateSection = privateSectionsOf(parent, comments);
    return members.filter(isDeclaration).flatMap((declaration) => {
      const symbol = program.symbolOf(declaration);
      if (isInHiddenSection(declaration.start) || isInPrivateSection(declaration.start)) return [];
      if (isKeptBack(symbol) || (declaration.kind === "macro" && (declaration.guard || declaration.removed))) return [];
      if (qualifierOf(declaration) !== "" && hasKeptBackOwner(symbol)) return [];
      // The Type says which of its members are open.
      if (qualifierOf(symbol.primary.declaration) === "" && symbol.home !== symbol.scope && isMember(symbol)) return [];
      return [symbol.primary, ...(isContainer(declaration) ? visit(declaration.members, declaration) : [])];
    });
  };
  return visit(module.members);
}

function isMember({ home }: FbSymbol): boolean {
  return home.owner?.declaration.kind === "structure";
}

/** `Private Sub Box.Grow` is about the linker. Whether a method is private stands in its Type. */
function isPrivateAt(site: Declaration, symbol: FbSymbol): boolean {
  return site.access === "private" && (qualifierOf(site) === "" || !isMember(symbol));
}

/** Tells whether an offset in a Type comes under `\privatesection`. */
function privateSectionsOf(parent: Container | undefined, { placement }: FileComments): (offset: number) => boolean {
  const blocks = parent?.kind === "structure" ? placement.within(parent.body.start, parent.body.end) : [];
  const labels = blocks
    .filter(({ role, text }) => role === "doc" && text.includes("section"))
    .flatMap(({ start, text }) => commandsIn(text).map(({ name }) => ({ start, name })))
    .filter(({ name }) => /^(?:private|protected|public)section$/.test(name));
  return (offset) => labels.findLast(({ start }) => start < offset)?.name === "privatesection";
}

function isLinked({ declaration }: FbSymbol): boolean {
  if (declaration.kind === "variable") return declaration.storage === "common" || declaration.storage === "extern";
  return declaration.kind === "procedure" && declaration.body !== undefined;
}

/** What the modules define for the linker, with the types around it and all that its declarations name. */
function exportsAmong(open: ReadonlySet<FbSymbol>, program: Program): Set<FbSymbol> {
  const docs = docsIn(program, true);
  const uses = new Map<Module, Use[]>();
  const namedBy = ({ module, declaration }: FbSymbol): FbSymbol[] => {
    const all = remembered(uses, module, () => usesIn(program, module));
    const end = ("body" in declaration ? declaration.body?.start : undefined) ?? declaration.end;
    const indexOf = (offset: number): number => countBefore(all, ({ start }) => start < offset);
    return all.slice(indexOf(declaration.start), indexOf(end)).map(({ symbol }) => symbol);
  };
  const around = new Map<FbSymbol, FbSymbol>();
  for (const symbol of open)
    if (isContainer(symbol.declaration))
      for (const member of symbol.declaration.members.filter(isDeclaration))
        around.set(program.symbolOf(member), symbol);
  const exported = new Set([...open].filter((symbol) => docs.sitesOf(symbol).some(isLinked)));
  for (const symbol of exported) {
    const { declaration, home, type } = symbol;
    const members = isContainer(declaration) && declaration.kind !== "namespace" ? declaration.members : [];
    // In `As Vec a, b` the type stands outside b.
    const base = typeof type?.base === "object" && "declaration" in type.base ? type.base : undefined;
    for (const needed of [around.get(symbol), home.owner, base, ...symbolsIn(members, program), ...namedBy(symbol)])
      if (needed !== undefined && open.has(needed.primary)) exported.add(needed.primary);
  }
  return exported;
}

function withoutEmptyNamespaces(offered: ReadonlySet<FbSymbol>): Set<FbSymbol> {
  const entries = new Set([...offered].filter(({ declaration }) => declaration.kind !== "namespace"));
  for (const { home } of entries) if (home.owner?.declaration.kind === "namespace") entries.add(home.owner.primary);
  return entries;
}
