/** Doxygen's English words for C++, and ours for FreeBASIC. Each pattern covers a whole heading, so a name never matches by chance. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:Classes|Data Structures)$/, "Types"],
  [/^(?:Class|Data Structure) (List|Index|Hierarchy|Members|Documentation)\b(?=$| - )/, "Type $1"],
  [/^Data Fields(?=$| - )/, "Fields"],
  [/^(\S+) Struct Reference$/, "$1 Type Reference"],
  [/^Typedefs$/, "Aliases"],
  [/^(Member )?Typedef Documentation$/, "$1Alias Documentation"],
  [/^Functions$/, "Procedures"],
  [/^Function Documentation$/, "Procedure Documentation"],
  [/^Member Function Documentation$/, "Method Documentation"],
  [/^((?:Static )?(?:Public|Protected|Private)) Member Functions(?=$| inherited from )/, "$1 Methods"],
  [/^((?:Static )?(?:Public|Protected|Private)) Attributes(?=$| inherited from )/, "$1 Fields"],
  [/^Member Data Documentation$/, "Field Documentation"],
  [/^((?:Type|Namespace|File) Members|Fields|Globals) - Functions$/, "$1 - Procedures"],
  [/^((?:Type|Namespace|File) Members|Fields|Globals) - Typedefs$/, "$1 - Aliases"],
  [
    /^Here are the (?:classes, structs, unions and interfaces|data structures) with/,
    "Here are the types and unions with",
  ],
  [
    /^Here is a list of all (documented )?(?:class members|struct and union fields) with links to the (?:classes|structures\/unions) they/,
    "Here is a list of all $1type members with links to the types they",
  ],
  [
    /^Here is a list of all documented (?:class members|struct and union fields) with links to the \S+ documentation/,
    "Here is a list of all documented type members with links to the type documentation",
  ],
  [/^(Here is a list of all (?:documented )?(?:namespace )?)functions/, "$1procedures"],
  [/^(Here is a list of all (?:documented )?(?:namespace )?)typedefs/, "$1aliases"],
  [/^(Here is a list of all .* with links to the )class(es they| documentation)/, "$1type$2"],
  [/^(Here is a list of all .* with links to the type)es /, "$1s "],
  [/^(Here is the call(?:er)? graph for this) function/, "$1 procedure"],
  [/^(The documentation for this) struct /, "$1 type "],
  [/^(Go to the (?:graphical|textual)) class hierarchy$/, "$1 type hierarchy"],
  // The last letter of an index.
  [/^(- )?~( -)?$/, "$1Destructors$2"],
  // Labels.
  [/^pure virtual$/, "abstract"],
  [/^inline$/, ""],
];

const ANY = new RegExp(REWORDINGS.map(([pattern]) => pattern.source).join("|"));

export function reworded(heading: string): string {
  if (!ANY.test(heading)) return heading;
  return REWORDINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), heading);
}
