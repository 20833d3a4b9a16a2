import { countLineBreaks } from "../source/source.js";

/** Finished lines are joined in batches, because a string for each would cost several times the text. */
const BATCH = 2000;

/** Doxygen's scanners give up on a token of 256 KB, and take a run of empty lines for one. So a comment breaks it. */
const MOST_EMPTY_LINES = 50_000;

function lineBreaks(count: number): string {
  const run = count > MOST_EMPTY_LINES ? `${"\n".repeat(MOST_EMPTY_LINES)}//` : "";
  const runs = Math.floor((count - 1) / MOST_EMPTY_LINES);
  return run.repeat(runs) + "\n".repeat(count - runs * MOST_EMPTY_LINES);
}

/** Owns the position in an output that has the lines of its source, and others only where they are asked for. */
export class LineWriter {
  private finished = "";
  private batch: string[] = [];
  private readonly lastLine: number;
  private current = 1;
  private text = "";
  private tail = "";
  private endsInDirective = false;
  private added = 0;

  /** `onAddedLine` allows added lines. It gets the number in the output of each, in rising order. */
  constructor(
    source: string,
    private readonly onAddedLine?: (line: number) => void,
  ) {
    this.lastLine = countLineBreaks(source) + 1;
  }

  /** The line that is being written, counted from 1. */
  get line(): number {
    return this.current;
  }

  get addsLines(): boolean {
    return this.onAddedLine !== undefined;
  }

  /** Goes on in a new line of the output, which stands for the same line of the source. */
  addLine(): void {
    this.endLine(1);
    this.onAddedLine?.(this.current + ++this.added);
  }

  /** Writes whole lines that the source does not have, before what is still to come on `line`. Gives the number of the first. */
  putAdded(line: number, texts: readonly string[]): number {
    this.moveTo(line);
    const first = this.current + this.added + 1;
    for (const text of texts) {
      this.addLine();
      this.text = text;
    }
    this.addLine();
    return first;
  }

  /** Whether text for `line` would be the first on its line. */
  startsLine(line: number): boolean {
    return Math.min(line, this.lastLine) > this.current || this.text === "";
  }

  /** Writes `text` on `line`, after a blank if the line has text. Text for a line that is past goes on the current one. */
  put(line: number, text: string): void {
    this.moveTo(line);
    this.leaveDirective();
    this.append(this.text === "" || text === "" ? text : ` ${text}`);
  }

  /** Writes a directive, which nothing but a line comment may follow on its line. */
  putDirective(line: number, text: string): void {
    this.put(line, text);
    this.endsInDirective = true;
  }

  /** Whether `line` is the current one, and holds a directive. */
  hasDirective(line: number): boolean {
    return this.endsInDirective && line <= this.current;
  }

  /** Writes `text` right after the last. It may hold line breaks. */
  append(text: string): void {
    this.leaveDirective();
    if (!text.includes("\n")) this.text += text;
    else {
      const breaks = countLineBreaks(text);
      const fits = this.current + breaks <= this.lastLine;
      this.text += fits ? text : text.replaceAll("\n", " ");
      if (fits) this.current += breaks;
    }
  }

  /** Ends `line` with a `//` comment: text that is put on the line later still goes before it. */
  endWith(line: number, comment: string): void {
    this.moveTo(line);
    this.tail += this.tail === "" ? comment : ` ${comment}`;
  }

  finish(): string {
    this.moveTo(this.lastLine);
    this.batch.push(this.lineText());
    return this.finished + this.batch.join("");
  }

  /** On the last line of a broken file, the brace that closes a block matters more than a directive. */
  private leaveDirective(): void {
    if (!this.endsInDirective) return;
    if (this.addsLines) return this.addLine();
    if (this.current < this.lastLine) return this.moveTo(this.current + 1);
    this.text = "\n".repeat(countLineBreaks(this.text));
    this.endsInDirective = false;
  }

  private lineText(): string {
    return this.tail === "" ? this.text : this.text === "" ? this.tail : `${this.text} ${this.tail}`;
  }

  private moveTo(line: number): void {
    const breaks = Math.min(line, this.lastLine) - this.current;
    if (breaks <= 0) return;
    this.endLine(breaks);
    this.current += breaks;
  }

  private endLine(breaks: number): void {
    this.batch.push(this.lineText(), lineBreaks(breaks));
    this.text = this.tail = "";
    this.endsInDirective = false;
    if (this.batch.length < BATCH) return;
    this.finished += this.batch.join("");
    this.batch = [];
  }
}
