// What a user of release 0.1.0 does. promises.test.ts does it with this checkout, and record.mjs with that release.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

export const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));

/** Every option in each of its spellings. The words of a line are parted by blanks. */
export const COMMAND_LINES = [
  "-I inc -D A=1 -U B --target win64 --encoding cp1252 --extension inc --strict src/shop.bas",
  "--include inc --define A --undefine B --plain-comments --style joined -a -L x.lfn -d src/shop.bas",
  "-Iinc -DA --no-plain-comments --asterisk --asterix --list-file x.lfn --doc-comments src/shop.bas",
  "--ListFunctionNames x.lfn --keyword-case mixed --recursiv --tree --cstyle src",
  "--exact-types -c inc/shop.bi",
  "-f -r -t -o out src",
  "--file-mode --recursive --outpath out --emitter syntax *.bas",
  "-f -e doxygen -o out bare.bi",
  "-g",
  "--geany-mode doxygen",
  "-l src/shop.bas",
  "--list-mode -o out",
  "-s src/shop.bas",
  "--syntax-mode -",
  "init new",
  "init",
  "check --json --plain-comments --min-coverage 50 inc",
  "check --min-coverage 100 bare.bi",
  "-h",
  "build --help",
  "-v",
  "--version",
  "--unknown",
  "gone.bas",
];

/** A user's folder with the sources, the released Doxyfile, and the fb2c of `root` installed. */
export class Workplace {
  constructor(folder, root) {
    this.folder = join(folder, "shop");
    cpSync(join(FIXTURES, "input"), this.folder, { recursive: true });
    cpSync(join(FIXTURES, "stored/Doxyfile"), join(this.folder, "Doxyfile"));
    mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
    symlinkSync(root, join(folder, "node_modules/fb2c"));
    symlinkSync(join(root, "bin/fb2c.cjs"), join(folder, "node_modules/.bin/fb2c"));
    const PATH = join(folder, "node_modules/.bin") + delimiter + process.env.PATH;
    this.options = { cwd: this.folder, env: { ...process.env, PATH }, encoding: "utf8", stdio: "pipe" };
  }

  /** The stdout of a program that must succeed. */
  run(program, args = [], input = "") {
    return execFileSync(program, args, { ...this.options, input });
  }

  files(below = "") {
    return readdirSync(join(this.folder, below), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(join(this.folder, below), join(entry.parentPath, entry.name)))
      .sort();
  }

  /** What a script can depend on: the exit code, whether there is output, and the files that appear. */
  outcomeOf(line) {
    const before = this.files();
    const { status, stdout } = spawnSync("fb2c", line.split(" "), { ...this.options, input: "Dim n As Long\n" });
    const written = this.files().filter((name) => !before.includes(name));
    return { status, prints: stdout !== "", written, ...(line.includes("--json") && { report: JSON.parse(stdout) }) };
  }

  runClient() {
    const { code } = transformSync(readFileSync(join(FIXTURES, "client.mts"), "utf8"), { loader: "ts" });
    writeFileSync(join(this.folder, "client.mjs"), code);
    const main = `import { execFileSync } from "node:child_process";
      import { readFileSync } from "node:fs";
      import { run } from "./client.mjs";
      const doxygen = () => execFileSync(process.env.DOXYGEN || "doxygen");
      console.log(JSON.stringify(await run(readFileSync("inc/shop.bi", "utf8"), readFileSync("src/shop.bas"), doxygen)));`;
    return JSON.parse(this.run(process.execPath, ["--input-type=module", "-e", main]));
  }
}
