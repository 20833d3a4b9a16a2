// Answers a query. uFuzzy picks the rows that hold every word of it, or failing that a name with one slip of the finger.
// Those are dealt into ranks by where the words stand. The index is sorted already, so no keystroke sorts anything.
import uFuzzy from "@leeoniya/ufuzzy";
import type { SearchRow } from "../search-data.js";

export interface Answer {
  /** The best ones, best first. */
  readonly rows: readonly SearchRow[];
  readonly count: number;
  /** True when nothing holds the words, and these names are only like them. */
  readonly isGuess: boolean;
}

const MOST_SHOWN = 50;
const MOST_WORDS = 8;

const exact = new uFuzzy({ intraContr: "(?!)" });
const forgiving = new uFuzzy({ intraMode: 1, intraSplit: "" });

/** In lower case, and without what is typed out of habit: the `::` of C++, and the brackets after a name. */
function normalised(query: string): string {
  return query
    .toLowerCase()
    .replace(/"|(?<=\w) ?\(\)?\s*$/g, "")
    .replaceAll("::", ".")
    .replace(/\boperator(?=[^\w\s.])/, "operator ")
    .replace(/\s+/g, " ")
    .trim();
}

export function wordsOf(query: string): string[] {
  return [...new Set(normalised(query).split(/[ .]/))].filter((word) => word !== "").slice(0, MOST_WORDS);
}

export class Finder {
  // For each row, in lower case.
  private readonly names: string[];
  /** `sub sketch.canvas.plot` */
  private readonly titles: string[];
  /** The title and the brief. */
  private readonly texts: string[];

  constructor(private readonly rows: readonly SearchRow[]) {
    this.names = rows.map(([name]) => name.toLowerCase());
    this.titles = rows.map(([name, scope, kind]) => `${kind} ${scope === "" ? "" : `${scope}.`}${name}`.toLowerCase());
    this.texts = rows.map((row, index) => `${this.titles[index]} ${row[4].toLowerCase()}`);
  }

  find(query: string): Answer {
    const [phrase, words] = [normalised(query), wordsOf(query)];
    if (words.length === 0) return { rows: [], count: 0, isGuess: false };
    let found: number[] | undefined;
    for (const word of words) found = exact.filter(this.texts, `"${word}"`, found) ?? [];
    const isGuess = found?.length === 0 && /^[\w .]{3,40}$/.test(phrase);
    if (isGuess) found = forgiving.filter(this.titles, phrase) ?? [];

    const ranks: SearchRow[][] = [[], [], [], [], [], []];
    const rankOf = this.ranking(phrase, words);
    for (const index of found ?? []) {
      const rank = ranks[rankOf(index)] as SearchRow[];
      if (rank.length < MOST_SHOWN) rank.push(this.rows[index] as SearchRow);
    }
    return { rows: ranks.flat().slice(0, MOST_SHOWN), count: found?.length ?? 0, isGuess };
  }

  private ranking(phrase: string, words: readonly string[]): (index: number) => number {
    const [last, qualified] = [words.at(-1) as string, `.${phrase}`];
    return (index) => {
      const [name, title] = [this.names[index] as string, this.titles[index] as string];
      if (name === phrase || title.endsWith(qualified)) return 0;
      if (!words.every((word) => title.includes(word))) return 5;
      if (name === last) return 1;
      return name.startsWith(last) ? 2 : name.includes(last) ? 3 : 4;
    };
  }
}
