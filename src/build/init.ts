import { lstatSync } from "node:fs";
import { resolve } from "node:path";
import { FileError } from "../source/diagnostics.js";
import { readBytes } from "../source/source.js";
import { writeOutput } from "../source/write-file.js";
import { packageFile } from "./assets.js";

/** Writes a short Doxyfile into `folder`, unless one is there. Returns its absolute path. */
export function init(folder = "."): string {
  const path = resolve(folder, "Doxyfile");
  if (isTaken(path)) throw new FileError(path, "it exists already, and is left as it is");
  writeOutput(path, readBytes(packageFile("Doxyfile.example")));
  return path;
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
