// A file's pseudo-C has added lines where several procedures would share one. Every number after such a line is then
// too high in Doxygen's output, and this corrects it: in links to a listing, in the XML's locations, and in warnings.
import { basename } from "node:path";
import { withSlashes } from "../../doxygen/patterns.js";
import type { Module } from "../../parse/model.js";
import { plainText } from "../../repair/markup.js";
import { append } from "../../source/lists.js";
import { countBefore } from "../../source/source.js";
import type { Syntax } from "./escapes.js";

/**
 * `a_8bi_source.html#l00021">21<` in HTML, or `">a.bi:21<` in a tooltip; `a_8bi_source_l00021}{21}` in LaTeX;
 * `_a_8bi_source_1l00021">21<` in DocBook.
 */
const LINK = /_source(?<=([^\s"'/{}<>]*)_source)(?:\.\w+#|_1?)l(\d{5,})(?:(">(?:[^<>]*:)?|\}\{)\d+(?=[<}]))?/g;
/** RTF and man pages have only this sentence, and so have the others on old versions or without links. */
const SENTENCE = /(Definition at line (?:[^\n]*?(?:\\fB| ))??)(\d+)((?:\\fP|\}*) of file [^\n]*)/g;
const XML_ELEMENT = /<(?:location|references|referencedby) [^<>]*>/g;
/** For each attribute that holds a line, the one that names its file. */
const XML_FILE_OF: Readonly<Record<string, string>> = {
  line: "file",
  declline: "declfile",
  bodystart: "bodyfile",
  bodyend: "bodyfile",
  startline: "compoundref",
  endline: "compoundref",
};

/** The text of markup in UTF-8 that was read as Latin-1. */
function decoded(markup: string): string {
  return plainText(Buffer.from(markup, "latin1").toString());
}

export class LineNumbers {
  /** The added lines of each file that has some, in rising order. */
  private readonly added = new Map<Module, number[]>();
  private readonly byBaseName = new Map<string, Module[]>();
  /** By the ids that Doxygen has given to them. */
  private readonly byId = new Map<string, Module>();
  private readonly signature: RegExp;

  /** `stem` is a word that no source has. */
  constructor(
    private readonly modules: readonly Module[],
    private readonly stem: string,
  ) {
    for (const module of modules) append(this.byBaseName, basename(module.source.path), module);
    this.signature = new RegExp(`${stem}file(\\d+)`);
  }

  get areShifted(): boolean {
    return this.added.size > 0;
  }

  add(module: Module, line: number): void {
    append(this.added, module, line);
  }

  /** A last line for the pseudo-C, by which the file's listing is known under any name. */
  signatureOf(module: Module): string {
    return this.added.has(module) ? `\n// ${this.stem}file${this.modules.indexOf(module)}` : "";
  }

  /** Learns which file a page is about. Call it for every page before `restore`. */
  survey(page: string, text: string): void {
    const path = text.includes('" kind="file"') ? /<location file="([^"]*)"\/>\s*<\/compounddef>/.exec(text) : null;
    const isListing = page.endsWith("_source");
    const module = isListing ? this.modules[Number(this.signature.exec(text)?.[1])] : this.at(decoded(path?.[1] ?? ""));
    if (module !== undefined) this.byId.set(isListing ? page.slice(0, -"_source".length) : page, module);
  }

  restore(text: string, syntax: Syntax): string {
    if (!this.areShifted) return text;
    const linked = text
      .replace(this.signature, "")
      .replace(LINK, (link, id: string, number: string, joint?: string) => {
        const line = this.sourceLine(this.withId(id), Number(number));
        return `${link.slice(0, link.lastIndexOf(`l${number}`))}l${String(line).padStart(5, "0")}${joint ? joint + line : ""}`;
      });
    const named = linked.replace(SENTENCE, (sentence, start: string, number: string, rest: string) =>
      start.includes("_source") ? sentence : start + this.sourceLine(this.namedIn(rest), Number(number)) + rest,
    );
    return syntax === "markup" ? named.replace(XML_ELEMENT, (element) => this.restoreElement(element)) : named;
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

  private restoreElement(element: string): string {
    return element.replace(/ (\w+)="(\d+)"/g, (attribute, name: string, number: string) => {
      const holder = XML_FILE_OF[name];
      const file = holder && new RegExp(` ${holder}="([^"]*)"`).exec(element)?.[1];
      if (file === undefined) return attribute;
      const module = holder === "compoundref" ? this.withId(basename(file)) : this.at(decoded(file));
      return ` ${name}="${this.sourceLine(module, Number(number))}"`;
    });
  }

  sourceLine(module: Module | undefined, line: number): number {
    return line - countBefore((module && this.added.get(module)) ?? [], (added) => added <= line);
  }

  /** DocBook puts `_` before an id, and a folder may be joined to it with `_2`. */
  private withId(id: string): Module | undefined {
    return this.byId.get(id) ?? this.byId.get(id.replace(/^_/, "")) ?? this.byId.get(id.replace(/^_?d\w_2d\w\w_2/, ""));
  }

  /** The file that Doxygen shows under a path from which it may have stripped the start. */
  private at(path: string): Module | undefined {
    const fitting = (this.byBaseName.get(basename(path)) ?? []).filter(({ source }) =>
      `/${withSlashes(source.path)}`.endsWith(`/${path}`),
    );
    // What is stripped is the same for both, so `main.bas` is not `tools/main.bas`.
    return fitting.toSorted((a, b) => a.source.path.length - b.source.path.length)[0];
  }

  /** The file that the end of a sentence names, in any format's markup. */
  private namedIn(text: string): Module | undefined {
    const words = text.replace(/\\(?:f[BP]|[&+/]|(?=[_-]))/g, "").split(/[\s{}<>]+/);
    return words.map((word) => this.at(decoded(word.replace(/\.$/, "")))).find(Boolean);
  }
}
