// Reads what Doxygen writes to its log and to stderr, and gives each message the id of its kind.

/** The WARN_FORMAT that `parseWarnings` reads. It is Doxygen's default. */
export const PLAIN_FORMAT = "$file:$line: $text";

export interface Warning {
  /** The file is not always a path: Doxygen writes `<unknown>` or `<Box>` where it has none. */
  readonly place?: { readonly file: string; readonly line: number } | undefined;
  /** Absent for a line of another program, such as dot or a filter. */
  readonly label?: "warning" | "error" | undefined;
  /** It may have several lines. */
  readonly message: string;
}

const START = /^(?:(.*?):(-?\d+): )?(warning|error): (.*)$/;

export function parseWarnings(text: string): Warning[] {
  const warnings: Warning[] = [];
  for (const line of text.split(/\r?\n/).filter((line) => line.trim() !== "")) {
    const [, file, number, label, message = line] = START.exec(line) ?? [];
    const last = warnings.at(-1);
    // Only Doxygen's log has messages with a place, and no other program writes there.
    const continues =
      label === undefined && last !== undefined && (last.place !== undefined || /^(\s|Exiting\.\.\.$)/.test(line));
    if (continues) warnings[warnings.length - 1] = { ...last, message: `${last.message}\n${line}` };
    else {
      const place = file === undefined ? undefined : { file, line: Number(number) };
      warnings.push({ place, label: label as Warning["label"], message });
    }
  }
  return warnings;
}

/** A warning as Doxygen writes it under a WARN_FORMAT. */
export function formatWarning({ place, label, message }: Warning, format = PLAIN_FORMAT): string {
  const text = label === undefined ? message : `${label}: ${message}`;
  if (place === undefined) return text;
  const values: Record<string, string> = { file: place.file, line: String(place.line), text, version: "" };
  return format.replace(/\$(file|line|text|version)/g, (_, name: string) => values[name] ?? "");
}

/** The first that matches a message's first line names its kind. The wording varies a little between versions. */
const KINDS = {
  setting: /^(?:ignoring unsupported tag|Tag '|argument '.*' for option|Illegal format for option|tag \w+:)/i,
  "undocumented-result": /^return type of member .* is not documented/,
  "undocumented-parameter": /^(?:parameters of member .* are not|The following parameters? of)/,
  "unknown-parameter":
    /^argument .* (?:of command @param|from the argument list)|has @param documentation|too many.*param/,
  undocumented: /^(?:Member|Compound|Enum value).* not documented/,
  "unresolved-reference": /^(?:unable to resolve|explicit link request|@copy\w+ .*not found|target .* not found)/i,
  "unmatched-docs": /^(?:documented (?:symbol|function)|no (?:uniquely )?matching|documentation for unknown)/,
  "unknown-command": /^(?:Found unknown command|Illegal command|Unsupported xml\/html tag|Unsupported symbol)/i,
  "missing-file":
    /^(?:included|image|example) (?:\w+ )?file .* (?:is not found|not found|is ambiguous)|\\file statement/,
  "duplicate-label": /^(?:multiple use of (?:section|page) label|Duplicate anchor|found more than one \\mainpage)/,
  markup: /^(?:end of (?:comment|list|paragraph)|found <|expected |unexpected |Reached end of file|Invalid list)/i,
  "graph-too-large": /graph for .* not generated, too many nodes/i,
} satisfies Record<string, RegExp>;

export type WarningKind = keyof typeof KINDS | "other";

export function kindOf({ message }: Warning): WarningKind {
  const [firstLine = ""] = message.split("\n", 1);
  return (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((kind) => KINDS[kind].test(firstLine)) ?? "other";
}
