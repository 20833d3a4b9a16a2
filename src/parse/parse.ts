// Reads one file: it joins the preprocessor to the parser, and gathers the file's model.
import type { Token } from "../lex/token.js";
import { Branch } from "../preprocess/branch.js";
import { Conditions } from "../preprocess/conditions.js";
import type { Definition } from "../preprocess/definition.js";
import { Input } from "../preprocess/input.js";
import { Macros } from "../preprocess/macros.js";
import type { Mode } from "../preprocess/mode.js";
import type { IncludeDirective, PreprocessorHost } from "../preprocess/host.js";
import { Preprocessor } from "../preprocess/preprocessor.js";
import { Reading, Unit } from "../preprocess/unit.js";
import { FileError } from "../source/diagnostics.js";
import { countBefore, type Source } from "../source/source.js";
import { commentOf, joinCStyleBlocks } from "./comments.js";
import { DEAF, type Linkage, type Listener, UNLINKED } from "./listener.js";
import { macroFor } from "./macro.js";
import {
  type Comment,
  type Draft,
  type Include,
  type LinkedLibrary,
  type Macro,
  type Member,
  type Module,
  withHidden,
} from "./model.js";
import { parseModuleStatement } from "./module.js";
import { Parser } from "./parser.js";
import { declaresAnything, templateTokens } from "./template.js";

/** Where a file is read. */
export interface Setting {
  readonly unit: Unit;
  readonly macros: Macros;
  readonly conditions: Conditions;
  readonly linked: Linkage;
  readonly listener: Listener;
  readonly onToken?: ((token: Token) => void) | undefined;
}

/** A model that `parseInto` is yet to fill. Symbols refer to it while it is read. */
export function emptyModule(source: Source): Draft<Module> {
  const module = { source, dialect: "fb", members: [], comments: [], includes: [], inactive: [], guarded: false };
  for (const key of ["libraries", "dropped", "gaps"] as const) withHidden(module as unknown as Module, key, []);
  return module as unknown as Module;
}

class FileReader {
  readonly parser: Parser;
  readonly comments: Comment[] = [];
  readonly includes: Include[] = [];
  readonly libraries: LinkedLibrary[] = [];
  /** The macros that other macros have defined, each with its list. One that is gone again was only a helper. */
  private readonly madeMacros = new Map<Definition, readonly [Macro, Member[]]>();
  private readonly writtenMacros = new Map<Definition, Macro>();

  /** `text` is what the lexer gets of `source`. */
  constructor(
    private readonly source: Source,
    private readonly setting: Setting,
    text = source,
  ) {
    const { unit, macros, conditions, linked, listener } = setting;
    const host: PreprocessorHost = {
      listener,
      onToken: setting.onToken,
      comment: (token) => this.comments.push(commentOf(token)),
      define: (definition, hash, guard) => this.define(definition, hash, guard),
      undefine: (name, definition) => this.undefine(name, definition),
      link: (name, directive) => this.libraries.push({ ...directive, name, condition: conditions.text }),
      include: (directive) => this.include(directive),
    };
    const preprocessor = new Preprocessor(text, unit, macros, conditions, host);
    this.parser = new Parser(source, preprocessor, listener, linked, (first) => this.isDocumented(first));
  }

  read(): Member[] {
    const members: Member[] = [];
    this.parser.parseMembers(members, (list) => parseModuleStatement(this.parser, list));
    return members;
  }

  private define(definition: Definition, hash: Token, guard: boolean): void {
    const { parser, source } = this;
    const escapes = parser.mode.options.includes("escape");
    const macro = macroFor(definition, hash, { condition: parser.conditions.text, guard, escapes });
    parser.noteMaking(macro, hash, definition.word, definition.last);
    if (macro.made === undefined && !parser.blocks.inCode && this.setting.listener !== DEAF)
      withHidden(macro, "declares", declarationsIn(definition, source, this.setting.unit));
    if (!parser.listener.define(macro, definition)) return;
    parser.members.push(macro);
    if (macro.made !== undefined) this.madeMacros.set(definition, [macro, parser.members]);
    else this.writtenMacros.set(definition, macro);
  }

  private undefine(name: string, definition: Definition | undefined): void {
    if (definition === undefined) return this.parser.listener.undeclare(name);
    const written = this.writtenMacros.get(definition);
    const condition = this.parser.conditions.text;
    if (written !== undefined && (condition === undefined || condition === written.condition))
      withHidden(written, "removed", true);
    const [macro, members = []] = this.madeMacros.get(definition) ?? [];
    const index = macro === undefined ? -1 : members.lastIndexOf(macro);
    if (index >= 0) members.splice(index, 1);
  }

  private include({ start, end, line, path, once, written, from }: IncludeDirective): Source | undefined {
    const { parser } = this;
    const include: Include = { kind: "include", start, end, line, path, once };
    this.includes.push(include);
    if (written) parser.members.push(include);
    return parser.listener.include(include, from, parser.atModuleLevel ? parser.linked : undefined);
  }

  private isDocumented(first: Token): boolean {
    const { comments, source } = this;
    const index = countBefore(comments, ({ start }) => start < first.start);
    const before = comments[index - 1];
    const isAbove =
      before?.role === "doc" &&
      before.endLine >= first.line - 1 &&
      source.text.slice(before.end, first.start).trim() === "";
    return first.expansion === undefined && (isAbove || comments.slice(index).some(({ role }) => role === "doc-after"));
  }
}

export function settingWithoutMeaning(mode: Mode): Setting {
  const unit = Object.assign(new Unit(), { mode });
  return { unit, macros: new Macros({}), conditions: new Conditions(Branch.OUTSIDE), linked: UNLINKED, listener: DEAF };
}

/** What the body of a macro would declare, with its parameters as they are written. Locals of code are left out. */
function declarationsIn(definition: Definition, source: Source, { mode }: Unit): Member[] | undefined {
  if (!declaresAnything(definition)) return undefined;
  const setting = settingWithoutMeaning(mode);
  const reader = new FileReader(source, setting, { path: source.path, text: "" });
  reader.parser.preprocessor.input.insert(templateTokens(definition));
  try {
    const members = setting.unit.read(new Reading(false), () => reader.read());
    return members.filter((member) => member.kind !== "code" && member.kind !== "include" && member.kind !== "macro");
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

/** Fills `module`, and gives the macro of the include guard around its whole text, if there is one. */
export function parseInto(module: Draft<Module>, setting: Setting): string | undefined {
  const { source } = module;
  const reader = new FileReader(source, setting);
  const { parser } = reader;
  const { preprocessor, conditions } = parser;
  module.members = reader.read();
  if (conditions.opener !== undefined) parser.warn(conditions.opener, '"#if" has no "#endif"');
  module.dialect = parser.mode.dialect;
  module.comments = joinCStyleBlocks(reader.comments, source.text);
  module.includes = reader.includes;
  module.libraries = reader.libraries;
  module.inactive = preprocessor.directives.inactive;
  module.guarded = preprocessor.directives.guarded;
  module.dropped = preprocessor.directives.dropped;
  module.gaps = preprocessor.gaps;
  return preprocessor.directives.fileGuard;
}

/** The model of a file that is only read as a part of a Type or of a body. */
export function commentsOnly(source: Source): Module {
  const comments: Comment[] = [];
  const input = new Input(source.text, (token) => comments.push(commentOf(token)));
  while (input.next().kind !== "end");
  return Object.assign(emptyModule(source), { comments: joinCStyleBlocks(comments, source.text) });
}
