import { existsSync } from "node:fs";
import {
  commandNamed,
  MODE_FLAGS,
  optionEntries,
  type Flags,
  type Invocation,
  type Option,
  type OptionName,
} from "./table.js";

/** cmd.exe and some editors leave the quotes on an argument. */
function unquoted(argument: string): string {
  return /^(["']).*\1$/.test(argument) && !existsSync(argument) ? argument.slice(1, -1) : argument;
}

function optionSpelled(spelling: string): [OptionName, Option] | undefined {
  const long = spelling.startsWith("--") ? spelling.slice(2) : "";
  return optionEntries().find(
    ([name, { short, aliases }]) => long === name || aliases?.includes(long) || (short && spelling === `-${short}`),
  );
}

export interface SortedArguments {
  readonly command: Invocation["command"];
  readonly operands: string[];
  /** Each as one word. A known option has its long name, and its value after `=`. */
  readonly options: string[];
}

/** `-DNAME`, `-D NAME` and `--define NAME` all become `--define=NAME`, and `-rt` becomes two options. */
function takeOption(word: string, rest: string[]): string {
  const isLong = word.startsWith("--");
  const split = isLong ? word.indexOf("=") : 2;
  const known = optionSpelled(split < 0 ? word : word.slice(0, split));
  if (known === undefined) return word;
  const [name, { type }] = known;
  const attached = split < 0 || split === word.length ? undefined : word.slice(isLong ? split + 1 : split);
  if (type === "boolean" && !isLong && attached !== undefined) {
    if (optionSpelled(`-${attached[0]}`) === undefined) return word;
    rest.unshift(`-${attached}`);
    return `--${name}`;
  }
  const value = attached ?? (type === "string" && !rest[0]?.startsWith("-") ? rest.shift() : undefined);
  return value === undefined ? `--${name}` : `--${name}=${unquoted(value)}`;
}

function hasMode(options: readonly string[]): boolean {
  return MODE_FLAGS.some((mode) => options.includes(`--${mode}`));
}

/** Tells options from operands, and gives each option one spelling. It refuses nothing. */
export function sortArguments(args: readonly string[]): SortedArguments {
  const rest = [...args];
  const options: string[] = [];
  const operands: string[] = [];
  for (let word = rest.shift(); word !== undefined && word !== "--"; word = rest.shift()) {
    if (word.startsWith("-") && word !== "-") options.push(takeOption(word, rest));
    else operands.push(unquoted(word));
  }
  // In `fb2c -f build`, "build" is a folder.
  const command = hasMode(options) ? undefined : commandNamed(operands[0]);
  if (command !== undefined) operands.shift();
  return { command: command ?? "filter", options, operands: [...operands, ...rest] };
}

/** A Doxyfile gives `build` its options on the filter's command line, so the filter meets those that it has no use for. */
function isForBuildAlone({ commands, perRun }: Option): boolean {
  return commands.includes("build") && !commands.includes("filter") && !perRun;
}

/** Drops the options for `build` alone from a call such as Doxygen makes of its filter. */
export function withoutBuildOptions(sorted: SortedArguments): SortedArguments {
  const { command, options, operands } = sorted;
  if (command !== "filter" || operands.length !== 1 || hasMode(options)) return sorted;
  const isKept = (word: string): boolean => {
    const [, option] = optionSpelled(word.replace(/^--no-/, "--").replace(/=.*/s, "")) ?? [];
    return option === undefined || !isForBuildAlone(option);
  };
  return { ...sorted, options: options.filter(isKept) };
}

export interface Reading {
  readonly flags: Flags;
  /** False when an option is unknown or malformed. It is then left out of `flags`. */
  readonly wellFormed: boolean;
}

/** Reads the sorted options of a filter call without yargs, which takes longer to load than a file takes to filter. */
export function readFilterOptions(options: readonly string[]): Reading {
  const flags: Record<string, boolean | string | string[]> = {};
  let wellFormed = true;
  for (const word of options) {
    const [, negation, spelling, value] = /^--(no-)?([^=]*)(?:=(.+))?$/s.exec(word) ?? [];
    const [name, option] = optionSpelled(`--${spelling}`) ?? [];
    if (name === undefined || option === undefined || !(option.commands.includes("filter") || isForBuildAlone(option)))
      wellFormed = false;
    else if (option.type === "boolean" && value === undefined) flags[name] = negation === undefined;
    else if (option.negatable && negation !== undefined && value === undefined) flags[name] = false;
    else if (option.type === "boolean" || value === undefined || negation !== undefined) wellFormed = false;
    else if (option.multiple) flags[name] = [...((flags[name] ?? []) as string[]), value];
    else if (flags[name] === undefined && option.choices?.includes(value) !== false) flags[name] = value;
    else wellFormed = false;
  }
  return { flags, wellFormed };
}
