// Doxygen's indexes have one line for each name, so overloads under made-up names get a line each. This joins those
// lines again, and adds the file to each entry that has a twin: `Player (darts.bas)`, `Player (radio.bas)`.
import { replaceGroups } from "../../doxygen/markup.js";
import { append } from "../../source/lists.js";
import { escapeFor, type Syntax } from "./escapes.js";
import type { Marks } from "./marks.js";
import { pageOf, placeOfTag, type Tag } from "../../doxygen/tag-file.js";

/** The pages and scripts that list the types or members of the whole project. */
const TYPE_INDEX = /^(?:annotated|annotated_dup|classes|hierarchy|namespaces|namespaces_dup)$/;
const MEMBER_INDEX = /^(?:functions|globals|namespacemembers)(?:_\w+)?$/;

/** <a class="el" href="structA.html">A</a> */
const HTML_LINK = /(?<shown><a class="el" href="(?<url>[^"]*)"[^<>]*>[^<>]*<\/a>)/g;
/** [ "A", "structA.html" */
const TREE_NODE = /(?<=\[ ")(?<shown>[^"]*)(?=", "(?<url>[^"]*)")/g;
/** \contentsline{section}{LINK\\BRIEF}{\pageref{structA} */
const LATEX_LINE = /(?<shown>\\contentsline\{section\}\{.*?)(?= *(?:\\\\.*)?\}\{\\pageref\{(?<url>[^{}]*)\})/g;
/** <li>Show()&#160;:&#160;LINK, LINK</li> */
const MEMBER_LINE = /<li>(?<name>[^<>]*?)(?<colon>(?:&#160;|\n):(?:&#160;| ))(?<rest><a class="el".*?)\s*<\/li>\n/gs;
/** ['show_7',['Show',RESULT,RESULT]] */
const SEARCH_LINE = /^ {2}\['(?<id>.*?)_(?<number>\d+)',\['(?<name>.*?)',(?<results>\['.*)\]\],?$/gm;
/** ['../a_8bi.html#a1f',1,'a.bi'] */
const SEARCH_RESULT = /\['(?<url>[^']*)',(?<flag>\d),'(?<where>.*?)'\](?=,\['|$)/g;

export class Indexes {
  /** Both are by `page` or `page#anchor`, as Doxygen has written them. */
  private readonly tags: ReadonlyMap<string, Tag>;

  /** `files` has the file to show for each entry that has a twin. */
  constructor(
    tags: readonly Tag[],
    private readonly files: ReadonlyMap<string, string>,
    private readonly marks: Marks,
  ) {
    this.tags = new Map(tags.map((tag) => [placeOfTag(tag), tag]));
  }

  /** Call it while the text still has its marks. Any page that is no index comes back as it is. */
  restore(page: string, text: string, syntax: Syntax): string {
    if (text.startsWith("var searchData")) return this.joinSearchLines(text);
    if (syntax === "markup" && MEMBER_INDEX.test(page)) return this.withFiles(this.joinMemberLines(text), syntax);
    const isTree = syntax === "script" && page.startsWith("namespace");
    return isTree || TYPE_INDEX.test(page) ? this.withFiles(text, syntax) : text;
  }

  /** ` (darts.bas)` for a link to a twin or to a member of one. */
  private fileAfter(url: string, syntax: Syntax): string {
    const file = this.files.get(idIn(url)) ?? this.files.get(pageOf(url.replace(/#.*/, "")));
    return file === undefined ? "" : ` (${escapeFor(syntax, file)})`;
  }

  private withFiles(text: string, syntax: Syntax): string {
    const entry = syntax === "script" ? TREE_NODE : syntax === "latex" ? LATEX_LINE : HTML_LINK;
    return replaceGroups(text, entry, ({ shown = "", url = "" }) =>
      // A tree's link to more of a description is no name.
      shown.includes("#details") ? shown : shown + this.fileAfter(url, syntax),
    );
  }

  /** `Show() : a.bi` and `Show() : a.bi, b.bi` become one line, with one link to each page. */
  private joinMemberLines(html: string): string {
    const links = new Map<string, Map<string, string>>();
    for (const { groups: { name = "", rest = "" } = {} } of html.matchAll(MEMBER_LINE)) {
      const key = this.marks.restore(name, "markup");
      const places = links.get(key) ?? new Map<string, string>();
      links.set(key, places);
      for (const { 0: link, groups: { url = "" } = {} } of rest.matchAll(HTML_LINK)) {
        const place = url.replace(/#.*/, "") + this.fileAfter(url, "markup");
        if (!places.has(place)) places.set(place, link);
      }
    }
    return replaceGroups(html, MEMBER_LINE, ({ name = "", colon }) => {
      const key = this.marks.restore(name, "markup");
      const places = links.get(key);
      links.delete(key);
      return places === undefined ? "" : `<li>${key}${colon}${[...places.values()].join(", ")}</li>\n`;
    });
  }

  private joinSearchLines(script: string): string {
    const byName = new Map<string, RegExpExecArray[]>();
    const all = [...script.matchAll(SEARCH_LINE)];
    for (const line of all) append(byName, this.searchText(line.groups?.name ?? ""), line);
    const [first, last] = [all[0], all.at(-1)];
    if (first === undefined || last === undefined) return script;
    const joined = [...byName].map(([name, lines]) => {
      const { id = "", number } = lines[0]?.groups ?? {};
      const results = lines.flatMap((line) => this.searchResults(line.groups?.results ?? "", lines.length > 1));
      // The id is what the typed text is compared with.
      const realId = this.marks.restore(id, name.startsWith("operator") ? "name" : "plain");
      return `  ['${realId}_${number}',['${name}',${results.join(",")}]]`;
    });
    return script.slice(0, first.index) + joined.join(",\n") + script.slice(last.index + last[0].length);
  }

  /** A line with one result says only where it is. Among others it needs its name and parameters too. */
  private searchResults(list: string, amongOthers: boolean): string[] {
    const results = [...list.matchAll(SEARCH_RESULT)];
    return results.map(({ groups: { url = "", flag, where = "" } = {} }) => {
      const tag = amongOthers && results.length === 1 ? this.tags.get(idIn(url)) : undefined;
      const own = tag && inSearch(tag.scope + tag.name + tag.parameters);
      const isGlobal = tag?.anchor !== "" && tag?.scope === "";
      const text = own === undefined ? where : isGlobal ? `${own}:&#160;${where}` : own;
      return `['${url}',${flag},'${this.searchText(text)}${this.fileAfter(url, "markup").replaceAll("'", "&#39;")}']`;
    });
  }

  /** The search index holds HTML inside the strings of a script. */
  private searchText(text: string): string {
    return text.replace(/\w+/g, (word) => this.marks.restore(word, "markup").replaceAll("\\", "\\\\"));
  }
}

function inSearch(text: string): string {
  return escapeFor("script", escapeFor("markup", text));
}

function idIn(url: string): string {
  const [file = "", anchor] = url.split("#");
  return anchor === undefined ? pageOf(file) : `${pageOf(file)}#${anchor}`;
}
