import { posix, win32 } from "node:path";

/** Where the filter keeps its results. Undefined when the user has turned that off, or has no folder of their own. */
export function cacheFolder(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string | undefined {
  const path = platform === "win32" ? win32 : posix;
  const below = (root: string | undefined, ...parts: string[]): string | undefined =>
    root !== undefined && path.isAbsolute(root) ? path.join(root, ...parts, "fb2c") : undefined;
  if (env.FB2C_CACHE) return env.FB2C_CACHE === "off" ? undefined : env.FB2C_CACHE;
  if (platform === "win32") return below(env.LOCALAPPDATA);
  return below(env.XDG_CACHE_HOME) ?? below(env.HOME, platform === "darwin" ? "Library/Caches" : ".cache");
}
