import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { INSTANCES, needInstances, scratchFolder } from "../../../test/support.ts";
import { FAMILIES } from "../generators/families.ts";
import { loadSuite } from "./load.ts";

const HASHED = `${"0a".repeat(16)}-jobs.cnf.xz`;
const TABLE = "file\tstatus\na b.cnf\tSAT\né.cnf\tUNSAT\n";

function suiteOf(files) {
  const folder = join(scratchFolder(), "mine");
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const summary = (instances) => instances.map(({ name, family, expected }) => `${name} ${family} ${expected}`);

test.for([
  ["plain", TABLE],
  ["Excel's Unicode text", Buffer.from(`\ufeff${TABLE.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["a legacy code page with CR", Buffer.from(TABLE.replaceAll("\n", "\r"), "latin1")],
  [
    "semicolons, a title and empty rows",
    '\ufeffsep=;\nExpected status of each file;\n;\nFile;Status\n"a b.cnf";sat\n;\né.cnf; Unsatisfiable \n',
  ],
  ["commas and other columns", 'note,STATUS,file\n"x, y",SAT,a b.cnf\n5" disk,UNSAT,e\u0301.cnf\n'],
  ["spaces for tabs", TABLE.replaceAll("\t", "    ")],
  ["rows lined up by hand", "file\tstatus\na b.cnf   SAT\né.cnf\t\tUNSAT\n"],
  ["a no-break space in a name", TABLE.replace("a b", "a\u00a0b")],
  ["no header", TABLE.slice(12)],
  ["Windows paths", TABLE.replace("a b.cnf", ".\\A B.CNF")],
])("reads expected.tsv: %s", ([form, table]) => {
  const folder = suiteOf({ "a b.cnf": "", "é.cnf": "", "expected.tsv": table });
  const warnings = [];
  const instances = loadSuite(folder, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(form.includes("legacy") ? [expect.stringContaining("read as Windows-1252")] : []);
  expect(summary(instances)).toEqual(["a b.cnf mine SAT", "é.cnf mine UNSAT"]);
  expect(instances[0].path).toBe(join(folder, "a b.cnf"));
});

test("finds families, compressed files and nested tables, and names what it passes over", () => {
  const warnings = [];
  const folder = suiteOf({
    [HASHED]: "",
    "README.md": "",
    "._x.cnf": "",
    "bad.cnf": "",
    "no-ending": "",
    "deep/x.cnf": "",
    "deep/y.cnf.gz": "",
    "deep/z.cnf.lzma": "",
    "deep/z.cnf.zst": "",
    "deep/expected.tsv": "file\tstatus\ny.cnf\tSAT\n",
    "expected.tsv":
      "file\tstatus\tfamily\njobs.cnf\tUNSAT\tpcmax\nbad.cnf\tERROR\nno-ending\t\ngone/x.cnf\tSAT\n",
  });
  expect(summary(loadSuite(folder, { onWarning: (message) => warnings.push(message) }))).toEqual([
    `${HASHED} pcmax UNSAT`,
    "deep/x.cnf deep undefined",
    "deep/y.cnf.gz deep SAT",
    "deep/z.cnf.lzma deep undefined",
    "deep/z.cnf.zst deep undefined",
    "no-ending mine undefined",
  ]);
  expect(warnings).toEqual([
    expect.stringContaining("line 5: the suite has no file"),
    expect.stringContaining("bad.cnf is left out"),
    expect.stringMatching(/passed over.*: README.md$/),
  ]);
  expect(summary(loadSuite(join(folder, HASHED)))).toEqual([`${HASHED} pcmax UNSAT`]);
});

test.for([
  ["file\tstatus\na/x.cnf\tyes\n", 'line 2: the status is "yes"'],
  ["file\tstatus\na/x.cnf\tSAT\na/x.cnf\tUNSAT\n", "line 3: line 2 gives"],
  ["file\tstatus\nx.cnf\tSAT\n", "a/x.cnf or b/x.cnf"],
  ["nothing\tuseful\n", "no header"],
])("refuses the table %j", ([table, message]) => {
  expect(() => loadSuite(suiteOf({ "a/x.cnf": "", "b/x.cnf": "", "expected.tsv": table }))).toThrow(message);
});

test("says what is wrong with a suite that is missing or empty", () => {
  expect(() => loadSuite("no-such-suite")).toThrow("ladder, bench");
  expect(() => loadSuite(scratchFolder())).toThrow("has no formulas");
});

test("the ladder suite has every family and both statuses, and its files give no status away", () => {
  const instances = loadSuite("ladder", { workFolder: scratchFolder() });
  expect(new Set(instances.map(({ family }) => family))).toEqual(new Set(Object.keys(FAMILIES)));
  expect(new Set(instances.map(({ expected }) => expected))).toEqual(new Set(["SAT", "UNSAT"]));
  for (const { path } of instances) expect(readFileSync(path, "utf8")).toMatch(/^p cnf [-\d\s]+$/);
});

test("real suites get a status for every file", (context) => {
  needInstances(context);
  for (const name of ["course", "bench", "satlib", "oddities"]) {
    expect(loadSuite(join(INSTANCES, name)).filter(({ expected }) => expected === undefined)).toEqual([]);
  }
});
