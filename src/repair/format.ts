import type { Bytes } from "../highlight/bytes.js";
import type { Listing } from "../highlight/listing.js";

/**
 * What repair needs of an output format: to find the declarations and the code on a page, and to write
 * them anew. A format knows markup only, and nothing of FreeBASIC.
 */
export interface Format {
  readonly name: "html" | "latex" | "xml";
  /** The ending of a page's file name. */
  readonly extension: string;
  /** The comment that ends a repaired page. */
  readonly mark: string;
  /** `path` is below the format's folder, with forward slashes. Throws `UnknownMarkup`. */
  read(text: string, path: string): Page;
  /** Where all the content of a file's listing is, found without reading the page. */
  listingIn?(bytes: Buffer, path: string): Region | undefined;
  /** Respells the text of a stretch of markup that holds no code. */
  respell?(markup: string, spelling: Spelling): string;
  /** Takes a name, as Doxygen spells it, out of the lists of references in a stretch of markup. */
  withoutReferencesTo?(name: string, markup: string): string;
  /** How to rewrite a file that is not a page, such as a graph or the search data. */
  extraFor?(path: string): ((text: string, context: ExtraContext) => string) | undefined;
  /** The id of a line of the listing page `listing`. */
  lineId?(listing: string, line: number): string;
  /** Adds what the rewritten text needs. */
  finish?(page: Buffer): Buffer;
}

/** The page is not built the way that any known Doxygen builds it. The message completes "its ... is not recognised". */
export class UnknownMarkup extends Error {}

export interface Page {
  /** What links to the page use. */
  readonly id: string;
  /** "compound" may describe a file, type or namespace. "member" holds one member of the compound in its title. */
  readonly kind: "compound" | "member" | "listing" | "other";
  readonly title: string;
  /** Text that may hold more of a file's path than the title does. */
  readonly longTitle: string;
  readonly entries: readonly Entry[];
  /** In a format that keeps Doxygen's declarations, these stand in for the entries. */
  readonly fields?: () => readonly Shown[];
  readonly blocks: readonly Block[];
  /** Names a part that looks like a declaration and could not be read. */
  readonly unread?: string | undefined;
}

export interface Region {
  readonly start: number;
  readonly end: number;
}

/** Something that a link leads to. */
export interface Target {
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
  readonly target: Target | undefined;
  /** For the member of an enum. */
  readonly brief?: string;
}

/** A declaration, as Doxygen shows it in one place. */
export interface Shown {
  /** A row of a member table, the heading of the details, a line in the list of all members, or a tooltip. */
  readonly place: "row" | "heading" | "list" | "tooltip";
  /** One of these is the name; there are several where the markup does not say which. */
  readonly names: readonly Mention[];
  /** Without markup. */
  text(): string;
  /** The links in it; for an enum, its members too. */
  links(): readonly Mention[];
  readonly brief?: (() => string) | undefined;
}

export interface Entry extends Shown, Region {
  /** Whether a block with the initial value follows, inside the region. */
  readonly hasValueBlock?: boolean;
  write(out: Bytes, signature: Signature): void;
}

export interface Part {
  readonly text: string;
  readonly role?: "name" | "parameter" | undefined;
  readonly target?: Target | undefined;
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
  readonly value: Code | undefined;
}

export interface ListedLine {
  readonly number: number | undefined;
  readonly text: string;
}

/** Lines of code, as Doxygen shows them. */
export interface Block extends Region {
  /** "body" is what INLINE_SOURCES shows of `owner`. Where Doxygen shows none, the region is empty and marks its place. */
  readonly role: "listing" | "body" | "excerpt";
  readonly owner?: Entry | undefined;
  /** Throws `UnknownMarkup`. */
  lines(): ListedLine[];
  links(): Mention[];
  write(out: Bytes, code: Code): void;
}

export interface Code {
  /** The formats share it, so its targets are no links yet. */
  readonly listing: Listing<object>;
  /** The link for each of them. */
  readonly links: readonly (Target | undefined)[];
  /** What is declared on a line. */
  readonly declared?: ReadonlyMap<number, Target>;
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
  /** `(parameters)` of the FreeBASIC procedure that has this id. */
  readonly parametersOf: (id: string) => string | undefined;
}

const SPACE: Part = { text: " " };

export function partsOf({
  lead,
  head,
  parameters,
  tail,
}: Pick<Signature, "lead" | "head" | "parameters" | "tail">): Part[] {
  const parts = [...lead];
  if (lead.length > 0 && head.length > 0) parts.push(SPACE);
  for (const part of head) parts.push(part);
  for (const parameter of parameters) for (const part of parameter) parts.push(part);
  for (const part of tail) parts.push(part);
  return parts;
}

export function textOf(parts: readonly Part[]): string {
  return parts.map((part) => part.text).join("");
}

/** Doxygen's line numbers in anchors, and in LaTeX. */
export function fiveDigits(line: number): string {
  return String(line).padStart(5, "0");
}

/** A file's page: `_8` stands for the dot. SHORT_NAMES gives a number, and a very long name ends in a checksum. */
const FILE_PAGE = String.raw`(?:_8\w+|^a\d+|[\da-f]{32})`;
const LISTING = new RegExp(`${FILE_PAGE}_source$`);
const COMPOUND = new RegExp(`${FILE_PAGE}$|^(?:struct|union|class(?!es$)|namespace(?!s$|members))`);

/** What Doxygen's name for a page says about it. */
export function kindOfPage(stem: string): Page["kind"] {
  if (/^dir_[\da-f]{32}|-example$/.test(stem)) return "other";
  if (LISTING.test(stem)) return "listing";
  if (/-members$|_a[\da-f]{32}$/.test(stem)) return "member";
  return COMPOUND.test(stem) ? "compound" : "other";
}
