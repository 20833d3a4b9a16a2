import type { Style } from "./styles.js";

/** A stretch of a line in one colour, with at most one link. */
export interface Piece<Target> {
  readonly text: string;
  readonly style: Style | undefined;
  readonly target: Target | undefined;
}

export interface Line<Target> {
  /** Counted from 1. A line that held only stripped comments is left out, so numbers may jump. */
  readonly number: number;
  readonly pieces: readonly Piece<Target>[];
}

/** Halves of surrogate pairs, U+FFFE and U+FFFF, which no format can hold. */
const NOT_CHARACTERS = /[\ud800-\udfff\ufffe\uffff]/gu;

/** Collects the pieces of one line after another. */
export class ListingBuilder<Target> {
  readonly lines: Line<Target>[] = [];
  private pieces: Piece<Target>[] = [];

  /** Tabs become spaces up to a multiple of `tabSize`, if there is one. */
  constructor(private readonly tabSize: number | undefined) {}

  get isLineEmpty(): boolean {
    return this.pieces.length === 0;
  }

  /** `text` has no line break. */
  add(text: string, style?: Style, target?: Target): void {
    if (text === "") return;
    const last = this.pieces.at(-1);
    if (last === undefined || last.style !== style || last.target !== target) this.pieces.push({ text, style, target });
    else this.pieces[this.pieces.length - 1] = { text: last.text + text, style, target };
  }

  /** Takes the blanks without colour off the end of the line. */
  trimLine(): void {
    const last = this.pieces.at(-1);
    if (last === undefined || last.style !== undefined) return;
    this.pieces.pop();
    this.add(last.text.trimEnd(), undefined, last.target);
  }

  endLine(number: number): void {
    const { pieces, tabSize } = this;
    const needsWork = pieces.some(({ text }) => /[\t\ud800-\uffff]/.test(text));
    this.lines.push({ number, pieces: needsWork ? printable(pieces, tabSize) : pieces });
    this.pieces = [];
  }
}

function printable<Target>(pieces: readonly Piece<Target>[], tabSize: number | undefined): Piece<Target>[] {
  let column = 0;
  const expand = (stretch: string): string => {
    const shown = stretch === "\t" && tabSize !== undefined ? " ".repeat(tabSize - (column % tabSize)) : stretch;
    // A surrogate pair takes one column.
    column += shown.replace(/[\udc00-\udfff]/g, "").length;
    return shown;
  };
  return pieces.map(({ text, style, target }) => ({
    text: text.replace(NOT_CHARACTERS, "\ufffd").replace(/\t|[^\t]+/g, expand),
    style,
    target,
  }));
}
