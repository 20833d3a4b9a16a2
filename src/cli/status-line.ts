import { isatty } from "node:tty";
import { writeStderr } from "./streams.js";

const ERASE_LINE = "\r\x1b[K";
const REDRAW_MILLISECONDS = 80;

/** One line of progress on a terminal. In a pipe or a log it shows nothing. */
export class StatusLine {
  private readonly enabled = isatty(2) && process.env.TERM !== "dumb";
  private words = "";
  private text = "";
  private drawnAt = 0;

  show(step: string, { done, total, detail }: { done?: number; total?: number; detail?: string } = {}): void {
    // Only a count may wait for the next drawing: new words may be the last for minutes.
    const words = `${step}: ${detail}`;
    if (!this.enabled || (words === this.words && Date.now() - this.drawnAt < REDRAW_MILLISECONDS)) return;
    const count = done === undefined || total === undefined ? "" : ` ${done}/${total}`;
    // A line that wraps cannot be erased.
    this.text = `${step}${count}${detail ? `: ${detail}` : ""}`.slice(0, (process.stderr.columns || 80) - 1);
    this.words = words;
    this.drawnAt = Date.now();
    writeStderr(ERASE_LINE + this.text);
  }

  /** Writes whole lines above the progress. */
  say(lines: string): void {
    writeStderr(this.text === "" ? lines : ERASE_LINE + lines + this.text);
  }

  clear(): void {
    if (this.text !== "") writeStderr(ERASE_LINE);
    this.words = this.text = "";
  }
}
