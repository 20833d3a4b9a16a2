import { win32 } from "node:path";
import { statusOf } from "./find-files.js";

/**
 * What to start for a program's name. Windows looks in the current folder first, where a project may have a `doxygen.bat`
 * of its own. So there this gives the whole path, from the PATH alone, and a path that leads nowhere if it has none.
 */
export function programPath(name: string): string {
  if (process.platform !== "win32" || /[\\/]/.test(name)) return name;
  const folders = (process.env.PATH ?? "").split(";").map((folder) => folder.replaceAll('"', ""));
  const endings = win32.extname(name) === "" ? [".exe", ".com", ".cmd", ".bat"] : [""];
  const paths = folders
    .filter((folder) => win32.isAbsolute(folder))
    .flatMap((folder) => endings.map((end) => win32.join(folder, name + end)));
  return paths.find((path) => statusOf(path)?.isFile()) ?? win32.join(process.execPath, `${name}.exe`);
}
