// How `fb2c build` gets exact edges and separate entries from a Doxygen that goes by names and lines alone.
// Doxygen reads pseudo-C in which each entry has a name of its own and each procedure a line of its own, and so it makes
// the reference lists and graphs itself. repair/disguise takes the names and lines out of its output again.
import type { Values } from "../doxygen/doxyfile.js";
import type { Settings } from "../doxygen/settings.js";
import { type DoxygenInputOptions, pseudoCOf } from "../emit/doxygen-input.js";
import { spellingFor } from "../emit/pseudo-c/index.js";
import { NamedDocs } from "../emit/pseudo-c/named-docs.js";
import { castSuffixOf } from "../emit/pseudo-c/prototype.js";
import { makeUniqueNames, type UniqueNames } from "../emit/pseudo-c/unique-names.js";
import type { Module } from "../parse/model.js";
import { doxygenNameOf, type DoxygenNames, REAL_NAMES } from "../program/spelling/doxygen-names.js";
import type { FbSymbol, Program } from "../program/program.js";
import { Disguise, type DisguiseParts } from "../repair/disguise/disguise.js";
import { LineNumbers } from "../repair/disguise/line-numbers.js";
import { Marks } from "../repair/disguise/marks.js";
import { remembered } from "../source/lists.js";
import { settingsWithNames } from "./named-settings.js";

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
  private readonly lines: LineNumbers;
  private readonly styles = new Map<Module, DoxygenInputOptions["style"]>();
  private readonly operatorNames = new Map<FbSymbol, string>();

  /**
   * `modules` are the files that are documented. An `obstacle` names a setting under which nothing can be made up.
   * `showsPrivate` is EXTRACT_STATIC. `foreignTypes` are the names of the types in other languages.
   */
  constructor(
    private readonly program: Program,
    private readonly modules: readonly Module[],
    private readonly obstacle: string | undefined,
    showsPrivate: boolean,
    foreignTypes: ReadonlySet<string> = new Set(),
  ) {
    this.unique = makeUniqueNames(program, obstacle === undefined ? modules : [], showsPrivate, foreignTypes);
    this.lines = new LineNumbers(modules);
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

  /** What undoes all this. Doxygen must write `tagFile`. */
  disguise(tagFile: string, restorePaths: DisguiseParts["restorePaths"]): Disguise {
    const { program, modules, names, lines } = this;
    const marks = new Marks(this.unique, (operator) => remembered(this.operatorNames, operator, this.operatorName));
    return new Disguise({ program, modules, names, marks, lines, tagFile, restorePaths });
  }

  /** The settings that name entries, with the made-up names too. */
  namedSettings(settings: Settings): Values {
    return settingsWithNames(settings, this.names, this.unique.documented);
  }

  /** The text for Doxygen. `keepsLines` is for a file that a page quotes by its lines. */
  pseudoCOf(module: Module, options: DoxygenInputOptions, keepsLines: boolean): string {
    this.styles.set(module, options.style);
    const addsLines = !keepsLines && this.obstacle === undefined;
    const onAddedLine = !addsLines ? undefined : (line: number): void => this.lines.add(module, line);
    return pseudoCOf(module, this.program, { ...options, names: this.names, onAddedLine });
  }

  /** A Markdown or `.dox` page for Doxygen, with the names in its commands as the pseudo-C has them. */
  pageOf(text: string, style: DoxygenInputOptions["style"] = "words"): string {
    return new NamedDocs(this.program, spellingFor(this.program, { style, names: this.names })).rewritePage(text);
  }

  /** With the blanks that Doxygen puts inside angle brackets. */
  private readonly operatorName = (operator: FbSymbol): string => {
    const spelling = spellingFor(this.program, { style: this.styles.get(operator.module) ?? "words" });
    const type = castSuffixOf(this.program, spelling, operator);
    return doxygenNameOf(operator) + type.replace(/<(?!>) ?/g, "< ").replace(/(?<!<) ?>/g, " >");
  };
}
