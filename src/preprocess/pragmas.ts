// `#pragma private` makes the procedures after it `Private`, as `Option Private` does.
import type { Token } from "../lex/token.js";
import { type Mode, withOption } from "./mode.js";

function withPrivate(mode: Mode, isOn: boolean): Mode {
  return isOn ? withOption(mode, "private") : { ...mode, options: mode.options.filter((name) => name !== "private") };
}

/** Obeys `private [= value]`, `push(private[, value])` and `pop(private)`. Other words change nothing. */
export function withPragma(mode: Mode, words: readonly Token[]): Mode {
  const text = words.map((word) => word.text.toLowerCase()).join("");
  const [matched, action, value = "true"] = /^(?:(push|pop)\()?private(?:[=,](.+?))?\)?$/.exec(text) ?? [];
  if (matched === undefined) return mode;
  const { pushed = [] } = mode;
  if (action === "pop") return withPrivate({ ...mode, pushed: pushed.slice(0, -1) }, pushed.at(-1) === true);
  const saved = action === "push" ? { ...mode, pushed: [...pushed, mode.options.includes("private")] } : mode;
  return withPrivate(saved, value !== "false" && value !== "0");
}
