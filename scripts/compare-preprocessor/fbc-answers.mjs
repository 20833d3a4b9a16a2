// What `fbc -pp` prints for a file. Each answer is kept, since asking takes far longer than comparing.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

/** Stops the clock of `__DATE__` and `__TIME__` where ours stands, at the start of the year 2000. */
const ENVIRONMENT = { ...process.env, SOURCE_DATE_EPOCH: "946684800", TZ: "UTC" };

/** The bytes that fbc makes of `file`, or undefined if fbc refuses the file. */
export function answerFor(file, { fbc, includeFolders, answers }) {
  const question = createHash("sha256").update([fbc, file, ...includeFolders].join("\0"));
  const stem = join(answers, `${basename(file)}-${question.update(readFileSync(file)).digest("hex").slice(0, 12)}`);
  if (existsSync(`${stem}.refused`)) return undefined;
  if (existsSync(`${stem}.gz`)) return gunzipSync(readFileSync(`${stem}.gz`));

  mkdirSync(answers, { recursive: true });
  const scratch = mkdtempSync(join(answers, "scratch-"));
  try {
    const output = join(scratch, "answer.bas");
    // -r stops before the C compiler runs.
    const flags = ["-pp", "-r", ...includeFolders.flatMap((folder) => ["-i", folder]), file, "-o", output];
    const run = spawnSync(fbc, flags, { cwd: dirname(file), env: ENVIRONMENT, input: "", maxBuffer: Infinity });
    if (run.error !== undefined) throw run.error;
    if (run.status !== 0 || !existsSync(output)) {
      writeFileSync(`${stem}.refused`, run.stdout);
      return undefined;
    }
    const printed = readFileSync(output);
    writeFileSync(`${stem}.gz`, gzipSync(printed, { level: 1 }));
    return printed;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** The macros that tell when this fbc was built, as a `-D` would give them. */
export function buildDatesOf(fbc) {
  const [, year, month, day] = /\((\d+)-(\d+)-(\d+)\)/.exec(execFileSync(fbc, ["-version"], { encoding: "utf8" }));
  return [
    ["__fb_build_date__", `"${month}-${day}-${year}"`],
    ["__fb_build_date_iso__", `"${year}-${month}-${day}"`],
  ];
}
