// The data of Doxygen's own search. It has a script for each section and first letter, and compares the start of a
// row's key with what is typed.
import { plainText } from "../../../doxygen/markup.js";
import { escapeHtml } from "../../../highlight/html.js";
import type { ExtraContext } from "../format.js";
import { respellText } from "./respell.js";

/** `  4: "Functions",` */
const SECTION_TITLE = /^(?<opening> +\d+: ")(?<title>[A-Z][\w ]*)(?=",?$)/gm;
/** `  4: "abc~",`: the first letters of a section, which has none with `d`. */
const TILDE_WITHOUT_D = /(?<=^ +\d+: "[^"d\n]*)~(?=[^"d\n]*",?$)/gm;

/** `  ['operator_2b_1',['operator+',`. The key ends in the row's number. */
const ROW = /^ {2}\['(?<key>[^']*?)(?<number>_\d+)?',\['(?<name>[^']*)/gm;
/** `['../vec_8bi.html#a1f',1,'geo::Vec']`. Among overloads the label is `name(parameters):&#160;file`. */
const HIT = /(?<opening>\['(?:\.\.\/)?(?<id>[^']*)',[01],')(?<label>.*?)(?='\](?:,\[|\]\]))/g;
/** The scripts that have the procedures. */
const WITH_PROCEDURES = /^search\/(?:all|functions)_/;

/** A destructor is found under `d`. Where nothing else starts so, the script for `~` becomes that for `d`. */
export function rewriteSearchMenu(script: string, { spelling }: ExtraContext): string {
  return script
    .replace(SECTION_TITLE, (_, opening: string, title: string) => opening + spelling.heading(title))
    .replace(TILDE_WITHOUT_D, "d");
}

export function rewriteSearchData(script: string, context: ExtraContext, path: string): string {
  if (!script.startsWith("var searchData")) return script;
  const { spelling, parametersOf } = context;
  const respell = (html: string): string =>
    spelling.mayHoldNames(html) ? inScript(respellText(html.replaceAll("\\\\", "\\"), spelling.names), html) : html;
  const rows = script
    .replace(ROW, (row, key: string, number = "", old: string) => {
      const name = respell(old);
      if (name === old) return row;
      // The letter of the script must stay, but for `~`.
      const spelled = keyOf(plainText(name));
      return `  ['${spelled[0] === key[0] || key.startsWith("_7e") ? spelled : key}${number}',['${name}`;
    })
    .replace(HIT, (_, opening: string, id: string, label: string) => {
      const [, name, old, file = ""] = /^([^(]*)(\(.*?)(:&#160;.*)?$/s.exec(label) ?? [];
      const parameters =
        old === undefined || old === "()" ? undefined : parametersOf(id, plainText(name ?? ""), plainText(old));
      if (name === undefined || parameters === undefined) return opening + respell(label);
      return opening + respell(name) + inScript(escapeHtml(parameters)) + file;
    });
  return WITH_PROCEDURES.test(path) && /^var searchData=\s*\[\s*\['d/.test(script)
    ? withDestructors(rows, context)
    : rows;
}

function withDestructors(script: string, { documented }: ExtraContext): string {
  const rows = documented().flatMap(([id, { declaration, name, path }], index) => {
    if (declaration.kind !== "procedure" || declaration.form !== "destructor" || script.includes(id)) return [];
    const [label, scope] = [`Destructor ${name}`, path.slice(0, -1).join(".")];
    return `,\n  ['${keyOf(label)}_${index}',['${escapeHtml(label)}',['../${id}',1,'${escapeHtml(scope)}']]]`;
  });
  return script.replace(/(?=\s*\];\s*$)/, () => rows.join(""));
}

/** As the search turns what is typed into a key. */
function keyOf(text: string): string {
  const escaped = (sign: string): string => `_${sign.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return text.toLowerCase().replace(/[^a-z\d\u0080-\uffff]/g, escaped);
}

/** HTML for a string in single quotes, or `old` when that says the same. */
function inScript(html: string, old?: string): string {
  return html === old?.replaceAll("\\\\", "\\") ? old : html.replaceAll("\\", "&#92;");
}
