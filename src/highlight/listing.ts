import { STYLES, type Style } from "./styles.js";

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

/** A piece's look is one number: its style in the low bits, and above them its target. */
const STYLE_BITS = 3;
const STYLE_MASK = (1 << STYLE_BITS) - 1;

/** An index into `STYLES`. */
export function styleIn(look: number): number {
  return look & STYLE_MASK;
}

/** An index into a listing's `targets`, or -1. */
export function targetIn(look: number): number {
  return (look >> STYLE_BITS) - 1;
}

/** Coloured lines. They are kept in columns, because an object for each piece would take forty times the source. */
export class Listing<Target> {
  constructor(
    /** The UTF-8 of all lines, with nothing between them. */
    readonly text: Buffer,
    /** For each piece, where it ends in `text`, and its look. */
    readonly ends: Int32Array,
    readonly looks: Int32Array,
    /** For each line, its number, and the index after its last piece. */
    readonly numbers: Int32Array,
    readonly lineEnds: Int32Array,
    readonly targets: readonly Target[],
  ) {}

  static of<Target>(lines: Iterable<Line<Target>>): Listing<Target> {
    const builder = new ListingBuilder<Target>(undefined);
    for (const { number, pieces } of lines) {
      for (const { text, style, target } of pieces) builder.add(text, 0, text.length, style, target);
      builder.endLine(number);
    }
    return builder.finish();
  }

  /** The index of the first piece of the line at `index`. */
  lineStart(index: number): number {
    return index === 0 ? 0 : (this.lineEnds[index - 1] as number);
  }

  /** Where a piece starts in `text`. */
  startOf(piece: number): number {
    return piece === 0 ? 0 : (this.ends[piece - 1] as number);
  }

  /** The lines with numbers from `first` to `last`, as objects. */
  lines(first = 1, last = Infinity): Line<Target>[] {
    const lines: Line<Target>[] = [];
    this.numbers.forEach((number, index) => {
      if (number < first || number > last) return;
      const pieces: Piece<Target>[] = [];
      for (let piece = this.lineStart(index); piece < (this.lineEnds[index] as number); piece++) {
        const look = this.looks[piece] as number;
        const text = this.text.toString("utf8", this.startOf(piece), this.ends[piece]);
        pieces.push({
          text,
          style: STYLES[styleIn(look)],
          target: targetIn(look) < 0 ? undefined : this.targets[targetIn(look)],
        });
      }
      lines.push({ number, pieces });
    });
    return lines;
  }
}

const [TAB, SPACE] = [9, 32];

// Builders take turns, and fresh memory for each would cost more than filling it.
let text = Buffer.allocUnsafe(1 << 12);
let ends: Int32Array = new Int32Array(1 << 10);
let looks: Int32Array = new Int32Array(1 << 10);

function doubled(column: Int32Array): Int32Array {
  const larger = new Int32Array(2 * column.length);
  larger.set(column);
  return larger;
}

/** Only one may be in use at a time. */
export class ListingBuilder<Target> {
  private length = 0;
  private pieces = 0;
  private lineStart = 0;
  private column = 0;
  private readonly numbers: number[] = [];
  private readonly lineEnds: number[] = [];
  private readonly targets = new Map<Target, number>();

  /** Tabs become spaces up to a multiple of `tabSize`, if there is one. */
  constructor(private readonly tabSize: number | undefined) {}

  get isLineEmpty(): boolean {
    return this.pieces === this.lineStart;
  }

  /** Adds a stretch of `source` to the line. Halves of surrogate pairs, U+FFFE and U+FFFF, which no format can hold, become U+FFFD. */
  add(source: string, start: number, end: number, style: Style | undefined, target: Target | undefined): void {
    if (start >= end) return;
    const { tabSize } = this;
    let { length, column } = this;
    this.reserve(length, 3 * (end - start));
    for (let at = start; at < end; at++, column++) {
      const code = source.charCodeAt(at);
      if (code === TAB && tabSize !== undefined) {
        this.reserve(length, tabSize + 3 * (end - at));
        for (text[length++] = SPACE; (column + 1) % tabSize !== 0; column++) text[length++] = SPACE;
      } else if (code < 128) text[length++] = code;
      else {
        const character = String.fromCodePoint(code >= 0xfffe ? 0xfffd : (source.codePointAt(at) as number));
        length += text.write(character, length);
        at += character.length - 1;
      }
    }
    this.length = length;
    this.column = column;
    this.endPiece(
      (style === undefined ? 0 : STYLES.indexOf(style)) |
        (target === undefined ? 0 : (this.indexOf(target) + 1) << STYLE_BITS),
    );
  }

  /** Takes the blanks without colour off the end of the line. */
  trimLine(): void {
    const last = this.pieces - 1;
    if (this.isLineEmpty || styleIn(looks[last] as number) !== 0) return;
    const start = last === 0 ? 0 : (ends[last - 1] as number);
    while (this.length > start && (text[this.length - 1] === SPACE || text[this.length - 1] === TAB)) this.length--;
    ends[last] = this.length;
    if (this.length === start) this.pieces--;
  }

  /** An empty line may go without a number, and is then left out. */
  endLine(number: number | undefined): void {
    this.column = 0;
    if (number === undefined) return;
    this.numbers.push(number);
    this.lineEnds.push((this.lineStart = this.pieces));
  }

  finish(): Listing<Target> {
    const [numbers, lineEnds] = [new Int32Array(this.numbers), new Int32Array(this.lineEnds)];
    const { length, pieces, targets } = this;
    return new Listing(
      Buffer.from(text.subarray(0, length)),
      ends.slice(0, pieces),
      looks.slice(0, pieces),
      numbers,
      lineEnds,
      [...targets.keys()],
    );
  }

  private endPiece(look: number): void {
    if (this.pieces === this.lineStart || looks[this.pieces - 1] !== look) {
      if (this.pieces === ends.length) [ends, looks] = [doubled(ends), doubled(looks)];
      looks[this.pieces++] = look;
    }
    ends[this.pieces - 1] = this.length;
  }

  private indexOf(target: Target): number {
    let index = this.targets.get(target);
    if (index === undefined) this.targets.set(target, (index = this.targets.size));
    return index;
  }

  private reserve(length: number, count: number): void {
    if (length + count > text.length) text = Buffer.concat([text.subarray(0, length)], 2 * (length + count));
  }
}
