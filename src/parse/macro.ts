import { nameOf, textOf, type Token } from "../lex/token.js";
import type { Definition } from "../preprocess/definition.js";
import type { Expression, Macro } from "./model.js";
import { withoutComments } from "./written.js";

function valueOf({ body, last, source }: Definition, escapes: boolean): Expression {
  const [first] = body;
  if (first === undefined) return { start: last.end, end: last.end, line: last.line, text: "" };
  const { start, line } = first;
  const { end } = body.at(-1) as Token;
  const isWritten = first.expansion === undefined;
  return {
    start,
    end,
    line,
    text: isWritten ? withoutComments(source.text.slice(start, end), { escapes }) : textOf(body),
  };
}

/** The model of a `#define` or `#macro` that starts with `hash`. */
export function macroFor(
  definition: Definition,
  hash: Token,
  { condition, guard, escapes }: Pick<Macro, "condition" | "guard"> & { escapes: boolean },
): Macro {
  const { form, word, parameters, variadic, last } = definition;
  return {
    kind: "macro",
    start: hash.start,
    end: last.end,
    line: hash.line,
    name: nameOf(word),
    nameAt: word.start,
    access: "public",
    condition,
    form,
    parameters: parameters?.map(({ text }, index) =>
      variadic && index === parameters.length - 1 ? `${text}...` : text,
    ),
    value: valueOf(definition, escapes),
    guard,
  };
}

/** The tokens of a macro's body as a template: `T##Stack` is one word, and `#name` a string. */
export function templateTokens({ body, parameters = [] }: Definition): Token[] {
  const tokens: Token[] = [];
  for (const token of body) {
    const last = tokens.at(-1);
    const touches = last !== undefined && !token.blank;
    const isPart = ({ kind, key }: Token): boolean => kind === "word" || kind === "number" || key === "##";
    if (last?.key === "#" && parameters.some(({ name }) => name === token.name))
      tokens[tokens.length - 1] = { ...last, kind: "string", text: `#${token.text}`, key: "", end: token.end };
    else if (touches && isPart(last) && isPart(token) && (token.key === "##" || last.text.endsWith("##"))) {
      const text = last.text + token.text;
      tokens[tokens.length - 1] = {
        ...last,
        kind: "word",
        text,
        name: text.toLowerCase(),
        key: text.toLowerCase(),
        end: token.end,
      };
    } else tokens.push(token);
  }
  // A `##` beside a dot or a bracket pastes nothing.
  return tokens.flatMap((token) => {
    const text = token.text.replace(/^##|##$/g, "");
    if (text === token.text || token.kind === "string") return token;
    return text === "" ? [] : { ...token, text, name: text.toLowerCase(), key: text.toLowerCase() };
  });
}
