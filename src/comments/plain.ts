// Reads an ordinary comment as docs, in three steps: the noise comes off, a convention takes out the parameters and the
// result, and the rest is read as prose. A new convention is one file in conventions/, and a name in the list below.
import type { Declaration } from "../parse/model.js";
import type { CommentBlock } from "./blocks.js";
import { atTags } from "./conventions/at-tags.js";
import type { Convention, Described, Sections } from "./conventions/convention.js";
import { readFileHeader } from "./conventions/file-header.js";
import { labelled } from "./conventions/labelled.js";
import { paragraphsIn, withBrief, withoutBrief } from "./conventions/prose.js";
import { xmlTags } from "./conventions/xml-tags.js";
import type { Description, Paragraph, PlainComment } from "./doc-comment.js";
import { dedented, joined, LONGEST_DESCRIPTION, trimmed } from "./lines.js";
import { belowOldProcedure } from "./noise/code.js";
import { undecorated } from "./noise/decoration.js";
import { withoutDirectives } from "./noise/directives.js";
import { withoutLicence } from "./noise/licence.js";
import { parameterNamesOf, signatureOf } from "./parameters.js";

/** The first that knows a comment reads it. */
const CONVENTIONS: readonly Convention[] = [xmlTags, atTags, labelled];

/** The lines of a block, without its decoration and directives. */
export function linesOf(block: CommentBlock): string[] {
  return withoutDirectives(undecorated({ ...block, text: block.text.slice(0, LONGEST_DESCRIPTION) }));
}

function proseLines(block: CommentBlock): string[] {
  return trimmed(dedented(withoutLicence(linesOf(block))));
}

function sectionsOf(lines: readonly string[], described: Described): Sections {
  for (const convention of CONVENTIONS) {
    const sections = convention(lines, described);
    if (sections !== undefined) return sections;
  }
  return { prose: lines, parameters: [], result: "" };
}

const ECHO =
  /^(?:\d+\. )?(?:(?:declare )?(type|enum|union|class|sub|function|property|macro) )?(?:\w+(?:\.|::))*(\w+)(?:\(\))?$/i;

/** `struct Rect page`, `long count`, `LPCSTR url;` */
const C_DECLARATION =
  /^(?:(?:struct|unsigned|const) \w+|char|short|int|long|float|double|void|[A-Za-z]+_\w+|\w+(?=.*;$))[ *]+(\w+);?$/;

/** Whether a line only repeats the name of its declaration, or the keyword before it. */
function isEcho(line: string, { name, kind }: Declaration): boolean {
  if (C_DECLARATION.exec(line)?.[1] === name) return true;
  if (kind === "structure" && /^(?:type|union|struct)$/i.test(line)) return true;
  const [, keyword, written = ""] = ECHO.exec(line) ?? [];
  // One plain word may be all there is to say of a field.
  if (written === "" || ((kind === "variable" || kind === "enumerator") && !/[a-z][A-Z_]/.test(name))) return false;
  // `Type MailBox` above a method is no sentence either.
  return written.toLowerCase() === name.toLowerCase() || (keyword !== undefined && /.[A-Z_]/.test(written));
}

function commentOf(block: CommentBlock, description: Description): PlainComment | undefined {
  const { brief, details, parameters, result } = description;
  const listed = [
    ...parameters.map(({ name, text }) => `${name}: ${text}`),
    ...(result === "" ? [] : [`Returns: ${result}`]),
  ];
  const parts = [brief, ...details.map(({ lines }) => lines.join("\n")), listed.join("\n")];
  const text = parts.filter((part) => part !== "").join("\n\n");
  return text === "" ? undefined : { convention: "plain", block, description, text };
}

/** What a comment says of a declaration or parameter, if anything. `isHeading` may reject its first paragraph. */
export function readPlain(
  block: CommentBlock,
  declaration: Declaration | undefined,
  isHeading?: (text: string) => boolean,
): PlainComment | undefined {
  const lines = trimmed(belowOldProcedure(proseLines(block), declaration?.name ?? ""));
  if (lines.length === 0) return undefined;
  const { prose, parameters, result } = sectionsOf(lines, {
    name: declaration?.name ?? "",
    parameters: declaration === undefined ? [] : parameterNamesOf(declaration),
    hasResult:
      declaration !== undefined && (declaration.kind === "macro" || signatureOf(declaration)?.result !== undefined),
  });
  const isNoise = ({ kind, lines: [first = "", second] }: Paragraph, at: number): boolean =>
    kind === "prose" &&
    second === undefined &&
    ((declaration !== undefined && isEcho(first, declaration)) || (at === 0 && isHeading?.(first) === true));
  // A label with nothing after it heads what follows the comment.
  const isLabel = /^\w+:$/.test(joined(prose)) && !block.trails;
  const [title = "", next = ""] = trimmed(prose);
  const hasTitle = /^[\w.]+$/.test(title) && /^\s*[A-Z]/.test(next) && isHeading?.(title) === true;
  const paragraphs = isLabel ? [] : paragraphsIn(hasTitle ? trimmed(prose).slice(1) : prose);
  const start = paragraphs.findIndex((paragraph, at) => !isNoise(paragraph, at));
  return commentOf(block, { ...withBrief(start < 0 ? [] : paragraphs.slice(start)), parameters, result });
}

/** The same comment with all its text in the details. */
export function asRemark(comment: PlainComment): PlainComment {
  return { ...comment, description: withoutBrief(comment.description) };
}

/** What a comment says of the file at `path`, if anything. */
export function readPlainHeader(block: CommentBlock, path: string): PlainComment | undefined {
  const lines = proseLines(block);
  const untagged = atTags(lines, { name: "", parameters: [], hasResult: false })?.prose ?? lines;
  const comment = commentOf(block, readFileHeader(untagged, path));
  if (comment === undefined) return undefined;
  // One word labels the code below it.
  return { ...(/^\w+$/.test(comment.description.brief) ? asRemark(comment) : comment), subject: "file" };
}
