// The findings, in sentences that claim no more than the runs show.
import { counted } from "../../../grader/pages/numbers.ts";
import { isSolved, reports, type View, wrongAnswers } from "../statistics/measures.ts";
import { type Contrast, RISK } from "../statistics/paired.ts";
import { formatNumber, formatRatio, measureName } from "./figures.ts";

export const CONFIDENCE = `${100 * (1 - RISK)}%`;

function evidenceOf({ interval, over, used }: Contrast, { seeds }: View): string {
  if (interval === undefined) return counted(used, "instance");
  const range = `${CONFIDENCE} interval ${formatNumber(interval.low)} to ${formatNumber(interval.high)}`;
  if (over === "instances") return `${range}, over ${used} instances`;
  return `${range}, over ${seeds.length} seeds on ${used === 1 ? "one instance" : `${used} instances`} only`;
}

export function sentenceOf(view: View, contrast: Contrast): string {
  const { solver, outcome, ratio, identical, omitted } = contrast;
  const [own, base] = [solver, view.baseline].map((each) => view.solvers[each].label);
  const what = measureName(view, view.measure);
  const noDifference = `No measurable difference in ${what} between ${own} and ${base}`;
  if (outcome === "wrong") {
    const wrongSolver = wrongAnswers(view, solver) > 0 ? own : base;
    return `${own} is not compared with ${base}, because ${wrongSolver} gave wrong answers.`;
  }
  if (ratio === undefined) {
    if (outcome === "alike") return `${noDifference}: every instance is too easy to tell them apart.`;
    const unreporting = [solver, view.baseline].find((each) => !reports(view, each, view.measure));
    const reason =
      unreporting === undefined || omitted.unreported === 0
        ? "no instance tells them apart"
        : `${view.solvers[unreporting].label} reports none`;
    return `${own} cannot be compared with ${base} in ${what}: ${reason}.`;
  }
  if (identical) return `${noDifference}: they are equal in every run.`;
  const figures = `ratio ${formatNumber(ratio)}, ${evidenceOf(contrast, view)}`;
  if (outcome === "alike") return `${noDifference} (${figures}).`;
  if (outcome === "unclear") return `Too few instances to tell ${own} from ${base} in ${what} (${figures}).`;
  const verb = outcome === "better" ? "beats" : "loses to";
  return `${own} ${verb} ${base}: it needs ${formatRatio(ratio)} the ${what} (${evidenceOf(contrast, view)}).`;
}

/** The one sentence to read first. */
export function headline(view: View, contrasts: Contrast[]): string {
  const base = view.solvers[view.baseline].label;
  if (contrasts.length === 0) {
    const runs = view.runs[view.baseline].flat();
    return `${base} finished ${runs.filter(isSolved).length} of ${counted(runs.length, "run")}.`;
  }
  if (contrasts.length === 1) return sentenceOf(view, contrasts[0]);
  const what = measureName(view, view.measure);
  const having = (outcome: Contrast["outcome"]): Contrast[] =>
    contrasts
      .filter((each) => each.outcome === outcome)
      .sort((left, right) => Number(left.ratio) - Number(right.ratio));
  const [better, worse, alike] = [having("better"), having("worse"), having("alike")];
  const others = `the ${contrasts.length} others`;
  if (better.length > 0) {
    const tally = `${better.length} of ${others} measurably ${better.length === 1 ? "beats" : "beat"} ${base}`;
    return `${sentenceOf(view, better[0])} In all, ${tally}.`;
  }
  if (alike.length === contrasts.length)
    return `No measurable difference in ${what} between ${base} and any of ${others}.`;
  if (worse.length + alike.length === 0)
    return `There is too little here to compare ${base} with ${others} in ${what}.`;
  const none = `None of ${others} measurably beats ${base} in ${what}.`;
  return worse.length === 0 ? none : `${none} ${sentenceOf(view, worse[worse.length - 1])}`;
}
