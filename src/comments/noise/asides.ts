// What is worth reading, but does not say what a thing is. It stays in the details, and is no brief description.

const LABELLED =
  /^\W*(?:(?:todo|fixme|hack|xxx|writeme|chng)\b|(?:notes?|nb|warning|bugs?|see also|see|authors?|history|returns|examples?|usage|synopsis|syntax|remarks?|source|reference|parameters?)\s*:|(?:(?:see|from|also) )*<?(?:https?:|www\.)\S+$)/i;
/** A number or GUID says nothing that the declaration does not, even with its name in C: `(&h0002) SPF_ASYNC`. */
const VALUE =
  /^[({=\s]*-?(?:(?:&h|0x)[\da-f]+|b?[01]{4}[01:]*|[\da-f]{8}(?:-[\da-f]+){4}|\d+)[)}\s]*(?: [a-z\d]+_\w+)?$/i;
/** How a value was worked out, or how large a Type is: `1L << 5`, `Size = 32 bytes`. */
const FIGURE = /^\(?\d+[ul]*(?: *(?:<<|>>|shl|[,*+/]) *\d+[ul]*)+\)?$|^(?:size *[=:] *)?\d+ bytes(?: \([^()]*\))?$/i;
/** Bindings note the type that a field has in C: `ULong`, `unsigned int`, `struct Rect *`, `SPLEXICONTYPE enum`. */
const C_TYPE =
  /^(?:(?:unsigned |signed |const )*(?:u?(?:int|long|short|longlong|longint|integer)\d*(?:_t)?|double|float|bool(?:ean)?|u?char|u?byte|d?word|winbool)|struct \w+ ?\*+|(?:const )?\w+ \*+)$/i;
/** Or what the C header has in its place: `typedef WCHAR Letter;`, `WCHAR name[8]`, `(HANDLE)(-1)`, `winbase.h`. */
const C_SOURCE = /^(?:typedef|extern(?:_c)?) [\w *]+;|^\w+ \w+\[ ?\w* ?\];?$|^\(\w+ ?\**\) ?\(?-?\d+\)?$|^\w+\.h$/i;
/** The values that it may have, and nothing of their meaning: `0-31`, `1 based`, `"RIFF"`. */
const RANGE =
  /^(?:\d+|0x[\da-f]+) ?(?:-|to|\.\.) ?(?:\d+|0x[\da-f]+)$|^(?:[01]|zero|one)[ -]based$|^(?:base|starts? (?:from|at)) [01]$|^"[^"]*"$|^(?:0 ?[:=] ?)?(?:true|false) ?[/,] ?(?:1 ?[:=] ?)?(?:true|false)$/i;
/** A remark on the last parameter or on a failure, which often ends the line of a header. */
const ON_SIGNATURE =
  /^default(?:s? to| is|:| ?=| all)|^(?:if )?[a-z]\w? ?(?:<>|[=<>]) ?-?\d+ \W*\w|^returns? (?:-?[01]|null) (?:if|on) (?:error|failure|not found)\.?$/i;
/** A pointer to the real docs: `Documentation at https://...`. */
const POINTER = /^(?:\S+ )?(?:documentation|docs|reference|more info\w*)(?: at| on| in)?:? <?https?:\S+$/i;
/** The name of a constant or type alone, and the left side of a grammar rule. */
const BARE_NAME = /^(?:[A-Z\d]+(?:_[A-Z\d]+)+|[A-Z]{5,}|[A-Z]\w*[A-Z]\w* enum|\w+ =)$/;
/** Names from the code with no word between them: `KEY_UP, KEY_DOWN`, `cup_kind`. */
const CODE_NAME = String.raw`"?(?:[A-Za-z]+[_\d]\w*|[A-Z]{2,})"?`;
const NAMES = new RegExp(
  String.raw`^(?:[a-z]+_\w+|${CODE_NAME}(?:(?:, ?| (?:[Ww]ith|[Oo]r|[Aa]nd) )${CODE_NAME})+(?:,? etc)?[,.]*)$`,
);
/** When or in which version it was written: `Last revision = 2001-02-03`. */
const DATED = /^(?:\w+ )?(?:date|revision|version|modified|updated)\s*[=:]\s*v?[\d?]/i;
/** A line of C or of a dump, or a lead-in whose text is gone: `} u;`, `<1f40>: 12`, `Based on:`. */
const FRAGMENT = /^(?:}|<[\da-f]*\d[\da-f]*>|\?\?)|^\w+(?: \w+)? ?[{:]$/;
/** A caution, a cross-reference, or the thread of a tutorial: "Note that", "Must be", "Refer to", "However,". */
const BY_THE_WAY =
  /^(?:note th(?:at|e)|caution|(?:must|can|could|may|should) (?:be(?! used)|not)|do not|don't|in case|it is important|not saved|refer to|see(?! if| whether)|e\.?g\.|however,|naturally,|but|now,|now we|we can now) /i;
/** Words for those who edit the code. */
const FOR_EDITORS =
  /^\W*(?:(?:[Aa]dded|[Cc]hanged|[Mm]odified|[Ff]ixed) by [A-Z]|[Cc]hange me\b|[Aa]uto-?generated\b|[Dd]o(?:n't| not) (?:remove|delete|edit) th(?:is|ese) (?:\w+ )?(?:line|comment)s?\b)/;

const ASIDES = [
  LABELLED,
  VALUE,
  FIGURE,
  C_TYPE,
  C_SOURCE,
  RANGE,
  ON_SIGNATURE,
  POINTER,
  BARE_NAME,
  NAMES,
  DATED,
  FRAGMENT,
  BY_THE_WAY,
  FOR_EDITORS,
];

/** Whether a line starts a remark of its own: `TODO`, `Note:`, an address. */
export function startsAside(line: string): boolean {
  return LABELLED.test(line);
}

export function isAside(line: string): boolean {
  return ASIDES.some((pattern) => pattern.test(line));
}
