// `#cmdline "..."` gives fbc options from inside the code.

/** By an option, or by an option and its value. Each as it would stand after `#define`. */
const DEFINED_BY: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    "-g": ["__FB_DEBUG__ -1"],
    "-edebug": ["__FB_DEBUG__ -1"],
    "-mt": ["__FB_MT__ -1"],
    "-s gui": ["__FB_GUI__ -1"],
    "-dll": ["__FB_OUT_DLL__ -1", "__FB_OUT_EXE__ 0"],
    "-dylib": ["__FB_OUT_DLL__ -1", "__FB_OUT_EXE__ 0"],
    "-lib": ["__FB_OUT_LIB__ -1", "__FB_OUT_EXE__ 0"],
    "-profile": ["__FB_PROFILE__ 1", "__FB_OPTION_PROFILE__ -1"],
    "-profgen gmon": ["__FB_PROFILE__ 1", "__FB_OPTION_PROFILE__ -1"],
    "-profgen fb": ["__FB_PROFILE__ 2", "__FB_OPTION_PROFILE__ -1"],
    "-profgen cycles": ["__FB_PROFILE__ 3", "__FB_OPTION_PROFILE__ -1"],
  }),
);

function definitionsOf(option: string, value: string): readonly string[] {
  const [, name, body = "1"] = /^([A-Za-z]\w*|_\w+)(?:=(.*))?$/.exec(value) ?? [];
  if (option === "-d") return name === undefined ? [] : [`${name} ${body}`];
  if (option === "-O") return [`__FB_OPTIMIZE__ ${value === "max" ? 3 : Number(value) || 0}`];
  if (option === "-gen") return [`__FB_BACKEND__ $"${value}"`, `__FB_GCC__ ${value === "gcc" ? -1 : 0}`];
  return DEFINED_BY.get(option) ?? DEFINED_BY.get(`${option} ${value}`) ?? [];
}

/** What the options mean for the reading of code. */
export interface CommandLine {
  /** Each as it would stand after `#define`. */
  readonly macros: readonly string[];
  readonly dialect: string | undefined;
  readonly includeFolders: readonly string[];
  /** The headers that `-include` names. */
  readonly headers: readonly string[];
}

/** Blanks part the words, unless they are in quotes. */
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;

export function readCommandLine(options: string): CommandLine {
  const words = options.match(WORD) ?? [];
  const valuesOf = (...names: string[]): string[] =>
    words.filter((_, index) => names.includes(words[index - 1] ?? "")).map((word) => word.replace(/^["']|["']$/g, ""));
  return {
    macros: words.flatMap((word, index) => definitionsOf(word, words[index + 1] ?? "")),
    dialect: valuesOf("-lang", "-forcelang").at(-1),
    includeFolders: valuesOf("-i"),
    headers: valuesOf("-include"),
  };
}
