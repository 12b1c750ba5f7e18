import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support.ts";
import { feedbackPage } from "../reports/feedback-page.ts";
import { resultsOf, submission } from "../reports/fixtures/results.ts";
import { studentView } from "../reports/student-view.ts";
import { readCourse } from "./course.ts";
import { withFinalMarks } from "./final-marks.ts";

const HEADER = "id,stage,part,set,add,due,comment\n";
const SETTINGS = `version: 1
title: A course
stages: { dpll: { due: 2030-03-15T23:59-05:00, reportPoints: 5 } }
late: { graceMinutes: 15, percentPerDay: 10, capPercent: 30 }
`;
const ON_TIME = "2030-03-16T04:00:00Z";

function student(id, more = {}) {
  const exercises = [{ id: "trail", title: "The trail", score: 10, maxScore: 20, feedback: "" }];
  return submission(id, 10, { exercises, submittedAt: ON_TIME, ...more });
}

function marked(csv, students = [student("a")], roster = {}, absent = []) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "course.yaml"), SETTINGS);
  writeFileSync(join(folder, "adjustments.csv"), csv);
  const results = withFinalMarks(
    resultsOf(students),
    readCourse(folder),
    "dpll",
    new Map(Object.entries(roster)),
    absent,
  );
  for (const { score, machineScore, changes } of results.submissions)
    expect(changes.reduce((sum, { points }) => sum + points, machineScore)).toBeCloseTo(score);
  return {
    results,
    scores: results.submissions.map(({ score }) => score),
    said: results.course.notices.join("\n"),
  };
}

test.each([
  ["a,1,,17", 17],
  ["A,dpll,,,-2.5", 7.5],
  ["a,1,,,−20", 0],
  ["a,1.0,trail,20", 20],
  ["a,1,Report,4\na,1,,,'+1", 15],
  ["a,1,,12\na,1,report,4", 12],
  ["a,1,,,-.5", 9.5],
  ["a,2,,0", 10],
])("%j gives %d", (rows, score) => {
  const { scores, said, results } = marked(HEADER + rows);
  expect([scores, said, results.submissions[0].maxScore]).toEqual([[score], "", 25]);
});

test("a sheet that Excel saved is read, and a comment stays text", () => {
  const text =
    '\ufeffID;Stage;Part;Set;Add;Due;Comment\r\n123;1;;;1,5;;"<b>Sehr gut; weiter so"\r\n;;;;;;\r\n';
  const { scores, results } = marked(Buffer.from(text, "utf16le"), [
    student("a", { identities: [{ studentId: "00123" }] }),
  ]);
  expect(scores).toEqual([11.5]);
  expect(feedbackPage(studentView(results, results.submissions[0]))).toMatch(
    /machine&#39;s mark.*10.*&lt;b&gt;Sehr gut; weiter so.*\+1.5.*Total.*11.5/s,
  );
});

test.each([
  ["nobody,1,,0", "no submission fits"],
  ["Student One,1,,0", "fits a, b"],
  ["a,,,0", "give its stage"],
  ["a,1,heap,0", "one of trail, report"],
  ["a,1,,full,1", '"full" is no number'],
  ["a,1,,0,,3/4/2030", "year first"],
  ["a,1,,7,5", "decimal comma", "a,1,,7,5,,,Good"],
  ["a,1,,0,,,Good", "close its quote", 'a,1,,0,,,"Good\nb,1,,3,,,Poor"'],
  ["a,1,,,,2029-03-20", "the stage is due later"],
])("%j is named, and changes nothing", (row, cause, typed = row) => {
  const twins = ["a", "b"].map((id) => student(id, { identities: [{ name: "One, Student" }] }));
  const { scores, said } = marked(HEADER + typed, twins);
  expect(scores).toEqual([10, 10]);
  for (const part of [row, cause]) expect(said).toContain(part);
});

test("a name that also fits someone who handed in nothing changes nothing", () => {
  const students = [student("a", { identities: [{ name: "Student One" }] })];
  const { scores, said } = marked(`${HEADER}Student One,1,,0`, students, {}, [["107", "One, Student"]]);
  expect([scores, said]).toEqual([[10], expect.stringContaining("who handed in nothing")]);
});

test("of two extensions the later time holds, and only it is shown", () => {
  const late = [student("a", { submittedAt: "2030-03-19T12:00:00Z" })];
  const { scores, said, results } = marked(`${HEADER}a,1,,,,2030-03-20\na,1,,,,2030-03-17`, late);
  expect([scores, said]).toEqual([[10], expect.stringContaining('2030-03-17" gives no extension')]);
  expect(JSON.stringify(results.submissions[0].changes)).not.toContain("03-17");
});

test("a mark above the maximum stands with a warning, and a comment may hold bare commas", () => {
  const { scores, said, results } = marked(`${HEADER}a,Stage 1,report,7,5,,Good, but long`);
  expect([scores, results.submissions[0].changes[0].comment]).toEqual([[22], "Good, but long"]);
  expect(said).toContain("is applied, but gives 12 of 5");
});

test("a note in a spreadsheet's column without a heading reaches no student", () => {
  const { results } = marked(`${HEADER.trim()},\na,1,report,4,,,Good,ask the tutor`);
  expect(results.submissions[0].changes[0].comment).toBe("Good");
});

test("late work loses a share for each day begun, unless it is in the grace or has an extension", () => {
  const times = ["16T05:14", "16T05:15", "17T04:59", "17T05:00", "25T00:00", "25T00:00", "25T00:00"];
  const students = times.map((time, index) => student(`s${index}`, { submittedAt: `2030-03-${time}:00Z` }));
  const { scores, results } = marked(`${HEADER}s5,1,,,,2030-03-24 19:00\ns6,1,,10`, students);
  expect(scores).toEqual([10, 9, 9, 8, 7, 10, 10]);
  expect(results.submissions.map(({ late }) => Number(late)).join("")).toBe("0111101");
});

test("a worksheet gives times and emails, and a missing time is told to both sides", () => {
  const students = ["a", "b"].map((id) => student(id, { submittedAt: undefined, late: true }));
  const roster = {
    a: { names: [], details: ["one@example.edu"], handedIn: "Saturday, 16 March 2030, 1:00 AM" },
  };
  const { scores, said, results } = marked(`${HEADER}One@example.edu,1,report,5`, students, roster);
  expect(scores).toEqual([13.5, 10]);
  expect(said).toContain("not applied to 1 submission");
  expect(feedbackPage(studentView(results, results.submissions[1]))).toContain("late policy is not applied");
});
