// Doxygen's commands, as far as fb2c must understand them. No other file has a pattern for one: markup.ts finds them
// in text, and the rest of the program asks this table what they do. Any other command passes through as it is.

/** What a command takes after its name. */
export type Argument =
  /** The rest of the line, which is a declaration: `\fn Sub Box.Draw()`. */
  | "header"
  /** The name of a declaration, perhaps with the parameters of one overload: `\ref Show(n As Long)`. */
  | "name"
  /** Names with commas between them, where the line has nothing else: `\see Draw, Erase`. */
  | "names"
  /** `\param[in] x,y` */
  | "parameters"
  /** A name that it gives to a page, section or group. */
  | "label"
  /** A path, perhaps in quotes. */
  | "file"
  /** The rest of the line. */
  | "line";

/** What the text of a verbatim block is written in. */
export type Language = "code" | "text" | "tex" | "xml" | "roff" | "uml";

export interface Command {
  readonly argument?: Argument;
  /** It says itself what its comment documents, so the comment does not belong to the next declaration. */
  readonly documents?: "declaration" | "file" | "other";
  /** It opens a block in which Doxygen reads no commands, up to `closer`. */
  readonly block?: { readonly closer: string; readonly language: Language };
  /** It arranges the docs, and says nothing. */
  readonly silent?: true;
  /** It takes the docs, those of the parameters too, from somewhere else. */
  readonly borrows?: true;
  /** It shows a link to the declaration that it names. */
  readonly links?: true;
  /** It shows the file that it names. */
  readonly shows?: true;
  /** It takes its declaration out of the public interface. */
  readonly hides?: true;
  /** It starts the description of a result. */
  readonly result?: true;
  /** Doxygen acts on it even in an ordinary comment. */
  readonly everywhere?: true;
}

const block = (closer: string, language: Language): Command => ({ block: { closer, language } });

const TABLE: Readonly<Record<string, Command>> = {
  "fn var typedef property": { argument: "header", documents: "declaration" },
  "def enum struct class union interface namespace": { argument: "name", documents: "declaration" },
  overload: { argument: "header", documents: "declaration", borrows: true },
  file: { documents: "file" },
  "page defgroup addtogroup weakgroup": { argument: "label", documents: "other" },
  example: { argument: "file", documents: "other", shows: true },
  "dir mainpage name package privatesection protectedsection publicsection { }": { documents: "other" },
  "cond endcond": { documents: "other", everywhere: true },

  param: { argument: "parameters" },
  "return returns result retval": { result: true },
  "brief short details public static hideinlinesource showinlinesource": { silent: true },
  "private protected internal": { hides: true },
  endinternal: { silent: true },
  "ingroup headerfile": { argument: "line", silent: true },
  anchor: { argument: "label", silent: true },
  "section subsection subsubsection paragraph": { argument: "label" },

  "ref link": { argument: "name", links: true },
  "see sa": { argument: "names" },
  "copydoc copydetails": { argument: "name", borrows: true },
  copybrief: { argument: "name" },
  inheritdoc: { borrows: true },
  "relates related relatesalso relatedalso memberof extends implements": { argument: "name", silent: true },
  "include includelineno dontinclude snippet snippetlineno": { argument: "file", shows: true },

  // These are here only so that a text which has them is known as Doxygen's.
  "subpage tableofcontents image dotfile note warning attention par todo bug deprecated since author cite": {},

  code: block("endcode", "code"),
  verbatim: block("endverbatim", "text"),
  dot: block("enddot", "xml"),
  msc: block("endmsc", "xml"),
  startuml: block("enduml", "uml"),
  htmlonly: block("endhtmlonly", "xml"),
  xmlonly: block("endxmlonly", "xml"),
  docbookonly: block("enddocbookonly", "xml"),
  latexonly: block("endlatexonly", "tex"),
  rtfonly: block("endrtfonly", "tex"),
  manonly: block("endmanonly", "roff"),
  f$: block("f$", "tex"),
  "f[": block("f]", "tex"),
  "f{": block("f}", "tex"),
  "f(": block("f)", "tex"),
};

/** By name, without the `\` or `@`. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries(TABLE).flatMap(([names, command]) => names.split(" ").map((name) => [name, command] as const)),
);

/** The commands that copy a file, or a part of one, into the docs. */
export const FILE_COMMANDS: readonly string[] = `include includelineno includedoc dontinclude snippet snippetlineno
  snippetdoc example verbinclude htmlinclude latexinclude rtfinclude maninclude xmlinclude docbookinclude image dotfile
  mscfile diafile plantumlfile mermaidfile`.split(/\s+/);
