// A suite is a folder of CNF files, a single file, or the name of a built-in one.
import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, posix, resolve } from "node:path";
import { UserError } from "../../../shared/errors.ts";
import { quoted } from "../../../shared/text.ts";
import type { Status } from "../generators/family.ts";
import { BUILT_IN_SUITES, writeBuiltInSuite } from "./built-in.ts";
import { type Expectation, readExpected } from "./expected.ts";

export interface Instance {
  /** The path within the suite, with forward slashes; unique there. */
  name: string;
  /** Absolute. */
  path: string;
  /** From the `family` column, else the sub-folder, else the suite's own name. */
  family: string;
  expected?: Status;
}

interface SuiteOptions {
  /** A built-in suite is written to a sub-folder of this. Otherwise its files last until the process ends. */
  workFolder?: string;
  onWarning?: (message: string) => void;
}

const COMPRESSED = /\.(gz|xz|bz2|lzma|zstd?)$/i;
const FORMULA = /\.(cnf|dimacs|xcnf)(\.txt)?(\.(gz|xz|bz2|lzma|zstd?))?$/i;
/** Notepad adds ".txt" to the name, and a spreadsheet may change the ending. */
const EXPECTED = /^expected\.(tsv|csv|txt|tsv\.txt)$/i;

/** Every file under the folder, in an order that no locale changes. Links are followed, but not in circles. */
function listFiles(folder: string, above: string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  const names = readdirSync(folder).filter((name) => !/^(\.|__MACOSX$|node_modules$)/.test(name));
  return names.sort().flatMap((name) => {
    if (!statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory()) return [name];
    return listFiles(join(folder, name), [...above, real]).map((inner) => `${name}/${inner}`);
  });
}

/** Ever looser spellings of a file's name, by which a row may mean it. */
function spellings(name: string): string[] {
  const exact = posix.normalize(name.replaceAll("\\", "/")).normalize("NFC");
  const unpacked = exact.normalize("NFKC").replace(COMPRESSED, "").toLowerCase();
  const alone = posix.basename(unpacked);
  return [exact, unpacked, alone, alone.replace(/^[0-9a-f]{32}-/, "").replace(FORMULA, "")];
}

/** The rows of one expected.tsv, by the file that each means. It speaks for its own folder and those below. */
function matchRows(
  folder: string,
  table: string,
  files: string[],
  options: SuiteOptions,
): Map<string, Expectation> {
  const prefix = table.slice(0, table.lastIndexOf("/") + 1);
  const named = new Map<string, string[]>();
  for (const file of files.filter((name) => name.startsWith(prefix))) {
    for (const [level, spelling] of spellings(file.slice(prefix.length)).entries()) {
      if (level > 0 && !FORMULA.test(file)) break;
      named.set(`${level} ${spelling}`, [...(named.get(`${level} ${spelling}`) ?? []), file]);
    }
  }
  const rows = new Map<string, Expectation>();
  for (const row of readExpected(join(folder, table), options.onWarning)) {
    const place = `${join(folder, table)}, line ${row.line}`;
    // A row that names a folder must not be taken for a file of the same name in another folder.
    const tried = spellings(row.file).slice(0, spellings(row.file)[0].includes("/") ? 2 : undefined);
    const found = tried.map((spelling, level) => named.get(`${level} ${spelling}`)).find(Boolean);
    if (found === undefined) {
      options.onWarning?.(`${place}: the suite has no file ${quoted(row.file, 100)}; the row is ignored`);
      continue;
    }
    if (found.length > 1)
      throw new UserError(`${place}: this could mean ${found.join(" or ")}; give the whole name`);
    const earlier = rows.get(found[0]);
    if (earlier !== undefined && earlier.status !== row.status) {
      throw new UserError(
        `${place}: line ${earlier.line} gives ${found[0]} another status; remove one of them`,
      );
    }
    rows.set(found[0], row);
  }
  return rows;
}

function loadFolder(folder: string, files: string[], options: SuiteOptions): Instance[] {
  const tables = files.filter((name) => EXPECTED.test(posix.basename(name)));
  // Where two tables name a file, the one nearer to it wins; in one folder, expected.tsv does.
  const rank = (name: string): number => 2 * name.split("/").length + Number(name.endsWith(".tsv"));
  tables.sort((first, second) => rank(first) - rank(second));
  const rows = new Map(tables.flatMap((table) => [...matchRows(folder, table, files, options)]));
  const instances: Instance[] = [];
  for (const name of files.filter((file) => FORMULA.test(file) || rows.has(file))) {
    const { status, family } = rows.get(name) ?? {};
    const path = resolve(folder, name);
    if (status === "ERROR")
      options.onWarning?.(`${join(folder, name)} is left out: its expected status is ERROR`);
    else {
      const home = name.includes("/") ? posix.dirname(name) : basename(resolve(folder));
      instances.push({ name, path, family: family ?? home, ...(status && { expected: status }) });
    }
  }
  const others = files.filter((name) => !FORMULA.test(name) && !rows.has(name) && !tables.includes(name));
  if (others.length > 0 && instances.length > 0) {
    const rule = "their names do not end in .cnf, and expected.tsv does not list them";
    options.onWarning?.(`${folder}: these files are passed over, because ${rule}: ${others.join(", ")}`);
  }
  return instances;
}

/** One file is a suite too, and keeps what the expected.tsv beside it says. */
function loadFile(path: string): Instance {
  const [folder, name] = [dirname(resolve(path)), basename(path)];
  const listed = loadFolder(folder, readdirSync(folder), {}).find((instance) => instance.name === name);
  return listed ?? { name, path: resolve(path), family: basename(folder) };
}

/** An empty folder that lasts until the process ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "satladder-suite-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function loadFromDisk(path: string, options: SuiteOptions): Instance[] {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory() ? loadFolder(path, listFiles(path), options) : [loadFile(path)];
}

/** Whether these suites are just the built-in `climb`, which has a time limit and a report of its own. */
export function isClimb(suites: string[]): boolean {
  return suites.length === 1 && suites[0] === "climb" && loadFromDisk("climb", {}).length === 0;
}

/** The instances, sorted by name. A folder that holds formulas wins over a built-in suite of the same name. */
export function loadSuite(suite: string, options: SuiteOptions = {}): Instance[] {
  const instances = loadFromDisk(suite, options);
  if (instances.length > 0) return instances;
  if (Object.hasOwn(BUILT_IN_SUITES, suite)) {
    const folder = join(options.workFolder ?? temporaryFolder(), suite);
    return loadFolder(folder, writeBuiltInSuite(suite, folder), options);
  }
  if (existsSync(suite))
    throw new UserError(
      `${suite}: this folder has no formulas; their names must end in .cnf, or .cnf.gz, .xz, .bz2, .lzma or .zst`,
    );
  throw new UserError(
    `${suite}: no such folder; the built-in suites are ${Object.keys(BUILT_IN_SUITES).join(", ")}`,
  );
}
