// Installs and builds whatever is missing or stale. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCES = [
  "index.ts",
  "solver.ts",
  "package.json",
  "cli",
  "grader",
  "handout",
  "lab",
  "library",
  "scripts",
  "shared",
  "stages",
];

/** @param {string} path @returns {number} */
function lastChange(path) {
  if (!existsSync(path)) return 0;
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

/** @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", process.stderr, "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
}

// pnpm leaves the second, and npm cannot work in a folder that pnpm has filled.
const installed = Math.max(
  ...[".package-lock.json", ".modules.yaml"].map((name) => lastChange(join("node_modules", name))),
);
if (installed < lastChange("package-lock.json")) {
  run("npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund");
}
if (lastChange("dist/satladder.cjs") < Math.max(...SOURCES.map(lastChange))) run("npm run --silent build");
