// gtk-doc's convention, inside a doc comment:
//
//   area:                      SECTION:shapes
//   @scale: how much larger    @short_description: Boxes and circles.
//
//   Measures a box.
//
//   Returns: square metres
import type { Declaration } from "../../parse/model.js";
import { forEachDeclaration, isContainer } from "../../parse/walk.js";
import type { CommentBlock } from "../blocks.js";
import type { MarkedComment, Subject } from "../doc-comment.js";
import { readableText } from "../lines.js";
import { piecesOf, textOfPieces } from "../markup.js";
import type { Reference } from "../reference.js";

/** The first line. Signals and properties have `::` and `:` in their names, and annotations may follow. */
const SYMBOL = /^[\s*]*(?:SECTION:[^\n]*|([\w:.-]+):[ \t]*(?:\([^\n]*\)[ \t]*)?)(?:\n|$)/;
/** `@name: text`, up to the next such line or a blank one. */
const FIELD =
  /^[ \t*]*@(\w+|\.\.\.):[ \t]*(?:(?:\([^()\n]*\)[ \t]*)+:)?((?:[^\n]|\n(?![ \t*]*(?:$|@(?:\w+|\.\.\.):|Returns:)))*)/gm;
const TAG = /^[ \t*]*(Returns|Since|Deprecated):/gm;

/** A gtk-doc block. Whether its fields are parameters or members depends on what it names. */
export interface GtkDoc {
  /** The symbol's name in C. It is "" for a section, and where the first line is missing. */
  readonly symbol: string;
  readonly fields: readonly string[];
  /** True when a blank line follows the name. */
  readonly isSetApart: boolean;
  /** The block as one doc comment, whose fields are parameters. */
  readonly whole: MarkedComment;
  /** The block as the docs of a declaration. Those of a Type or Enum are followed by those of its members. */
  commentsFor(declaration: Declaration): [Declaration, MarkedComment][];
}

export function isGtkDoc(text: string): boolean {
  return SYMBOL.test(text);
}

/** `@name` in prose is a parameter, and no command. */
function withoutAtSigns(text: string, names: ReadonlySet<string>): string {
  const inProse = (prose: string): string =>
    prose.replace(/(?<!\w)@(\w+)/g, (whole, name: string) => (names.has(name) ? `<em>${name}</em>` : whole));
  return textOfPieces(
    piecesOf(text).map((piece) =>
      piece.kind === "block" || piece.kind === "code" ? piece : { ...piece, text: inProse(piece.text) },
    ),
  );
}

export function readGtkDoc(block: CommentBlock): GtkDoc | undefined {
  if (block.role !== "doc") return undefined;
  const [head = "", symbol = ""] = SYMBOL.exec(block.text) ?? [];
  if (head === "" && block.text.search(FIELD) < 0) return undefined;
  const isSection = head !== "" && symbol === "";
  const rest = block.text.slice(head.length).replaceAll("|[", "\\code").replaceAll("]|", "\\endcode");
  const fields = Array.from(rest.matchAll(FIELD), ([, name = "", text = ""]) => ({ name, text: text.trim() }));
  const body = rest.replace(FIELD, "").replace(TAG, (_, tag: string) => `\\${tag.toLowerCase()}`);
  const names = new Set(fields.map(({ name }) => name));
  const reference = (name: string): Reference => ({
    scopes: [],
    name: name.toLowerCase(),
    form: undefined,
    parameters: undefined,
    result: undefined,
  });
  const subject: Subject = isSection ? "file" : reference(symbol);
  const comment = (markup: string, text = readableText(block.text, block.block)): MarkedComment => {
    return {
      convention: "gtk-doc",
      block,
      subject,
      text,
      markup: piecesOf(withoutAtSigns(readableText(`\n${markup}`, true), names)),
    };
  };
  const asCommand = ({ name, text }: (typeof fields)[number]): string =>
    !isSection ? `\\param ${name} ${text}` : name === "short_description" ? `\\brief ${text}` : "";
  const whole = comment([readableText(`\n${body}`, true), ...fields.map(asCommand)].join("\n\n"));
  const commentsFor = (declaration: Declaration): [Declaration, MarkedComment][] => {
    if (!isContainer(declaration)) return [[declaration, whole]];
    const texts = new Map(fields.map(({ name, text }) => [name.toLowerCase(), text]));
    const found: [Declaration, MarkedComment][] = [[declaration, comment(body)]];
    forEachDeclaration(declaration.members, (member, parents) => {
      const text = parents.every(({ name }) => name === "") ? texts.get(member.name.toLowerCase()) : undefined;
      if (text !== undefined) found.push([member, comment(text, text)]);
    });
    return found;
  };
  return { symbol, fields: [...names], isSetApart: /^[ \t*]*(?:\n|$)/.test(rest), whole, commentsFor };
}
