import { createRequire } from "node:module";

/** Loads a package when it is needed, and so not at the filter's start. It stays outside the bundles. */
export function loadModule(name: string): unknown {
  return createRequire(import.meta.url)(name);
}
