// A project as its users see it: what they can use, what they include for it, and which libraries that links. Pages,
// search and `check` all ask here, so they agree.
import { commandsOf } from "../../comments/doc-comment.js";
import type { Module } from "../../parse/model.js";
import { type Doc, docsIn } from "../docs/docs.js";
import type { FbSymbol, Program } from "../program.js";
import { Examples } from "./examples.js";
import { FileRoles } from "./file-roles.js";
import { IncludeNames } from "./include-names.js";
import { OfferingHeaders } from "./offering-headers.js";
import { type PublicPart, publicPartOf } from "./public-entries.js";

const known = new WeakMap<object, Library>();

/** That of a program as it is now. */
export function libraryIn(program: Program): Library {
  const library = known.get(program.lookup) ?? new Library(program);
  known.set(program.lookup, library);
  return library;
}

/** `\headerfile FILE [NAME]`, where each may stand in quotes or angle brackets. */
const HEADER_NAME = /"([^"]*)"|<([^<>]*)>|(\S+)/g;

/** `\struct Box box.bi` takes the same after the name. */
const AFTER_TYPE = /[\\@](?:class|struct|union)[ \t]+\S+[ \t]+(?<names>\S+\.\w+(?:[ \t]+\S+)?)[ \t]*$/m;

function headerArgumentsIn({ comment, isNamed }: Doc): string[] {
  const own = commandsOf(comment).flatMap(({ name, argument }) => (name === "headerfile" ? [argument] : []));
  const afterType = isNamed ? AFTER_TYPE.exec(comment.block.text)?.groups?.names : undefined;
  return afterType === undefined ? own : [...own, afterType];
}

export class Library {
  // Each is worked out when it is first asked for: the filter needs none of them.
  private knownRoles: FileRoles | undefined;
  private knownPart: PublicPart | undefined;
  private knownExamples: Examples | undefined;
  private headers: OfferingHeaders | undefined;
  private includeNames: IncludeNames | undefined;
  private namesHeaders: boolean | undefined;

  constructor(private readonly program: Program) {}

  /** True under `--public`. Without it, everything is shown. */
  get isPublicOnly(): boolean {
    return this.program.isPublicOnly;
  }

  /** Whether the docs have the entry of a symbol. What is not the project's is not left out either. */
  shows(symbol: FbSymbol): boolean {
    if (!this.isPublicOnly) return true;
    const { primary, declaration } = symbol;
    if (this.publicPart.entries.has(primary) || this.roles.of(symbol.module) === undefined) return true;
    return declaration.kind === "namespace" && declaration.name === "";
  }

  /** Whether a file has a page. */
  showsFile(module: Module): boolean {
    return !this.isPublicOnly || this.publicPart.files.has(module) || this.roles.of(module) === undefined;
  }

  /** False where the pages are those of modules, whose text is not for the library's users. */
  get showsListings(): boolean {
    return !this.isPublicOnly || this.roles.filesThatAre("header").length > 0;
  }

  /** The programs that are shown as examples. Without `--public` they are files like any other, and there are none. */
  get examples(): Examples {
    return (this.knownExamples ??= new Examples(this.program, this.roles));
  }

  /** What a program writes after `#include once` to get an entry, without quotes. Undefined when no header offers it. */
  includeOf(symbol: FbSymbol): string | undefined {
    return this.namedHeaderOf(symbol) ?? this.includeOfFile(symbol.primary.module);
  }

  /** The same for all that a file declares. */
  includeOfFile(module: Module): string | undefined {
    const header = (this.headers ??= new OfferingHeaders(this.program, this.roles)).of(module);
    return header && (this.includeNames ??= new IncludeNames(this.roles)).of(header);
  }

  private get roles(): FileRoles {
    return (this.knownRoles ??= new FileRoles(this.program));
  }

  private get publicPart(): PublicPart {
    return (this.knownPart ??= publicPartOf(this.program, this.roles));
  }

  /** By the `\headerfile` of the entry, or of the nearest Type or namespace around it that has one. */
  private namedHeaderOf(symbol: FbSymbol | undefined): string | undefined {
    this.namesHeaders ??= this.program.files.some(({ source }) =>
      /[\\@](?:headerfile|class|struct|union)\b/.test(source.text),
    );
    if (symbol === undefined || !this.namesHeaders) return undefined;
    const docs = docsIn(this.program);
    // A comment that has only this command is not among the entry's docs.
    const atSites = docs.sitesOf(symbol).flatMap(({ declaration, module }) => docs.at(declaration, module));
    const [argument = ""] = [...atSites, ...docs.of(symbol)].flatMap(headerArgumentsIn);
    const names = Array.from(argument.matchAll(HEADER_NAME), (match) => match[1] ?? match[2] ?? match[3]);
    return names.findLast(Boolean) ?? this.namedHeaderOf(symbol.home.owner);
  }
}
