// The docs of each entry, wherever its author put them: at its `Declare` or its definition, in the macro that makes it,
// or anywhere else under a `\fn` or a gtk-doc name. The pseudo-C, `check` and the plugins all ask here, so they agree.
// A doc comment anywhere beats every ordinary comment.
import { parse } from "node:path";
import type { CommentBlock } from "../../comments/blocks.js";
import { readGtkDoc } from "../../comments/conventions/gtk-doc.js";
import {
  borrowsDetails,
  type DocComment,
  type MarkedComment,
  mentionsIn,
  type PlainComment,
  saysSomething,
} from "../../comments/doc-comment.js";
import { FileComments } from "../../comments/file-comments.js";
import { findGtkDocs, type GtkDocs } from "./gtk-doc-subjects.js";
import { isDeclared } from "../../comments/placement.js";
import { parameterNamesOf, parametersOf } from "../../comments/parameters.js";
import { readReference } from "../../comments/reference.js";
import { asRemark } from "../../comments/plain.js";
import type { Declaration, Member, Module, Span } from "../../parse/model.js";
import { type Container, forEachDeclaration, isContainer } from "../../parse/walk.js";
import { append, remembered } from "../../source/lists.js";
import { countBefore } from "../../source/source.js";
import type { Program } from "../program.js";
import { References } from "./references.js";
import { type FbSymbol, isField, type Place } from "../names/scope.js";

/** A doc comment of an entry. */
export interface Doc {
  readonly comment: DocComment;
  /** The file that holds the comment. */
  readonly module: Module;
  /** The declaration that it belongs to. Absent for one that stands elsewhere, or among the statements of a body. */
  readonly site?: Declaration | undefined;
  /** True for a comment in the body of the macro that made the declaration. */
  readonly inMacro?: boolean | undefined;
  /** True for a comment that stands elsewhere, and names the entry with `\fn` or the like. */
  readonly isNamed?: boolean | undefined;
}

/** A namespace may be opened in a hundred files, and an ordinary comment above each says little more. */
const MOST_PLAIN_SITES = 3;

const MOST_FILES_OF_A_BRIEF = 4;

const known = new WeakMap<object, Map<boolean, Docs>>();

/** The docs of a program as it is now. With `plain`, ordinary comments count too. */
export function docsIn(program: Program, plain = false): Docs {
  const byMode = known.get(program.lookup) ?? new Map<boolean, Docs>();
  known.set(program.lookup, byMode);
  return remembered(byMode, plain, () => new Docs(program, plain));
}

export class Docs {
  readonly references: References;
  private readonly files = new Map<Module, FileComments>();
  private readonly gtkDocs = new Map<Module, GtkDocs>();
  private readonly inMacros = new Map<Module, Map<number, Declaration>>();
  private readonly filesByBrief = new Map<string, Module[]>();
  private readonly byEntry = new Map<FbSymbol, readonly Doc[]>();
  /** The files that `sites` and `named` cover. */
  private readonly indexed = new Set<Module>();
  private readonly sites = new Map<FbSymbol, FbSymbol[]>();
  private readonly named = new Map<FbSymbol, Doc[]>();

  constructor(
    private readonly program: Program,
    private readonly plain: boolean,
  ) {
    this.references = new References(program);
  }

  commentsOf(module: Module): FileComments {
    return remembered(this.files, module, () => {
      const isDeclaredAt = (name: string, offset: number): boolean => {
        const reference = readReference(name);
        return reference !== undefined && this.references.find(reference, this.placeAt(offset, module)).length > 0;
      };
      return new FileComments(module, this.plain ? isDeclaredAt : undefined);
    });
  }

  /** All that documents the entry of a symbol, that at its primary declaration first. */
  of({ primary }: FbSymbol): readonly Doc[] {
    return remembered(this.byEntry, primary, () => {
      const sites = this.sitesOf(primary);
      const marked = [
        ...sites.flatMap(({ declaration, module }) => this.markedAt(declaration, module)),
        ...(this.named.get(primary) ?? []),
      ];
      const inBodies = sites.flatMap(({ declaration, module }) =>
        this.commentsOf(module)
          .markedInBody(declaration)
          .map((comment) => ({ comment, module })),
      );
      const told = marked.filter(tells);
      const extra = inBodies.filter((doc) => tells(doc) && !told.some(({ comment }) => comment === doc.comment));
      return [...(told.length > 0 ? told : this.plainAmong(sites)), ...extra];
    });
  }

  /** The docs that belong to this one declaration of an entry. */
  at(declaration: Declaration, module: Module): readonly Doc[] {
    const marked = this.markedAt(declaration, module);
    const plain = marked.some(tells) ? [] : this.plainAt(declaration, module);
    if (plain.length === 0) return marked;
    const all = this.of(this.program.symbolOf(declaration));
    // Doxygen lists each branch's macro apart, so each keeps its comment.
    const isApart = declaration.kind === "macro" && all[0]?.comment.convention === "plain";
    return [...marked, ...(isApart ? plain : all.filter(({ site }) => site === declaration))];
  }

  /** The ordinary comment that documents a file. A brief description that many files share is the project's, so it is no brief. */
  plainHeaderOf(module: Module): PlainComment | undefined {
    const header = this.commentsOf(module).plainHeader;
    const brief = header?.description.brief;
    if (header === undefined || !brief) return header;
    if (this.filesByBrief.size === 0) {
      for (const file of this.program.files)
        append(this.filesByBrief, this.commentsOf(file).plainHeader?.description.brief ?? "", file);
    }
    const names = new Set(
      this.filesByBrief
        .get(brief)
        ?.slice(0, 50)
        .map(({ source }) => parse(source.path).name),
    );
    if (names.size <= MOST_FILES_OF_A_BRIEF) return header;
    return asRemark(header);
  }

  /** The doc comments on the parameter at `position`, at one declaration of an entry. */
  atParameter(declaration: Declaration, module: Module, position: number): MarkedComment[] {
    const origin = this.originOf(declaration);
    const written = origin === undefined ? declaration : origin.written;
    const parameter = isDeclared(written) ? parametersOf(written)[position] : undefined;
    return parameter === undefined ? [] : this.commentsOf(origin?.module ?? module).markedOnParameter(parameter);
  }

  /** The ordinary comments after the parameters of one declaration, by position, where nothing else describes those. */
  plainAtParameters(declaration: Declaration, module: Module): (PlainComment | undefined)[] {
    const own = declaration.made === undefined ? this.commentsOf(module).plainOnParameters(declaration) : [];
    if (own.length === 0) return own;
    const symbol = this.program.symbolOf(declaration);
    const comments = this.of(symbol).map(({ comment }) => comment);
    if (comments.some(borrowsDetails)) return [];
    const mentioned = new Set(comments.flatMap(mentionsIn).map(({ name }) => name.toLowerCase()));
    const sites = this.sitesOf(symbol);
    const ownAt = sites.findIndex((site) => site.declaration === declaration);
    const isDescribedAt = (site: FbSymbol, at: number, position: number): boolean =>
      mentioned.has(parameterNamesOf(site.declaration)[position]?.toLowerCase() ?? "") ||
      this.atParameter(site.declaration, site.module, position).length > 0 ||
      (at < ownAt && this.commentsOf(site.module).plainOnParameters(site.declaration)[position] !== undefined);
    return own.map((comment, position) =>
      sites.some((site, at) => isDescribedAt(site, at, position)) ? undefined : comment,
    );
  }

  /** The declarations of an entry, its primary one first. */
  sitesOf({ primary }: FbSymbol): FbSymbol[] {
    if (this.indexed.size === 0) for (const module of this.program.files) this.index(module);
    // A header that is only included may hold the docs of what the files define.
    this.index(primary.module);
    return [primary, ...(this.sites.get(primary) ?? [])];
  }

  /** Whether a block is the gtk-doc of a declaration in its file. */
  isGtkDoc(block: CommentBlock, module: Module): boolean {
    return this.gtkDocsOf(module).blocks.has(block);
  }

  /** Where the names in a comment are looked up that stands at `offset`, and by no declaration. */
  placeAt(offset: number, module: Module): Place {
    let scope = this.program.scopeOf(module);
    for (let members: readonly Member[] | undefined = module.members; members !== undefined;) {
      const around: Member | undefined = members[countBefore(members, ({ start }) => start < offset) - 1];
      const container: Container | undefined =
        around !== undefined && offset < around.end && isContainer(around) ? around : undefined;
      scope = (container && this.program.symbolOf(container).members) ?? scope;
      members = container?.members;
    }
    return { module, scope };
  }

  private markedAt(site: Declaration, module: Module): Doc[] {
    const gtk = this.gtkDocsOf(module);
    const here = site.made?.first === false ? [] : this.commentsOf(module).markedOn(site);
    const own = [...here.filter(({ block }) => !gtk.blocks.has(block)), ...(gtk.byDeclaration.get(site) ?? [])];
    return [
      ...own.map((comment) => ({ comment, module, site })),
      ...this.fromMacro(site, (comments, written) => comments.markedOn(written)),
    ];
  }

  private plainAt(site: Declaration, module: Module): Doc[] {
    const here = site.made?.first === false ? [] : this.commentsOf(module).plainOn(site);
    return [
      ...here.map((comment) => ({ comment, module, site })),
      ...this.fromMacro(site, (comments, written) => comments.plainOn(written)),
    ];
  }

  /** A `Declare` and its definition often have the same comment, which counts once. */
  private plainAmong(sites: readonly FbSymbol[]): Doc[] {
    const docs = new Map<string, Doc>();
    let count = 0;
    for (const { declaration, module } of sites) {
      const own = this.plainAt(declaration, module).filter(({ comment }) => !docs.has(comment.text));
      for (const doc of own) docs.set(doc.comment.text, doc);
      if (own.length > 0 && ++count === MOST_PLAIN_SITES) break;
    }
    return [...docs.values()];
  }

  private fromMacro(
    site: Declaration,
    read: (comments: FileComments, written: Declaration | Span) => readonly DocComment[],
  ): Doc[] {
    const origin = this.originOf(site);
    if (origin === undefined) return [];
    const { module, written } = origin;
    return read(this.commentsOf(module), written).map((comment) => ({ comment, module, site, inMacro: true }));
  }

  /** Where a declaration that a macro made is written. Only its span is known where the macro's body does not parse. */
  private originOf({ made }: Declaration): { module: Module; written: Declaration | Span } | undefined {
    const module = made && this.program.moduleOf(made.origin.source);
    if (made === undefined || module === undefined) return undefined;
    return {
      module,
      written: remembered(this.inMacros, module, declaredInMacros).get(made.origin.start) ?? made.origin,
    };
  }

  private index(module: Module): void {
    if (this.indexed.has(module)) return;
    this.indexed.add(module);
    forEachDeclaration(module.members, (declaration) => {
      const symbol = isField(declaration) ? undefined : this.program.symbolOf(declaration);
      if (symbol !== undefined && symbol.primary !== symbol) append(this.sites, symbol.primary, symbol);
    });
    const comments = this.commentsOf(module);
    for (const comment of comments.naming)
      for (const entry of this.subjectsOf(comment, module))
        append(this.named, entry, { comment, module, isNamed: true });
    for (const block of comments.placement.blocks) {
      const gtkDoc = this.isGtkDoc(block, module) ? undefined : readGtkDoc(block);
      const [entry] = gtkDoc?.fields.length ? this.subjectsOf(gtkDoc.whole, module) : [];
      if (gtkDoc === undefined || entry === undefined) continue;
      for (const [declaration, comment] of gtkDoc.commentsFor(entry.declaration))
        append(this.named, this.program.symbolOf(declaration).primary, { comment, module, isNamed: true });
    }
  }

  private subjectsOf({ subject, block }: MarkedComment, module: Module): FbSymbol[] {
    return typeof subject === "object" ? this.references.findSubject(subject, this.placeAt(block.start, module)) : [];
  }

  private gtkDocsOf(module: Module): GtkDocs {
    return remembered(this.gtkDocs, module, () => findGtkDocs(module, this.commentsOf(module).placement));
  }
}

function tells({ comment }: Doc): boolean {
  return comment.convention !== "doxygen" || saysSomething(comment.markup);
}

/** The declarations in the bodies of a file's macros, by their offset. */
function declaredInMacros({ members }: Module): Map<number, Declaration> {
  const byStart = new Map<number, Declaration>();
  const visitMacro = (declaration: Declaration): void => {
    if (declaration.kind !== "macro" || declaration.made !== undefined) return;
    forEachDeclaration(declaration.declares ?? [], (inner) => {
      byStart.set(inner.start, inner);
      visitMacro(inner);
    });
  };
  forEachDeclaration(members, visitMacro);
  return byStart;
}
