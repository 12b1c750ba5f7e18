// One term, by the commands of the instructor's guide, with students who use their own workspaces.
import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../grader/marks/results.ts";
import { zipOf } from "../grader/submissions/fixtures/archives.ts";
import { everyFile, workspaceAt } from "../handout/fixtures/workspace.ts";
import { packagePath, packageText } from "../shared/installation.ts";
import { RELEASE, satladder, scratchFolder } from "./support.ts";

const GUIDE = packageText("docs/instructor-guide.md")
  .split("## A contest")[0]
  .match(/(?<=^satladder ).*/gm);
const TRAIL = "stages/1-dpll/trail.ts";
const ROSTER = `Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,Last modified (submission),Last modified (grade)
Participant 7,Student 001,one@example.edu,Submitted,3.00,50.00,Yes,"Sunday, 3 February 2030, 9:00 AM",-
`;
const ASSIGNMENT = `version: 1
kind: ladder
stage: dpll
title: Our first assignment
suites:
  drills: [{ file: shown.cnf }, { file: concealed.cnf, public: 0 }]
exercises: { trail: { correctness: 30 }, propagate: { correctness: 10 } }
`;

function installed(folder) {
  symlinkSync(packagePath("node_modules"), join(folder, "node_modules"), "junction");
  return workspaceAt(folder);
}

test("the instructor's guide runs a term", async () => {
  const cwd = scratchFolder();
  const { write, edit, read } = workspaceAt(cwd);
  const commands = [...GUIDE];
  function next() {
    const run = satladder(commands.shift().split(" "), { cwd });
    expect(run.status, run.stderr).toBe(0);
    return run;
  }

  next();
  edit("course/course.yaml", "due:\n    reportPoints: 0", "due: 2030-02-01T23:59Z\n    reportPoints: 10");
  edit("course/course.yaml", "percentPerDay: 0", "percentPerDay: 10");
  edit(
    "course/assignments/1-dpll/handout.md",
    "\n## ",
    "\nBring a pencil.<!-- Staff only. --> ![Map](map.png)\n\n```\n{{x}}\n```\n\n## ",
  );
  write("course/assignments/1-dpll/map.png", "PNG");
  write("course/assignments/1-dpll/assignment.yaml", ASSIGNMENT);
  write("course/assignments/1-dpll/shown.cnf", "p cnf 2 2\n1 2 0\n-1 2 0\n");
  write("course/assignments/1-dpll/concealed.cnf", "p cnf 197 1\n191 193 197 0\n");
  expect(satladder(["init", "course"], { cwd }).stderr).toContain("nothing was changed");

  next();
  const files = everyFile(join(cwd, "week-1"));
  expect(files.filter((path) => /[2-5]-[a-z]/.test(path))).toEqual([]);
  const everything = files.map((path) => read(`week-1/${path}`)).join();
  for (const hidden of ["Staff only", "concealed.cnf", "191 193 197", read("course/secret").trim()])
    expect(everything).not.toContain(hidden);
  expect(read("week-1/handouts/1-dpll.html")).toMatch(
    /Bring a pencil.*image.png;base64,UE5H.*\{\{x\}\}.*Comes solved: Occurrence.*Total.*40.*10 points more.*Due 2030-02-01 23:59 UTC/s,
  );
  const first = installed(join(cwd, "week-1"));
  expect(first.run("check", "2").stderr).toContain("not released yet");
  for (const path of [TRAIL, "stages/1-dpll/propagate.ts"]) first.write(path, packageText(path));
  expect(first.run("check")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Our first assignment"),
  });
  expect(first.run("solve", "examples/dpll.cnf").status).toBe(10);
  first.write("reports/1-dpll.md", "Pure <literals> cost more.");
  first.run("pack");
  const zip = readFileSync(join(first.folder, "submission.zip"));
  writeFileSync(
    join(cwd, "submissions.zip"),
    await zipOf({ "Student 001_7_assignsubmission_file/submission.zip": zip }),
  );
  write("roster.csv", ROSTER);

  next();
  const mark = () => readResults(join(cwd, "marks/1")).submissions[0];
  expect(mark()).toMatchObject({ machineScore: 40, score: 32, maxScore: 50, late: true });
  expect(read("marks/1/staff-pages/Student 001_7.html")).toMatch(/Pure &lt;literals&gt;.*class Trail/s);

  expect(mark().flags).toMatchObject([{ kind: "reference-copy", stage: "dpll" }]);
  expect(read("marks/1/index.html")).toContain("Work that may be copied");
  expect(read("marks/1/staff-pages/Student 001_7.html")).toMatch(/The reference: stages.1-dpll.*<mark>/s);

  appendFileSync(
    join(cwd, "course/adjustments.csv"),
    "one@example.edu,1,report,7,,2030-02-04,Clear\nnobody,1,,0\n",
  );
  const journal = () =>
    readdirSync(join(cwd, "marks/1/private/journal"))
      .map((name) => read(`marks/1/private/journal/${name}`))
      .join("")
      .match(/outcome/g);
  const before = journal();
  expect(satladder("export marks/1 --to moodle --roster roster.csv".split(" "), { cwd }).stderr).toMatch(
    /adjustments.csv has changed.*\n.*1 report without a mark/,
  );
  expect(next().stderr).toContain('"nobody,1,,0" changes nothing');
  expect([mark().score, mark().late, journal()]).toEqual([47, false, before]);

  expect(next().stderr).toContain("3.00 becomes 47");
  expect(read("upload.csv")).toContain(",47,50.00,");
  for (const path of ["upload.csv", "marks/1/grades.csv", "marks/1/feedback/Student 001_7.html"])
    expect(read(path).split("</style>").at(-1)).not.toMatch(/cop(y|ied)|flag|similar/i);
  expect(read("feedback.zip")).toContain("Student 001_7_assignsubmission_file_feedback.html");

  const stderrOf = (command) => satladder(command.split(" "), { cwd }).stderr;
  appendFileSync(join(cwd, "course/assignments/1-dpll/assignment.yaml"), "# Edited.\n");
  expect(stderrOf("export marks/1 --to moodle --roster roster.csv")).toMatch(/assignment.yaml.* has changed/);
  rmSync(join(cwd, "course/adjustments.csv"));
  expect(stderrOf("grade submissions.zip --course course --stage 1 --out marks/1")).toContain(
    "adjustments.csv is missing",
  );
  expect(stderrOf("grade submissions.zip --stage 1 --out marks/1")).toContain(
    "was last graded with --course",
  );

  next();
  const second = installed(join(cwd, "week-2"));
  second.write("reports/1-dpll.md", "Begun again.");
  expect(second.run("import", "../week-1").stdout).toMatch(
    /Took:\n.*propagate.ts\n.*trail.ts\nLeft, because you have changed.*\n +reports.1-dpll.md\n$/,
  );
  expect([second.read(TRAIL), second.read("reports/1-dpll.md")]).toEqual([first.read(TRAIL), "Begun again."]);
  const [, kept] = /what was here in (\S+):/.exec(
    second.run("import", "../week-1/submission.zip", "--overwrite").stdout,
  );
  expect([second.read("reports/1-dpll.md"), second.read(`${kept}/reports/1-dpll.md`)]).toEqual([
    first.read("reports/1-dpll.md"),
    "Begun again.",
  ]);

  next();
  first.edit(TRAIL, "import ", "// Mine.\nimport ");
  expect(installed(join(cwd, "catch-up-2")).run("import", "../week-1").stdout).toMatch(
    /come solved here.*\n.*trail.ts/,
  );
  const third = workspaceAt(join(cwd, "catch-up-2"));
  second.edit("stages/2-heuristics/moms.ts", "import ", "export const begun = 1;\nimport ");
  second.edit("reports/README.md", "in.", "in. My report.");
  expect(third.run("import", "../week-2").stdout).toMatch(/^Took:\n.*moms.ts\n.*README.md\n/);
  const said = third.run("import", join(RELEASE, "submission.zip")).stdout;
  expect(said).toMatch(/^Took:\n.*choose.ts\n.*changed.*moms.ts.*solved.*trail.ts.*their stage.*analyze.ts/s);
  expect(said).not.toMatch(/incremental|options.ts/);
  expect([commands, existsSync(join(cwd, "catch-up-2/stages/3-watched"))]).toEqual([[], false]);
});
