import { expect, test } from "vitest";
import { allocatorVariables } from "../../src/doxygen/allocator.js";

test("Doxygen's allocator is tuned on Linux alone, and never against the user's own setting", () => {
  expect(allocatorVariables("linux", {})).toEqual({
    GLIBC_TUNABLES: expect.stringContaining("glibc.malloc.hugetlb=1"),
  });
  expect(allocatorVariables("linux", { GLIBC_TUNABLES: "" })).toEqual({});
  expect(allocatorVariables("win32", {})).toEqual({});
});
