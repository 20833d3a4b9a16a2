import { append } from "../source/lists.js";
import type { Value } from "./value.js";

interface Frame {
  readonly names: string[];
  /** The object of a `With` block. */
  readonly subject: { readonly value: Value } | undefined;
}

/** The variables of the open blocks of one procedure. A lookup costs the same at any depth. */
export class Locals {
  private readonly values = new Map<string, Value[]>();
  private readonly frames: Frame[] = [{ names: [], subject: undefined }];

  /** The object of the innermost `With`, which is there even when its type is unknown. */
  get subject(): { readonly value: Value } | undefined {
    return this.frames.at(-1)?.subject;
  }

  get depth(): number {
    return this.frames.length;
  }

  open(subject = this.subject): void {
    this.frames.push({ names: [], subject });
  }

  close(): void {
    if (this.frames.length === 1) return;
    const { names } = this.frames.pop() as Frame;
    for (let key = names.pop(); key !== undefined; key = names.pop()) {
      const values = this.values.get(key);
      values?.pop();
      if (values?.length === 0) this.values.delete(key);
    }
  }

  declare(name: string, value: Value): void {
    const key = name.toLowerCase();
    this.frames.at(-1)?.names.push(key);
    append(this.values, key, value);
  }

  get(key: string): Value | undefined {
    const values = this.values.get(key);
    return values?.[values.length - 1];
  }
}
