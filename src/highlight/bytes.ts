/** What stands for each ASCII character, by its code, where that is not the character itself. */
export type Escapes = readonly (Uint8Array | undefined)[];

export function escapesOf(escape: (character: string) => string): Escapes {
  return Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    return escape(character) === character ? undefined : Buffer.from(escape(character));
  });
}

/** Up to this length, a loop is faster than a call into Node. */
const SHORT = 48;
/** No escape is longer. */
const LONGEST_ESCAPE = 24;

/**
 * Collects UTF-8 in one buffer that is used again. The markup of listings is ten times the size of the
 * source, and as strings it would take most of a repair's time.
 */
export class Bytes {
  private buffer = Buffer.allocUnsafe(1 << 16);
  private length = 0;

  /** What has been written. The next write overwrites it. */
  take(): Buffer {
    const written = this.buffer.subarray(0, this.length);
    this.length = 0;
    return written;
  }

  put(bytes: Uint8Array): void {
    const count = bytes.length;
    const buffer = this.room(count);
    if (count > SHORT) buffer.set(bytes, this.length);
    else for (let from = 0, to = this.length; from < count; from++, to++) buffer[to] = bytes[from] as number;
    this.length += count;
  }

  text(text: string): void {
    this.length += this.room(3 * text.length).write(text, this.length);
  }

  /** `fill` is the code of the character that pads it. */
  number(value: number, width = 1, fill = 48): void {
    let digits = 1;
    for (let rest = value; rest >= 10; rest = Math.floor(rest / 10)) digits++;
    const count = Math.max(width, digits);
    const buffer = this.room(count);
    for (let at = count - 1, rest = value; at >= 0; at--, rest = Math.floor(rest / 10)) {
      buffer[this.length + at] = at < count - digits ? fill : 48 + (rest % 10);
    }
    this.length += count;
  }

  /** Halves of surrogate pairs, U+FFFE and U+FFFF, which no format can hold, become U+FFFD. */
  escaped(text: string, escapes: Escapes): void {
    let buffer = this.room(text.length + LONGEST_ESCAPE);
    let { length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 128 && escapes[code] === undefined) {
        buffer[length++] = code;
        continue;
      }
      this.length = length;
      if (code < 128) this.put(escapes[code] as Uint8Array);
      else {
        const character = String.fromCodePoint(code >= 0xfffe ? 0xfffd : (text.codePointAt(at) as number));
        this.text(character);
        at += character.length - 1;
      }
      buffer = this.room(text.length - at);
      length = this.length;
    }
    this.length = length;
  }

  private room(count: number): Buffer {
    if (this.length + count > this.buffer.length) {
      const larger = Buffer.allocUnsafe(2 * (this.length + count));
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    return this.buffer;
  }
}
