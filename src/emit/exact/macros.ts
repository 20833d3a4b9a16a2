import { DIRECTIVES } from "../../lex/keywords.js";
import type { Token } from "../../lex/lexer.js";
import type { Macro } from "../../parse/model.js";
import { codeTokens } from "../logical-lines.js";
import { checkDepth, Inexpressible } from "./inexpressible.js";

export interface Definition {
  readonly parameters: Macro["parameters"];
  readonly body: string;
}

/** The most text that one expansion may go through. It ends a macro that doubles itself at each level. */
const MOST_TEXT = 2 ** 22;

/** The macros that are defined at one point of a compilation, by their lower-case names. */
export class Macros<Entry extends Definition = Definition> extends Map<string, Entry> {
  private spent = 0;

  /** `text` with every macro replaced. The names in `kept` are not macros here. */
  expand(text: string, kept: ReadonlySet<string> = new Set()): string {
    this.spent = 0;
    return this.expandAll(text, kept, 0);
  }

  private expandAll(text: string, kept: ReadonlySet<string>, depth: number): string {
    checkDepth(depth);
    this.spent += depth === 0 ? 0 : text.length + 16;
    if (this.spent > MOST_TEXT) throw new Inexpressible("its macros expand to more than 4 MB");
    const tokens = codeTokens(text);
    let result = "";
    let copied = 0;
    let inDirective = false;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      // A directive in a macro's body is for the preprocessor, which reads the expansion again.
      if (index === 0 || tokens[index - 1]?.kind === "newline") inDirective = startsDirective(tokens, index);
      const macro = token.kind === "word" && !inDirective && !kept.has(token.key) ? this.get(token.key) : undefined;
      const call = macro?.parameters === undefined ? { texts: [], last: index } : argumentsAt(text, tokens, index + 1);
      if (macro === undefined || call === undefined) continue;
      const texts = call.texts.map((argument) => this.expandAll(argument, kept, depth + 1));
      result += text.slice(copied, token.start) + this.expandAll(substitute(macro, texts), kept, depth + 1);
      index = call.last;
      copied = tokens[index]?.end ?? text.length;
    }
    return result + text.slice(copied);
  }
}

export function startsDirective(tokens: readonly Token[], index: number): boolean {
  return tokens[index]?.key === "#" && DIRECTIVES.has(tokens[index + 1]?.key ?? "");
}

/** The arguments in the brackets that open at `open`, and the index of the closing bracket. */
function argumentsAt(
  text: string,
  tokens: readonly Token[],
  open: number,
): { texts: string[]; last: number } | undefined {
  if (tokens[open]?.key !== "(") return undefined;
  const texts: string[] = [];
  let current = "";
  let depth = 0;
  for (let index = open + 1; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (depth === 0 && (token.key === "," || token.key === ")")) {
      texts.push(current.trim());
      current = "";
      if (token.key === ")") return { texts, last: index };
    } else {
      depth += token.key === "(" ? 1 : token.key === ")" ? -1 : 0;
      current += (/\s/.test(text.charAt(token.start - 1)) ? " " : "") + token.text;
    }
  }
  return undefined;
}

/** The body with the arguments in place, after `#name` has quoted and `##` has pasted. */
function substitute({ parameters = [], body }: Definition, texts: readonly string[]): string {
  const values = new Map(
    parameters.map((parameter, index) => {
      const variadic = parameter.endsWith("...");
      return [
        parameter.replace(/\s*\.\.\.$/, "").toLowerCase(),
        variadic ? texts.slice(index).join(", ") : (texts[index] ?? ""),
      ];
    }),
  );
  const tokens = codeTokens(body);
  let result = "";
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const value = token.kind === "word" ? values.get(token.key) : undefined;
    if (token.key === "##") return;
    if (previous !== undefined && previous.end < token.start && previous.key !== "##") result += " ";
    if (value === undefined) result += token.text;
    else if (previous?.key === "#") result = `${result.trimEnd().slice(0, -1)}$"${value.replaceAll('"', '""')}"`;
    else result += value + token.text.slice(token.key.length);
  });
  return result;
}
