// Compares the tokens of fb2c's preprocessor, with all conditions settled, with those that `fbc -pp` prints.
// It takes each .bas file below the folders that fbc accepts. fbc must compile for this machine.
//
//   node scripts/compare-preprocessor.mjs --fbc FBC --answers FOLDER [-I FOLDER]... FILE-OR-FOLDER...
//
// fbc's answers are kept in the --answers folder, so only the first run waits for it. Name fbc's own headers with -I.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { answerFor, buildDatesOf } from "./compare-preprocessor/fbc-answers.mjs";
import { linesOf } from "./compare-preprocessor/normalise.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    fbc: { type: "string" },
    answers: { type: "string" },
    include: { type: "string", short: "I", multiple: true, default: [] },
  },
});
if (values.fbc === undefined || values.answers === undefined || positionals.length === 0) {
  console.error("usage: compare-preprocessor.mjs --fbc FBC --answers FOLDER [-I FOLDER]... FILE-OR-FOLDER...");
  process.exit(2);
}
const includeFolders = values.include.map((folder) => resolve(folder));
const asking = { fbc: resolve(values.fbc), answers: resolve(values.answers), includeFolders };

/** The parts of src/ that the comparison needs. The package does not export them. */
async function loadFrontEnd() {
  const parts = ["program/program", "preprocess/input", "source/decode", "emit/exact/target"];
  const outfile = join(asking.answers, "front-end.mjs");
  const stdin = { contents: parts.map((part) => `export * from "./src/${part}.ts";`).join("\n"), resolveDir: root };
  // Packages that are loaded on demand are then found from here.
  const define = { "import.meta.url": JSON.stringify(import.meta.url) };
  await build({ stdin, outfile, define, bundle: true, platform: "node", format: "esm" });
  return import(pathToFileURL(outfile).href);
}

const { Program, tokensOf, decode, targetOf } = await loadFrontEnd();
const configuration = new Map([...targetOf().macros, ...buildDatesOf(asking.fbc)]);

function ourTokens(file) {
  const tokens = [];
  const onToken = (token) => tokens.push(token);
  new Program({ settled: true, configuration, includeFolders, workingFolder: dirname(file), onToken }).load(file);
  return tokens;
}

/** The first place that differs, as each has it, or undefined. */
function firstDifference(file, answer) {
  const isWide = decode(readFileSync(file)).markLength > 0;
  const [ours, theirs] = [linesOf(ourTokens(file), isWide), linesOf(tokensOf(decode(answer).text), isWide)];
  let at = 0;
  while (at < theirs.length && ours[at] === theirs[at]) at++;
  if (ours[at] === theirs[at]) return undefined;
  const [their = "(the end)", our = "(the end)"] = [theirs[at], ours[at]];
  const from = Math.max(0, [...their].findIndex((character, index) => character !== our[index]) - 50);
  return `  fbc:  ${their.slice(from, from + 110)}\n  fb2c: ${our.slice(from, from + 110)}`;
}

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [resolve(path)];
  const names = readdirSync(path, { recursive: true }).filter((name) => name.endsWith(".bas"));
  return names.sort().map((name) => resolve(path, name));
}

const files = positionals.flatMap(filesIn);
let [accepted, equal] = [0, 0];
for (const file of files) {
  const answer = answerFor(file, asking);
  if (answer === undefined) continue;
  accepted++;
  const difference = firstDifference(file, answer);
  if (difference === undefined) equal++;
  else console.log(`${relative("", file)}\n${difference}`);
}
const percent = ((100 * equal) / Math.max(1, accepted)).toFixed(2);
console.log(`fbc accepts ${accepted} of ${files.length} files; ${equal} of those are equal (${percent}%).`);
process.exitCode = accepted > 0 && equal >= 0.99 * accepted ? 0 : 1;
