import type { DataType, Parameter, Signature } from "./model.js";

/** In a file with more characters, signatures are stored as places. They are most of a header's model. */
export const LARGE_FILE = 8_000_000;

/** Parses the signature at an offset and line. */
export type SignatureReader = (start: number, line: number, hasResult: boolean) => Signature;

/** Those who ask for one part of a signature mostly ask for the other next. */
let latest: { readonly stored: StoredSignature; readonly parsed: Signature } | undefined;

/** A signature that is parsed again whenever it is needed, which trades a little time for memory. */
export class StoredSignature implements Signature {
  constructor(
    readonly convention: string | undefined,
    private readonly read: SignatureReader,
    private readonly start: number,
    private readonly line: number,
    private readonly hasResult: boolean,
  ) {}

  get parameters(): readonly Parameter[] {
    return this.parsed.parameters;
  }

  get result(): DataType | undefined {
    return this.hasResult ? this.parsed.result : undefined;
  }

  get resultByRef(): boolean {
    return this.hasResult && this.parsed.resultByRef;
  }

  private get parsed(): Signature {
    if (latest?.stored !== this) latest = { stored: this, parsed: this.read(this.start, this.line, this.hasResult) };
    return latest.parsed;
  }
}
