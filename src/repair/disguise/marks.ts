import { withSlashes } from "../../doxygen/patterns.js";
import { isOperator, type UniqueNames } from "../../emit/pseudo-c/unique-names.js";
import type { FbSymbol } from "../../program/program.js";
import { escapeFor, type Syntax } from "./escapes.js";

/** Enough of a line to tell what a mark stands in. */
const CONTEXT = 400;

/** Takes the marks of made-up names out of text. */
export class Marks {
  /** For each entry that has a twin: as much of its file's path as tells it from the others. */
  readonly files = new Map<FbSymbol, string>();
  /** What the page of a marked type has after the type's name. */
  private readonly pageSuffixes = new Map<FbSymbol, string>();
  private byPath: ReadonlyMap<string, FbSymbol> | undefined;

  /** `operatorName` gives the name that the filter gives. */
  constructor(
    private readonly unique: UniqueNames,
    private readonly operatorName: (operator: FbSymbol) => string,
  ) {
    for (const twins of unique.twins) {
      const suffixes = new Set<string>();
      for (const [symbol, file] of shortestFileNames(twins)) {
        this.files.set(symbol, file);
        let suffix = `_in_${file.toLowerCase().replace(/[^a-z\d]+/g, "_")}`;
        if (suffixes.has(suffix)) suffix += `_${suffixes.size}`;
        suffixes.add(suffix);
        this.pageSuffixes.set(symbol, suffix);
      }
    }
  }

  areIn(text: string): boolean {
    return text.search(this.unique.mark) >= 0;
  }

  /** The entry that the last mark in `name` was made for. */
  symbolOf(name: string): FbSymbol | undefined {
    return this.unique.marked[Number([...name.matchAll(this.unique.mark)].at(-1)?.[1])];
  }

  /** The entry that Doxygen knows by this name with its scopes, among those that share a real name. */
  entryNamed(path: string): FbSymbol | undefined {
    const { names, marked } = this.unique;
    this.byPath ??= new Map(
      [...new Set(marked.map((one) => names.namesakesOf(one)))].flat().map((one) => [names.pathOf(one), one]),
    );
    return this.byPath.get(path);
  }

  /** A mark becomes nothing, except that an operator gets its sign back, and the page of a type the name of its file. */
  restore(text: string, syntax: Syntax): string {
    return text.replace(this.unique.mark, (mark, number: string, at: number) => {
      const symbol = this.unique.marked[Number(number)];
      if (symbol === undefined) return mark;
      if (symbol.declaration.kind !== "structure" && !isOperator(symbol)) return "";
      const context = text.slice(Math.max(0, at - CONTEXT), at);
      const before = context.slice(context.lastIndexOf("\n") + 1);
      if (isOperator(symbol)) return escapeFor(syntax, this.operatorName(symbol).slice("operator".length), before);
      return syntax === "name" || endsInPageName(before, symbol.name) ? (this.pageSuffixes.get(symbol) ?? "") : "";
    });
  }
}

/** Doxygen calls the page of the type `My_Box` `structMy__Box` or `struct_my___box`, and its man page `My_Box.3`. */
function endsInPageName(text: string, typeName: string): boolean {
  const squeeze = (name: string): string => name.replace(/[_.]|(?<=__)dot(?=__)/g, "").toLowerCase();
  let start = text.length;
  while (/\w/.test(text.charAt(start - 1))) start--;
  const [word, name] = [squeeze(text.slice(start)), squeeze(typeName)];
  return text.startsWith(".so ") || (word.endsWith(name) && /struct|union/.test(word.slice(0, -name.length)));
}

/** The last parts of the symbols' paths: as few as make different files look different. */
function shortestFileNames(symbols: readonly FbSymbol[]): Map<FbSymbol, string> {
  const paths = symbols.map(({ module }) => withSlashes(module.source.path));
  const files = new Set(paths).size;
  for (let parts = 1; ; parts++) {
    const names = paths.map((path) => path.split("/").slice(-parts).join("/"));
    if (new Set(names).size === files) return new Map(symbols.map((symbol, index) => [symbol, names[index] as string]));
  }
}
