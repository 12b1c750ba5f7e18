import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { packagePath } from "../shared/installation.ts";

/**
 * The exports of some source files, bundled as the build does it. Vitest turns every use of an import into a call,
 * which makes a solver many times slower, so tests that search for long load it this way.
 */
export function bundled(...paths: string[]) {
  // Not in dist, which other tests hash and copy meanwhile.
  const outfile = packagePath("out", `test-${crypto.randomUUID()}.cjs`);
  buildSync({
    stdin: {
      contents: paths.map((path) => `export * from "./${path}";`).join("\n"),
      resolveDir: packagePath(),
    },
    outfile,
    bundle: true,
    minifySyntax: true,
    platform: "node",
    packages: "external",
    define: { "import.meta.url": "__filename" },
  });
  try {
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(outfile);
  }
}
