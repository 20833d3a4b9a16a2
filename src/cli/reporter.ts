// Prints diagnostics. An error is printed at once. Warnings are held until `flush`, so that repeats can share a line:
//
//   a.bas:3:1: warning: API is not a known macro (12 times) [unknown-macro]
//   fb2c: 230 more warnings of this kind; --all-warnings shows them [unknown-macro]
import type { Flags } from "../options/table.js";
import { formatDiagnostic, type Diagnostic, type Report } from "../source/diagnostics.js";
import { remembered } from "../source/lists.js";
import { counted, EXIT } from "./messages.js";
import { writeStderr } from "./streams.js";

/** Different messages of one id that get a line of their own. */
const LINES_FOR_ONE_ID = 10;

interface Repeats {
  readonly first: Diagnostic;
  times: number;
}

function tagOf(id: string | undefined): string {
  return id === undefined ? "" : ` [${id}]`;
}

function lineOf({ first, times }: Repeats): string {
  const count = times === 1 ? "" : ` (${times} times; --all-warnings shows each)`;
  return `${formatDiagnostic(first)}${count}${tagOf(first.id)}\n`;
}

function linesOf(id: string | undefined, repeats: readonly Repeats[]): string {
  // Warnings without an id have nothing in common, and a single line is no longer than the line that would stand for it.
  if (id === undefined || repeats.length <= LINES_FOR_ONE_ID + 1) return repeats.map(lineOf).join("");
  const shown = repeats.slice(0, LINES_FOR_ONE_ID).map(lineOf).join("");
  const others = repeats.slice(LINES_FOR_ONE_ID).reduce((sum, { times }) => sum + times, 0);
  return `${shown}fb2c: ${counted(others, "more warning")} of this kind; --all-warnings shows them${tagOf(id)}\n`;
}

export class Reporter {
  /** By id, then by message. */
  private readonly held = new Map<string | undefined, Map<string, Repeats>>();

  constructor(
    private readonly flags: Pick<Flags, "strict" | "all-warnings">,
    private readonly write: (text: string) => void = writeStderr,
  ) {}

  /** An error makes the run fail, but does not stop it. So does a warning under `--strict`. */
  readonly report: Report = (diagnostic) => {
    const first: Diagnostic = this.flags.strict ? { ...diagnostic, severity: "error" } : diagnostic;
    if (first.severity === "error") process.exitCode = EXIT.failed;
    if (diagnostic.severity === "error" || this.flags["all-warnings"]) return this.write(lineOf({ first, times: 1 }));
    const byMessage = remembered(this.held, first.id, () => new Map<string, Repeats>());
    remembered(byMessage, first.message, () => ({ first, times: 0 })).times++;
  };

  /** Prints the warnings that are held. Every run ends with this, and a command calls it before its closing words. */
  flush(): void {
    for (const [id, byMessage] of this.held) this.write(linesOf(id, [...byMessage.values()]));
    this.discard();
  }

  /** Drops the warnings that are held, as those of a build that a newer one replaces. */
  discard(): void {
    this.held.clear();
  }
}
