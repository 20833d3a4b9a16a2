// Doxygen passes over a graph whose picture and checksum are in place. So a rebuild offers it the pictures of the last
// build before it starts. Doxygen then writes the sources of those graphs alone that have changed.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join, relative } from "node:path";
import type { OutputStep } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { fileError } from "../source/diagnostics.js";
import type { DrawingRecord, EarlierDocs } from "./earlier.js";
import { formatHolding, formatOfPage, graphsShownIn } from "./pages.js";

interface Offer {
  /** The published file of the picture. */
  readonly file: string;
  readonly picture: Buffer;
  readonly record: DrawingRecord;
}

export class Offers {
  /** The staged files. */
  readonly files = new Set<string>();
  /** By the staged path of the graph's files, without extension. */
  private readonly offers = new Map<string, Offer>();

  constructor(
    private readonly staged: Settings,
    private readonly published: Settings,
  ) {}

  get count(): number {
    return this.offers.size;
  }

  make(earlier: EarlierDocs, basis: string): void {
    for (const [file, record] of earlier.drawings) {
      const { name, md5, map = "\n" } = record;
      const format = formatHolding(file, this.published);
      const picture = record.basis === basis ? earlier.contentOf(file) : undefined;
      if (format === undefined || picture === undefined || name === undefined || md5 === undefined) continue;
      const below = relative(this.published.outputFolder(format) ?? "", dirname(file));
      const stem = join(this.staged.outputFolder(format) ?? "", below, basename(name));
      this.offers.set(stem, { file, picture, record });
      this.write(stem + extname(file), picture);
      this.write(`${stem}.md5`, Buffer.from(md5, "base64url").toString("hex"));
      if (format === "html") this.write(`${stem}.map`, map);
    }
  }

  /** For a graph whose source Doxygen has written after all. */
  withdraw(stem: string): void {
    this.offers.delete(stem);
  }

  /** Publishes the pictures that a page shows, and adds their `records`. The other graphs are gone. */
  step(records: Map<string, DrawingRecord>): OutputStep {
    const { offers, published } = this;
    const shown = new Set<string>();
    return {
      edit(file, page) {
        const format = offers.size === 0 ? undefined : formatOfPage(file, published);
        if (format !== undefined) for (const name of graphsShownIn(page)) shown.add(`${format} ${name}`);
        return page;
      },
      *additions() {
        for (const { file, picture, record } of offers.values()) {
          if (records.has(file) || !shown.has(`${formatHolding(file, published)} ${basename(file, extname(file))}`))
            continue;
          records.set(file, record);
          yield [file, picture];
        }
      },
    };
  }

  private write(file: string, content: string | Buffer): void {
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
      this.files.add(file);
    } catch (error) {
      throw fileError(file, "write", error);
    }
  }
}
