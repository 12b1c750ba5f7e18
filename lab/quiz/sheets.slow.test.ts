// Reads each sheet and its key as they are printed, writes the key as a trace for the referee, and checks that the rule on
// the sheet leaves no other answer.
import { expect, test } from "vitest";
import { html } from "../../grader/pages/html.ts";
import { parseEvent } from "../../grader/referee/events.ts";
import { isFalseClause } from "../../grader/referee/position.ts";
import { Referee } from "../../grader/referee/referee.ts";
import { isPure } from "../../grader/referee/rules/dpll.ts";
import { settingsFor } from "../../grader/referee/settings.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { papersFor } from "./sheets.ts";

const SEEDS = 200;

/** The text, with each literal as [-3]. */
const textOf = (content) =>
  html`${content}`.markup
    .replace(/<span class="literal[^>]*data-literal="(-?\d+)">.*?<\/sub><\/span>/g, "[$1]")
    .replace(/<[^>]*>/g, "");
const literalsIn = (content) =>
  Array.from(textOf(content).matchAll(/\[(-?\d+)\]/g), ([, literal]) => Number(literal));

function refereeOf({ clauses }, stage, options = {}, byHand = [1, 2, 3, 4]) {
  const referee = new Referee(formulaFromClauses(clauses), settingsFor(stage, options), byHand);
  const objection = (text) => referee.follow([{ event: parseEvent(text, 0), line: 0, text }]);
  const take = (text) => expect(objection(text), text).toBeUndefined();
  return { take, objection, ...referee.replay };
}

/** Takes the decisions, and the key's propagations wherever a clause is unit or false. */
function follow({ take, position }, decisions, answer) {
  const told = textOf(answer).split(", ");
  const waiting = [...decisions];
  while (told.length > 0) {
    const pending = [...position.pending].sort((one, other) => one.number - other.number);
    if (pending.length === 0) take(`decide ${waiting.shift()}`);
    else {
      const due = pending.find(isFalseClause) ?? pending[0];
      const [, literal, clause] = /^(?:\[(.*)\] by )?C(\d+)(?: is false)?$/.exec(told.shift());
      expect(Number(clause)).toBe(due.number);
      take(literal ? `propagate ${literal} ${clause}` : `conflict ${clause}`);
    }
  }
  expect(waiting).toEqual([]);
}

/** Each returns what must be alike on all sheets, and the last answer, which must not be. */
const CHECKS = {
  1(sheet) {
    const referee = refereeOf(sheet, "dpll");
    const { take, position } = referee;
    const [run, undo, again, pure] = sheet.items;
    follow(referee, literalsIn(run.question), run.answer);
    const [flipped, ...freed] = literalsIn(undo.answer).reverse();
    const before = position.freeVariables();
    take(`backtrack ${/level (\d)/.exec(textOf(undo.answer))[1]}`);
    expect(position.freeVariables()).toEqual([...before, ...freed].sort());
    take(`flip ${flipped}`);
    follow(referee, [], again.answer);
    expect([...position.pending]).toEqual([]);
    const free = position.freeVariables().flatMap((variable) => [variable, -variable]);
    expect(free.filter((literal) => isPure(position, literal))).toEqual(literalsIn(pure.answer));
    expect(sheet.clauses.flat()).toContain(-literalsIn(pure.answer)[0]);
    return [textOf(run.answer).split(", ").length, freed.length, position.level];
  },
  2(sheet) {
    const [decision] = literalsIn(sheet.rules);
    const chosen = ["dlis", "jw", "moms"].map((heuristic, index) => {
      const { take, objection } = refereeOf(sheet, "heuristics", { heuristic }, [1]);
      const [literal] = literalsIn(sheet.items[index + 1].answer);
      take(`decide ${decision}`);
      const rivals = [1, 2, 3, 4, 5, 6]
        .flatMap((each) => [each, -each])
        .filter((each) => ![literal, decision, -decision].includes(each));
      // A refused step changes nothing, so the same referee can hear them all.
      const details = rivals.map((rival) => objection(`decide ${rival}`)?.detail);
      expect(details).not.toContain(undefined);
      const [top, bottom = 1] = textOf(sheet.items[index + 1].answer)
        .split("with ")[1]
        .split("/");
      expect(details.join()).toContain(`These score higher: ${literal} (${top / bottom})`);
      take(`decide ${literal}`);
      return Math.abs(literal);
    });
    const { take, position } = refereeOf(sheet, "heuristics");
    take(`decide ${decision}`);
    const names = (holds) =>
      position.clauses
        .filter(holds)
        .map(({ number }) => `C${number}`)
        .join(", ");
    const shortest = names(
      ({ literals, trueCount, falseCount }) => !trueCount && literals.length - falseCount === 2,
    );
    expect(textOf(sheet.items[0].answer)).toBe(
      `${names(({ trueCount }) => trueCount)} no longer count; ${shortest} are the shortest`,
    );
    expect(new Set(chosen).size).toBe(3);
    return [position.unsatisfied().length];
  },
  3(sheet) {
    const { take, position, scanning } = refereeOf(sheet, "watched", { heuristic: "random" });
    for (const [index, clause] of sheet.clauses.entries())
      for (const literal of clause.slice(0, 2)) take(`watch ${index + 1} ${literal}`);
    let visits = 0;
    for (const { question, answer } of sheet.items.slice(0, 3)) {
      const told = textOf(answer).split(", ");
      visits += told.length;
      take(`decide ${literalsIn(question)[0]}`);
      for (let place = position.trail.length - 1; place < position.trail.length; place++) {
        const falsified = -position.trail[place].literal;
        for (const clause of [...scanning.watchersOf(falsified)].sort()) {
          const other = scanning.watchesOf(clause).find((each) => each !== falsified);
          const leftmost = sheet.clauses[clause - 1].find(
            (each) => each !== other && !position.isFalse(each),
          );
          const due = position.isTrue(other)
            ? "stays"
            : leftmost
              ? `moves to [${leftmost}]`
              : `implies [${other}]`;
          expect(told.shift()).toBe(`C${clause} ${due}`);
          if (due !== "stays")
            take(leftmost ? `move ${clause} ${falsified} ${leftmost}` : `propagate ${other} ${clause}`);
        }
      }
      expect([told, [...position.pending]]).toEqual([[], []]);
    }
    const { question, answer } = sheet.items[3];
    expect(literalsIn(answer).sort()).toEqual(
      scanning.watchesOf(Number(/C(\d)/.exec(textOf(question))[1])).toSorted(),
    );
    return [visits, position.trail.length];
  },
  4(sheet) {
    const referee = refereeOf(sheet, "cdcl", { minimize: false, decision: "vsids" });
    const [run, uip, learned, jump] = sheet.items;
    const decisions = literalsIn(run.question);
    follow(referee, decisions, run.answer);
    const number = sheet.clauses.length + 1;
    const level = Number(/level (\d)/.exec(textOf(jump.answer))[1]);
    expect(literalsIn(learned.answer)[0]).toBe(-literalsIn(uip.answer)[0]);
    referee.take(`learn ${number} ${literalsIn(learned.answer).join(" ")} 0`);
    referee.take(`backtrack ${level}`);
    referee.take(`propagate ${literalsIn(jump.answer)[0]} ${number}`);
    expect(decisions).not.toContain(literalsIn(uip.answer)[0]);
    expect(level).toBeLessThan(decisions.length - 1);
    return [textOf(run.answer).split(", ").length, decisions.length];
  },
};

const student = (name) => ({ name, id: "" });

test.each([1, 2, 3, 4])(
  "stage %d: the referee accepts each key, and all sheets take the same work",
  (stage) => {
    const sheets = Array.from(
      { length: SEEDS },
      (_, seed) => papersFor(stage, seed, [student("A")])[0].sheet,
    );
    const work = sheets.map((sheet) => [sheet.clauses.length, ...CHECKS[stage](sheet)].join());
    expect(new Set(work).size).toBe(1);
    for (const item of [0, 1, 2, 3]) {
      const answers = sheets.map(({ items }) => textOf(items[item].answer));
      const commonest = Math.max(
        ...answers.map((answer) => answers.filter((other) => other === answer).length),
      );
      expect(commonest, `question ${item + 1}`).toBeLessThan(SEEDS / 5);
    }
  },
);

test("a sheet follows its student, and namesakes get different ones", () => {
  const clausesFor = (...names) => papersFor(4, 7, names.map(student)).map(({ sheet }) => sheet.clauses);
  const [first, second, namesake] = clausesFor("A", "B", "A");
  expect(clausesFor("C", "B", "A").slice(1)).toEqual([second, first]);
  expect(namesake).not.toEqual(first);
});
