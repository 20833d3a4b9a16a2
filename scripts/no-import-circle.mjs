// A rule for ESLint: no file imports itself by way of others. Unlike import-x/no-cycle, it counts imports of types.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import ts from "typescript";

/** The project's own files that `text` imports, each with the offset of its name. */
function importsIn(text, file) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ path: resolve(dirname(file), fileName.replace(/\.js$/, ".ts")), pos }));
}

/** A chain of imports from `file` to `goal`, if there is one that avoids `visited`. */
function wayTo(goal, file, visited) {
  if (file === goal) return [file];
  if (visited.has(file) || !existsSync(file)) return undefined;
  visited.add(file);
  for (const { path } of importsIn(readFileSync(file, "utf8"), file)) {
    const way = wayTo(goal, path, visited);
    if (way !== undefined) return [file, ...way];
  }
  return undefined;
}

export default {
  meta: { type: "problem", messages: { circle: "This import leads back here: {{way}}" } },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const visited = new Set();
      for (const { path, pos } of importsIn(sourceCode.text, filename)) {
        const way = wayTo(filename, path, visited)?.map((file) => basename(file));
        if (way !== undefined)
          report({ loc: sourceCode.getLocFromIndex(pos), messageId: "circle", data: { way: way.join(" -> ") } });
      }
    },
  }),
};
