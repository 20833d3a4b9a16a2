import { basename } from "node:path";
import type { Values } from "../doxygen/doxyfile.js";
import { withFreeBasic } from "../doxygen/inputs.js";
import { hasGraphviz, type ProgramOptions } from "../doxygen/program.js";
import { defaultSettings } from "../doxygen/read-settings.js";
import { FileError } from "../source/diagnostics.js";
import { OUTPUT_FOLDER, PAGE, searchFolder, type SelectionOptions } from "../translate/project/search.js";
import { describeSkipped } from "../translate/project/skipped.js";
import { stylesheet } from "./assets.js";
import type { TranslationOptions } from "./doxyfile-options.js";
import { graphsFor } from "./folder-graphs.js";
import { mainPageOf } from "./main-page.js";
import { isPage } from "./pages/page.js";
import type { Plan } from "./plan.js";

const IMAGE = /\.(png|jpe?g|gif|svg|webp)$/i;

const DEFAULTS: Values = {
  OUTPUT_DIRECTORY: OUTPUT_FOLDER,
  GENERATE_LATEX: false,
  RECURSIVE: true,
  EXTRACT_ALL: true,
  EXTRACT_PRIVATE: true,
  EXTRACT_STATIC: true,
  JAVADOC_AUTOBRIEF: true,
  QT_AUTOBRIEF: true,
  SORT_MEMBER_DOCS: false,
  SOURCE_BROWSER: true,
  STRIP_CODE_COMMENTS: false,
  REFERENCES_RELATION: true,
  REFERENCED_BY_RELATION: true,
  REFERENCES_LINK_SOURCE: false,
  SHOW_HEADERFILE: false,
  GENERATE_TREEVIEW: true,
  DISABLE_INDEX: false,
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

/** The plan for a folder that has no Doxyfile. */
export async function planFolder(
  folder: string,
  given: TranslationOptions & SelectionOptions,
  program: ProgramOptions,
): Promise<Plan> {
  const options = { ...given, plainComments: given.plainComments ?? true };
  const [defaults, hasDot] = await Promise.all([defaultSettings(folder, program), hasGraphviz()]);
  const found = searchFolder(folder, options);
  const { sources, others: files } = found;
  if (sources.length === 0) {
    const reasons = describeSkipped(found.skipped, folder).join(" ") || "--extension names other FreeBASIC files";
    throw new FileError(folder, `holds no .bas or .bi file; ${reasons}`);
  }
  const graphs = graphsFor(sources, hasDot);
  const mainPage = mainPageOf(folder, found, options.encoding);
  const inputs = [...sources, ...files.filter((path) => PAGE.test(path) || isPage(path))];
  const doxyfile = files.find((path) => basename(path) === "Doxyfile");
  const settings = defaults.with({
    ...DEFAULTS,
    ...graphs.values,
    PROJECT_NAME: mainPage.projectName,
    USE_MDFILE_AS_MAINPAGE: mainPage.forDoxygen ?? "",
    HTML_EXTRA_STYLESHEET: [stylesheet()],
    INPUT: inputs,
    IMAGE_PATH: files.filter((path) => IMAGE.test(path)),
    EXAMPLE_PATH: [folder],
    EXAMPLE_PATTERNS: ["*.bas", "*.bi"],
  });
  return {
    settings: withFreeBasic(settings, options.extensions),
    files: found,
    inputs,
    doxyfile: undefined,
    options,
    optionsFor: () => options,
    mainPage,
    notes: [
      ...graphs.notes,
      ...(doxyfile === undefined
        ? []
        : [`The settings in ${doxyfile} were not used. To use them, name that file in place of the folder.`]),
    ],
  };
}
