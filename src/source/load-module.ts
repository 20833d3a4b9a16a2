import { createRequire } from "node:module";

/** Loads a package or a part of Node when it is needed, and so not at the filter's start. The bundles have their own version of this. */
export function loadModule(name: string): unknown {
  return createRequire(import.meta.url)(name);
}
