// One job of an open workspace's grading: all requirements of one stage.
// Invariant: the feedback is complete before the program sees a hidden input, but for the names of broken rules.
import type { StageAssignment } from "../exercises/assignment.ts";
import { PUBLIC_SEED } from "../exercises/check-runner.ts";
import type { Failure } from "../exercises/checks/check.ts";
import { showHiddenFailure } from "../exercises/feedback.ts";
import { ensureBuilt } from "../jobs/build.ts";
import { lackingIn } from "../jobs/failures.ts";
import type { BuildTask, JobSite } from "../jobs/job.ts";
import type { TotalUsage } from "../sandbox/total-usage.ts";
import { creditWithHidden, publicCredit } from "./credit.ts";
import { showRequirementFailure, topicOf } from "./feedback.ts";
import type { Manifest } from "./manifest.ts";
import { OpenProgram } from "./program.ts";
import type { Requirement } from "./requirement.ts";
import { requirementsOf } from "./requirements.ts";
import { ENDS_WELL } from "./rules.ts";
import { type Tally, Trying } from "./trying.ts";

export interface OpenPayload {
  /** A hash of the grader. */
  kit: string;
  manifest: Manifest;
  build: BuildTask;
  assignment: StageAssignment;
  hiddenSeed: number;
}

export interface RequirementOutcome {
  id: string;
  /** From 0 to 1. */
  credit: number;
  rule?: string;
  explanation: string;
}

export interface OpenOutcome {
  requirements: RequirementOutcome[];
  usage: TotalUsage;
  /** A program that it needs, and that is not installed. */
  missing?: string;
}

/** One fault often fails several requirements. It is made smaller and shown in full for the first. */
async function explanationsOf(trying: Trying, tallies: Map<Requirement, Tally>): Promise<string[]> {
  const shown = new Map<string, Requirement>();
  const explanations: string[] = [];
  async function explain(requirement: Requirement, failure: Failure): Promise<string> {
    const { name } = failure.finding.rule;
    const earlier = name === "decision-among-best" ? undefined : shown.get(name);
    if (earlier !== undefined) return `It breaks the rule ${name}, as shown under "${earlier.title}".`;
    shown.set(name, requirement);
    return showRequirementFailure(requirement, await trying.simplify(requirement, failure), [
      `node satladder check ${requirement.id}`,
    ]);
  }
  for (const [requirement, { failure }] of tallies)
    explanations.push(failure ? await explain(requirement, failure) : "");
  return explanations;
}

export async function runOpenJob(
  { manifest, build, assignment, hiddenSeed }: OpenPayload,
  site: JobSite,
): Promise<OpenOutcome> {
  const program = new OpenProgram(site, await ensureBuilt(build, site, false), manifest);
  const shown = new Trying(program, assignment, { seed: PUBLIC_SEED, side: "public" });
  const tallies = new Map<Requirement, Tally>();
  for (const requirement of requirementsOf(assignment.stage))
    tallies.set(requirement, await shown.tally(requirement));
  const explanations = await explanationsOf(shown, tallies);

  const hidden = new Trying(program, assignment, { seed: hiddenSeed, side: "hidden" });
  const requirements: RequirementOutcome[] = [];
  for (const [requirement, tally] of tallies) {
    const other = publicCredit(requirement, tally) > 0 ? await hidden.tally(requirement) : tally;
    const credit = creditWithHidden(requirement, tally, other);
    const rule = credit < 1 ? (tally.failure ?? other.failure)?.finding.rule : undefined;
    const explanation =
      explanations[requirements.length] || (rule ? showHiddenFailure(topicOf(requirement), rule) : "");
    requirements.push({ id: requirement.id, credit, rule: rule?.name, explanation });
  }
  const [{ failure }] = tallies.values();
  return {
    requirements,
    usage: program.usage,
    missing: failure?.finding.rule === ENDS_WELL ? lackingIn(failure.printed).missing : undefined,
  };
}
