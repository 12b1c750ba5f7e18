import { expect, test } from "vitest";
import { zipOf } from "./fixtures/archives.ts";
import { collected, RUN } from "./fixtures/collected.ts";

const saying = (word: string) => zipOf({ "run.sh": `#!/bin/sh\necho ${word}\n` });

test.for(["zip", "folder", "zip alone in a folder"])("Canvas's download as a %s", async (form) => {
  const tree = {
    "student001_11_101_code.zip": await saying("old"),
    "student001_LATE_11_205_code-1.zip": await saying("new"),
    "testétudiant_12_102_run-2.sh": '#!/bin/sh\npython3 solver.py part-2.py "$1"\n',
    "testétudiant_12_103_solver-2.py": "",
    "testétudiant_12_104_part-2.py": "",
    "student003_13_text.html": "<p>Sorry</p>",
    "LATE_anon_Qx7Kp_105_my_code_1_2_final.zip": await saying("anonymous"),
  };
  const packed = { "submissions.zip": await zipOf(tree) };
  const { all } = await collected(form === "folder" ? tree : packed, [
    form === "zip" ? "submissions.zip" : ".",
  ]);
  const byId = Object.fromEntries(all.map((submission) => [submission.id, submission]));
  expect(Object.keys(byId).sort()).toEqual([
    "anon_Qx7Kp",
    "student001_11",
    "student003_13",
    "testétudiant_12",
  ]);
  expect(byId.student001_11).toMatchObject({
    late: true,
    identities: [{ platform: "canvas", platformId: "11" }],
  });
  expect(byId.student001_11.read("run.sh")).toContain("new");
  expect(byId.student001_11.said).toContain("more than once");
  expect(byId.testétudiant_12).toMatchObject({ late: false, files: ["part-2.py", "run.sh", "solver.py"] });
  expect(byId.student003_13.kind).toBe("unusable");
  expect(byId.anon_Qx7Kp).toMatchObject({ kind: "program", late: true });
  expect(byId.anon_Qx7Kp.identities[0].platformId).toBeUndefined();
});

test("a student in two Canvas downloads is graded once, on the newer attempt", async () => {
  const tree = {
    "first/student001_11_101_a.zip": await saying("old"),
    "second/student001_LATE_11_300_b.zip": await saying("new"),
  };
  for (const order of [
    ["first", "second"],
    ["second", "first"],
  ]) {
    const { all } = await collected(tree, order);
    expect(all).toMatchObject([{ late: true, said: expect.stringContaining("newest") }]);
    expect(all[0].read("run.sh")).toContain("new");
  }
});

test("a script uploaded beside an archive of sources is graded with them", async () => {
  const { all } = await collected({
    "s_11_101_src.zip": await zipOf({ "src/main.py": "" }),
    "s_11_102_run.sh": RUN,
  });
  expect(all[0].files).toContain("src/main.py");
});

test("archives numbered by an instructor are not mistaken for one Canvas student", async () => {
  const { kinds } = await collected({
    "hw_1_001_final.zip": await saying("a"),
    "hw_1_002_final.zip": await saying("b"),
  });
  expect(Object.keys(kinds)).toEqual(["hw_1_001_final", "hw_1_002_final"]);
});

test.each([
  ["one_2026_1_sat", "two_2026_1_sat"],
  ["project_1_2026_one", "project_1_2026_two"],
])("%s and %s only look like Canvas's names, and stay two students", async (one, two) => {
  const { kinds } = await collected({ [`${one}.zip`]: await saying("a"), [`${two}.zip`]: await saying("b") });
  expect(Object.keys(kinds)).toEqual([one, two]);
});

test.each([
  ["team_1_48213_9001234_submission.zip", "team_1_48213"],
  ["team_12_LATE_48213_9001234_submission.zip", "team_12_48213"],
  ["sat_2026_3_LATE_48213_9001234_a.zip", "sat_2026_3_48213"],
  ["cs_101_4_blue_48213_9001234_a.zip", "cs_101_4_blue_48213"],
  ["team_2_48213_text.html", "team_2_48213"],
  ["team_2_48213_9001234_20261234567_a.zip", "team_2_48213"],
  ["student_48213_9001234_201912345_a.zip", "student_48213"],
  ["student_412_90012_20260301_a.zip", "student_412"],
  ["student_11_101_code_1_2_final.zip", "student_11"],
])("%s is the work of %s", async (name, id) => {
  const { all } = await collected({ [name]: await saying("a") });
  expect(all).toMatchObject([{ id, identities: [{ platformId: id.split("_").at(-1) }] }]);
});

test("the rest of a Canvas download tells a group's long number from its user's", async () => {
  const zip = await saying("a");
  const names = [
    "cs_2951_48213_9001234_a",
    "cs_2951_7_48214_9001235_a",
    "doe_48215_9001236_2019123_a",
    "roe_48216_9001237_a",
  ];
  const { all } = await collected(Object.fromEntries(names.map((name) => [`${name}.zip`, zip])));
  expect(all.map(({ id }) => id)).toEqual(["cs_2951_48213", "cs_2951_7_48214", "doe_48215", "roe_48216"]);
});

test("a report that is handed in beside a workspace is kept with it", async () => {
  const { all } = await collected({
    "a_11_101_code.zip": await zipOf({ "satladder.json": "{}" }),
    "a_11_102_Write-up.pdf": "%PDF",
    "b_12_103_all.zip": await zipOf({ "code/satladder.json": "{}", "report.md": "", "notes.txt": "" }),
  });
  expect(all.map(({ files }) => files)).toEqual([
    ["reports/Write-up.pdf", "satladder.json"],
    ["reports/report.md", "satladder.json"],
  ]);
});

test("Moodle's download, with and without folders", async () => {
  const zip = await zipOf({
    "Étudiant Test_501_assignsubmission_file/code.zip": await saying("a"),
    "Étudiant Test_501_assignsubmission_onlinetext/onlinetext.html": "",
    "Student 002_502_assignsubmission_file_/run.sh": RUN,
    "Student 003_503_assignsubmission_file_run.sh": RUN,
    "Student 003_503_assignsubmission_file_my_solver.py": "",
    "Student 004_504_assignsubmission_onlinetext_/onlinetext.html": "",
    "Team 1_502_assignsubmission_file/hw/satladder.json": "{}",
    "Without group_assignsubmission_file/run.sh": RUN,
  });
  const { all, kinds } = await collected({ "download.zip": zip }, ["download.zip"]);
  expect(kinds).toEqual({
    "Student 002_502": "program",
    "Student 003_503": "program",
    "Student 004_504": "unusable",
    "Team 1_502": "ladder",
    "Without group": "program",
    "Étudiant Test_501": "program",
  });
  expect(all[1].files).toEqual(["my_solver.py", "run.sh"]);
  expect(all[4].identities).toEqual([{ name: "Without group", platform: "moodle" }]);
  expect(all[5].identities).toEqual([{ name: "Étudiant Test", platform: "moodle", platformId: "501" }]);
});

const METADATA = `---
submission_71:
  :submitters:
  - :name: "\\xC9tudiant Test"
    :sid: 00123
    :email: one@example.edu
  - :name: Student 002
    :sid:
    :email: two@example.edu
  :created_at: 2026-03-01 16:59:59.123456000 -05:00
  :score: 0.0
  :results:
    output: |
      submission_72:
        :submitters: []
  :history:
  - :created_at: 2027-01-01 00:00:00.000000000 Z
submission_72:
  :submitters:
  - :name: Student 003
    :email: three@example.edu
  :created_at: &1 2026-03-01 22:00:01.000000000 Z
submission_73:
  :submitters:
  - :name: Student 004
`;

test("Gradescope's export, with groups and times", async () => {
  const zip = await zipOf({
    "assignment_9_export/submission_metadata.yml": METADATA,
    "assignment_9_export/submission_71/run.sh": RUN,
    "assignment_9_export/submission_72/hw/run.sh": RUN,
  });
  const { all } = await collected({ "export.zip": zip }, ["export.zip"], {
    due: new Date("2026-03-01T22:00:00Z"),
  });
  expect(all).toMatchObject([
    {
      id: "submission_71",
      late: false,
      submittedAt: "2026-03-01T21:59:59.123Z",
      identities: [
        { name: "Étudiant Test", studentId: "00123", email: "one@example.edu" },
        { name: "Student 002", studentId: undefined },
      ],
    },
    { id: "submission_72", kind: "program", late: true },
    { id: "submission_73", kind: "unusable", identities: [{ name: "Student 004" }] },
  ]);
});
