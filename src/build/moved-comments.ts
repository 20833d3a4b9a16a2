import { resolve } from "node:path";
import type { Warning } from "../doxygen/warnings.js";
import type { Origin } from "../emit/pseudo-c/moved-docs.js";
import { append } from "../source/lists.js";

/** Under `--public` a header's pseudo-C holds comments of other files. A warning about one belongs where it is written. */
export class MovedComments {
  private readonly byFile = new Map<string, { first: number; count: number; origin: Origin }[]>();

  /** `count` lines of the pseudo-C of `path`, from `first` on, are a comment that starts at `origin`. */
  add(path: string, first: number, count: number, origin: Origin): void {
    append(this.byFile, resolve(path), { first, count, origin });
  }

  /** The true place of a line of pseudo-C, if it is in such a comment. */
  originOf({ file, line }: NonNullable<Warning["place"]>): Warning["place"] {
    const moved = this.byFile.get(resolve(file))?.find(({ first, count }) => first <= line && line < first + count);
    return moved && { file: moved.origin.module.source.path, line: moved.origin.line + line - moved.first };
  }
}
