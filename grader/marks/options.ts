import type { PipelineOptions } from "../jobs/pipeline.ts";
import type { SpreadOptions } from "../jobs/queue/options.ts";
import type { Level } from "../sandbox/sandbox.ts";

export interface GradeOptions extends PipelineOptions, SpreadOptions {
  /** Submissions, folders of them, archives and platforms' downloads. With none, the reference stages are graded. */
  paths?: string[];
  /** Folders of formulas. They replace those of the assignment file. */
  suites?: string[];
  /** The same, but students learn only how many runs got each verdict. */
  hiddenSuites?: string[];
  /** The path of an assignment file. */
  assignment?: string;
  /** A course folder. It gives the assignment of `stage`, the secret seed, the late policy and the adjustments. */
  course?: string;
  /** The one stage to mark, by its name or number. */
  stage?: string | number;
  /** A Canvas gradebook or a Moodle worksheet, for real names, emails, and Moodle's times. */
  roster?: string;
  /** Folders of code that students were given. It is no sign of copying. */
  starters?: string[];
  /** A Bash command in place of each program's run.sh, such as "python3 main.py {instance}". */
  run?: string;
  /** CPU seconds for one run. */
  timeout?: number;
  /** Mebibytes of memory for one run. */
  memory?: number;
  /** A file that holds the secret seed. Otherwise it is `secret`, or else the one kept in the output folder. */
  secretFile?: string;
  secret?: string;
  /** Marks as late what was handed in after this, where the download gives the time. */
  due?: Date;
  /** The default is the strongest level that works. */
  containment?: Level;
  /** Further folders that student code may read and run programs from. */
  toolchains?: string[];
}
