import { expect, test } from "vitest";
import { daysLate, readMoment, readWrittenMoment, showMoment } from "./times.ts";

const iso = (moment) =>
  moment?.milliseconds === undefined ? moment : new Date(moment.milliseconds).toISOString().slice(0, 16);

test.each([
  ["2030-03-15T23:59-05:00", undefined, "2030-03-16T04:59"],
  ["2030-03-15 23:59:00 +0530", "UTC", "2030-03-15T18:29"],
  ["2030-03-15T23:59Z", "Europe/Paris", "2030-03-15T23:59"],
  ["2030-03-09 23:59", "America/New_York", "2030-03-10T04:59"],
  ["2030-03-10 03:30", "America/New_York", "2030-03-10T07:30"],
  ["2030/7/1 9:00 Europe/Paris", undefined, "2030-07-01T07:00"],
  ["2030-01-31", "-05:00", "2030-02-01T04:59"],
  ["2030-03-15T23:59", undefined, expect.stringContaining("has no zone")],
  ["2030-03-15 23:59 Mars", "UTC", expect.stringContaining("is no zone")],
  ["2030-07-10 23:59 BST", "UTC", expect.stringContaining("is no zone")],
  ["2030/11/04 11:59 PM", "UTC", "2030-11-04T23:59"],
  ["2030-11-04 9:00 America/New_York", "UTC", "2030-11-04T14:00"],
  ["3/14/2030 11:59 PM", "UTC", "2030-03-14T23:59"],
  ["14/03/2030 9:30", "UTC", "2030-03-14T09:30"],
  ["04.03.2030", "UTC", "2030-03-04T23:59"],
  ["4-Mar-2030 12:00", "UTC", "2030-03-04T12:00"],
  ["3/14/30 23:00", "UTC", "2030-03-14T23:00"],
  ["14-Mar-30", "UTC", "2030-03-14T23:59"],
  ["2030. 03. 14. 9:00", "UTC", "2030-03-14T09:00"],
  ["2030年3月14日", "UTC", "2030-03-14T23:59"],
  ["26/12/28", "UTC", expect.stringContaining("year first")],
  ["3/4/30", "UTC", expect.stringContaining("year first")],
  ["47518,9993055556", "-05:00", "2030-02-05T04:59"],
  ["3/4/2030 23:59", "UTC", expect.stringContaining("year first")],
  ["2030-02-30 12:00", "UTC", expect.stringContaining("no such time")],
])("%s in %s", (text, zone, expected) => {
  expect(iso(readMoment(text, zone))).toEqual(expected);
});

test.each([
  ["Monday, 4 March 2030, 8:05 PM", "20:05"],
  ["Monday, March 4, 2030, 12:05 AM", "00:05"],
  ["lundi 4 mars 2030, 20:05", "20:05"],
  ["Montag, 4. März 2030, 20:05", "20:05"],
  ["lunes, 4 de marzo de 2030, 20:05", "20:05"],
  ["maanantaina 4. maaliskuuta 2030, 20.05", "20:05"],
  ["понедельник, 4 марта 2030, 20:05", "20:05"],
  ["2030年 03月 4日(月曜日) 20:05", "20:05"],
  ["2030年3月4日 星期一 下午8:05", "20:05"],
  ["Pazartesi, 4 Mart 2030, 8:05 ÖS", "20:05"],
  ["segunda-feira, 4 mar. 2030, 20:05", "20:05"],
  ["Thứ Hai, 4 tháng 3 2030, 8:05 PM", "20:05"],
  ["-", undefined],
  ["04/03/2030 20:05", undefined],
])("Moodle's %s", (text, time) => {
  const moment = readWrittenMoment(text, "Asia/Tokyo");
  expect(moment && showMoment(moment)).toBe(time && `2030-03-04 ${time} Asia/Tokyo`);
});

test.each([
  ["petak, 11. listopada 2030., 10:05", "2030-10-11T10:05"],
  ["poniedziałek, 11 listopada 2030, 10:05", "2030-11-11T10:05"],
  ["11 listopada 2030, 10:05", undefined],
])("a month's name that two languages share: %s", (text, expected) => {
  expect(iso(readWrittenMoment(text, "UTC"))).toBe(expected);
});

test("each month is read in each of many languages", () => {
  for (const language of "en de fr es pt it nl sv da nb fi pl cs sk hu ro ru uk el tr ca hr sl id vi lt lv et sr-Latn".split(
    " ",
  )) {
    const format = new Intl.DateTimeFormat(language, { dateStyle: "full", timeZone: "UTC" });
    for (let month = 0; month < 12; month++) {
      const text = `${format.format(Date.UTC(2030, month, 9))}, 10:05`;
      expect(readWrittenMoment(text, "UTC")?.milliseconds, text).toBe(Date.UTC(2030, month, 9, 10, 5));
    }
  }
});

test.each([
  ["2030-07-10", "2030-07-10 23:59:59", 0],
  ["2030-07-10", "2030-07-11 00:00", 1],
  ["2030-07-10 12:00:30", "2030-07-10 12:00:31", 1],
  ["2030-11-02", "2030-11-03 23:30", 1],
  ["2030-03-09", "2030-03-11 00:30", 2],
])("due %s and handed in %s is %d days late in New York", (due, handedIn, days) => {
  const at = (text) => readMoment(text, "America/New_York");
  expect(daysLate(at(handedIn).milliseconds, at(due), 0)).toBe(days);
});
