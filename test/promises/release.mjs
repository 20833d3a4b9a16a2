// What the users of a release do. promises.test.ts does it with this checkout, and record.mjs with that release.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

export const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));

/** Every option in each of its spellings. The words of a line are parted by blanks. */
const FIRST_LINES = [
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

const SECOND_LINES = [
  ...FIRST_LINES,
  "--all-warnings --strict faulty/lost.bi",
  "check --json --exclude old --exclude faulty --no-gitignore --all-warnings inc src old",
  "check --gitignore --no-plain-comments inc",
  "repair --all-warnings --keyword-case upper gone",
];

/** `number` is the version of its stored formats. Each has the sources and the client of the one before, and more. */
export const RELEASES = [
  { commit: "8c2e61b", number: 1, inputs: ["input"], clients: ["client"], commandLines: FIRST_LINES },
  {
    commit: "2b7be0b",
    number: 2,
    inputs: ["input", "input-2"],
    clients: ["client", "client-2"],
    commandLines: SECOND_LINES,
  },
].map((release) => ({ ...release, stored: join(FIXTURES, `stored-${release.number}`) }));

/** The ways to document the user's folder. Each leaves its pages in fb2c-docs/html. */
export const ROUTES = {
  "fb2c build": (user) => user.run("fb2c", ["build"]),
  "doxygen and fb2c repair": (user) => [user.run(process.env.DOXYGEN || "doxygen"), user.run("fb2c", ["repair"])],
  "fb2c build of the folder": (user) => {
    rmSync(join(user.folder, "Doxyfile"));
    user.run("fb2c", ["build", "."]);
  },
};

/** The pages of files, listings, Types, namespaces and groups, and Markdown pages. Not the indexes. */
const PAGE_OF_ENTRY = /^(?:(?:struct|union|group__|md_|namespace(?!s\.|members))\w*|\w+_8b(?:as|i)(?:_source)?)\.html$/;
const ANCHOR = / (?:id|name)="(g?a[\da-f]{32}\w*)"/g;

/** A user's folder with the sources, the released Doxyfile, and the fb2c of `root` installed. */
export class Workplace {
  constructor(folder, root, release) {
    this.release = release;
    this.folder = join(folder, "shop");
    for (const input of release.inputs) cpSync(join(FIXTURES, input), this.folder, { recursive: true });
    cpSync(join(release.stored, "Doxyfile"), join(this.folder, "Doxyfile"));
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

  /**
   * The address of each page and entry in the built docs. An entry's value is the sentence of its doc comment that
   * stands under its anchor, so that two overloads cannot change places unseen. It is "" for a page.
   */
  addresses() {
    const read = (...path) => readFileSync(join(this.folder, ...path), "utf8");
    const sentences = this.files()
      .filter((name) => /\.b(?:as|i)$/.test(name))
      .flatMap((name) => read(name).match(/(?<='\*<? )[A-Z][\w ,]*\./g) ?? []);
    const found = {};
    for (const page of this.files("fb2c-docs/html").filter((name) => PAGE_OF_ENTRY.test(name))) {
      found[page] = "";
      const parts = read("fb2c-docs/html", page).split(ANCHOR);
      for (let at = 1; at < parts.length; at += 2) {
        const text = parts[at + 1].replace(/<[^>]*>/g, "");
        const shown = sentences.filter((sentence) => text.includes(sentence));
        found[`${page}#${parts[at]}`] ||= shown.sort((a, b) => text.indexOf(a) - text.indexOf(b))[0] ?? "";
      }
    }
    return found;
  }

  runClient() {
    const { clients } = this.release;
    for (const name of clients) {
      const { code } = transformSync(readFileSync(join(FIXTURES, `${name}.mts`), "utf8"), { loader: "ts" });
      writeFileSync(join(this.folder, `${name}.mjs`), code);
    }
    const main = `import { execFileSync } from "node:child_process";
      import { readFileSync } from "node:fs";
      import { run } from "./${clients.at(-1)}.mjs";
      const doxygen = () => execFileSync(process.env.DOXYGEN || "doxygen");
      console.log(JSON.stringify(await run(readFileSync("inc/shop.bi", "utf8"), readFileSync("src/shop.bas"), doxygen)));`;
    return JSON.parse(this.run(process.execPath, ["--input-type=module", "-e", main]));
  }
}
