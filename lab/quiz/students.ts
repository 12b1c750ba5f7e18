// Who gets a sheet: from a Canvas gradebook, a Moodle worksheet, a table with headings, or a list of names.
import { canvasRoster } from "../../grader/marks/gradebooks/canvas.ts";
import type { ExportOptions } from "../../grader/marks/gradebooks/exporter.ts";
import { moodleRoster } from "../../grader/marks/gradebooks/moodle.ts";
import {
  columnOf,
  plainId,
  type Row,
  readSheet,
  type Sheet,
  sheetText,
} from "../../grader/marks/gradebooks/sheet.ts";
import { UserError } from "../../shared/errors.ts";
import { quoted } from "../../shared/text.ts";

export interface Student {
  name: string;
  /** A student number, a login or an address. Either this or the name may be empty. */
  id: string;
}

type Reader = (path: string, options: ExportOptions) => Student[];

const WHOLE_NAME = ["name", "full name", "student name", "student"];
const NAME_PARTS = ["first name", "given name", "last name", "surname", "family name"];
const IDS = [
  "student id",
  "student number",
  "id number",
  "id",
  "sid",
  "login",
  "username",
  "email",
  "email address",
];

function columnsOf(header: Row, headings: string[]): number[] {
  return headings.map((heading) => columnOf(header, heading)).filter((column) => column >= 0);
}

/** A student may be called Sid, or "Student, Test", so one heading is not always enough. */
function findHeader(rows: Row[]): number {
  return rows.findIndex((row, index) => {
    const headings = columnsOf(row, [...WHOLE_NAME, ...NAME_PARTS, ...IDS]).length;
    const mayBeName = columnsOf(row, row.length === 1 ? ["sid"] : ["sid", "student"]).length > 0;
    return headings > 1 || (headings === 1 && index === 0 && !mayBeName);
  });
}

/** The rows for points and posting have no id. */
const fromCanvas: Reader = (path, options) =>
  canvasRoster(path, options)
    .people.filter(([, ...ids]) => ids.some(Boolean))
    .map(([name, canvasId, studentId, login]) => ({ name, id: login || studentId || canvasId }));

const fromMoodle: Reader = (path, options) =>
  moodleRoster(path, options).people.map(([, identifier, name = "", ...rest]) => ({
    // Under blind marking there are no names, and nothing else that tells of a person.
    name: rest.length === 0 ? "" : name,
    id: rest.find((cell) => cell.includes("@")) ?? identifier,
  }));

/** Undefined if the file is not of the kind that `read` takes. */
function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function studentsIn(sheet: Sheet, path: string): Student[] {
  const { header, rows } = sheet;
  const [parts, [whole]] = [columnsOf(header, NAME_PARTS), columnsOf(header, WHOLE_NAME)];
  const ids = columnsOf(header, IDS);
  const known = parts.length > 1 || whole === undefined ? parts : [whole];
  // The names may have headings in another language.
  const names = known.length > 0 ? known : [...header.keys()].filter((column) => !ids.includes(column));
  return rows.map((row) => {
    // In a list with a heading, a comma is part of the name.
    const rest = sheet.overflow(row);
    if (rest !== "" && header.length > 1)
      throw new UserError(
        `${path}: the row of ${quoted(row[0])} has more cells than headings; put a name with a comma in quotes`,
      );
    const name = names.map((column) => row[column]).join(" ");
    return { name: name.trim() + rest, id: ids.map((column) => row[column]).find(Boolean) ?? "" };
  });
}

const fromLines: Reader = (path, options) => {
  const text = sheetText(path, options);
  if (/(?![\t\r\n])\p{Cc}/u.test(text))
    throw new UserError(`${path}: this is not text; give a CSV file, or one name to a line`);
  return text
    .split(/[\r\n]+/)
    .map((line) => ({ name: line.replace(/^[\s,;"]+|[\s,;"]+$/g, "").normalize("NFC"), id: "" }));
};

function fromAny(path: string, options: ExportOptions): Student[] {
  const exported = ifReadable(() => fromCanvas(path, options)) ?? ifReadable(() => fromMoodle(path, options));
  if (exported !== undefined) return exported;
  const table = ifReadable(() => readSheet(path, { description: "a table", findHeader }, options));
  return table === undefined ? fromLines(path, options) : studentsIn(table, path);
}

export function readStudents(path: string, warn: (message: string) => void): Student[] {
  const warnings = new Set<string>();
  // The rest of that advice is for another command.
  const options = {
    warn: (message: string): void => void warnings.add(message.replace(/, or give export.*/, "")),
  };
  const students = fromAny(path, options).filter(({ name, id }) => /[\p{L}\p{N}]/u.test(name + id));
  if (students.length === 0) throw new UserError(`${path}: it names no student; give one to a line`);
  const seen = new Set<string>();
  for (const student of students) {
    if (seen.size === seen.add(identityOf(student)).size)
      warnings.add(
        `${path} has ${quoted(student.id || student.name)} more than once; each gets a different sheet`,
      );
  }
  for (const warning of warnings) warn(warning);
  return students;
}

/** What a student's sheet depends on. It is the same after a spreadsheet has saved the roster again. */
export function identityOf({ name, id }: Student): string {
  return plainId(id) || name.toLowerCase().replace(/\s+/g, " ");
}
