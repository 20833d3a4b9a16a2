import { defineConfig } from "vitest/config";

// Generous, because many tests run Doxygen. No test asserts a time.
const timeouts = { testTimeout: 180_000, hookTimeout: 300_000 };

// The tests must not fill the cache of whoever runs them.
process.env.FB2C_CACHE = "off";

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "main",
          include: ["test/**/*.test.ts"],
          exclude: ["test/pages/**", "test/windows/**"],
          ...timeouts,
        },
      },
      { test: { name: "pages", include: ["test/pages/**/*.test.ts"], ...timeouts } },
      { test: { name: "windows", include: ["test/windows/*.test.ts"], ...timeouts } },
    ],
  },
});
