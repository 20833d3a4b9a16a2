import { lstatSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { itemsOf, quoteItem, type Values } from "../doxygen/doxyfile.js";
import { withSlashes } from "../doxygen/patterns.js";
import { FileError } from "../source/diagnostics.js";
import { statusOf } from "../source/find-files.js";
import { writeOutput } from "../source/write-file.js";
import { PAGE, searchFolder } from "../translate/project/search.js";
import { PORTABLE_DEFAULTS, TAG_FILE } from "./defaults.js";
import { PICTURE } from "./folder-files.js";
import { mainPageOf } from "./main-page.js";

/** Writes a short Doxyfile into `folder`, unless one is there. Returns its absolute path. */
export function init(folder = "."): string {
  const path = resolve(folder, "Doxyfile");
  if (isTaken(path)) throw new FileError(path, "it exists already, and is left as it is");
  writeOutput(path, doxyfileFor(resolve(folder)));
  return path;
}

/** It is committed and used on other machines, so all its paths are relative. */
function doxyfileFor(folder: string): string {
  const found = statusOf(folder)?.isDirectory() ? searchFolder(folder, {}) : { sources: [], others: [], skipped: [] };
  const { projectName, path } = mainPageOf(folder, found, undefined);
  const readme = found.others.filter((other) => other === path && PAGE.test(other));
  // IMAGE_PATH is searched with its subfolders, so the project's own folder would bring in the docs.
  const pictures = found.others.filter((other) => PICTURE.test(other)).map((other) => topOf(relative(folder, other)));
  const { INPUT_FILTER, GENERATE_LATEX, ...rest } = PORTABLE_DEFAULTS;
  const forDoxygen = {
    ...rest,
    USE_MDFILE_AS_MAINPAGE: readme.map((page) => withSlashes(relative(folder, page))),
    IMAGE_PATH: [...new Set(pictures)],
  };
  return `# Settings for "fb2c build". "doxygen -g -" explains every setting, and any of them can be added.

${linesOf({ PROJECT_NAME: projectName, PROJECT_NUMBER: "", PROJECT_BRIEF: "", PROJECT_LOGO: "" })}

# For a PDF say YES, and run "make" in ${rest.OUTPUT_DIRECTORY}/latex after the build.
${linesOf({ GENERATE_LATEX })}

# To link to another library's docs: TAGFILES = other/${TAG_FILE}=https://example.org/other
${linesOf({ TAGFILES: "" })}

# --defaults starts from the settings that a folder is built with. Add other options of "fb2c build" after it,
# as in "${INPUT_FILTER} --exclude tests -I inc".
${linesOf({ INPUT_FILTER })}

# The rest repeats the defaults for those who run "doxygen" and then "fb2c repair".
# For graphs they install Graphviz, and add HAVE_DOT = YES.
${linesOf({ ...forDoxygen, DOT_CLEANUP: false })}
`;
}

function topOf(path: string): string {
  return path.split(sep)[0] as string;
}

function linesOf(values: Values): string {
  const lines = Object.entries(values).map(([name, value]) =>
    [name.padEnd(22), "=", ...itemsOf(value).map(quoteItem)].join(" "),
  );
  return lines.join("\n");
}

/** A link to a file that is gone takes the name too. */
function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}
