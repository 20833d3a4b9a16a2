// Builds the samples under seeded combinations of Doxygen's settings, and searches all output.
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { build, type Diagnostic } from "../../src/index.js";
import { folderWith } from "../support/files.js";
import { Docs, sampleFiles, SAMPLE_SETTINGS } from "./docs.js";
import { deadLinks, leftoversIn } from "./leftovers.js";
import { PETS } from "./pets.js";

// A long run sets these.
const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 1);

/** Every setting with the values YES and NO that changes a page of FreeBASIC, but for those of graphs. */
const FLAGS = `
  ALLOW_UNICODE_NAMES ALPHABETICAL_INDEX ALWAYS_DETAILED_SEC AUTOLINK_SUPPORT BRIEF_MEMBER_DESC CASE_SENSE_NAMES
  COMPACT_LATEX COMPACT_RTF CREATE_SUBDIRS DISABLE_INDEX DISTRIBUTE_GROUP_DOC DOCBOOK_PROGRAMLISTING
  EXTRACT_ALL EXTRACT_PRIVATE EXTRACT_PRIV_VIRTUAL EXTRACT_STATIC FILTER_SOURCE_FILES FORCE_LOCAL_INCLUDES
  FULL_PATH_NAMES FULL_SIDEBAR GENERATE_DOCSET GENERATE_ECLIPSEHELP GENERATE_HTMLHELP GENERATE_QHP GENERATE_TREEVIEW
  GROUP_NESTED_COMPOUNDS HIDE_COMPOUND_REFERENCE HIDE_SCOPE_NAMES HIDE_UNDOC_CLASSES HIDE_UNDOC_MEMBERS
  HTML_CODE_FOLDING HTML_DYNAMIC_MENUS HTML_DYNAMIC_SECTIONS INHERIT_DOCS INLINE_GROUPED_CLASSES INLINE_INFO
  INLINE_INHERITED_MEMB INLINE_SIMPLE_STRUCTS INLINE_SOURCES JAVADOC_AUTOBRIEF LATEX_HIDE_INDICES LATEX_SOURCE_CODE
  MACRO_EXPANSION MAN_LINKS OPTIMIZE_OUTPUT_FOR_C OPTIMIZE_OUTPUT_JAVA PAGE_OUTLINE_PANEL PDF_HYPERLINKS
  REFERENCED_BY_RELATION REFERENCES_LINK_SOURCE REFERENCES_RELATION REPEAT_BRIEF RTF_HYPERLINKS RTF_SOURCE_CODE
  SEPARATE_MEMBER_PAGES SERVER_BASED_SEARCH SHORT_NAMES SHOW_ENUM_VALUES SHOW_GROUPED_MEMB_INC SHOW_HEADERFILE
  SHOW_INCLUDE_FILES SHOW_NAMESPACES SHOW_USED_FILES SORT_BRIEF_DOCS SORT_BY_SCOPE_NAME SORT_MEMBERS_CTORS_1ST
  SORT_MEMBER_DOCS SOURCE_BROWSER SOURCE_TOOLTIPS STRIP_CODE_COMMENTS SUBGROUPING TOC_EXPAND TYPEDEF_HIDES_STRUCT
  USE_MATHJAX VERBATIM_HEADERS XML_NS_MEMB_FILE_SCOPE XML_PROGRAMLISTING`
  .trim()
  .split(/\s+/);

const CHOICES: Record<string, string[]> = {
  ...Object.fromEntries(FLAGS.map((name) => [name, ["YES", "NO"]])),
  OUTPUT_LANGUAGE: ["English", "German", "Japanese", "Russian", "French", "Chinese"],
  ENUM_VALUES_PER_LINE: ["0", "1", "4"],
  MAX_INITIALIZER_LINES: ["0", "30"],
  CREATE_SUBDIRS_LEVEL: ["0", "2"],
};

const FIXED = `${SAMPLE_SETTINGS}
RECURSIVE = YES
OUTPUT_DIRECTORY = out
HAVE_DOT = NO
GENERATE_XML = YES
GENERATE_RTF = YES
GENERATE_MAN = YES
GENERATE_DOCBOOK = YES
`;

/** Each drawn combination is followed by its opposite, so every flag is tried both ways. */
const COMBINATIONS = fc
  .sample(fc.array(fc.noBias(fc.nat(59)), { minLength: 100, maxLength: 100 }), { seed, numRuns: 3 * scale })
  .flatMap((draws) =>
    [0, 1].map((shift) =>
      Object.entries(CHOICES)
        .map(([name, values], index) => `${name} = ${values[((draws[index] as number) + shift) % values.length]}`)
        .join("\n"),
    ),
  );

describe("the samples", () => {
  it.each(COMBINATIONS)("show no C under combination %# of the settings", async (settings) => {
    const docs = new Docs(folderWith({ ...sampleFiles(), ...PETS, Doxyfile: FIXED + settings }));
    const errors: Diagnostic[] = [];
    await build(join(docs.folder, "Doxyfile"), { report: (found) => found.severity === "error" && errors.push(found) });
    const output = docs.files();
    expect({ errors, leftovers: leftoversIn(output), dead: deadLinks(output) }, settings).toEqual({
      errors: [],
      leftovers: [],
      dead: [],
    });
  });
});
