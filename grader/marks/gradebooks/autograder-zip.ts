// A Gradescope autograder, ready to upload. It carries this package, the assignment, its instances and a secret seed.
import { randomBytes } from "node:crypto";
import { createWriteStream, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { stringify } from "yaml";
import { ZipFile } from "yazl";
import { UserError } from "../../../shared/errors.ts";
import { packagePath } from "../../../shared/installation.ts";
import { shellQuoted } from "../../../shared/text.ts";
import { readStageAssignment } from "../../exercises/assignment.ts";
import { YamlFile } from "../../exercises/yaml-file.ts";
import { loadSuite } from "../../instances/suites/load.ts";
import { temporaryBeside } from "../../jobs/files.ts";
import { counted, formatBytes } from "../../pages/numbers.ts";
import { filesUnder } from "../../submissions/entries.ts";
import { readAssignment } from "../assignment.ts";
import type { Contest } from "../contest-file.ts";
import { readSecretFile } from "../secret.ts";
import { GRADER_FAILED } from "./gradescope.ts";
import runScript from "./gradescope-run.sh" with { type: "text" };
import setupScript from "./gradescope-setup.sh" with { type: "text" };

export interface AutograderOptions {
  /** As for `grade`. */
  assignment?: string;
  suite?: string[];
  hiddenSuite?: string[];
  timeout?: number;
  memory?: number;
  /** Without one, the zip gets $SATLADDER_SECRET or a new random secret. */
  secretFile?: string;
  points?: number;
  /** Ubuntu packages that submissions need. A contest's default is C, C++, Java and Python. */
  packages?: string[];
  warn(message: string): void;
}

/** By path in the zip: the text, or the file to copy. */
type Contents = Map<string, string | { from: string }>;

const CONTEST_PACKAGES = ["build-essential", "cmake", "default-jdk-headless", "python3"];
const PACKAGE_FOLDERS = [
  "assignments",
  "cli",
  "dist",
  "grader",
  "handout",
  "lab",
  "library",
  "shared",
  "stages",
];
const PACKAGE_FILES = ["package.json", "package-lock.json", "tsconfig.json", "LICENSE"];
const NOT_NEEDED = /\.test\.ts$|(^|\/)fixtures\/|^dist\/types\//;
/** Gradescope's default container, and the longest time that it can be given. */
const GRADESCOPE = { minutes: 10, mostMinutes: 40, memoryBytes: 768 * 2 ** 20 };

export async function writeAutograderZip(file: string, options: AutograderOptions): Promise<void> {
  const { assignment, suite: suites, hiddenSuite: hiddenSuites, timeout, memory, secretFile } = options;
  if (!file.toLowerCase().endsWith(".zip"))
    throw new UserError(`${file}: the autograder's name must end in .zip`);
  if (assignment === undefined && suites === undefined && hiddenSuites === undefined) {
    throw new UserError("say what the autograder grades, with --assignment FILE or --suite DIR");
  }
  const graded = { assignment, suites, hiddenSuites, timeout, memory };
  const { ladderFile, contest } = readAssignment({ ...graded, paths: ["submission"], out: "" });
  const packages = options.packages ?? (ladderFile === undefined ? CONTEST_PACKAGES : []);
  const odd = packages.find((name) => !/^[a-z\d][a-z\d+.-]*$/.test(name));
  if (odd !== undefined) throw new UserError(`--packages: "${odd}" is not the name of an Ubuntu package`);
  const secret = secretFile === undefined ? process.env.SATLADDER_SECRET?.trim() : readSecretFile(secretFile);

  await writeZip(
    file,
    new Map([
      ["setup.sh", withVariables(setupScript, { NODE_RELEASE: process.version, PACKAGES: packages })],
      ["run_autograder", withVariables(runScript, { POINTS: String(options.points ?? ""), GRADER_FAILED })],
      ["assignment/secret", `${secret || randomBytes(16).toString("hex")}\n`],
      ...(ladderFile === undefined ? contestContents(contest, options) : ladderContents(ladderFile)),
      ...packageContents(),
    ]),
  );
}

/** The script, with these variables set right after its #! line. */
function withVariables(script: string, variables: Record<string, string | string[]>): string {
  const settings = Object.entries(variables).map(([name, value]) =>
    Array.isArray(value) ? `${name}=(${value.map(shellQuoted).join(" ")})` : `${name}=${shellQuoted(value)}`,
  );
  return script
    .split("\n")
    .toSpliced(1, 0, ...settings)
    .join("\n");
}

function packageContents(): Contents {
  const inFolders = PACKAGE_FOLDERS.filter((folder) => existsSync(packagePath(folder))).flatMap((folder) =>
    filesUnder(packagePath(folder)).map((path) => `${folder}/${path}`),
  );
  const paths = [...PACKAGE_FILES, ...inFolders].filter(
    (path) => existsSync(packagePath(path)) && !NOT_NEEDED.test(path),
  );
  return new Map(paths.map((path) => [`satladder/${path}`, { from: packagePath(path) }]));
}

/** The instructor's settings, with the formulas that they name moved inside the zip. */
function ladderContents(file: YamlFile): Contents {
  // Its mistakes are to show now, and not when the first student submits.
  readStageAssignment(file);
  const contents: Contents = new Map();
  // Through JSON, so that an entry which YAML's aliases use twice becomes two.
  const settings = JSON.parse(JSON.stringify(file.value)) as { suites?: Record<string, { file?: string }[]> };
  for (const entry of Object.values(settings.suites ?? {}).flat()) {
    if (entry.file === undefined) continue;
    const from = resolve(dirname(file.path), entry.file);
    entry.file = `formula-${contents.size + 1}.cnf`;
    contents.set(`assignment/${entry.file}`, { from });
  }
  return contents.set("assignment/assignment.yaml", stringify(settings));
}

/** The instructor's settings, with the suites moved inside the zip. */
function contestContents(contest: Contest, { assignment, warn }: AutograderOptions): Contents {
  const contents: Contents = new Map();
  const loaded = contest.suites.map(({ path }) => loadSuite(path, { onWarning: warn }));
  for (const [index, instances] of loaded.entries()) {
    const folder = `assignment/suite-${index + 1}`;
    for (const { name, path } of instances) contents.set(`${folder}/${name}`, { from: path });
    const rows = instances.map(({ name, expected }) => `${name}\t${expected ?? "UNKNOWN"}\n`);
    contents.set(`${folder}/expected.tsv`, `file\tstatus\n${rows.join("")}`);
  }
  const given = assignment === undefined ? { version: 1, kind: "contest" } : new YamlFile(assignment).value;
  const { toolchains, limits, ...kept } = given as { toolchains?: unknown; limits?: object };
  const { cpuSeconds, wallSeconds, memoryBytes } = contest.limits;
  const suites = contest.suites.map(({ hidden }, index) => ({ path: `suite-${index + 1}`, hidden }));
  contents.set(
    "assignment/assignment.yaml",
    stringify({
      ...kept,
      limits: { ...limits, cpuSeconds, wallSeconds, memoryMiB: memoryBytes / 2 ** 20 },
      suites,
    }),
  );

  const instances = loaded.flat();
  const open = instances.filter(({ expected }) => expected === undefined).length;
  const minutes = Math.ceil((instances.length * wallSeconds) / 60);
  if (contest.toolchains.length > 0)
    warn(
      "the assignment's toolchains, and so its offline caches, are not packed; install what is needed with --packages",
    );
  if (open > 0)
    warn(
      `expected.tsv gives no status for ${counted(open, "instance")}, which may be solved anew for each submission`,
    );
  if (minutes >= GRADESCOPE.minutes) {
    const cure =
      minutes >= GRADESCOPE.mostMinutes
        ? "use fewer instances or a shorter --timeout"
        : "raise the timeout in its settings";
    warn(
      `a slow submission may take ${minutes} minutes, and Gradescope gives 0 when its own timeout strikes; ${cure}`,
    );
  }
  if (memoryBytes > GRADESCOPE.memoryBytes / 2) {
    warn(
      `a run may use ${formatBytes(memoryBytes)}; in Gradescope's settings choose a container with more than that, or lower --memory`,
    );
  }
  return contents;
}

async function writeZip(file: string, contents: Contents): Promise<void> {
  mkdirSync(dirname(file), { recursive: true });
  const temporary = temporaryBeside(file);
  // It holds the solutions and the secret seed.
  const output = createWriteStream(temporary, { mode: 0o600 });
  const zip = new ZipFile();
  zip.on("error", (error: Error) => output.destroy(error));
  try {
    const written = pipeline(zip.outputStream, output);
    for (const [path, content] of contents) {
      const mode = path.includes("/") ? 0o100644 : 0o100755;
      if (typeof content === "string") zip.addBuffer(Buffer.from(content), path, { mode });
      else zip.addFile(content.from, path, { mode });
    }
    zip.end();
    await written;
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
