import { dirname, resolve } from "node:path";
import { exampleFiles } from "../doxygen/inputs.js";
import type { Settings } from "../doxygen/settings.js";
import { findStamp, type Stamp } from "../highlight/stamp.js";
import { fingerprintOf } from "../source/fingerprint.js";
import { statusOf } from "../source/find-files.js";
import { countLineBreaks, type Source } from "../source/source.js";
import type { Module } from "../parse/model.js";
import { CodeBlocks, evidenceIn } from "./code-blocks.js";
import type { ListedLine } from "./format.js";
import { gistOf } from "./freshness.js";
import type { Sources } from "./sources.js";

/** Lines of FreeBASIC that a block in the docs shows. */
export interface Excerpt {
  readonly module: Module;
  readonly first: number;
  readonly last: number;
}

interface Example {
  readonly source: Source;
  readonly fingerprint: string;
  /** The gists of its lines, with a line end before and after each. */
  readonly gists: string;
}

const INCLUDE = /[\\@](?:(?:dont)?include|snippet|example)(?:lineno)?(?:\{[^{}\n]*\})?[ \t]+(?:"([^"\n]+)"|(\S+))/g;
const SNIPPET_MARK = /\[[^\]\n]+\]/g;

/** Finds the FreeBASIC behind what `\include`, `\snippet`, `\example` and `\code` show. */
export class Excerpts {
  private readonly blocks: CodeBlocks;
  private readonly examples: readonly Example[];
  private readonly found = new Map<string, Excerpt | undefined>();

  constructor(
    private readonly settings: Settings,
    private readonly sources: Sources,
  ) {
    this.blocks = new CodeBlocks((path) => sources.isFreeBasic(path));
    const docs = [
      ...sources.modules.map((module) => ({ path: module.source.path, text: docsOf(module) })),
      ...sources.otherFiles.flatMap((path) => sources.read(path) ?? []),
    ];
    for (const { path, text } of docs) this.blocks.add(text, sources.isFreeBasic(path));
    const paths = new Set([...exampleFiles(settings), ...docs.flatMap((doc) => this.filesNamedIn(doc))]);
    this.examples = [...paths]
      .filter((path) => sources.isFreeBasic(path))
      .flatMap((path) => {
        const source = sources.read(path);
        return source === undefined
          ? []
          : { source, fingerprint: fingerprintOf(source), gists: `\n${gistsOf(source.text)}\n` };
      });
  }

  /** A command may also name a file by its path. */
  private filesNamedIn({ path, text }: Source): string[] {
    const folders = [this.settings.folder, dirname(path), ...this.settings.paths("EXAMPLE_PATH")];
    const names = Array.from(text.matchAll(INCLUDE), ([, quoted, bare = ""]) => quoted ?? bare);
    return names
      .flatMap((name) => folders.map((folder) => resolve(folder, name)))
      .filter((file) => statusOf(file)?.isFile());
  }

  /** Undefined for another language, and "changed" for pseudo-C of a file that is no longer as it was. */
  find(lines: readonly ListedLine[]): Excerpt | "changed" | undefined {
    const text = lines.map((line) => `${line.text.trimEnd()}\n`).join("");
    const written = this.blocks.isFreeBasic(text);
    const stamp = written === undefined ? findStamp(text) : undefined;
    if (stamp !== undefined) return this.stamped(stamp, lines) ?? "changed";
    if (written === false || text.trim() === "") return undefined;
    if (!this.found.has(text)) {
      const copied = written === undefined ? this.copied(text) : undefined;
      this.found.set(text, copied ?? (written === true || evidenceIn(text) > 0 ? this.own(text) : undefined));
    }
    return this.found.get(text);
  }

  /** Of the whole file and the snippets around the stamp, the one that is nearest in length. */
  private stamped({ fingerprint, line }: Stamp, lines: readonly ListedLine[]): Excerpt | undefined {
    const source = this.examples.find((example) => example.fingerprint === fingerprint)?.source;
    const module = source && this.sources.attach(source);
    if (module === undefined) return undefined;
    const shown = this.sources.listingOf(module).numbers;
    const misfit = ({ first, last }: Excerpt): number => {
      const kept = shown.filter((number) => number >= first && number <= last).length;
      return Math.min(Math.abs(last - first + 1 - lines.length), Math.abs(kept - lines.length));
    };
    const around = snippetsOf(module).filter(({ first, last }) => first <= line && line <= last);
    return [...around, wholeOf(module)].sort((a, b) => misfit(a) - misfit(b))[0];
  }

  /** Lines that Doxygen copied from an example as they are. */
  private copied(text: string): Excerpt | undefined {
    const gist = gistOf(text);
    if (gist === "") return undefined;
    const gists = `\n${gistsOf(text.trimEnd())}\n`;
    const whole = this.examples.find((example) => gistOf(example.gists) === gist);
    const example = whole ?? this.examples.find((candidate) => candidate.gists.includes(gists));
    const module = example && this.sources.attach(example.source);
    if (example === undefined || module === undefined) return undefined;
    if (whole !== undefined) return wholeOf(module);
    const first = countLineBreaks(example.gists.slice(0, example.gists.indexOf(gists))) + 1;
    return { module, first, last: first + countLineBreaks(gists) - 2 };
  }

  /** The block's own text, as a file that sees the whole project. */
  private own(text: string): Excerpt | undefined {
    const module = this.sources.attach({ path: resolve(this.settings.folder, "code block.bas"), text });
    return module && wholeOf(module);
  }
}

function docsOf({ comments }: Module): string {
  return comments.map(({ role, text }) => (role === "plain" || role === "private" ? "" : `${text}\n`)).join("");
}

function gistsOf(text: string): string {
  return text.replace(/[^A-Za-z\d\n]+/g, "");
}

function wholeOf(module: Module): Excerpt {
  return { module, first: 1, last: countLineBreaks(module.source.text.trimEnd()) + 1 };
}

/** The lines between each two comments that hold the same `[name]`. */
function snippetsOf(module: Module): Excerpt[] {
  const opened = new Map<string, number>();
  return module.comments.flatMap(({ text, line, endLine }) =>
    (text.match(SNIPPET_MARK) ?? []).flatMap((mark) => {
      const first = opened.get(mark);
      if (first === undefined) opened.set(mark, endLine + 1);
      return first === undefined ? [] : { module, first, last: line - 1 };
    }),
  );
}
