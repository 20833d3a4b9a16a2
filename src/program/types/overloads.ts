// The choice among overloads, by fbc's rules. Each argument gets a score for each overload's parameter, and the
// highest sum wins. Where a type is not known its score is a range, and an overload must then win in any case.
import type { Procedure } from "../../parse/model.js";
import type { Lookup } from "../names/lookup.js";
import { bytesIn, distance, isNumeric, isReal } from "./numbers.js";
import { CONSTRUCTOR, FbSymbol, operatorKey, type Place } from "../names/scope.js";
import { typeText } from "./type-text.js";
import {
  builtinOf,
  Callable,
  callableOf,
  type Formal,
  isPointer,
  isUserType,
  stepsUp,
  structureOf,
  Unresolved,
  type ValueType,
} from "./value-type.js";

/** What is known of an argument. */
export interface Argument {
  readonly type?: ValueType | undefined;
  /** For a whole array: the number of its dimensions, or 0 when that is not known. */
  readonly rank?: number | undefined;
  /** True for a constant 0, which may stand for a pointer. */
  readonly isZero?: boolean | undefined;
  /** True for a constant. fbc works out text that is made of such, and gets a ZString. */
  readonly isConstant?: boolean | undefined;
  /** True for what a pointer points to. One character of a ZString may be passed as a number. */
  readonly isPointedTo?: boolean | undefined;
  /** True for an argument that is left out. */
  readonly isAbsent?: boolean | undefined;
}

// The grades of a match. Within one, types that lie further apart lose `STEP` each, and kinds of string 1 each.
const STEP = 10;
const GRADE = 26 * STEP;
const NO_MATCH = 0;
const NUMBER_AS_POINTER = 1;
const BY_CONVERSION = 6 * STEP;
const BY_CAST = 2 * GRADE;
const BY_CONSTRUCTOR = 2 * GRADE + 6 * STEP;
const SAME_CLASS = 3 * GRADE;
const AS_ENUM = SAME_CLASS - 16 * STEP;
const SAME_TYPE = 4 * GRADE;
const EXACT = 5 * GRADE;
/** Stands for any score from none to exact. */
const UNKNOWN = -1;

/** For each kind of text, the score of each kind of parameter. A ZString Ptr is text only as a parameter. */
const TEXTS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  string: {
    string: EXACT,
    zstring: EXACT - 1,
    "zstring*": EXACT - 2,
    wstring: SAME_CLASS - 3,
    "wstring*": SAME_CLASS - 4,
  },
  zstring: {
    zstring: EXACT,
    "zstring*": EXACT - 1,
    string: EXACT - 2,
    wstring: SAME_CLASS - 3,
    "wstring*": SAME_CLASS - 4,
  },
  wstring: {
    wstring: EXACT,
    "wstring*": EXACT - 1,
    string: SAME_CLASS - 2,
    zstring: SAME_CLASS - 3,
    "zstring*": SAME_CLASS - 4,
  },
};

/** The number of levels at which `Const` agrees. Undefined when `to` would drop a `Const` of `from`. */
function constAgreement(from: ValueType, to: ValueType, byRef: boolean): number | undefined {
  let agreement = byRef ? 0 : from.pointers + 1 + (to.consts & 1);
  for (let level = byRef ? 0 : 1; level <= from.pointers; level++) {
    const [has, takes] = [(from.consts >> level) & 1, (to.consts >> level) & 1];
    if (has > takes) return undefined;
    if (has === takes) agreement = Math.max(agreement, from.pointers + 1 - level);
  }
  return agreement;
}

/** An overload that can take the arguments, with the score of each. */
interface Candidate {
  readonly symbol: FbSymbol;
  readonly scores: readonly number[];
}

/** Which implicit conversions a match may use. One conversion never calls for another of its kind. */
interface Allowance {
  readonly constructors: boolean;
  readonly casts: boolean;
}

const ALL: Allowance = { constructors: true, casts: true };

export function takesCount(symbol: FbSymbol, count: number): boolean {
  const { formals, variadic } = callableOf(symbol);
  return count > formals.length ? variadic : formals.every(({ optional }, index) => index < count || optional);
}

export class Overloads {
  constructor(
    private readonly lookup: Lookup,
    private readonly owner: { readonly place: Place },
  ) {}

  /** The procedure that fbc calls. Undefined when none fits, or when it is not known which does. */
  choose(overloads: readonly FbSymbol[], args: readonly Argument[], allowance = ALL): FbSymbol | undefined {
    return this.best(this.fitting(overloads, args, allowance));
  }

  /** Whether any of them can take the arguments. */
  anyFits(overloads: readonly FbSymbol[], args: readonly Argument[]): boolean {
    return this.fitting(overloads, args, ALL).length > 0;
  }

  /** The same for a binary operator, one of whose operands must have the very type of its parameter. */
  chooseOperator(overloads: readonly FbSymbol[], args: readonly Argument[]): FbSymbol | undefined {
    return this.best(
      this.fitting(overloads, args, ALL).filter(({ scores }) => scores.some((score) => score >= SAME_TYPE)),
    );
  }

  /** The `Cast` operator of `from` that gives `to`. Without `to`, the one that gives the widest number. */
  chooseCast(from: ValueType | undefined, to: ValueType | undefined): FbSymbol | undefined {
    const casts = structureOf(from)?.members?.get(operatorKey("cast")) ?? [];
    const scoreOf = (cast: FbSymbol): number => {
      const result = this.settle(callableOf(cast).result);
      if (result === undefined || result.base instanceof Unresolved) return NO_MATCH;
      const name = builtinOf(result);
      if (to === undefined) return isNumeric(name) ? STEP * 100 - distance("double", name) : NO_MATCH;
      if (this.areSame(result, to)) return result.consts === to.consts ? EXACT : SAME_TYPE;
      // fbc compares the two the other way round here.
      return isUserType(result) || structureOf(to) !== undefined ? NO_MATCH : this.scoreOfPlain({}, to, result, false);
    };
    return this.best(
      casts.map((symbol) => ({ symbol, scores: [scoreOf(symbol)] })).filter(({ scores: [score = 0] }) => score > 0),
    );
  }

  /** The constructor that turns one argument into `type`. */
  chooseConversion(type: FbSymbol, argument: Argument): FbSymbol | undefined {
    return this.choose(type.members?.get(CONSTRUCTOR) ?? [], [argument], { constructors: false, casts: true });
  }

  /** Whether the two are one type, apart from `Const`. */
  areSame(a: ValueType, b: ValueType): boolean {
    if (a.pointers !== b.pointers || a.base === b.base) return a.pointers === b.pointers;
    if (typeof a.base === "string" || a.base instanceof FbSymbol || a.base.constructor !== b.base.constructor)
      return false;
    const [first, second] = [a, b].map((type) => typeText(this.lookup, { ...type, consts: 0 }, this.owner.place));
    return first === second;
  }

  private settle(type: ValueType | undefined): ValueType | undefined {
    return this.lookup.settle(type, this.owner.place);
  }

  private fitting(overloads: readonly FbSymbol[], args: readonly Argument[], allowance: Allowance): Candidate[] {
    const candidates: Candidate[] = [];
    for (const symbol of overloads) {
      if (symbol.declaration.kind !== "procedure" || !takesCount(symbol, args.length)) continue;
      const { formals } = callableOf(symbol);
      const scores = args.map((argument, index) => {
        const formal = formals[index];
        return formal === undefined ? NUMBER_AS_POINTER : this.scoreOf(argument, formal, allowance);
      });
      if (!scores.includes(NO_MATCH)) candidates.push({ symbol, scores });
    }
    return candidates;
  }

  private best(candidates: readonly Candidate[]): FbSymbol | undefined {
    const leastSum = ({ scores }: Candidate): number => scores.reduce((sum, score) => sum + Math.max(score, 0), 0);
    const best = candidates.reduce<Candidate | undefined>(
      (a, b) => (a && leastSum(a) >= leastSum(b) ? a : b),
      undefined,
    );
    return best && candidates.every((other) => other === best || this.beats(best, other)) ? best.symbol : undefined;
  }

  /** Whether `a` is at least as good as `b`, whatever the unknown types are. Equals stand in different `#if` branches. */
  private beats(a: Candidate, b: Candidate): boolean {
    const lead = a.scores.map((score, index) => {
      const other = b.scores[index] ?? NO_MATCH;
      if (score !== UNKNOWN && other !== UNKNOWN) return score - other;
      const [mine, theirs] = [a, b].map(({ symbol }) => this.settle(callableOf(symbol).formals[index]?.type));
      if (mine !== undefined && theirs !== undefined && this.areSame(mine, theirs)) return 0;
      // An argument of unknown type may not fit `a` at all.
      return score === UNKNOWN ? -Infinity : score - EXACT;
    });
    return lead.reduce((sum, part) => sum + part, 0) >= 0;
  }

  private scoreOf(argument: Argument, formal: Formal, allowance: Allowance): number {
    if (argument.isAbsent === true) return formal.optional ? EXACT : NO_MATCH;
    const [from, to] = [argument.type, this.settle(formal.type)];
    if (from === undefined && argument.rank === undefined) return UNKNOWN;
    if ((formal.rank === undefined) !== (argument.rank === undefined)) return NO_MATCH;
    if (formal.rank && argument.rank && formal.rank !== argument.rank) return NO_MATCH;
    if (from === undefined || to === undefined) return UNKNOWN;
    const byRef =
      formal.byRef ?? (formal.rank !== undefined || structureOf(to) !== undefined || builtinOf(to) === "string");
    const steps = this.areSame(from, to) ? 0 : from.pointers === to.pointers ? stepsUp(from.base, to.base) : undefined;
    if (steps !== undefined) {
      if (from.consts === to.consts) return EXACT - steps * STEP;
      const agreement = constAgreement(from, to, byRef);
      return agreement === undefined ? NO_MATCH : SAME_TYPE + (agreement - steps) * STEP;
    }
    if (from.base instanceof Unresolved || to.base instanceof Unresolved)
      return this.scoreOfUnknown(argument, from, to);
    if (formal.rank !== undefined) return to.base === "any" && to.pointers === 0 ? SAME_CLASS : NO_MATCH;
    // With `Const`, fbc does not see that a type is the user's: it tries no conversion, and takes an Enum for a number.
    const target = to.consts === 0 ? structureOf(to) : undefined;
    if (target !== undefined && allowance.constructors && this.chooseConversion(target, argument) !== undefined)
      return BY_CONSTRUCTOR;
    if (structureOf(from) !== undefined)
      return allowance.casts && (from.consts === 0 || target !== undefined) ? this.scoreOfCast(from, to) : NO_MATCH;
    if (!isUserType(to)) return this.scoreOfPlain(argument, from, to, byRef);
    return to.consts !== 0 && this.scoreOfPlain(argument, from, to, byRef) > NO_MATCH ? AS_ENUM : NO_MATCH;
  }

  /** A type that is not at hand is some other type than those that are, though it may be an alias of a built-in one. */
  private scoreOfUnknown(argument: Argument, from: ValueType, to: ValueType): number {
    const [known, unknown] = from.base instanceof Unresolved ? [to, from] : [from, to];
    if (known.base instanceof Unresolved || argument.isZero === true) return UNKNOWN;
    if (unknown.pointers > 0 && !isPointer(known)) return /string$/.test(builtinOf(known) ?? "") ? UNKNOWN : NO_MATCH;
    const type = structureOf(known);
    const converts = type?.members?.get(known === to ? CONSTRUCTOR : operatorKey("cast")).length !== 0;
    return type === undefined || converts || (type.declaration as { base?: unknown }).base !== undefined
      ? UNKNOWN
      : NO_MATCH;
  }

  private scoreOfCast(from: ValueType, to: ValueType): number {
    const cast = this.chooseCast(from, to);
    const result = cast && this.settle(callableOf(cast).result);
    if (result === undefined) return NO_MATCH;
    const score = this.scoreOfPlain({}, result, to, false);
    if (score >= SAME_TYPE) return score - SAME_TYPE + BY_CAST;
    // So a `Cast` to the very number that is asked for scores nothing in fbc, and any other overload wins.
    return score >= SAME_CLASS ? score - SAME_CLASS : BY_CONVERSION;
  }

  /** For two types of which neither is a Type or Union. */
  private scoreOfPlain(argument: Argument, from: ValueType, to: ValueType, byRef: boolean): number {
    const [source, target] = [builtinOf(from), builtinOf(to)];
    const asText = TEXTS[source ?? ""]?.[target ?? (to.pointers === 1 ? `${String(to.base)}*` : "")];
    if (asText !== undefined) return asText;
    if (target === "any") return SAME_CLASS;
    if (isPointer(to) && isPointer(from)) return this.scoreOfPointer(from, to, byRef);
    const isAddress = argument.type !== undefined && bytesIn(source ?? "") === 8 && !isReal(source);
    if (isPointer(to)) return argument.isZero === true || isAddress ? NUMBER_AS_POINTER : NO_MATCH;
    if (!isNumeric(source) || !isNumeric(target) || target.endsWith("string")) return NO_MATCH;
    if (source.endsWith("string") && argument.isPointedTo !== true) return NO_MATCH;
    return SAME_CLASS - STEP * distance(source, target);
  }

  private scoreOfPointer(from: ValueType, to: ValueType, byRef: boolean): number {
    if (this.areSame(from, to)) return EXACT;
    if ([from, to].some(({ base, pointers }) => base === "any" && pointers === 1)) return SAME_CLASS;
    if (from.pointers !== to.pointers || constAgreement(from, to, byRef) === undefined) return NO_MATCH;
    if (from.base instanceof Callable && to.base instanceof Callable) return this.scoreOfSignature(from.base, to.base);
    if (stepsUp(from.base, to.base) !== undefined) return SAME_CLASS;
    const [source, target] = [from, to].map((type) => builtinOf({ ...type, pointers: 0 }));
    if (!isNumeric(source) || !isNumeric(target) || isReal(source) || isReal(target)) return NO_MATCH;
    return bytesIn(source) === bytesIn(target) ? SAME_CLASS - STEP * distance(target, source) : NO_MATCH;
  }

  /** A procedure may stand for one whose types differ only as assignment allows. */
  private scoreOfSignature(from: Callable, to: Callable): number {
    const agree = (a: ValueType | undefined, b: ValueType | undefined): boolean => {
      const [x, y] = [this.settle(a), this.settle(b)];
      return x === undefined || y === undefined ? x === y : this.areSame(x, y) || stepsUp(x.base, y.base) !== undefined;
    };
    const { formals } = to;
    const isAlike =
      from.formals.length === formals.length &&
      from.formals.every(({ type }, index) => agree(formals[index]?.type, type));
    return isAlike && agree(from.result, to.result) ? SAME_CLASS : NO_MATCH;
  }
}

/** The setters or the getters of a property. */
export function accessorsAmong(overloads: readonly FbSymbol[], sets: boolean): readonly FbSymbol[] {
  return overloads.filter(({ declaration }) => ((declaration as Procedure).signature.result === undefined) === sets);
}
