import type { Containment } from "./sandbox.ts";
import type { View } from "./visible-files.ts";

/** What a probe found to work on this machine. It is plain JSON, so one probe serves many processes. */
export interface SandboxPlan extends Containment {
  view: View;
  /** Without it there is no supervisor, and the level is "node". */
  perl?: string;
  bubblewrap?: string;
  /** Whether one bubblewrap can serve run after run. */
  lasting?: boolean;
  changesUser: boolean;
  /** The version of Landlock to use, if any. */
  landlock?: number;
}
