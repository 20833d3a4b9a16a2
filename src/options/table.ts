/** "filter" stands for the command line without a command word, fbdoc's modes included. */
export type CommandName = "filter" | "build" | "init" | "repair" | "check";

export interface Option {
  readonly type: "boolean" | "string";
  readonly short?: string;
  /** Other long names, such as fbdoc's spellings. */
  readonly aliases?: readonly string[];
  /** It may be given more than once. */
  readonly multiple?: true;
  /** It takes a value, and `--no-NAME` gives it false. */
  readonly negatable?: true;
  readonly choices?: readonly string[];
  readonly commands: readonly CommandName[];
  /** It is about one run of `build`. All the other options of `build` can stand in a Doxyfile's filter too. */
  readonly perRun?: true;
  /** The heading in `--help`. */
  readonly group: string;
  readonly describe: string;
}

const READING = { group: "Reading FreeBASIC:", commands: ["filter", "build", "repair", "check"] } as const;
const LISTINGS = { group: "Listings:", commands: ["filter", "build", "repair"] } as const;
const FILES = { group: "Files:", commands: ["filter"] } as const;
const OUTPUTS = { group: "Other output:", commands: ["filter"] } as const;
const FBDOC = { group: "For users of fbdoc:", commands: ["filter"] } as const;
const RUN = { group: "This build:", commands: ["build"], perRun: true } as const;
const CHECK = { group: "Report:", commands: ["check"] } as const;
const GENERAL = { group: "About fb2c:", commands: ["filter", "build", "init", "repair", "check"] } as const;

/** Every option, in the order of `--help`. Both yargs and the reader for plain filter calls are set up from it. */
const OPTIONS = {
  "min-coverage": { ...CHECK, type: "string", describe: "Fail when less than this percentage is documented" },
  "fail-on": { ...CHECK, type: "string", multiple: true, describe: "Fail on a finding of these rules, or of all" },
  json: { ...CHECK, type: "boolean", describe: "Write the report as JSON" },

  watch: { ...RUN, type: "boolean", describe: "Build again after each save, until Ctrl-C" },
  open: { ...RUN, type: "boolean", describe: "Show the docs in the browser" },
  set: { ...RUN, type: "string", multiple: true, describe: "Change a setting of Doxygen: KEY=VALUE or KEY+=VALUE" },

  include: {
    ...READING,
    type: "string",
    short: "I",
    multiple: true,
    describe: "A folder to search for #include files",
  },
  define: { ...READING, type: "string", short: "D", multiple: true, describe: "Take NAME or NAME=VALUE as defined" },
  undefine: { ...READING, type: "string", short: "U", multiple: true, describe: "Take NAME as not defined" },
  target: { ...READING, type: "string", describe: "Document one platform, such as win64 or linux-x86_64" },
  encoding: { ...READING, type: "string", describe: "The code page of files that are not UTF-8 (default: detected)" },
  extension: { ...READING, type: "string", multiple: true, describe: "A FreeBASIC file extension besides bas and bi" },
  strict: { ...READING, type: "boolean", describe: "Make a warning about a source file an error" },
  "all-warnings": { ...READING, type: "boolean", describe: "Show every warning, and fold no repeats" },
  exclude: {
    group: READING.group,
    commands: ["build", "check"],
    type: "string",
    multiple: true,
    describe: "Leave out the files and folders that match this pattern",
  },
  public: {
    group: READING.group,
    commands: ["build", "check"],
    type: "boolean",
    describe: "Take only what a program can use: what the headers declare",
  },
  gitignore: {
    group: READING.group,
    commands: ["build", "check"],
    type: "boolean",
    describe: "Skip what .gitignore does, the default for a folder (undo: --no-gitignore)",
  },

  "plain-comments": {
    group: READING.group,
    commands: ["filter", "build", "check"],
    type: "boolean",
    describe: "Let ordinary comments document declarations (undo: --no-plain-comments)",
  },
  defaults: {
    group: READING.group,
    commands: ["filter", "build"],
    type: "boolean",
    describe: "Start a Doxyfile from the settings of a folder build",
  },

  "source-url": {
    group: LISTINGS.group,
    commands: ["build"],
    type: "string",
    negatable: true,
    describe: "Link entries to this address, with {path}, {line} and {commit} (no links: --no-source-url)",
  },
  "doc-comments": { ...LISTINGS, type: "boolean", short: "d", describe: "Keep doc comments in listings" },
  "keyword-case": {
    ...LISTINGS,
    type: "string",
    choices: ["upper", "lower", "mixed"],
    describe: "Recase keywords (default: as written)",
  },

  "file-mode": { ...FILES, type: "boolean", short: "f", describe: "Write files: .bas as .c and .bi as .h" },
  outpath: { ...FILES, commands: ["filter", "build"], type: "string", short: "o", describe: "The folder to write to" },
  recursive: { ...FILES, type: "boolean", short: "r", aliases: ["recursiv"], describe: "Search subfolders too" },

  "geany-mode": {
    ...OUTPUTS,
    type: "boolean",
    short: "g",
    describe: "Add comment skeletons to stdin, for an editor; an emitter's name may follow",
  },
  emitter: {
    ...OUTPUTS,
    type: "string",
    short: "e",
    describe: "C_Source, DoxygenTemplates, GtkDocTemplates, FunctionNames, SyntaxHighlighting, or a plugin's file",
  },
  cstyle: { ...OUTPUTS, type: "boolean", short: "c", describe: "Write real C types, as gtk-doc needs" },
  "exact-types": { ...OUTPUTS, type: "boolean", describe: "With -c: write a header that a C program can use" },
  asterisk: {
    ...OUTPUTS,
    type: "boolean",
    short: "a",
    aliases: ["asterix"],
    describe: 'Start comment lines with "* "',
  },

  "list-mode": { ...FBDOC, type: "boolean", short: "l", describe: "Write the procedure names to fbdoc.lfn" },
  "list-file": {
    ...FBDOC,
    type: "string",
    short: "L",
    aliases: ["ListFunctionNames"],
    describe: "The file that -l writes; the filter never needs it",
  },
  "syntax-mode": {
    ...FBDOC,
    type: "boolean",
    short: "s",
    describe: "Repair a Doxyfile's output, or print a source as HTML",
  },
  tree: { ...FBDOC, type: "boolean", short: "t", describe: "Also take the files that #include names" },
  style: {
    ...FBDOC,
    commands: ["filter", "build"],
    type: "string",
    choices: ["words", "joined"],
    describe: "Spell types as words that link (default), or joined as fbdoc does",
  },

  help: { ...GENERAL, type: "boolean", short: "h", describe: "Show this help" },
  version: { ...GENERAL, type: "boolean", short: "v", describe: "Show the version" },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

type ValueOf<O> = O extends { type: "boolean" }
  ? boolean
  : O extends { multiple: true }
    ? readonly string[]
    : O extends { choices: readonly (infer Choice)[] }
      ? Choice
      : O extends { negatable: true }
        ? string | false
        : string;

/** The options that were given. */
export type Flags = { readonly [Name in OptionName]?: ValueOf<(typeof OPTIONS)[Name]> };

/** One run of the program, as its arguments ask for it. */
export interface Invocation {
  readonly command: CommandName;
  readonly flags: Flags;
  /** The arguments that are not options, without the command word. */
  readonly operands: readonly string[];
}

export const MODE_FLAGS = ["file-mode", "geany-mode", "list-mode", "syntax-mode"] as const;

const COMMAND_WORDS = ["build", "init", "repair", "check"] as const;

export function commandNamed(word: string | undefined): CommandName | undefined {
  return COMMAND_WORDS.find((command) => command === word);
}

export function optionEntries(): [OptionName, Option][] {
  return Object.entries(OPTIONS) as [OptionName, Option][];
}
