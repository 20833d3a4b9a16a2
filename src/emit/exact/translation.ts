// Goes through a file and its includes in the order in which fbc reads them, and writes the C for each declaration.
// What C cannot say exactly is left out, with a warning and a comment in its place; so is all that depends on it.
import type {
  Alias,
  Declaration,
  Enum,
  Include,
  Macro,
  Member,
  Module,
  NamedType,
  Procedure,
  Structure,
  Variable,
} from "../../parse/model.js";
import type { FileOptions } from "../../program/reading/files.js";
import type { Place } from "../../program/names/scope.js";
import { expressionOf } from "../../program/questions/loose-text.js";
import type { Diagnostic } from "../../source/diagnostics.js";
import type { Source } from "../../source/source.js";
import { docCommentLines, noteComment } from "../c/comments.js";
import { CNames, prefixOf } from "./c-names.js";
import { declarer, exactInteger, renamed, type CType } from "./c-type.js";
import { Constants } from "./constants.js";
import { attempt, checkDepth, Inexpressible } from "./inexpressible.js";
import { SettledFile } from "./settled-file.js";
import { flatMembers, keywordOf, StructureWriter } from "./structures.js";
import { isVisibleOutside, Symbols } from "./symbols.js";
import type { Platform } from "./target.js";
import { TypeResolver } from "./types.js";

/** A file, and the one that included it. */
export interface Inclusion {
  readonly module: Module;
  readonly parent: Inclusion | undefined;
}

/** The C for one declaration. */
export interface TranslatedDeclaration {
  readonly inclusion: Inclusion;
  readonly lines: string[];
}

type TypeDeclaration = Structure | Enum | Alias;

function isType(member: Member): member is TypeDeclaration {
  return member.kind === "structure" || member.kind === "enum" || member.kind === "alias";
}

/** Names that the C library may define as something other than a `struct` of the same name. */
const LIBRARY_TYPEDEF = /_t$|^(?:file|va_list|jmp_buf|clongdouble)$/i;

export class Translation {
  readonly entries: TranslatedDeclaration[] = [];
  readonly warnings: Diagnostic[];

  private readonly file: SettledFile;
  private readonly names: CNames;
  private readonly resolver: TypeResolver;
  private readonly symbols: Symbols;
  private readonly constants: Constants;
  private readonly started = new Set<Declaration>();
  /** Types and Unions that have a C name, and perhaps no fields yet. */
  private readonly introduced = new Map<Structure, CType>();
  private readonly lateMacros: (() => void)[] = [];
  /** The file at hand, and its includes that are yet to come, the next one last. */
  private inclusion: Inclusion;
  private includes: Include[] = [];
  private depth = 0;

  constructor(source: Source, options: FileOptions, target: Platform) {
    const file = (this.file = new SettledFile(source, options, target));
    this.warnings = file.modules.flatMap((module) => file.problemsIn(module));
    this.names = new CNames(file);
    this.resolver = new TypeResolver(file, target, this.names);
    this.symbols = new Symbols(this.resolver, this.names);
    this.constants = new Constants(this.resolver, this.names, this.symbols);
    this.inclusion = { module: file.root, parent: undefined };
    this.read(this.inclusion);
    for (const translate of this.lateMacros) translate();
  }

  /** The value of a constant expression inside the scopes that `path` names, as far as they exist. */
  valueOf(expression: string, path: readonly string[]): bigint | number | boolean | string | undefined {
    const { file } = this;
    const scope = path.reduce(
      (outer, name) => outer.get(name.toLowerCase()).find(({ members }) => members)?.members ?? outer,
      file.program.globalScope,
    );
    const value = attempt(() =>
      this.resolver.evaluate(expressionOf(file.expand(expression), file.mode), { module: file.root, scope }),
    );
    return value instanceof Inexpressible || value.kind === "open" ? undefined : value.value;
  }

  private read(inclusion: Inclusion): void {
    const { inclusion: outer, includes } = this;
    const { module } = inclusion;
    this.inclusion = inclusion;
    this.includes = module.includes.toReversed();
    this.members(module.members, { module, scope: this.file.program.scopeOf(module) });
    this.readIncludesUpTo(Infinity);
    this.inclusion = outer;
    this.includes = includes;
  }

  /** Includes are taken from the file's own list, since one that a macro brings is no member. */
  private readIncludesUpTo(offset: number): void {
    const { inclusion, includes } = this;
    for (let next = includes.at(-1); next !== undefined && next.start <= offset; next = includes.at(-1)) {
      includes.pop();
      const module = this.file.program.includedModule(inclusion.module, next);
      if (module !== undefined) this.read({ module, parent: inclusion });
    }
  }

  /** `owner` names the Type whose members these are. */
  private members(members: readonly Member[], place: Place, owner?: string): void {
    let endOfCode = 0;
    for (const member of members) {
      this.readIncludesUpTo(member.start);
      if (member.kind === "code") endOfCode = member.end;
      // What a block of statements declares is local to it.
      else if (member.kind === "variable" && member.start < endOfCode && member.made === undefined) continue;
      else if (member.kind === "namespace") this.members(member.members, this.inside(member));
      else if (member.kind === "macro") this.macro(member, place);
      else if (isType(member)) this.type(member);
      else if (member.kind === "variable" && member.storage === "const") {
        this.add(member, () => this.constants.constant(member, place));
      } else if (member.kind === "variable" || member.kind === "procedure") this.symbol(member, place, owner);
    }
  }

  private inside(declaration: Declaration): Place {
    const { module, members, scope } = this.file.program.symbolOf(declaration);
    return { module, scope: members ?? scope };
  }

  private symbol(symbol: Variable | Procedure, place: Place, owner: string | undefined): void {
    if (!isVisibleOutside(symbol, place)) return;
    const what = owner === undefined ? symbol.name : `${owner}.${symbol.name}`;
    this.add(symbol, () => this.symbols.declare(symbol, place, owner !== undefined), what);
  }

  private macro(macro: Macro, place: Place): void {
    if (macro.value.text === "" || !this.file.lastsToEnd(macro)) return;
    const entry = this.newEntry();
    this.lateMacros.push(() => {
      this.inclusion = entry.inclusion;
      const typedef = this.constants.typeMacro(macro, place);
      // A `typedef` goes to the end, because the type that it names may be declared after the macro.
      if (typedef !== undefined) this.add(macro, () => typedef);
      else this.add(macro, () => this.constants.macro(macro, place), macro.name, entry);
    });
  }

  private type(declaration: TypeDeclaration): void {
    if (this.started.has(declaration)) return;
    this.started.add(declaration);
    if (declaration.kind === "structure") this.structure(declaration);
    else if (declaration.kind === "enum") this.enum(declaration);
    else this.alias(declaration);
  }

  private claimName(type: TypeDeclaration): string {
    return this.names.claim(type, prefixOf(this.file.program.symbolOf(type).scope) + type.name, "type");
  }

  private alias(alias: Alias): void {
    const { resolver } = this;
    const { type } = alias;
    const place = this.inside(alias);
    const resolved = attempt(() => {
      if (type.kind === "named" && !type.builtin && !resolver.isKnown(type, place)) this.declareAhead(type, place);
      return resolver.resolve(type, place, alias.linkage);
    });
    this.add(alias, () => {
      resolver.types.set(alias, resolved);
      if (resolved instanceof Inexpressible) throw resolved;
      const cName = this.claimName(alias);
      resolver.types.set(alias, renamed(resolved, declarer(cName)));
      return `typedef ${resolved.declare(cName)};`;
    });
  }

  /** An alias may name a type before that is declared. */
  private declareAhead(type: NamedType, place: Place): void {
    const later = this.resolver.declarationOf(type, place);
    const { unread } = this.file;
    if (later?.kind === "structure") this.introduce(later);
    else if (later !== undefined && isType(later)) {
      checkDepth(this.depth + 1);
      this.depth++;
      this.type(later);
      this.depth--;
    } else if (!unread.has("missing") && !(unread.has("crt") && LIBRARY_TYPEDEF.test(type.name))) {
      this.resolver.declareHandle(type.name);
    }
  }

  /** Until its `typedef` is written, C knows it by its tag. */
  private introduce(structure: Structure): CType {
    const type = this.introduced.get(structure) ?? {
      kind: "structure",
      declare: declarer(`${keywordOf(structure)} ${this.claimName(structure)}`),
    };
    this.introduced.set(structure, type);
    this.resolver.types.set(structure, type);
    return type;
  }

  private structure(structure: Structure): void {
    const { name } = structure;
    const type = this.introduce(structure);
    const tag = type.declare("");
    const cName = tag.slice(tag.indexOf(" ") + 1);
    this.resolver.types.set(structure, renamed(type, declarer(cName)));
    const place = this.inside(structure);
    const members = flatMembers(structure);
    const isInner = (member: Member): boolean =>
      member.kind !== "procedure" && !(member.kind === "variable" && member.storage !== "const");
    this.newEntry().lines.push(`typedef ${tag} ${cName};`);
    this.members(members.filter(isInner), place, name);
    const define = (): readonly string[] => {
      const { lines, ...facts } = new StructureWriter(structure, place, this.resolver).define(tag);
      Object.assign(type, facts);
      return lines;
    };
    this.add(structure, define, `the layout of ${name}`);
    this.members(
      members.filter((member) => !isInner(member)),
      place,
      name,
    );
  }

  private enum(enumeration: Enum): void {
    const { name } = enumeration;
    const { target } = this.resolver;
    const place = this.file.program.symbolOf(enumeration);
    // An Enum is as wide as an Integer, and C's own are narrower.
    const type = { ...exactInteger(target.bits, true, target), declare: declarer(name && this.claimName(enumeration)) };
    this.resolver.types.set(enumeration, type);
    const entry = this.newEntry();
    const translate = (): string[] => {
      this.file.checkComplete(enumeration);
      const listed: string[] = [];
      const defined: string[] = [];
      for (const { member, c } of this.constants.enumerators(enumeration, place)) {
        if (c instanceof Inexpressible) defined.push(this.leaveOut(member, member.name, c));
        else (c.inEnum ? listed : defined).push(...this.commentOn(member), c.line);
      }
      return [...(listed.length > 0 ? ["enum {", ...listed.map((line) => `    ${line}`), "};"] : []), ...defined];
    };
    if (name !== "") entry.lines.push(`typedef intptr_t ${type.declare("")};`);
    this.add(enumeration, translate, `the list of ${name || "an Enum"}`, entry);
    for (const member of enumeration.members) if (member.kind === "macro") this.macro(member, this.inside(enumeration));
  }

  private newEntry(): TranslatedDeclaration {
    const entry = { inclusion: this.inclusion, lines: [] };
    this.entries.push(entry);
    return entry;
  }

  /** Writes the docs and the C of a declaration, or says why there is none. */
  private add(
    declaration: Declaration,
    translate: () => string | readonly string[] | undefined,
    what = declaration.name,
    entry?: TranslatedDeclaration,
  ): void {
    const result = attempt(translate);
    const notes = [...this.resolver.notes];
    this.resolver.notes.clear();
    if (result === undefined || result === "") return;
    const { lines } = entry ?? this.newEntry();
    if (result instanceof Inexpressible) return void lines.push(this.leaveOut(declaration, what, result));
    lines.unshift(
      ...notes.map((note) => this.warn(declaration, "inexact-in-c", `in ${declaration.name}, ${note}`)),
      ...this.commentOn(declaration),
    );
    for (const line of typeof result === "string" ? [result] : result) lines.push(line);
  }

  private leaveOut(declaration: Declaration, what: string, { message }: Inexpressible): string {
    return this.warn(declaration, "not-in-c", `${what} is left out: ${message}`);
  }

  /** Gives the comment that says the same in the header. */
  private warn(declaration: Declaration, id: string, message: string): string {
    const file = this.file.program.symbolOf(declaration).module.source.path;
    this.warnings.push({ severity: "warning", id, file, line: declaration.line, column: 1, message });
    return noteComment(message);
  }

  private commentOn(declaration: Declaration): string[] {
    return docCommentLines(this.file.docsOf(declaration));
  }
}
