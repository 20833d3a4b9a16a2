// A use of a macro that an `#if` defines is expanded one way, though another build may mean something else by it.
import type { Token } from "../../lex/token.js";
import { parseArgument } from "../../parse/expression.js";
import { readAll } from "../../parse/token-reader.js";
import type { Definition } from "../../preprocess/definition.js";
import type { Meanings } from "../binding/meanings.js";

/** Notes the calls that the use at `word` makes in the other builds. */
export function noteOtherBranches(
  meanings: Meanings,
  word: Token,
  { body }: Definition,
  args: readonly (readonly Token[])[],
): void {
  const [other, ...overloads] = meanings.lookup.find(word.name, "value", meanings.place);
  if (other?.declaration.kind === "procedure" && overloads.length === 0) meanings.note(word, other, "implied");
  // `LOG(Describe(x))` stands for nothing in a release build, and for a call in the others.
  for (const tokens of body.length === 0 ? args : []) {
    const tree = tokens.length === 0 ? undefined : readAll(tokens, meanings.mode, parseArgument);
    if (tree !== undefined) meanings.valueOf(tree);
  }
}
