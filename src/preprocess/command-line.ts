// `#cmdline "..."` gives fbc options from inside the code. Some of them define macros.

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

/** The macros that `options` define, each as it would stand after `#define`. */
export function macrosDefinedBy(options: string): string[] {
  const words = options.trim().split(/\s+/);
  return words.flatMap((word, index) => definitionsOf(word, words[index + 1] ?? ""));
}
