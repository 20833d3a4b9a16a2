// Searches Doxygen's output for what no reader should see. It uses nothing of the code under test.
import { posix } from "node:path";
import { textOf } from "./docs.js";

type Output = Record<string, string>;

const TYPES = "(?:U?(?:Byte|Short|Long|LongInt|Integer)|Single|Double|Boolean|[ZW]?String)";

const PSEUDO_C = [
  /\w::|::[\w~]/,
  new RegExp(String.raw`\bBy(?:Val|Ref) (?:Const )?(?:${TYPES}|Any|[A-Z]\w* [a-z]\w*\s*[,)=])`),
  new RegExp(String.raw`\b(?:Function|Property|Operator|static|const) ${TYPES}\b`),
  new RegExp(String.raw`(?<!As |Const |[\w.])${TYPES}(?: Ptr)* +[a-z]\w*\s*(?:$|[\[=;])`),
  /\b(?:struct|typedef|enum|namespace) +[A-Z]\w*\s*(?:$|[{<:])|\btypedef \w|\benum *\{/,
  /\boperator(?:[^\w\s.,:]| (?:Cast|Let|Mod|For|Step|Next))/,
  /~[A-Z]\w*\s*\(|ZString ?</,
];

/** The function of module-level code, a stamp, a name with a changed letter or a mark, and invisible characters. */
const MADE_UP = [/module_code_of/, /fb2c [\da-f]{8}:/, /__dot__|\bchaR\b/, /0qfb\d/, /\u200c|U\+200C/];

/** The workspace of a build, and the mark in its paths. */
const TEMPORARY = /fb2c-(?!test-|docs|text)\w{6}\b|fb2c[\da-f]{6}/;

/** What a reader sees of a file, or undefined for a file that nobody reads. */
export function visibleText(path: string, content: string): string | undefined {
  if (path.startsWith("xml/") || /graph_legend|_org\.svg$/.test(path)) return undefined;
  if (/\.(?:html|svg)$|^docbook\/.*\.xml$/.test(path)) {
    const body = content.replace(/<(script|style)\b.*?<\/\1>/gs, "");
    const titles = Array.from(body.matchAll(/ (?:xlink:)?(?:title|alt)="([^"]*)"/g), ([, title]) => title);
    return textOf(
      [body.replace(/<\/(?:t[dh]|entry)>\s*/g, " ").replace(/<\/(?:tr|div|para)>/g, "\n"), ...titles].join("\n"),
    );
  }
  if (/\.(?:hh[ck]|qhp)$|\/(?:toc|Nodes|Tokens)\.xml$/.test(path))
    return textOf(
      content.match(/(?<=(?:"Name" value| title| name| label)=")[^"]*|(?<=<(?:Name|Scope)>)[^<]*/g)?.join("\n") ?? "",
    );
  if (path.endsWith(".js")) {
    const isData =
      /^var (?:searchData|\w+) ?=\s*(?:\[|\{children)/m.test(content) &&
      !/function\b/.test(content.replace(/\/\*[^]*?\*\/|"[^"\n]*"|'[^'\n]*'/g, ""));
    return isData ? textOf(content.replace(/^ {2}\['[^']*'/gm, "").replace(/["'],? ?/g, "\n")) : undefined;
  }
  if (path.endsWith("search.idx")) return content.match(/[^\0]*(?=\0[\w/]+\.html)/g)?.join("\n");
  if (path.endsWith(".tex")) return latexAsText(content);
  if (path.endsWith(".rtf")) return rtfAsText(content);
  return path.startsWith("man/") ? manAsText(content) : undefined;
}

function latexAsText(latex: string): string {
  const unseen =
    /^% .*|\\(?:hyperlink|doxylink|[Hh]ypertarget|label|input|textcolor|includegraphics(?:\[[^\]]*\])?|pageref|hspace\*?|end|parbox\[t\])\{[^{}]*\}|\\begin\{\w*\}(?:\{\d\})?|%$/gm;
  return latex
    .replace(/^\\item\[(.*)\](?=\\label|\\hfill)/gm, "$1 ")
    .replace(unseen, "")
    .replace(/\\item\[|\]\{|(?<!\\)&|\\\\/g, " ")
    .replaceAll("$\\sim$", "~")
    .replaceAll("\\textquotesingle", "'")
    .replace(/\\\+|\\[a-zA-Z]+ ?|[{}$]|\\(?=\W|_)/g, "");
}

function rtfAsText(rtf: string): string {
  const token = /\\u(-?\d+)\?|\\([{}\\])|(\\(?:par\b ?|pard|:)|\{\\(?:xe|tc))|(\\cell\b|\\~)|\\[a-z]+-?\d* ?|[{}\n]/g;
  return rtf
    .replace(/\{\\(?:bkmk|\*\\fldinst)[^{}]*(?:\{[^{}]*\}\{\})?\}/g, "")
    .replace(token, (_, unit, sign, lineEnd, blank) =>
      unit ? String.fromCharCode(Number(unit) & 0xffff) : (sign ?? (lineEnd ? "\n" : blank ? " " : "")),
    );
}

const MAN_SIGNS: Record<string, string> = {
  "(dq": '"',
  "(aq": "'",
  "(ha": "^",
  "(ti": "~",
  "(ga": "`",
  e: "\\",
  "-": "-",
};

function manAsText(man: string): string {
  return man
    .replace(/^\.\w+ ?|" 1c$|"/gm, "")
    .replace(/\\(f\(..|f.|\(..|.)/g, (_, name: string) => MAN_SIGNS[name] ?? "");
}

/** Each line of the output that shows pseudo-C, a made-up name or a temporary path. */
export function leftoversIn(output: Output): string[] {
  return Object.entries(output).flatMap(([path, content]) => {
    const lines = visibleText(path, content)?.split("\n") ?? [];
    const shown = lines
      .map((line) => line.replace(/\s+/g, " ").trim())
      .filter((line) => [...PSEUDO_C, ...MADE_UP].some((sign) => sign.test(line)));
    const hidden = [path, content].flatMap(
      (text) => text.match(new RegExp(`.{0,40}(?:${TEMPORARY.source}|0qfb\\d).{0,40}`)) ?? [],
    );
    const named = /module_code_of/.test(path) ? ["its name"] : [];
    return [...shown, ...hidden, ...named].map((line) => `${path}: ${line.slice(0, 200)}`);
  });
}

/** Every link inside the output whose target does not exist, also those that scripts make. */
export function deadLinks(output: Output): string[] {
  const targets = new Set(Object.keys(output));
  const links: [from: string, to: string][] = [];
  for (const [path, text] of Object.entries(output)) {
    const all = (pattern: RegExp, within = text): string[] =>
      Array.from(within.matchAll(pattern), ([, found = ""]) => found);
    const note = (prefix: string, ids: string[], used: string[]): void => {
      for (const id of ids) targets.add(prefix + id);
      for (const id of used) links.push([path, prefix + id]);
    };
    if (path.endsWith(".html")) {
      note(`${path}#`, all(/ (?:id|name)="([^"]*)"/g), []);
      for (const href of all(/<a class="(?:code|el|line|qindex)(?: [^"]*)?"[^<>]* href="(?!\w+:)([^"]*)"/g))
        links.push([path, href.startsWith("#") ? path + href : posix.join(posix.dirname(path), href)]);
    } else if (path.endsWith(".js")) {
      // The side panel, the menu and both searches. Only Doxygen's search names a page from its own folder.
      const home = path.includes("/search/") ? posix.dirname(path) : (path.split("/")[0] as string);
      if (/^var \w+ ?=\s*(?:\[|\{\s*(?:"|children)|JSON)/m.test(text))
        for (const href of all(/(?:url:|[,[] ?|^(?=.*":))\\?["']([\w./-]+\.html(?:#[\w-]+)?)\\?["']\s*[,:}]/gm))
          links.push([path, posix.join(home, href)]);
    } else if (path.startsWith("xml/")) {
      note(
        "xml ",
        all(/ id="([^"]*)"/g),
        all(/ refid="([^"]*)"(?![^>]*external)/g, text.match(/<codeline.*/g)?.join("") ?? ""),
      );
    } else if (path.startsWith("docbook/")) note("docbook ", all(/ xml:id="([^"]*)"/g), all(/ linkend="([^"]*)"/g));
    else if (path.endsWith(".tex"))
      note("latex ", all(/\\[Hh]ypertarget\{([^}]*)\}/g), all(/\\(?:hyperlink|doxylink)\{([^}]*)\}/g));
    else if (path.endsWith("refman.rtf")) note("rtf ", all(/\\bkmkstart (\w+)/g), all(/HYPERLINK +\\\\l "(\w+)"/g));
  }
  if (links.length === 0) throw new Error("this output has no links to check");
  return [...new Map(links.filter(([, to]) => !targets.has(to)).map(([from, to]) => [to, `${from}: ${to}`])).values()];
}
