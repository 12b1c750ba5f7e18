import { defineConfig } from "vitest/config";

// The timeouts only catch hangs: no test asserts on speed.
const common = { css: true, testTimeout: 120_000, hookTimeout: 120_000 };
const ignored = ["**/node_modules/**", "dist/**", "out/**", "**/fixtures/**"];

/** Vite has no imports `with { type: "text" }`, but `?raw` means the same to it. */
const textImports = {
  name: "text imports",
  enforce: "pre" as const,
  transform: (code: string): string => code.replace(/" with \{ type: "text" \};$/gm, '?raw";'),
};

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        plugins: [textImports],
        test: { ...common, name: "quick", exclude: [...ignored, "**/*.slow.test.ts"] },
      },
      {
        plugins: [textImports],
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
