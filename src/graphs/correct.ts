import { basename } from "node:path";
import type { Settings } from "../doxygen/settings.js";
import { ShownNames } from "../doxygen/shown-names.js";
import { escapeHtml } from "../highlight/html.js";
import type { Module } from "../parse/model.js";
import { printDimension, printSignature, printType } from "../parse/print.js";
import { forEachDeclaration } from "../parse/walk.js";
import type { FbSymbol, Program } from "../program/program.js";
import { overloadMarkOf, overloadsOf } from "../program/questions/overloads.js";
import { remembered } from "../source/lists.js";
import { decodeEntities, listsMembers, respellLabel, textOfLabel, type Respelling } from "./labels.js";
import { freeBasicLegend, LEGEND } from "./legend.js";
import { Members } from "./members.js";
import {
  attributeOf,
  readGraph,
  statementsOf,
  withAttributes,
  withStatements,
  writeGraph,
  type GraphSource,
  type Statement,
} from "./source.js";

/** The code that the graphs are about. */
export interface DocumentedCode {
  readonly program: Program;
  readonly modules: readonly Module[];
}

/** A build gives Doxygen temporary paths, and a name of its own for each overload. This undoes both. */
export interface Unmasking {
  /** For a label, link or path. That of a staged file becomes the path of the user's. */
  readonly restoreLabel: (text: string) => string;
  /** The entry that Doxygen knows by this name with its scopes, if others share its real name. */
  readonly entryNamed: (path: string) => FbSymbol | undefined;
}

const NO_DISGUISE: Unmasking = { restoreLabel: (text) => text, entryNamed: () => undefined };

/** Turns the source of one of Doxygen's graphs into that of the graph which a FreeBASIC programmer should see. */
export class Corrector {
  private readonly names: ShownNames;
  private readonly respelling: Respelling;
  private readonly labels = new Map<string, string>();
  private readonly program: Program;
  private readonly modules: readonly Module[];
  private readonly overloaded = new Map<FbSymbol, boolean>();
  private readonly recursion = new Map<string, boolean>();

  constructor(
    settings: Settings,
    { program, modules }: DocumentedCode,
    private readonly disguise = NO_DISGUISE,
  ) {
    const { restoreLabel: restore } = disguise;
    this.program = program;
    this.modules = modules;
    const names = (this.names = new ShownNames(program, modules));
    const name = (text: string): string => names.restore(restore(text));
    const members = settings.flag("UML_LOOK")
      ? new Members(program, modules, settings.flag("DOT_UML_DETAILS"))
      : undefined;
    this.respelling = {
      name,
      member: (text, owner) => members?.respell(restore(text), restore(owner)) ?? name(text),
      width: settings.number("DOT_WRAP_THRESHOLD") || 17,
    };
  }

  /** All that a correction asks of the code. Neither comments nor most edits of a body change it. */
  facts(): string[] {
    const facts: string[] = [];
    for (const { members, source } of this.modules) {
      facts.push(basename(source.path));
      forEachDeclaration(members, (declaration) => {
        const symbol = this.program.symbolOf(declaration);
        const { kind, name } = declaration;
        const header =
          kind === "procedure" ? [printSignature(declaration.signature), this.names.neverRecurs(name)] : [];
        const type =
          kind === "variable"
            ? [declaration.type && printType(declaration.type), declaration.dimensions?.map(printDimension)]
            : [];
        facts.push([kind, "form" in declaration && declaration.form, symbol.path, header, type].join(" "));
      });
    }
    return facts;
  }

  /** `name` is that of the graph's files. Undefined for a graph that would show a single box. */
  correct(name: string, text: string): string | undefined {
    const graph = readGraph(text);
    if (name === LEGEND) return writeGraph(freeBasicLegend(graph));
    if (isSingleBox(graph)) return undefined;
    const title = escapeHtml(this.respelling.name(decodeEntities(graph.title)));
    if (!/_i?cgraph$/.test(name)) return writeGraph({ ...withStatements(graph, this.respell), title });
    const calls = this.withParameters(this.withoutFalseLoops(graph));
    return writeGraph({ ...withStatements(calls, this.respell), title });
  }

  /** Overloads are told apart by the types of their parameters. */
  private withParameters(graph: GraphSource): GraphSource {
    return withStatements(graph, (box) => {
      const symbol = box.to === undefined ? this.overloadNamed(nameOn(box)) : undefined;
      if (symbol === undefined) return box;
      const name = (text: string): string => `${this.respelling.name(text)}\n${overloadMarkOf(symbol)}`;
      return withAttributes(box, { label: (label) => respellLabel(label, { ...this.respelling, name }) });
    });
  }

  private overloadNamed(path: string): FbSymbol | undefined {
    const symbol = this.disguise.entryNamed(path);
    return symbol && remembered(this.overloaded, symbol, () => overloadsOf(this.program, symbol).length > 1)
      ? symbol
      : undefined;
  }

  private readonly respell = (statement: Statement): Statement =>
    withAttributes(statement, {
      // A large project has each label in hundreds of graphs.
      label: (value) => remembered(this.labels, value, (label) => respellLabel(label, this.respelling)),
      tooltip: (value) => this.respellTooltip(value),
      URL: this.disguise.restoreLabel,
    });

  private respellTooltip(value: string): string {
    const text = value.slice(1, -1).replace(/\\(["\\])/g, "$1");
    const changed = this.respelling.name(text);
    return changed === text ? value : `"${changed.replace(/["\\]/g, "\\$&")}"`;
  }

  /** Doxygen may take the header of a procedure for a call of it. 1.18 always does. */
  private withoutFalseLoops(graph: GraphSource): GraphSource {
    const boxes = new Map(statementsOf(graph).flatMap((box) => (box.to === undefined ? [[box.from, box]] : [])));
    return withStatements(graph, (statement) => {
      const box = statement.from === statement.to ? boxes.get(statement.from) : undefined;
      const label = box && attributeOf(box, "label");
      const isFalse =
        label !== undefined &&
        remembered(this.recursion, this.disguise.restoreLabel(textOfLabel(label)), this.names.neverRecurs);
      return isFalse ? undefined : statement;
    });
  }
}

function nameOn(box: Statement): string {
  return textOfLabel(attributeOf(box, "label") ?? '""');
}

/** One box tells nothing that its page does not, unless it lists the members of a type. */
function isSingleBox(graph: GraphSource): boolean {
  const labels = statementsOf(graph)
    .filter(({ from, to }) => to === undefined && from !== "node" && from !== "edge")
    .flatMap((box) => attributeOf(box, "label") ?? [])
    // The frame around a folder's subfolders has no label of its own.
    .filter((label) => label !== '""');
  return labels.length === 1 && !labels.some(listsMembers);
}
