// A Doxyfile's ALIASES are commands of the user's own: with `same{1}=\copydoc \1`, `\same{Show(n As Long)}` names an
// overload. Doxygen expands them. This file only tells where their arguments are, and which of those are names.
import { COMMANDS } from "./commands.js";

/** `\same{Show(n As Long)}`, or `\same` alone. The braces may hold one more pair. */
const USE = /(?<![\\@\w])[\\@](?<name>[A-Za-z_][\w-]*)(?:\{(?<list>(?:[^{}]|\{[^{}]{0,2000}\}){1,2000})\})?/g;
/** A comma that is not escaped, and not between the brackets of a signature. */
const SEPARATOR = /(?<!\\),(?![^()]*(?:\([^()]*\)[^()]*)*\))/;
/** `same{1}=\copydoc \1` */
const DEFINITION = /^\s*([\w-]+(?:\{\d+\})?)\s*=([^]*)/;
/** Aliases may use each other, even in a circle. */
const DEEPEST = 8;

export interface AliasArgument {
  /** With `,` for `\,`. */
  readonly text: string;
  /** Whether it ends up after a command such as `\ref`. Undefined where the alias is not known. */
  readonly isName: boolean | undefined;
}

export class Aliases {
  private readonly definitions = new Map<string, string>();

  /** `setting` is the value of ALIASES. */
  constructor(setting: readonly string[] = []) {
    for (const item of setting) {
      const [, key, text = ""] = DEFINITION.exec(item) ?? [];
      if (key !== undefined) this.definitions.set(key, text);
    }
  }

  /** Rewrites markup. `prose` is told whether its text follows an alias that ends in a command such as `\ref`. */
  rewrite(
    markup: string,
    prose: (text: string, startsWithName: boolean) => string,
    argument: (argument: AliasArgument) => string,
  ): string {
    let [result, done, startsWithName] = ["", 0, false];
    for (const { 0: use, index, groups: { name = "", list } = {} } of markup.matchAll(USE)) {
      if (list === undefined && !this.endsInNaming(this.definitions.get(name) ?? "")) continue;
      result += prose(markup.slice(done, index), startsWithName);
      result += list === undefined ? use : `${use.charAt(0)}${name}{${this.rewriteList(name, list, argument)}}`;
      [done, startsWithName] = [index + use.length, list === undefined];
    }
    return result + prose(markup.slice(done), startsWithName);
  }

  private rewriteList(name: string, list: string, rewrite: (argument: AliasArgument) => string): string {
    const parts = list.split(SEPARATOR);
    const rewritten = parts.map((written, at) => {
      const text = written.replaceAll("\\,", ",");
      const changed = rewrite({ text, isName: this.isName(name, parts.length, at) });
      return changed === text ? written : changed.replaceAll(",", "\\,");
    });
    return rewritten.join(",");
  }

  /** As in Doxygen, an alias of one argument takes any number, as one text. */
  private isName(name: string, count: number, position: number, depth = 0): boolean | undefined {
    const text = this.definitions.get(`${name}{${count}}`) ?? this.definitions.get(`${name}{1}`);
    if (text === undefined || depth > DEEPEST) return undefined;
    const mark = `\\${position + 1}`;
    const isPassedOn = [...text.matchAll(USE)].some(({ groups: { name: inner = "", list = "" } = {} }) => {
      const parts = list.split(SEPARATOR).map((part) => part.trim());
      return parts.includes(mark) && this.isName(inner, parts.length, parts.indexOf(mark), depth + 1) === true;
    });
    return isPassedOn || text.split(mark).some((before, at, all) => at < all.length - 1 && this.endsInNaming(before));
  }

  private endsInNaming(text: string, depth = 0): boolean {
    const name = /[\\@]([\w-]+)\s*$/.exec(text)?.[1];
    if (name === undefined || depth > DEEPEST) return false;
    return COMMANDS.get(name)?.argument === "name" || this.endsInNaming(this.definitions.get(name) ?? "", depth + 1);
  }
}
