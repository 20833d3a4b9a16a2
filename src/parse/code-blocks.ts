import type { Token } from "../lex/token.js";
import type { Conditions } from "../preprocess/conditions.js";
import type { Preprocessor } from "../preprocess/preprocessor.js";
import type { Listener } from "./listener.js";
import type { Reader } from "./reader.js";

/** The parts of the parser that must hear of each block. */
interface BlockHost extends Reader {
  readonly conditions: Conditions;
  readonly preprocessor: Preprocessor;
  readonly listener: Listener;
}

/** The open blocks of code: a procedure's body, `Scope`, `If`, `For` and the rest. */
export class CodeBlocks {
  private readonly open: { readonly opener: Token; readonly scoped: boolean }[] = [];
  /** How many of them an `End If` or the like cannot close: those up to the procedure's body. */
  private floor = 0;
  /** While a one-line `If` is open, the number of blocks before it. */
  private beforeLine: number | undefined;

  constructor(private readonly parser: BlockHost) {}

  get inCode(): boolean {
    return this.open.length > 0;
  }

  /** Unless an earlier `#if` branch has opened this block already. */
  begin(opener: Token): void {
    if (!this.parser.conditions.repeats(1)) this.push(opener);
  }

  /** Opens a block that lasts to the end of the line. */
  beginLine(opener: Token): void {
    this.beforeLine ??= this.open.length;
    this.push(opener);
  }

  /** `Else` and `Case` end one block, and begin the next. */
  next(): void {
    const block = this.open.length > this.floor ? this.open.at(-1) : undefined;
    if (block === undefined) return;
    this.pop();
    this.push(block.opener);
  }

  end(): void {
    if (!this.parser.conditions.repeats(-1) && this.open.length > this.floor) this.pop();
  }

  endLine(): void {
    if (this.beforeLine !== undefined) this.closeTo(this.beforeLine);
    this.beforeLine = undefined;
  }

  /** Closes those that the macro at the offset `start` has opened. */
  closeFrom(start: number): void {
    while (this.open.length > this.floor && this.open.at(-1)?.opener.start === start) this.pop();
  }

  closeAll(): void {
    this.closeTo(this.floor);
  }

  /** Runs `rule` for the statements of a procedure. */
  body<T>(opener: Token, rule: () => T): T {
    const { floor } = this;
    const depth = this.open.length;
    this.open.push({ opener, scoped: true });
    this.floor = depth + 1;
    this.parser.preprocessor.directives.openScope();
    try {
      return rule();
    } finally {
      this.closeAll();
      this.parser.preprocessor.directives.closeScope();
      this.open.length = depth;
      this.floor = floor;
    }
  }

  private closeTo(depth: number): void {
    while (this.open.length > Math.max(depth, this.floor)) this.pop();
  }

  private push(opener: Token): void {
    const { parser } = this;
    const { dialect } = parser.mode;
    const scoped = dialect === "fb" || dialect === "deprecated" || opener.key === "scope";
    this.open.push({ opener, scoped });
    parser.conditions.blocks++;
    if (opener.key === "with") parser.withs++;
    if (scoped) parser.preprocessor.directives.openScope();
    parser.listener.openBlock(scoped);
  }

  private pop(): void {
    const { parser } = this;
    const block = this.open.pop();
    parser.conditions.blocks--;
    if (block?.opener.key === "with") parser.withs--;
    if (block?.scoped === true) parser.preprocessor.directives.closeScope();
    parser.listener.closeBlock();
  }
}
