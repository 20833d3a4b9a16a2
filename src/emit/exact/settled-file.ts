// A file with all that it includes, as fbc reads it for one target, and what the C header asks about it.
import { MacroOverflow } from "../../lex/cursor.js";
import type { Token } from "../../lex/token.js";
import type { Declaration, Enum, Macro, Module, Structure } from "../../parse/model.js";
import type { Mode } from "../../preprocess/mode.js";
import { docsIn } from "../../program/docs/docs.js";
import type { FileOptions } from "../../program/reading/files.js";
import type { Wanted } from "../../program/names/lookup.js";
import { Program } from "../../program/program.js";
import { type FbSymbol, isField, type Place, USING, type View } from "../../program/names/scope.js";
import { expandText, macroAtEnd } from "../../program/questions/loose-text.js";
import type { Diagnostic } from "../../source/diagnostics.js";
import { remembered } from "../../source/lists.js";
import type { Source } from "../../source/source.js";
import { Inexpressible } from "./inexpressible.js";
import type { Platform } from "./target.js";

/** The C library's headers stand for what a C program has already. */
const C_LIBRARY = /^crt(?:\.bi$|[\\/])/i;

export class SettledFile {
  readonly program: Program;
  readonly root: Module;
  /** The dialect and the `Option`s at the end. */
  readonly mode: Mode;
  /** The root, and each file that has been read. */
  readonly modules: Module[];
  /** The kinds of include that were not read, so that their names are unknown. */
  readonly unread = new Set<"missing" | "crt">();

  private readonly problems = new Map<Module, Diagnostic[]>();

  /** What a constant expression would see after the last line. */
  private readonly viewAtEnd: View = {
    isIncomplete: false,
    symbolsIn: (scope, key) =>
      key === USING
        ? scope.usings.map(({ namespace }) => namespace)
        : scope
            .get(key)
            .filter(
              ({ declaration }) =>
                declaration.kind !== "macro" && !isField(declaration) && !this.program.isUndefined(declaration),
            ),
  };

  constructor(source: Source, { includeFolders, workingFolder, encoding }: FileOptions, target: Platform) {
    const skipsInclude = (name: string): boolean => C_LIBRARY.test(name);
    this.program = new Program({
      includeFolders,
      workingFolder,
      encoding,
      configuration: target.macros,
      settled: true,
      skipsInclude,
    });
    this.root = this.program.add(source);
    this.mode = this.program.modeOf(this.root);
    this.modules = [this.root];
    for (const module of this.modules) this.followIncludes(module);
  }

  /** What could not be read in a file. */
  problemsIn(module: Module): Diagnostic[] {
    return remembered(this.problems, module, () => [...this.program.warningsOf(module)]);
  }

  /** A statement that is passed over may be a field or a value, and all after it would be off. */
  checkComplete(block: Structure | Enum): void {
    const { module } = this.program.symbolOf(block);
    const lines = [...module.gaps, ...this.problemsIn(module).map(({ line = 0 }) => line)];
    if (lines.some((line) => line >= block.line && line <= block.body.endLine))
      throw new Inexpressible("not all of its members are known");
  }

  /** What a name means whose last word is `word`. One that meant nothing where it stands may be declared later. */
  symbolFor(name: string, word: Token | undefined, wanted: Wanted, place: Place): FbSymbol | undefined {
    const bound = word && this.program.symbolNamedBy(word);
    if (bound !== undefined && bound.declaration.kind !== "macro") return bound;
    return this.program.lookup.findPath(name, wanted, { ...place, view: this.viewAtEnd });
  }

  /** False for a macro that has been undefined, or whose block has ended. */
  lastsToEnd(macro: Macro): boolean {
    return macroAtEnd(this.program, this.root, macro.name) === macro;
  }

  /** `text` with the macros at the end of the file, but for `parameters`. */
  expand(text: string, parameters?: readonly string[]): Token[] {
    const tokens = expandText(this.program, this.root, text, parameters);
    if (tokens instanceof MacroOverflow) throw new Inexpressible(tokens.message);
    return tokens;
  }

  docsOf(declaration: Declaration): string {
    const docs = docsIn(this.program).at(declaration, this.program.symbolOf(declaration).module);
    return docs
      .map(({ comment }) => comment.text)
      .join("\n")
      .trim();
  }

  private followIncludes(module: Module): void {
    for (const include of module.includes) {
      const { path, line } = include;
      const included = this.program.includedModule(module, include);
      if (included !== undefined) this.modules.push(included);
      else if (C_LIBRARY.test(path)) this.unread.add("crt");
      else if (this.program.includedPath(module, include) === undefined) {
        this.unread.add("missing");
        const message = `"${path}" is not found, so what needs it is left out; name its folder with -I`;
        this.problemsIn(module).push({
          severity: "warning",
          id: "missing-include",
          file: module.source.path,
          line,
          column: 1,
          message,
        });
      }
    }
  }
}
