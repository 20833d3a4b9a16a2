import { dirname, resolve } from "node:path";
import { commandsIn } from "../../comments/markup.js";
import { exampleFiles } from "../../doxygen/inputs.js";
import type { Settings } from "../../doxygen/settings.js";
import { findStamp, type Stamp } from "../../highlight/stamp.js";
import { libraryIn } from "../../program/library/library.js";
import { fingerprintOf } from "../../source/fingerprint.js";
import { statusOf } from "../../source/find-files.js";
import { remembered } from "../../source/lists.js";
import { countLineBreaks, type Source } from "../../source/source.js";
import type { Module } from "../../parse/model.js";
import { BlockLanguages, evidenceIn } from "./languages.js";
import type { ListedLine } from "../formats/format.js";
import { gistOf } from "./freshness.js";
import type { Sources } from "../project/sources.js";

/** Lines of FreeBASIC that a block in the docs shows. */
export interface Excerpt {
  readonly module: Module;
  readonly first: number;
  readonly last: number;
}

interface Example {
  readonly source: Source;
  readonly fingerprint: string;
  readonly gist: string;
  /** The gists of its lines, with a line end before and after each. */
  readonly gists: string;
}

const SNIPPET_MARK = /\[[^\]\n]+\]/g;

/** Finds the FreeBASIC behind what `\include`, `\snippet`, `\example` and `\code` show. */
export class Excerpts {
  private readonly blocks: BlockLanguages;
  private readonly examples: readonly Example[];
  /** The gist of all comments. */
  private comments: string | undefined;
  private readonly found = new Map<string, Excerpt | undefined>();

  constructor(
    private readonly settings: Settings,
    private readonly sources: Sources,
  ) {
    this.blocks = new BlockLanguages((path) => sources.isFreeBasic(path));
    const docs = [
      ...sources.modules.map((module) => ({ path: module.source.path, text: docsOf(module) })),
      ...sources.otherFiles.flatMap((path) => sources.read(path) ?? []).map(withoutCommentMarks),
    ];
    for (const { path, text } of docs) this.blocks.add(text, sources.isFreeBasic(path));
    const programs = libraryIn(sources.program).examples.all.map(({ module }) => resolve(module.source.path));
    const paths = new Set([...exampleFiles(settings), ...programs, ...docs.flatMap((doc) => this.filesNamedIn(doc))]);
    this.examples = [...paths]
      .filter((path) => sources.isFreeBasic(path))
      .flatMap((path) => {
        const source = sources.read(path);
        return source === undefined
          ? []
          : {
              source,
              fingerprint: fingerprintOf(source),
              gist: gistOf(source.text),
              gists: `\n${gistsOf(source.text)}\n`,
            };
      });
  }

  /** A command may also name a file by its path. */
  private filesNamedIn({ path, text }: Source): string[] {
    const folders = [this.settings.folder, dirname(path), ...this.settings.paths("EXAMPLE_PATH")];
    const names = commandsIn(text).flatMap(({ command, argument }) =>
      command.shows ? argument.replaceAll('"', "") : [],
    );
    return names
      .flatMap((name) => folders.map((folder) => resolve(folder, name)))
      .filter((file) => statusOf(file)?.isFile());
  }

  /** The lines of an example file that a block shows, if it does. */
  exampleIn(lines: readonly ListedLine[]): Excerpt | undefined {
    const text = textOf(lines);
    const stamp = findStamp(text);
    return stamp === undefined ? this.copied(text, lines[0]?.number) : this.stamped(stamp, lines);
  }

  /** Undefined for another language, and "changed" for pseudo-C of a file that is no longer as it was. */
  find(lines: readonly ListedLine[]): Excerpt | "changed" | undefined {
    const text = textOf(lines);
    const written = this.blocks.isFreeBasic(text);
    const stamp = written === undefined ? findStamp(text) : undefined;
    if (stamp !== undefined) return this.stamped(stamp, lines) ?? "changed";
    if (written === false || text.trim() === "") return undefined;
    const copied = written === undefined ? this.copied(text, lines[0]?.number) : undefined;
    if (copied !== undefined || (written === undefined && evidenceIn(text) < (this.isInComment(text) ? 0 : 1)))
      return copied;
    return remembered(this.found, text, () => this.own(text));
  }

  /** fb2c makes blocks of the examples in ordinary comments. */
  private isInComment(text: string): boolean {
    this.comments ??= gistOf(this.sources.modules.flatMap(({ comments }) => comments.map(({ text }) => text)).join(""));
    return this.comments.includes(gistOf(text));
  }

  /** Of the whole file and the snippets around the stamp, the one that is nearest in length. */
  private stamped({ fingerprint, line }: Stamp, lines: readonly ListedLine[]): Excerpt | undefined {
    const source = this.examples.find((example) => example.fingerprint === fingerprint)?.source;
    const module = source && this.sources.attach(source);
    if (module === undefined) return undefined;
    const shown = this.sources.listingOf(module).map(({ number }) => number);
    const misfit = ({ first, last }: Excerpt): number => {
      const kept = shown.filter((number) => number >= first && number <= last).length;
      return Math.min(Math.abs(last - first + 1 - lines.length), Math.abs(kept - lines.length));
    };
    const around = snippetsOf(module).filter(({ first, last }) => first <= line && line <= last);
    return [...around, wholeOf(module)].sort((a, b) => misfit(a) - misfit(b))[0];
  }

  /** Lines that Doxygen copied from an example as they are. Where they stand in it twice, their `number` decides. */
  private copied(text: string, number: number | undefined): Excerpt | undefined {
    const gist = gistOf(text);
    if (gist === "") return undefined;
    const gists = `\n${gistsOf(text.trimEnd())}\n`;
    const whole = this.examples.find((example) => example.gist === gist);
    const example = whole ?? this.examples.find((candidate) => candidate.gists.includes(gists));
    const module = example && this.sources.attach(example.source);
    if (example === undefined || module === undefined) return undefined;
    if (whole !== undefined) return wholeOf(module);
    const isAtNumber =
      number !== undefined && `\n${example.gists.split("\n").slice(number).join("\n")}`.startsWith(gists);
    const first = isAtNumber ? number : countLineBreaks(example.gists.slice(0, example.gists.indexOf(gists))) + 1;
    return { module, first, last: first + countLineBreaks(gists) - 2 };
  }

  /** The block's own text, as a file that sees the whole project. */
  private own(text: string): Excerpt | undefined {
    const module = this.sources.attach({ path: resolve(this.settings.folder, "code block.bas"), text });
    return module && wholeOf(module);
  }
}

/** In a C comment or a quotation, a fence stands after some marks. */
function withoutCommentMarks({ path, text }: Source): Source {
  return { path, text: text.replace(/^[ \t*>/!-]+(?=```|~~~)/gm, "") };
}

function textOf(lines: readonly ListedLine[]): string {
  return lines.map((line) => `${line.text.trimEnd()}\n`).join("");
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
