import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../test/support.ts";
import { AWKWARD, resultsOf, submission } from "../reports/fixtures/results.ts";
import { canvasGradebook } from "./canvas.ts";
import { moodleWorksheet } from "./moodle.ts";

function saved(content: string | Buffer) {
  const file = join(scratchFolder(), "sheet.csv");
  writeFileSync(file, content);
  return file;
}

function exported(exporter, submissions: object[], roster?: string | Buffer, options = {}) {
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message);
  const text = exporter(resultsOf(submissions), { roster: roster && saved(roster), warn, ...options });
  return { rows: parse(text, { bom: true }), said: warnings.join("\n") };
}

const from = (platform: string, name: string, platformId: string, score: number, rest = {}) =>
  submission(`${name}_${platformId}`, score, { identities: [{ platform, name, platformId }], ...rest });

const AS_EXCEL_SAVES: Record<string, (rows: string[][]) => string | Buffer> = {
  "a byte-order mark": (rows) => stringify(rows, { bom: true, record_delimiter: "\r\n" }),
  "semicolons and decimal commas": (rows) =>
    stringify(
      rows.map((row) => row.map((cell) => cell.replace(/^(\d+)\.(\d+)$/, "$1,$2"))),
      { delimiter: ";" },
    ),
  "a sep= line": (rows) => `sep=;\n${stringify(rows, { delimiter: ";" })}`,
  "UTF-16 and tabs": (rows) => iconv.encode(stringify(rows, { delimiter: "\t" }), "utf16"),
  "Windows-1252": (rows) => iconv.encode(stringify(rows), "windows-1252"),
  "no-break spaces in its labels": (rows) =>
    stringify(rows).replace("Points Possible", "Points\u00a0Possible"),
  "a total below": (rows) => stringify([...rows, ["Total", "", "", "", "", "99"]]),
  "old Mac line ends": (rows) => stringify(rows, { record_delimiter: "\r" }),
  "a title and blank rows and columns": (rows) =>
    stringify([["Autumn term"], [], ...rows, [""]].map((row) => [...row, "", ""])),
};

describe("Canvas", () => {
  const gradebook = [
    ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz (7)", "Project 1 (8)", "Final Score"],
    ["    Points Possible", "", "", "", "", "5.00", "50.00", "(read only)"],
    ["Test, Étudiant", "11", "00123", "etest", "A", "4.00", "", "80"],
    ["002, Student", "12", "00124", "s002", "A", "", "17.00", ""],
    ["003, Student", "13", "00125", "s003", "B", "", "EX", ""],
    ["002, Student", "14", "00126", "s002b", "B", "", "", ""],
  ];
  const marks = (submissions: object[], options = {}) => {
    const { rows, said } = exported(canvasGradebook, submissions, stringify(gradebook), options);
    return { marks: rows.slice(2).map((row) => row[5]), said };
  };

  test("without a roster it has the shortest form that Canvas takes, and no row for a grader error", () => {
    const submissions = [
      from("canvas", AWKWARD, "11", 7.5),
      from("canvas", "b", "12", 0, { incomplete: true }),
    ];
    const { rows, said } = exported(canvasGradebook, submissions);
    expect(rows).toEqual([
      ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Project 1"],
      ["    Points Possible", "", "", "", "", "20"],
      [`'${AWKWARD}`, "11", "", "", "", "7.5"],
    ]);
    expect(said).toContain("b_12 gets no mark");
  });

  test.for(Object.entries(AS_EXCEL_SAVES))("a gradebook saved with %s", ([, save]) => {
    const { rows } = exported(canvasGradebook, [from("canvas", "testétudiant", "11", 15)], save(gradebook));
    expect(rows.slice(0, 3)).toEqual([
      ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Project 1 (8)"],
      ["    Points Possible", "", "", "", "", "50"],
      ["Test, Étudiant", "11", "00123", "etest", "A", "37.5"],
    ]);
  });

  test("everyone without a mark is named, and what Canvas has for them stays", () => {
    const result = marks([
      from("canvas", "a", "12", 1, { incomplete: true }),
      from("canvas", "b", "13", 20),
      from("canvas", "testétudiant", "99", 9),
    ]);
    expect(result.marks).toEqual(["", "17.00", "EX", ""]);
    for (const text of [
      "a_12 gets no mark",
      "excused",
      "testétudiant_99) is not matched",
      "the mark is 9 / 20",
      "Test, Étudiant; 002",
    ]) {
      expect(result.said).toContain(text);
    }
  });

  test("folders and Gradescope's groups are matched by login, number or name, but never by a guess", () => {
    const pair = submission("pair", 10, {
      identities: [{ studentId: "124" }, { email: "S002b@example.edu" }],
    });
    expect(marks([submission("Etudiant Test", 20), pair]).marks).toEqual(["50", "25", "EX", "25"]);
    const doubtful = marks([submission("Student 002", 20), submission("etest", 1), submission("00123", 2)]);
    expect(doubtful.marks).toEqual(["", "17.00", "EX", ""]);
    expect(doubtful.said).toMatch(/2 rows fit equally well.*etest and 00123 both fit/s);
  });

  test("a gradebook with split names is filled in, in its own form", () => {
    const split = gradebook.map(([name, ...rest], index) => [
      ...(index === 0 ? ["LastName", "FirstName"] : [...name.split(", "), ""].slice(0, 2)),
      ...rest,
    ]);
    const { rows } = exported(canvasGradebook, [submission("Étudiant Test", 10)], stringify(split), {
      column: "Project 1",
    });
    expect(rows.slice(0, 3)).toEqual([
      ["LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Section", "Project 1 (8)"],
      ["    Points Possible", "", "", "", "", "", "50"],
      ["Test", "Étudiant", "11", "00123", "etest", "A", "25"],
    ]);
  });

  test("a mark that is there already is named with both values, or kept", () => {
    const two = [from("canvas", "a", "11", 10), from("canvas", "b", "12", 20)];
    const [changed, kept] = [false, true].map((keepExisting) =>
      marks(two, { column: "Project 1", keepExisting }),
    );
    expect([changed.marks.slice(0, 2), kept.marks.slice(0, 2)]).toEqual([
      ["25", "50"],
      ["25", "17.00"],
    ]);
    for (const { said } of [changed, kept])
      expect(said.match(/.*roster's.*/g)).toEqual([expect.stringMatching(/002, Student.* 17.00.* 50/)]);
  });

  test("a group's mark goes to every member", () => {
    const groups = saved("name,canvas_user_id,group_name\nx,11,Team 1\ny,14,Team 1\nz,12,\n");
    expect(marks([from("canvas", "team1", "14", 10)], { groups }).marks).toEqual(["25", "17.00", "EX", "25"]);
  });

  test("what cannot be read rightly is refused with its cure", () => {
    const using = (roster) => () => exported(canvasGradebook, [from("canvas", "a", "11", 1)], roster);
    expect(using("PK\x03\x04")).toThrow(/workbook/);
    expect(using("Name,Mark\na,1\n")).toThrow(/not a Canvas gradebook/);
    expect(using("Student,ID,Section\na,1.23457E+11,A\n")).toThrow(/rounded the ID/);
    expect(using("Student,ID,Section,Project 1 (8)\nPoints Possible,,,n/a\na,11,A,\n")).toThrow(/--points/);
    expect(using("Student,ID,Section\na,5,A\n")).toThrow(/no submission matches/);
  });
});

describe("Moodle", () => {
  const french =
    "Identifiant,Nom complet,Numéro,Statut,Groupe,Note,Note maximale,La note peut être modifiée,Dernière modification (travail remis),Dernière modification (note),Feedback par commentaires";
  const row = (number: number, name: string, group: string, grade = "", comment = "") => [
    `Participant${number}`,
    name,
    `70${number}`,
    "Remis",
    group,
    grade,
    "10.00",
    "Oui",
    "lundi 2 mars 2026, 08:00",
    "-",
    comment,
  ];
  const worksheet = [
    french.split(","),
    row(1, "Étudiant Test", "Équipe 1"),
    row(2, "Student 002", "Équipe 2", "3", "Bien"),
    row(3, "Student 003", "Équipe 2"),
  ];
  const grades = (submissions: object[]) => {
    const { rows, said } = exported(moodleWorksheet, submissions, stringify(worksheet));
    return { grades: rows.slice(1).map((cells) => cells[5]), rows, said };
  };

  test.for(Object.entries(AS_EXCEL_SAVES))("a French worksheet saved with %s", ([, save]) => {
    const { rows } = exported(moodleWorksheet, [from("moodle", "Étudiant Test", "1", 15)], save(worksheet));
    const filled = row(1, "Étudiant Test", "Équipe 1", "7.5", "<p>Marked by satladder. Mark: 15 / 20</p>");
    expect(rows.map((cells) => cells.with(6, cells[6].replace(",", ".")))).toEqual(worksheet.with(1, filled));
  });

  test("a Japanese worksheet under blind marking, without comments, in the code page that is named", () => {
    const sheet =
      "ID,ステータス,評点,最大評点,評定の変更可,最終更新日時 (提出),最終更新日時 (評定)\n参加者7,提出済み,,100,Yes,-,-\n";
    const { rows } = exported(
      moodleWorksheet,
      [from("moodle", "参加者", "7", 5)],
      iconv.encode(sheet, "shift_jis"),
      { encoding: "shift_jis" },
    );
    expect(rows).toEqual(parse(sheet.replace(",,", ",25,")));
  });

  test("a team's mark goes to its members, not to the participant with the team's number", () => {
    const { grades: filled, rows } = grades([from("moodle", "Équipe 2", "1", 20)]);
    expect(filled).toEqual(["", "10", "10"]);
    expect(rows[2][10]).toBe("Bien");
  });

  test("a grader error, and a number that is someone else's, leave the row alone", () => {
    const result = grades([
      from("moodle", "Student 002", "2", 0, { incomplete: true }),
      from("moodle", "Student 009", "3", 20),
    ]);
    expect(result.grades).toEqual(["", "3", ""]);
    expect(result.said).toContain("another assignment's worksheet");
  });

  test.each(["Good work;-1 for style", "=1+1", "-2: late", " two\r\nlines ", "e\u0301", "'so'"])(
    "the instructor's comment %j comes back as it was",
    (comment) => {
      const sheet = worksheet.with(2, row(2, "Student 002", "+Équipe", "", comment));
      const { rows } = exported(moodleWorksheet, [from("moodle", "Student 002", "2", 20)], stringify(sheet));
      expect(rows).toEqual(sheet.with(2, sheet[2].with(5, "10")));
    },
  );

  test.each([
    "<p>Marked by satladder. MARK</p><p>See me;-1</p>",
    "<p>See me.</p><p>Marked by satladder. MARK<br>And again.</p>",
    "Marked by satladder. MARK See me at 3.",
  ])("what the instructor typed stays in %s", (cell) => {
    const earlier = cell.replace(
      "MARK",
      "Late: 10%.<br>Mark: 1.5 / 20<br>Marks were lost in: Trail (0.5 / 2).",
    );
    const sheet = stringify([worksheet[0], row(1, "Étudiant Test", "Équipe 1", "", earlier)]);
    const { rows } = exported(moodleWorksheet, [from("moodle", "Étudiant Test", "1", 10)], sheet);
    expect(rows[1].at(-1)).toBe(cell.replace("MARK", "Mark: 10 / 20"));
  });

  test.each([
    ["See me.<br>Mark: 1 / 20", {}, "Mark: 10 / 20<br>See me."],
    ["Mark: 1 / 20 (appeal)<br>Marks were lost in: Trail (0.5 / 2).", {}, "Mark: 10 / 20 (appeal)"],
    [
      "Mark: 0 / 20<br>This submission could not be graded. Damaged. Please resend.",
      { kind: "unusable", problem: "Damaged." },
      "Mark: 10 / 20<br>This submission could not be graded. Damaged.<br>Please resend.",
    ],
  ])("what the instructor typed inside %s stays", (earlier, more, expected) => {
    const inCell = (text) => `<p>Marked by satladder. ${text}</p>`;
    const sheet = stringify([worksheet[0], row(1, "Étudiant Test", "Équipe 1", "", inCell(earlier))]);
    const { rows } = exported(moodleWorksheet, [from("moodle", "Étudiant Test", "1", 10, more)], sheet);
    expect(rows[1].at(-1)).toBe(inCell(expected));
  });

  test("a mark above the maximum, which Moodle skips, is named", () => {
    expect(grades([from("moodle", "Étudiant Test", "1", 21)]).said).toContain(
      "10.5 is above the maximum of 10.00",
    );
  });

  test("an adjustment's comment reaches Moodle as text, with no apostrophe", () => {
    const changes = [{ what: "A comment", points: 0, comment: "Good;-1 for style" }];
    expect(grades([from("moodle", "Étudiant Test", "1", 10, { changes })]).rows[1].at(-1)).toContain(
      "Good;&#45;1 for",
    );
  });

  test("a second export replaces our marks and comments, or keeps them", () => {
    const all = (score) => worksheet.slice(1).map(([id, name]) => from("moodle", name, id.at(-1), score));
    const graded = grades(all(20)).rows.map((cells, index) =>
      index === 0 ? cells : cells.with(5, "10,00").with(9, "mardi 3 mars 2026, 09:15"),
    );
    graded[3][10] = graded[3][10].replace(/<.*?>/g, "");
    const again = exported(moodleWorksheet, all(10), stringify(graded));
    const comment = "<p>Marked by satladder. Mark: 10 / 20</p>";
    expect(again.rows.slice(1).map((cells) => [cells[5], cells[10]])).toEqual([
      ["5", comment],
      ["5", "Bien"],
      ["5", comment],
    ]);
    expect(again.said.match(/10,00 becomes 5/g)).toHaveLength(3);
    expect(exported(moodleWorksheet, all(10), stringify(graded), { keepExisting: true }).rows).toEqual(
      graded,
    );
  });

  test("a student's text in a comment stays text", () => {
    const { rows } = grades([
      from("moodle", "Student 003", "3", 0, { kind: "unusable", problem: "It holds <b>.txt." }),
    ]);
    expect(rows[3][10]).toContain("&lt;b&gt;.txt");
  });

  test("an assignment graded on a scale is refused", () => {
    const sheet =
      "Identifier,Full name,Status,Grade,Scale,Grade can be changed\nParticipant 1,A,Submitted,,Pass,Yes\n";
    expect(() => exported(moodleWorksheet, [from("moodle", "A", "1", 1)], sheet)).toThrow(/not on a scale/);
  });
});
