// Times as instructors and platforms write them. Invariant: the zone of the grading machine never enters.

export interface Moment {
  milliseconds: number;
  /** The one in which it was written, and is shown. */
  zone: string;
}

/** A year, a month from 1, a day, an hour, a minute and a second. */
type Reading = [number, number, number, number, number, number];

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const OFFSET = /^([+-])([01]\d):?([0-5]\d)?$/;
const YEAR_FIRST =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]\s*(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?: ?([ap]m)\b)?)?\s*(\S*)$/i;
const HALVES = {
  am: /\ba\.? ?m\b\.?$|上午|早上|凌晨|午前|오전|öö$|π\.?μ\.?$/,
  pm: /\bp\.? ?m\b\.?$|下午|晚上|中午|午後|오후|ös$|μ\.?μ\.?$/,
};
const YEAR_LAST = /^(\d\d?)([-/. ])(\d\d?|[a-z]{3,9})\2(\d{4}|\d\d\b)(.*)$/i;
const MARKED_YEAR_FIRST = /^(\d{4})[.年년] ?(\d\d?)[.月월] ?(\d\d?)[.日일]?\s*/;
const ENGLISH_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
/** A spreadsheet's number for 1 January 1970. */
const SPREADSHEET_EPOCH_DAYS = 25_569;
const CLOCK = /(?<!\d)(\d\d?) ?[:h時] ?(\d\d)(?::(\d\d))?|(?<![\d.])(\d\d?)\.(\d\d)(?![\d.])/;
const LANGUAGES =
  "en de fr es pt it nl sv da nb fi pl cs sk hu ro ru uk el tr ca eu gl hr sl he id vi lt lv et sr sr-Latn bg".split(
    " ",
  );

/** An abbreviation is none: BST is also Bangladesh's, and EST has no summer time. */
export function isZone(zone: string): boolean {
  if (!zone.includes("/")) return OFFSET.test(zone) || /^(UTC|GMT)$/i.test(zone);
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: zone }));
  } catch {
    return false;
  }
}

/** How far the zone's clocks are ahead of UTC at that time. */
function offsetAt(milliseconds: number, zone: string): number {
  const name = (): string =>
    new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" })
      .format(milliseconds)
      .replace(/.*GMT/, "");
  const [, sign, hours = 0, minutes = 0] = OFFSET.exec(zone) ?? OFFSET.exec(name()) ?? [];
  return (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes)) * MINUTE;
}

/** Undefined if there is no such day or time. */
function momentOf([year, month, day, hour, minute, second]: Reading, zone: string): Moment | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || 60 * hour + minute > 24 * 60 || minute > 59 || second > 59)
    return undefined;
  const local = Date.UTC(year, month - 1, day, hour, minute, second);
  // Clocks may change between the first guess and the time itself.
  return { milliseconds: local - offsetAt(local - offsetAt(local, zone), zone), zone };
}

/** From 0 to 24, where the text may name a half of the day. */
function hourOfDay(hour: string, text: string): number {
  const plain = text.trim().toLowerCase();
  if (HALVES.pm.test(plain)) return (Number(hour) % 12) + 12;
  return HALVES.am.test(plain) ? Number(hour) % 12 : Number(hour);
}

/** Undoes what a spreadsheet makes of a time, where only one day can be meant. */
function withYearFirst(text: string): string {
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const minutes = Math.round((Number(text.replace(",", ".")) - SPREADSHEET_EPOCH_DAYS) * (DAY / MINUTE));
    return new Date(minutes * MINUTE).toISOString().slice(0, /\D/.test(text) ? 16 : 10);
  }
  const [, first, separator, second, digits, rest] = YEAR_LAST.exec(text) ?? [];
  if (digits === undefined) return text.replace(MARKED_YEAR_FIRST, "$1-$2-$3 ").trim();
  const named = ENGLISH_MONTHS.indexOf(second.slice(0, 3).toLowerCase()) + 1;
  // 26/12/28 may start with its year.
  if (digits.length === 2 && named === 0 && separator !== "." && Number(first) > 12) return text;
  const year = digits.padStart(4, "20");
  if (named > 0 || separator === "." || Number(first) > 12 || Number(first) === Number(second))
    return `${year}-${named || second}-${first}${rest}`;
  return Number(second) > 12 ? `${year}-${first}-${second}${rest}` : text;
}

/** A time that an instructor wrote, or what is wrong with it. A day alone means its last minute. */
export function readMoment(text: string, usualZone: string | undefined): Moment | string {
  const [, year, month, day, hour = "23", minute = "59", second = "0", half = "", own] =
    YEAR_FIRST.exec(withYearFirst(text.trim())) ?? [];
  const zone = own?.replace(/^Z$/i, "UTC") || usualZone;
  // Whether 3/4/2030 is in March depends on who saved it.
  if (year === undefined) return `"${text}" is no time; write the year first, as in 2030-03-15T23:59-05:00`;
  if (zone === undefined)
    return `"${text}" has no zone; add one, as in 2030-03-15T23:59-05:00, or set "zone" in course.yaml`;
  if (!isZone(zone)) return `"${zone}" is no zone; write Z, -05:00 or America/New_York`;
  return (
    momentOf([year, month, day, hourOfDay(hour, half), minute, second].map(Number) as Reading, zone) ??
    `there is no such time as "${text}"`
  );
}

/** Words and numbers with one space around each, so that a name is found only whole. */
function spaced(text: string): string {
  const words =
    text
      .normalize("NFKC")
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  return ` ${words.join(" ")} `;
}

interface CalendarNames {
  weekdays: string[];
  /** From January. Many languages have one form for a month alone, another in a date, and short ones. */
  months: string[][];
}

let knownNames: CalendarNames[] | undefined;

function calendarNames(language: string): CalendarNames {
  function names(part: "weekday" | "month", options: Intl.DateTimeFormatOptions, dates: number[]): string[] {
    const format = new Intl.DateTimeFormat(language, { ...options, timeZone: "UTC" });
    return dates.map((date) =>
      spaced(format.formatToParts(date).find(({ type }) => type === part)?.value ?? ""),
    );
  }
  const week = Array.from({ length: 7 }, (_, day) => day * DAY);
  const year = Array.from({ length: 12 }, (_, month) => Date.UTC(2030, month, 15));
  const forms = (["long", "short"] as const).flatMap((month) =>
    [undefined, "numeric" as const].map((day) => names("month", { month, day }, year)),
  );
  return {
    weekdays: names("weekday", { weekday: "long" }, week),
    months: year.map((_, month) => forms.map((form) => form[month]).filter((name) => /\p{L}/u.test(name))),
  };
}

/** The months that the text may name. Croatian's October is Polish's November, so the weekday tells the language. */
function namedMonths(text: string): number[] {
  knownNames ??= LANGUAGES.map(calendarNames);
  const words = spaced(text);
  const isIn = (name: string): boolean => words.includes(name);
  const monthsIn = (languages: CalendarNames[]): number[] =>
    languages.flatMap(({ months }) =>
      months.flatMap((names, month) => (names.some(isIn) ? [month + 1] : [])),
    );
  const byWeekday = monthsIn(knownNames.filter(({ weekdays }) => weekdays.some(isIn)));
  return [...new Set(byWeekday.length > 0 ? byWeekday : monthsIn(knownNames))];
}

/** A time as Moodle writes it in the instructor's language, such as "Monday, 2 March 2030, 8:05 PM". */
export function readWrittenMoment(text: string, zone: string): Moment | undefined {
  const exact = readMoment(text, zone);
  if (typeof exact !== "string") return exact;
  const plain = text.normalize("NFKC").toLowerCase();
  const clock = CLOCK.exec(plain);
  if (clock === null) return undefined;
  const rest = plain.replace(clock[0], " ");
  const numbers = (rest.match(/\d+/g) ?? []).map(Number);
  const [named, ...otherMonths] = namedMonths(rest);
  if (otherMonths.length > 0) return undefined;
  const [year, small] = [numbers.find((number) => number > 1970), numbers.filter((number) => number <= 31)];
  const [month, day] = named === undefined ? small : [named, ...small];
  if (year === undefined || day === undefined || (named === undefined && numbers[0] !== year))
    return undefined;
  const hour = hourOfDay(clock[1] ?? clock[4], plain);
  return momentOf([year, month, day, hour, Number(clock[2] ?? clock[5]), Number(clock[3] ?? 0)], zone);
}

/** The days begun since the due time, by the clocks of its zone, or 0 within the grace. 23:59 lasts its whole minute. */
export function daysLate(
  handedIn: number,
  { milliseconds: due, zone }: Moment,
  graceMinutes: number,
): number {
  const time = due % MINUTE === 0 ? handedIn - (handedIn % MINUTE) : handedIn;
  if (time - due <= graceMinutes * MINUTE) return 0;
  return Math.max(1, Math.ceil((time + offsetAt(time, zone) - due - offsetAt(due, zone)) / DAY));
}

export function showMoment({ milliseconds, zone }: Moment): string {
  const local = new Date(milliseconds + offsetAt(milliseconds, zone)).toISOString();
  return `${local.slice(0, 10)} ${local.slice(11, 16)} ${OFFSET.test(zone) ? "UTC" : ""}${zone}`;
}
