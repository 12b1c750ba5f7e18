// What a careful reader must know beside a finding: what was left out, and what the average hides.
import { FEWEST_VALUES } from "../statistics/interval.ts";
import { floorOf, mostlyTooQuick, type View } from "../statistics/measures.ts";
import type { Contrast } from "../statistics/paired.ts";
import { standing } from "../statistics/standings.ts";
import { formatAmount, formatRatio } from "./figures.ts";

/** An interval whose ends are this many times apart. */
const WIDE = 2;

/** Families are said to disagree when each has this many instances, and a ratio that is WIDE from 1×. */
const FAMILY_SIZE = 3;

function omissionNote(view: View, { solver, omitted }: Contrast): string | undefined {
  const floor = formatAmount(floorOf(view, [solver, view.baseline]), view.measure);
  const easy =
    view.measure === "time" ? `too quick to time (under ${floor})` : `that took hardly any ${view.measure}`;
  const parts = [
    omitted.hard > 0 && `${omitted.hard} where the limit hides which is ahead`,
    omitted.easy > 0 && `${omitted.easy} ${easy}`,
    omitted.unreported > 0 && `${omitted.unreported} with no figure`,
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
function par2Note(view: View, { solver, outcome, used }: Contrast): string | undefined {
  if (view.measure !== "time" && view.measure !== "ticks") return undefined;
  const ratio = standing(view, solver).par2 / standing(view, view.baseline).par2;
  if (outcome === "alike" && Math.max(ratio, 1 / ratio) >= WIDE && used > 0) {
    return `PAR-2 differs by ${formatRatio(WIDE)} or more, but a few long runs decide it, and it has no interval.`;
  }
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
  if (outcome !== "alike" || interval === undefined || interval.high / interval.low < WIDE) return undefined;
  return "The interval is wide, so a real difference may be hiding in it; try more instances, or one family.";
}

function familyNote(_view: View, { families, outcome }: Contrast): string | undefined {
  const large = families.filter(({ used }) => used >= FAMILY_SIZE);
  const [best, worst] = [large[0], large[large.length - 1]];
  if (outcome === "wrong" || best === undefined || best.ratio > 1 / WIDE || worst.ratio < WIDE)
    return undefined;
  return `Families disagree: ${formatRatio(best.ratio)} on ${best.family}, but ${formatRatio(worst.ratio)} on ${worst.family}.`;
}

export function notesOn(view: View, contrast: Contrast): string[] {
  if (contrast.outcome === "wrong") return [];
  const kinds = [machineNote, familyNote, doubtNote, timeoutNote, omissionNote, par2Note];
  return kinds.flatMap((note) => note(view, contrast) ?? []);
}

/** Every solver's notes, with those that hold for several said once. */
export function sharedNotes(view: View, contrasts: Contrast[]): string[] {
  const about = new Map<string, string[]>();
  for (const contrast of contrasts) {
    for (const note of notesOn(view, contrast)) {
      about.set(note, [...(about.get(note) ?? []), view.solvers[contrast.solver].label]);
    }
  }
  return [...about].map(([note, labels]) =>
    labels.length === contrasts.length ? note : `${labels.join(", ")}: ${note}`,
  );
}

/** What to read under the headline, whichever solver it is about. */
export function advice(view: View, contrasts: Contrast[]): string[] {
  const split = contrasts.filter((contrast) => familyNote(view, contrast) !== undefined).length;
  const isHidden = contrasts.length > 1 && split > 0;
  const warning = `For ${split} of them the average hides families that disagree; see the notes below.`;
  return [...(isHidden ? [warning] : []), ...measureAdvice(view)];
}

function measureAdvice(view: View): string[] {
  if (view.measure === "decisions" || view.measure === "conflicts") {
    return [`Fewer ${view.measure} need not mean less time.`];
  }
  if (!mostlyTooQuick(view)) return [];
  const cure =
    view.measure === "time" ? "; try larger instances, or a count" : ", so ticks say more than time";
  return [`Most runs take little longer than starting a process${cure}.`];
}
