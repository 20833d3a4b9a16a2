import { basename, resolve } from "node:path";
import { FileError, ignoreDiagnostics, type Report } from "../source/diagnostics.js";
import { IncludeFinder } from "../source/includes.js";
import { LIMITS } from "../source/limits.js";
import { append } from "../source/lists.js";
import { columnOf, readSource, type Source } from "../source/source.js";
import type { Configuration } from "../preprocess/configuration.js";
import type { Include, Module, Span } from "../parse/model.js";
import { withoutOrphans } from "../comments/orphans.js";
import { parse } from "../parse/parse.js";

export interface ProgramOptions {
  readonly includeFolders?: readonly string[] | undefined;
  readonly encoding?: string | undefined;
  readonly configuration?: Configuration | undefined;
  readonly report?: Report | undefined;
}

/** How well one file sees the names of another: the lower, the better. */
export enum Sight {
  Own,
  Included,
  /** Through a file that includes the one that asks. */
  Sibling,
  /** A header that is not known to be included, which happens when an include folder is not named. */
  Header,
  None,
}

interface Node {
  readonly includes: Map<Include, Module>;
  readonly includers: Module[];
  included?: ReadonlySet<Module> | undefined;
  siblings?: ReadonlySet<Module> | undefined;
}

const includesOf = ({ includes }: Node): Iterable<Module> => includes.values();
const includersOf = ({ includers }: Node): Iterable<Module> => includers;

export function isHeader(module: Module): boolean {
  return !/\.bas$/i.test(module.source.path);
}

function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The files of a project, and which includes which. */
export class ModuleGraph {
  readonly finder: IncludeFinder;
  private readonly byPath = new Map<string, Module | undefined>();
  readonly added = new Set<Module>();
  private readonly attached = new Set<Module>();
  private readonly pathsByName = new Map<string, string[]>();
  private readonly nodes = new Map<Module, Node>();
  private readonly waiting: Module[] = [];

  constructor(private readonly options: ProgramOptions) {
    this.finder = new IncludeFinder(options.includeFolders ?? []);
  }

  add(source: Source): Module {
    const path = resolve(source.path);
    const known = this.byPath.get(path);
    const unchanged = known?.source.text === source.text ? known : undefined;
    if (unchanged !== undefined && this.added.has(unchanged)) return unchanged;
    // A file that was read quietly as an include is parsed again for its warnings, and keeps its symbols.
    const parsed = withoutOrphans(parse(source, this.options));
    const module = unchanged ?? parsed;
    this.byPath.set(path, module);
    this.added.add(module);
    this.waiting.push(module);
    append(this.pathsByName, basename(path).toLowerCase(), path);
    return module;
  }

  /** Parses a fragment of code, which sees every file. No `#include` finds it, and it raises no warning. */
  attach(source: Source): Module {
    const module = parse(source, { configuration: this.options.configuration });
    this.attached.add(module);
    return module;
  }

  /** The file at `path`, if it was added. */
  addedAt(path: string): Module | undefined {
    const known = this.byPath.get(resolve(path));
    return known !== undefined && this.added.has(known) ? known : undefined;
  }

  /** Follows the includes of the files added since the last call. Gives the new files, each after those it includes. */
  follow(): Module[] {
    const ordered: Module[] = [];
    if (this.waiting.length === 0) return ordered;
    for (const node of this.nodes.values()) node.siblings = undefined;
    for (const module of this.waiting.splice(0)) this.visit(module, [], ordered);
    return ordered;
  }

  includedBy(module: Module, include: Include): Module | undefined {
    return this.nodes.get(module)?.includes.get(include);
  }

  sight(from: Module, to: Module): Sight {
    if (from === to) return Sight.Own;
    const node = this.nodes.get(from);
    if (node !== undefined) {
      if ((node.included ??= this.reach([from], includesOf)).has(to)) return Sight.Included;
      node.siblings ??= this.reach(this.reach([from], includersOf), includesOf);
      if (node.siblings.has(to)) return Sight.Sibling;
    }
    return isHeader(to) || this.attached.has(from) ? Sight.Header : Sight.None;
  }

  /** Warns about a place in a file that the user named. Files that are only included stay quiet. */
  warn(module: Module, { start, line }: Span, message: string): void {
    if (!this.added.has(module)) return;
    const { path, text } = module.source;
    this.options.report?.({ severity: "warning", file: path, line, column: columnOf(text, start), message });
  }

  private reach(starts: Iterable<Module>, next: (node: Node) => Iterable<Module>): Set<Module> {
    const reached = new Set(starts);
    for (const module of reached) {
      const node = this.nodes.get(module);
      if (node !== undefined) for (const other of next(node)) reached.add(other);
    }
    return reached;
  }

  private visit(module: Module, chain: (readonly [Module, Include])[], ordered: Module[]): void {
    if (this.nodes.has(module)) return;
    const node: Node = { includes: new Map(), includers: [] };
    this.nodes.set(module, node);
    for (const include of module.includes) {
      chain.push([module, include]);
      const included = this.open(include, module, chain);
      if (included !== undefined) {
        node.includes.set(include, included);
        this.visit(included, chain, ordered);
        this.nodes.get(included)?.includers.push(module);
      }
      chain.pop();
    }
    ordered.push(module);
  }

  private open(include: Include, from: Module, chain: readonly (readonly [Module, Include])[]): Module | undefined {
    const [root, rootInclude] = chain[0] ?? [from, include];
    if (chain.length > LIMITS.includeDepth) {
      this.warn(root, rootInclude, `includes are not followed past the include depth limit of ${LIMITS.includeDepth}`);
      return undefined;
    }
    const path =
      this.finder.find(include.path, from.source.path) ??
      this.finder.find(include.path, root.source.path) ??
      this.findAmongAdded(include.path, resolve(from.source.path));
    if (path === undefined) return undefined;
    if (!this.byPath.has(path)) this.byPath.set(path, this.readQuietly(path));
    const included = this.byPath.get(path);
    const start = chain.findIndex(([module]) => module === included);
    const endless = start >= 0 && chain.slice(start).every(([module, { once }]) => !once && !module.guarded);
    if (endless) this.warn(root, rootInclude, `include cycle: ${basename(path)} includes itself; use "#include once"`);
    return included;
  }

  /** Stands in for the include folders that the project's own build names: the nearest file whose path ends so. */
  private findAmongAdded(name: string, from: string): string | undefined {
    const ending = `/${name.replaceAll("\\", "/").toLowerCase()}`;
    const paths = this.pathsByName.get(ending.slice(ending.lastIndexOf("/") + 1)) ?? [];
    return paths
      .filter((path) => path !== from && path.replaceAll("\\", "/").toLowerCase().endsWith(ending))
      .sort((a, b) => sharedPrefixLength(b, from) - sharedPrefixLength(a, from))[0];
  }

  private readQuietly(path: string): Module | undefined {
    const { encoding, configuration } = this.options;
    try {
      const source = readSource(path, { encoding });
      return parse(source, {
        configuration,
        report: ignoreDiagnostics,
      });
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }
}
