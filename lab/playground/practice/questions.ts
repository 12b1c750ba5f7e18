// Where in a search there is something to ask.
import type { History } from "../../explain/replay/types.ts";
import { decision, flip } from "./branching.ts";
import { jump, learned, uip } from "./learning.ts";
import { implied, watch } from "./propagation.ts";
import type { Question } from "./question.ts";

/** At one step they are asked in this order. */
export const QUESTIONS: Record<string, Question> = { watch, implied, decision, flip, uip, learned, jump };

export const TOPICS = ["everything", "propagation", "decisions", "watches", "conflicts"];

export interface Asked {
  name: string;
  step: number;
}

function belongs({ topic }: Question, wanted: string, { data }: History): boolean {
  // Stage 4 moves so many watches that they would bury its own questions.
  return wanted === "everything" ? topic !== "watches" || data.stage === "watched" : topic === wanted;
}

/** The questions on a topic at the steps from `first` to `last`, in order. */
export function* questionsIn(history: History, topic: string, first = 0, last = Infinity): Generator<Asked> {
  const { steps } = history;
  const wanted = Object.entries(QUESTIONS).filter(([, question]) => belongs(question, topic, history));
  for (let step = first; step <= last && step + 1 < steps.length; step++) {
    if (["failure", "cut"].includes(steps[step + 1].kind)) return;
    for (const [name, question] of wanted) if (question.isAsked(history, step)) yield { name, step };
  }
}
