// The macros that fbc itself defines.
import { dirname, resolve } from "node:path";
import { Doubt, type Token } from "../lex/token.js";
import { remembered } from "../source/lists.js";
import type { Source } from "../source/source.js";
import { spelling } from "./arguments.js";
import { type Definition, readDefinition } from "./definition.js";
import { Input, tokensOf } from "./input.js";
import type { Mode } from "./mode.js";

/** What a computed macro may ask. */
export interface Surroundings {
  readonly source: Source;
  readonly line: number;
  readonly mode: Mode;
  /** The procedure that is being read, as `__FUNCTION__` gives it. */
  readonly procedure: string;
  /** The stacks of `__FB_UNIQUEID__`, by name. */
  readonly ids: Map<string, string[]>;
  newId(): string;
  /** The value of a constant expression as FreeBASIC text. */
  evaluate(tokens: readonly Token[]): string | undefined;
  /** The answer of `__FB_QUERY_SYMBOL__`. */
  query(question: number, tokens: readonly Token[]): string;
}

/** Gives the text that a use stands for. Variadic arguments come one by one. */
type Compute = (args: readonly (readonly Token[])[], at: Surroundings) => string;

export interface Builtin extends Definition {
  readonly compute?: Compute;
}

export function quoted(text: string): string {
  return text === "" ? '""' : `$"${text.replaceAll('"', '""')}"`;
}

const truth = (holds: boolean): string => (holds ? "-1" : "0");
const text = (tokens: readonly Token[] = []): string => spelling({ tokens, after: "" }).trim();

const hasOption =
  (option: string): Compute =>
  (_, { mode }) =>
    truth(mode.options.includes(option));

/** `__FB_ARG_LEFTOF__(tokens, separator, default)` and its twin. */
const sideOf =
  (side: "left" | "right"): Compute =>
  ([tokens = [], separator, ...fallback]) => {
    const at = tokens.findIndex((token) => token.text.toLowerCase() === text(separator).toLowerCase());
    const part = at < 0 ? [] : side === "left" ? tokens.slice(0, at) : tokens.slice(at + 1);
    return part.length > 0 ? text(part) : fallback.map(text).join(", ");
  };

/** `__FB_ARG_LISTEXPAND__(macro, count, args...)` uses the macro for each `count` arguments; below 0, for each tail. */
const expandList: Compute = ([macro, count = [], ...args], at) => {
  const size = Number(at.evaluate(count) ?? 0) || args.length;
  const uses: string[] = [];
  for (let first = 0; first < args.length; first += Math.max(1, Math.abs(size))) {
    const taken = args.slice(first, size > 0 ? first + size : undefined);
    uses.push(`${text(macro)}(${taken.map(text).join(",")})`);
  }
  return uses.join("\n");
};

const idsOf = (name: readonly Token[] | undefined, { ids }: Surroundings): string[] =>
  remembered(ids, text(name), () => []);

/** Each as it would stand after `#define`, and how it is computed where no body can say that. */
const BUILTINS: readonly (string | readonly [string, Compute])[] = [
  '__FB_VERSION__ "1.20.0"',
  "__FB_VER_MAJOR__ 1",
  "__FB_VER_MINOR__ 20",
  "__FB_VER_PATCH__ 0",
  '__FB_SIGNATURE__ "FreeBASIC 1.20.0"',
  "__FB_MIN_VERSION__(a, b, c) ((__FB_VER_MAJOR__ > (a)) or ((__FB_VER_MAJOR__ = (a)) and ((__FB_VER_MINOR__ > (b)) or (__FB_VER_MINOR__ = (b) and __FB_VER_PATCH__ >= (c)))))",
  '__FB_BACKEND__ $"gcc"',
  '__FB_ASM__ $"intel"',
  "__FB_GCC__ -1",
  '__FB_FPU__ $"x87"',
  '__FB_FPMODE__ $"precise"',
  "__FB_OUT_EXE__ -1",
  ...[
    "MT",
    "DEBUG",
    "ERR",
    "GUI",
    "OPTIMIZE",
    "PROFILE",
    "OPTION_PROFILE",
    "VECTORIZE",
    "OUT_DLL",
    "OUT_LIB",
    "OUT_OBJ",
  ].map((name) => `__FB_${name}__ 0`),
  '__FB_BUILD_SHA1__ ""',
  '__FB_BUILD_FORK_ID__ ""',
  // The docs must not change with the clock.
  '__FB_BUILD_DATE__ "01-01-2000"',
  '__FB_BUILD_DATE_ISO__ "2000-01-01"',
  '__DATE__ $"01-01-2000"',
  '__DATE_ISO__ $"2000-01-01"',
  '__TIME__ $"00:00:00"',
  ["__FB_LANG__", (_, { mode }) => quoted(mode.dialect)],
  ["__FB_OPTION_BYVAL__", hasOption("byval")],
  ["__FB_OPTION_DYNAMIC__", hasOption("dynamic")],
  ["__FB_OPTION_ESCAPE__", hasOption("escape")],
  ["__FB_OPTION_PRIVATE__", hasOption("private")],
  ["__FB_OPTION_EXPLICIT__", (_, { mode }) => truth(mode.dialect === "fb" || mode.options.includes("explicit"))],
  ["__FB_OPTION_GOSUB__", (_, { mode }) => truth(mode.dialect === "qb" || mode.options.includes("gosub"))],
  ["__FILE__", (_, { source }) => quoted(source.path)],
  ["__FILE_NQ__", (_, { source }) => source.path],
  ["__PATH__", (_, { source }) => quoted(dirname(resolve(source.path)))],
  ["__LINE__", (_, { line }) => String(line)],
  ["__FUNCTION__", (_, at) => quoted(at.procedure)],
  ["__FUNCTION_NQ__", (_, at) => at.procedure],

  "__FB_JOIN__(a, b) a##b",
  "__FB_QUOTE__(a) #a",
  [
    "__FB_UNQUOTE__(a)",
    ([tokens = []]) => /^\$?"([^]*)"$/.exec(text(tokens))?.[1]?.replaceAll('""', '"') ?? text(tokens),
  ],
  ["__FB_EVAL__(a)", ([tokens = []], at) => at.evaluate(tokens) ?? `(${text(tokens)})`],
  [
    "__FB_IIF__(a, b, c)",
    ([test = [], yes, no], at) => text(/^(?:0|false|)$/i.test(at.evaluate(test) ?? "") ? no : yes),
  ],
  ["__FB_QUERY_SYMBOL__(a, b)", ([question = [], symbol = []], at) => at.query(Number(at.evaluate(question)), symbol)],
  ["__FB_ARG_COUNT__(a...)", (args) => String(args.length === 1 && args[0]?.length === 0 ? 0 : args.length)],
  ["__FB_ARG_EXTRACT__(a, b...)", ([index = [], ...args], at) => text(args[Number(at.evaluate(index))])],
  ["__FB_ARG_LEFTOF__(a, b, c...)", sideOf("left")],
  ["__FB_ARG_RIGHTOF__(a, b, c...)", sideOf("right")],
  ["__FB_ARG_LISTEXPAND__(a, b, c...)", expandList],
  ["__FB_UNIQUEID_PUSH__(a)", ([name], at) => (idsOf(name, at).push(at.newId()), "")],
  ["__FB_UNIQUEID__(a)", ([name], at) => idsOf(name, at).at(-1) ?? ""],
  ["__FB_UNIQUEID_POP__(a)", ([name], at) => (idsOf(name, at).pop(), "")],
];

/**
 * The macros of the runtime library. The tokens are those that fbc gives, since a program can quote them.
 * The qb dialect has these behind `__`.
 */
const LIBRARY = [
  "rgb(r, g, b) culng((culng(cubyte(r)) shl 16) or (culng(cubyte(g)) shl 8) or culng(cubyte(b)) or (&hFF000000ul))",
  "rgba(r, g, b, a) culng((culng(cubyte(r)) shl 16) or (culng(cubyte(g)) shl 8) or culng(cubyte(b)) or (culng(cubyte(a)) shl 24))",
  "lobyte(x) (cuint(x) and &h000000FF)",
  "hibyte(x) ((cuint(x) and &h0000FF00) shr 8)",
  "loword(x) (cuint(x) and &h0000FFFF)",
  "hiword(x) ((cuint(x) and &hFFFF0000u) shr 16)",
];

/** The docs leave these alone: they would repeat the calls in their arguments, or drop them. */
const ONLY_WHEN_SETTLED = [
  "assert(e)",
  "assertwarn(e)",
  "offsetof(t, f) cint( @cast( t ptr, 0 )->f )",
  "bit(x, y) (((x) and (cast(typeof(x), 1) shl (y))) <> 0)",
  "bitset(x, y) ((x) or (cast(typeof(x), 1) shl (y)))",
  "bitreset(x, y) ((x) and not (cast(typeof(x), 1) shl (y)))",
];

/** The Integer of QuickBASIC is too narrow for an offset. */
const forQb = (line: string): string =>
  line
    .replace("cint(", "clngint(")
    .replace("(&hFF000000ul)", "&hFF000000ul")
    .replace(/^\w+|\b(?:culng|cubyte|cuint|clngint|shl|shr|cast|typeof|ptr)\b/g, "__$&");

const NO_FILE: Source = { path: "", text: "" };

/** `line` is what would stand after `#define`. */
export function definitionOf(line: string): Definition {
  const input = new Input(line);
  const definition = readDefinition(input, NO_FILE, input.peek(), "define");
  input.next();
  return definition;
}

/** What `-D name=value` defines. */
export function plainDefinition(name: string, value: string): Definition {
  return { ...definitionOf(name), body: tokensOf(value) };
}

const tableOf = (builtins: typeof BUILTINS): ReadonlyMap<string, { line: string; compute: Compute | undefined }> =>
  new Map(
    builtins.map((builtin) => {
      const [line, compute] = typeof builtin === "string" ? [builtin] : builtin;
      return [line.replace(/\W[^]*/, "").toLowerCase(), { line, compute }];
    }),
  );

/** Looks up a name in lower case. A definition is read when it is first used. */
function finder(
  everywhere: typeof BUILTINS,
  library: readonly string[],
): (name: string, mode: Mode) => { definition: Builtin; doubt: Doubt; distance: 0; identity: string } | undefined {
  const usual = tableOf([...everywhere, ...library]);
  const inQb = tableOf([...everywhere, ...library.map(forQb)]);
  const meanings = new Map<string, ReturnType<ReturnType<typeof finder>>>();
  return (name, { dialect }) => {
    const written = (dialect === "qb" ? inQb : usual).get(name);
    if (written === undefined) return undefined;
    return remembered(meanings, name, () => {
      const { line, compute } = written;
      const definition = compute === undefined ? definitionOf(line) : { ...definitionOf(line), compute };
      return { definition, doubt: Doubt.Adjustable, distance: 0, identity: name };
    });
  };
}

/** The macro that fbc has under a name. */
export const predefined = finder(BUILTINS, LIBRARY);
export const predefinedWhenSettled = finder([], ONLY_WHEN_SETTLED);
