import { defineConfig } from "vitest/config";

// The timeouts only catch hangs: no test asserts on speed.
const common = { testTimeout: 120_000, hookTimeout: 120_000 };
const ignored = ["**/node_modules/**", "dist/**", "out/**", "**/fixtures/**"];

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { ...common, name: "quick", exclude: [...ignored, "**/*.slow.test.ts"] } },
      {
        test: {
          ...common,
          name: "slow",
          include: ["**/*.slow.test.ts"],
          exclude: ignored,
          testTimeout: 900_000,
        },
      },
    ],
  },
});
