import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { sourceLinksFor, templateFor } from "../../src/build/repository.js";
import { folderWith } from "../support/files.js";
import { built, textIn } from "./support.js";

afterEach(() => vi.unstubAllEnvs());

/** A repository with one commit. Its remote is only a line in its configuration. */
function repositoryWith(files: Record<string, string>, remote?: string) {
  const folder = folderWith(files);
  const git = (...args: string[]) =>
    execFileSync("git", ["-C", folder, "-c", "user.name=t", "-c", "user.email=t@example.invalid", ...args], {
      encoding: "utf8",
    }).trim();
  git("init", "-q");
  git("add", ".");
  git("-c", "commit.gpgsign=false", "commit", "-qm", "Start");
  if (remote !== undefined) git("remote", "add", "origin", remote);
  return { folder, git, commit: git("rev-parse", "HEAD") };
}

const GITHUB = "https://github.com/me/lib/blob/{commit}/{path}#L{line}";

test.each([
  ["https://github.com/me/lib.git", GITHUB],
  ["https://me:p@ss@GitHub.com/me/lib/", GITHUB],
  ["git@github.com:me/lib.git", GITHUB],
  ["ssh://git@ssh.github.com:443/me/lib", GITHUB],
  ["https://oauth2:token@gitlab.com/a/b/c.js.git", "https://gitlab.com/a/b/c.js/-/blob/{commit}/{path}#L{line}"],
  ["codeberg.org:me/lib", "https://codeberg.org/me/lib/src/commit/{commit}/{path}#L{line}"],
  ["https://github.com.example/me/lib", undefined],
  ["https://github.com@code.example/me/lib", undefined],
  ["https://github.com/me/lib?token=x", undefined],
  ["constructor:me/lib", undefined],
  ["../lib.git", undefined],
])("the remote %s", (remote, template) => expect(templateFor(remote)).toBe(template));

describe("the link to a line", () => {
  const linkIn = async (folder: string, name: string, wish?: string | false) =>
    (await sourceLinksFor(folder, [join(folder, name)], wish))?.(join(folder, name), 7);

  test("names the commit, and the path from the top of the repository", async () => {
    const { folder, commit } = repositoryWith({ "lib/ö #1.bas": "" }, "git@github.com:me/lib.git");
    const link = `https://github.com/me/lib/blob/${commit}/lib/%C3%B6%20%231.bas#L7`;
    expect(await linkIn(join(folder, "lib"), "ö #1.bas")).toBe(link);
    expect(await linkIn(folder, "lib/ö #1.bas", "/x/{commit}?{line}&{path}")).toContain(`/x/${commit}?7&lib/`);
    expect(await linkIn(folder, "lib/ö #1.bas", false)).toBeUndefined();
  });

  test("is only for the files of that commit", async () => {
    const { folder, git } = repositoryWith({ "a.bas": "" }, "https://codeberg.org/me/lib");
    writeFileSync(join(folder, "b.bas"), "");
    git("add", "b.bas");
    const links = await sourceLinksFor(folder, [join(folder, "a.bas")], "https://code.example/{path}");
    expect(["a.bas", "b.bas"].map((name) => links(join(folder, name), 1))).toEqual([
      "https://code.example/a.bas",
      undefined,
    ]);
  });

  test("follows insteadOf, and takes any remote on a known host", async () => {
    const { folder, git } = repositoryWith({ "a.bas": "" }, "https://code.example/me/lib");
    expect(await linkIn(folder, "a.bas")).toBeUndefined();
    git("config", "url.https://gitlab.com/.insteadOf", "lab:");
    git("remote", "add", "mirror", "lab:me/lib");
    expect(await linkIn(folder, "a.bas")).toMatch(/^https:\/\/gitlab.com\/me\/lib\/-\/blob\//);
  });

  test("without git or a repository needs a template that names no commit", async () => {
    const { folder } = repositoryWith({ "a.bas": "" }, "https://github.com/me/lib");
    vi.stubEnv("PATH", folderWith());
    expect(await linkIn(folder, "a.bas")).toBeUndefined();
    expect(await linkIn(folder, "a.bas", "https://code.example/{commit}/{path}")).toBeUndefined();
    expect(await linkIn(folder, "a.bas", "https://code.example/{path}#{line}")).toBe("https://code.example/a.bas#7");
  });

  test.each([
    ["https://code.example/", "needs {path}"],
    ["https://code.example/{file}", "but not {file}"],
    [" java\tscript:{path}", "not a script"],
  ])("refuses the template %s", async (template, message) => {
    await expect(linkIn(folderWith(), "a.bas", template)).rejects.toThrow(message);
  });
});

test.each([false, true])("a build links each entry, and shows no password (public: %s)", async (isPublic) => {
  const { folder, commit } = repositoryWith(
    {
      "oil.bi": "Type Press\n  Declare Sub Run()\nEnd Type\n",
      "oil.bas": '#include "oil.bi"\n\nSub Press.Run()\nEnd Sub\n',
    },
    "https://miller:olives@github.com/me/oil.git",
  );
  const outputFolder = folderWith();
  expect((await built(folder, { outputFolder, public: isPublic, set: ["HAVE_DOT=NO"] })).messages).toEqual([]);
  const page = readFileSync(join(outputFolder, "html/struct_press.html"), "utf8");
  const links = Array.from(page.matchAll(/href="https:\/\/github.com\/me\/oil\/blob\/(.*?)"/g), ([, rest]) => rest);
  expect(links).toEqual(["oil.bi#L1", "oil.bi#L2", "oil.bas#L3"].map((place) => `${commit}/${place}`));
  expect(textIn(outputFolder)).not.toMatch(/miller|olives/);
});
