// What the stand-in for dot does until fb2c has drawn the graphs. See src/graphs/stand-in.ts.
const { spawnSync } = require("node:child_process");
const { appendFileSync, existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join, parse } = require("node:path");

const folder = process.env.FB2C_GRAPHS;
const { dot, path, parent, drawsInBatches } = JSON.parse(readFileSync(join(folder, "job.json"), "utf8"));
const args = process.argv.slice(2);
const source = args.find((arg, index) => !arg.startsWith("-") && args[index - 1] !== "-o");
const picture = args.includes("-o") ? args[args.indexOf("-o") + 1] : undefined;

if (isDoxygensOwn()) waitUntilDrawn();
else runDot();

/** Doxygen gives dot such graphs in batches, or else puts each picture beside its source, under the same name. */
function isDoxygensOwn() {
  if (drawsInBatches) return args.includes("-O");
  if (source === undefined || picture === undefined) return false;
  const [from, to] = [parse(source), parse(picture)];
  if (from.dir !== to.dir || from.name !== to.name) return false;
  // In RTF and DocBook it may do the same with a copy of the user's graph.
  return (
    !from.name.startsWith("inline_dotgraph") && /LATEX_PDF_SIZE|^ {2}compound=true$/m.test(readFileSync(source, "utf8"))
  );
}

function waitUntilDrawn() {
  writeFileSync(join(folder, "waiting"), "");
  const timer = setInterval(() => {
    if (existsSync(join(folder, "drawn")) || !existsSync(folder) || !isRunning(parent)) clearInterval(timer);
  }, 10);
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function runDot() {
  const { status, signal, stderr, error } = spawnSync(dot, args, {
    env: { ...process.env, PATH: path },
    stdio: ["inherit", "inherit", "pipe"],
    encoding: "utf8",
    windowsHide: true,
  });
  if (status === 0) return void process.stderr.write(stderr);
  const message = error?.message ?? (stderr.trim() || signal || `exit code ${status}`);
  appendFileSync(join(folder, "failures"), `${JSON.stringify({ file: source, message })}\n`);
  process.exitCode = 1;
}
