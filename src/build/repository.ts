// Links from the docs to the lines of the code on its git host. Only the local repository is asked, never the host.
import { basename, dirname, join, relative, sep } from "node:path";
import { execa } from "execa";
import type { SourceLinks } from "../repair/facts/facts.js";
import { UserError } from "../source/diagnostics.js";
import { realFolder } from "../source/find-files.js";
import { programPath } from "../source/find-program.js";
import { pathKey } from "../source/path-key.js";

/** What follows the address of a repository on each host. */
const HOSTS: Readonly<Record<string, string>> = {
  "github.com": "/blob/{commit}/{path}#L{line}",
  "gitlab.com": "/-/blob/{commit}/{path}#L{line}",
  "codeberg.org": "/src/commit/{commit}/{path}#L{line}",
};

/** `https://me:secret@github.com/me/lib.git`, `ssh://git@ssh.github.com:443/me/lib`, `git@github.com:me/lib.git` */
const REMOTE =
  /^(?:[a-z+]+:\/\/(?:[^/]*@)?(?<host>[\w.-]+)(?::\d*)?\/|(?:[^/@]*@)?(?<scpHost>[\w.-]+):\/?)(?<name>[\w.-]+(?:\/[\w.-]+?)+)(?:\.git)?\/*$/i;

const PLACEHOLDER = /\{(\w*)\}/g;

/** The template for a remote on a host that is known. Nothing of the remote is in it but the repository's name. */
export function templateFor(remote: string): string | undefined {
  const { host: named, scpHost, name } = REMOTE.exec(remote)?.groups ?? {};
  const host = (named ?? scpHost ?? "").toLowerCase().replace(/^(?:www|ssh|altssh)\./, "");
  return Object.hasOwn(HOSTS, host) ? `https://${host}/${name}${HOSTS[host]}` : undefined;
}

/** Throws a UserError for a template that can give no links. */
function checkTemplate(template: string): void {
  const names = Array.from(template.matchAll(PLACEHOLDER), ([, name = ""]) => name);
  const unknown = names.find((name) => !["path", "line", "commit"].includes(name));
  if (unknown !== undefined)
    throw new UserError(`--source-url knows {path}, {line} and {commit}, but not {${unknown}}`);
  if (!names.includes("path"))
    throw new UserError(`--source-url needs {path} in its address, which "${template}" lacks`);
  if (/^(?:javascript|data|vbscript):/i.test(template.replace(/[^!-~]/g, "")))
    throw new UserError("--source-url takes the address of a page, not a script");
}

/** `wish` is a template, false for no links, or undefined for those of the repository's remote. `files` are the project's. */
export async function sourceLinksFor(
  folder: string,
  files: readonly string[],
  wish: string | false | undefined,
): Promise<SourceLinks | undefined> {
  if (wish === false) return undefined;
  if (wish !== undefined) checkTemplate(wish);
  const [top, commit] = (await git(folder, "rev-parse", "--show-toplevel", "HEAD"))?.split("\n") ?? [];
  const template = wish ?? (top && (await templateOfRemote(folder)));
  if (!template) return undefined;
  const tracked = top && commit ? await trackedIn(top, commit) : new Map<string, string>();
  const inRepository = (path: string): string | undefined => tracked.get(keyOf(path));
  if (files.some(inRepository)) return linksBy(template, commit ?? "", inRepository);
  // A template that names no commit needs no repository.
  if (template.includes("{commit}")) return undefined;
  return linksBy(template, "", (path) => {
    const parts = relative(folder, path).split(sep);
    return parts[0] === ".." || parts[0]?.endsWith(":") ? undefined : parts.join("/");
  });
}

function linksBy(template: string, commit: string, nameOf: (path: string) => string | undefined): SourceLinks {
  const names = new Map<string, string | undefined>();
  return (file, line) => {
    if (!names.has(file)) names.set(file, nameOf(file)?.split("/").map(encodeURIComponent).join("/"));
    const path = names.get(file);
    const values: Record<string, string | undefined> = { path, commit, line: String(line) };
    return path && template.replace(PLACEHOLDER, (_, name: string) => values[name] ?? "");
  };
}

/** The first remote on a known host: that of the branch, then `origin`, then the others. */
async function templateOfRemote(folder: string): Promise<string | undefined> {
  const [remotes = "", branch] = await Promise.all([
    git(folder, "remote"),
    git(folder, "symbolic-ref", "--short", "HEAD"),
  ]);
  const followed = branch && (await git(folder, "config", "--get", `branch.${branch}.remote`));
  const names = remotes.split("\n").filter((name) => name !== "");
  for (const name of new Set([followed ?? "", "origin", ...names].filter((name) => names.includes(name)))) {
    // With `insteadOf`, either the written address or the one that it stands for may name the host.
    const addresses = await Promise.all([
      git(folder, "config", "--get", `remote.${name}.url`),
      git(folder, "remote", "get-url", "--", name),
    ]);
    const template = addresses.map((address) => templateFor(address ?? "")).find(Boolean);
    if (template !== undefined) return template;
  }
  return undefined;
}

/** The name in the repository of each file of a commit. */
async function trackedIn(top: string, commit: string): Promise<Map<string, string>> {
  const names = (await git(top, "ls-tree", "-r", "-z", "--name-only", commit))?.split("\0") ?? [];
  const real = realFolder(top);
  return new Map(names.map((name) => [pathKey(join(real, name)), name]));
}

function keyOf(path: string): string {
  return pathKey(join(realFolder(dirname(path)), basename(path)));
}

/** Undefined when git fails, or is not installed. */
async function git(folder: string, ...args: string[]): Promise<string | undefined> {
  // A partial clone would fetch the trees that it lacks.
  const env = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };
  const { failed, stdout } = await execa(programPath("git"), ["-C", folder, ...args], {
    env,
    reject: false,
    stdin: "ignore",
  });
  return failed ? undefined : stdout;
}
