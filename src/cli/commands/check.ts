import { check, type CheckResult, coverageOf, type Rule, RULES } from "../../check/check.js";
import { annotationOf } from "../annotations.js";
import { checkedProject } from "../checked-project.js";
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

function rulesOf(lists: readonly string[]): Set<Rule> {
  const names = lists.flatMap((list) => list.split(",")).map((name) => name.trim());
  const unknown = names.find((name) => name !== "all" && !RULES.some((rule) => rule === name));
  if (unknown !== undefined)
    throw new UsageError(`--fail-on takes all, or some of ${RULES.join(", ")}; not "${unknown}"`);
  return new Set(RULES.filter((rule) => names.includes(rule) || names.includes("all")));
}

/** `fb2c check [FILES | FOLDERS | DOXYFILE]` */
export async function run(job: Job): Promise<void> {
  const { flags, status } = job;
  const least = percentageOf(flags["min-coverage"] ?? "0");
  const failing = rulesOf(flags["fail-on"] ?? []);
  const { program, modules, notes, plainComments, targets } = await checkedProject(job);
  for (const note of notes) status.say(`fb2c: ${note}\n`);
  // Each failure is reported already, and nothing must not read as full coverage.
  if (modules.length === 0) return;
  const result = check(modules, program, plainComments ?? false, targets);
  const passes = result.documented * 100 >= least * result.total - 1e-9;
  const faults = result.findings.filter(({ rule }) => failing.has(rule));
  if (!passes || faults.length > 0) process.exitCode = EXIT.failed;
  writeStdout(flags.json ? `${JSON.stringify(result, undefined, 2)}\n` : asText(result));
  const annotations = result.findings.map((finding) => annotationOf(finding, failing.has(finding.rule))).join("");
  // GitHub reads both streams, and JSON must stay alone on its own.
  if (flags.json) status.say(annotations);
  else writeStdout(annotations);
  // A folder build reads ordinary comments, so its pages have more docs than this figure says.
  const withPlain = plainComments === undefined ? coverageOf(modules, program, true) : result;
  if (withPlain.documented !== result.documented)
    status.say(
      `fb2c: with --plain-comments, which "fb2c build FOLDER" has by default, the coverage is ${withPlain.coverage}%\n`,
    );
  if (!passes) status.say(`fb2c: the coverage of ${result.coverage}% is below the minimum of ${least}%\n`);
  const broken = new Set(faults.map(({ rule }) => rule));
  if (broken.size > 0)
    status.say(`fb2c: --fail-on: ${counted(faults.length, "finding")} of ${[...broken].join(", ")}\n`);
}
