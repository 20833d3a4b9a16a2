// A brief description needs words that say something. A number, a date, an address, a name from the code or the name of
// an author does not, and neither does a sentence that only remarks on something else. Such text stays in the details.
import { KEYWORDS } from "../../lex/keywords.js";
import { lazy } from "../../source/lazy.js";

export function wordsOf(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/));
}

/** The start of a long text tells enough. */
const LONGEST_HEAD = 300;

const GRAMMAR = `a an the of to in on at by for from with as is are was be it its this that these and or not no if so
  etc also see more some other`;
const CALENDAR = `jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august
  september october november december monday tuesday wednesday thursday friday saturday sunday am pm st nd rd th`;
const LEGAL = "license licence licensed gpl lgpl gplv mit bsd gnu later freeware";
/** The words around a version, a date or a link. */
const CLERICAL = `version ver rev revision date dated last first original originally since updated update modified
  changed added fixed new old documentation docs reference info based todo stuff misc`;
/** What the declaration shows already, as C spells it too. */
const DECLARED = `int uint char uchar wchar bool float void dword word long longlong signed unsigned struct enum typedef
  const static shared extern true false null nil none default defaults return returns output outputs bytes bit bits
  shl shr zero one`;
const EMPTY = wordsOf(`${GRAMMAR} ${CALENDAR} ${CLERICAL} ${LEGAL} ${DECLARED}`);

/** A description starts with a noun or a verb. These start a caution, a cross-reference, or the thread of a tutorial. */
const STARTS_REMARK = wordsOf(`but however so because since though although unless otherwise also and or only now then
  here there we i you i'm i'll i've we're we'll you'll let's lets please maybe perhaps actually naturally obviously must should can could may might
  cannot can't don't doesn't won't not note caution refer see eg same ditto needed needs below`);
/** The exceptions. */
const DESCRIBES_ANYWAY = /^(?:can be used|see (?:if|whether)|note (?!th)\w+$|not (?:used|implemented))/i;
/** "Written by", "Ported from" */
const WROTE =
  "written|coded|programmed|ported|translated|adapted|reviewed|edited|borrowed|contributed|inspired|published";
/** These tell of the code only where a name follows: "Made by Kim", but "Made by the caller". */
const MADE =
  "made|created|converted|modified|changed|added|fixed|updated|taken|copied|download(?:ed)?|produced?|(?:auto-?)?generated|based";
/** Who made it, from what, or how to compile it. */
const CREDIT = new RegExp(
  String.raw`^\W*(?:(?:(?:this )?\w+ (?:is |was )?){0,2}?(?:(?:${WROTE})\b.{0,30}?\b(?:by|from)\b|(?:${MADE})\b.{0,30}?\b(?:by|from|on)\b(?! (?:the|an?|this|its) ))|` +
    String.raw`(?:code |this \w+ is (?:a )?)?(?:by(?! default)|part of)\b|(?:thanks|credits?|compiled? (?:it |this )?(?:with|as|using)|tested (?:with|on)|to compile|fbc)\b|(?:19|20)\d\d[-./])`,
  "i",
);
/** What starts or ends as no sentence does, and what is all in brackets. */
const SCRAP = /^(?:[<>|,+}?]|-->)|^(?:\S+ ){0,3}\S*[;*{]$|^(?:\S+ )?\S+ ?:$|^\([^()]*\)[.,]?$/;
/** The label of `Size = 32`, which says something only if the value does. */
const LABEL_OF_VALUE = /^[a-z]+(?: [a-z]+)? ?[=:] ?(?=[\d?&v])/i;
/** `TODO`, `Note:` */
const LABEL =
  /^\W*(?:(?:todo|fixme|hack|xxx|writeme|chng)\b|(?:notes?|nb|warning|bugs?|see also|see|authors?|history|returns|examples?|usage|synopsis|syntax|remarks?|source|reference|parameters?|deprecated|since)\s*:)/i;
/** An address, a quoted value, the names after "by", or a year with the names before it. */
const NO_WORDS =
  /\S+(?::\/\/|@)\S+|\bwww\.\S+|"[^"]*"|\bby(?: [A-Z][\w.]*,?)+|(?:\b[A-Z][\w.]*,? ){0,3}\(?\b(?:19[89]|20[0-3])\d\b/g;
const word = lazy(() => /(?<![\p{L}\p{N}_&.])[\p{L}_][\p{L}\p{N}_]*(?:\.\w+)*(?:\(|\[|\*(?!\w))?/gu);

/** `cup_kind`, `TeaRoom`, `QForm`, `tea.pot`, `Pour(`: no word of a sentence is written so. */
export function isSpelledAsCode(name: string): boolean {
  return /_|[a-z][A-Z]|[A-Z]{2}[a-z]{2}|\w\.\w|\w[([*]/.test(name);
}

/** The words of a text that say something. One in capitals is taken for a name, unless there are more. */
export function tellingWords(text: string): string[] {
  const words = (text.slice(0, LONGEST_HEAD).replace(NO_WORDS, " ").match(word()) ?? []).filter((written) => {
    const key = written.toLowerCase();
    const isType = KEYWORDS.get(key)?.class === "keywordtype";
    return !(isType || EMPTY.has(key) || isSpelledAsCode(written) || /^\w$|^\w*\d/.test(written));
  });
  const isShouted = / [A-Z]+\b/.test(text) && !/[,=]/.test(text) && text.split(" ").length > 2;
  return words.length > 1 || isShouted ? words : words.filter((written) => !/^[A-Z]+$/.test(written));
}

/** Whether a line is a note of its own, even in the middle of a paragraph. */
export function startsAside(line: string): boolean {
  const head = line.slice(0, LONGEST_HEAD);
  return LABEL.test(head) || (/^\W*(?:[A-Z]|by )/.test(head) && CREDIT.test(head));
}

/** Whether a line can be a brief description. */
export function canDescribe(line: string): boolean {
  const head = line.slice(0, LONGEST_HEAD);
  const first = /^\W*([a-z'.]*)/i.exec(head)?.[1]?.toLowerCase().replaceAll(".", "") ?? "";
  const isRemark =
    /^\W*(?:do not|in case|at least|it is|it's) /i.test(head) ||
    (STARTS_REMARK.has(first) && /^\W*[\w'.]+,? \w/.test(head));
  if (isRemark && !DESCRIBES_ANYWAY.test(head)) return false;
  return (
    !LABEL.test(head) &&
    !CREDIT.test(head) &&
    !SCRAP.test(head) &&
    tellingWords(head.replace(LABEL_OF_VALUE, "")).length > 0
  );
}
