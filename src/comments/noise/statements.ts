// Whether a line of a comment is FreeBASIC. The parser decides whether it can be, but many phrases are statements too:
// "Close file" and "Team name" are calls. So a line is surely code only when it also has something that a phrase lacks.
import { BUILTIN_TYPES, DIRECTIVES, isReserved, KEYWORDS } from "../../lex/keywords.js";
import type { Token } from "../../lex/token.js";
import { DEAF } from "../../parse/listener.js";
import { emptyModule, parseInto, settingWithoutMeaning } from "../../parse/parse.js";
import type { Statement } from "../../parse/tree.js";
import { tokensOf } from "../../preprocess/input.js";
import { DEFAULT_MODE } from "../../preprocess/mode.js";
import { Reading } from "../../preprocess/unit.js";
import { FileError } from "../../source/diagnostics.js";
import { isSpelledAsCode } from "./words.js";

/** "either" is a statement that could as well be a phrase. */
export type Verdict = "code" | "either" | "prose";

/** Longer lines are prose or data. */
const LONGEST_CODE = 300;
/** A statement starts with a word or one of a few signs. It has no apostrophe in a word, no full stop, and no `'('`. */
const CANNOT_BE_CODE = /^[^\w*@.?(,#]|^\d|^[*@.?] \w+ |^[^"']*[a-z]'[a-z]|^[^']*[.!?:]$|^[^"']*'[^'\s]{1,3}'/i;
const SIGNS_OF_CODE = new Set("= -> @ < > <> <= >= [ { & ; ? then".split(" "));
/** The statements that are a keyword or two. */
const CLOSES_OR_LEAVES =
  /^(?:(?:end ?|exit |continue )(?:sub|function|property|operator|(?:con|de)structor|type|union|enum|namespace|extern|if|select|scope|with|asm|for|do|while)|wend|loop|next|else|do|scope)$/i;

/** The statements that run in a piece of source, or undefined if the parser cannot read it all. */
function parsed(text: string): Statement[] | undefined {
  const statements: Statement[] = [];
  const listener = { ...DEAF, statement: (statement: Statement) => void statements.push(statement) };
  const setting = { ...settingWithoutMeaning(DEFAULT_MODE), listener };
  const module = emptyModule({ path: "", text: `${text}\n` });
  try {
    setting.unit.read(new Reading(false), () => parseInto(module, setting));
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
  return module.gaps.length === 0 ? statements : undefined;
}

function isOperand(token: Token | undefined): boolean {
  return token?.kind === "word" ? !KEYWORDS.has(token.key) : token?.kind === "number" || token?.kind === "string";
}

/** The parser lets operands stand side by side, for the sake of unknown macros. Only a callee and a type may here. */
function hasWordsInARow(tokens: readonly Token[]): boolean {
  return tokens.some((token, at) => {
    const [before, further] = [tokens[at - 1], tokens[at - 2]];
    const isFirst =
      further === undefined || /^(?:as|then|else|:|\.|->)$/.test(further.key) || tokens[at - 4]?.key === "as";
    return isOperand(token) && !isFirst && (isOperand(before) || (before?.key === ")" && token.kind === "word"));
  });
}

/** The statements of the runtime library have a syntax each, which the parser leaves loose. */
function isLoose(statement: Statement): boolean {
  if (statement.kind === "assign") return statement.value.kind === "loose";
  if (statement.kind === "return") return statement.value.kind === "loose" && statement.value.items.length > 0;
  if (statement.kind !== "call") return false;
  const { target, args } = statement;
  const isBuiltIn = target.kind === "name" && KEYWORDS.has(target.word.key);
  return !isBuiltIn && args.some((arg) => arg.kind === "loose" && arg.items.length > 0);
}

function isSignOfCode(token: Token, at: number, tokens: readonly Token[]): boolean {
  const [before, next] = [tokens[at - 1], tokens[at + 1]];
  if (token.key === "(") return token.blank === "" && before?.kind === "word" && next?.key !== "s";
  if (token.key === ",") return next?.kind === "number";
  if (token.key === "as") return next !== undefined && (isReserved(next.key) || isSpelledAsCode(next.text));
  return token.kind === "string" || SIGNS_OF_CODE.has(token.key) || /^(?:ptr|by(?:val|ref))$/.test(token.key);
}

/** `ToolTip As HWND` and `ByVal n As Long)` are code in a Type and in a header. "Save as text" has no sign of that. */
function declaresAPart(text: string, tokens: readonly Token[]): boolean {
  if (tokens[0]?.key === "declare") return parsed(`Type t\n${text}\nEnd Type`) !== undefined;
  const as = tokens.findIndex(({ key }) => key === "as");
  const isMarked = BUILTIN_TYPES.has(tokens[as + 1]?.key ?? "") || tokens.some(isSignOfCode);
  if (as < 0 || !(isMarked || isSpelledAsCode(tokens[0]?.text ?? ""))) return false;
  const parameters = text.replace(/ *'.*/, "").replace(/^[(,]|(?:,|\)(?: +as [\w .]+)?)$/gi, "");
  return parsed(`Type t\n${text}\nEnd Type`) !== undefined || parsed(`Declare Sub s(${parameters})`) !== undefined;
}

function verdictOnStatement(text: string, tokens: readonly Token[]): Verdict {
  const [first, second] = tokens;
  const statements = parsed(text);
  if (first === undefined || statements === undefined || statements.some(isLoose)) return "prose";
  const [statement] = statements;
  const isPath = second?.blank === "" && /^(?:\.|->|\(|\[)$/.test(second.key);
  // "Returns Count()", "Width & height", "Circle position (x, 0)"
  const isVerb = statement?.kind === "call" && first.kind === "word" && !isPath && !isSpelledAsCode(first.text);
  if (isVerb && (!KEYWORDS.has(first.key) || /^\w+ +(?:[&<>]|[a-z]+ +\()/i.test(text))) return "either";
  if (first.key === "if" && !tokens.some(({ key }) => key === "then" || key === "goto")) return "prose";
  const namesCode = isReserved(first.key) && isSpelledAsCode(text.replace(/^\w+ +| .*/g, ""));
  const isDeclaration = /^(?:dim|redim|declare)$/.test(first.key) && tokens.length > 2;
  return tokens.some(isSignOfCode) || namesCode || isDeclaration ? "code" : "either";
}

export function verdictOn(line: string): Verdict {
  const text = line.trim();
  if (text === "" || text.length > LONGEST_CODE) return "prose";
  if (text.startsWith("#")) return DIRECTIVES.has(/^# *(\w*)/.exec(text)?.[1]?.toLowerCase() ?? "") ? "code" : "prose";
  if (/[\s,(]_$/.test(text) || CLOSES_OR_LEAVES.test(text.replace(/\s+/g, " "))) return "code";
  if (CANNOT_BE_CODE.test(text)) return "prose";
  const tokens = tokensOf(text);
  if (hasWordsInARow(tokens)) return "prose";
  if (declaresAPart(text, tokens)) return "code";
  if (text.startsWith("(")) return "prose";
  // Arguments that are left over from a call.
  return text.startsWith(",") ? verdictOn(`Print ${text.slice(1)}`) : verdictOnStatement(text, tokens);
}
