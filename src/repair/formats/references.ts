// "References a(), b(), and c()." is one sentence in every format but XML: words, with links between them.
import type { Mention, ReferenceList } from "./format.js";

/** How a format writes such sentences. */
export interface SentenceMarkup {
  /** Matches each list, globally. Its group is the `sentence`. */
  readonly list: RegExp;
  /** Matches a link, as one group, for `split`. */
  readonly link: RegExp;
  plainText(markup: string): string;
  linkTo(mention: Mention): string;
  /** For a format in which only a name that is set off is respelled as a whole. */
  readonly setOff?: (markup: string) => string;
  /** A whole list, where Doxygen has none. */
  paragraphOf(sentence: string): string;
}

/** `References Show(), and Box::Draw().` Outside HTML, 1.9.1 sets no name off. A man page has `\&` before the stop. */
const BARE_NAME = /(?<=^References |^Referenced by |, |, and )(?!and )(.+?)(?=, |(?:\\&)?\.$)/;

/** The lists in the details of an entry, which stand at `offset` in the page. `gap` is where in them a new one goes. */
export function referenceSentences(
  details: string,
  offset: number,
  gap: number,
  markup: SentenceMarkup,
): ReferenceList[] {
  const lists = Array.from(
    details.matchAll(markup.list),
    ({ 0: whole, groups: { sentence = "" } = {}, index }): ReferenceList => {
      const isBare = sentence.search(markup.link) < 0;
      const parts = sentence.split(isBare ? BARE_NAME : markup.link);
      const links = parts.filter((_, at) => at % 2 === 1);
      const [opening = "", ...joints] = parts.filter((_, at) => at % 2 === 0);
      const names = links.map((link) => markup.plainText(link).trim());
      return {
        start: offset + index,
        end: offset + index + whole.length,
        isOutgoing: opening === "References ",
        names,
        write(dropped, added, replaced) {
          const kept = links.flatMap((link, at) => {
            const name = names[at] ?? "";
            const others = replaced.get(name);
            if (dropped.includes(name) || (others !== undefined && names.indexOf(name) < at)) return [];
            return others?.map(markup.linkTo) ?? [(isBare && markup.setOff?.(link)) || link];
          });
          const jointAt = (at: number): string =>
            joints[joints.length - kept.length + at] ?? (joints.length > 2 ? (joints[0] as string) : ", ");
          if (kept.length + added.length === 0) return "";
          // The last joint is the one with "and", so the first ones go.
          const rest =
            added.length === 0 && (kept.length <= links.length || !/^Referenc/.test(opening))
              ? kept.map((link, at) => link + jointAt(at)).join("")
              : inEnglish([...kept, ...added.map(markup.linkTo)]);
          return whole.replace(sentence, () => opening + rest);
        },
      };
    },
  );
  if (lists.some(({ isOutgoing }) => isOutgoing) || gap < 0) return lists;
  const start = lists[0]?.start ?? offset + gap;
  const write: ReferenceList["write"] = (_, added) =>
    markup.paragraphOf(`References ${inEnglish(added.map(markup.linkTo))}`);
  return [{ start, end: start, isOutgoing: true, names: [], write }, ...lists];
}

function inEnglish(links: readonly string[]): string {
  return `${links.map((link, at) => (at > 0 && at === links.length - 1 ? `and ${link}` : link)).join(", ")}.`;
}
