import type { Context } from "./context.js";
import { isAboutFreeBasic, type Subject } from "./declarations.js";
import type { Format, Region, Spelling } from "./format.js";
import type { PageFile } from "./page-file.js";

/** Respells the markup between the entries and blocks of one page. It needs no other page, so it can be done early. */
export class Stretches {
  private readonly spelling: Spelling | undefined;
  /** By start. One that needs no change has no text. */
  private readonly known = new Map<number, { readonly end: number; readonly text: string | undefined }>();

  constructor(
    private readonly format: Format,
    context: Context,
    subject: Subject,
  ) {
    this.spelling = subject.kind === "foreign" ? undefined : context.spellingFor(isAboutFreeBasic(subject));
  }

  /** Does the stretches that are left if every entry and block is replaced, as nearly all are. */
  prepare({ text, page }: PageFile): void {
    if (this.format.respell === undefined) return;
    const regions: Region[] = [...page.entries, ...page.blocks, { start: text.length, end: text.length }];
    let from = 0;
    for (const { start, end } of regions.sort(inPageOrder)) {
      const markup = text.slice(from, start);
      const respelled = this.respell(markup);
      this.known.set(from, { end: start, text: respelled === markup ? undefined : respelled });
      from = end;
    }
  }

  /** `markup` is the text of the page from `start` on. */
  respellAt(start: number, markup: string): string {
    const known = this.known.get(start);
    return known?.end === start + markup.length ? (known.text ?? markup) : this.respell(markup);
  }

  respell(markup: string): string {
    return (this.spelling && this.format.respell?.(markup, this.spelling)) ?? markup;
  }
}

export function inPageOrder(a: Region, b: Region): number {
  return a.start - b.start || a.end - b.end;
}
