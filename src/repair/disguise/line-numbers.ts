// A file's pseudo-C has added lines where several procedures would share one. Every number after such a line is then
// too high in Doxygen's output, and this corrects it: in links to a listing, in the XML's locations, and in warnings.
import { basename } from "node:path";
import { withSlashes } from "../../doxygen/patterns.js";
import type { Module } from "../../parse/model.js";
import { between, plainText, replaceGroups } from "../../doxygen/markup.js";
import { fiveDigits } from "../formats/format.js";
import { append } from "../../source/lists.js";
import { ShownPaths } from "../project/shown-paths.js";
import { countBefore } from "../../source/source.js";

/**
 * `a_8bi_source.html#l00021">21<` in HTML, or `">a.bi:21<` in a tooltip; `a_8bi_source_l00021}{21}` in LaTeX;
 * `_a_8bi_source_1l00021">21<` in DocBook.
 */
const LINK =
  /(?<start>_source(?<=(?<id>[^\s"'/{}<>]*)_source)(?:\.\w+#|_1?)l)(?<number>\d{5,})(?:(?<joint>">(?:[^<>]*:)?|\}\{)\d+(?=[<}]))?/g;
/** `Definition at line \fB21\fP of file a.bi`: all that RTF and man pages have, and the others without links. */
const SENTENCE =
  /(?<start>Definition at line (?:[^\n]*?(?:\\fB| ))??)(?<number>\d+)(?<rest>(?:\\fP|\}*) of file [^\n]*)/g;
/** <location file="a.bi" line="21" bodyfile="a.bas" bodystart="7" bodyend="9"/> */
const XML_ELEMENT = /<(?:location|references|referencedby) [^<>]*>/g;
const XML_NUMBER = / (?<name>line|declline|bodystart|bodyend|startline|endline)="(?<number>\d+)"/g;
/** For each attribute that holds a line, the one that names its file. */
const XML_FILE_OF: Readonly<Record<string, string>> = {
  line: "file",
  declline: "declfile",
  bodystart: "bodyfile",
  bodyend: "bodyfile",
  startline: "compoundref",
  endline: "compoundref",
};

/** The file that a page describes, by the page's name. */
export type ModulesByPage = ReadonlyMap<string, Module>;

export class LineNumbers {
  /** The added lines of each file that has some, in rising order. */
  private readonly added = new Map<Module, number[]>();
  private readonly paths: ShownPaths;

  constructor(modules: readonly Module[]) {
    this.paths = new ShownPaths(modules);
  }

  add(module: Module, line: number): void {
    append(this.added, module, line);
  }

  /** Makes the function that corrects a page of any format. */
  restorer(modules: ModulesByPage): (text: string) => string {
    if (this.added.size === 0) return (text) => text;
    // DocBook puts `_` before an id, and a folder may be joined to it with `_2`.
    const withId = (id: string): Module | undefined =>
      modules.get(id) ?? modules.get(id.replace(/^_/, "")) ?? modules.get(id.replace(/^_?d\w_2d\w\w_2/, ""));
    // Few files have added lines, so most pages and elements name none of them.
    const words = [...modules].flatMap(([page, module]) => (this.added.has(module) ? page : []));
    for (const { source } of this.added.keys()) words.push(longestWordIn(basename(source.path)));
    const shifted = new RegExp(words.map((word) => word.replace(/\W/g, "\\$&")).join("|"));
    return (text) => {
      if (!shifted.test(text)) return text;
      const linked = replaceGroups(text, LINK, ({ id = "", start, number, joint }, link) => {
        const line = this.sourceLine(withId(id), Number(number));
        return line === Number(number) ? link : `${start}${fiveDigits(line)}${joint ? joint + line : ""}`;
      });
      return replaceGroups(linked, SENTENCE, ({ start = "", number, rest = "" }, sentence) =>
        start.includes("_source") ? sentence : start + this.sourceLine(this.namedIn(rest), Number(number)) + rest,
      ).replace(XML_ELEMENT, (element) => (shifted.test(element) ? this.restoreElement(element, withId) : element));
    };
  }

  sourceLineAt(path: string, line: number): number {
    return this.sourceLine(this.at(withSlashes(path)), line);
  }

  /** A warning has the number after the file's path, or before it in `line 12 of file PATH`. */
  restoreMessage(message: string): string {
    let restored = message;
    for (const module of this.added.keys()) {
      const parts = restored.split(withSlashes(module.source.path));
      if (parts.length === 1) continue;
      const correct = (number: string): string => String(this.sourceLine(module, Number(number)));
      restored = parts
        .map((part, index) => (index > 0 ? part.replace(/(?<=^\W{1,3}(?:line )?)\d+/, correct) : part))
        .map((part, index) => (index < parts.length - 1 ? part.replace(/\d+(?= (?:of|in) file '?$)/, correct) : part))
        .join(withSlashes(module.source.path));
    }
    return restored;
  }

  private restoreElement(element: string, withId: (id: string) => Module | undefined): string {
    return replaceGroups(element, XML_NUMBER, ({ name = "", number }, attribute) => {
      const holder = XML_FILE_OF[name];
      const file = holder && between(element, ` ${holder}="`, '"');
      if (file === undefined) return attribute;
      const module = holder === "compoundref" ? withId(basename(file)) : this.at(plainText(file));
      return ` ${name}="${this.sourceLine(module, Number(number))}"`;
    });
  }

  sourceLine(module: Module | undefined, line: number): number {
    return line - countBefore((module && this.added.get(module)) ?? [], (added) => added <= line);
  }

  private at(path: string): Module | undefined {
    return this.paths.fitting(path)[0];
  }

  /** The file that the end of a sentence names, in any format's markup. */
  private namedIn(text: string): Module | undefined {
    const words = text.replace(/\\(?:f[BP]|[&+/]|(?=[_-]))/g, "").split(/[\s{}<>]+/);
    return words.map((word) => this.at(plainText(word.replace(/\.$/, "")))).find(Boolean);
  }
}

/** No format escapes letters and digits, though LaTeX may part a word before a capital. */
function longestWordIn(name: string): string {
  return (name.match(/[A-Z]?[a-z\d]*/g) ?? []).reduce(
    (longest, word) => (word.length > longest.length ? word : longest),
    "",
  );
}
