// What docs from the defaults need to be put on the web, and to stay out of the repository.
import { basename, join, relative, resolve } from "node:path";
import type { OutputStep } from "../doxygen/output.js";
import { withSlashes } from "../doxygen/patterns.js";
import { OUTPUT_FOLDER } from "../translate/project/search.js";
import { TAG_FILE } from "./defaults.js";
import type { Plan } from "./plan.js";
import { contentAt } from "./publishing/manifest.js";

const GITIGNORE = "# Written by fb2c. To commit these docs, empty this file.\n*\n";

/** <path>/home/ann/pond/src/</path>, which older versions of Doxygen write into a tag file. */
const ABSOLUTE_PATH = /(?<=<path>)(?:\/|[A-Za-z]:\/)[^<]*/g;

export function hostingStep({ settings, options }: Plan): OutputStep {
  if (!options.defaults) return {};
  const html = settings.outputFolder("html");
  const top = resolve(settings.folder, settings.string("OUTPUT_DIRECTORY"));
  const tagFile = html === undefined ? undefined : join(html, TAG_FILE);
  const inXml = settings.folder.replaceAll("&", "&amp;").replaceAll("'", "&apos;");
  const below = (path: string): string => withSlashes(relative(inXml, path)).replace(/.$/, "$&/");
  return {
    edit: (file, text) => (file === tagFile ? text.replace(ABSOLUTE_PATH, below) : text),
    *additions() {
      // GitHub Pages would leave out the pages whose names start with `_`.
      if (html !== undefined) yield [join(html, ".nojekyll"), ""];
      // A folder that the user has chosen may be meant for git.
      const gitignore = join(top, ".gitignore");
      const isOurs = (contentAt(gitignore)?.toString() ?? GITIGNORE) === GITIGNORE;
      if (basename(top) === OUTPUT_FOLDER && isOurs) yield [gitignore, GITIGNORE];
    },
  };
}
