import type { DataType, Parameter, Signature } from "./model.js";

const BLANKS = String.raw`(?:[ \t]|(?<!\w)_\n)`;
/** The words that would make the parser take another way. */
const WORD = String.raw`(?!(?:rem|as|sub|function|typeof|unsigned|const|alias|option|ptr|pointer)\b)[A-Za-z]\w*\b`;
const TYPE = String.raw`(?:const[ \t]+)?${WORD}(?:[ \t]+(?:const[ \t]+)?ptr\b){0,8}`;
const PARAMETER = String.raw`${BLANKS}{0,200}by(?:val|ref)[ \t]+(?:${WORD}[ \t]+)?as[ \t]+${TYPE}(?:[ \t]*=[ \t]*-?(?:\d{1,9}\b|${WORD}))?${BLANKS}{0,200}`;

/** The inside of the brackets, where it is so plain that parsing it cannot fail and would find no comment. */
export const PLAIN_PARAMETERS = new RegExp(String.raw`(?:${PARAMETER}(?:,(?!\))|(?=\)))){1,40}(?<!,)(?=\))`, "iy");

/** A signature whose parameters are parsed when they are first asked for. In a header, most never are. */
export class LateSignature implements Signature {
  private parsed: readonly Parameter[] | undefined;

  constructor(
    readonly convention: string | undefined,
    private readonly read: () => readonly Parameter[],
    readonly result: DataType | undefined,
    readonly resultByRef: boolean,
  ) {}

  get parameters(): readonly Parameter[] {
    return (this.parsed ??= this.read());
  }
}
