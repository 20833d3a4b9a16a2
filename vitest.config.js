import { defineConfig } from "vitest/config";

const rules = {
  // Generous, because many tests run Doxygen. No test asserts a time.
  testTimeout: 180_000,
  hookTimeout: 300_000,
  // A test that reaches no `expect`, such as a loop over nothing, fails.
  expect: { requireAssertions: true },
};

// The tests must not fill the cache of whoever runs them.
process.env.FB2C_CACHE = "off";

export default defineConfig({
  test: {
    // A golden file that is missing fails its test. Only `npm run golden` writes one.
    update: "none",
    projects: [
      {
        test: {
          name: "main",
          include: ["test/**/*.test.ts"],
          exclude: ["test/pages/**", "test/windows/**"],
          ...rules,
        },
      },
      { test: { name: "pages", include: ["test/pages/**/*.test.ts"], ...rules } },
      { test: { name: "windows", include: ["test/windows/*.test.ts"], ...rules } },
    ],
  },
});
