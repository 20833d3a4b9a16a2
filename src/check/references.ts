// Finds the `\ref`, `\copydoc` and `\see` that lead nowhere. Doxygen is not asked, so a name passes if it could mean
// anything that Doxygen would know: a declaration, a label, a file, or a word of a tag file or of code in another language.
import { type CommandPiece, commandsIn, NAME } from "../comments/markup.js";
import { readReference } from "../comments/reference.js";
import { docsIn } from "../program/docs/docs.js";
import { addLabels, isLabel } from "../program/docs/labels.js";
import type { Place } from "../program/names/scope.js";
import type { Program } from "../program/program.js";
import type { Source } from "../source/source.js";

/** What comments can name besides FreeBASIC. */
export interface OtherTargets {
  /** Markdown and `.dox` files. */
  readonly pages: readonly Source[];
  /** The paths of all the project's files. */
  readonly files: readonly string[];
  /** The texts of other libraries' tag files, and of inputs in other languages. */
  readonly foreign: readonly string[];
}

export const NO_OTHER_TARGETS: OtherTargets = { pages: [], files: [], foreign: [] };

export interface DeadLink {
  readonly piece: CommandPiece;
  readonly name: string;
}

const FOLLOWED = /^(?:ref|link|subpage|copydoc|copybrief|copydetails)$/;
/** The pages that Doxygen makes by itself, and its labels for Markdown files and headings. */
const MADE_BY_DOXYGEN = /^(?:index|todo|bug|test|deprecated|citelist|md_.*|autotoc_md.*)$/;
/** `getting-started` or `inc/box.bi`, which are no FreeBASIC names. */
const LABEL_OR_PATH = /^[ \t]+([\w./-]*\w)/;
/** `Draw(), Box.Erase and Fill.` Any other line after `\see` is prose. */
const LIST_OF_NAMES = new RegExp(String.raw`^${NAME}(?:(?:,? (?:and|or) | ?, ?)${NAME})*\.?$`, "i");
const LONGEST_LIST = 300;
/** What looks like a name after `\see`, and is a word or an address. */
const NO_NAME = /^(?:and|or|also|above|below|www\..*|.*\.(?:com|org|net|io))$/i;

export class Targets {
  private readonly paths: readonly string[];
  private readonly words: ReadonlySet<string>;

  constructor(
    private readonly program: Program,
    { pages, files, foreign }: OtherTargets,
  ) {
    for (const { text } of pages) addLabels(program, text);
    const all = [...files, ...program.files.map(({ source }) => source.path)];
    this.paths = all.map((path) => `/${path.replaceAll("\\", "/").toLowerCase()}/`);
    this.words = new Set(foreign.flatMap((text) => text.toLowerCase().match(/\w+(?:-\w+)*/g) ?? []));
  }

  /** The names in `markup` that mean nothing from any of the `places`. */
  deadLinksIn(markup: string, places: readonly (Place | undefined)[]): DeadLink[] {
    return commandsIn(markup).flatMap((piece) =>
      namesAfter(piece, markup)
        .filter((name) => !this.has(name, places))
        .map((name) => ({ piece, name })),
    );
  }

  private has(name: string, places: readonly (Place | undefined)[]): boolean {
    const reference = readReference(name);
    const { references } = docsIn(this.program);
    const isCode = reference !== undefined && !/^[\w.]*[/-]\w/.test(name);
    if (isCode && places.some((place) => references.find(reference, place).length > 0)) return true;
    const lower = name.toLowerCase();
    return (
      isLabel(name, this.program) ||
      MADE_BY_DOXYGEN.test(name) ||
      this.words.has(isCode ? reference.name : lower) ||
      this.paths.some((path) => path.includes(`/${lower}/`))
    );
  }
}

function namesAfter({ name, start, head, argument }: CommandPiece, markup: string): string[] {
  const [line = ""] = markup.slice(start + head.length, start + head.length + LONGEST_LIST).split("\n", 1);
  if (FOLLOWED.test(name)) return argument === "" ? (LABEL_OR_PATH.exec(line)?.slice(1) ?? []) : [argument];
  if (name !== "see" && name !== "sa") return [];
  const list = line.trim().replace(/\s+/g, " ");
  const names = LIST_OF_NAMES.test(list) ? list.match(new RegExp(NAME, "gi")) : undefined;
  return names?.filter((word) => !NO_NAME.test(word)) ?? [];
}
