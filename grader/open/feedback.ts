// A requirement's failure as text, in the same form as an exercise's.
import type { Failure } from "../exercises/checks/check.ts";
import { showFailure, type Topic } from "../exercises/feedback.ts";
import { type Requirement, sectionOf } from "./requirement.ts";
import { WRITTEN } from "./rules.ts";

export function topicOf(requirement: Requirement): Topic {
  return { ...requirement, section: sectionOf(requirement) };
}

export function isUnwritten(failure: Failure | undefined): boolean {
  return failure?.finding.rule === WRITTEN;
}

export function showRequirementFailure(
  requirement: Requirement,
  { finding, printed }: Failure,
  replay: string[],
): string {
  // A crash is explained by the end of what was printed.
  return showFailure({
    exercise: topicOf(requirement),
    finding,
    printed,
    printedEnd: "last",
    files: {},
    replay,
  });
}
