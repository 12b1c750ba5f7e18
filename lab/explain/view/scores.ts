// The heuristic's scores at the latest decision, as bars.

import { type Content, type Html, html } from "../../../grader/pages/html.ts";
import { clearlyAbove } from "../../../grader/referee/scores.ts";
import { BY_HAND } from "../data.ts";
import { SHOWN } from "../limits.ts";
import { type Candidates, candidatesFor, type Heuristic, heuristicOf } from "../replay/candidates.ts";
import { Moment } from "../replay/moment.ts";
import type { Step } from "../replay/types.ts";
import { literalHtml } from "./notation.ts";
import { type Panel, placeholder } from "./panel.ts";

export const HEURISTIC_NAMES: Record<Heuristic, [name: string, measure: string]> = {
  moms: ["MOMS", "counts in the shortest clauses"],
  dlis: ["DLIS", "open clauses that hold it"],
  dlcs: ["DLCS", "open clauses, both signs"],
  jw: ["Jeroslow-Wang", "sum of 2^−length"],
  jw2: ["Jeroslow-Wang", "two-sided"],
  vsids: ["VSIDS", "bumps, decayed"],
  vmtf: ["VMTF", "the conflict that last bumped it"],
};

interface Choice extends Candidates {
  /** The decided literal's place in `ranked`, or -1 if it was no candidate. */
  place: number;
}

export function figure(score: number): string {
  return score !== 0 && score < 0.001
    ? score.toExponential(1)
    : String(Number(score.toPrecision(score < 1000 ? 3 : 15)));
}

function choiceAt(moment: Moment): Choice | undefined {
  const [literal] = moment.step.numbers;
  const heuristic = heuristicOf(moment.history, moment.step.mode);
  const candidates = heuristic && candidatesFor(moment.before(), literal, heuristic);
  const wanted = heuristic === "vsids" || heuristic === "vmtf" ? Math.abs(literal) : literal;
  return (
    candidates && { ...candidates, place: candidates.ranked.findIndex((each) => each.literal === wanted) }
  );
}

function whyThatSign({ history, index }: Moment, literal: number): string {
  const assigns = ({ top }: Step, step: number): boolean =>
    top?.step === step && Math.abs(top.literal) === Math.abs(literal);
  const last = history.steps.findLast((step, at) => at < index && assigns(step, at))?.top?.literal;
  if (last !== undefined) return last === literal ? ", with the sign that it had last" : "";
  return literal > 0 === history.settings.initialPhase ? ", with the starting sign" : "";
}

/** The end of the sentence about a decision. */
export function whyDecided(moment: Moment, literal: number): Content {
  const { stage, heuristic, drill, top } = moment.history.settings;
  if (moment.step.word === BY_HAND) return ", which is your choice";
  const choice = choiceAt(moment);
  if (choice === undefined || choice.place < 0) {
    if (drill !== "none" || (stage !== "dpll" && heuristic === "random")) return ", chosen at random";
    const below = moment.trail.filter((each) => Math.abs(each.literal) < Math.abs(literal));
    return stage !== "cdcl" && below.length === Math.abs(literal) - 1 ? ", the lowest free variable" : "";
  }
  const { ranked, place } = choice;
  const [name] = HEURISTIC_NAMES[choice.heuristic];
  const { score } = ranked[place];
  if (choice.heuristic === "vmtf")
    return place > 0 ? "" : `, the first free variable in the VMTF queue${whyThatSign(moment, literal)}`;
  if (clearlyAbove(ranked[0].score, score) && moment.history.data.open)
    return `, by another reading of ${name} than the one shown`;
  if (clearlyAbove(ranked[0].score, score)) return `, drawn from the best ${top} by ${name} score`;
  const best = ranked.some((other, index) => index !== place && !clearlyAbove(score, other.score))
    ? "ties for"
    : "has";
  if (choice.heuristic === "vsids")
    return `, which ${best} the highest activity (${figure(score)})${whyThatSign(moment, literal)}`;
  return `, which ${best} the highest ${name} score (${figure(score)})`;
}

function bars({ heuristic, ranked, place }: Choice, literal: number, refused: boolean): Html {
  const rows = ranked.slice(0, place >= SHOWN.scores || place < 0 ? SHOWN.scores - 1 : SHOWN.scores);
  const chosen = ranked[place] ?? { literal, score: 0 };
  if (!rows.includes(chosen)) rows.push(chosen);
  const highest = Math.max(...rows.map(({ score }) => score)) || 1;
  const items = rows.map((row) => {
    const value = heuristic === "vmtf" && row.score === 0 ? "none" : figure(row.score);
    const style = row === chosen && (refused ? "refused" : "chosen");
    return html`<li class="${style}"${row === chosen && html` data-current`}><span>${row === chosen && (refused ? "✕ " : "▸ ")}${literalHtml(row.literal)}</span><span class="bar" style="width: ${((100 * row.score) / highest).toFixed(1)}%"></span><span>${value}</span></li>`;
  });
  return html`<ol class="scores">${items}</ol>`;
}

export function scoresPanel(moment: Moment): Panel {
  const { history, index } = moment;
  const step =
    moment.attempt === "decide"
      ? index
      : history.steps.findLastIndex(({ kind }, at) => at < index && kind === "decide");
  if (step < 0)
    return { title: "Scores", body: placeholder("The heuristic's scores come with the first decision.") };
  const decision = new Moment(history, step);
  const heuristic = heuristicOf(history, decision.step.mode);
  const choice = choiceAt(decision);
  if (heuristic === undefined)
    return {
      title: "Scores",
      body: placeholder(
        history.data.open
          ? "The trace does not say what these decisions follow."
          : "These decisions follow no score.",
      ),
    };
  if (choice === undefined)
    return { title: "Scores", body: placeholder("This page does not hold all that the scores depend on.") };
  const [name, measure] = HEURISTIC_NAMES[heuristic];
  const chart = bars(choice, decision.step.numbers[0], decision.step.kind === "failure");
  return {
    title: `${name} ${heuristic === "vmtf" ? "queue" : "scores"}`,
    aside: step === index ? measure : "at the last decision",
    body: step === index ? chart : html`<div class="past">${chart}</div>`,
  };
}
