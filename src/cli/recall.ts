// The entry of dist/recall.cjs: the little that bin/fb2c.cjs needs before it loads a larger bundle.
export { plainCallOf } from "./plain-call.js";
export { cache, replay } from "./result-cache.js";
