import type { Style } from "./styles.js";

/** A part of a line in one colour, with at most one link. */
export interface Stretch<Destination> {
  readonly text: string;
  readonly style: Style | undefined;
  readonly target: Destination | undefined;
}

export interface Line<Destination> {
  /** Counted from 1. A line that held only stripped comments is left out, so numbers may jump. */
  readonly number: number;
  readonly pieces: readonly Stretch<Destination>[];
}

/** Halves of surrogate pairs, U+FFFE and U+FFFF, which no format can hold. */
const NOT_CHARACTERS = /[\ud800-\udfff\ufffe\uffff]/gu;

/** Collects the pieces of one line after another. */
export class ListingBuilder<Destination> {
  readonly lines: Line<Destination>[] = [];
  private pieces: Stretch<Destination>[] = [];
  private column = 0;

  /** Tabs become spaces up to a multiple of `tabSize`, if there is one. */
  constructor(private readonly tabSize: number | undefined) {}

  get isLineEmpty(): boolean {
    return this.pieces.length === 0;
  }

  /** `text` has no line break. */
  add(written: string, style?: Style, target?: Destination): void {
    if (written === "") return;
    const text = this.printable(written);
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
    this.lines.push({ number, pieces: this.pieces });
    this.pieces = [];
    this.column = 0;
  }

  private printable(written: string): string {
    const isWide = /[\ud800-\uffff]/.test(written);
    const text = isWide ? written.replace(NOT_CHARACTERS, "\ufffd") : written;
    const { tabSize } = this;
    let shown = "";
    for (let from = 0; ;) {
      const tab = tabSize === undefined ? -1 : text.indexOf("\t", from);
      const part = text.slice(from, tab < 0 ? undefined : tab);
      this.column += isWide ? [...part].length : part.length;
      if (tab < 0 || tabSize === undefined) return shown + part;
      const width = tabSize - (this.column % tabSize);
      shown += part + " ".repeat(width);
      this.column += width;
      from = tab + 1;
    }
  }
}
