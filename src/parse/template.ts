// The body of a macro as code in its own right, so that its declarations can be shown where nothing uses it.
import { changed, textOf, type Token } from "../lex/token.js";
import type { Definition } from "../preprocess/definition.js";
import { PROCEDURE_WORDS } from "./parser.js";

const DECLARING = new Set(["declare", "type", "union", "enum", "namespace", "shared", "extern", ...PROCEDURE_WORDS]);

/** Whether it has more than statements that run, and their locals. */
export function declaresAnything({ body }: Definition): boolean {
  return body.some(
    ({ key }, index) =>
      DECLARING.has(key) && body[index + 1]?.kind === "word" && !/^(?:end|exit|as)$/.test(body[index - 1]?.key ?? ""),
  );
}

function oneWord(tokens: readonly Token[], text = textOf(tokens)): Token {
  const name = text.toLowerCase();
  return changed(tokens[0] as Token, { kind: "word", text, name, key: name, end: (tokens.at(-1) as Token).end });
}

/** `T##Stack` is one word, and `#name` a string. A `##` beside a dot or a bracket pastes nothing. */
function withPastesAsWords({ body, parameters = [] }: Definition): Token[] {
  const isPart = (token: Token | undefined): token is Token => token?.kind === "word" || token?.kind === "number";
  const tokens: Token[] = [];
  body.forEach((token, index) => {
    const [last, before] = [tokens.at(-1), body[index - 1]];
    if (before?.key === "#" && parameters.some(({ name }) => name === token.name))
      tokens[tokens.length - 1] = changed(before, { kind: "string", text: `#${token.text}`, key: "", end: token.end });
    else if (
      before?.key === "##" &&
      isPart(token) &&
      isPart(last) &&
      last.end === before.start &&
      before.end === token.start
    )
      tokens[tokens.length - 1] = oneWord([last, token], `${last.text}##${token.text}`);
    else if (token.key !== "##") tokens.push(token);
  });
  return tokens;
}

/** The index after the use of a macro that names what is declared at `index`: the `Stack(T)` of `Sub Stack(T).Push`. */
function endOfMacroName(tokens: readonly Token[], index: number): number | undefined {
  const keyword = tokens[index - 1]?.key ?? "";
  if (!DECLARING.has(keyword) || tokens[index]?.kind !== "word" || tokens[index + 1]?.key !== "(") return undefined;
  let end = index + 2;
  for (let depth = 1; depth > 0 && end < tokens.length; end++) {
    const { key, kind } = tokens[end] as Token;
    // These belong to a list of parameters.
    if (key === "as" || kind === "newline") return undefined;
    depth += key === "(" ? 1 : key === ")" ? -1 : 0;
  }
  const takesNoBrackets = !PROCEDURE_WORDS.includes(keyword) || (keyword.endsWith("structor") && end > index + 3);
  return takesNoBrackets || tokens[end]?.key === "." || tokens[end]?.key === "(" ? end : undefined;
}

/** The tokens of a macro's body, with one word for each name that other macros or pasting would make. */
export function templateTokens(definition: Definition): Token[] {
  const tokens = withPastesAsWords(definition);
  const joined: Token[] = [];
  for (let index = 0; index < tokens.length;) {
    const end = endOfMacroName(tokens, index);
    joined.push(end === undefined ? (tokens[index] as Token) : oneWord(tokens.slice(index, end)));
    index = end ?? index + 1;
  }
  return joined;
}
