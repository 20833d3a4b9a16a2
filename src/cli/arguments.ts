import type { Argv } from "yargs";
import { USAGE } from "./help.js";
import { UsageError } from "./messages.js";
import { optionEntries, type CommandName, type Flags, type Invocation, type Option } from "../options/table.js";
import type { SortedArguments } from "../options/read.js";
import { loadModule } from "../source/load-module.js";

const HELP_WIDTH = 110;

// The ES module form of yargs 17 wraps help in the middle of words.
const yargs = loadModule("yargs/yargs") as (args: readonly string[]) => Argv;

function optionsOf(command: CommandName): [string, Option][] {
  return optionEntries().filter(([, option]) => option.commands.includes(command));
}

function parserFor(command: CommandName): Argv {
  const parser = yargs([])
    .locale("en")
    .help(false)
    .version(false)
    .parserConfiguration({ "dot-notation": false, "short-option-groups": false, "unknown-options-as-args": true })
    .updateStrings({
      "Not enough arguments following: %s": "--%s needs a value",
      "Argument: %s, Given: %s, Choices: %s": "--%s cannot be %s; it takes %s",
    });
  for (const [name, { type, short, multiple, choices, group, describe }] of optionsOf(command)) {
    const value = { requiresArg: type === "string", array: multiple, ...(choices && { choices }) };
    parser.option(name, { type, group, describe, alias: short, ...value });
  }
  return parser;
}

export async function helpFor(command: CommandName): Promise<string> {
  const width = Math.min(HELP_WIDTH, process.stdout.columns || HELP_WIDTH);
  // yargs would strip the indents of a usage text.
  const options = await parserFor(command).wrap(width).getHelp();
  return `${USAGE[command]}\n\n${options}\n`;
}

function unknownOption(word: string): string {
  const [spelling] = word.split("=");
  const homes = optionEntries()
    .find(([name]) => spelling === `--${name}`)?.[1]
    .commands.map((home) => `"fb2c ${home === "filter" ? "FILE" : home}"`);
  return homes === undefined ? `unknown option ${spelling}` : `${spelling} belongs to ${homes.join(" and ")}`;
}

/** Throws a UsageError that says what is wrong with the arguments. */
export function parseArguments({ command, options, operands }: SortedArguments): Invocation {
  const refuse = (message: string): never => {
    throw new UsageError(
      `${message.split("\n").at(-1)?.trim()}; see "fb2c ${command === "filter" ? "" : `${command} `}--help"`,
    );
  };
  const parsed = parserFor(command).fail(refuse).parseSync(options);
  if (parsed._.length > 0) refuse(unknownOption(String(parsed._[0])));
  const given = optionsOf(command).filter(([name]) => parsed[name] !== undefined);
  for (const [name, { type, multiple, negatable }] of given) {
    const values = [parsed[name]].flat();
    if (type === "string" && values.some((value) => !value && !(negatable && value === false)))
      refuse(`--${name} needs a value`);
    if (type === "boolean" && options.some((word) => word.startsWith(`--${name}=`))) refuse(`--${name} takes no value`);
    if (values.length > 1 && !multiple) refuse(`--${name} is given twice`);
  }
  return { command, operands, flags: Object.fromEntries(given.map(([name]) => [name, parsed[name]])) as Flags };
}
