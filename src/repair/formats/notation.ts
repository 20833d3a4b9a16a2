// RTF, man pages and DocBook lay a page out alike: one declaration after another, each as a line of text. So each of
// them is only a `Notation`: patterns that find those lines, and the markup for bold text, links and code.
import { replaceGroups } from "../../doxygen/markup.js";
import type { Style } from "../../highlight/styles.js";
import { cellsOf, inPageOrder, lastBefore, partsOf, runsOf, textOf, topOf } from "./format.js";
import type {
  Block,
  ColouredCode,
  Appearance,
  LinkCheck,
  ListedLine,
  Mention,
  NoteMarkup,
  NotePart,
  Page,
  Part,
  Signature,
  Spelling,
  Address,
} from "./format.js";
import { referenceSentences, type SentenceMarkup } from "./references.js";

/**
 * Each pattern has the flags `d` and `g`. Its group `own` is what repair writes anew, and `id` is the anchor of that,
 * where the format has one.
 */
export interface Notation {
  readonly row: RegExp;
  /** Its group `name` is optional. */
  readonly heading: RegExp;
  /** The title of a type that stands on the page of its file or group. */
  readonly inlinedType: RegExp;
  /** A field of such a type. `own` holds the groups `type`, `joint` and `name`, in that order. */
  readonly field: RegExp;
  /** An item of a to-do list or the like. */
  readonly item: RegExp;
  /** Lines of code. The group `value` takes part for an initial value, and `quoted` for what cannot be a body. */
  readonly block: RegExp;
  /** Ends the details of an entry. */
  readonly afterDetails: RegExp;
  /** A list of references, with the group `sentence`. */
  readonly references: RegExp;
  /** A link or bold name, with the groups `id` and `text`, or `bold`. */
  readonly mention: RegExp;
  /** Text to respell: the group `words` for Doxygen's own wording, else `text`. Any other match is passed over. */
  readonly text: RegExp;
  /** Ends the title of a page. */
  readonly opening: RegExp;
  /** The paragraph in which Doxygen names the header of a type. */
  readonly includeLine: RegExp;
  /** What a link leads to, with the group `id`. */
  readonly anchor?: RegExp;
  /** The anchor of a line in a listing, where its id can be worked out. Else the old anchors stay. */
  readonly lineAnchor?: (page: string, line: number) => string;
  readonly lineEnd: string;
  /** How many digits a line number has at least. */
  readonly digits: number;
  plainText(markup: string): string;
  escape(text: string): string;
  bold(markup: string): string;
  /** Absent where the format has no links. */
  readonly link?: ((target: Address, markup: string) => string) | undefined;
  coloured(style: Style, markup: string): string;
  code(markup: string): string;
  label(markup: string): string;
  paragraph(markup: string): string;
  fragment(lines: string): string;
}

/** The lines of a listing are written anew, so a link to one counts as a link to its page. */
export function linkCheckOf({ anchor, mention, bold }: Notation): LinkCheck {
  return {
    anchorsIn: (text) => Array.from(anchor ? text.matchAll(anchor) : [], ({ groups }) => groups?.id ?? ""),
    withoutDeadLinks: (markup, exists) =>
      replaceGroups(markup, mention, ({ id, text = "" }, whole) => {
        return id === undefined || exists(id.replace(/_1l\d{5,}$/, "")) ? whole : bold(text);
      }),
  };
}

export function respellIn(notation: Notation, markup: string, spelling: Spelling): string {
  return replaceGroups(markup, notation.text, ({ words, text }, whole) => {
    if (words === undefined && text === undefined) return whole;
    const old = notation.plainText(whole);
    const result = spelling.names(words === undefined ? old : old.replace(/\S(?:.*\S)?/, spelling.heading));
    return result === old ? whole : notation.escape(result);
  });
}

/** What a pattern has found. */
interface Found {
  readonly start: number;
  readonly end: number;
  readonly own: string;
  readonly groups: Readonly<Record<string, string | undefined>>;
}

/** Labels that the signature does not already say. */
const KEPT_LABEL = /\[(?:inherited|related)\]/g;
/** `, [static], [inherited]` at the end of a heading */
const LABELS = /(?:,? ?\[(?:[a-z ]+)\])+$/;

export class PrintPage {
  private readonly sentences: SentenceMarkup;

  constructor(
    private readonly text: string,
    private readonly notation: Notation,
  ) {
    this.sentences = {
      list: notation.references,
      link: new RegExp(`(${notation.mention.source.replace(/\(\?<\w+>/g, "(?:")})`),
      plainText: notation.plainText,
      linkTo: ({ text, target }) =>
        notation.link !== undefined && target !== undefined && target.external === undefined
          ? notation.link(target, notation.escape(text))
          : notation.bold(notation.escape(text)),
      paragraphOf: notation.paragraph,
    };
  }

  /** `kind` is "listing" for a page whose first block is the whole of a file. */
  read(page: Pick<Page, "id" | "kind" | "title" | "longTitle">): Page {
    const { row, inlinedType, item, block } = this.notation;
    const blocks = this.find(block);
    if (page.kind === "listing")
      return { ...page, entries: [], blocks: blocks.slice(0, 1).map((found) => this.listing(found, page.id)) };
    const headings = this.headings(blocks);
    const entries = [
      ...headings,
      ...this.find(row).flatMap((found) => this.row(found, "row")),
      ...this.find(item).flatMap((found) => this.row(found, "item")),
      ...this.find(inlinedType).map((found) => this.inlinedType(found)),
      ...this.find(this.notation.field).map((found) => this.field(found)),
    ].sort(inPageOrder);
    const fragments = blocks.map((found) => {
      const heading = lastBefore(found.start, headings);
      if (found.groups.value !== undefined && heading?.hasValueBlock) return this.block(found, "value", heading);
      const mayBeBody = found.groups.quoted === undefined && this.isNumbered(found.own);
      return this.block(found, "fragment", mayBeBody ? heading : undefined);
    });
    // Verbatim text may look like a declaration.
    const isOutsideCode = ({ start }: Appearance): boolean => start >= (lastBefore(start, blocks)?.end ?? 0);
    const all = [...fragments, ...this.gaps(headings)];
    return { ...page, entries: entries.filter(isOutsideCode), blocks: all, notes: this.notes() };
  }

  private notes(): NoteMarkup {
    const { opening, includeLine, escape, link, code, paragraph } = this.notation;
    const markupOf = ({ text, target }: NotePart): string =>
      link && target ? link(target, escape(text)) : escape(text);
    return {
      top: (isType) => topOf(this.text, opening, isType ? includeLine : undefined),
      write: ({ parts }) => paragraph(runsOf(parts, markupOf, code)),
    };
  }

  private find(pattern: RegExp): Found[] {
    return Array.from(this.text.matchAll(pattern), ({ groups = {}, indices }) => {
      const [start, end] = indices?.groups?.own ?? [0, 0];
      return { start, end, own: groups.own ?? "", groups };
    });
  }

  private mentionsIn(markup: string): Mention[] {
    return Array.from(markup.matchAll(this.notation.mention), ({ groups: { id, text, bold } = {} }) => ({
      text: this.notation.plainText(text ?? bold ?? "").trim(),
      target: id === undefined ? undefined : { id },
    }));
  }

  private entry({ start, end, own }: Found, place: Appearance["place"], names: readonly Mention[]): Appearance {
    const text = (): string => this.notation.plainText(own).replace(LABELS, "");
    return { place, start, end, names, text, links: () => this.mentionsIn(own), isValueApart: true };
  }

  /** An item of an author's own list has no name that is set off where a declaration has it. */
  private row(found: Found, place: "row" | "item"): Appearance[] {
    const mentions = this.mentionsIn(found.own);
    const name = place === "item" ? mentions[0]?.text : nameIn(this.notation.plainText(found.own));
    const mention =
      mentions.findLast(({ text }) => text === name) ?? (name === "enum" ? { text: "", target: undefined } : undefined);
    if (mention === undefined) return [];
    const write = (signature: Signature): string => {
      const members = signature.members.map((line) => this.parts(line, true)).join(", ");
      const anchors = this.notation.anchor && found.own.match(this.notation.anchor)?.join("");
      return (anchors ?? "") + this.parts(partsOf(signature), true) + (members === "" ? "" : `: ${members}`);
    };
    return [{ ...this.entry(found, place, [mention]), write }];
  }

  private headings(blocks: readonly Found[]): Appearance[] {
    const { notation, text } = this;
    const all = this.find(notation.heading);
    return all.map((found, index): Appearance => {
      const { id, name } = found.groups;
      const plain = notation.plainText(found.own);
      const shown = name === undefined ? nameIn(plain.replace(LABELS, "")) : notation.plainText(name);
      const next = all[index + 1]?.start ?? text.length;
      const value = blocks[blocks.indexOf(lastBefore(found.end, blocks) as Found) + 1];
      const entry = this.entry(found, "heading", [
        { text: shown.trim(), target: id === undefined ? undefined : { id } },
      ]);
      return {
        ...entry,
        hasValueBlock: value !== undefined && value.start < next && value.groups.value !== undefined,
        details: () => {
          const details = this.detailsAt(found.end);
          const references = details.search(notation.references);
          const end = found.end + details.length;
          return { start: found.end, end, notesAt: references < 0 ? end : found.end + references };
        },
        references: () => {
          const details = this.detailsAt(found.end);
          return referenceSentences(details, found.end, details.length, this.sentences);
        },
        write: (signature) => {
          const labels = [...signature.labels.map((label) => `[${label}]`), ...(plain.match(KEPT_LABEL) ?? [])];
          return (
            this.parts(partsOf(signature), false) +
            labels.map((label) => notation.label(notation.escape(label))).join("")
          );
        },
      };
    });
  }

  private detailsAt(start: number): string {
    const { afterDetails } = this.notation;
    afterDetails.lastIndex = start;
    return this.text.slice(start, afterDetails.exec(this.text)?.index);
  }

  private inlinedType(found: Found): Appearance {
    const { id } = found.groups;
    const name = { text: this.notation.plainText(found.own).split(" ")[1] ?? "", target: id ? { id } : undefined };
    const write = (signature: Signature): string => this.notation.escape(textOf(partsOf(signature)));
    return { ...this.entry(found, "heading", [name]), write };
  }

  private field(found: Found): Appearance {
    const { id, type = "", joint = "", name = "" } = found.groups;
    const { plainText } = this.notation;
    return {
      ...this.entry(found, "field", [
        { text: /\w+/.exec(plainText(name))?.[0] ?? "", target: id ? { id } : undefined },
      ]),
      text: () => `${plainText(type)} ${plainText(name)}`,
      write: (signature) =>
        cellsOf(signature)
          .map((parts) => this.parts(parts, false))
          .join(joint || " "),
    };
  }

  private parts(parts: readonly Part[], setsNameOff: boolean): string {
    const { escape, bold, link } = this.notation;
    const written = parts.map(({ text, role, target }) => {
      if (role === "name" && !setsNameOff) return escape(text);
      if (link !== undefined && target !== undefined) return link(target, escape(text));
      return role === "name" ? bold(escape(text)) : escape(text);
    });
    return written.join("");
  }

  private isNumbered(markup: string): boolean {
    const lines = this.splitLines(markup).map(this.notation.plainText);
    const numbers = lines.map((line) => /^\d+(?= |$)/.exec(line)?.[0]);
    if (numbers[0] === undefined || numbers[0].length >= 5) return numbers[0] !== undefined;
    // Doxygen does not always pad them. Lines in the style of QuickBASIC have numbers too, but seldom one after another.
    const counts = numbers.some((number, at) => Number(number) === Number(numbers[at - 1]) + 1);
    return counts || /[{}]\s*$|\/\/ fb2c /.test(lines[0] ?? "");
  }

  private splitLines(markup: string): string[] {
    const lines = markup.split(this.notation.lineEnd);
    return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
  }

  private listing(found: Found, page: string): Block {
    const { lineAnchor } = this.notation;
    const block = this.block(found, "listing");
    if (lineAnchor === undefined) return block;
    return {
      ...block,
      write: (code) =>
        this.code(
          code,
          true,
          code.lines.map(({ number }) => lineAnchor(page, number)),
        ),
    };
  }

  private block({ start, end, own }: Found, role: Block["role"], owner?: Appearance): Block {
    const numbers = role === "listing" || (role !== "value" && this.isNumbered(own));
    const lines = (): ListedLine[] =>
      this.splitLines(own).map((line) => {
        const text = this.notation.plainText(line);
        const number = numbers ? /^\d+ ?/.exec(text) : null;
        return { number: number ? Number(number[0]) : undefined, text: text.slice(number?.[0].length) };
      });
    const write = (code: ColouredCode): string => this.code(code, numbers, this.anchorsFor(code, own, lines()));
    return { role, owner, start, end, lines, links: () => [], write };
  }

  /** For each new line, the anchors of the old line with its number, and of those before it that are left out. */
  private anchorsFor(
    { lines, lineOfOld = (line) => line }: ColouredCode,
    markup: string,
    old: readonly ListedLine[],
  ): string[] {
    const { anchor } = this.notation;
    const anchors = lines.map(() => "");
    let at = 0;
    for (const [index, line] of anchor === undefined ? [] : this.splitLines(markup).entries()) {
      const number = old[index]?.number;
      while (
        at < lines.length - 1 &&
        (number === undefined ? at < index : (lines[at]?.number ?? 0) < lineOfOld(number))
      )
        at++;
      anchors[at] += (anchor && line.match(anchor)?.join("")) ?? "";
    }
    return anchors;
  }

  private code({ lines, linkOf }: ColouredCode, numbers: boolean, anchors: readonly string[] = []): string {
    const { escape, link, coloured, lineEnd, digits } = this.notation;
    const written = lines.map(({ number, pieces }, index) => {
      let line = (anchors[index] ?? "") + (numbers ? `${String(number).padStart(digits, "0")} ` : "");
      for (const { text, style, target: referent } of pieces) {
        const target = referent && linkOf(referent);
        const markup = link !== undefined && target !== undefined ? link(target, escape(text)) : escape(text);
        line += style === undefined ? markup : coloured(style, markup);
      }
      return line + lineEnd;
    });
    return written.join("");
  }

  private gaps(headings: readonly Appearance[]): Block[] {
    return headings.map((owner) => {
      const details = this.detailsAt(owner.end);
      const references = details.search(this.notation.references);
      const start = owner.end + (references < 0 ? details.length : references);
      const write = (code: ColouredCode): string => this.notation.fragment(this.code(code, true));
      return { role: "gap", owner, start, end: start, lines: () => [], links: () => [], write };
    });
  }
}

/** The name in a line of pseudo-C, with its scopes: the last word before the parameters, the bounds or the value. */
function nameIn(declaration: string): string {
  const simple = /^\s*(?:#define|enum|struct|union|namespace) +([\w:]+)/.exec(declaration)?.[1];
  const operator = /(?:\w+::)*\boperator(?:\W.*?)(?= \()/.exec(declaration)?.[0];
  if (simple !== undefined || operator !== undefined) return simple ?? operator ?? "";
  let text = declaration;
  for (let before = ""; before !== text;) [before, text] = [text, text.replace(/(?<=\w)<[^<>]*>/g, " ")];
  return /([\w:~]+)\s*(?:$|[([{=]|:\s)/.exec(text)?.[1]?.replace(/:$/, "") ?? "";
}
