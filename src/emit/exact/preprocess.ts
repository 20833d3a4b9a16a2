import { resolve } from "node:path";
import { FileError } from "../../source/diagnostics.js";
import { LIMITS } from "../../source/limits.js";
import { countLineBreaks, sourceFromText } from "../../source/source.js";
import { contentOf } from "../../lex/lexer.js";
import type { Macro, Module } from "../../parse/model.js";
import { parse } from "../../parse/parse.js";
import { codeTokens, logicalLines, type LogicalLine } from "../logical-lines.js";
import { Conditions } from "./conditions.js";
import type { IncludedFiles } from "./included-files.js";
import { attempt, checkDepth, Inexpressible } from "./inexpressible.js";
import { Macros, startsDirective, type Definition } from "./macros.js";
import type { Target } from "./target.js";

/** One reading of a file. `parent` is the reading that included it. */
export interface Inclusion {
  readonly module: Module;
  readonly parent: Inclusion | undefined;
}

export interface Origin {
  readonly inclusion: Inclusion;
  readonly line: number;
}

/** What fbc's parser would be given: one configuration, with includes in place and macros expanded. */
export interface Preprocessed {
  readonly text: string;
  /** For each line of `text`, from its first. */
  readonly origins: readonly Origin[];
  /** Those defined at the end, each with its line in `text`. */
  readonly macros: Macros<Definition & { readonly line?: number }>;
  /** For each lower-case name that is no macro's, the line of `text` after which its last `#undef` stands. */
  readonly undefinedAt: ReadonlyMap<string, number>;
  readonly problems: readonly { readonly origin: Origin; readonly message: string }[];
  /** What follows each `Option`, in lower case: "byval", "base 1". The pragma "msbitfields" counts as one. */
  readonly options: ReadonlySet<string>;
  /** The kinds of include that were not read, so that their names are unknown. */
  readonly unread: ReadonlySet<"missing" | "crt">;
}

/** Stands where text is missing, so that a Type round it is not taken to be complete. */
const GAP = "#error";

/** fbc's own macros, as far as declarations use them. */
const PREDEFINED = `
#define __FB_VERSION__ "1.20.0"
#define __FB_VER_MAJOR__ 1
#define __FB_VER_MINOR__ 20
#define __FB_VER_PATCH__ 0
#define __FB_MIN_VERSION__(a, b, c) ((__FB_VER_MAJOR__ * 1000 + __FB_VER_MINOR__) * 1000 + __FB_VER_PATCH__ >= ((a) * 1000 + (b)) * 1000 + (c))
#define __FB_LANG__ "fb"
#define __FB_DEBUG__ 0
#define __FB_MT__ 0
#define RGBA(r, g, b, a) CULng(CUByte(a) Shl 24 Or CUByte(r) Shl 16 Or CUByte(g) Shl 8 Or CUByte(b))
#define RGB(r, g, b) CULng(CUByte(r) Shl 16 Or CUByte(g) Shl 8 Or CUByte(b) Or &hFF000000ul)
#define LoByte(x) (CUInt(x) And &hFF)
#define HiByte(x) (CUInt(x) Shr 8 And &hFF)
#define LoWord(x) (CUInt(x) And &hFFFF)
#define HiWord(x) (CUInt(x) Shr 16 And &hFFFF)
`;

/** The C library's headers stand for what a C program has already. */
const C_LIBRARY = /^crt(?:\.bi$|[\\/])/i;

function macrosIn(text: string): Macro[] {
  return parse(sourceFromText("", text)).members.filter((member) => member.kind === "macro");
}

export function preprocess(module: Module, files: IncludedFiles, target: Target): Preprocessed {
  const preprocessor = new Preprocessor(module.source.path, files, target);
  preprocessor.read({ module, parent: undefined });
  return { ...preprocessor, text: preprocessor.lines.join("\n") };
}

class Preprocessor {
  readonly lines: string[] = [];
  readonly origins: Origin[] = [];
  readonly macros: Preprocessed["macros"] = new Macros();
  readonly problems: { origin: Origin; message: string }[] = [];
  readonly options = new Set<string>();
  readonly undefinedAt = new Map<string, number>();
  readonly unread = new Set<"missing" | "crt">();

  private readonly conditions: Conditions;
  private readonly seen = new Set<string>();
  private readonly once = new Set<string>();
  private size = 0;

  constructor(
    private readonly path: string,
    private readonly files: IncludedFiles,
    target: Target,
  ) {
    this.conditions = new Conditions(this.macros, target);
    for (const macro of macrosIn(PREDEFINED)) this.define(macro);
    for (const [name, body] of target.macros) {
      if (body === false) this.macros.delete(name);
      else this.macros.set(name, { parameters: undefined, body });
    }
  }

  read(inclusion: Inclusion): void {
    const { source } = inclusion.module;
    this.seen.add(resolve(source.path));
    const passLine = this.conditions.follow(inclusion.module);
    this.run(source.text, 0, (line) => {
      passLine(line);
      return { inclusion, line };
    });
  }

  /** `depth` counts the macros whose expansion `text` is. */
  private run(text: string, depth: number, originOf: (line: number) => Origin): void {
    this.size += text.length;
    if (this.size > LIMITS.fileSize) {
      const message = `with its includes and macros, larger than the file size limit of ${LIMITS.fileSize / 2 ** 20} MB`;
      throw new FileError(this.path, message);
    }
    const lines = logicalLines(text);
    for (let next = lines.next(); next.done !== true; next = lines.next()) {
      const line = next.value;
      const origin = originOf(line.line);
      const problem = attempt(() => {
        checkDepth(depth);
        if (startsDirective(line.tokens, 0)) this.directive(line, origin, lines);
        else if (this.conditions.active) this.code(line, origin, depth);
      });
      if (problem instanceof Inexpressible) {
        this.problems.push({ origin, message: problem.message });
        this.write(GAP, origin);
      }
    }
  }

  private write(text: string, origin: Origin): void {
    this.lines.push(text);
    for (let extra = 0, last = countLineBreaks(text); extra <= last; extra++)
      this.origins.push(extra === 0 ? origin : { ...origin, line: origin.line + extra });
  }

  private code({ text, tokens }: LogicalLine, origin: Origin, depth: number): void {
    if (tokens[0]?.key === "option")
      this.options.add(text.slice(tokens[1]?.start, tokens.at(-1)?.end).toLowerCase().replace(/\s+/g, " "));
    const expanded = tokens.some(({ key }) => this.macros.has(key)) ? this.macros.expand(text) : text;
    if (expanded !== text) return this.run(expanded, depth + 1, () => origin);
    this.write(text, origin);
    // `'$include` is a comment to the lexer.
    const include =
      tokens.length === 0 && depth === 0 && text.includes("$")
        ? origin.inclusion.module.includes.find(({ line }) => line === origin.line)
        : undefined;
    if (include !== undefined) this.include(include.path, true, origin);
  }

  private directive({ text, tokens }: LogicalLine, origin: Origin, following: Iterator<LogicalLine>): void {
    const [, word, first] = tokens;
    const key = word?.key ?? "";
    const rest = text.slice(word?.end);
    if (this.conditions.handle(key, rest) || !this.conditions.active) return;
    if (key === "define" || key === "macro") {
      const whole = key === "macro" ? withMacroBody(text, following) : text;
      for (const macro of macrosIn(whole)) this.define(macro, this.origins.length + 1);
      this.write(whole, origin);
    } else if (key === "undef") {
      if (!this.macros.has(first?.key ?? "")) this.undefinedAt.set(first?.key ?? "", this.origins.length);
      this.conditions.undefine(first?.key ?? "");
    } else if (key === "include") {
      const name = codeTokens(this.macros.expand(rest)).find(({ kind }) => kind === "string");
      if (name === undefined) throw new Inexpressible("the name of this include is not known, so it is left out");
      this.write(text, origin);
      this.include(contentOf(name), first?.key === "once", origin);
    } else if (key === "pragma" && first?.key === "once") this.once.add(resolve(origin.inclusion.module.source.path));
    else if (key === "pragma" && /\bmsbitfields\b/i.test(rest)) this.options.add("msbitfields");
    else if (key === "lang" || key === "cmdline") this.write(text, origin);
  }

  private define({ name, parameters, value }: Macro, line?: number): void {
    this.macros.set(name.toLowerCase(), { parameters, body: value.text, ...(line === undefined ? {} : { line }) });
  }

  private include(name: string, once: boolean, { inclusion }: Origin): void {
    if (C_LIBRARY.test(name)) return void this.unread.add("crt");
    const module = attempt(() => this.files.read(name, inclusion.module));
    if (module instanceof Inexpressible) {
      this.unread.add("missing");
      throw module;
    }
    const { path } = module.source;
    if (this.once.has(path) || (once && this.seen.has(path))) return;
    let depth = 0;
    for (let open: Inclusion | undefined = inclusion; open !== undefined; open = open.parent, depth++) {
      if (resolve(open.module.source.path) === path) return;
    }
    if (depth >= LIMITS.includeDepth)
      throw new Inexpressible(`"${name}" is past the include depth limit of ${LIMITS.includeDepth}`);
    this.read({ module, parent: inclusion });
  }
}

/** A `#macro` line, with the lines up to its `#endmacro`. Macros nest. */
function withMacroBody(header: string, following: Iterator<LogicalLine>): string {
  const lines = [header];
  for (let depth = 1; depth > 0;) {
    const next = following.next();
    if (next.done === true) break;
    const { text, tokens } = next.value;
    lines.push(text);
    if (startsDirective(tokens, 0)) depth += Number(tokens[1]?.key === "macro") - Number(tokens[1]?.key === "endmacro");
  }
  return lines.join("\n");
}
