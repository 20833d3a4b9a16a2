import type { Token } from "../lex/token.js";
import { Branch, type Term } from "./branch.js";

/** The condition of one branch, as far as it has been worked out. */
export interface Condition {
  /** As FreeBASIC text, for the reader. */
  readonly text: string;
  readonly term: Term;
  /** The name whose being defined is all that it asks. */
  readonly tests: string | undefined;
  /** Whether it is true on the reference platform. */
  readonly holds: boolean;
  /** Whether that is so in every build. */
  readonly sure: boolean;
}

/** One `#if` with its branches so far. */
interface Frame {
  readonly opener: Token;
  readonly outer: Branch;
  branch: Branch;
  /** The undecided conditions of the earlier branches. */
  readonly earlier: Condition[];
  /** The undecided condition of the current branch. */
  own: Condition | undefined;
  /** Whether the reference platform has taken a branch so far. */
  chosen: boolean;
  /** Whether a branch so far is known to be true, so that the later ones are false. */
  settled: boolean;
  /** Whether a branch so far can be true. */
  entered: boolean;
  /** The number of open blocks at the `#if`. */
  readonly blocksBefore: number;
  /** Blocks that an earlier branch left open (above 0) or closed (below 0), which this branch will repeat. */
  repeats: number;
  /** The settings at the `#if`, with which each branch starts. */
  readonly before: Restore;
  /** Those that hold after the `#endif`: as the branch that the reference platform takes has left them. */
  after: Restore;
  /** Whether the reference platform takes the current branch. */
  decides: boolean;
}

/** Puts settings back as they were when it was made. */
type Restore = () => void;

/** Listing every earlier branch of a very long `#elseif` chain helps nobody. */
const MOST_EARLIER = 8;

const DEFINED = String.raw`defined\s*\(\s*[\w.]+\s*\)`;
const SIMPLE = new RegExp(String.raw`^(?:\w+|${DEFINED})$`, "i");
const NEGATED = new RegExp(String.raw`^not\s+(${DEFINED})$`, "i");
const LOOSER_THAN_AND = /\b(?:or|orelse|xor|eqv|imp)\b/i;

function negate(condition: string): string {
  return NEGATED.exec(condition)?.[1] ?? (SIMPLE.test(condition) ? `not ${condition}` : `not (${condition})`);
}

function termsOf({ earlier, own }: Frame): string[] {
  const terms = earlier.length > MOST_EARLIER ? ["not (an earlier branch)"] : earlier.map(({ text }) => negate(text));
  return own === undefined ? terms : [...terms, own.text];
}

/** The `#if` blocks around the parser's position. */
export class Conditions {
  /** The number of open `Type`, `Scope` and other blocks. The parser keeps it. */
  blocks = 0;

  private readonly frames: Frame[] = [];
  private readonly settings: (() => Restore)[] = [];
  private outside = 0;
  private cached: { readonly text: string | undefined } | undefined;

  constructor(
    /** The branch in which the file is included. */
    private readonly base: Branch,
  ) {}

  get branch(): Branch {
    return this.frames.at(-1)?.branch ?? this.base;
  }

  get depth(): number {
    return this.frames.length;
  }

  /** The `#if` that is still open, innermost first. */
  get opener(): Token | undefined {
    return this.frames.at(-1)?.opener;
  }

  /** Whether an earlier branch of the innermost `#if` is known to be true. */
  get settled(): boolean {
    return this.frames.at(-1)?.settled ?? false;
  }

  /** The conditions that hold here, as one FreeBASIC expression. */
  get text(): string | undefined {
    if (this.cached === undefined) {
      const terms = this.frames.slice(this.outside).flatMap(termsOf);
      const guarded = (term: string): string =>
        LOOSER_THAN_AND.test(term) && !/^not \(/.test(term) ? `(${term})` : term;
      this.cached = { text: terms.length > 1 ? terms.map(guarded).join(" andalso ") : terms[0] };
    }
    return this.cached.text;
  }

  /** Makes a setting, such as the dialect, belong to the branch that changes it. `save` notes its present value. */
  confine(save: () => Restore): void {
    this.settings.push(save);
  }

  open(opener: Token): void {
    const before = this.saveSettings();
    this.frames.push({
      before,
      after: before,
      decides: false,
      opener,
      outer: this.branch,
      branch: this.branch,
      chosen: false,
      earlier: [],
      own: undefined,
      settled: false,
      entered: false,
      blocksBefore: this.blocks,
      repeats: 0,
    });
  }

  /** Starts a branch of the innermost `#if`, and tells whether it can be true. An `#else` has no condition. */
  enter(condition: Condition | undefined): boolean {
    const frame = this.frames.at(-1) as Frame;
    this.cached = undefined;
    this.leaveBranch(frame);
    frame.before();
    if (frame.own !== undefined) frame.earlier.push(frame.own);
    frame.own = undefined;
    frame.repeats = this.blocks - frame.blocksBefore;
    const { holds, sure } = condition ?? { holds: true, sure: true };
    if (frame.settled || (sure && !holds)) return false;
    frame.entered = true;
    if (sure) frame.settled = true;
    else frame.own = condition;
    const known = frame.earlier
      .slice(-MOST_EARLIER)
      .map(({ term, tests }) => ({ term: [term[0], !term[1]] as Term, tests }));
    if (frame.own !== undefined) known.push(frame.own);
    const terms = known.map(({ term }) => term);
    const lacks = known.findLast(({ term }) => !term[1])?.tests;
    frame.decides = holds && !frame.chosen;
    frame.branch = terms.length === 0 ? frame.outer : new Branch(frame.outer, frame, terms, frame.decides, lacks);
    frame.chosen ||= holds;
    return true;
  }

  /** No further branch of the innermost `#if` is to be entered. */
  giveUp(): void {
    (this.frames.at(-1) as Frame).settled = true;
  }

  /** Gives the `#if` when none of its branches can be true. */
  close(): Token | undefined {
    const frame = this.frames.pop();
    this.outside = Math.min(this.outside, this.frames.length);
    this.cached = undefined;
    if (frame === undefined) return undefined;
    this.leaveBranch(frame);
    frame.after();
    return frame.entered ? undefined : frame.opener;
  }

  /** The innermost `#if` turned out to be an include guard. */
  dropInnermost(): void {
    const frame = this.frames.at(-1);
    if (frame === undefined) return;
    if (frame.own?.holds === true) frame.branch = frame.outer;
    frame.own = undefined;
    this.cached = undefined;
  }

  /** Runs `parse` for the members of a type, which need not repeat the conditions of the type itself. */
  within<T>(parse: () => T): T {
    const { outside } = this;
    this.outside = this.frames.length;
    this.cached = undefined;
    try {
      return parse();
    } finally {
      this.outside = Math.min(outside, this.frames.length);
      this.cached = undefined;
    }
  }

  /** Whether the innermost `#if` began inside the current block, and a later branch of it may be true. */
  get forksBlock(): boolean {
    const frame = this.frames.at(-1);
    return frame !== undefined && !frame.settled && frame.blocksBefore >= this.blocks;
  }

  /** Whether the block that opens (1) or closes (-1) here did so in an earlier branch too. Ask once for each. */
  repeats(change: 1 | -1): boolean {
    const frame = this.frames.findLast((candidate) => Math.sign(candidate.repeats) === change);
    if (frame !== undefined) frame.repeats -= change;
    return frame !== undefined;
  }

  private leaveBranch(frame: Frame): void {
    if (frame.decides) frame.after = this.saveSettings();
    frame.decides = false;
  }

  private saveSettings(): Restore {
    const restores = this.settings.map((save) => save());
    return () => restores.forEach((restore) => restore());
  }
}
