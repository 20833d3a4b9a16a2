// How `fb2c build` gets exact edges and separate entries from a Doxygen that goes by names and lines alone.
// Doxygen reads pseudo-C in which each entry has a name of its own and each procedure a line of its own, and so it makes
// the reference lists and graphs itself. One pass over its output then puts back the real names, their anchors and the
// true line numbers. Repair comes after that pass, and sees pages such as the filter would have given.
import { existsSync, readFileSync, renameSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Settings } from "../../doxygen/settings.js";
import type { Warning } from "../../doxygen/warnings.js";
import { type DoxygenInputOptions, pseudoCOf } from "../../emit/doxygen-input.js";
import { spellingFor } from "../../emit/pseudo-c/index.js";
import { NamedDocs } from "../../emit/pseudo-c/named-docs.js";
import { castSuffixOf } from "../../emit/pseudo-c/prototype.js";
import { makeUniqueNames, type UniqueNames } from "../../emit/pseudo-c/unique-names.js";
import type { Module } from "../../parse/model.js";
import { doxygenNameOf, type DoxygenNames, REAL_NAMES } from "../../program/spelling/doxygen-names.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { fileError } from "../../source/diagnostics.js";
import { remembered } from "../../source/lists.js";
import { overwriteFile } from "../../source/write-file.js";
import { Anchors } from "./anchors.js";
import { gatherConstructors, numberOverloads, tellOverloadsApart } from "./details.js";
import { syntaxOf } from "./escapes.js";
import { idOf, Indexes } from "./indexes.js";
import { LineNumbers } from "./line-numbers.js";
import { Marks } from "./marks.js";
import { pageOf, readTags, type Tag } from "./tag-file.js";

const BINARY = /\.(png|gif|jpe?g|pdf|db|sqlite3|idx|chm|qch|ttf|woff2?)$/i;

const NOT_STATIC = /(<memberdef kind="function" id="[^"]*_1(\w+)" prot="\w+") static="no"/g;

/** What the tag file tells, once Doxygen has written it. */
interface Documented {
  readonly anchors: Anchors;
  readonly indexes: Indexes;
  /** By the ids that Doxygen has written. */
  readonly symbols: ReadonlyMap<string, FbSymbol>;
  /** The anchors that Doxygen has given to Private procedures that it did not know to be such. */
  readonly exposed: ReadonlySet<string>;
}

/** The setting, if any, that has Doxygen write its names into a binary file, where they could not be put back. */
export function obstacleIn(settings: Settings): string | undefined {
  const isOn = (name: string): boolean => settings.knows(name) && settings.flag(name);
  if (isOn("GENERATE_SQLITE3")) return "GENERATE_SQLITE3";
  if (!isOn("GENERATE_HTML")) return undefined;
  if (isOn("SEARCHENGINE") && isOn("SERVER_BASED_SEARCH") && !isOn("EXTERNAL_SEARCH")) return "SERVER_BASED_SEARCH";
  if (isOn("GENERATE_HTMLHELP") && settings.isSet("HHC_LOCATION")) return "HHC_LOCATION";
  return isOn("GENERATE_QHP") && settings.isSet("QHG_LOCATION") ? "QHG_LOCATION" : undefined;
}

export class ExactEdges {
  private readonly unique: UniqueNames;
  private readonly marks: Marks;
  private readonly lines: LineNumbers;
  private readonly styles = new Map<Module, DoxygenInputOptions["style"]>();
  private readonly operatorNames = new Map<FbSymbol, string>();
  private known: Documented | undefined;
  private tagFile = "";

  /**
   * `modules` are the files that are documented. An `obstacle` names a setting under which nothing can be made up.
   * `showsPrivate` is EXTRACT_STATIC.
   */
  constructor(
    private readonly program: Program,
    modules: readonly Module[],
    private readonly obstacle: string | undefined,
    showsPrivate: boolean,
  ) {
    this.unique = makeUniqueNames(program, obstacle === undefined ? modules : [], showsPrivate);
    this.marks = new Marks(this.unique, (operator) => remembered(this.operatorNames, operator, this.operatorName));
    this.lines = new LineNumbers(modules, this.unique.stem);
  }

  private get names(): DoxygenNames {
    return this.obstacle === undefined ? this.unique.names : REAL_NAMES;
  }

  get notes(): string[] {
    const { obstacle } = this;
    return obstacle === undefined
      ? []
      : [`with ${obstacle}, calls are linked by name and types of one name are merged`];
  }

  /** The settings with a tag file, which goes to `spareFile` unless the user wants one. */
  withTagFile(settings: Settings, spareFile: string): Settings {
    if (!this.unique.changesAnything) return settings;
    this.tagFile = settings.paths("GENERATE_TAGFILE")[0] ?? spareFile;
    return settings.with({ GENERATE_TAGFILE: this.tagFile });
  }

  /** The text for Doxygen. `keepsLines` is for a file that a page quotes by its lines. */
  pseudoCOf(module: Module, options: DoxygenInputOptions, keepsLines: boolean): string {
    this.styles.set(module, options.style);
    const addsLines = !keepsLines && this.obstacle === undefined;
    const onAddedLine = !addsLines ? undefined : (line: number): void => this.lines.add(module, line);
    const text = pseudoCOf(module, this.program, { ...options, names: this.names, onAddedLine });
    return text + this.lines.signatureOf(module);
  }

  /** A Markdown or `.dox` page for Doxygen, with the names in its commands as the pseudo-C has them. */
  pageOf(text: string, style: DoxygenInputOptions["style"] = "words"): string {
    return new NamedDocs(this.program, spellingFor(this.program, { style, names: this.names })).rewritePage(text);
  }

  /** Its paths must be the real ones already. */
  restoreWarning(warning: Warning): Warning {
    const { place, message } = warning;
    return {
      ...warning,
      message: this.lines.restoreMessage(this.marks.restore(message, "plain")),
      ...(place && { place: { file: place.file, line: this.lines.sourceLineAt(place.file, place.line) } }),
    };
  }

  /** For the label of a graph. It works while Doxygen runs. */
  restoreNames(text: string): string {
    return this.marks.restore(text, "plain");
  }

  /** The entry that a made-up name stands for. */
  symbolOf(name: string): FbSymbol | undefined {
    return this.marks.symbolOf(name);
  }

  /** The same as `restoreNames` for a link or path, once Doxygen has written the tag file. */
  restoreText(text: string): string {
    return this.documented.anchors.restore(this.restoreNames(text));
  }

  /** The line of the source that a line of its pseudo-C stands for. */
  readonly sourceLineOf = (module: Module, line: number): number => this.lines.sourceLine(module, line);

  /** Rewrites and renames the files of Doxygen's output. Its paths must be the real ones already. */
  restoreOutput(files: readonly string[]): void {
    if (!this.unique.changesAnything && !this.lines.areShifted) return;
    const { anchors } = this.documented;
    const texts = files.filter((file) => !BINARY.test(file));
    // Latin-1 keeps every byte, whatever the file's encoding.
    if (this.lines.areShifted)
      forEachFile(
        texts.filter((file) => /_source\.\w+$|\.xml$/.test(file)),
        (file) => this.lines.survey(pageOf(basename(file)), readFileSync(file, "latin1")),
      );
    forEachFile(texts, (file) => {
      const text = readFileSync(file, "latin1");
      const restored = this.restorePage(file, text);
      if (restored !== text) overwriteFile(file, Buffer.from(restored, "latin1"));
    });
    forEachFile(files, (file) => {
      const name = anchors.restore(this.marks.restore(basename(file), "name"));
      if (name !== basename(file)) renameSync(file, join(dirname(file), name));
    });
  }

  /** The types, and the members that share a name, by `page` or `page#anchor` in the restored output. */
  get identities(): Map<string, FbSymbol> {
    return new Map([...this.documented.symbols].map(([id, symbol]) => [this.restoreText(id), symbol]));
  }

  private restorePage(file: string, text: string): string {
    const { anchors, indexes, exposed } = this.documented;
    const syntax = syntaxOf(file, text);
    let restored = text.replace(NOT_STATIC, (element, start: string, anchor: string) =>
      exposed.has(anchor) ? `${start} static="yes"` : element,
    );
    if (this.marks.areIn(text)) {
      restored = indexes.restore(pageOf(basename(file)), restored, syntax);
      restored = tellOverloadsApart(gatherConstructors(restored, this.marks), this.marks);
      restored = this.marks.restore(restored, syntax);
      restored = numberOverloads(restored);
    }
    return this.lines.restore(anchors.restore(restored), syntax);
  }

  private get documented(): Documented {
    if (this.known !== undefined) return this.known;
    const tags = existsSync(this.tagFile) ? readTags(readFileSync(this.tagFile, "utf8")) : [];
    const symbols = this.symbolsOf(tags);
    const files = new Map<string, string>();
    for (const [id, symbol] of symbols) {
      // The list of globals names the files anyway.
      const isShown = symbol.declaration.kind === "structure" || symbol.home.owner !== undefined;
      const file = isShown ? this.marks.files.get(symbol) : undefined;
      if (file !== undefined) files.set(id, file);
    }
    const indexes = new Indexes(tags, files, this.marks);
    const exposed = new Set(
      tags
        .filter((tag) => {
          const symbol = symbols.get(idOf(tag));
          return symbol !== undefined && this.names.isExposed(symbol);
        })
        .map(({ anchor }) => anchor),
    );
    const anchors = new Anchors(tags, this.marks, ({ anchor }) => exposed.has(anchor));
    return (this.known = { anchors, indexes, symbols, exposed });
  }

  private symbolsOf(tags: readonly Tag[]): Map<string, FbSymbol> {
    const byPath = new Map(this.unique.ambiguous.map((symbol) => [this.names.pathOf(symbol), symbol]));
    const ofScopes = new Set(tags.filter(({ scope }) => scope !== "").map(idOf));
    const symbols = new Map<string, FbSymbol>();
    for (const tag of tags) {
      const symbol = tag.scope === "" && ofScopes.has(idOf(tag)) ? undefined : byPath.get(tag.scope + tag.name);
      const isType = tag.kind === "struct" || tag.kind === "union";
      if (symbol !== undefined && (isType || tag.anchor !== "")) symbols.set(idOf(tag), symbol);
    }
    return symbols;
  }

  /** With the blanks that Doxygen puts inside angle brackets. */
  private readonly operatorName = (operator: FbSymbol): string => {
    const spelling = spellingFor(this.program, { style: this.styles.get(operator.module) ?? "words" });
    const type = castSuffixOf(this.program, spelling, operator);
    return doxygenNameOf(operator) + type.replace(/<(?!>) ?/g, "< ").replace(/(?<!<) ?>/g, " >");
  };
}

function forEachFile(files: readonly string[], work: (file: string) => void): void {
  for (const file of files) {
    try {
      work(file);
    } catch (error) {
      throw fileError(file, "write", error);
    }
  }
}
