import { basename } from "node:path";
import { searchFiles } from "../doxygen/file-search.js";
import type { Values } from "../doxygen/doxyfile.js";
import { exampleFiles, withFreeBasic } from "../doxygen/inputs.js";
import { hasGraphviz, noGraphsNote, type ProgramOptions } from "../doxygen/program.js";
import { withLines } from "../doxygen/read-settings.js";
import type { Settings } from "../doxygen/settings.js";
import { FileError } from "../source/diagnostics.js";
import { searchFolder } from "../translate/project/search.js";
import { describeSkipped } from "../translate/project/skipped.js";
import { commonDefaults, projectDefaults } from "./defaults.js";
import type { TranslationOptions } from "./doxyfile-options.js";
import { chooseFiles, PICTURE } from "./folder-files.js";
import { mainPageOf } from "./main-page.js";
import type { Plan } from "./plan.js";

/** What the user has said of a build that starts from the defaults. */
export interface Wishes {
  /** Those of an empty Doxyfile in the project's folder. */
  readonly blank: Settings;
  /** The lines of a Doxyfile that go over the defaults. */
  readonly lines: string;
  readonly doxyfile: string | undefined;
  readonly options: TranslationOptions;
}

/** The plan for a folder, or for a Doxyfile that starts from a folder's defaults. */
export async function planFolder(
  { blank, lines, doxyfile, ...wishes }: Wishes,
  program: ProgramOptions,
): Promise<Plan> {
  const { folder } = blank;
  const options = { ...wishes.options, defaults: true, plainComments: wishes.options.plainComments ?? true };
  const common = blank.with(commonDefaults());
  // The user's lines choose the files, and some defaults follow from those. So the lines are applied twice.
  const [wished, hasDot] = await Promise.all([withLines(common, lines, program), hasGraphviz()]);
  const { files, inputs } = chooseFiles(searchFolder(folder, options), wished, options);
  const { sources, others } = files;
  if (sources.length === 0) {
    const reasons = describeSkipped(files.skipped, folder).join(" ") || "--extension names other FreeBASIC files";
    throw new FileError(folder, `holds no .bas or .bi file${lines && " that the settings select"}; ${reasons}`);
  }
  const mainPage = mainPageOf(folder, files, options.encoding, wished.paths("USE_MDFILE_AS_MAINPAGE")[0]);
  const facts = { name: mainPage.projectName, sources, hasGraphviz: hasDot };
  const settings = await withLines(common.with(projectDefaults(facts)), lines, program);
  const allInputs = [...new Set([...inputs, ...others.filter((path) => path === mainPage.path)])];
  const pictures = searchFiles(settings, { roots: settings.list("IMAGE_PATH"), patterns: ["*"], recursive: true });
  const unused = doxyfile === undefined ? others.find((path) => basename(path) === "Doxyfile") : undefined;
  return {
    settings: withFreeBasic(settings, options.extensions).with({
      INPUT: allInputs,
      USE_MDFILE_AS_MAINPAGE: mainPage.forDoxygen ?? "",
      IMAGE_PATH: [...new Set([...others.filter((path) => PICTURE.test(path)), ...pictures])],
      ...examplesFor(settings, [...sources, ...others]),
    }),
    files,
    inputs: allInputs,
    doxyfile,
    options,
    optionsFor: () => options,
    mainPage,
    notes: [
      ...(hasDot || /^\s*HAVE_DOT\b/m.test(lines) ? [] : [noGraphsNote()]),
      ...(unused === undefined
        ? []
        : [`The settings in ${unused} were not used. To use them, name that file in place of the folder.`]),
    ],
  };
}

/** Doxygen aborts when its search enters a folder such as `a:b`. Where there is one, it gets the list of the examples. */
function examplesFor(settings: Settings, files: readonly string[]): Values {
  const folders = settings.paths("EXAMPLE_PATH");
  const hasColon = (path: string): boolean => process.platform !== "win32" && /:.*\//.test(path);
  if (!files.some(hasColon)) return { EXAMPLE_PATH: folders };
  return {
    RECURSIVE: false,
    EXAMPLE_PATH: [...folders, ...exampleFiles(settings)].filter((path) => !hasColon(`${path}/`)),
  };
}
