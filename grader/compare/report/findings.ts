// The findings, in sentences that claim no more than the runs show.
import { counted } from "../../report/numbers.ts";
import { FEWEST_VALUES } from "../statistics/interval.ts";
import { floorOf, mostlyTooQuick, reports, type View, wrongAnswers } from "../statistics/measures.ts";
import { type Contrast, RISK } from "../statistics/paired.ts";
import { standing } from "../statistics/standings.ts";
import { formatAmount, formatNumber, formatRatio, formatSolved, measureName } from "./figures.ts";

export const CONFIDENCE = `${100 * (1 - RISK)}%`;

/** An interval whose ends are this many times apart. */
const WIDE = 2;

export interface Finding {
  sentence: string;
  /** What was left out, and what else a careful reader must know. */
  notes: string[];
}

function evidenceOf({ interval, over, used }: Contrast, { seeds }: View): string {
  if (interval === undefined) return counted(used, "instance");
  const range = `${CONFIDENCE} interval ${formatNumber(interval.low)} to ${formatNumber(interval.high)}`;
  if (over === "instances") return `${range}, over ${used} instances`;
  return `${range}, over ${seeds.length} seeds on ${used === 1 ? "one instance" : `${used} instances`} only`;
}

function sentenceOf(view: View, contrast: Contrast): string {
  const { solver, outcome, ratio, identical, silent } = contrast;
  const [own, base] = [solver, view.baseline].map((each) => view.solvers[each].label);
  const what = measureName(view, view.measure);
  const level = `No measurable difference in ${what} between ${own} and ${base}`;
  if (outcome === "wrong") {
    const culprit = wrongAnswers(view, solver) > 0 ? own : base;
    return `${own} is not compared with ${base}, because ${culprit} gave wrong answers.`;
  }
  if (ratio === undefined) {
    if (outcome === "level") return `${level}: every instance is too easy to tell them apart.`;
    const mute = [solver, view.baseline].find((each) => !reports(view, each, view.measure));
    const reason =
      mute === undefined || silent.unreported === 0
        ? "no instance tells them apart"
        : `${view.solvers[mute].label} reports none`;
    return `${own} cannot be compared with ${base} in ${what}: ${reason}.`;
  }
  if (identical) return `${level}: they are equal in every run.`;
  const figures = `ratio ${formatNumber(ratio)}, ${evidenceOf(contrast, view)}`;
  if (outcome === "level") return `${level} (${figures}).`;
  if (outcome === "unclear") return `Too few instances to tell ${own} from ${base} in ${what} (${figures}).`;
  const verb = outcome === "better" ? "beats" : "loses to";
  return `${own} ${verb} ${base}: it needs ${formatRatio(ratio)} the ${what} (${evidenceOf(contrast, view)}).`;
}

function silenceNote(view: View, { solver, silent }: Contrast): string | undefined {
  const floor = formatAmount(floorOf(view, [solver, view.baseline]), view.measure);
  const easy =
    view.measure === "time" ? `too quick to time (under ${floor})` : `that took hardly any ${view.measure}`;
  const parts = [
    silent.hard > 0 && `${silent.hard} where the limit hides which is ahead`,
    silent.easy > 0 && `${silent.easy} ${easy}`,
    silent.unreported > 0 && `${silent.unreported} with no figure`,
  ].filter(Boolean);
  return parts.length === 0 ? undefined : `Instances left out: ${parts.join("; ")}.`;
}

function timeoutNote(view: View, { solver, unfinished, outcome }: Contrast): string | undefined {
  const sides = [
    { count: unfinished.solver, label: view.solvers[solver].label, behind: outcome === "worse" },
    { count: unfinished.baseline, label: view.solvers[view.baseline].label, behind: outcome === "better" },
  ].filter(({ count }) => count > 0);
  if (sides.length === 0) return undefined;
  const whose = sides.map(({ count, label }) => `${count} of ${label}`).join(", ");
  const effect = sides.every(({ behind }) => behind)
    ? "the true gap is wider"
    : "a higher limit could move the ratio";
  return `Unfinished runs (${whose}) count only up to the limit, so ${effect}.`;
}

/** A typical instance and the total can point different ways, and a report should then give both. */
function par2Note(view: View, { solver, outcome }: Contrast): string | undefined {
  if (view.measure !== "time" && view.measure !== "ticks") return undefined;
  const ratio = standing(view, solver).par2 / standing(view, view.baseline).par2;
  const disagrees = (outcome === "better" && ratio > 1) || (outcome === "worse" && ratio < 1);
  return disagrees
    ? `PAR-2, which the longest runs decide, points the other way: ${formatRatio(ratio)}.`
    : undefined;
}

function machineNote({ runs, baseline, measure }: View, { solver }: Contrast): string | undefined {
  const bases = runs[baseline].flat();
  const isMixed = runs[solver]
    .flat()
    .some(({ machine }, index) => machine && bases[index].machine && machine !== bases[index].machine);
  if (measure !== "time" || !isMixed) return undefined;
  return "The two ran on different machines, so these times compare the machines as well.";
}

/** Failing to show a difference is not showing that there is none. */
function doubtNote(_view: View, { outcome, ratio, interval }: Contrast): string | undefined {
  if (outcome === "unclear" && ratio !== undefined) {
    return `An interval needs ${FEWEST_VALUES} instances, or else ${FEWEST_VALUES} seeds.`;
  }
  if (outcome !== "level" || interval === undefined || interval.high / interval.low < WIDE) return undefined;
  return "The interval is wide, so a real difference may be hiding in it; try more instances, or one family.";
}

export function findingOf(view: View, contrast: Contrast): Finding {
  const sentence = sentenceOf(view, contrast);
  if (contrast.outcome === "wrong") return { sentence, notes: [] };
  const writers = [machineNote, doubtNote, timeoutNote, silenceNote, par2Note];
  return { sentence, notes: writers.flatMap((note) => note(view, contrast) ?? []) };
}

/** The one sentence to read first. */
export function headline(view: View, contrasts: Contrast[]): string {
  const base = view.solvers[view.baseline].label;
  if (contrasts.length === 0) {
    return `${base} solved ${formatSolved(standing(view, view.baseline).solved)} of ${counted(view.instances.length, "instance")}.`;
  }
  if (contrasts.length === 1) return sentenceOf(view, contrasts[0]);
  const what = measureName(view, view.measure);
  const having = (outcome: Contrast["outcome"]): Contrast[] =>
    contrasts
      .filter((each) => each.outcome === outcome)
      .sort((left, right) => Number(left.ratio) - Number(right.ratio));
  const [better, worse, level] = [having("better"), having("worse"), having("level")];
  const others = `the ${contrasts.length} others`;
  if (better.length > 0) {
    const tally = `${better.length} of ${others} measurably ${better.length === 1 ? "beats" : "beat"} ${base}`;
    return `${sentenceOf(view, better[0])} In all, ${tally}.`;
  }
  if (level.length === contrasts.length)
    return `No measurable difference in ${what} between ${base} and any of ${others}.`;
  if (worse.length + level.length === 0)
    return `There is too little here to compare ${base} with ${others} in ${what}.`;
  const none = `None of ${others} measurably beats ${base} in ${what}.`;
  return worse.length === 0 ? none : `${none} ${sentenceOf(view, worse[worse.length - 1])}`;
}

/** What to read under the headline, whichever solver it is about. */
export function advice(view: View): string[] {
  if (view.measure === "decisions" || view.measure === "conflicts") {
    return [`Fewer ${view.measure} need not mean less time.`];
  }
  if (!mostlyTooQuick(view)) return [];
  const cure =
    view.measure === "time" ? "; try larger instances, or a count" : ", so ticks say more than time";
  return [`Most runs take little longer than starting a process${cure}.`];
}
