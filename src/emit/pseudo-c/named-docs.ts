// Authors name things in comments as FreeBASIC does, and Doxygen knows them by their names in the pseudo-C. This looks up
// each name in `\fn`, `\ref`, `\copydoc`, `\param` and the automatic links, and writes what Doxygen knows.
// A name that means nothing in the program stays as it is, since it may be that of a page or of hand-written C.
import { Aliases } from "../../comments/aliases.js";
import { type CommandPiece, commandsIn, NAME, type Piece, piecesOf, textOfPieces } from "../../comments/markup.js";
import { parameterNamesOf } from "../../comments/parameters.js";
import { readReference, type Reference } from "../../comments/reference.js";
import type { Declaration } from "../../parse/model.js";
import { docsIn } from "../../program/docs/docs.js";
import { toDoxygenName } from "../../program/spelling/doxygen-names.js";
import { isLabel } from "../../program/docs/labels.js";
import { libraryIn } from "../../program/library/library.js";
import type { FbSymbol, Program } from "../../program/program.js";
import type { Place } from "../../program/names/scope.js";
import { withoutCommentsOnLeftOut, withoutLinksOut } from "./left-out.js";
import { withCaseKept } from "./plain-docs.js";
import { prototypeOf } from "./prototype.js";
import { PARAGRAPH_BREAK, safeMarkupOnOneLine } from "./safe-markup.js";
import type { Spelling } from "./spelling.js";

/** What the names in a comment depend on. A page has neither. */
export interface Surroundings {
  readonly place?: Place | undefined;
  /** The declaration that `\param` is about. */
  readonly declaration?: Declaration | undefined;
}

/** A name in prose, but none in a path, an address, a tag or a command. */
const IN_PROSE = new RegExp(String.raw`(?<![\w./\\@%"'<>=&#:~$-])${NAME}`, "gi");
const FIRST_NAME = new RegExp(String.raw`^([ \t]*)(${NAME})`, "i");
/** Doxygen links a word that has brackets or a scope, and the name of a type that is not all in lower case. */
const AUTOMATIC_LINK = /[.:#(]|^.+[A-Z]/;

/** `\copydoc` ends a name at a blank or a backslash. */
const UNCOPYABLE = /\boperator[ \\]/;

export function surroundingsOf({ declaration, module, members, home }: FbSymbol): Surroundings {
  return { declaration, place: { module, scope: members ?? home } };
}

/** The name after `\param` as Doxygen sees it in the header. */
export function parameterName(written: string, declaration: Declaration | undefined): string {
  const own = declaration && parameterNamesOf(declaration).find((name) => name.toLowerCase() === written.toLowerCase());
  return declaration?.kind === "macro" || written === "..." ? (own ?? written) : toDoxygenName(own ?? written);
}

export class NamedDocs {
  private readonly aliases: Aliases;

  /** `aliases` is the value of the Doxyfile's ALIASES, where it is known. */
  constructor(
    private readonly program: Program,
    private readonly spelling: Spelling,
    aliases?: readonly string[],
  ) {
    this.aliases = new Aliases(aliases);
  }

  /** The same markup, line for line. A `\fn` in it changes the surroundings of what follows. */
  rewrite(pieces: readonly Piece[], given: Surroundings): Piece[] {
    let around = given;
    let startsBrief = true;
    return withoutLinksOut(pieces, this.program, given.place).map((piece, at, all) => {
      if (piece.kind === "text") {
        const text = this.prose(piece.text, around);
        // The rest of the line of a `\file` is its name.
        const name = pieces[at - 1]?.text.slice(1) === "file" ? (/^.*/.exec(text)?.[0] ?? "") : "";
        const rest = text.slice(name.length);
        const kept = startsBrief && isListed(around, pieces) ? name + withCaseKept(rest) : text;
        startsBrief &&= rest.trim() === "";
        return { ...piece, text: kept };
      }
      startsBrief = piece.kind === "command" && /^(?:brief|short|file)$/.test(piece.name);
      if (piece.kind !== "command" || piece.argument === "") return piece;
      if (piece.command.documents !== "declaration")
        return { ...piece, text: this.command(piece, around, all[at + 1]) };
      const [subject, other] = this.subjectsOf(piece, given.place);
      if (subject !== undefined) around = surroundingsOf(subject);
      // A line that fits several overloads equally is left for Doxygen to match.
      return subject === undefined || (other !== undefined && subject.declaration.kind === "procedure")
        ? piece
        : { ...piece, text: this.naming(piece, subject) };
    });
  }

  /** Rewrites only the commands of a Markdown or `.dox` page. Its prose may not be written for Doxygen. */
  rewritePage(page: string): string {
    if (commandsIn(page).length === 0) return page;
    const pieces = withoutLinksOut(piecesOf(withoutCommentsOnLeftOut(page, this.program)), this.program, undefined);
    return textOfPieces(
      this.rewrite(pieces, {}).map((piece, at) => (piece.kind === "text" ? (pieces[at] as Piece) : piece)),
    );
  }

  /** Respells the automatic links in prose. Only `inMarkup` may a link become a command, and a bare word a link. */
  withLinks(text: string, { place, declaration: own }: Surroundings, inMarkup: boolean): string {
    return text.replace(IN_PROSE, (written: string) => {
      if (!(inMarkup ? AUTOMATIC_LINK.test(written) : /^[\w.]+\(\)$|^\w+(?:\.\w+)+$/.test(written))) return written;
      const reference = readReference(written);
      const [symbol] = reference === undefined ? [] : this.find(reference, place);
      // A link to the entry itself is not worth a change to the text.
      if (reference === undefined || symbol === undefined || symbol.declaration === own) return written;
      const { declaration } = symbol;
      const isSpecial = declaration.kind === "procedure" && !/^(?:sub|function|property)$/.test(declaration.form);
      if (/\(.*\bas\b/i.test(written) || (isSpecial && reference.form !== undefined))
        return inMarkup ? this.link(symbol, reference, written) : written;
      const isBare = /^\w+$/.test(written);
      // `PNG` may be a word of the sentence, beside a Type called `Png`.
      const isWord = isBare && (declaration.kind !== "structure" || symbol.name !== written);
      if (isSpecial || reference.parameters?.length || isWord) return written;
      return this.respelled(written, symbol);
    });
  }

  /** Where an alias is not known, an argument that is a signature and nothing else is taken for a name. */
  private prose(markup: string, around: Surroundings): string {
    const rewritten = (text: string, startsWithName: boolean): string => {
      const [head = "", blanks = "", name = ""] = (startsWithName && FIRST_NAME.exec(text)) || [];
      return blanks + this.targetNamed(name, around) + this.withLinks(text.slice(head.length), around, true);
    };
    return this.aliases.rewrite(markup, rewritten, ({ text, isName }) =>
      rewritten(text, isName ?? (text.endsWith(")") && FIRST_NAME.exec(text)?.[0] === text)),
    );
  }

  private targetNamed(written: string, { place }: Surroundings): string {
    const reference = readReference(written);
    const [symbol] = reference === undefined ? [] : this.find(reference, place);
    return reference === undefined || symbol === undefined || isLabel(written, this.program, symbol.module)
      ? written
      : this.targetOf(symbol, reference);
  }

  private find(reference: Reference, place: Place | undefined): FbSymbol[] {
    const library = libraryIn(this.program);
    return this.findAny(reference, place).filter((symbol) => library.shows(symbol));
  }

  /** Also what `--public` leaves out. */
  private findAny(reference: Reference, place: Place | undefined): FbSymbol[] {
    return docsIn(this.program).references.find(reference, place);
  }

  private subjectsOf({ argument }: CommandPiece, place: Place | undefined): FbSymbol[] {
    const reference = readReference(argument);
    const { references } = docsIn(this.program);
    return reference === undefined
      ? []
      : place === undefined
        ? references.find(reference, place)
        : references.findSubject(reference, place);
  }

  /** Each name of `geo.box#draw()` in Doxygen's spelling, with what stands between them as written. */
  private respelled(written: string, symbol: FbSymbol): string {
    const path = this.spelling.names.pathOf(symbol).split("::");
    const count = written.match(/\w+/g)?.length ?? 0;
    // The member of an open Enum may be named through the Enum, which its own path leaves out.
    const names = path.slice(-count);
    let at = names.length - count;
    return written.replace(/\w+/g, (name) => names[at++] ?? name);
  }

  private command(piece: CommandPiece, { place, declaration }: Surroundings, next: Piece | undefined): string {
    const { head, argument, command, name } = piece;
    if (command.argument === "parameters") {
      const names = argument.match(/\w+|\.\.\./g) ?? [];
      return (
        head + names.map((written) => parameterName(written, declaration)).join(",") + argument.replace(/[^\n]/g, "")
      );
    }
    if (command.argument === "names") {
      return (
        head +
        argument.replace(/[\w.]+/g, (written) => {
          const reference = readReference(written);
          const [symbol] = reference === undefined ? [] : this.find(reference, place);
          return symbol === undefined ? written : this.respelled(written, symbol);
        })
      );
    }
    const reference = command.argument === "name" ? readReference(argument) : undefined;
    const [symbol] = reference === undefined ? [] : this.find(reference, place);
    const [leftOut] = reference === undefined || symbol !== undefined ? [] : this.findAny(reference, place);
    if (leftOut !== undefined && name.startsWith("copy")) return this.copyOf(leftOut);
    if (reference === undefined || symbol === undefined || isLabel(argument, this.program, symbol.module))
      return piece.text;
    const target = this.targetOf(symbol, reference);
    if (!command.links) return !command.silent && UNCOPYABLE.test(target) ? this.copyOf(symbol) : head + target;
    const hasText = name !== "ref" || /^[ \t]+"/.test(next?.text ?? "");
    return hasText || (target === argument && !/[~\\]/.test(target))
      ? head + target
      : this.link(symbol, reference, argument);
  }

  /** The docs of an entry on one line, in place of a `\copydoc` that Doxygen cannot follow. */
  private copyOf(symbol: FbSymbol): string {
    const copies = docsIn(this.program)
      .of(symbol)
      .map(({ comment }) => (comment.convention === "plain" ? [] : comment.markup))
      // That the original is private says nothing of the copy.
      .map((markup) => safeMarkupOnOneLine(markup.filter((piece) => piece.kind !== "command" || !piece.command.hides)));
    return copies.join(PARAGRAPH_BREAK);
  }

  /** What `\ref` and `\copydoc` take. It has parameters where the author gave some, and always for an operator. */
  private targetOf(symbol: FbSymbol, { parameters }: Reference): string {
    const path = this.spelling.names.pathOf(symbol);
    const { declaration } = symbol;
    if (declaration.kind !== "procedure" || (parameters === undefined && declaration.form !== "operator")) return path;
    const header = this.headerOf(symbol);
    return header.slice(header.lastIndexOf(path, header.indexOf("("))).replace(" (", "(");
  }

  /** A link that shows what the author wrote. `\ref` cannot read the name of a destructor, and nothing reads `operator\`. */
  private link(symbol: FbSymbol, reference: Reference, written: string): string {
    const target = this.targetOf(symbol, reference);
    const text = written.replaceAll('"', "'").replace(/[\\@]/g, "\\$&");
    if (target.includes("\\")) return text;
    return target.includes("~") ? `\\link ${target} ${text}\\endlink` : `\\ref ${target} "${text}"`;
  }

  private headerOf(symbol: FbSymbol): string {
    const { opening, parameters, closing } = prototypeOf(this.program, this.spelling, symbol, undefined);
    return opening + parameters.map((parameter) => parameter.replace(/ = .*/, "")).join(", ") + closing;
  }

  private naming({ head, name, command }: CommandPiece, subject: FbSymbol): string {
    const { kind } = subject.declaration;
    const mark = head.charAt(0);
    if (kind === "procedure") return `${mark}${command.borrows ? name : "fn"} ${this.headerOf(subject)}`;
    const path = this.spelling.names.pathOf(subject);
    return command.argument === "name" ? head + path : `${mark}${NAMING[kind]} ${path}`;
  }
}

/** The command that names each kind of declaration. */
const NAMING = {
  variable: "var",
  enumerator: "var",
  alias: "typedef",
  macro: "def",
  structure: "struct",
  enum: "enum",
  namespace: "namespace",
} as const;

/** The lists of Types, namespaces, files and groups give each brief a capital, though it may start with a name. */
function isListed({ declaration }: Surroundings, comment: readonly Piece[]): boolean {
  if (declaration?.kind === "structure" || declaration?.kind === "namespace") return true;
  return comment.some((piece) => piece.kind === "command" && /^(?:file|other)$/.test(piece.command.documents ?? ""));
}
