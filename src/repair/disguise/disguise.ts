// A build gives Doxygen temporary paths, a name of its own for each entry, and a line of its own for each procedure.
// This takes all that out of Doxygen's output again. What is left are pages such as the filter would have given.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { replaceGroups } from "../../doxygen/markup.js";
import { readOutput, type OutputStep } from "../../doxygen/output.js";
import { pageOf, placeOfTag, readTags, type Tag } from "../../doxygen/tag-file.js";
import type { Warning } from "../../doxygen/warnings.js";
import type { Module } from "../../parse/model.js";
import type { FbSymbol } from "../../program/program.js";
import { lazy } from "../../source/lazy.js";
import { identitiesIn, type Identities, type NamedCode } from "../addresses/identities.js";
import { Anchors } from "./anchors.js";
import { gatherConstructors, numberOverloads } from "./details.js";
import { escapeFor, syntaxOf } from "./escapes.js";
import { Indexes } from "./indexes.js";
import type { LineNumbers, ModulesByPage } from "./line-numbers.js";
import type { Marks } from "./marks.js";

/** <memberdef kind="function" id="a_8bas_1a1f" prot="public" static="no" */
const NOT_STATIC = /(?<start><memberdef kind="function" id="[^"]*_1(?<anchor>\w+)" prot="\w+") static="no"/g;

export interface DisguiseParts extends NamedCode {
  readonly marks: Marks;
  readonly lines: LineNumbers;
  /** Gives the user's path for each temporary one in a text. */
  readonly restorePaths: (text: string, escape?: (sign: string) => string) => string;
  /** The tag file that Doxygen is going to write. */
  readonly tagFile: string;
}

/** What the tag file tells. */
interface Documented {
  readonly anchors: Anchors;
  readonly indexes: Indexes;
  /** By the places in the restored output. */
  readonly identities: Identities;
  /** The anchors that Doxygen has given to Private procedures that it did not know to be such. */
  readonly exposed: ReadonlySet<string>;
}

export class Disguise {
  private readonly documented = lazy(() => readTagFile(this.parts));
  private readonly scanned = new Map<string, string>();
  /** In characters. */
  private room = 64e6;

  constructor(private readonly parts: DisguiseParts) {}

  /** Its paths must be the real ones already. */
  restoreWarning(warning: Warning): Warning {
    const { marks, lines } = this.parts;
    const { place, message } = warning;
    return {
      ...warning,
      message: lines.restoreMessage(marks.restore(message, "plain")),
      ...(place && { place: { file: place.file, line: lines.sourceLineAt(place.file, place.line) } }),
    };
  }

  /** For the label of a graph. It works while Doxygen runs. */
  readonly restoreLabel = (text: string): string => this.parts.marks.restore(this.parts.restorePaths(text), "plain");

  readonly entryNamed = (path: string): FbSymbol | undefined => this.parts.marks.entryNamed(path);

  sourceLineOf(module: Module, line: number): number {
    return this.parts.lines.sourceLine(module, line);
  }

  // All that follows works only once Doxygen has written the tag file.

  get identities(): Identities {
    return this.documented().identities;
  }

  /** As `restoreLabel`, and with the anchors that are published. */
  readonly restoreLinks = (text: string): string => this.documented().anchors.restore(this.restoreLabel(text));

  /** The path under which the user gets a file that Doxygen has written. */
  readonly publishedPath = (staged: string): string => {
    const { marks, restorePaths } = this.parts;
    const path = restorePaths(staged);
    return join(dirname(path), this.documented().anchors.restore(marks.restore(basename(path), "name")));
  };

  /** A page for the scan, which needs no line numbers. The step goes on from here, as far as there is room to keep it. */
  forScan(file: string, disguised: string): string {
    const text = this.restoreNames(file, disguised);
    this.room -= text.length;
    if (this.room > 0) this.scanned.set(file, text);
    return text;
  }

  /** The text of a file with the real paths, names and anchors. */
  private restoreNames(file: string, disguised: string): string {
    const { marks, restorePaths } = this.parts;
    const { anchors, indexes, exposed } = this.documented();
    const syntax = syntaxOf(file, disguised);
    let text = restorePaths(disguised, (sign) => escapeFor(syntax, sign));
    if (exposed.size > 0)
      text = replaceGroups(text, NOT_STATIC, ({ start, anchor = "" }, element) =>
        exposed.has(anchor) ? `${start} static="yes"` : element,
      );
    if (marks.areIn(text)) {
      text = indexes.restore(pageOf(basename(file)), text, syntax);
      const hasDetails = text.includes('<h2 class="memtitle">');
      if (hasDetails) text = gatherConstructors(text, marks);
      text = marks.restore(text, syntax);
      if (hasDetails) text = numberOverloads(text);
    }
    return anchors.restore(text);
  }

  /** Restores the line numbers too. The index of the search on a server holds offsets, so it stays as it is. */
  step(modulesByPage: ModulesByPage): OutputStep {
    const restoreLines = this.parts.lines.restorer(modulesByPage);
    return {
      edit: (file, disguised) => {
        if (file.endsWith(".idx")) return disguised;
        const text = this.scanned.get(file) ?? this.restoreNames(file, disguised);
        this.scanned.delete(file);
        return restoreLines(text);
      },
    };
  }
}

function readTagFile(parts: DisguiseParts): Documented {
  const { marks, names, tagFile, restorePaths } = parts;
  const tags = existsSync(tagFile) ? readTags(readOutput(tagFile).toString()) : [];
  const { symbols, files, types } = identitiesIn(tags, parts, restorePaths);
  const fileNames = new Map<string, string>();
  for (const [place, { symbol }] of symbols) {
    // The list of globals names the files anyway.
    const isShown = symbol.declaration.kind === "structure" || symbol.home.owner !== undefined;
    const file = isShown ? marks.files.get(symbol.primary) : undefined;
    if (file !== undefined) fileNames.set(place, file);
  }
  const isExposed = (tag: Tag): boolean => {
    const symbol = symbols.get(placeOfTag(tag))?.symbol;
    return symbol !== undefined && names.isExposed(symbol);
  };
  const exposed = new Set(tags.filter(isExposed).map(({ anchor }) => anchor));
  const anchors = new Anchors(tags, marks, ({ anchor }) => exposed.has(anchor));
  const restored = <Value>(byPlace: ReadonlyMap<string, Value>): Map<string, Value> =>
    new Map(
      Array.from(byPlace, ([place, value]) => [anchors.restore(marks.restore(restorePaths(place), "name")), value]),
    );
  return {
    anchors,
    indexes: new Indexes(tags, fileNames, marks),
    identities: { symbols: restored(symbols), files: restored(files), types },
    exposed,
  };
}
