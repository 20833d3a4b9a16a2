// Doxygen judges the pseudo-C, so some of its warnings ask for what a FreeBASIC author cannot give. Version 1.9.4
// also asks for docs that are there, when it writes XML alone. So those warnings are checked against the comments.
import { describesResult, mentionsIn } from "../comments/doc-comment.js";
import { withSlashes } from "../doxygen/patterns.js";
import { splitShownName } from "../doxygen/shown-names.js";
import { kindOf, type Warning } from "../doxygen/warnings.js";
import type { Module, Procedure } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";
import { docsIn, type Docs } from "../program/docs/docs.js";
import type { Program } from "../program/program.js";
import { append } from "../source/lists.js";
import type { Plan } from "./plan.js";

const EMPTY_FILTER = /option FILTER_PATTERNS, no value specified/;
const UNREADABLE = /^source .* is not a readable file or directory/;
const MEMBER = /^(?:return type|parameters) of member (.+) (?:is|are) not/;
const MODULE_CODE = /\bmember module-level code of /;
/** The pseudo-C calls a parameter without a name `_`. */
const UNNAMED_PARAMETER = /\n\s*parameter '_'/g;

interface Found {
  readonly procedure: Procedure;
  readonly file: string;
  /** Dotted, in lower case. */
  readonly qualifier: string;
}

/** Takes warnings that have FreeBASIC's names and real paths already. */
export class NeedlessWarnings {
  private byName: Map<string, Found[]> | undefined;
  private guards: Set<string> | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly program: Program,
    private readonly modules: readonly Module[],
  ) {}

  /** What is left of a warning without its needless parts. */
  trim(warning: Warning): Warning | undefined {
    if (this.isNeedless(warning)) return undefined;
    const message = warning.message.replace(UNNAMED_PARAMETER, "");
    return message.endsWith("not documented:") ? undefined : { ...warning, message };
  }

  private isNeedless(warning: Warning): boolean {
    switch (kindOf(warning)) {
      case "setting":
        return this.plan.settings.quirks.abortsOnEmptyFilter && EMPTY_FILTER.test(warning.message);
      case "graph-too-large":
        // The defaults limit the graphs on purpose.
        return this.plan.options.defaults === true;
      case "undocumented":
        return this.isAboutGuard(warning);
      case "undocumented-result":
        return this.holdsForSubject(warning, (procedure) => this.hasResultDocs(procedure));
      case "undocumented-parameter":
        return this.holdsForSubject(warning, (procedure) => this.hasParameterDocs(procedure));
      default:
        // The search for examples meets a folder's broken links again, which the summary names already.
        return this.plan.options.defaults === true && UNREADABLE.test(warning.message);
    }
  }

  /** `fb2c check` asks for no docs of an include guard either. */
  private isAboutGuard({ message }: Warning): boolean {
    this.guards ??= new Set(
      this.modules.flatMap(({ members }) =>
        members.flatMap((member) => (member.kind === "macro" && member.guard ? member.name : [])),
      ),
    );
    return this.guards.has(/^Member (\w+) /.exec(message)?.[1] ?? "");
  }

  private get docs(): Docs {
    return docsIn(this.program, this.plan.options.plainComments);
  }

  /** Doxygen takes the word Sub for the type of a result. */
  private hasResultDocs(procedure: Procedure): boolean {
    const docs = this.docs.of(this.program.symbolOf(procedure));
    return procedure.signature.result === undefined || docs.some(({ comment }) => describesResult(comment));
  }

  private hasParameterDocs(procedure: Procedure): boolean {
    const symbol = this.program.symbolOf(procedure);
    const mentions = this.docs.of(symbol).flatMap(({ comment }) => mentionsIn(comment));
    return procedure.signature.parameters.every(
      ({ name }, position) =>
        name === undefined ||
        mentions.some((mention) => mention.name.toLowerCase() === name.toLowerCase()) ||
        this.docs.atParameter(procedure, symbol.module, position).length > 0,
    );
  }

  /** Whether the warning is about module-level code, or about a FreeBASIC procedure that passes `test`. */
  private holdsForSubject({ message, place }: Warning, test: (procedure: Procedure) => boolean): boolean {
    if (MODULE_CODE.test(message)) return true;
    const shown = MEMBER.exec(message)?.[1];
    if (shown === undefined) return false;
    const { key, qualifier } = splitShownName(shown);
    const named = (this.byName ??= proceduresByName(this.modules)).get(key) ?? [];
    const candidates = named.filter((found) => found.qualifier.endsWith(qualifier));
    // The place is that of the comment, which tells overloads apart, and a Property's getter from its setter.
    const below = candidates.find(({ file, procedure }) => file === place?.file && procedure.line >= place.line);
    return below === undefined
      ? candidates.length > 0 && candidates.every(({ procedure }) => test(procedure))
      : test(below.procedure);
  }
}

/** By their own names in lower case, in source order. */
function proceduresByName(modules: readonly Module[]): Map<string, Found[]> {
  const byName = new Map<string, Found[]>();
  for (const { members, source } of modules) {
    forEachDeclaration(members, (procedure, parents) => {
      if (procedure.kind !== "procedure") return;
      const qualifier = [...parents.map(({ name }) => name), procedure.qualifier].filter(Boolean).join(".");
      const found = { procedure, file: withSlashes(source.path), qualifier: qualifier.toLowerCase() };
      append(byName, procedure.name.toLowerCase(), found);
    });
  }
  return byName;
}
