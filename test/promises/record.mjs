// node test/promises/record.mjs FOLDER
// Writes fixtures/stored with the built checkout of release 0.1.0 (commit 8c2e61b) in FOLDER, and Doxygen 1.9.4.
// Run it only after adding to the input, the client or the command lines, and never with a later fb2c.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { generateDtsBundle } from "dts-bundle-generator";
import { COMMAND_LINES, FIXTURES, Workplace } from "./release.mjs";

const release = resolve(process.argv[2]);
const stored = join(FIXTURES, "stored");
const work = mkdtempSync(join(tmpdir(), "fb2c-record-"));
const workplace = () => new Workplace(mkdtempSync(join(work, "user-")), release);
const storeJson = (name, value) => writeFileSync(join(stored, name), `${JSON.stringify(value, undefined, 1)}\n`);

process.env.FB2C_CACHE = "off";
rmSync(stored, { recursive: true, force: true });
mkdirSync(stored);
execFileSync(process.execPath, [join(release, "bin/fb2c.cjs"), "init", stored]);
const entry = { filePath: join(release, "src/index.ts"), output: { noBanner: true, exportReferencedTypes: false } };
const [types] = generateDtsBundle([entry], { preferredConfigPath: join(release, "tsconfig.json") });
writeFileSync(join(stored, "released.d.mts"), types);
storeJson("client.json", workplace().runClient());
storeJson("commands.json", Object.fromEntries(COMMAND_LINES.map((line) => [line, workplace().outcomeOf(line)])));

const user = workplace();
for (const style of ["doxygen", "gtk"]) {
  const skeletons = user.run("fb2c", ["-g", style], readFileSync(join(user.folder, "bare.bi")));
  writeFileSync(join(stored, `${style}-skeletons.bi`), skeletons);
}
appendFileSync(join(user.folder, "Doxyfile"), "GENERATE_TAGFILE = shop.tag\n");
user.run("fb2c", ["build"]);
writeFileSync(
  join(stored, "shop.tag"),
  readFileSync(join(user.folder, "shop.tag"), "utf8").replaceAll(user.folder, "/shop"),
);
for (const page of user
  .files("fb2c-docs/html")
  .filter((name) => /^(?:shop|struct|namespaceshop).*\.html$/.test(name))) {
  cpSync(join(user.folder, "fb2c-docs/html", page), join(stored, "html", page));
}
rmSync(work, { recursive: true });
