import { AttachedComments } from "../../comments/attached-comments.js";
import type {
  Alias,
  Declaration,
  Enum,
  Macro,
  Member,
  Module,
  Procedure,
  Structure,
  Variable,
} from "../../parse/model.js";
import { parse } from "../../parse/parse.js";
import { docCommentLines, noteComment } from "../c/comments.js";
import { CNames, freeName } from "./c-names.js";
import { declarer, exactInteger, renamed, type CType } from "./c-type.js";
import { Constants } from "./constants.js";
import type { IncludedFiles } from "./included-files.js";
import { attempt, checkDepth, Inexpressible } from "./inexpressible.js";
import { preprocess, type Origin, type Preprocessed } from "./preprocess.js";
import { Scope } from "./scope.js";
import { checkComplete, flatMembers, keywordOf, StructureWriter } from "./structures.js";
import { isVisibleOutside, Symbols } from "./symbols.js";
import type { Target } from "./target.js";
import { TypeResolver } from "./types.js";

/** The C for one declaration. */
export interface Entry {
  readonly origin: Origin;
  readonly lines: string[];
}

interface Warning {
  readonly origin: Origin;
  readonly message: string;
}

type TypeDeclaration = Structure | Enum | Alias;

function isType(member: Member): member is TypeDeclaration {
  return member.kind === "structure" || member.kind === "enum" || member.kind === "alias";
}

/** Names that the C library may define as something other than a `struct` of the same name. */
const LIBRARY_TYPEDEF = /_t$|^(?:file|va_list|jmp_buf|clongdouble)$/i;

/** Reads a file and its includes in the order in which fbc does, and translates each declaration for one target. */
export class Compilation {
  readonly entries: Entry[] = [];
  readonly warnings: Warning[];

  private readonly global = new Scope();
  private readonly types: TypeResolver;
  private readonly preprocessed: Preprocessed;
  private readonly comments: AttachedComments;
  private readonly names: CNames;
  private readonly constants: Constants;
  private readonly symbols: Symbols;
  private readonly unreadLines = new Set<number>();
  private readonly started = new Set<Declaration>();
  /** Types and Unions that have a C name, and perhaps no fields yet. */
  private readonly introduced = new Map<Structure, CType>();
  private readonly lateMacros: (() => void)[] = [];
  private depth = 0;

  constructor(root: Module, files: IncludedFiles, target: Target) {
    this.preprocessed = preprocess(root, files, target);
    const { text, options, problems, undefinedAt } = this.preprocessed;
    this.warnings = [...problems];
    const module = parse(
      { path: root.source.path, text },
      { report: ({ line = 1, message }) => this.noteUnread(line, message) },
    );
    this.comments = new AttachedComments(module);
    this.names = new CNames(module, undefinedAt);
    this.types = new TypeResolver(target, module.dialect, options, this.names);
    this.constants = new Constants(this.types, this.names);
    this.symbols = new Symbols(this.types, this.names, text);
    this.members(module.members, this.global);
    for (const translate of this.lateMacros) translate();
  }

  /** The value of a constant expression inside the scopes that `path` names, as far as they exist. */
  valueOf(expression: string, path: readonly string[]): bigint | number | boolean | string | undefined {
    const scope = path.reduce((outer, name) => outer.own("scopes", name) ?? outer, this.global);
    const value = attempt(() => this.types.evaluate(this.preprocessed.macros.expand(expression), scope));
    return value instanceof Inexpressible || value.kind === "open" ? undefined : value.value;
  }

  /** `owner` names the Type whose members these are. */
  private members(members: readonly Member[], scope: Scope, owner?: string): void {
    const types = new Map(members.filter(isType).map((type) => [type.name.toLowerCase(), type]));
    let endOfCode = 0;
    for (const member of members) {
      // What a block of statements declares is local to it.
      if (member.start < endOfCode && member.kind !== "macro") continue;
      if (member.kind === "code") endOfCode = member.end;
      else if (member.kind === "using") {
        const used = scope.find("scopes", member.namespace);
        if (used !== undefined) scope.imports.push(used);
      } else if (member.kind === "namespace") this.members(member.members, scope.child(member.name));
      else if (member.kind === "macro") this.macro(member, scope);
      else if (isType(member)) this.type(member, scope, types);
      else if (member.kind === "variable" && member.storage === "const") {
        this.add(member, () => this.constants.constant(member, scope));
      } else if (member.kind === "variable" || member.kind === "procedure") this.symbol(member, scope, owner);
    }
  }

  private symbol(symbol: Variable | Procedure, scope: Scope, owner: string | undefined): void {
    if (!isVisibleOutside(symbol, scope)) return;
    const what = owner === undefined ? symbol.name : `${owner}.${symbol.name}`;
    this.add(symbol, () => this.symbols.declare(symbol, scope, owner !== undefined), what);
  }

  private macro(macro: Macro, scope: Scope): void {
    const { macros } = this.preprocessed;
    if (macro.value.text === "" || macros.get(macro.name.toLowerCase())?.line !== macro.line) return;
    const entry = this.entryFor(macro);
    this.lateMacros.push(() => {
      const typedef = this.constants.typeMacro(macro, macros, scope);
      // A `typedef` goes to the end, because the type that it names may be declared after the macro.
      if (typedef !== undefined) this.add(macro, () => typedef);
      else this.add(macro, () => this.constants.macro(macro, macros, scope), macro.name, entry);
    });
  }

  /** `siblings` are the types of the same block, which an alias may name before they are declared. */
  private type(declaration: TypeDeclaration, scope: Scope, siblings: ReadonlyMap<string, TypeDeclaration>): void {
    if (this.started.has(declaration)) return;
    this.started.add(declaration);
    if (declaration.kind === "structure") this.structure(declaration, scope);
    else if (declaration.kind === "enum") this.enum(declaration, scope);
    else this.alias(declaration, scope, siblings);
  }

  private alias(alias: Alias, scope: Scope, siblings: ReadonlyMap<string, TypeDeclaration>): void {
    const { name, type } = alias;
    const resolved = attempt(() => {
      if (type.kind === "named" && !type.builtin && !this.types.isKnown(type.name, scope))
        this.declareAhead(type.name, scope, siblings);
      return this.types.resolve(type, scope, alias.linkage);
    });
    this.add(alias, () => {
      scope.set("types", name, resolved);
      if (resolved instanceof Inexpressible) throw resolved;
      const cName = this.names.claim(alias, scope.prefix + name, "type");
      scope.set("types", name, renamed(resolved, declarer(cName)));
      const members = type.kind === "named" && type.pointers.length === 0 ? scope.find("scopes", type.name) : undefined;
      if (members !== undefined) scope.set("scopes", name, members);
      return `typedef ${resolved.declare(cName)};`;
    });
  }

  private declareAhead(name: string, scope: Scope, siblings: ReadonlyMap<string, TypeDeclaration>): void {
    const later = siblings.get(name.toLowerCase());
    const { unread } = this.preprocessed;
    if (later?.kind === "structure") this.introduce(later, scope);
    else if (later !== undefined) {
      checkDepth(this.depth + 1);
      this.depth++;
      this.type(later, scope, siblings);
      this.depth--;
    } else if (!unread.has("missing") && !(unread.has("crt") && LIBRARY_TYPEDEF.test(name))) {
      // A name that is never defined makes an opaque handle.
      scope.set("types", name, { kind: "unknown", declare: declarer(`struct ${freeName(name)}`) });
    }
  }

  /** Until its `typedef` is written, C knows it by its tag. */
  private introduce(structure: Structure, scope: Scope): CType {
    const type = this.introduced.get(structure) ?? {
      kind: "structure",
      declare: declarer(
        `${keywordOf(structure)} ${this.names.claim(structure, scope.prefix + structure.name, "type")}`,
      ),
    };
    this.introduced.set(structure, type);
    scope.set("types", structure.name, type);
    return type;
  }

  private structure(structure: Structure, outer: Scope): void {
    const { name, base } = structure;
    const type = this.introduce(structure, outer);
    const tag = type.declare("");
    const cName = tag.slice(tag.indexOf(" ") + 1);
    outer.set("types", name, renamed(type, declarer(cName)));
    const scope = outer.child(name);
    const inherited = base?.kind === "named" ? outer.find("scopes", base.name) : undefined;
    if (inherited !== undefined) scope.imports.push(inherited);
    const members = flatMembers(structure);
    const isInner = (member: Member): boolean =>
      member.kind !== "procedure" && !(member.kind === "variable" && member.storage !== "const");
    this.entryFor(structure).lines.push(`typedef ${tag} ${cName};`);
    this.members(members.filter(isInner), scope, name);
    const surroundings = {
      types: this.types,
      text: this.preprocessed.text,
      commentOn: (field: Variable) => this.commentOn(field),
    };
    const define = (): readonly string[] => {
      this.checkReadable(structure);
      const { lines, ...facts } = new StructureWriter(structure, scope, surroundings).define(tag);
      Object.assign(type, facts);
      return lines;
    };
    this.add(structure, define, `the layout of ${name}`);
    this.members(
      members.filter((member) => !isInner(member)),
      scope,
      name,
    );
  }

  private enum(enumeration: Enum, outer: Scope): void {
    const { name, explicit } = enumeration;
    const scope = outer.child(name);
    if (!explicit) outer.imports.push(scope);
    const { target } = this.types;
    // An Enum is as wide as an Integer, and C's own are narrower.
    const type = {
      ...exactInteger(target.bits, true, target),
      declare: declarer(name && this.names.claim(enumeration, outer.prefix + name, "type")),
    };
    if (name !== "") outer.set("types", name, type);
    const entry = this.entryFor(enumeration);
    const translate = (): string[] => {
      this.checkReadable(enumeration);
      checkComplete(enumeration, this.preprocessed.text);
      const listed: string[] = [];
      const defined: string[] = [];
      for (const { member, c } of this.constants.enumerators(enumeration, scope)) {
        if (c instanceof Inexpressible) defined.push(this.leaveOut(member, member.name, c));
        else (c.inEnum ? listed : defined).push(...this.commentOn(member), c.line);
      }
      return [...(listed.length > 0 ? ["enum {", ...listed.map((line) => `    ${line}`), "};"] : []), ...defined];
    };
    if (name !== "") entry.lines.push(`typedef intptr_t ${type.declare("")};`);
    this.add(enumeration, translate, `the list of ${name || "an Enum"}`, entry);
    this.members(enumeration.members, scope);
  }

  private noteUnread(line: number, message: string): void {
    this.unreadLines.add(line);
    this.warnings.push({ origin: this.originOf(line), message });
  }

  private checkReadable({ line, body }: Structure | Enum): void {
    for (let at = line; at <= body.endLine; at++)
      if (this.unreadLines.has(at)) throw new Inexpressible("not all of it can be read");
  }

  private entryFor({ line }: Declaration): Entry {
    const entry = { origin: this.originOf(line), lines: [] };
    this.entries.push(entry);
    return entry;
  }

  /** Writes the docs and the C of a declaration, or says why there is none. */
  private add(
    declaration: Declaration,
    translate: () => string | readonly string[] | undefined,
    what = declaration.name,
    entry?: Entry,
  ): void {
    const result = attempt(translate);
    const notes = [...this.types.notes];
    this.types.notes.clear();
    if (result === undefined || result === "") return;
    const { lines } = entry ?? this.entryFor(declaration);
    if (result instanceof Inexpressible) return void lines.push(this.leaveOut(declaration, what, result));
    lines.unshift(
      ...notes.map((note) => this.warn(declaration, `in ${declaration.name}, ${note}`)),
      ...this.commentOn(declaration),
    );
    for (const line of typeof result === "string" ? [result] : result) lines.push(line);
  }

  private leaveOut(declaration: Declaration, what: string, { message }: Inexpressible): string {
    return this.warn(declaration, `${what} is left out: ${message}`);
  }

  /** Gives the comment that says the same in the header. */
  private warn({ line }: Declaration, message: string): string {
    this.warnings.push({ origin: this.originOf(line), message });
    return noteComment(message);
  }

  private commentOn(declaration: Declaration): string[] {
    return docCommentLines(this.comments.docsOf(declaration));
  }

  private originOf(line: number): Origin {
    return this.preprocessed.origins[Math.min(line, this.preprocessed.origins.length) - 1] as Origin;
  }
}
