import { check, type CheckResult, coverageOf } from "../../check/check.js";
import { loadProject } from "../../translate/project/load-project.js";
import type { Job } from "../job.js";
import { counted, EXIT, UsageError } from "../messages.js";
import { writeStdout } from "../streams.js";

function percentageOf(text: string): number {
  const value = /^(?:\d+\.?\d*|\.\d+)%?$/.test(text) ? parseFloat(text) : NaN;
  if (!(value <= 100)) throw new UsageError(`--min-coverage takes a number from 0 to 100, not "${text}"`);
  return value;
}

function asText({ findings, documented, total, coverage }: CheckResult): string {
  const lines = findings.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}\n`);
  return `${lines.join("")}Coverage: ${coverage}% (${documented} of ${counted(total, "public declaration")} documented)\n`;
}

/** `fb2c check [FILES | FOLDERS]` */
export function run({ flags, operands, options, status }: Job): void {
  const least = percentageOf(flags["min-coverage"] ?? "0");
  const { exclude, gitignore } = flags;
  const { program, modules, notes } = loadProject(operands.length > 0 ? operands : ["."], {
    ...options,
    exclude,
    gitignore,
  });
  for (const note of notes) status.say(`fb2c: ${note}\n`);
  // Each failure is reported already, and nothing must not read as full coverage.
  if (modules.length === 0) return;
  const result = check(modules, program, options.plainComments ?? false);
  const passes = result.documented * 100 >= least * result.total - 1e-9;
  if (!passes) process.exitCode = EXIT.failed;
  writeStdout(flags.json ? `${JSON.stringify(result, undefined, 2)}\n` : asText(result));
  // A folder build reads ordinary comments, so its pages have more docs than this figure says.
  const withPlain = options.plainComments === undefined ? coverageOf(modules, program, true) : result;
  if (withPlain.documented !== result.documented)
    status.say(
      `fb2c: with --plain-comments, which "fb2c build FOLDER" has by default, the coverage is ${withPlain.coverage}%\n`,
    );
  if (!passes) status.say(`fb2c: the coverage of ${result.coverage}% is below the minimum of ${least}%\n`);
}
