// The settings that a folder is built with, and that a Doxyfile starts from when its filter has `--defaults`.
// Code asks `options.defaults` whether a build, a repair or a filter call starts from them.
import type { Values } from "../doxygen/doxyfile.js";
import { statusOf } from "../source/find-files.js";
import { OUTPUT_FOLDER } from "../translate/project/search.js";
import { stylesheet } from "./assets.js";

/**
 * Those that a plain run of Doxygen needs too, so `fb2c init` writes them out. Each must be known to every version of
 * Doxygen, and name no path of one machine.
 */
export const PORTABLE_DEFAULTS = {
  INPUT_FILTER: "fb2c --defaults",
  OUTPUT_DIRECTORY: OUTPUT_FOLDER,
  GENERATE_LATEX: false,
  RECURSIVE: true,
  FILE_PATTERNS: ["*.bas", "*.bi", "*.BAS", "*.BI", "*.md", "*.markdown", "*.dox"],
  EXTENSION_MAPPING: ["bas=C++", "bi=C++"],
  EXAMPLE_PATH: ["."],
  EXAMPLE_PATTERNS: ["*.bas", "*.bi"],
  EXTRACT_ALL: true,
  EXTRACT_PRIVATE: true,
  EXTRACT_STATIC: true,
  JAVADOC_AUTOBRIEF: true,
  SOURCE_BROWSER: true,
  REFERENCES_RELATION: true,
  REFERENCED_BY_RELATION: true,
  GENERATE_TREEVIEW: true,
  CALL_GRAPH: true,
  CALLER_GRAPH: true,
  DOT_IMAGE_FORMAT: "svg",
  DOT_GRAPH_MAX_NODES: 40,
  QUIET: true,
} as const satisfies Values;

/** In the HTML folder, where other projects can fetch it. */
export const TAG_FILE = "project.tag";

/** Those that hold for every project. */
export function commonDefaults(): Values {
  return {
    ...PORTABLE_DEFAULTS,
    QT_AUTOBRIEF: true,
    SORT_MEMBER_DOCS: false,
    STRIP_CODE_COMMENTS: false,
    REFERENCES_LINK_SOURCE: false,
    DISABLE_INDEX: false,
    HTML_EXTRA_STYLESHEET: [stylesheet()],
    // With Doxygen's 100, the file list of a middling project shows its folders and no file.
    HTML_INDEX_NUM_ENTRIES: 1000,
    PAGE_OUTLINE_PANEL: false,
    MARKDOWN_ID_STYLE: "GITHUB",
    // A README in a subfolder is a page like any other.
    IMPLICIT_DIR_DOCS: false,
    // Docs that are built on Linux are often read on Windows, where two pages may not differ in letter case alone.
    CASE_SENSE_NAMES: false,
    WARN_IF_INCOMPLETE_DOC: false,
    LOOKUP_CACHE_SIZE: 2,
  };
}

/** Bytes of code outside headers: about 35,000 lines, which give about 1,500 graphs. */
const LARGE_PROJECT = 1_000_000;

export interface ProjectFacts {
  readonly name: string;
  readonly sources: readonly string[];
  readonly hasGraphviz: boolean;
}

/** Those that follow from the project and the machine. */
export function projectDefaults({ name, sources, hasGraphviz }: ProjectFacts): Values {
  const code = sources.filter((path) => !/\.bi$/i.test(path));
  const isLarge = code.reduce((sum, path) => sum + (statusOf(path)?.size ?? 0), 0) > LARGE_PROJECT;
  return { PROJECT_NAME: name, HAVE_DOT: hasGraphviz, MAX_DOT_GRAPH_DEPTH: isLarge ? 1 : 3 };
}
