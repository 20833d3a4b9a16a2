import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { doxyfile, filesBelow, runDoxygenIn, textOf } from "../cli/support.js";
import { folderWith } from "../support/files.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const SOURCE = "'* Greets.\nSub Hello(ByVal n As Long)\nEnd Sub\n";
const user = folderWith({ "my src/a.bas": SOURCE, "src/a.bas": SOURCE, Doxyfile: doxyfile() });
const installed = join(user, "node_modules/fb2c");

/** Packs a copy, since packing builds anew, and gives it its declared dependencies alone. No registry is asked. */
beforeAll(() => {
  const copy = folderWith();
  for (const name of readdirSync(root).filter((name) => !["node_modules", "dist", ".git", "test"].includes(name))) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
  execFileSync("npm", ["pack", "--offline"], { cwd: copy, stdio: "pipe", shell: process.platform === "win32" });
  const archive = readdirSync(copy).find((name) => name.endsWith(".tgz")) as string;
  mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", join(copy, archive), "--strip-components=1", "-C", installed]);
  for (const name of Object.keys(JSON.parse(textOf(installed, "package.json")).dependencies)) {
    symlinkSync(join(root, "node_modules", name), join(user, "node_modules", name), "junction");
  }
});

function node(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: user, encoding: "utf8" });
  expect({ status, stderr, stdout: status === 0 ? "" : stdout }).toEqual({ status: 0, stderr: "", stdout: "" });
  return stdout;
}

/** The value of an expression in a program that imports the package. */
function evaluate(expression: string): unknown {
  return JSON.parse(
    node("--input-type=module", "-e", `import * as fb2c from "fb2c"; console.log(JSON.stringify(${expression}));`),
  );
}

describe("the installed package", () => {
  const command = (...args: string[]) => node(join(installed, "bin/fb2c.cjs"), ...args);

  it("holds no source, test or cache", () => {
    expect(filesBelow(installed).filter((name) => /^(?:src|test)\/|\.cache$|fb2c-docs/.test(name))).toEqual([]);
  });

  it("builds docs, and writes a Doxyfile", () => {
    expect(textOf(/Open (.*)/.exec(command("build", "my src"))?.[1] as string)).toContain("<html");
    command("init", "fresh");
    expect(existsSync(join(user, "fresh/Doxyfile"))).toBe(true);
  });

  it("filters alike without its code cache, with it, and with a broken one", () => {
    const first = command("src/a.bas");
    const cache = join(
      installed,
      "dist",
      readdirSync(join(installed, "dist")).find((name) => /^filter\..*\.cache$/.test(name)) as string,
    );
    expect(first).toContain("Sub Hello(ByVal Long n)");
    expect(command("src/a.bas")).toBe(first);
    writeFileSync(cache, "broken");
    expect(command("src/a.bas")).toBe(first);
    expect(readFileSync(cache).length).toBeGreaterThan(10_000);
  });

  it("runs no cached code of another bundle, even one of the same length", () => {
    const bundle = join(installed, "dist/cli.cjs");
    const original = readFileSync(bundle, "utf8");
    expect(command("--version")).toMatch(/^fb2c version/);
    writeFileSync(bundle, original.replace("fb2c version", "FB2C VERSION"));
    const changed = command("--version");
    writeFileSync(bundle, original);
    expect(changed).toMatch(/^FB2C VERSION/);
  });

  it("loads a plugin, and a code page", () => {
    writeFileSync(join(user, "names.mjs"), "export default { emit: (module) => module.members[0].name };");
    writeFileSync(join(user, "old.bas"), Buffer.from("'* \xcf\nDim n As Long", "latin1"));
    expect(command("-e", "./names.mjs", "src/a.bas")).toBe("Hello");
    expect(command("--encoding", "cp1251", "old.bas")).toContain("П");
  });

  it("has a lock file that names no registry", () => {
    expect(readFileSync(join(root, "package-lock.json"), "utf8")).not.toContain('"resolved"');
  });
});

describe("the API", () => {
  const source = JSON.stringify(SOURCE);

  it("exports five functions and two errors", () => {
    expect(evaluate("Object.keys(fb2c)")).toEqual([
      "FileError",
      "UserError",
      "build",
      "highlight",
      "parse",
      "repair",
      "translate",
    ]);
  });

  it("translates text and bytes, with any emitter", () => {
    expect(
      evaluate(`[
        fb2c.translate(${source}),
        fb2c.translate(${source}, { cStyle: true }),
        fb2c.translate(Buffer.from("'* \\xcf\\nDim n As Long", "latin1"), { encoding: "cp1251" }),
        fb2c.translate("'* П\\nDim n As Long", { encoding: "cp1251" }),
        fb2c.translate("Declare Sub Go(n As Long)", { emitter: "doxygen" }),
        fb2c.translate(${source}, { emitter: { emit: (module, context) => context.docsOf(module.members[0]).trim() } }),
      ]`),
    ).toEqual([
      ...["Sub Hello(ByVal Long n)", "void Hello (", "П", "П", "\\param n"].map((text) =>
        expect.stringContaining(text),
      ),
      "Greets.",
    ]);
  });

  it("parses, and reports what it cannot read", () => {
    const result = evaluate(
      `((found) => [fb2c.parse("End Type\\n" + ${source}, { path: "a.bas", report: (d) => found.push(d) }).members, found])([])`,
    );
    expect(result).toMatchObject([
      [{ kind: "procedure", name: "Hello", line: 3 }],
      [{ file: "a.bas", line: 1, severity: "warning" }],
    ]);
  });

  it("highlights", () => {
    expect(evaluate(`fb2c.highlight(${source}, { keywordCase: "upper" })`)).toContain(
      '<span class="keywordtype">LONG</span>',
    );
  });

  it("builds and repairs", () => {
    expect(evaluate('await fb2c.build("my src", { outputFolder: "api" })')).toMatchObject({
      files: 1,
      page: join(user, "api/html/index.html"),
    });
    runDoxygenIn(user);
    expect(evaluate("await fb2c.repair()")).toMatchObject({ failed: 0, alreadyRepaired: 0 });
    expect(evaluate('await fb2c.repair("gone").catch((error) => error instanceof fb2c.FileError)')).toBe(true);
  });

  it("declares nothing that is marked as internal", () => {
    expect(textOf(installed, "dist/index.d.ts")).not.toMatch(/@internal|\bclass (?!\w+Error\b)/);
  });

  it("has types that need no other package, and that fit the clients of each release", () => {
    const clients = ["client.mts", "client-2.mts", "same-types.mts", "same-types-2.mts"];
    for (const name of [...clients, "stored-1/released.d.mts", "stored-2/released.d.mts"]) {
      cpSync(join(root, "test/promises/fixtures", name), join(user, name));
    }
    const program = `import { build, parse, translate, type Emitter } from "fb2c";
      const names: Emitter = { emit: (module) => module.members.map((member) => (member.kind === "procedure" ? member.name : "")).join() };
      export const text: string = translate("", { emitter: names, define: ["A"] }) + parse("").dialect + (await build()).page;
      // @ts-expect-error The style has two values.
      translate("", { style: "loose" });`;
    writeFileSync(join(user, "use.mts"), program);
    const flags = "--noEmit --strict --module nodenext --target es2022 use.mts";
    expect(node(join(root, "node_modules/typescript/bin/tsc"), ...flags.split(" "), ...clients)).toBe("");
  });
});
