// Reads one module with all that it includes, as one run of fbc would.
import { basename } from "node:path";
import { withoutOrphans } from "../../comments/orphans.js";
import { UNLINKED } from "../../parse/listener.js";
import type { Include } from "../../parse/model.js";
import { emptyModule, parseInto } from "../../parse/parse.js";
import { Branch, nearest } from "../../preprocess/branch.js";
import { Conditions } from "../../preprocess/conditions.js";
import { likelyDialect } from "../../preprocess/likely-dialect.js";
import { withDialect } from "../../preprocess/mode.js";
import { Reading, Unit } from "../../preprocess/unit.js";
import { isCompilersHeader } from "../../source/compiler-headers.js";
import { FileError } from "../../source/diagnostics.js";
import { LIMITS } from "../../source/limits.js";
import { Binder } from "./binder.js";
import type { Inclusion, Shared, Site, UnitContext } from "./context.js";
import { type File, type Findings, warn } from "./files.js";
import type { Scope } from "../names/scope.js";

/** Later readings of one file are not kept for other units, since each would make every lookup slower. */
const MOST_READINGS = 32;

function pathOf({ owner }: Scope): string {
  return owner === undefined ? "" : `${pathOf(owner.scope)}.${owner.declaration.name.toLowerCase()}`;
}

/** A unit in which only a module's first `#include` lines have been carried out. */
export interface Opening {
  readonly unit: Unit;
  readonly ids: Map<string, string[]>;
  /** What each of those lines has led to. The module takes them one by one. */
  readonly inclusions: Inclusion[];
}

export class Compilation implements UnitContext {
  readonly unit: Unit;
  readonly ids: Map<string, string[]>;
  /** The `#include`s under way, outermost first. One is guarded when something can keep it from repeating. */
  private readonly chain: { readonly from: File; readonly include: Include; readonly guarded: boolean }[] = [];
  private hasSplicedIntoRoot = false;

  constructor(
    readonly shared: Shared,
    private readonly root: File,
    readonly scope: Scope,
    /** True when the file may rely on headers that it does not include. */
    private readonly isPart: boolean,
    private readonly opening?: Opening,
  ) {
    this.unit = opening?.unit ?? new Unit();
    this.ids = opening?.ids ?? new Map();
  }

  get lacksHeaders(): boolean {
    return this.unit.peekIn(this.shared.gaps).length > 0;
  }

  get isIncomplete(): boolean {
    return this.shared.options.settled !== true && (this.isPart || this.lacksHeaders);
  }

  run(): void {
    const { unit, root, scope } = this;
    unit.mode = withDialect(unit.mode, likelyDialect(root.source.text));
    this.read(root, { scope, branch: Branch.OUTSIDE, linked: UNLINKED }, "");
    if (this.shared.options.settled !== true) unit.finish();
  }

  /** Reads a root that has only `#include` lines. Undefined when they do more to it than bring their headers. */
  open(): Opening | undefined {
    const { unit, ids, root, scope } = this;
    const mode = JSON.stringify(unit.mode);
    this.read(root, { scope, branch: Branch.OUTSIDE, linked: UNLINKED }, "");
    const { module, included } = root.findings as Findings;
    const inclusions = module.includes.map((include) => included.get(include) ?? {});
    const isPlain = root.warnings.length === 0 && root.failure === undefined && !this.hasSplicedIntoRoot;
    return isPlain && JSON.stringify(unit.mode) === mode ? { unit, ids, inclusions } : undefined;
  }

  include(from: File, include: Include, conditions: Conditions, site: Site | undefined): Inclusion {
    const done = this.opening?.inclusions.shift();
    if (done !== undefined) return done;
    const { unit, chain, root } = this;
    const { files, options } = this.shared;
    const { branch } = conditions;
    if (options.skipsInclude?.(include.path) === true) return {};
    const file = files.find(include.path, from, root, unit.mode.includeFolders);
    if (file === undefined && options.isProject === true && from.named) this.warnOfMissing(from, include);
    if (file === undefined || file.failure !== undefined) {
      this.noteGap();
      return file === undefined ? {} : { file };
    }
    chain.push({ from, include, guarded: include.once || from.once || conditions.depth > 0 });
    try {
      if (this.isEndless(file)) return { file };
      const seen = nearest(unit.lookIn(file.seen), branch);
      const isRepeat = seen !== undefined && (branch.distanceTo(seen.branch) < 1 || !branch.taken);
      if (isRepeat && (include.once || file.once || this.isGuarded(file, branch))) return { file };
      // In another namespace the file declares other things than those on its own page, so they go on its includer's.
      const declaresAnew =
        file.named && site?.scope.owner !== undefined && (file.findings?.scope ?? site.scope) !== site.scope;
      if (site !== undefined && !isRepeat && !declaresAnew) {
        this.adoptOrRead(file, site);
        return { file, isRead: true };
      }
      unit.enter(file.seen, { value: true, identity: true, branch });
      file.spliced = true;
      this.hasSplicedIntoRoot ||= from === root;
      return { file, text: file.source };
    } finally {
      chain.pop();
    }
  }

  private isGuarded({ guard }: File, branch: Branch): boolean {
    return guard !== undefined && this.shared.macros.find(this.unit, branch, guard, true)?.definition !== undefined;
  }

  private warnOfMissing(from: File, include: Include): void {
    const { files, missing } = this.shared;
    const { path } = include;
    const key = path.replaceAll("\\", "/").toLowerCase();
    if (isCompilersHeader(path) || missing.has(key)) return;
    missing.add(key);
    const { length } = files.candidatesFor(path, from);
    const reason = length > 1 ? `could be any of ${length} files` : "is not found";
    warn(from, include, "missing-include", `"${path}" ${reason}, so links may be missing; name its folder with -I`);
  }

  private noteGap(): void {
    const { unit, shared } = this;
    if (!this.lacksHeaders) unit.enter(shared.gaps, { value: true, identity: true, branch: Branch.OUTSIDE });
  }

  /** Whether the file is being read already, or lies too deep. */
  private isEndless(file: File): boolean {
    const { chain, root } = this;
    const outermost = chain[0]?.include as Include;
    if (chain.length > LIMITS.includeDepth) {
      warn(
        root,
        outermost,
        "include-depth",
        `includes are not followed past the include depth limit of ${LIMITS.includeDepth}`,
      );
      return true;
    }
    const start = chain.findIndex(({ from }) => from === file);
    if (start >= 0 && !chain.slice(start).some(({ guarded }) => guarded)) {
      warn(
        root,
        outermost,
        "include-cycle",
        `include cycle: ${basename(file.source.path)} includes itself; use "#include once"`,
      );
      file.once = true;
    }
    return start >= 0;
  }

  private adoptOrRead(file: File, site: Site): void {
    const { unit } = this;
    const context = JSON.stringify([unit.mode, site.linked, pathOf(site.scope)]);
    const adopted = file.readings.find((known) => known.context === context && unit.adopt(known.reading, site.branch));
    if (adopted === undefined) this.read(file, site, context);
    else unit.mode = adopted.mode;
  }

  private read(file: File, { scope, branch, linked }: Site, context: string): void {
    const { unit, shared } = this;
    const reading = new Reading(file !== this.root && file.readings.length < MOST_READINGS, branch);
    const record = { reading, context, mode: unit.mode };
    const module = emptyModule(file.source);
    const conditions = new Conditions(branch);
    const listener = new Binder(this, file, module, scope, conditions);
    if (file.readings.length < MOST_READINGS) file.readings.push(record);
    try {
      unit.read(reading, () => {
        unit.enter(file.seen, { value: true, identity: true, branch });
        module.dialect = unit.mode.dialect;
        file.guard = parseInto(module, {
          unit,
          macros: shared.macros,
          conditions,
          linked,
          listener,
          onToken: shared.options.onToken,
        });
      });
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      file.failure = error;
    }
    module.comments = withoutOrphans(module).comments;
    listener.finish();
    record.mode = unit.mode;
  }
}
