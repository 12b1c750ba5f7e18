import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { satladder, scratchFolder } from "../../test/support.ts";
import { readStudents } from "./students.ts";

function saved(content: string | Buffer) {
  const file = join(scratchFolder(), "roster.csv");
  writeFileSync(file, content);
  return file;
}

function quiz(...flags: string[]) {
  const out = join(scratchFolder(), "quiz");
  const { status, stderr } = satladder(["quiz", "--stage", "cdcl", "--out", out, ...flags]);
  const [sheets, key] = ["sheets.html", "key.html"].map(
    (name) => existsSync(join(out, name)) && readFileSync(join(out, name), "utf8"),
  );
  return { status, stderr, sheets, key };
}

test("the same seed gives the same pages, and only the key has the seed or an answer", () => {
  const flags = ["--roster", saved("Student One\n<img src=x>\n"), "--sheets", "1"];
  const { status, sheets, key } = quiz("--seed", "80417326", ...flags);
  expect(status).toBe(0);
  expect(quiz("--seed", "80417326", ...flags)).toMatchObject({ sheets, key });
  expect(quiz("--seed", "1", ...flags).sheets).not.toBe(sheets);
  expect(sheets.match(/<article/g)).toHaveLength(3);
  expect(sheets).not.toMatch(/80417326|class="answer"|<img/);
  expect(sheets).toContain("&lt;img src=x&gt;");
  expect(key).toContain("80417326");
  const labels = (page) => page.match(/heet \d-[\da-f]{4}/g);
  expect(labels(key)).toEqual(labels(sheets));
});

test.each([
  [["--stage", "5"], "one of stages 1 to 4"],
  [["--stage", "9"], 'no stage "9"'],
  [["--sheets", "2001"], "the limit is 2,000"],
  [["--roster", "missing.csv"], "missing.csv: no such file"],
])("%j is refused, and nothing is written", (flags, message) => {
  expect(quiz("--seed", "1", ...flags)).toEqual({
    status: 1,
    stderr: expect.stringContaining(message),
    sheets: false,
    key: false,
  });
});

const ONE_AND_TWO = ["Student One", "Étudiant Two"];

test.each([
  ["Student One\r\n\r\nÉtudiant Two\r\n", ONE_AND_TWO, ["", ""]],
  ['Name\nOne, Student\n"Two, Étudiant"\n', ["One, Student", "Two, Étudiant"], ["", ""]],
  [
    "Class list;;\nLast name;First name;Email\nOne;Student;1@example.org\nTwo;Étudiant;2@example.org",
    ONE_AND_TWO,
    ["1@example.org", "2@example.org"],
  ],
  ["Sid\nStudent, Test\n---\n", ["Sid", "Student, Test"], ["", ""]],
  ["Vorname,Nachname,ID\nStudent,One,1\nÉtudiant,Two,2", ONE_AND_TWO, ["1", "2"]],
  ["id,name\n001,Student One\n002,Étudiant Two", ONE_AND_TWO, ["001", "002"]],
  [
    'Student,ID,SIS User ID,SIS Login ID,Section\n    Points Possible,,,,\n"One, Student",11,,s1,A\n"Two, Étudiant",12,,,A',
    ["One, Student", "Two, Étudiant"],
    ["s1", "12"],
  ],
  [
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed\nParticipant 5,Student One,1@example.org,,,10,Yes\nParticipant 6,Étudiant Two,2@example.org,,,10,Yes",
    ONE_AND_TWO,
    ["1@example.org", "2@example.org"],
  ],
])("the roster %j is read", (text, names, ids) => {
  for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")])
    expect(readStudents(saved(bytes), () => {})).toEqual(
      names.map((name, index) => ({ name, id: ids[index] })),
    );
});

test.each([
  ["Name,ID\nOne, Student,1", 'the row of "One" has more cells'],
  ["name\n", "names no student"],
  ["PK\x03\x04", "this is a workbook"],
  ["\x01\x02\x03", "this is not text"],
])("the roster %j is refused", (text, message) => {
  expect(() => readStudents(saved(text), () => {})).toThrow(message);
});
