// A heading stands above a declaration as its docs would, but is about all that follows: "Forward declarations".
import type { Declaration } from "../../parse/model.js";
import { isContainer } from "../../parse/walk.js";
import { tellingWords, wordsOf } from "./words.js";

/** The kinds of thing that a file is sorted into. */
const KINDS = wordsOf(`declarations declaration declares prototypes definitions defines macros constants consts types
  typedefs udts structures structs classes enums enumerations aliases globals variables vars arrays fields members
  functions funcs subs subroutines procedures procs routines methods properties constructors destructors operators events
  handlers callbacks helpers utilities accessors getters setters interfaces includes imports exports forwards stuff section`);
/** Words that narrow a kind down without saying anything of one declaration. */
const GENERAL = wordsOf(`forward public private protected internal external global local shared static module helper
  misc miscellaneous other some common general main user defined custom data type function sub procedure constant
  variable declare and references refs implementation interface api`);
const VERBS = wordsOf(`add allocate build calculate call check clear close compare compute connect convert copy count
  create declare define delete demonstrate destroy display do draw emit fill find free get give handle hold init
  initialize initialise insert instantiate list load make move open parse print process read register release remove reset
  retrieve return run save search send set setup show sort start stop store test try update use wait write
  append apply assign change enable disable execute generate put render resize select take`);
/** No single declaration is one of these. */
const PROCEDURES = wordsOf("functions subs subroutines procedures routines methods macros");
const GROUPS = wordsOf("variables vars constants consts functions subs routines methods properties stuff");
/** The Chinese, Japanese or Korean that repeats an English heading. */
const TRANSLATION = /(?<=[a-z]) [ /]*[\u3000-\ud7af][^a-z]*$/i;
const SMALL_WORD = /^(?:a|an|the|of|if|is|are|to|when|whether)$/;

/** The words of a text or a name, in lower case: `OpenDoor`, `OPENDoor` and `open_door` give "open" and "door". */
function wordsIn(text: string): string[] {
  return (
    text
      .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, " ")
      .toLowerCase()
      .match(/[a-z\u0080-\uffff]+/g) ?? []
  );
}

/** "draws", as in a description. */
function isThirdPerson(word: string): boolean {
  return [word.replace(/s$/, ""), word.replace(/es$/, ""), word.replace(/ies$/, "y")].some(
    (stem) => stem !== word && VERBS.has(stem),
  );
}

/** Whether a word is in a name, in full or as the start of it: "initialize" is in `InitAll`. */
function isIn(word: string, name: readonly string[]): boolean {
  return name.some(
    (part) =>
      part === word || (Math.min(part.length, word.length) > 2 && (word.startsWith(part) || part.startsWith(word))),
  );
}

/** "Stream methods", "Types and structures", "Some variables for the mouse", and above a run, "IStream interface". */
function namesGroup(words: readonly string[], declaration: Declaration, isRun: boolean): boolean {
  const [first = "", last = ""] = [words[0], words.at(-1)];
  if (VERBS.has(first) || isThirdPerson(first) || declaration.kind === "namespace") return false;
  const isKind = (word = ""): boolean => KINDS.has(word) || /^(?:con|de)structor$/.test(word);
  if (words.at(-2) === "and" && isKind(words.at(-3)) && isKind(last)) return true;
  if (first === "some" && /[^s]s$/.test(words[1] ?? "") && declaration.kind === "structure") return true;
  if (isContainer(declaration)) return false;
  const isPhrase = !words.some((word) => SMALL_WORD.test(word));
  if (PROCEDURES.has(last) && isPhrase && !wordsIn(declaration.name).includes(last)) return true;
  const several = words.slice(0, 4).findIndex((word) => PROCEDURES.has(word) || /^(?:variables|constants)$/.test(word));
  const isAfterQuantity = /^(?:some|more|lots|several|various|shared|global)$/.test(first);
  const isInterface = declaration.kind === "procedure" && last === "interface" && isPhrase;
  return (several > 0 && isAfterQuantity) || (isRun && (several === 0 || isInterface));
}

/** `next` is the declaration on the line below this one, where it is of the same kind and has no comment above it. */
export function isHeading(text: string, declaration: Declaration, next: Declaration | undefined): boolean {
  const words = wordsIn(text.replace(TRANSLATION, ""));
  const [first = "", last = ""] = [words[0], words.at(-1)];
  if (words.length === 0 || words.length > 8) return false;
  const name = wordsIn(declaration.name);
  const isGeneral = words.every((word) => KINDS.has(word) || GENERAL.has(word));
  if (isGeneral && (KINDS.has(last) || first === "forward" || /^(?:public|private|protected)$/.test(last)))
    return !isIn(last, name) || next !== undefined;
  if (/^forward (?:decl|ref)/.test(words.join(" "))) return true;
  if (namesGroup(words, declaration, next !== undefined)) return true;
  const doesSomething =
    declaration.kind === "procedure" || (declaration.kind === "macro" && declaration.parameters !== undefined);
  // One word is too little for a procedure, unless it is a verb or a part of the name.
  const isLoneTopic = /^[a-z]+$/i.test(text) && isRemark(text) && !VERBS.has(first) && !isIn(first, name);
  if (isLoneTopic && declaration.kind === "procedure" && /^(?:sub|function|property)$/.test(declaration.form))
    return true;
  if (
    isContainer(declaration) ||
    isThirdPerson(first) ||
    (VERBS.has(first) && (doesSomething || next === undefined)) ||
    /[.!?]$/.test(text)
  )
    return false;
  const nextName = wordsIn(next?.name ?? "");
  const fitsThisOne = words.some((word) => isIn(word, name) && !isIn(word, nextName));
  if (fitsThisOne) return false;
  const isSentence = words.some((word) => SMALL_WORD.test(word));
  return next === undefined ? KINDS.has(last) && !isSentence : !isSentence || KINDS.has(last);
}

/** Whether a text starts as "Helper functions for drawing" does. */
export function speaksOfSeveral(text: string): boolean {
  const words = wordsIn(text).slice(0, 3);
  const [first = ""] = words;
  return (
    !VERBS.has(first) &&
    !isThirdPerson(first) &&
    words.some((word) => /^(?:functions|subs|routines|subroutines|procedures|helpers|utilities)$/.test(word))
  );
}

/** Whether the comment above a variable among a program's statements tells what they do: "Open the connection". */
export function isInstruction(text: string, declaration: Declaration): boolean {
  if (declaration.kind !== "variable" || declaration.shared || !/^(?:dim|redim|var)$/.test(declaration.storage))
    return false;
  const [first = "", second = ""] = wordsIn(text);
  const isVerb = VERBS.has(first)
    ? second !== "of"
    : /^(?:the|an?|another)$/.test(second) && !/^(?:just|only|for|in|of|is)$|s$/.test(first);
  return isVerb || /^(?:and|now|then|we|let|here|first|finally|to)$/.test(first);
}

/** Whether a text is about several things: "Menu variables", and above a run of declarations, "Control identifiers". */
export function namesSeveral(text: string, declaration: Declaration, isRun = false): boolean {
  const words = wordsIn(text.split(/ (?:for|of|to|in|and|that|used) |[,:(]/i, 1)[0] ?? "");
  const [first = "", head = ""] = [words[0], words.at(-1)];
  const isOne = !isContainer(declaration) && !(declaration.kind === "variable" && declaration.dimensions);
  if (!isOne || VERBS.has(first) || isThirdPerson(first) || isIn(head, wordsIn(declaration.name))) return false;
  const isPlural = isRun && words.length > 1 && /[^siu]s$/.test(head) && !startsWithVerb(words);
  return words.length <= 3 && (isPlural || GROUPS.has(head));
}

/** Whether the text above a declaration is the thread of a tutorial: it leads in to the code, or numbers an example. */
export function isLeadIn(text: string, declaration: Declaration): boolean {
  const isAmongStatements = declaration.kind === "variable" && !declaration.shared && declaration.storage !== "field";
  const isAboutProgram = /^(?:example|step|part|test)\b(?! of)|^this (?:is an )?(?:example|program|demo)\b/i.test(text);
  const isLoose = text.endsWith(":") || /^(?:just|using|\w+ing (?:an?|the))\b/i.test(text);
  return (isAboutProgram && !/example|test|demo|step/i.test(declaration.name)) || (isAmongStatements && isLoose);
}

/** Whether a text starts as a description does, or has a word of the declaration's name. */
export function speaksOf(text: string, declaration: Declaration): boolean {
  const words = wordsIn(text);
  const name = wordsIn(declaration.kind === "procedure" ? `${declaration.name} ${declaration.form}` : declaration.name);
  return (
    startsWithVerb(words) ||
    /^(?:this (?:\w+ )?)?(?:function|sub|routine|procedure|method)\b/i.test(text) ||
    tellingWords(text).some((word) => wordsIn(word).some((part) => name.some((own) => own.includes(part.slice(0, 3)))))
  );
}

/** Whether the text above a declaration is a label for a part of the file: one word, or two that are not about it. */
export function isTopic(text: string, declaration: Declaration): boolean {
  const words = wordsIn(text);
  // The rules know English only, and a list of values is no label.
  if (/[^ -~]|=/.test(text) || !isRemark(text) || words.length > 2) return false;
  if (VERBS.has(words[0] ?? "") && declaration.kind === "procedure" && words.length > 1) return false;
  return text.split(" ").length === 1 || (!speaksOf(text, declaration) && !/^enum/.test(declaration.kind));
}

function startsWithVerb([first = "", second = ""]: readonly string[]): boolean {
  return (
    /(?<![siu]|ing|ion|ment)s$/.test(first) &&
    !KINDS.has(first) &&
    !/^(?:will|are|can|cannot|have|must|should)$/.test(second)
  );
}

/** Whether a comment lacks the marks of a description: a verb as in "Draws the box", or a full stop. */
export function isRemark(text: string): boolean {
  return !startsWithVerb(wordsIn(text)) && !/[.!]$/.test(text);
}
