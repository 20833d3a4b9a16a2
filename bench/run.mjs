// npm run bench -- [FOLDER] [--only PART]... [--graphs FOLDER]... [--doxygen PROGRAM]... [--fbdoc PROGRAM] [--small]
// Prints each measure beside its budget, and exits with 1 when one is missed. docs/measurements.md explains the parts.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import * as generate from "./generate.mjs";
import { DOXYGEN, writeFiles } from "./measure.mjs";
import { PARTS } from "./parts.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", multiple: true, default: Object.keys(PARTS) },
    graphs: { type: "string", multiple: true, default: [] },
    doxygen: { type: "string", multiple: true, default: [DOXYGEN] },
    fbdoc: { type: "string" },
    small: { type: "boolean", default: false },
  },
});
const unknown = values.only.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
  console.error(`bench: unknown part "${unknown}"; choose from ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}

const work = mkdtempSync(join(tmpdir(), "fb2c-bench-"));
process.env.FB2C_CACHE = join(work, "cache");
// With this, every Node reads certificates as it starts, which would flatter each ratio to a bare start.
delete process.env.NODE_EXTRA_CA_CERTS;

function row(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

/** `--small` only shows that the benchmark runs, so it judges nothing. */
function report(measure, figures, value, most) {
  const missed = !values.small && most !== undefined && !(value <= most);
  if (missed) process.exitCode = 1;
  const verdict = values.small ? "not judged" : missed ? "MISSED" : "met";
  row(measure, figures, value.toFixed(value < 100 ? 2 : 0), most === undefined ? "" : `at most ${most}: ${verdict}`);
}

const size = (full) => (values.small ? Math.ceil(full / 50) : full);
const generated = () => writeFiles(join(work, "project"), generate.project({ count: size(145), lines: 1000 }));
const programAt = (name) => (/[\\/]/.test(name) ? resolve(name) : name);
const bench = {
  report,
  size,
  rounds: (full) => (values.small ? 1 : full),
  sources: positionals[0] === undefined ? generated() : resolve(positionals[0]),
  graphFolders: values.graphs.map((folder) => resolve(folder)),
  doxygens: values.doxygen.map(programAt),
  fbdoc: values.fbdoc && programAt(values.fbdoc),
};

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n`);
row("Measure", "Figures", "Result", "Budget");
row("---", "---", "---", "---");
for (const name of values.only) {
  try {
    await PARTS[name]({ ...bench, work: mkdtempSync(join(work, `${name}-`)) });
  } catch (error) {
    row(name, "", "", "FAILED");
    console.error(`bench: ${error.message}`);
    process.exitCode = 1;
  }
}
rmSync(work, { recursive: true, force: true });
