// What the repair algorithm and the output formats say to each other. A format finds the declarations and the code
// on a page, and writes them anew. It knows markup only, and nothing of FreeBASIC.
import type { Line } from "../../highlight/listing.js";
import { countBefore } from "../../source/source.js";
import type { FbSymbol } from "../../program/program.js";

export interface Format {
  readonly name: "html" | "latex" | "xml" | "rtf" | "man" | "docbook";
  readonly layout: FolderLayout;
  /** What a repaired file ends in. */
  readonly mark: string;
  /** Cuts a file that holds many pages into them. */
  split?(text: string): string[];
  /** `path` is below the format's folder, with forward slashes. Throws `UnknownMarkup`. */
  read(text: string, path: string): Page;
  /** Respells the text of a stretch of markup that holds no code. */
  respell?(markup: string, spelling: Spelling): string;
  readonly links?: LinkCheck | undefined;
  /** Adds what a rewritten file needs, before it gets the mark. */
  finish?(text: string): string;
  /** How to rewrite a file that is not a page, such as the search data. `files` has all such files. */
  extraFor?(path: string, files: ReadonlySet<string>): Extra | undefined;
  /** The id of a line of the listing page `listing`. */
  lineId?(listing: string, line: number): string;
  /** The place that an id stands for, in the words that all formats share: `page` or `page#anchor`. */
  placeOf?(id: string): string;
  /** A link to an entry of another project. Without one, its name is just set off. */
  linkInto?(entry: TagPlace): Address | undefined;
}

/** Where Doxygen puts the files of a format. All paths are below its folder, with forward slashes. */
export interface FolderLayout {
  readonly isPage: (path: string) => boolean;
  /** The folders that it makes, besides those of CREATE_SUBDIRS. */
  readonly subfolders?: readonly string[];
  /** Matches the pages from which a reader reaches the others. */
  readonly roots?: RegExp;
  /** The files that a file leads to. `read` gives its text. */
  readonly leadsTo?: (path: string, read: () => string) => string[];
  /** True where Doxygen may write pages that nothing leads to. */
  readonly hasStrays?: boolean;
  /** A file that each run of Doxygen writes before any page. */
  readonly firstFile?: string;
}

/** Under some settings Doxygen links to an entry that it does not write. Such a link becomes plain text. */
export interface LinkCheck {
  /** The ids that a file defines. */
  anchorsIn(text: string, path: string): string[];
  withoutDeadLinks(text: string, exists: (id: string) => boolean, path: string): string;
}

/** Gives the new text of a file, or undefined to remove it. Done twice, it must change nothing more. */
export type Extra = (text: string, context: ExtraContext) => string | undefined;

/** Where a tag file says that an entry is. */
export interface TagPlace {
  readonly tagFile: string;
  /** The address of the other project's HTML: absolute, or from the top folder of ours. */
  readonly location: string;
  readonly file: string;
  readonly anchor: string;
}

/** The page is not built the way that any known Doxygen builds it. The message completes "its ... is not recognised". */
export class UnknownMarkup extends Error {}

export interface Page {
  /** What links to the page use. */
  readonly id: string;
  /**
   * "compound" may describe a file, type or namespace. "member" holds one member of the compound in its title.
   * "alien" is a file that this project's Doxygen did not write.
   */
  readonly kind: "compound" | "member" | "listing" | "other" | "alien";
  readonly title: string;
  /** Text that may hold more of a file's path than the title does. */
  readonly longTitle: string;
  /** In the order of the page. */
  readonly entries: readonly Appearance[];
  readonly blocks: readonly Block[];
  /** Absent in a format that keeps Doxygen's declarations. */
  readonly notes?: NoteMarkup | undefined;
  /** On a page that lists members from A to Z. */
  readonly indexLines?: (() => readonly IndexLine[]) | undefined;
  /** Names a part that looks like a declaration and could not be read. */
  readonly unread?: string | undefined;
}

/** A paragraph that repair adds. */
export interface Note {
  readonly kind: string;
  readonly parts: readonly NotePart[];
}

export interface NotePart {
  readonly text: string;
  readonly isCode?: boolean | undefined;
  readonly target?: Address | undefined;
  /** An address on the web. */
  readonly url?: string | undefined;
}

export interface NoteMarkup {
  /** Whether a part may have a `url`. */
  readonly linksOut?: boolean;
  /** Where the notes on the page's own topic go. On that of a type, they take the place of Doxygen's `#include` line. */
  top(isType: boolean): Region | undefined;
  write(note: Note): string;
}

/** A name in an index, with the types, namespaces or files that have it. */
export interface IndexLine extends Region {
  readonly places: readonly Mention[];
  /** A whole line. `mark` takes the place of the name's empty brackets, unless it is "". */
  write(mark: string, places: readonly Mention[]): string;
}

export interface Region {
  readonly start: number;
  readonly end: number;
}

/** Something that a link leads to. */
export interface Address {
  readonly id: string;
  /** Doxygen's word for it: "function", "struct", "file" and so on. */
  readonly kind?: string;
  /** Set for a link into another project; in XML it names the tag file. */
  readonly external?: string | undefined;
  readonly tooltip?: () => Tooltip;
}

export interface Tooltip {
  readonly name: string;
  readonly declaration?: string;
  readonly brief: string | undefined;
  readonly definition?: { readonly text: string; readonly id: string | undefined } | undefined;
}

/** A name that Doxygen set off, with its link if it has one. */
export interface Mention {
  readonly text: string;
  readonly target: Address | undefined;
  /** For the member of an enum. */
  readonly brief?: string;
}

/** A declaration, as Doxygen shows it in one place. */
export interface Appearance extends Region {
  /**
   * A row of a member table, the heading of the details, a field in the table of an inlined type, a line in the list
   * of all members, an item of a to-do list or the like, or a tooltip.
   */
  readonly place: "row" | "heading" | "field" | "list" | "item" | "tooltip";
  /** One of these is the name; there are several where the markup does not say which. */
  readonly names: readonly Mention[];
  /** Without markup. */
  text(): string;
  /** The links in it; for an enum, its members too. */
  links(): readonly Mention[];
  readonly brief?: (() => string) | undefined;
  /** Whether a block with the initial value follows a heading. */
  readonly hasValueBlock?: boolean;
  /** True where that block is none of the entry's business, so that a signature cannot add or drop it. */
  readonly isValueApart?: boolean;
  /** The text under a heading, and the place in it for notes. */
  readonly details?: (() => Region & { readonly notesAt: number }) | undefined;
  /** The "References" and "Referenced by" lists in the details under a heading. */
  readonly references?: (() => ReferenceList[]) | undefined;
  /** Absent in a format that keeps Doxygen's declarations. */
  readonly write?: ((signature: Signature) => string) | undefined;
}

/** Where Doxygen shows no list of what an entry uses, an empty one marks its place. */
export interface ReferenceList extends Region {
  /** True for the list of what the entry uses, where the page's language tells. */
  readonly isOutgoing: boolean;
  /** As Doxygen spells them. */
  readonly names: readonly string[];
  /** The list without the names `dropped`, and with `added`. Where it is read by people, `replaced` gives others for a name. */
  write(
    dropped: readonly string[],
    added: readonly Mention[],
    replaced: ReadonlyMap<string, readonly Mention[]>,
  ): string;
}

export interface Part {
  readonly text: string;
  readonly role?: "name" | "parameter" | undefined;
  readonly target?: Address | undefined;
}

/** The text is `lead`, a space, `head`, the parameters and `tail`, with all punctuation in place. */
export interface Signature {
  readonly lead: readonly Part[];
  readonly head: readonly Part[];
  readonly parameters: readonly (readonly Part[])[];
  readonly tail: readonly Part[];
  /** The members of an enum, in lines. */
  readonly members: readonly (readonly Part[])[];
  /** Short notes, such as "private". */
  readonly labels: readonly string[];
  readonly value: ColouredCode | undefined;
}

export interface ListedLine {
  readonly number: number | undefined;
  readonly text: string;
}

/** Lines of code, as Doxygen shows them. */
export interface Block extends Region {
  /**
   * "value" is the initial value of `owner`. A "fragment" is code in the docs; with an `owner`, it may also be what
   * INLINE_SOURCES shows of that. A "gap" is empty, and marks the place for a body that Doxygen does not show.
   */
  readonly role: "listing" | "value" | "fragment" | "gap";
  readonly owner?: Appearance | undefined;
  /** Throws `UnknownMarkup`. */
  lines(): ListedLine[];
  links(): Mention[];
  write(code: ColouredCode): string;
}

export interface ColouredCode {
  /** The formats share them, so their targets are no links yet. */
  readonly lines: readonly Line<object>[];
  readonly linkOf: (target: object) => Address | undefined;
  /** For a listing: the line of the source that a line of the old one stands for. */
  readonly lineOfOld?: ((line: number) => number) | undefined;
  /** What is declared on a line. */
  readonly declared?: ReadonlyMap<number, Address>;
  /** By first line. They nest. */
  readonly folds?: ReadonlyMap<number, Fold>;
}

export interface Fold {
  readonly last: number;
  /** Such as `End Sub`. */
  readonly closer: string;
}

/** Each function returns text that needs no change as it is. */
export interface Spelling {
  /** A quick test that also works on HTML: false means that `names` has nothing to do. */
  readonly mayHoldNames: (text: string) => boolean;
  /** Gives the names in plain text their FreeBASIC form. */
  readonly names: (text: string) => string;
  /** Words one of Doxygen's own headings, labels or sentences for FreeBASIC. */
  readonly heading: (text: string) => string;
}

export interface ExtraContext {
  readonly spelling: Spelling;
  /** Whether the name, as Doxygen spells it, is that of a FreeBASIC procedure that does not call itself. */
  readonly neverRecurs: (name: string) => boolean;
  /** `(Long)` for the id of a procedure that has overloads. */
  readonly overloadMarkAt: (id: string) => string | undefined;
  /** `(parameters)` of the FreeBASIC procedure that has this id, or else that fits the name and parameters in pseudo-C. */
  readonly parametersOf: (id: string, name: string, parameters: string) => string | undefined;
  /** Each symbol that has docs, with its id. */
  readonly documented: () => readonly (readonly [string, FbSymbol])[];
  readonly exists: (id: string) => boolean;
  /** The id itself, unless Doxygen has put an anchor on the wrong page. */
  readonly liveId: (id: string) => string;
}

const SPACE: Part = { text: " " };

export function partsOf({
  lead,
  head,
  parameters,
  tail,
}: Pick<Signature, "lead" | "head" | "parameters" | "tail">): Part[] {
  const space = lead.length > 0 && head.length > 0 ? [SPACE] : [];
  return [...lead, ...space, ...head, ...parameters.flat(), ...tail];
}

/** For a table with two columns: up to `As`, and from there on. */
export function cellsOf(signature: Signature): [Part[], Part[]] {
  const parts = partsOf(signature);
  const index = parts.findIndex(({ text }) => / As /i.test(text));
  const text = parts[index]?.text;
  if (text === undefined) return [parts, []];
  const at = text.search(/ As /i);
  return [
    [...parts.slice(0, index), { text: text.slice(0, at) }],
    [{ text: text.slice(at + 1) }, ...parts.slice(index + 1)],
  ];
}

/** For `NoteMarkup.top`: what `replaced` matches, or else the place after `opening`. */
export function topOf(text: string, opening: RegExp, replaced: RegExp | undefined): Region | undefined {
  const old = replaced?.exec(text);
  const match = old ?? opening.exec(text);
  const end = match ? match.index + match[0].length : undefined;
  return end === undefined ? undefined : { start: old?.index ?? end, end };
}

/** The markup of a note's parts. Neighbours that are code are set off together. */
export function runsOf(
  parts: readonly NotePart[],
  markupOf: (part: NotePart) => string,
  asCode: (markup: string) => string,
): string {
  let [done, code] = ["", ""];
  for (const [at, part] of parts.entries()) {
    if (!part.isCode) done += markupOf(part);
    else if (parts[at + 1]?.isCode) code += markupOf(part);
    else [done, code] = [done + asCode(code + markupOf(part)), ""];
  }
  return done;
}

export function inPageOrder(a: Region, b: Region): number {
  return a.start - b.start || a.end - b.end;
}

/** The last of `regions`, which are in page order, that starts at or before `offset`. */
export function lastBefore<R extends Region>(offset: number, regions: readonly R[]): R | undefined {
  return regions[countBefore(regions, (region) => region.start <= offset) - 1];
}

export function textOf(parts: readonly Part[]): string {
  return parts.map((part) => part.text).join("");
}

/** Doxygen's line numbers in anchors, and in LaTeX. */
export function fiveDigits(line: number): string {
  return String(line).padStart(5, "0");
}

/** `placeOf` for a format whose ids are the page's name, `joint` and the anchor. */
export function placeInId(id: string, joint: string): string {
  const name = id.slice(id.lastIndexOf("/") + 1);
  const anchor = /(?:g?ga|a)(?:[\da-f]{32}a)?[\da-f]{32}$/.exec(name);
  const page = name.slice(0, anchor?.index);
  return anchor !== null && page.endsWith(joint) ? `${page.slice(0, -joint.length)}#${anchor[0]}` : name;
}

/** A file's page: `_8` stands for the dot. SHORT_NAMES gives a number, and a very long name ends in a checksum. */
const FILE_PAGE = String.raw`(?:_8\w+|^a\d+|[\da-f]{32})`;
const LISTING = new RegExp(`${FILE_PAGE}_source$`);
const COMPOUND = new RegExp(`${FILE_PAGE}$|^(?:struct|union|class(?!es$)|namespace(?!s$|members))`);

/** What Doxygen's name for a page says about it. */
export function kindOfPage(stem: string, text: string): Page["kind"] {
  if (/^dir_[\da-f]{32}|-example$/.test(stem)) return "other";
  if (LISTING.test(stem) || isListingOfBareName(stem, text)) return "listing";
  if (/-members$|_a[\da-f]{32}$/.test(stem)) return "member";
  return COMPOUND.test(stem) ? "compound" : "other";
}

/** A file without an extension leaves no `_8` in the name, so only the anchors of its lines tell its listing. */
function isListingOfBareName(stem: string, text: string): boolean {
  if (!stem.endsWith("_source") || /^(?:struct|union|namespace|group)/.test(stem)) return false;
  return ['name="l0000', `target{${stem}_l0000`, `id="_${stem}_1l0000`].some((anchor) => text.includes(anchor));
}
