import { splitPair, SYSTEM_IGNORES_CASE, wildcard, withSlashes } from "./patterns.js";
import type { Settings } from "./settings.js";

/** The command that Doxygen filters a file through before it parses it, or "". */
export function filterOf(settings: Settings, path: string): string {
  for (const item of settings.list("FILTER_PATTERNS")) {
    const [pattern, command] = splitPair(item);
    if (wildcard(pattern, SYSTEM_IGNORES_CASE).test(withSlashes(path))) return command;
  }
  return settings.string("INPUT_FILTER");
}

/** The words of a command, as the platform's shell parts them. Nothing is expanded. */
export function splitCommand(command: string, platform: NodeJS.Platform = process.platform): string[] {
  // On Windows a backslash is a part of a path, and an apostrophe is a letter like any other.
  const part = platform === "win32" ? /"([^"]*)"?|([^\s"])/g : /"((?:\\.|[^"\\])*)"?|'([^']*)'?|\\(.)|([^\s"'\\])/g;
  const words = command.match(new RegExp(`(?:${part.source})+`, "g")) ?? [];
  const unquote = (whole: string): string => {
    if (whole.length === 1) return whole;
    if (whole.startsWith("\\")) return whole.slice(1);
    const inside = whole.slice(1, whole.endsWith(whole.charAt(0)) ? -1 : undefined);
    return platform === "win32" || whole.startsWith("'") ? inside : inside.replace(/\\(["\\$`])/g, "$1");
  };
  return words.map((word) => word.replace(part, unquote));
}

const OWN_PROGRAM = /(^|[\\/])(fb2c|fb-?doc)(@[\w.^~-]+|\.(exe|cmd|bat|[cm]?js))?$/i;

/** What may stand before a program's name: another that starts it, with its options, or a variable's value. */
const LAUNCHER = /(^|[\\/])(node(js)?|np[mx]|pnp[mx]|yarn|bunx?|exec|dlx|env|cmd|call)(\.(exe|cmd))?$|^(-|\/c$|\w+=)/i;

/** The arguments of a filter that runs fb2c or fbdoc, also through `node` or `npx`. Undefined for any other command. */
export function ownArguments(command: string, platform: NodeJS.Platform = process.platform): string[] | undefined {
  const words = splitCommand(command, platform);
  // The output of a pipeline is not fb2c's alone.
  if (words.some((word) => /^(\|\|?|&&?|;)$/.test(word))) return undefined;
  const at = words.findIndex((word) => OWN_PROGRAM.test(word) || !LAUNCHER.test(word));
  return OWN_PROGRAM.test(words[at] ?? "") ? words.slice(at + 1) : undefined;
}
