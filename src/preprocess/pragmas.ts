// `#pragma private` makes the procedures after it `Private`, as `Option Private` does.
import type { Token } from "../lex/token.js";
import { type Mode, withOption } from "./mode.js";

function withPrivate(mode: Mode, isOn: boolean): Mode {
  return isOn ? withOption(mode, "private") : { ...mode, options: mode.options.filter((name) => name !== "private") };
}

/** Obeys `private [= value]`, `push(private[, value])` and `pop(private)`. Other words change nothing. */
export function withPragma(mode: Mode, words: readonly Token[], holds: (value: readonly Token[]) => boolean): Mode {
  const action = words[1]?.key === "(" ? words[0]?.name : undefined;
  const [name, , ...value] = action === undefined ? words : words.slice(2, -1);
  if (name?.name !== "private") return mode;
  const { pushed = [] } = mode;
  if (action === "pop") return withPrivate({ ...mode, pushed: pushed.slice(0, -1) }, pushed.at(-1) === true);
  const saved = action === "push" ? { ...mode, pushed: [...pushed, mode.options.includes("private")] } : mode;
  return withPrivate(saved, value.length === 0 || holds(value));
}
