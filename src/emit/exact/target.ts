import { arch, platform } from "node:os";
import { configure, type Configuration } from "../../preprocess/configuration.js";

/** The platform that a library is compiled for. */
export interface Platform {
  /** For people: "64-bit linux". */
  readonly name: string;
  /** The width of a pointer and of an Integer. */
  readonly bits: number;
  readonly windows: boolean;
  /** 32-bit x86, the only processor on which calling conventions differ. */
  readonly x86: boolean;
  /** What the assembler puts before a C name. */
  readonly symbolPrefix: string;
  readonly macros: Configuration;
}

const SYSTEMS = "win32 cygwin android linux dos xbox freebsd dragonfly solaris openbsd netbsd darwin js".split(" ");

/** Node's names, where fbc's differ. */
const FROM_NODE: Readonly<Record<string, string>> = { x64: "x86_64", ia32: "x86", sunos: "solaris", aix: "linux" };

function macrosOf(target: string): Configuration {
  return configure({ target }) ?? new Map();
}

function targetWith(...configurations: readonly Configuration[]): Platform {
  const macros = new Map(configurations.flatMap((configuration) => [...configuration]));
  const has = (name: string): boolean => typeof macros.get(`__fb_${name}__`) === "string";
  const bits = has("64bit") && !has("js") ? 64 : 32;
  const system = SYSTEMS.find(has) ?? "";
  const x86 = has("x86") && bits === 32;
  const underscored = has("darwin") || (x86 && (has("pcos") || has("cygwin")));
  const name = `${bits}-bit ${system.replace("win32", "windows")}`;
  return { name, bits, windows: has("win32"), x86, symbolPrefix: underscored ? "_" : "", macros };
}

/** What `configuration` leaves open is taken from this machine, as fbc does. */
export function targetOf(configuration: Configuration = new Map()): Platform {
  const host = [platform(), arch()].map((part) => FROM_NODE[part] ?? part).join("-");
  return targetWith(macrosOf(host), configuration);
}

/** The other common platforms, each with the test by which a C compiler knows it. */
export function neighboursOf(target: Platform): { target: Platform; test: string }[] {
  const neighbours = [];
  for (const windows of [false, true]) {
    for (const bits of [32, 64]) {
      if (windows === target.windows && bits === target.bits) continue;
      const macros = macrosOf(`${windows ? "win32" : "linux"}-${bits === 64 ? "x86_64" : "x86"}`);
      const test = `${windows ? "" : "!"}defined(_WIN32) && UINTPTR_MAX == UINT${bits}_MAX`;
      neighbours.push({ target: targetWith(target.macros, macros), test });
    }
  }
  return neighbours;
}
