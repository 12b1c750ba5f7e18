// The small files at the root of a workspace.

import type { Sources } from "../grader/exercises/cut.ts";
import {
  OPEN_WORKSPACE_VERSION,
  WORKSPACE_FILE,
  WORKSPACE_VERSION,
  type WorkspaceInfo,
} from "../grader/exercises/workspace.ts";
import { packageText, packageVersion } from "../shared/installation.ts";
import { LANGUAGES, type Language } from "./languages.ts";

const INSTALLED = ["@types/node", "esbuild", "typescript"];
const COMMANDS = ["check", "solve", "verify", "generate", "compare", "explain", "referee", "pack"];

// Plain enough for an old Node.js to get as far as the message.
const LAUNCHER = `// Run this as \`node satladder COMMAND\`; \`node satladder --help\` lists the commands.
if (Number(process.versions.node.split(".")[0]) >= 20) import("./kit/dist/satladder.cjs");
else {
  console.error("satladder: this needs Node.js 20 or later, and you have " + process.version);
  process.exitCode = 1;
}
`;

const TSCONFIG = {
  compilerOptions: {
    target: "ES2023",
    lib: ["ES2023", "DOM"],
    module: "NodeNext",
    types: ["node"],
    strict: true,
    useDefineForClassFields: false,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ["shared", "stages", "kit/packages.d.ts"],
};

function json(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function scriptsFor(commands: string[]): Record<string, string> {
  return Object.fromEntries(commands.map((name) => [name, `node satladder.js ${name}`]));
}

/** With the empty solver and its given code. */
export function openScaffold(language: Language): Sources {
  const { files, ...commands } = LANGUAGES[language];
  const info = { version: OPEN_WORKSPACE_VERSION, kind: "open", satladder: packageVersion(), ...commands };
  // A line for each field, since students edit this file.
  const fields = Object.entries(info).map(
    ([name, value]) => `  "${name}": ${JSON.stringify(value).replaceAll('","', '", "')}`,
  );
  return new Map([
    [WORKSPACE_FILE, `{\n${fields.join(",\n")}\n}\n`],
    ["package.json", json({ name: "satladder-workspace", private: true, scripts: scriptsFor(COMMANDS) })],
    ["satladder.js", LAUNCHER],
    [".gitignore", "/build\n/out\n/.satladder\n/submission.zip\n__pycache__\n"],
    ...files.map((name): [string, string] => [name, packageText(`handout/starters/${language}/${name}`)]),
  ]);
}

export function scaffold(solved: number): Sources {
  const own = JSON.parse(packageText("package.json"));
  const ranges: Record<string, string> = { ...own.dependencies, ...own.devDependencies };
  const info: WorkspaceInfo = { version: WORKSPACE_VERSION, satladder: own.version, solved };
  const manifest = {
    name: "satladder-workspace",
    private: true,
    type: "module",
    engines: own.engines,
    scripts: { ...scriptsFor([...COMMANDS, "playground"]), typecheck: "tsc" },
    dependencies: Object.fromEntries(INSTALLED.map((name) => [name, ranges[name].replace(/^[\^~]/, "")])),
  };
  return new Map([
    [WORKSPACE_FILE, json(info)],
    ["package.json", json(manifest)],
    ["tsconfig.json", json(TSCONFIG)],
    ["satladder.js", LAUNCHER],
    [".npmrc", "omit-lockfile-registry-resolved=true\nignore-scripts=true\nfund=false\n"],
    // pnpm fails unless it is told what to do with each install script.
    ["pnpm-workspace.yaml", "allowBuilds:\n  esbuild: false\n"],
    [".gitignore", "/node_modules\n/dist\n/out\n/.satladder\n/submission.zip\n"],
    // Searching the workspace should find the student's files, not the kit's texts of them.
    [
      ".vscode/settings.json",
      json({ "search.exclude": { kit: true, dist: true }, "files.readonlyInclude": { "kit/**": true } }),
    ],
  ]);
}
