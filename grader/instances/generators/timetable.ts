// School timetabling. Each course gets one qualified teacher, one room that is large enough, and its hours;
// no teacher, room or class is booked twice in an hour.
import { atMostOne, countTo } from "../../../shared/builder/cardinality.ts";
import type { FormulaBuilder } from "../../../shared/builder/formula-builder.ts";
import { choice, whole } from "../../../shared/options.ts";
import type { Random } from "../../../shared/random.ts";
import { exactlyOne, sample, times } from "./common.ts";
import { family, STATUS_OF_ANSWER, type Status } from "./family.ts";

interface Course {
  schoolClass: number;
  hours: number;
  /** Who is qualified to teach it. */
  teachers: number[];
  /** Rooms are numbered by size: this one and all later ones are large enough. */
  smallestRoom: number;
}

interface School {
  classes: number;
  teachers: number;
  rooms: number;
  slots: number;
}

const LONGEST_COURSE = 3;
const QUALIFIED = 3;
const ATTEMPTS = 8;

/** Fills a timetable at random, as tightly as it easily can, and returns its courses. */
function plantCourses({ classes, teachers, rooms, slots }: School, random: Random): Course[] {
  const diaries = (count: number): Uint8Array[] => times(count, () => new Uint8Array(slots));
  const [classBusy, teacherBusy, roomBusy] = [classes, teachers, rooms].map(diaries);
  const courses: Course[] = [];
  for (let attempt = 0; attempt < ATTEMPTS * slots * classes; attempt++) {
    const schoolClass = attempt % classes;
    const qualified = sample(random, 1 + random.below(Math.min(QUALIFIED, teachers)), teachers);
    const room = random.below(rooms);
    const parties = [classBusy[schoolClass], teacherBusy[qualified[0]], roomBusy[room]];
    const free = sample(random, slots, slots).filter((slot) => parties.every((busy) => !busy[slot]));
    const booked = free.slice(0, 1 + random.below(LONGEST_COURSE));
    if (booked.length === 0) continue;
    for (const slot of booked) for (const busy of parties) busy[slot] = 1;
    // Sorted, so that the order does not give the planted teacher away.
    qualified.sort((first, second) => first - second);
    const smallestRoom = Math.max(0, room - random.below(3));
    courses.push({ schoolClass, hours: booked.length, teachers: qualified, smallestRoom });
  }
  return courses;
}

/** Leaves one teacher alone with more hours than the week has. */
function overloadTeacher(courses: Course[], school: School, random: Random): void {
  const teacher = random.below(school.teachers);
  let load = 0;
  for (const index of sample(random, courses.length, courses.length)) {
    courses[index].teachers = [teacher];
    load += courses[index].hours;
    if (load > school.slots) return;
  }
  // A school this small has too few hours in all: one more course overfills the week.
  courses.push({ schoolClass: 0, hours: school.slots - load + 1, teachers: [teacher], smallestRoom: 0 });
}

export function encodeTimetable(courses: Course[], school: School, builder: FormulaBuilder): void {
  const bookings = (count: number): number[][][] => times(count, () => times(school.slots, () => []));
  const [ofClass, ofTeacher, ofRoom] = [school.classes, school.teachers, school.rooms].map(bookings);
  for (const course of courses) {
    const meetsAt = builder.variables(school.slots);
    builder.require(countTo(builder, course.hours, meetsAt, true));
    for (const [slot, meets] of meetsAt.entries()) ofClass[course.schoolClass][slot].push(meets);
    for (const candidates of [
      course.teachers.map((teacher) => ofTeacher[teacher]),
      ofRoom.slice(course.smallestRoom),
    ]) {
      const chosen = builder.variables(candidates.length);
      exactlyOne(builder, chosen);
      for (const [index, diary] of candidates.entries()) {
        for (const [slot, meets] of meetsAt.entries()) diary[slot].push(builder.and(chosen[index], meets));
      }
    }
  }
  for (const diary of [...ofClass, ...ofTeacher, ...ofRoom])
    for (const slot of diary) atMostOne(builder, slot, true);
}

export const timetable = family({
  summary: "school timetabling: a teacher, a room and hours for each course",
  parameters: {
    classes: whole(3, 1, 1000, "classes of pupils, each with courses that nearly fill its week"),
    teachers: whole(4, 1, 10_000, "how many teachers"),
    rooms: whole(3, 1, 1000, "how many rooms, each of another size"),
    slots: whole(5, 1, 200, "teaching hours in a week"),
    answer: choice("sat", ["sat", "unsat"], "sat hides a timetable, unsat gives a teacher too many hours"),
  },
  literals: ({ classes, rooms, slots }) => classes * slots * slots * (80 + 10 * rooms),
  variables: ({ classes, rooms, slots }) => (classes * slots * slots * (12 + rooms)) / 2,
  build({ answer, ...school }, random, builder): Status {
    const courses = plantCourses(school, random);
    if (answer === "unsat") overloadTeacher(courses, school, random);
    encodeTimetable(courses, school, builder);
    return STATUS_OF_ANSWER[answer];
  },
});
