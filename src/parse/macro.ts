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
