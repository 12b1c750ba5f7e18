import type { HandIn } from "./submission.ts";
import type { Link } from "./tree-writer.ts";

/** A file or folder that was handed in. */
export interface Upload {
  source: string;
  /** Where it goes in the private copy. "" for a folder or an archive that is the whole submission. */
  name: string;
}

/** One student's or group's work, found but not yet copied. */
export interface Candidate extends HandIn {
  /** Oldest first. */
  uploads: Upload[];
  notes: string[];
  /** Candidates with the same owner are attempts by the same people; the highest `attempt` counts. */
  owner?: string;
  attempt?: number;
  /** Found while unpacking the download that it came in. */
  links?: Link[];
  refusal?: string;
}
