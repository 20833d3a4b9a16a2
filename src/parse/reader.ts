import type { Cursor } from "../lex/cursor.js";
import type { Mode } from "../preprocess/mode.js";
import type { DataType } from "./model.js";

/** What the rules for expressions and types need. Each kind holds the other, so they meet here. */
export interface Reader {
  readonly tokens: Cursor;
  readonly mode: Mode;
  /** The number of open `With` blocks. */
  withs: number;
  /** The number of operands inside one another. */
  depth: number;
  type(): DataType;
  /** Whether the periods in the name at the cursor are letters of it, as they can be in the older dialects. */
  atDottedName(): boolean;
}
