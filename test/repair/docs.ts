import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "../../src/index.js";
import { fb2c, inputFilter, type Run } from "../support/cli.js";
import { folderWith } from "../support/files.js";

export type Files = Record<string, string | Uint8Array>;

export const SAMPLES = fileURLToPath(new URL("../../samples", import.meta.url));

/** The files below a folder, by their paths with forward slashes. */
export function filesBelow(folder: string): Record<string, Buffer> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath ?? entry.path, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path).replaceAll(sep, "/"), readFileSync(path)]));
}

/** The sample library, without docs that a demo has left in it. */
export function sampleFiles(): Record<string, Buffer> {
  const files = Object.entries(filesBelow(SAMPLES)).filter(([path]) =>
    /^(?:README\.md$|inc\/|src\/|examples\/)/.test(path),
  );
  return Object.fromEntries(files);
}

export const SAMPLE_SETTINGS =
  "INPUT = README.md inc src examples\nUSE_MDFILE_AS_MAINPAGE = README.md\nEXAMPLE_PATH = examples";

const COMMON = `
QUIET = YES
FILE_PATTERNS = *.bas *.bi *.md *.h
EXTENSION_MAPPING = bas=C++ bi=C++
RECURSIVE = YES
EXTRACT_ALL = YES
EXTRACT_PRIVATE = YES
EXTRACT_STATIC = YES
SOURCE_BROWSER = YES
FILTER_SOURCE_FILES = YES
STRIP_CODE_COMMENTS = NO
GENERATE_XML = YES
HAVE_DOT = NO
OUTPUT_DIRECTORY = out
INPUT = src
`;

/** A project with a Doxyfile. `settings` come after those that most tests need. */
export function project(files: Files, settings = ""): Docs {
  return new Docs(folderWith({ Doxyfile: `${COMMON}INPUT_FILTER = ${inputFilter()}\n${settings}\n`, ...files }));
}

/** Runs Doxygen and `fb2c repair`, and throws unless both succeed. */
export function repaired(files: Files, settings = "", ...args: string[]): Docs {
  const docs = project(files, settings).runDoxygen();
  const { status, stderr } = docs.repair(...args);
  if (status !== 0 || stderr !== "") throw new Error(`repair ended with ${status}: ${stderr}`);
  return docs;
}

/** Runs `fb2c build` in this process, and throws unless it succeeds. */
export async function built(files: Files, settings = ""): Promise<Docs> {
  const docs = new Docs(folderWith({ Doxyfile: `${COMMON}${settings}\n`, ...files }));
  const errors: string[] = [];
  await build(join(docs.folder, "Doxyfile"), {
    report: ({ severity, file, message }) => severity === "error" && errors.push(`${file}: ${message}`),
  });
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return docs;
}

/** Reads Doxygen's output with no help from the code under test. */
export class Docs {
  constructor(readonly folder: string) {}

  runDoxygen(env: Record<string, string> = {}): this {
    const { status, stderr, error } = spawnSync(process.env.DOXYGEN ?? "doxygen", [], {
      cwd: this.folder,
      env: { ...process.env, ...env },
    });
    if (status !== 0) throw error ?? new Error(`Doxygen failed: ${stderr}`);
    return this;
  }

  repair(...args: string[]): Run {
    return fb2c(["repair", ...args], { cwd: this.folder });
  }

  /** The text files below a folder of the project. */
  files(below = "out"): Record<string, string> {
    const files = Object.entries(filesBelow(join(this.folder, below))).filter(([path]) => !/\.(?:png|pdf)$/.test(path));
    return Object.fromEntries(files.map(([path, bytes]) => [path, bytes.toString()]));
  }

  /** The one file in `out/<format>` that has this name in Doxygen's spelling, in either case convention. */
  pathOf(format: string, name: string): string {
    const folder = join(this.folder, "out", format);
    const normal = (text: string): string => text.replaceAll("_", "").toLowerCase();
    const found = readdirSync(folder).filter((file) => normal(file) === normal(name));
    if (found.length !== 1) throw new Error(`${found.length} files are called ${name} in ${folder}`);
    return join(folder, found[0] as string);
  }

  html(stem: string): string {
    return readFileSync(this.pathOf("html", `${stem}.html`), "utf8");
  }

  latex(stem: string): string {
    return readFileSync(this.pathOf("latex", `${stem}.tex`), "utf8");
  }

  xml(stem: string): string {
    return readFileSync(this.pathOf("xml", `${stem}.xml`), "utf8");
  }
}

const NAMED: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", nbsp: " " };

export function textOf(markup: string): string {
  const text = markup
    .replaceAll("<sp/>", " ")
    .replace(/<sp value="(\d+)"\/>/g, "&#$1;")
    .replace(/<[^>]*>/g, "");
  return text.replace(/&(#?)(\w+);/g, (entity, hash: string, name: string) => {
    return hash === ""
      ? (NAMED[name] ?? entity)
      : name === "160"
        ? " "
        : String.fromCodePoint(Number(name.replace("x", "0x")));
  });
}

const LATEX_WORDS: Record<string, string> = {
  textbackslash: "\\",
  textasciicircum: "^",
  textasciitilde: "~",
  textquotesingle: "'",
  textasciigrave: "`",
};

/** The text of LaTeX that repair wrote. */
export function latexText(latex: string): string {
  return latex
    .replace(/(?<=(?<!\\)(?:\\\\)*)%\n/g, "")
    .replace(
      /\\(?:hyperlink|Hypertarget|textcolor|label|hspace\*?)\{[^}]*\}|\\FbCharacter\{(.+?)\}\{\w+\}|\\([A-Za-z]+) ?\n?|\\(.)|[{}]/gu,
      (_, character, word, sign) => {
        return character ?? sign ?? LATEX_WORDS[word] ?? "";
      },
    );
}

/** The lines of each block of code on a page of any format, without their numbers. */
export function blocksOf(page: string): string[][] {
  const all = (text: string, pattern: RegExp): string[] =>
    Array.from(text.matchAll(pattern), (match) => match[1] as string);
  const html = all(page, /<div class="fragment">(.*?)<!-- fragment -->/gs).map((block) =>
    all(block, /<div class="line">(.*?)<\/div>/gs).map((line) =>
      textOf(line.replace(/<span class="lineno">.*?<\/span>/, "")),
    ),
  );
  const xml = all(page, /<programlisting[^>]*>(.*?)<\/programlisting>/gs).map((block) =>
    all(block, /<codeline[^>]*>(.*?)<\/codeline>/gs).map(textOf),
  );
  const latex = all(page, /^\\begin\{DoxyCode\w*\}\{\d\}\n(.*?)^\\end\{DoxyCode/gms).map((block) =>
    all(block, /^\\DoxyCodeLine(.*?(?<!%))$/gms).map((line) => latexText(line).replace(/^\d{5} /, "")),
  );
  return [...html, ...xml, ...latex].map((lines) => lines.map((line) => (line === " " ? "" : line)));
}

/** The listings of a file in the three formats. `stem` is Doxygen's, such as `a_8bas`. */
export function listingsOf(docs: Docs, stem: string): (string[] | undefined)[] {
  return [docs.html(`${stem}_source`), docs.latex(`${stem}_source`), docs.xml(stem)].map((page) =>
    blocksOf(page).at(-1),
  );
}

export function linesOf(text: string | Uint8Array): string[] {
  return Buffer.from(text).toString().replace(/\n$/, "").split("\n");
}

/** The text of each row of the member tables, of each heading of details, and of each tooltip. */
export function signaturesOf(html: string): { rows: string[]; headings: string[]; tooltips: string[] } {
  const texts = (pattern: RegExp): string[] =>
    Array.from(html.matchAll(pattern), ([markup]) => textOf(markup).replace(/\s+/g, " ").trim());
  return {
    rows: texts(/<tr class="memitem.*?<\/tr>/gs),
    headings: texts(/<table class="memname">.*?<\/table>/gs),
    tooltips: texts(/<div class="ttdeci">.*?<\/div>/gs),
  };
}

/** The addresses of the links with this text. */
export function hrefsOf(html: string, text: string): string[] {
  const links = Array.from(html.matchAll(/<a class="(?:code|el)[^"]*"[^>]*? href="([^"]*)"[^>]*>([^<]*)<\/a>/g));
  return links.filter((link) => textOf(link[2] as string) === text).map((link) => link[1] as string);
}

/** Every link, in any of the three formats, whose target does not exist. */
export function brokenLinks(files: Record<string, string>): string[] {
  const targets = new Set<string>();
  const links: string[] = [];
  const each = (text: string, pattern: RegExp, visit: (found: string) => unknown): void => {
    for (const match of text.matchAll(pattern)) visit(match[1] as string);
  };
  for (const [path, text] of Object.entries(files)) {
    if (/\.x?html?$/.test(path)) {
      targets.add(path);
      each(text, / (?:id|name)="([^"]*)"/g, (id) => targets.add(`${path}#${id}`));
      each(
        text.replace(/<a class="\w+Ref"[^>]*>/g, ""),
        /<a (?:class="(?:code|el|line)[^>]*?)?href="(?!\w+:)([^"]*)"/g,
        (href) => {
          links.push(href.startsWith("#") ? path + href : posix.join(posix.dirname(path), href));
        },
      );
    } else if (path.endsWith(".xml")) {
      each(text, / id="([^"]*)"/g, (id) => targets.add(`xml ${id}`));
      each(text.match(/<codeline.*/g)?.join("") ?? "", / refid="([^"]*)"(?![^>]*external)/g, (id) =>
        links.push(`xml ${id}`),
      );
    } else if (path.endsWith(".tex")) {
      each(text, /\\[Hh]ypertarget\{([^}]*)\}/g, (id) => targets.add(`latex ${id}`));
      each(text, /\\hyperlink\{([^}]*)\}/g, (id) => links.push(`latex ${id}`));
    }
  }
  if (links.length === 0) throw new Error("these files have no links to check");
  return [...new Set(links.filter((link) => !targets.has(link)))];
}
