// Makes the fixture of Doxygen 1.18's output anew. DOXYGEN names that program, and `npm run build` must have run.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("fixtures/doxygen-1.18", import.meta.url));
const samples = fileURLToPath(new URL("../../samples", import.meta.url));
const doxygen = process.env.DOXYGEN ?? "doxygen";
const KEPT =
  /^(?:vec_8bas(?:_source)?|vec_8bi(?:_source)?|namespacesketch|structsketch_1_1Vec(?:-members)?)\.(?:html|tex|xml|js)$/;

const version = execFileSync(doxygen, ["--version"]).toString();
if (!version.startsWith("1.18.")) throw new Error(`DOXYGEN must name Doxygen 1.18, and this is ${version}`);
for (const name of ["src", "out"]) rmSync(join(folder, name), { recursive: true, force: true });
for (const file of ["inc/sketch/vec.bi", "src/vec.bas"]) cpSync(join(samples, file), join(folder, "src", file));
execFileSync(doxygen, [], { cwd: folder, stdio: "inherit" });
for (const format of ["html", "latex", "xml"]) {
  const pages = join(folder, "out", format);
  for (const name of readdirSync(pages)) if (!KEPT.test(name)) rmSync(join(pages, name), { recursive: true });
}
