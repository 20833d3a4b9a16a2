/** Text that is written often: its UTF-8, eight bytes to a number. No such eight are a NaN, which could change on the way. */
export interface Markup {
  readonly length: number;
  readonly words: readonly number[];
}

const WORD = 8;
let scratch = Buffer.allocUnsafeSlow(1024);
let scratchView = new DataView(scratch.buffer);

export function markupOf(text: string): Markup {
  const padded = `${text}        `;
  if (3 * padded.length > scratch.length) {
    scratch = Buffer.allocUnsafeSlow(WORD * padded.length);
    scratchView = new DataView(scratch.buffer);
  }
  const length = scratch.write(padded) - WORD;
  const words = new Array<number>(Math.ceil(length / WORD));
  for (let index = 0; index < words.length; index++) words[index] = scratchView.getFloat64(WORD * index, true);
  return { length, words };
}

/** What stands for each byte, where that is not the byte itself. */
export type Escapes = readonly (Markup | undefined)[];

export function escapesOf(escape: (character: string) => string): Escapes {
  return Array.from({ length: 256 }, (_, code) => {
    const character = String.fromCharCode(code);
    return code > 127 || escape(character) === character ? undefined : markupOf(escape(character));
  });
}

/** No escape is longer, in whole words. */
const LONGEST_ESCAPE = 24;

/**
 * Collects UTF-8 in one buffer that is used again. The markup of listings is ten times the size of the
 * source, and as strings it would take most of a repair's time.
 */
export class Bytes {
  private buffer = Buffer.allocUnsafeSlow(1 << 16);
  private view = new DataView(this.buffer.buffer);
  private capacity = this.buffer.length;
  private length = 0;

  /** What has been written. The next write overwrites it. */
  take(): Buffer {
    const written = this.buffer.subarray(0, this.length);
    this.length = 0;
    return written;
  }

  put({ length, words }: Markup): void {
    if (this.length + length + WORD > this.capacity) this.grow(length + WORD);
    const { view } = this;
    for (let index = 0, to = this.length; index < words.length; index++, to += WORD)
      view.setFloat64(to, words[index] as number, true);
    this.length += length;
  }

  copy(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.capacity) this.grow(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  text(text: string): void {
    if (this.length + 3 * text.length > this.capacity) this.grow(3 * text.length);
    this.length += this.buffer.write(text, this.length);
  }

  /** `fill` is the code of the character that pads it. */
  number(value: number, width = 1, fill = 48): void {
    let digits = 1;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) digits++;
    const count = width > digits ? width : digits;
    if (this.length + count > this.capacity) this.grow(count);
    const { buffer, length } = this;
    for (let at = count - 1, rest = value; at >= 0; at--, rest = (rest / 10) | 0) {
      buffer[length + at] = at < count - digits ? fill : 48 + (rest % 10);
    }
    this.length += count;
  }

  /** Writes a stretch of UTF-8. */
  escaped(text: Uint8Array, start: number, end: number, escapes: Escapes): void {
    if (this.length + LONGEST_ESCAPE * (end - start) > this.capacity) this.grow(LONGEST_ESCAPE * (end - start));
    const { buffer, view } = this;
    let { length } = this;
    for (let at = start; at < end; at++) {
      const code = text[at] as number;
      const escape = escapes[code];
      if (escape === undefined) buffer[length++] = code;
      else {
        const { words } = escape;
        for (let index = 0; index < words.length; index++)
          view.setFloat64(length + WORD * index, words[index] as number, true);
        length += escape.length;
      }
    }
    this.length = length;
  }

  private grow(count: number): void {
    // Memory that is never touched costs nothing, and each move touches all that is written.
    const larger = Buffer.allocUnsafeSlow(Math.max(1 << 24, 2 * this.length + count));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
    this.view = new DataView(larger.buffer);
    this.capacity = larger.length;
  }
}
