// The small files at the root of a workspace.
import type { Sources } from "../grader/exercises/cut.ts";
import { WORKSPACE_FILE, WORKSPACE_VERSION, type WorkspaceInfo } from "../grader/exercises/workspace.ts";
import { packageText } from "../shared/installation.ts";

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

export function scaffold(solved: number): Sources {
  const own = JSON.parse(packageText("package.json"));
  const ranges: Record<string, string> = { ...own.dependencies, ...own.devDependencies };
  const info: WorkspaceInfo = { version: WORKSPACE_VERSION, satladder: own.version, solved };
  const manifest = {
    name: "satladder-workspace",
    private: true,
    type: "module",
    engines: own.engines,
    scripts: {
      ...Object.fromEntries(COMMANDS.map((name) => [name, `node satladder.js ${name}`])),
      typecheck: "tsc",
    },
    dependencies: Object.fromEntries(INSTALLED.map((name) => [name, ranges[name].replace(/^[\^~]/, "")])),
  };
  return new Map([
    [WORKSPACE_FILE, json(info)],
    ["package.json", json(manifest)],
    ["tsconfig.json", json(TSCONFIG)],
    ["satladder.js", LAUNCHER],
    [".npmrc", "omit-lockfile-registry-resolved=true\nignore-scripts=true\nfund=false\n"],
    [".gitignore", "/node_modules\n/dist\n/out\n/.satladder\n/submission.zip\n"],
    // Searching the workspace should find the student's files, not the kit's texts of them.
    [
      ".vscode/settings.json",
      json({ "search.exclude": { kit: true, dist: true }, "files.readonlyInclude": { "kit/**": true } }),
    ],
  ]);
}
