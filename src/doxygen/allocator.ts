/** Doxygen asks for memory in small steps, and each new page stops it. With these, glibc takes large steps and large pages. */
const TUNABLES = "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216";

/** Variables that make Doxygen faster and change none of its output. Whoever sets GLIBC_TUNABLES, even to nothing, keeps that. */
export function allocatorVariables(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): Record<string, string> {
  return platform === "linux" && env.GLIBC_TUNABLES === undefined ? { GLIBC_TUNABLES: TUNABLES } : {};
}
