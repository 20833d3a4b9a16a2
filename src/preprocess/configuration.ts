import { UserError } from "../source/diagnostics.js";

/** What is known of macros before a file is read, by lower-case name: a value, or false for "not defined". */
export type Configuration = ReadonlyMap<string, string | false>;

export interface ConfigurationOptions {
  /** `NAME` or `NAME=VALUE`. */
  readonly define?: readonly string[] | undefined;
  readonly undefine?: readonly string[] | undefined;
  /** As fbc's `-target`: `win32`, `linux-x86_64`, or a GNU triplet. */
  readonly target?: string | undefined;
}

/** For each part of a target's name, the `__FB_*__` macros that fbc defines. */
type Family = readonly (readonly [part: RegExp, macros: string])[];

const SYSTEMS: Family = [
  [/^android/, "android unix"],
  [/^(?:win32|win64|mingw|windows)/, "win32 pcos"],
  [/^cygwin/, "cygwin unix"],
  [/^linux/, "linux unix"],
  [/^(?:dos$|(?:msdos)?djgpp)/, "dos pcos"],
  [/^xbox/, "xbox pcos"],
  [/^freebsd/, "freebsd unix"],
  [/^dragonfly/, "dragonfly unix"],
  [/^solaris/, "solaris unix"],
  [/^openbsd/, "openbsd unix"],
  [/^netbsd/, "netbsd unix"],
  [/^darwin/, "darwin unix"],
  [/^(?:js|emscripten)$/, "js unix"],
];

const PROCESSORS: Family = [
  [/^(?:x86_64|amd64)$/, "x86 64bit"],
  [/^(?:x86|i?[3-6]86)$/, "x86"],
  [/^(?:aarch64|arm64)$/, "arm 64bit"],
  [/^arm/, "arm"],
  [/^(?:powerpc|ppc)64le$/, "ppc 64bit"],
  [/^(?:powerpc|ppc)64$/, "ppc 64bit bigendian"],
  [/^(?:powerpc|ppc)$/, "ppc bigendian"],
  [/^(?:asmjs|js)$/, ""],
];

const IMPLIED_PROCESSOR: Readonly<Record<string, string>> = { win32: "x86", win64: "x86_64", dos: "x86", xbox: "x86" };

/** Settles every macro of a family. Without a matching part they stay unknown, and the result is false. */
function settle(family: Family, parts: readonly string[], known: Map<string, string | false>): boolean {
  const defined = family.find(([pattern]) => parts.some((part) => pattern.test(part)))?.[1].split(" ");
  if (defined === undefined) return false;
  for (const name of family.flatMap(([, macros]) => macros.split(" "))) {
    if (name !== "") known.set(`__fb_${name}__`, defined.includes(name) && "-1");
  }
  return true;
}

/** Whether `name`, in lower case, is one of the macros that tell the system or the processor. */
export function isPlatformMacro(name: string): boolean {
  return REFERENCE.has(name);
}

/** The platform whose `#if` branches count where one must be picked, so that every machine builds the same docs. */
export const REFERENCE: Configuration = configure({ target: "linux-x86_64" }) ?? new Map();

function macroKey(name: string, option: string): string {
  if (!/^[A-Za-z_]\w*$/.test(name)) throw new UserError(`${option} needs the name of a macro, not "${name}"`);
  return name.toLowerCase();
}

/** Undefined when the options say nothing, so that every configuration is documented. */
export function configure({ define = [], undefine = [], target }: ConfigurationOptions): Configuration | undefined {
  const known = new Map<string, string | false>();
  if (target !== undefined) {
    const name = target.toLowerCase();
    const parts = [...name.split("-"), IMPLIED_PROCESSOR[name] ?? ""];
    if (!settle(SYSTEMS, parts, known)) {
      throw new UserError(
        `unknown target "${target}"; use one of fbc's, such as win32, win64, linux, linux-x86_64 or dos`,
      );
    }
    settle(PROCESSORS, parts, known);
  }
  for (const definition of define) {
    const [name = "", ...value] = definition.split("=");
    known.set(macroKey(name, "-D"), value.length > 0 ? value.join("=") : "1");
  }
  for (const name of undefine) known.set(macroKey(name, "-U"), false);
  return known.size > 0 ? known : undefined;
}
