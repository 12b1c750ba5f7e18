import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support.ts";
import { AWKWARD, ladderClass, resultsOf, run, secretiveContest, submission } from "./fixtures/results.ts";
import { writeReports } from "./write.ts";

function written(results) {
  const folder = scratchFolder();
  writeReports(results, folder);
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  return { folder, read, grades: parse(read("grades.csv"), { columns: true, bom: true }) };
}

test("a feedback page holds nothing of hidden instances, other students or the grader's files", () => {
  const { read } = written(secretiveContest());
  for (const page of [read("feedback/mine.html"), read("feedback/faulted.html")])
    expect(page).not.toMatch(/SECRET|7\.77/);
  for (const shown of [
    "5 / 20",
    "shown.cnf",
    "printed =1+1 &lt;img",
    "compiling",
    "Made executable",
    "2 of 3",
  ]) {
    expect(read("feedback/mine.html")).toContain(shown);
  }
});

test("where a program could have kept a hidden instance, what it printed is withheld", () => {
  const [user, node] = ["user", "node"].map((level) =>
    written(secretiveContest(level)).read("feedback/mine.html"),
  );
  expect(user).not.toContain("printed =1+1");
  expect(user).toContain("compiling");
  expect(node).not.toMatch(/printed =1\+1|compiling/);
  expect(node).toContain("Output withheld");
  const withWorkspace = secretiveContest("user");
  withWorkspace.submissions[0].kind = "ladder";
  expect(written(withWorkspace).read("feedback/mine.html")).not.toContain("printed =1+1");
});

test("a grader error is loud, and is no mark anywhere", () => {
  const { read, grades } = written(secretiveContest("node"));
  expect(grades[2]).toMatchObject({ id: "faulted", score: "", status: "grader-error" });
  expect(read("feedback/faulted.html")).not.toContain("5 / 20");
  for (const shown of [
    "no mark yet for 1 submission",
    "The suite has 1 error",
    "can use the network",
    "<b>63%</b>mean",
  ]) {
    expect(read("index.html")).toContain(shown);
  }
});

test("the class page says when times mix machines", () => {
  const results = secretiveContest();
  expect(written(results).read("index.html")).not.toContain("mix 2 machines");
  results.machines.push({ ...results.machines[0], name: "grader-2" });
  expect(written(results).read("index.html")).toContain("mix 2 machines");
});

test("grades.csv has a row for each student and a column for each exercise", () => {
  expect(written(ladderClass(6)).grades[5]).toMatchObject({
    name: "Student 006",
    score: "11",
    e2: "0",
    e3: "1",
    e5: "5",
  });
  const group = submission("g", 12.345, {
    late: true,
    identities: [{ name: "Étudiant Test" }, { name: AWKWARD }],
  });
  const { grades, read } = written(resultsOf([group]));
  expect(grades.map(({ name, score, late }) => [name, score, late])).toEqual([
    ["Étudiant Test", "12.35", "true"],
    [`'${AWKWARD}`, "12.35", "true"],
  ]);
  expect(read("grades.csv")[0]).toBe("\ufeff");
});

test("pages of students who are gone are removed, and the instructor's own files are not", () => {
  const { folder } = written(ladderClass(2));
  writeFileSync(join(folder, "feedback", "letter.html"), "Dear class");
  writeReports(ladderClass(1), folder);
  expect(readdirSync(join(folder, "feedback")).sort()).toEqual(["letter.html", "s1.html"]);
});

test("a student is told why wrong answers lowered the mark", () => {
  const runs = [run("a"), run("b", "wrong-answer", { hidden: true })];
  const { read } = written(resultsOf([submission("s", 0, { runs, solved: 1 })]));
  expect(read("feedback/s.html")).toContain("There was 1 wrong answer.");
});
